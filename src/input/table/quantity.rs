//! Cells that hold a number with a currency or a unit, or a span of time.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::headings::{has_word, is_among, words};
use crate::input::decimal::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    pub symbol: &'static str,
    /// What is measured. Only units of the same kind can be converted.
    pub kind: &'static str,
    /// In milliseconds for a time, and in tenths of a millimetre for a length.
    pub size: u64,
}

pub const TIME: &str = "time";
pub const LENGTH: &str = "length";
pub const MILLISECOND: Unit = Unit::new("ms", TIME, 1);
const SECOND: Unit = Unit::new("s", TIME, 1000);
pub const MINUTE: Unit = Unit::new("min", TIME, 60_000);
pub const HOUR: Unit = Unit::new("h", TIME, 3_600_000);
const DAY: Unit = Unit::new("d", TIME, 86_400_000);
pub const METRE: Unit = Unit::new("m", LENGTH, 10_000);

const SPELLINGS: [(Unit, &str); 13] = [
    (SECOND, "s sec secs second seconds sek"),
    (MINUTE, "min mins minute minutes minuten minutos mn мин 分"),
    (HOUR, "h hr hrs hour hours std stunden horas heures"),
    (DAY, "day days"),
    (METRE, "m metre metres meter meters м"),
    (
        Unit::new("km", LENGTH, 10_000_000),
        "km kms kilometre kilometres kilometer kilometers км",
    ),
    (Unit::new("mi", LENGTH, 16_093_440), "mi mile miles"),
    (Unit::new("nmi", LENGTH, 18_520_000), "nmi nm"),
    (Unit::new("ft", LENGTH, 3048), "ft feet"),
    (Unit::new("$", "$", 1), "$ us$ usd"),
    (Unit::new("€", "€", 1), "€ eur euro euros"),
    (Unit::new("£", "£", 1), "£ gbp"),
    (Unit::new("L", "L", 1), "l litre litres liter liters"),
];
const CURRENCIES: &str = "$ € £ ¥ ₹ ₩ ₽ ₺ ₪ ₫ ฿ ₱ ₦ ₴ ¢ 円 元 R$ A$ C$ CA$ NZ$ HK$ S$ kr zł Kč Fr \
    Rs Rp RM руб CHF JPY CNY INR CAD AUD NZD SEK NOK DKK PLN CZK HUF BRL MXN ZAR TRY RUB KRW";
const OTHER_UNITS: &str = "% kg g t gal kWh Wh dB dBA mSv people persons pts points";

impl Unit {
    const fn new(symbol: &'static str, kind: &'static str, size: u64) -> Self {
        Self { symbol, kind, size }
    }

    pub fn named(word: &str) -> Option<Self> {
        // A capital M more likely means millions.
        if word == "M" {
            return None;
        }
        let word = word.trim_end_matches('.').to_lowercase();
        let spelt = SPELLINGS.iter().find(|(_, all)| is_among(&word, all));
        spelt.map(|&(unit, _)| unit).or_else(|| {
            let mut symbols = CURRENCIES.split(' ').chain(OTHER_UNITS.split(' '));
            let symbol = symbols.find(|symbol| symbol.to_lowercase() == word)?;
            Some(Self::new(symbol, symbol, 1))
        })
    }

    /// The unit of time or length that a heading ends in, as `Time (min)` and `length_km` do.
    pub fn of_heading(heading: &str) -> Option<Self> {
        let unit = Self::named(words(heading).last()?)?;
        let is_rate_or_clock =
            heading.contains(['/', ':']) || has_word(heading, "per pro je par por each");
        ([TIME, LENGTH].contains(&unit.kind) && !is_rate_or_clock).then_some(unit)
    }
}

/// What a cell holds.
pub enum Quantity<'a> {
    /// Something that may be a number, with the unit that stood beside it.
    Number(Cow<'a, str>, Option<Unit>),
    /// `h:mm`, which a heading may declare to be `mm:ss`, in milliseconds.
    ShortClock(u64),
    /// `h:mm:ss` or `1 h 24 min`, in milliseconds.
    Span(u64),
}

impl<'a> Quantity<'a> {
    /// Its length, if it is a span of time that names its unit. `read` reads a number.
    pub fn milliseconds(&self, read: impl Fn(&str) -> Option<Decimal>) -> Option<u64> {
        match self {
            Self::ShortClock(milliseconds) | Self::Span(milliseconds) => Some(*milliseconds),
            Self::Number(number, Some(unit)) if unit.kind == TIME => {
                let count = read(number)?.to_f64() * unit.size as f64;
                (0.0..1e15).contains(&count).then(|| count.round() as u64)
            }
            Self::Number(..) => None,
        }
    }

    pub fn of(cell: &'a str) -> Self {
        let bare = Self::Number(cell.into(), None);
        if cell
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            return bare;
        }
        // East Asian keyboards type digits and signs at full width.
        let is_wide = |c| ('\u{ff01}'..='\u{ffe6}').contains(&c);
        let narrow: Option<String> = cell.contains(is_wide).then(|| cell.nfkc().collect());
        let text = narrow.as_deref().unwrap_or(cell);
        (clock(text))
            .or_else(|| with_unit(text))
            .or_else(|| span(text).map(Self::Span))
            .or_else(|| Some(Self::Number(narrow.clone()?.into(), None)))
            .unwrap_or(bare)
    }
}

fn with_unit(cell: &str) -> Option<Quantity<'static>> {
    let (sign, cell) = match cell.strip_prefix(['-', '−']) {
        Some(unsigned) => ("-", unsigned),
        None => ("", cell),
    };
    let is_digit = |c: char| c.is_ascii_digit();
    let (mut start, end) = (cell.find(is_digit)?, cell.rfind(is_digit)? + 1);
    // The point in `$.50` belongs to the number, and that in `Fr.50` to the currency.
    if let Some(before) = cell[..start].strip_suffix(['.', ',', '-'])
        && (cell[..start].ends_with('-') || !before.ends_with(char::is_alphabetic))
    {
        start -= 1;
    }
    let number = &cell[start..end];
    if number.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E')) {
        return None;
    }
    let unit = match (cell[..start].trim(), cell[end..].trim()) {
        ("", "") => return None,
        ("", after) => Unit::named(after)?,
        (before, "") => Unit::named(before).filter(|unit| is_among(unit.kind, CURRENCIES))?,
        _ => return None,
    };
    let number = format!("{sign}{number}");
    Some(Quantity::Number(number.into(), Some(unit)))
}

/// `1:24`, `1:24:30`, `1:24 h`, or `0 days 01:24:30` as pandas writes it.
fn clock(cell: &str) -> Option<Quantity<'static>> {
    if !cell.contains(':') {
        return None;
    }
    let days = cell.split_once(" days ").or(cell.split_once(" day "));
    let (days, time) = days.unwrap_or(("0", cell));
    let is_in_hours = time.ends_with('h');
    let parts: Vec<_> = time.trim_end_matches([' ', 'h']).split(':').collect();
    let sixtieths = |part: &str| whole(part).filter(|&count| part.len() == 2 && count < 60);
    let to_the_minute = whole(days)? * DAY.size
        + whole(parts[0])? * HOUR.size
        + sixtieths(parts.get(1)?)? * MINUTE.size;
    match parts[2..] {
        [] if is_in_hours => Some(Quantity::Span(to_the_minute)),
        [] => Some(Quantity::ShortClock(to_the_minute)),
        [seconds] => {
            let (seconds, fraction) = seconds.split_once(['.', ',']).unwrap_or((seconds, "0"));
            whole(fraction)?;
            let milliseconds = whole(&format!("{fraction:0<3}")[..3])?;
            let seconds = sixtieths(seconds)? * SECOND.size;
            Some(Quantity::Span(to_the_minute + seconds + milliseconds))
        }
        _ => None,
    }
}

/// `1 h 24 min` or `1h24`: two or more counts, each of a smaller unit than the last.
fn span(cell: &str) -> Option<u64> {
    let (mut rest, mut counts) = (cell, Vec::<(u64, Unit)>::new());
    while !rest.is_empty() {
        let word = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let count = whole(&rest[..rest.len() - word.len()])?;
        rest = word.trim_start_matches(|c: char| !c.is_ascii_digit());
        let previous = counts.last().map(|&(_, unit)| unit);
        let unit = match word[..word.len() - rest.len()].trim() {
            "" if previous == Some(HOUR) && count < 60 => MINUTE,
            "m" => MINUTE,
            "d" => DAY,
            word => Unit::named(word).filter(|unit| unit.kind == TIME)?,
        };
        if previous.is_some_and(|larger| larger.size <= unit.size) {
            return None;
        }
        counts.push((count, unit));
    }
    let milliseconds = counts.iter().map(|(count, unit)| count * unit.size);
    (counts.len() >= 2).then(|| milliseconds.sum())
}

/// Up to nine digits, which keeps every span within 64 bits.
fn whole(digits: &str) -> Option<u64> {
    let is_plain = digits.len() <= 9 && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_plain.then(|| digits.parse().ok())?
}
