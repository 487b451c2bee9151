//! Reads `speed`, `depart`, `[rules]` and what a site asks.

use super::document::Entry;
use crate::input::decimal::Decimal;
use crate::input::rules::{Placed, Time, Written, WrittenPair, WrittenVisit};
use crate::input::table::Quantity;
use crate::model::{InputError, limits};

pub const KEYS: [&str; 7] = [
    "before",
    "closed",
    "fixed",
    "vehicles",
    "range",
    "endurance",
    "capacity",
];
pub const SITE_KEYS: [&str; 6] = ["service", "window", "opens", "closes", "priority", "demand"];

pub fn read(root: Entry) -> Result<Written, InputError> {
    let speed = |entry: Entry| entry.length().and_then(|_| amount(entry));
    let mut written = Written {
        speed: root.optional("speed", |it| placed(it, speed))?,
        depart: root.optional("depart", |it| placed(it, time))?,
        ..Written::default()
    };
    let Some(rules) = root.get("rules") else {
        return Ok(written);
    };
    if let Some(stray) = ["speed", "depart", "sites"]
        .iter()
        .find_map(|key| rules.get(key))
    {
        return Err(stray.error("is not a key of the rules; move it to the top of the file"));
    }
    let rules = rules.with_keys(&KEYS)?;
    let pairs = |key| Ok::<_, InputError>(rules.optional(key, pairs)?.unwrap_or_default());
    (written.before, written.closed) = (pairs("before")?, pairs("closed")?);
    written.fixed = pairs("fixed")?;
    let vehicles = |entry| whole(entry, 1.0, limits::SITES as f64).map(|it| it as usize);
    written.vehicles = rules.optional("vehicles", vehicles)?;
    written.range = rules.optional("range", amount)?;
    written.endurance = rules.optional("endurance", |it| placed(it, time))?;
    written.capacity = rules.optional("capacity", |it| placed(it, amount))?;
    Ok(written)
}

/// What an item of `sites` asks.
pub fn visit(site: Entry) -> Result<WrittenVisit, InputError> {
    let window = site.optional("window", |window| window.two(time))?;
    if let Some(extra) = window.and(site.get("opens").or(site.get("closes"))) {
        return Err(extra.error("says again what `window` says; keep one of the two"));
    }
    Ok(WrittenVisit {
        service: site.optional("service", time)?,
        opens: site
            .optional("opens", time)?
            .or(window.map(|[opens, _]| opens)),
        closes: site
            .optional("closes", time)?
            .or(window.map(|[_, closes]| closes)),
        priority: site.optional("priority", |it| whole(it, -1e15, 1e15))?,
        demand: site.optional("demand", amount)?,
    })
}

fn placed<'a, T>(
    entry: Entry<'a>,
    read: impl Fn(Entry<'a>) -> Result<T, InputError>,
) -> Result<Placed<T>, InputError> {
    let (value, place) = (read(entry)?, entry.place());
    Ok(Placed { value, place })
}

fn pairs(list: Entry) -> Result<Vec<WrittenPair>, InputError> {
    let names = |pair: Entry| match pair.list() {
        Ok(_) => pair.two(|site| site.name().map(str::to_owned)),
        Err(_) => Err(list.must_be("a list of pairs, as in [[\"Mill\", \"Quay\"]]")),
    };
    list.list()?
        .into_iter()
        .map(|pair| placed(pair, names))
        .collect()
}

/// A number that is not negative, with the digits that it was written in.
fn amount(entry: Entry) -> Result<Decimal, InputError> {
    let number = Some(entry.number()?).filter(|&number| number >= 0.0);
    let digits = number.and_then(|number| format!("{:e}", number.abs()).parse().ok());
    digits.ok_or_else(|| entry.must_be("from 0 to 1e100"))
}

fn whole(entry: Entry, least: f64, most: f64) -> Result<i64, InputError> {
    let number = Some(entry.number_within(least, most)?).filter(|it| it.fract() == 0.0);
    (number.map(|it| it as i64)).ok_or_else(|| entry.must_be("a whole number"))
}

fn time(entry: Entry) -> Result<Time, InputError> {
    if entry.number().is_ok() {
        return amount(entry).map(Time::Number);
    }
    // TOML has times of day of its own, with no quotation marks.
    let text = entry.as_text().unwrap_or(entry.written());
    let milliseconds = Quantity::of(text.trim()).milliseconds(|number| number.parse().ok());
    (milliseconds.map(Time::Milliseconds))
        .ok_or_else(|| entry.must_be("a number, or a time such as \"09:30\""))
}
