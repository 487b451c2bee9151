//! Where the best solution probably lies, and whether a slip has led the questions astray.
//!
//! The belief is a posterior over weighted L_p distances from the ideal point, each of which may
//! slip and blur. It only chooses questions: no promise rests on it.

use super::Comparison;
use super::inquiry::Inquiry;
use crate::objective::Point;

type Norm = fn(f64, f64) -> f64;

const WEIGHTS: u32 = 80;
/// L₁, L₂, L₄ and L∞.
const NORMS: [Norm; 4] = [
    |x, y| x + y,
    |x, y| (x * x + y * y).sqrt(),
    |x, y| (x * x * x * x + y * y * y * y).sqrt().sqrt(),
    f64::max,
];
/// The chance of pressing the wrong key.
const SLIP: f64 = 0.05;
/// The difference in cost at which the better solution is chosen about three times in four.
const BLUR: f64 = 0.005;
/// A result that costs this much more than another solution is a wrong one.
const FAR: f64 = 0.015;
/// An answer is asked for again if the chance that it was a slip is more than this.
const LIKELY_SLIP: f64 = 0.7;

/// One preference that the person might have.
#[derive(Clone, Copy)]
struct Candidate {
    weight: f64,
    norm: Norm,
}

impl Candidate {
    fn all() -> impl Iterator<Item = Self> {
        let weights = (0..WEIGHTS).map(|step| (f64::from(step) + 0.5) / f64::from(WEIGHTS));
        weights.flat_map(|weight| NORMS.map(|norm| Self { weight, norm }))
    }

    fn cost(&self, inquiry: &Inquiry<'_>, point: Point) -> f64 {
        let [first, second] = inquiry.shares(point).map(|share| share.max(0.0));
        let (first, second) = (self.weight * first, (1.0 - self.weight) * second);
        (self.norm)(first, second)
    }

    /// The chance that this person would give the answer.
    fn likelihood(&self, inquiry: &Inquiry<'_>, answer: Comparison) -> f64 {
        let lead = self.cost(inquiry, answer.dropped) - self.cost(inquiry, answer.kept);
        let meant = if answer.strict {
            chance_of_choosing(lead)
        } else {
            4.0 * chance_of_choosing(lead) * chance_of_choosing(-lead)
        };
        SLIP + (1.0 - 2.0 * SLIP) * meant
    }
}

/// The chance of meaning to choose a solution that costs `lead` less than the other.
fn chance_of_choosing(lead: f64) -> f64 {
    1.0 / (1.0 + (-lead / BLUR).exp())
}

/// Each candidate with its probability.
#[derive(Clone)]
pub struct Belief(Vec<(Candidate, f64)>);

impl Belief {
    /// Given every answer, those set aside included.
    pub fn of(inquiry: &Inquiry<'_>) -> Self {
        let chance = 1.0 / (f64::from(WEIGHTS) * NORMS.len() as f64);
        let prior = Self(Candidate::all().map(|it| (it, chance)).collect());
        let answers = inquiry.history.all();
        answers.fold(prior, |belief, answer| belief.after(inquiry, answer))
    }

    pub fn after(mut self, inquiry: &Inquiry<'_>, answer: Comparison) -> Self {
        let mut total = 0.0;
        for (candidate, chance) in &mut self.0 {
            *chance *= candidate.likelihood(inquiry, answer);
            total += *chance;
        }
        self.0.iter_mut().for_each(|(_, chance)| *chance /= total);
        self
    }

    fn chance_that(&self, holds: impl Fn(&Candidate) -> bool) -> f64 {
        let holding = self.0.iter().filter(|(candidate, _)| holds(candidate));
        holding.map(|(_, chance)| chance).sum()
    }

    /// Whether the other answers make it likely that this one kept a clearly worse solution.
    pub fn is_likely_slip(&self, inquiry: &Inquiry<'_>, answer: Comparison) -> bool {
        let Comparison { kept, dropped, .. } = answer;
        self.chance_that(|it| it.cost(inquiry, kept) > it.cost(inquiry, dropped) + FAR)
            > LIKELY_SLIP
    }

    /// The chance that none of `others` is better than `point`.
    pub fn chance_of_best(&self, inquiry: &Inquiry<'_>, point: Point, others: &[Point]) -> f64 {
        self.chance_that(|candidate| {
            let cost = candidate.cost(inquiry, point);
            (others.iter()).all(|&other| cost <= candidate.cost(inquiry, other))
        })
    }

    /// The rival that the doubting preferences most clearly prefer to the best so far, unless the
    /// doubt is bearable.
    pub fn doubter(&self, inquiry: &Inquiry<'_>, doubt: &Doubt) -> Option<Point> {
        let rivals = &doubt.rivals;
        let (mut doubting, mut support) = (0.0, vec![0.0; rivals.len()]);
        for (candidate, chance) in &self.0 {
            let cost_of_best = candidate.cost(inquiry, doubt.best);
            let lead = |&rival: &Point| cost_of_best - candidate.cost(inquiry, rival);
            let hoped_for = doubt.hopes.iter().map(lead).fold(0.0, f64::max);
            let leads: Vec<_> = rivals.iter().map(lead).collect();
            if leads.iter().any(|&lead| lead > hoped_for + FAR) {
                doubting += chance;
                for (support, lead) in support.iter_mut().zip(leads) {
                    *support += chance * chance_of_choosing(lead);
                }
            }
        }
        if doubting <= doubt.bearable {
            return None;
        }
        let by_support = |&one: &usize, &other: &usize| support[one].total_cmp(&support[other]);
        let clearest = (0..rivals.len()).max_by(by_support);
        clearest.map(|index| rivals[index])
    }
}

/// The fear that one of the `rivals` is clearly better than `best` and all the `hopes`.
pub struct Doubt {
    pub best: Point,
    /// Solutions that narrowing may still reach.
    pub hopes: Vec<Point>,
    pub rivals: Vec<Point>,
    /// The chance of that which is worth no question.
    pub bearable: f64,
}
