//! Chooses a tick so fine that every time of a job, and every leg, takes a whole number of them.

use super::written::{DECIMALS, Subject, Time, Written};
use crate::input::decimal::{Decimal, Rounding};
use crate::input::table::{MINUTE, TIME, Unit};
use crate::model::{Clock, InputError, Place, quoted};
use crate::objective::MAX_TOTAL;
use crate::rules::Ticks;

const TOO_FINE: &str =
    "the times cannot be counted exactly; give `speed` and the times with fewer digits";

pub struct Timing {
    pub clock: Clock,
    /// See [`crate::rules::Rules::pace`].
    pub pace: Ticks,
    /// In the clock's unit, if that is a time.
    milliseconds: Option<u64>,
}

/// In lowest terms.
#[derive(Clone, Copy)]
struct Fraction {
    above: i128,
    below: i128,
}

impl Fraction {
    fn new(above: i128, below: i128) -> Self {
        let divisor = gcd(above, below);
        Self {
            above: above / divisor,
            below: below / divisor,
        }
    }

    fn of(number: Decimal) -> Option<Self> {
        let scaled = number.scaled(DECIMALS as i8, Rounding::Nearest)?;
        Some(Self::new(scaled.into(), 10_i128.pow(DECIMALS)))
    }

    /// This times `ticks`, which its denominator divides.
    fn of_ticks(self, ticks: Ticks) -> Option<Ticks> {
        let product = self.above.checked_mul(i128::from(ticks) / self.below)?;
        Ticks::try_from(product).ok().filter(|&it| it <= MAX_TOTAL)
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Timing {
    /// `None` where no time and no speed is written, unless there are rules and the first
    /// objective is a time.
    pub fn of(
        written: &Written,
        job: &Subject,
        notes: &mut Vec<String>,
    ) -> Result<Option<Self>, InputError> {
        let of_the_job = [&written.depart, &written.endurance].into_iter().flatten();
        let mut times: Vec<_> = of_the_job.map(|it| (it.value, &it.place)).collect();
        let mut moments: Vec<_> = written.depart.iter().map(|it| it.value).collect();
        for (visit, site) in written.visits.iter().zip(&job.sites.listed) {
            let all = [visit.service, visit.opens, visit.closes]
                .into_iter()
                .flatten();
            times.extend(all.map(|time| (time, &site.place)));
            moments.extend([visit.opens, visit.closes].into_iter().flatten());
        }
        let speed = written.speed.as_ref();
        let (name, unit) = (quoted(&job.first.name), job.first.unit_in_words());
        let known =
            Unit::named(unit).or(Unit::of_heading(&job.first.name).filter(|_| unit.is_empty()));
        let time_unit = known.filter(|unit| unit.kind == TIME);
        let has_rules =
            written.has_any_key() || written.visits.iter().any(|it| it.priority.is_some());
        let is_timed_anyway = has_rules && time_unit.is_some();
        let place = (speed.map(|it| &it.place))
            .or(times.first().map(|it| it.1))
            .or(is_timed_anyway.then(|| &job.sites.listed[0].place));
        let Some(place) = place else {
            return Ok(None);
        };
        let has_no_unit = unit.is_empty() && known.is_none();
        let is_in_a_unit = |time: &Time| matches!(time, Time::Milliseconds(_));
        let (unit, milliseconds) = match (speed, time_unit) {
            (Some(_), Some(_)) => {
                return Err(place.error(format!("{name} is a time already; remove `speed`")));
            }
            (Some(_), None) => (MINUTE.symbol, Some(MINUTE.size)),
            (None, Some(unit)) => (unit.symbol, Some(unit.size)),
            (None, None) if has_no_unit && times.iter().any(|it| is_in_a_unit(&it.0)) => {
                notes.push(place.note(format!("{name} has no unit, so it was taken as minutes")));
                (MINUTE.symbol, Some(MINUTE.size))
            }
            (None, None) => (known.map_or(unit, |unit| unit.symbol), None),
        };
        let mut timing = Self {
            clock: Clock {
                unit: unit.to_owned(),
                ticks: 1,
                milliseconds: (milliseconds.filter(|_| moments.iter().any(is_in_a_unit)))
                    .map(|size| size as i64),
            },
            pace: 1,
            milliseconds,
        };

        let pace = pace(speed.map(|it| it.value), job.first.decimals);
        let pace = pace.ok_or_else(|| place.error(TOO_FINE))?;
        let mut ticks = pace.below;
        for &(time, place) in &times {
            let below = timing.fraction(time, place)?.below;
            ticks = (ticks / gcd(ticks, below)).saturating_mul(below);
        }
        let ticks = Ticks::try_from(ticks).ok().filter(|&it| it <= MAX_TOTAL);
        timing.clock.ticks = ticks.ok_or_else(|| place.error(TOO_FINE))?;
        timing.pace = (pace.of_ticks(timing.clock.ticks)).ok_or_else(|| place.error(TOO_FINE))?;
        if milliseconds.is_none() && !has_no_unit {
            notes.push(place.note(format!(
                "there is no `speed`, so times are in {unit}, as {name} is; for minutes, add one"
            )));
        }
        Ok(Some(timing))
    }

    pub fn ticks(&self, time: Time, place: &Place) -> Result<Ticks, InputError> {
        let ticks = self.fraction(time, place)?.of_ticks(self.clock.ticks);
        ticks.ok_or_else(|| place.error(TOO_FINE))
    }

    /// A time in the clock's unit.
    fn fraction(&self, time: Time, place: &Place) -> Result<Fraction, InputError> {
        match (time, self.milliseconds) {
            (Time::Number(number), _) => {
                Fraction::of(number).ok_or_else(|| place.error("this time is too large"))
            }
            (Time::Milliseconds(count), Some(unit)) => Ok(Fraction::new(count.into(), unit.into())),
            (Time::Milliseconds(_), None) => Err(place.error(format!(
                "a time in hours and minutes needs a `speed`, since the first objective is in {}; add one above the sites, as in speed = 50",
                self.clock.unit
            ))),
        }
    }
}

/// The time that one stored unit of the first objective takes, in the clock's unit.
fn pace(speed: Option<Decimal>, decimals: i8) -> Option<Fraction> {
    let power = 10_i128.checked_pow(decimals.unsigned_abs().into())?;
    let (above, below) = if decimals < 0 { (power, 1) } else { (1, power) };
    let Some(speed) = speed else {
        return Some(Fraction::new(above, below));
    };
    let speed = Fraction::of(speed).filter(|speed| speed.above > 0)?;
    let minutes = above.checked_mul(60 * speed.below)?;
    Some(Fraction::new(minutes, below.checked_mul(speed.above)?))
}
