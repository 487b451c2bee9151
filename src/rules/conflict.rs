//! Why no tour meets the rules: a smallest set of them that conflict, and values that would do.

use std::sync::Arc;

use super::feasible::{Verdict, verdict};
use super::{Rule, Rules, check};
use crate::objective::{Control, MAX_TOTAL, SolveError};
use crate::tour::{Graph, Tour};

/// The work of one trial of some rules.
const TRIAL_BUDGET: u64 = 100_000_000;
/// The work of all the trials that narrow a conflict down, and of those for one remedy.
const NARROWING_BUDGET: u64 = 40 * TRIAL_BUDGET;
const REMEDY_BUDGET: u64 = 10 * TRIAL_BUDGET;
/// How many of the tours that trials found are kept, to be tried first.
const MOST_TOURS: usize = 50;
/// How many sets of one size are gone through in search of a smaller conflict.
const MOST_SETS: usize = 20_000;
/// A longer conflict is no use to read value by value.
const MOST_REMEDIES: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// Whether it is proven that no tour meets `rules`. If not, none was found.
    pub is_proven: bool,
    /// Empty if the arcs allow no tour whatever the rules, or if nothing is proven.
    pub rules: Vec<Rule>,
    /// Whether it is proven that no fewer rules conflict.
    pub is_smallest: bool,
    pub remedies: Vec<Remedy>,
}

/// A number among the rules that can be eased.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Opens(usize),
    Closes(usize),
    Range,
    Endurance,
    Capacity,
    Vehicles,
}

/// A value for one limit with which a tour exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Remedy {
    pub limit: Limit,
    /// In the unit that [`Rules`] holds it in.
    pub value: i64,
    /// Whether it is proven that no nearer value would do.
    pub is_nearest: bool,
    /// Whether that tour meets all the other rules, and not just those of the conflict.
    pub mends_everything: bool,
}

/// Explains a job for which no tour was found. `is_proven` says whether there is none.
pub fn explain(
    graph: &Arc<Graph>,
    rules: &Rules,
    is_proven: bool,
    control: &Control,
) -> Result<Conflict, SolveError> {
    let mut trials = Trials {
        graph,
        control,
        tours: Vec::new(),
        undecided: 0,
        work_left: NARROWING_BUDGET,
    };
    let all = rules.list();
    let mut conflict = None;
    if is_proven {
        let mut kept = all.clone();
        trials.drop_needless(rules, &mut kept, &all)?;
        trials.work_left = NARROWING_BUDGET;
        conflict = Some(kept);
    }
    let (mut size, mut is_smallest) = (0, true);
    while size < conflict.as_ref().map_or(3, Vec::len) {
        let undecided = trials.undecided;
        let mut sets =
            sets_of(size, all.len()).map(|set| Vec::from_iter(set.iter().map(|&it| all[it])));
        for set in sets.by_ref().take(MOST_SETS) {
            if trials.of(&rules.only(&set))? == Verdict::Impossible {
                conflict = Some(set);
                break;
            }
            if trials.work_left == 0 {
                break;
            }
        }
        if conflict.as_ref().is_none_or(|it| it.len() > size) {
            is_smallest &= sets.next().is_none() && trials.undecided == undecided;
        }
        size = if is_smallest || size < 2 {
            size + 1
        } else {
            usize::MAX
        };
    }

    let mut remedies = Vec::new();
    let named = conflict.as_ref().unwrap_or(&all);
    for limit in limits(named, conflict.is_some(), rules).take(MOST_REMEDIES) {
        trials.work_left = REMEDY_BUDGET;
        let mut remedy = trials.remedy(rules, limit)?;
        if remedy.is_none() && conflict.is_some() {
            remedy = trials.remedy(&rules.only(named), limit)?;
            remedy.iter_mut().for_each(|it| it.mends_everything = false);
        }
        remedies.extend(remedy);
    }
    Ok(Conflict {
        is_proven: conflict.is_some(),
        is_smallest: is_smallest && conflict.is_some(),
        rules: conflict.unwrap_or_default(),
        remedies,
    })
}

/// The limits worth easing. Where no conflict is known, any window could be at fault, so none is.
fn limits(named: &[Rule], is_conflict: bool, rules: &Rules) -> impl Iterator<Item = Limit> {
    let mut limits = Vec::new();
    for &rule in named {
        match rule {
            Rule::Window(site) if is_conflict => {
                limits.extend(rules.visits[site].closes.map(|_| Limit::Closes(site)));
                limits.extend(rules.visits[site].opens.map(|_| Limit::Opens(site)));
            }
            Rule::Range => limits.push(Limit::Range),
            Rule::Endurance => limits.push(Limit::Endurance),
            Rule::Capacity => limits.push(Limit::Capacity),
            _ => {}
        }
    }
    limits.insert(0, Limit::Vehicles);
    limits.into_iter()
}

/// Every rising list of `size` numbers below `count`.
fn sets_of(size: usize, count: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(
        Some(Vec::from_iter(0..size)).filter(|_| size <= count),
        move |set| {
            let at = (0..size).rfind(|&at| set[at] + size - at < count)?;
            Some(
                set[..at]
                    .iter()
                    .copied()
                    .chain(set[at] + 1..)
                    .take(size)
                    .collect(),
            )
        },
    )
}

impl Limit {
    /// Its value in `rules`, and the easiest that it could have.
    fn span(self, rules: &Rules) -> [i64; 2] {
        let up_from = |value: Option<i64>| [value.unwrap_or(MAX_TOTAL), MAX_TOTAL];
        match self {
            Self::Opens(site) => [rules.visits[site].opens.unwrap_or(0), 0],
            Self::Closes(site) => up_from(rules.visits[site].closes),
            Self::Range => up_from(rules.range),
            Self::Endurance => up_from(rules.endurance),
            Self::Capacity => up_from(rules.capacity),
            Self::Vehicles => {
                [rules.vehicles, rules.visits.len().max(rules.vehicles)].map(|it| it as i64)
            }
        }
    }

    /// The same rules, with `value` for this limit.
    pub fn set(self, rules: &Rules, value: i64) -> Rules {
        let mut rules = rules.clone();
        match self {
            Self::Opens(site) => rules.visits[site].opens = Some(value),
            Self::Closes(site) => rules.visits[site].closes = Some(value),
            Self::Range => rules.range = Some(value),
            Self::Endurance => rules.endurance = Some(value),
            Self::Capacity => rules.capacity = Some(value),
            Self::Vehicles => rules.vehicles = value as usize,
        }
        rules
    }
}

struct Trials<'a> {
    graph: &'a Arc<Graph>,
    control: &'a Control,
    /// Each met some of the rules, and may well meet others.
    tours: Vec<Tour>,
    undecided: usize,
    work_left: u64,
}

impl Trials<'_> {
    fn of(&mut self, rules: &Rules) -> Result<Verdict, SolveError> {
        self.control.check()?;
        let sites = self.graph.layout().sites as u64;
        if self.work_left == 0 {
            self.undecided += 1;
            return Ok(Verdict::Unknown);
        }
        self.spend(50 * sites * (1 + self.tours.len() as u64));
        let meets = |tour: &&Tour| check(rules, self.graph.layout(), &tour.legs).is_ok();
        if let Some(tour) = self.tours.iter().find(meets) {
            return Ok(Verdict::Possible(tour.clone()));
        }
        self.spend(100 * sites * sites + TRIAL_BUDGET / 1000);
        let verdict = match verdict(self.graph, rules, TRIAL_BUDGET, self.control) {
            // Eased rules can need a search that the job is too large for.
            Err(SolveError::Refused(_)) => Verdict::Unknown,
            verdict => verdict?,
        };
        match &verdict {
            Verdict::Possible(tour) => {
                self.tours.insert(0, tour.clone());
                self.tours.truncate(MOST_TOURS);
            }
            Verdict::Unknown => {
                self.undecided += 1;
                self.spend(TRIAL_BUDGET);
            }
            Verdict::Impossible => {}
        }
        Ok(verdict)
    }

    fn spend(&mut self, work: u64) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    /// Takes out of `kept` those of `suspects` without which the rest still conflict, by halves.
    fn drop_needless(
        &mut self,
        rules: &Rules,
        kept: &mut Vec<Rule>,
        suspects: &[Rule],
    ) -> Result<(), SolveError> {
        let mut others = kept.clone();
        others.retain(|rule| suspects.binary_search(rule).is_err());
        if self.of(&rules.only(&others))? == Verdict::Impossible {
            *kept = others;
        } else if suspects.len() > 1 {
            let (first, second) = suspects.split_at(suspects.len() / 2);
            self.drop_needless(rules, kept, second)?;
            self.drop_needless(rules, kept, first)?;
        }
        Ok(())
    }

    /// The value of `limit` nearest to its own with which `rules` have a tour, by bisection.
    fn remedy(&mut self, rules: &Rules, limit: Limit) -> Result<Option<Remedy>, SolveError> {
        let [mut fails, easiest] = limit.span(rules);
        let Verdict::Possible(tour) = self.of(&limit.set(rules, easiest))? else {
            return Ok(None);
        };
        let mut works = self.needed(&tour, rules, limit, [fails, easiest]);
        let (mut is_nearest, mut just_short) = (true, false);
        while works.abs_diff(fails) > 1 && self.work_left > 0 {
            // The value in hand is often the answer, which one trial just short of it proves.
            just_short = !just_short;
            let value = if just_short {
                works + (fails - works).signum()
            } else {
                fails.midpoint(works)
            };
            match self.of(&limit.set(rules, value))? {
                Verdict::Possible(tour) => works = self.needed(&tour, rules, limit, [fails, value]),
                Verdict::Impossible => (fails, is_nearest) = (value, true),
                Verdict::Unknown if just_short && fails.abs_diff(value) > 1 => {}
                Verdict::Unknown => (fails, is_nearest) = (value, false),
            }
        }
        Ok(Some(Remedy {
            limit,
            value: works,
            is_nearest: is_nearest && works.abs_diff(fails) == 1,
            mends_everything: true,
        }))
    }

    /// The value nearest to `fails` with which this very tour still meets the rules.
    fn needed(
        &self,
        tour: &Tour,
        rules: &Rules,
        limit: Limit,
        [mut fails, mut works]: [i64; 2],
    ) -> i64 {
        while works.abs_diff(fails) > 1 {
            let value = fails.midpoint(works);
            match check(&limit.set(rules, value), self.graph.layout(), &tour.legs) {
                Ok(()) => works = value,
                Err(_) => fails = value,
            }
        }
        works
    }
}
