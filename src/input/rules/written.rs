//! A job's rules as they were written, before its sites and costs are known.

use crate::input::decimal::Decimal;
use crate::model::{Place, Sites};
use crate::objective::Measure;
use crate::tour::Layout;

/// Times, speeds and loads are rounded to this many decimals.
pub const DECIMALS: u32 = 6;

/// A value, and where it was written.
#[derive(Clone, Debug)]
pub struct Placed<T> {
    pub value: T,
    pub place: Place,
}

/// A time or a duration, not negative.
#[derive(Clone, Copy, Debug)]
pub enum Time {
    /// In minutes, or in the first objective's unit.
    Number(Decimal),
    /// Written with a unit, or as `hh:mm`.
    Milliseconds(u64),
}

#[derive(Clone, Debug, Default)]
pub struct WrittenVisit {
    pub service: Option<Time>,
    pub opens: Option<Time>,
    pub closes: Option<Time>,
    pub priority: Option<i64>,
    pub demand: Option<Decimal>,
}

pub type WrittenPair = Placed<[String; 2]>;

#[derive(Clone, Debug, Default)]
pub struct Written {
    pub speed: Option<Placed<Decimal>>,
    pub depart: Option<Placed<Time>>,
    pub vehicles: Option<usize>,
    pub range: Option<Decimal>,
    pub endurance: Option<Placed<Time>>,
    pub capacity: Option<Placed<Decimal>>,
    /// One for each site, or none at all.
    pub visits: Vec<WrittenVisit>,
    pub is_from_a_table: bool,
    pub before: Vec<WrittenPair>,
    pub closed: Vec<WrittenPair>,
    pub fixed: Vec<WrittenPair>,
}

/// The job that rules are for.
pub struct Subject<'a> {
    pub sites: &'a Sites,
    pub layout: Layout,
    pub first: &'a Measure,
}

impl Written {
    /// Whether anything is written apart from the sites.
    pub fn has_any_key(&self) -> bool {
        let pairs = self.before.len() + self.closed.len() + self.fixed.len();
        self.speed.is_some()
            || self.depart.is_some()
            || self.vehicles.is_some()
            || self.range.is_some()
            || self.endurance.is_some()
            || self.capacity.is_some()
            || pairs > 0
    }
}
