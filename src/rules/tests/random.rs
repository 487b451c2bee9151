//! Seeded mixtures of all the rules, drawn round a real plan so that most of them can be met.

use fastrand::Rng;

use crate::rules::Rules;
use crate::tour::Graph;

/// Each kind of rule is in about `share` of the mixtures. `strain` is the chance that a rule is
/// drawn with no regard to the plan.
pub fn rules(rng: &mut Rng, graph: &Graph, share: f64, strain: f64) -> Rules {
    let layout = graph.layout();
    let mut rules = Rules::none(layout.sites);
    let is_stop = |&site: &usize| site != layout.start && site != layout.end;
    let mut stops: Vec<_> = (0..layout.sites).filter(is_stop).collect();
    rng.shuffle(&mut stops);
    let [
        fleet,
        windows,
        range,
        endurance,
        loads,
        before,
        priorities,
        closed,
        fixed,
    ] = [(); 9].map(|()| rng.f64() < share);
    let scale = graph.all_arcs().map(|arc| arc.cost.z1).max().unwrap_or(0) + 1;
    (rules.pace, rules.depart) = (rng.i64(1..=3), rng.i64(0..=scale));
    rules.vehicles = if fleet { rng.usize(2..=3) } else { 1 };
    let near = |rng: &mut Rng, value: i64, spread: i64| {
        let change = rng.i64(0..=spread) * rng.i64(0..=2) / 2;
        (if rng.f64() < strain {
            value - change
        } else {
            value + change
        })
        .max(0)
    };

    let (mut longest, mut latest, mut heaviest) = (0, 0, 0);
    for visits in stops.chunks(stops.len().div_ceil(rules.vehicles).max(1)) {
        let route = [&[layout.start], visits, &[layout.end]].concat();
        let (mut length, mut time, mut load) = (0, rules.depart, 0);
        for (turn, &[from, to]) in route.array_windows().enumerate() {
            let arc = rng.choice(&*graph.arcs(from, to)).map_or(0, |arc| arc.z1);
            (length, time) = (length + arc, time + arc * rules.pace);
            let visit = &mut rules.visits[to];
            if windows && is_stop(&to) && rng.bool() {
                visit.opens = Some((time + rng.i64(-2 * scale..=scale)).max(0));
                time = time.max(visit.opens.unwrap_or(0));
            }
            if windows && rng.bool() {
                visit.closes = Some(near(rng, time, 3 * scale).max(visit.opens.unwrap_or(0)));
            }
            if is_stop(&to) {
                (visit.service, visit.demand) = (rng.i64(0..=scale / 2), rng.i64(0..5));
                let priority = if rng.f64() < strain {
                    0
                } else {
                    turn as i64 / 2
                };
                visit.priority = (priorities && rng.bool()).then_some(priority);
                (time, load) = (time + visit.service, load + visit.demand);
            }
            if fixed && rng.u8(..4) == 0 {
                let is_turned = rng.f64() < if layout.directed { strain } else { 0.5 };
                rules
                    .fixed
                    .push(if is_turned { [to, from] } else { [from, to] });
            }
        }
        if before && visits.len() > 1 {
            for _ in 0..2 {
                let second = rng.usize(1..visits.len());
                rules
                    .before
                    .push([visits[rng.usize(..second)], visits[second]]);
            }
        }
        (longest, latest, heaviest) = (longest.max(length), latest.max(time), heaviest.max(load));
    }
    rules.range = range.then(|| near(rng, longest, scale));
    rules.endurance = endurance.then(|| near(rng, latest - rules.depart, 2 * scale));
    rules.capacity = loads.then(|| near(rng, heaviest, 3));
    for _ in 0..2 {
        let [a, b] = [(); 2].map(|()| rng.usize(..layout.sites));
        rules.closed.extend((closed && a != b).then_some([a, b]));
        let [a, b] = [(); 2].map(|()| rng.usize(..layout.sites));
        rules
            .fixed
            .extend((fixed && a != b && rng.f64() < strain).then_some([a, b]));
    }
    rules
}
