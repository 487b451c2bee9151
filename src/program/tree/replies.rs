//! The reply to a request: exact while that is cheap, and then with a gap if one is allowed.

use std::sync::RwLock;

use super::Bounded;
use super::goal::{Best, Solution};
use super::node::Node;
use super::search::{Opening, Search};
use crate::objective::{
    Control, Found, HalfPlane, MAX_TOTAL, Point, Region, Reply, Request, Weights,
};
use crate::program::stop::Stop;

/// The work that an exact reply may take in a session: a few tenths of a second.
pub const USUAL_BUDGET: u64 = 100_000_000;
/// The ends of the front, which are asked for with no slack, get so many budgets.
const BUDGETS_FOR_NO_SLACK: u64 = 10;
/// The gaps that are tried in turn, in slacks, and the budgets for each. Three slacks still prove
/// a session's tolerance, so they get the most. The last search runs to its end.
const WIDENINGS: [(i64, u64); 7] = [
    (1, 1),
    (3, 8),
    (6, 3),
    (12, 3),
    (24, 3),
    (48, 3),
    (96, u64::MAX),
];
/// Where no slack is given, one is made of this share of what the relaxation leaves open.
const SHARE_OF_OPEN_GAP: f64 = 0.1;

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
    pub fn best(&self, request: &Request, control: &Control) -> Result<Known, Stop> {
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
        usual_budget: u64,
        control: &Control,
    ) -> Result<Reply<Solution>, Stop> {
        let (weights, mut best) = (request.weights, None);
        let mut slack = slack.nadir(Point::ZERO);
        let mut budget = match slack {
            Point::ZERO => BUDGETS_FOR_NO_SLACK * usual_budget,
            _ => usual_budget,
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
        for (multiple, budgets) in WIDENINGS {
            let widened = |slack: i64| slack.saturating_mul(multiple).min(MAX_TOTAL / 2);
            attempt.gap = Point::new(widened(slack.z1), widened(slack.z2));
            attempt.budget = Some(budgets.saturating_mul(usual_budget.max(1)));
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

type Known = Option<Found<Solution>>;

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
        let goal = RwLock::new(self.goal(self.region.clone(), weights, None));
        let search = Search::new(self.program, &goal, self.budget, self.control);
        let root = self
            .root(&self.region, weights)
            .map_or(Ok(None), |root| search.solved(root))?;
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
    fn settle(&self, weights: Weights, best: &mut Known) -> Result<bool, Stop> {
        let (mut goal, mut is_done) =
            self.pursue(self.goal(self.region.clone(), weights, best.take()))?;
        let tied = (goal.found.as_ref()).filter(|_| goal.is_tied && weights.value(self.gap) == 0);
        if is_done && let Some(&Found { point, .. }) = tied {
            let mut ties = self.region.clone().cut(HalfPlane::up_to(weights, point));
            ties.max = goal.ahead_of(point);
            let tie_breaker = match weights {
                Weights::FIRST => Weights::SECOND,
                _ => Weights::FIRST,
            };
            let first;
            (first, is_done) = self.pursue(self.goal(ties, tie_breaker, None))?;
            goal.found = first.found.or(goal.found);
        }
        *best = goal.found;
        Ok(is_done)
    }

    /// The goal after its search, and whether that ended within the budget.
    fn pursue(&self, goal: Best) -> Result<(Best, bool), Stop> {
        let Some(root) = self.root(&goal.region, goal.weights) else {
            return Ok((goal, true));
        };
        let opening = match self.gap {
            Point::ZERO => Opening::Ceilings,
            _ => Opening::Cores,
        };
        let goal = RwLock::new(goal);
        let search = Search::new(self.program, &goal, self.budget, self.control);
        let is_done = search.run(root, opening)?;
        Ok((goal.into_inner().expect("no holder panics"), is_done))
    }

    /// The part of the program that meets the cuts of `region` with the gap to spare.
    fn root(&self, region: &Region, weights: Weights) -> Option<Node> {
        let spare = |cut: &HalfPlane| HalfPlane {
            limit: cut.limit.saturating_sub(cut.weights.value(self.gap)),
            ..*cut
        };
        let cuts: Vec<_> = region.cuts.iter().map(spare).collect();
        Node::root(&self.program.model, &cuts, weights)
    }

    fn goal(&self, region: Region, weights: Weights, found: Known) -> Best {
        Best {
            region,
            weights,
            gap: self.gap,
            found,
            is_tied: false,
        }
    }
}
