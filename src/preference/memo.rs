//! An oracle that remembers its replies, so that running a strategy again solves nothing twice.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, MutexGuard};

use crate::objective::{Control, Found, Oracle, Point, Region, Request, SolveError, Weights};

pub struct Memo<S> {
    known: Mutex<Known<S>>,
}

struct Known<S> {
    replies: HashMap<(Weights, Region), Option<Point>>,
    solutions: BTreeMap<Point, S>,
}

impl<S> Default for Memo<S> {
    fn default() -> Self {
        let known = Mutex::new(Known {
            replies: HashMap::new(),
            solutions: BTreeMap::new(),
        });
        Self { known }
    }
}

impl<S: Clone + Send> Memo<S> {
    /// An oracle that calls `solve` for the requests that are new, and keeps the solutions here.
    pub fn oracle<F>(&self, solve: F) -> impl Oracle<Solution = ()>
    where
        F: Fn(&Request, &Control) -> Result<Option<Found<S>>, SolveError> + Sync,
    {
        Remembering { memo: self, solve }
    }

    /// The first solution that was found with these values.
    pub fn solution(&self, point: Point) -> Option<S> {
        self.lock().solutions.get(&point).cloned()
    }

    /// The values of every solution found, by rising first objective.
    pub fn points(&self) -> Vec<Point> {
        self.lock().solutions.keys().copied().collect()
    }

    pub fn reply_count(&self) -> usize {
        self.lock().replies.len()
    }

    fn lock(&self) -> MutexGuard<'_, Known<S>> {
        self.known.lock().expect("no holder panics")
    }
}

struct Remembering<'a, S, F> {
    memo: &'a Memo<S>,
    solve: F,
}

impl<S, F> Oracle for Remembering<'_, S, F>
where
    S: Clone + Send,
    F: Fn(&Request, &Control) -> Result<Option<Found<S>>, SolveError> + Sync,
{
    type Solution = ();

    fn best(&self, request: &Request, control: &Control) -> Result<Option<Found<()>>, SolveError> {
        control.check()?;
        let key = (request.weights, request.region.clone());
        let remembered = self.memo.lock().replies.get(&key).copied();
        let reply = match remembered {
            Some(reply) => reply,
            None => {
                let found = (self.solve)(request, control)?;
                let reply = found.as_ref().map(|found| found.point);
                let mut known = self.memo.lock();
                known.replies.insert(key, reply);
                if let Some(Found { point, solution }) = found {
                    known.solutions.entry(point).or_insert(solution);
                }
                reply
            }
        };
        Ok(reply.map(|point| Found {
            point,
            solution: (),
        }))
    }
}
