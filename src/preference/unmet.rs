//! Hard limits that no solution meets.

use super::Limits;
use crate::objective::{Control, Cost, Oracle, Point, Region, Request, SolveError, Weights};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unmet {
    pub limits: Limits,
    /// For each objective with a limit that is in the way, how far it would have to give.
    pub attainable: [Option<Attainable>; 2],
    /// False where replies had gaps. A solution may then meet the limits, but none was found.
    pub is_proven: bool,
}

/// The best value of one objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attainable {
    pub value: Cost,
    /// The limit on the other objective, where it can be kept.
    pub under: Limits,
}

impl Unmet {
    /// Limits within which a search that was not exact found nothing.
    pub fn unproven(limits: Limits) -> Self {
        Self {
            limits,
            attainable: [None; 2],
            is_proven: false,
        }
    }

    /// Finds what can be had instead of `limits`, or `None` if the problem has no solution at all.
    pub fn find<O: Oracle + ?Sized>(
        oracle: &O,
        limits: Limits,
        control: &Control,
    ) -> Result<Option<Self>, SolveError> {
        let (mut attainable, mut is_proven) = ([None; 2], true);
        for (objective, weights) in [Weights::FIRST, Weights::SECOND].into_iter().enumerate() {
            let mut other = limits.each();
            let Some(limit) = other[objective].take() else {
                continue;
            };
            for under in [Limits::from(other), Limits::default()] {
                let request = Request::new(weights, Region::up_to(under.max()));
                let reply = oracle.near_best(&request, Point::ZERO, control)?;
                is_proven &= reply.is_exact();
                if let Some(found) = reply.found {
                    let value = <[Cost; 2]>::from(found.point)[objective];
                    attainable[objective] = (value > limit).then_some(Attainable { value, under });
                    break;
                }
            }
        }
        let unmet = Self {
            limits,
            attainable,
            is_proven,
        };
        Ok((attainable != [None; 2] || !is_proven).then_some(unmet))
    }
}
