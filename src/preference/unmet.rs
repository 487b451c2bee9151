//! Hard limits that no solution meets.

use super::Limits;
use crate::objective::{Control, Cost, Oracle, Region, Request, SolveError, Weights};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unmet {
    pub limits: Limits,
    /// For each objective with a limit that is in the way, how far it would have to give.
    pub attainable: [Option<Attainable>; 2],
}

/// The best value of one objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attainable {
    pub value: Cost,
    /// The limit on the other objective, where it can be kept.
    pub under: Limits,
}

impl Unmet {
    /// Finds what can be had instead of `limits`, or `None` if the problem has no solution at all.
    pub fn find<O: Oracle + ?Sized>(
        oracle: &O,
        limits: Limits,
        control: &Control,
    ) -> Result<Option<Self>, SolveError> {
        let mut attainable = [None; 2];
        for (objective, weights) in [Weights::FIRST, Weights::SECOND].into_iter().enumerate() {
            let mut other = limits.each();
            let Some(limit) = other[objective].take() else {
                continue;
            };
            for under in [Limits::from(other), Limits::default()] {
                let request = Request::new(weights, Region::up_to(under.max()));
                if let Some(found) = oracle.best(&request, control)? {
                    let value = <[Cost; 2]>::from(found.point)[objective];
                    attainable[objective] = (value > limit).then_some(Attainable { value, under });
                    break;
                }
            }
        }
        Ok((attainable != [None; 2]).then_some(Self { limits, attainable }))
    }
}
