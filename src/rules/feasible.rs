//! Whether any tour meets the rules.

use std::sync::Arc;

use super::exact::{self, Goal, Progress, Wanted};
use super::local_search;
use super::meter::{Meter, UNLIMITED};
use super::plain::Plain;
use super::task::{MOST_SITES, Task, shortest_ways};
use super::work::Work;
use super::{Rule, Rules, check};
use crate::objective::{Control, Front, Oracle, Point, Region, Request, SolveError, Weights};
use crate::tour::{Graph, Layout, Method, SiteArc, Tour};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Possible(Tour),
    Impossible,
    /// None was found, and the search was cut short.
    Unknown,
}

/// With so few stops, the exact search is the quicker way.
const FEW_STOPS: usize = 10;

/// Searches for up to about `budget` units of work in each way.
pub fn verdict(
    graph: &Arc<Graph>,
    rules: &Rules,
    budget: u64,
    control: &Control,
) -> Result<Verdict, SolveError> {
    let is_plain = Plain::obstacle(rules, graph.layout()).is_none();
    let as_plain = || plain_verdict(&Plain::new(graph, rules, Method::default()), control);
    if is_plain && graph.layout().sites > MOST_SITES {
        return as_plain();
    }
    let task = Task::new(graph, rules)?;
    if is_plainly_impossible(&task) {
        return Ok(Verdict::Impossible);
    }
    // Most jobs yield at once to one way or the other, so each has a short try first.
    let whole = budget;
    for budget in [whole / 100, whole] {
        let local = if task.stops() > FEW_STOPS || budget == whole {
            budget / 2
        } else {
            0
        };
        let mut verdict = match local_search::any_tour(&task, local, control)? {
            Some(tour) => Verdict::Possible(tour),
            None => exactly(&task, budget, control)?,
        };
        if verdict == Verdict::Unknown
            && let Some(relaxed) = among_named_sites(graph, rules)?
            && exactly(&relaxed, budget, control)? == Verdict::Impossible
        {
            verdict = Verdict::Impossible;
        }
        if verdict == Verdict::Unknown && is_plain {
            return as_plain();
        }
        match verdict {
            Verdict::Unknown => {}
            Verdict::Possible(tour) if check(rules, graph.layout(), &tour.legs).is_err() => {
                return Err(super::check::unsound());
            }
            verdict => return Ok(verdict),
        }
    }
    Ok(Verdict::Unknown)
}

pub fn plain_verdict(plain: &Plain, control: &Control) -> Result<Verdict, SolveError> {
    let shortest = Request::new(Weights::FIRST, Region::EVERYTHING);
    let reply = plain.oracle.near_best(&shortest, Point::ZERO, control)?;
    Ok(match reply.found {
        Some(found) if found.point.z1 <= plain.longest => {
            Verdict::Possible(plain.real(found.solution))
        }
        Some(found) if found.point.z1 - reply.gap.z1 > plain.longest => Verdict::Impossible,
        None if reply.is_exact() => Verdict::Impossible,
        _ if plain.longest < 0 => Verdict::Impossible,
        _ => Verdict::Unknown,
    })
}

fn exactly(task: &Task, budget: u64, control: &Control) -> Result<Verdict, SolveError> {
    let mut goal = Goal::new(Weights::FIRST, Wanted::Any, task.most, Front::default());
    let progress = exact::search(task, &mut goal, &mut Work::new(Some(budget), control))?;
    Ok(match (goal.found.into_entries().pop(), progress) {
        (Some((_, tour)), _) => Verdict::Possible(tour),
        (None, Progress::Proven) => Verdict::Impossible,
        (None, Progress::AtLeast(_)) => Verdict::Unknown,
    })
}

/// Reasons that hold however large the job is: a stop out of reach, or totals that no fleet of
/// this size can carry.
fn is_plainly_impossible(task: &Task) -> bool {
    let fleet = task.vehicles as i128;
    let demand: i128 = task.demands.iter().map(|&it| i128::from(it)).sum();
    let is_overloaded = demand > fleet * i128::from(task.capacity)
        || task.demands.iter().any(|&demand| demand > task.capacity);
    let is_overrun = |meter: &Meter| {
        let (end, outward) = (task.end(), task.least_added(meter, task.start()));
        let homeward = task.least_added_to_end(meter);
        let is_out_of_reach = |stop: usize| {
            let arrival = outward[stop].max(meter.opens[stop]);
            arrival > meter.closes[stop] || arrival > meter.closes[end] - homeward[stop]
        };
        let least_onward = |stop: usize| {
            let arcs = (0..task.size()).filter_map(|to| task.arcs(stop, to).first());
            arcs.map(|arc| meter.added(stop, arc.z1)).min().unwrap_or(0)
        };
        let total: i128 = (0..task.stops())
            .map(|it| i128::from(least_onward(it)))
            .sum();
        (0..task.stops()).any(is_out_of_reach) || total > fleet * i128::from(meter.closes[end])
    };
    let is_overtied = |stop: usize| {
        let others = task.ties[stop].iter().map(|tie| tie.previous.or(tie.next));
        let others: std::collections::HashSet<_> = others.collect();
        others.len() > 2
    };
    task.has_impossible_tie
        || is_overloaded
        || task.meters.iter().filter(|it| it.is_used()).any(is_overrun)
        || (0..task.stops()).any(is_overtied)
}

/// The job without the sites that no rule names, and with every leg as short as any way through
/// other sites. Whatever meets the rules meets these, so if this has no tour, the job has none.
fn among_named_sites(graph: &Arc<Graph>, rules: &Rules) -> Result<Option<Task>, SolveError> {
    const MOST_NAMED: usize = 60;
    let whole = graph.layout();
    let mut list = rules.list();
    // A site that is left out could have stood between a closed pair.
    list.retain(|rule| !matches!(rule, Rule::Closed(_)));
    let mut kept: Vec<_> = list.iter().flat_map(Rule::sites).copied().collect();
    kept.extend([whole.start, whole.end]);
    kept.sort_unstable();
    kept.dedup();
    let terminals = if whole.is_closed() { 1 } else { 2 };
    if kept.len() == terminals || kept.len() == whole.sites || kept.len() > MOST_NAMED {
        return Ok(None);
    }
    let renumbered = |site: usize| kept.partition_point(|&other| other < site);
    let pairs = |pairs: &[[usize; 2]]| pairs.iter().map(|pair| pair.map(renumbered)).collect();
    let relaxed = Rules {
        visits: kept.iter().map(|&site| rules.visits[site]).collect(),
        before: pairs(&rules.before),
        closed: Vec::new(),
        fixed: pairs(&rules.fixed),
        ..rules.clone()
    };
    let layout = Layout {
        sites: kept.len(),
        start: renumbered(whole.start),
        end: renumbered(whole.end),
        ..whole
    };
    let arcs = kept.iter().enumerate().flat_map(|(from, &site)| {
        let length = |from, to| Some(graph.arcs(from, to).first()?.z1);
        let lengths = shortest_ways(whole.sites, site, length);
        let arc = move |(to, &site): (usize, &usize)| {
            let cost = Point::new(lengths[site], 0);
            (cost.z1 < UNLIMITED).then_some(SiteArc { from, to, cost })
        };
        kept.iter().enumerate().filter_map(arc)
    });
    Task::new(&Arc::new(Graph::new(layout, arcs)), &relaxed).map(Some)
}
