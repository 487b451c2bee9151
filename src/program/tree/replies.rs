//! The reply to a request: exact while that is cheap, and then with a gap if one is allowed.

use std::sync::RwLock;

use super::Bounded;
use super::goal::{Goal, Solution};
use super::node::Node;
use super::search::Search;
use crate::objective::{
    Control, Found, HalfPlane, Incumbent, MAX_TOTAL, Point, Region, Reply, Request, Weights,
};
use crate::program::stop::Stop;

/// The gaps that are tried in turn. The last search runs to its end.
const MULTIPLES_OF_SLACK: [i64; 6] = [1, 3, 6, 12, 24, 48];
/// Where no slack is given, one is made of this share of what the relaxation leaves open.
const SHARE_OF_OPEN_GAP: f64 = 0.1;

/// The work that a search may take before the gap is widened.
#[derive(Clone, Copy, Debug)]
pub struct Budgets {
    pub exact: u64,
    pub with_gap: u64,
}

impl Default for Budgets {
    fn default() -> Self {
        Self {
            exact: 400_000_000,
            with_gap: 2_000_000_000,
        }
    }
}

/// One try at a request.
struct Attempt<'a> {
    program: &'a Bounded,
    region: Region,
    gap: Point,
    budget: Option<u64>,
    control: &'a Control,
}

impl Bounded {
    /// As [`Oracle::best`](crate::objective::Oracle::best).
    pub fn best(&self, request: &Request, control: &Control) -> Result<Best, Stop> {
        let mut best = None;
        Attempt::exact(self, request, None, control).settle(request.weights, &mut best)?;
        Ok(best)
    }

    /// As [`Oracle::near_best`](crate::objective::Oracle::near_best). Nothing is kept from one
    /// request to the next, so a reply depends on no other.
    pub fn near_best(
        &self,
        request: &Request,
        slack: Point,
        budgets: Budgets,
        control: &Control,
    ) -> Result<Reply<Solution>, Stop> {
        let (weights, mut best) = (request.weights, None);
        let mut slack = slack.nadir(Point::ZERO);
        let mut budget = match slack {
            Point::ZERO => budgets.with_gap,
            _ => budgets.exact,
        };
        let mut attempt = Attempt::exact(self, request, Some(budget), control);
        loop {
            if attempt.settle(weights, &mut best)? {
                return Ok(Reply::exact(best));
            }
            if let (Point::ZERO, Some(best)) = (slack, &best) {
                slack = attempt.share_of_open_gap(weights, best.point)?;
            }
            if slack != Point::ZERO {
                break;
            }
            // With no solution and no slack, there is nothing to measure a gap by.
            budget = budget.saturating_mul(4).max(1);
            attempt.budget = Some(budget);
        }
        for multiple in MULTIPLES_OF_SLACK {
            let widened = |slack: i64| slack.saturating_mul(multiple).min(MAX_TOTAL / 2);
            attempt.gap = Point::new(widened(slack.z1), widened(slack.z2));
            let is_last = MULTIPLES_OF_SLACK.last() == Some(&multiple);
            attempt.budget = Some(if is_last { u64::MAX } else { budgets.with_gap });
            if attempt.settle(weights, &mut best)? {
                break;
            }
        }
        Ok(Reply::new(best, attempt.gap))
    }

    /// Whether there is any solution at all.
    pub fn is_feasible(&self, control: &Control) -> Result<bool, Stop> {
        // With nothing to gain, the first solution ends the search.
        let mut aimless = self.clone();
        for column in &mut aimless.model.columns {
            column.cost = Point::ZERO;
        }
        let anywhere = Request::new(Weights::FIRST, Region::EVERYTHING);
        Ok(aimless.best(&anywhere, control)?.is_some())
    }
}

type Best = Option<Found<Solution>>;

impl<'a> Attempt<'a> {
    fn exact(
        program: &'a Bounded,
        request: &Request,
        budget: Option<u64>,
        control: &'a Control,
    ) -> Self {
        // The same solutions meet this corner, and differences can be formed with it.
        let mut region = request.region.clone();
        region.max = (region.max.ideal(Point::MAX)).nadir(Point::ZERO - Point::MAX);
        Self {
            program,
            region,
            gap: Point::ZERO,
            budget,
            control,
        }
    }

    /// A slack, in the objectives that have a weight, from how far `best` is above the root's bound.
    fn share_of_open_gap(&self, weights: Weights, best: Point) -> Result<Point, Stop> {
        let root = self.root(&self.region, weights)?;
        let open = root.map_or(0.0, |root| {
            root.subproblem.above_origin(weights.value(best)) - root.estimate()
        });
        let each = SHARE_OF_OPEN_GAP * open / weights.value(Point::new(1, 1)) as f64;
        let slack = |weight: i64| {
            if weight > 0 {
                (each.ceil() as i64).max(1)
            } else {
                0
            }
        };
        Ok(Point::new(slack(weights.w1()), slack(weights.w2())))
    }

    /// Improves `best` until nothing outranks it by the gap. False if the budget runs out first.
    fn settle(&self, weights: Weights, best: &mut Best) -> Result<bool, Stop> {
        let Some(root) = self.root(&self.region, weights)? else {
            return Ok(true);
        };
        if !self.improve(root.clone(), &self.region, best)? {
            return Ok(false);
        }
        match best.as_ref().map(|best| best.point) {
            Some(point) if weights.value(self.gap) == 0 => self.break_ties(root, point, best),
            _ => Ok(true),
        }
    }

    /// Finds the winner among the solutions that tie with `best`, which is at `point`.
    fn break_ties(&self, mut root: Node, point: Point, best: &mut Best) -> Result<bool, Stop> {
        let weights = root.subproblem.weights;
        let mut ahead = self.region.clone().cut(HalfPlane::up_to(weights, point));
        let tie_breaker = if weights == Weights::FIRST {
            ahead.max = Point::new(point.z1, point.z2 - 1);
            Weights::SECOND
        } else {
            ahead.max.z1 = point.z1 - 1;
            Weights::FIRST
        };
        // Most often there is none, and the same weights prove that soonest.
        root.limit = root.limit.min(weights.value(point));
        let mut rival = None;
        let mut is_done = self.improve(root, &ahead, &mut rival)?;
        if is_done
            && rival.is_some()
            && let Some(root) = self.root(&ahead, tie_breaker)?
        {
            is_done = self.improve(root, &ahead, &mut rival)?;
        }
        let both = best.take().into_iter().chain(rival);
        *best = both.min_by_key(|found| weights.rank(found.point));
        Ok(is_done)
    }

    /// The part of `region` that has the gap to spare, with its relaxation solved.
    fn root(&self, region: &Region, weights: Weights) -> Result<Option<Node>, Stop> {
        let spare = |cut: &HalfPlane| HalfPlane {
            limit: cut.limit.saturating_sub(cut.weights.value(self.gap)),
            ..*cut
        };
        let cuts: Vec<_> = region.cuts.iter().map(spare).collect();
        let goal = self.goal(region, weights, None);
        let search = Search::new(self.program, &goal, self.budget, self.control);
        Node::root(&self.program.model, &cuts, weights).map_or(Ok(None), |root| search.solved(root))
    }

    /// Lowers the weighted sum of `best` as far as it goes. False if the budget runs out first.
    fn improve(&self, root: Node, region: &Region, best: &mut Best) -> Result<bool, Stop> {
        let goal = self.goal(region, root.subproblem.weights, best.take());
        let is_done = Search::new(self.program, &goal, self.budget, self.control).run(root)?;
        *best = (goal.into_inner().expect("no holder panics").into_found()).pop();
        Ok(is_done)
    }

    fn goal(&self, region: &Region, weights: Weights, known: Best) -> RwLock<Goal> {
        let mut incumbent = Incumbent::new(weights);
        if let Some(known) = known {
            incumbent.offer(known);
        }
        RwLock::new(Goal::Best {
            region: region.clone(),
            incumbent,
            weights,
            gap: self.gap,
        })
    }
}
