//! Replies with a gap, from a terrain whose searches run out of labels.

use fastrand::Rng;

use super::*;
use crate::tour::SiteArc;
use crate::tour::tests::{brute_force, random};

/// Gives up where a search would find more than so many arcs, and fewer while it is exact.
struct Stingy(Graph, usize);

impl ArcSource for Stingy {
    fn floors(&self) -> Vec<SiteArc> {
        self.0.floors()
    }

    fn cheapest(
        &self,
        pairs: &[Pair],
        weights: Weights,
        control: &Control,
    ) -> Result<Vec<SiteArc>, SolveError> {
        ArcSource::cheapest(&self.0, pairs, weights, control)
    }

    fn efficient(
        &self,
        wanted: &[Wanted],
        labels: usize,
        control: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        let most = self.1 / if labels < 10_000_000 { 2 } else { 1 };
        let arcs = self.0.efficient(wanted, labels, control)?;
        Ok(arcs.filter(|arcs| arcs.len() <= most))
    }
}

#[test]
fn a_gap_holds_of_every_tour_and_no_reply_depends_on_those_before_it() {
    let (mut rng, control) = (Rng::with_seed(1), Control::default());
    let mut replies = [0; 3];
    for _ in 0..60 {
        let graph = random::graph(&mut rng, 3..=6, random::Costs::Spread);
        let front = brute_force::front(&graph);
        let [first, .., last] = front[..] else {
            continue;
        };
        let range = first.nadir(last) - first.ideal(last);
        let slack = Point::new(range.z1 / 40 + 1, range.z2 / 40 + 1);
        let source = Arc::new(Stingy(graph.clone(), rng.usize(..30)));
        let oracle = || {
            Lazy::new(
                graph.layout(),
                source.clone(),
                Method::default(),
                Arc::default(),
            )
        };
        let seasoned = oracle();
        for _ in 0..6 {
            let max = front[rng.usize(..front.len())].nadir(front[rng.usize(..front.len())]);
            let weights = Weights::new(rng.i64(0..5), rng.i64(0..5)).unwrap_or(Weights::FIRST);
            let request = Request::new(weights, Region::up_to(max - Point::new(1, 1)));
            let values = |oracle: &Lazy| {
                let reply = oracle.near_best(&request, slack, &control).unwrap();
                assert!(
                    reply
                        .found
                        .iter()
                        .all(|found| graph.admits(&found.solution))
                );
                (reply.found.map(|found| found.point), reply.gap)
            };
            let (found, gap) = values(&seasoned);
            assert_eq!(values(&oracle()), (found, gap));
            let worse = front.iter().map(|&tour| tour + gap);
            for rival in worse.filter(|&rival| request.region.contains(rival)) {
                assert!(found.is_some_and(|found| weights.rank(found) <= weights.rank(rival)));
            }
            replies[usize::from(gap != Point::ZERO) + usize::from(!gap.covers(slack))] += 1;
        }
    }
    let [exact, within_slack, wider] = replies;
    assert!(exact.min(within_slack).min(wider) >= 10, "{replies:?}");
}
