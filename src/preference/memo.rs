//! An oracle that remembers its replies, so that running a strategy again solves nothing twice.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::Duration;

use crate::objective::{
    Control, Found, Oracle, Point, Region, Reply, Request, SolveError, Weights,
};

/// How often a thread that waits for another's reply looks at its own stop signal.
const POLL: Duration = Duration::from_millis(5);

pub struct Memo<S> {
    known: Mutex<Known<S>>,
    solve_ended: Condvar,
}

/// A request's weights and region, and the slack that it was put with, unless it must be exact.
type Key = (Weights, Region, Option<Point>);

struct Known<S> {
    replies: HashMap<Key, Reply<()>>,
    /// The requests that some thread is solving now.
    under_way: Vec<Key>,
    solutions: BTreeMap<Point, S>,
    solves: usize,
}

impl<S> Default for Memo<S> {
    fn default() -> Self {
        let known = Mutex::new(Known {
            replies: HashMap::new(),
            under_way: Vec::new(),
            solutions: BTreeMap::new(),
            solves: 0,
        });
        Self {
            known,
            solve_ended: Condvar::new(),
        }
    }
}

impl<S: Clone + Send> Memo<S> {
    /// An oracle that passes on to `inner` the requests that are new, and keeps the solutions here.
    pub fn oracle<'a, O>(&'a self, inner: &'a O) -> impl Oracle<Solution = ()>
    where
        O: Oracle<Solution = S> + ?Sized,
    {
        Remembering { memo: self, inner }
    }

    /// The first solution that was found with these values.
    pub fn solution(&self, point: Point) -> Option<S> {
        self.lock().solutions.get(&point).cloned()
    }

    /// The values of every solution found, by rising first objective.
    pub fn points(&self) -> Vec<Point> {
        self.lock().solutions.keys().copied().collect()
    }

    /// Whether any reply was not exact.
    pub fn has_gaps(&self) -> bool {
        self.lock().replies.values().any(|reply| !reply.is_exact())
    }

    pub fn reply_count(&self) -> usize {
        self.lock().solves
    }
}

impl<S> Memo<S> {
    fn lock(&self) -> MutexGuard<'_, Known<S>> {
        self.known.lock().expect("no holder panics")
    }
}

struct Remembering<'a, O: Oracle + ?Sized> {
    memo: &'a Memo<O::Solution>,
    inner: &'a O,
}

impl<O: Oracle + ?Sized> Oracle for Remembering<'_, O> {
    type Solution = ();

    fn best(&self, request: &Request, control: &Control) -> Result<Option<Found<()>>, SolveError> {
        Ok(self.reply(request, None, control)?.found)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<()>, SolveError> {
        self.reply(request, Some(slack), control)
    }
}

impl<O: Oracle + ?Sized> Remembering<'_, O> {
    fn reply(
        &self,
        request: &Request,
        slack: Option<Point>,
        control: &Control,
    ) -> Result<Reply<()>, SolveError> {
        let key = |slack| (request.weights, request.region.clone(), slack);
        let mut known = self.memo.lock();
        loop {
            control.check()?;
            if let Some(reply) = known.replies.get(&key(slack)) {
                return Ok(reply.clone());
            }
            // A worker of the pool must not wait, since the solve may lie lower on its own stack.
            if !known.under_way.contains(&key(slack)) || rayon::current_thread_index().is_some() {
                break;
            }
            let waited = self.memo.solve_ended.wait_timeout(known, POLL);
            (known, _) = waited.expect("no holder panics");
        }
        known.under_way.push(key(slack));
        drop(known);
        let _under_way = UnderWay(self.memo, key(slack));

        let reply = match slack {
            Some(slack) => self.inner.near_best(request, slack, control)?,
            None => Reply::exact(self.inner.best(request, control)?),
        };
        let mut known = self.memo.lock();
        let found = reply.found.map(|Found { point, solution }| {
            known.solutions.entry(point).or_insert(solution);
            Found {
                point,
                solution: (),
            }
        });
        let reply = Reply::new(found, reply.gap);
        known.solves += 1;
        if reply.is_exact() {
            known.replies.insert(key(None), reply.clone());
        }
        known.replies.insert(key(slack), reply.clone());
        Ok(reply)
    }
}

/// Takes a request off the list of those under way, however its solve ends.
struct UnderWay<'a, S>(&'a Memo<S>, Key);

impl<S> Drop for UnderWay<'_, S> {
    fn drop(&mut self) {
        let Self(memo, key) = self;
        let under_way = &mut memo.lock().under_way;
        if let Some(at) = under_way.iter().position(|other| other == key) {
            under_way.swap_remove(at);
        }
        memo.solve_ended.notify_all();
    }
}
