//! Free routes against reference values, geometry and a search on a fine grid.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::PI;

use super::*;
use crate::geometry::{Polygon, Shape, Zone};
use crate::objective::Point;
use crate::terrain::Radar;
use crate::terrain::plane::Values;
use crate::terrain::plane::testing::*;

fn front(scene: &Scene, sites: [Position; 2], resolution: f64) -> Vec<Route> {
    fronts(scene, &sites, &[[0, 1]], resolution, &Control::default())
        .unwrap()
        .remove(0)
}

fn values(routes: &[Route]) -> Vec<Values> {
    routes.iter().map(|route| route.values).collect()
}

/// The exposure at `distance`, on the line between the samples either side.
fn interpolated(front: &[Values], distance: f64) -> f64 {
    let after = front.partition_point(|values| values.distance < distance);
    let (left, step) = (front[after - 1], front[after] - front[after - 1]);
    left.exposure + step.exposure * (distance - left.distance) / step.distance
}

#[test]
fn one_radar_is_passed_as_well_as_by_any_path_however_it_lies() {
    let any_path = [
        (19.45, 3.6883),
        (19.5, 3.4022),
        (19.559, 2.9739),
        (19.6, 2.5962),
        (19.7, 1.8752),
        (19.8, 1.3282),
        (19.9, 0.8933),
        (20.0, 0.5423),
        (20.2, 0.0540),
    ];
    for (scene, sites) in one_radar_every_way() {
        let routes = front(&scene, sites, 0.02);
        let front = values(&routes);
        assert_finely_sampled(&front, 0.02);
        assert_near(front[0].exposure, 3.89313, 1e-5);
        assert_near(front[front.len() - 1].distance, 20.23738, 0.001);
        assert_eq!(front[front.len() - 1].cost().z2, 0);
        for (distance, exposure) in any_path {
            assert_near(
                interpolated(&front, distance),
                exposure,
                0.002 + 0.002 * exposure,
            );
        }
    }
}

fn polygon(corners: &[[f64; 2]]) -> Zone {
    let polygon = corners.iter().map(|&corner| corner.into()).collect();
    Zone::polygon(polygon)
}

fn leg(from: [f64; 2], to: [f64; 2]) -> [Position; 2] {
    [from.into(), to.into()]
}

#[test]
fn a_scene_in_metres_far_from_the_origin_has_the_same_front() {
    let moved = |place: Position| place * 1000.0 + Position::new(500_000.0, 5_400_000.0);
    let Radar { at, outer, inner } = radar_at(0.0, 0.0);
    let radar = Radar {
        at: moved(at),
        outer: 1000.0 * outer,
        inner: 1000.0 * inner,
    };
    let scene = Scene::new(&[radar], Overlap::Strongest, &[]);
    let front = values(&front(&scene, one_radar().1.map(moved), 0.02));
    assert_finely_sampled(&front, 0.02);
    assert_near(interpolated(&front, 20_000.0), 542.3, 3.0);
    assert_near(front[front.len() - 1].distance, 20_237.38, 1.0);
    assert_eq!(front[front.len() - 1].cost().z2, 0);
}

#[test]
fn legs_through_the_centre_from_it_and_along_the_edge_have_the_ends_that_geometry_gives() {
    let (scene, Radar { outer, inner, .. }) = (one_radar().0, radar_at(0.0, 0.0));
    let outwards = (outer - inner) / (outer / inner).ln();
    let round = 2.0 * ((100.0 - outer * outer).sqrt() + outer * (outer / 10.0).asin());

    let through = values(&front(&scene, leg([-10.0, 0.0], [10.0, 0.0]), 0.02));
    assert_finely_sampled(&through, 0.02);
    assert_near(through[0].exposure, 2.0 * outwards, 1e-6);
    assert_near(through[through.len() - 1].distance, round, 0.002);

    let from_centre = values(&front(&scene, leg([0.0, 0.0], [6.0, 8.0]), 0.02));
    assert_eq!(from_centre.len(), 1);
    assert_near(from_centre[0].exposure, outwards, 1e-6);

    let touching = values(&front(&scene, leg([-5.0, outer], [5.0, outer]), 0.02));
    assert_eq!(touching, [Values::new(10.0, 0.0)]);
}

#[test]
fn a_margin_is_passed_along_its_rounded_corners_and_a_hole_is_open_ground() {
    let shortest = |zone: &Zone, sites| {
        let scene = Scene::new(&[], Overlap::Strongest, std::slice::from_ref(zone));
        front(&scene, sites, 0.02)[0].values.distance
    };
    let square = |half: f64| [[-half, -half], [half, -half], [half, half], [-half, half]];
    for margin in [1e-4, 0.5, 30.0] {
        let zone = Zone {
            margin,
            ..polygon(&square(1.0))
        };
        // From the edge of the margin: along it, round a corner, across, and down the other side.
        let sites = leg([-1.0 - margin, 0.0], [1.0 + margin, 0.0]);
        assert_near(
            shortest(&zone, sites),
            4.0 + PI * margin,
            1e-4 + 2e-3 * margin,
        );
    }

    let bent = [
        [0.0, 0.0],
        [4.0, 0.0],
        [4.0, 2.0],
        [2.0, 2.0],
        [2.0, 4.0],
        [0.0, 4.0],
    ];
    let ring = Shape::Polygon(Polygon {
        outline: square(9.0).map(Position::from).into(),
        holes: vec![bent.map(Position::from).into()],
    });
    let sites = leg([3.5, 1.5], [1.5, 3.5]);
    assert_near(shortest(&ring.clone().into(), sites), 10f64.sqrt(), 1e-4);
    let narrowed = Zone {
        margin: 0.5,
        ..ring.into()
    };
    assert_near(shortest(&narrowed, sites), 3.0 + PI / 4.0, 1e-3);
}

#[test]
fn with_no_radar_the_one_route_is_the_shortest_way_round() {
    let shortest = |zones: &[Zone], sites| {
        let scene = Scene::new(&[], Overlap::Strongest, zones);
        let [route] = &front(&scene, sites, 0.02)[..] else {
            panic!("one route is efficient")
        };
        route.values.distance
    };
    let hook = [polygon(&[[0.0, 0.0], [3.0, 0.0], [1.0, 1.0], [0.0, 4.0]])];
    assert_near(
        shortest(&hook, leg([1.0, 1.0], [0.0, 0.0])),
        3.0 + 5f64.sqrt(),
        1e-4,
    );

    let disc = [Zone::circle(Position::default(), 1.0)];
    assert_near(shortest(&disc, leg([-0.6, 0.8], [0.6, -0.8])), PI, 0.002);

    let halves = [[0.0, 5.0], [0.0, -2.0]]
        .map(|[low, high]| polygon(&[[0.0, low], [1.0, low], [1.0, high], [0.0, high]]));
    let round_the_end = 1.0 + 2.0 * 5f64.sqrt();
    assert_near(
        shortest(&halves, leg([-1.0, 0.0], [2.0, 0.0])),
        round_the_end,
        1e-4,
    );
}

/// Overlapping radars of different sizes, bent and round zones, and sites anywhere among them.
struct RandomScene {
    radars: Vec<Radar>,
    overlap: Overlap,
    scene: Scene,
    /// At whole coordinates from 0 to 20. The first may be on a radar.
    sites: Vec<Position>,
}

impl RandomScene {
    fn new(seed: u64, sites: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let place = |rng: &mut fastrand::Rng| Position::new(rng.f64(), rng.f64()) * 20.0;
        let whole = |place: Position| Position::new(place.x.round(), place.y.round());
        let (mut radars, mut zones) = (Vec::new(), Vec::new());
        for _ in 0..rng.usize(2..12) {
            let (at, outer) = (whole(place(&mut rng)), 0.8 + 4.0 * rng.f64());
            let inner = outer * (0.1 + 0.7 * rng.f64());
            radars.push(Radar { at, outer, inner });
        }
        for _ in 0..rng.usize(0..5) {
            let (at, radius) = (place(&mut rng), 0.5 + 2.0 * rng.f64());
            let is_round = rng.u8(..3) == 0;
            let spike = |k| at + Position::towards(f64::from(k) * 0.78) * (0.3 + 3.5 * rng.f64());
            let polygon = (0..8).map(spike).collect();
            zones.push(if is_round {
                Zone::circle(at, radius)
            } else {
                Zone::polygon(polygon)
            });
        }
        let overlap = [Overlap::Strongest, Overlap::Independent][rng.usize(..2)];
        let scene = Scene::new(&radars, overlap, &zones);
        let on_a_radar = rng.bool().then_some(radars[0].at);
        let anywhere = std::iter::repeat_with(|| whole(place(&mut rng)));
        let open = on_a_radar
            .into_iter()
            .chain(anywhere)
            .filter(|&at| !scene.no_go.contains(at));
        let sites = open.take(sites).collect();
        Self {
            radars,
            overlap,
            scene,
            sites,
        }
    }

    fn front(&self, from: usize, to: usize) -> Vec<Route> {
        front(&self.scene, [self.sites[from], self.sites[to]], 0.02)
    }

    /// The values of the efficient paths between the first two sites on a grid with sixteen
    /// directions, by a label search that drops a label if it gains under a hundredth in exposure.
    fn grid_front(&self) -> Vec<Values> {
        const SIZE: i32 = 61;
        let place = |[x, y]: [i32; 2]| {
            Position::new(f64::from(x), f64::from(y)) * 0.5 - Position::new(5.0, 5.0)
        };
        let cell = |site: Position| [site.x, site.y].map(|along| (2.0 * along) as i32 + 10);
        let steps = (-2..=2i32).flat_map(|x| (-2..=2i32).map(move |y| [x, y]));
        let steps: Vec<_> = steps.filter(|[x, y]| x % 2 != 0 || y % 2 != 0).collect();
        let moves = |from: [i32; 2]| {
            let ends = steps
                .iter()
                .map(|step| [from[0] + step[0], from[1] + step[1]]);
            let ends = ends.filter(|to| to.iter().all(|along| (0..SIZE).contains(along)));
            let open = ends.filter(|&to| !self.scene.no_go.blocks(place(from), place(to)));
            let cost = |to| {
                by_midpoints(&self.radars, self.overlap, &[place(from), place(to)], 0.1).cost()
            };
            open.map(|to| (to, cost(to))).collect::<Vec<_>>()
        };
        let index = |[x, y]: [i32; 2]| (x * SIZE + y) as usize;
        let moves: Vec<_> = (0..SIZE * SIZE)
            .map(|i| moves([i / SIZE, i % SIZE]))
            .collect();

        let (mut least, mut found) = (vec![i64::MAX; moves.len()], Vec::new());
        let goal = index(cell(self.sites[1]));
        let mut queue = BinaryHeap::from([Reverse((Point::ZERO, index(cell(self.sites[0]))))]);
        while let Some(Reverse((cost, here))) = queue.pop() {
            if cost.z2 + 10_000 < least[here].min(least[goal]) {
                least[here] = cost.z2;
                found.extend((here == goal).then(|| Values::of_cost(cost)));
                let onward = moves[here]
                    .iter()
                    .map(|&(to, step)| (cost + step, index(to)));
                queue.extend(
                    onward
                        .filter(|(cost, to)| cost.z2 < least[*to])
                        .map(Reverse),
                );
            }
        }
        found
    }
}

/// By how much the best of `rivals` beats every sample of `front`, as a share of the ranges.
fn worst_lead(front: &[Values], rivals: impl IntoIterator<Item = Values>) -> f64 {
    // A tiny range would magnify the errors of the yardstick.
    let range = front[front.len() - 1] - front[0];
    let range = Values::new(range.distance.max(0.5), (-range.exposure).max(0.5));
    let lead = |rival: Values| {
        let behind = |own: &Values| {
            let excess = *own - rival;
            (excess.distance / range.distance).max(excess.exposure / range.exposure)
        };
        front.iter().map(behind).fold(f64::MAX, f64::min)
    };
    rivals.into_iter().map(lead).fold(f64::MIN, f64::max)
}

#[test]
fn no_path_on_a_fine_grid_beats_the_samples_by_the_resolution() {
    for seed in 0..10 {
        let random = RandomScene::new(seed, 2);
        let (front, grid) = (values(&random.front(0, 1)), random.grid_front());
        assert!(!grid.is_empty(), "scene {seed} has no path");
        let lead = worst_lead(&front, grid);
        assert!(lead < 0.02, "scene {seed}: {lead}");
    }
}

#[test]
fn no_pair_of_legs_through_a_third_site_beats_the_samples_by_the_resolution() {
    for seed in 20..26 {
        let random = RandomScene::new(seed, 3);
        let fronts = [(0, 1), (1, 2), (2, 0)].map(|(from, to)| values(&random.front(from, to)));
        for direct in 0..3 {
            let [out, back] = [1, 2].map(|other| &fronts[(direct + other) % 3]);
            let sums = out.iter().flat_map(|&a| back.iter().map(move |&b| a + b));
            let lead = worst_lead(&fronts[direct], sums);
            assert!(lead < 0.02, "scene {seed}: {lead}");
        }
    }
}

#[test]
fn every_route_has_the_values_of_a_fine_integration_and_keeps_out_of_the_zones() {
    let is_inside = |zone: &Zone, place: Position| match &zone.shape {
        Shape::Circle { at, radius } => at.distance(place) < radius - 1e-8,
        Shape::Polygon(Polygon {
            outline: polygon, ..
        }) => {
            let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
            let angle = |(&a, &b): (&Position, &Position)| {
                (a - place)
                    .cross(b - place)
                    .atan2((a - place).dot(b - place))
            };
            edges.map(angle).sum::<f64>().abs() > PI
        }
    };
    for seed in 40..52 {
        let random = RandomScene::new(seed, 2);
        for Route { values, path } in random.front(0, 1).iter().step_by(5) {
            assert_eq!([path[0], path[path.len() - 1]], random.sites[..]);
            let fine = by_midpoints(&random.radars, random.overlap, path, 0.002);
            assert_near(values.distance, fine.distance, 1e-9);
            assert_near(values.exposure, fine.exposure, 2e-5);
            let places = path
                .windows(2)
                .flat_map(|ends| (0..50).map(|k| ends[0].part_way(ends[1], f64::from(k) / 50.0)));
            for place in places {
                assert!(!random.scene.zones.iter().any(|zone| is_inside(zone, place)));
            }
        }
    }
}

#[test]
fn the_walls_found_from_touching_zones_are_those_that_a_roadmap_meets() {
    let (mut rng, control, mut walled) = (fastrand::Rng::with_seed(3), Control::default(), 0);
    // Rounding can make a roadmap miss the way round the tip of a sliver.
    let mut missed = 0;
    for round in 0..150 {
        // Whole coordinates make zones touch exactly, and put places on their outlines.
        let is_whole = round % 2 == 0;
        let mut within = |most: f64| match rng.f64() * most {
            number if is_whole => number.round(),
            number => number,
        };
        let mut anywhere = || Position::new(within(8.0), within(8.0));
        let mut zones: Vec<_> = (0..round % 3)
            .map(|_| Zone::circle(anywhere(), 1.0))
            .collect();
        for corners in [3, 3, 3 + round % 4] {
            let polygon: Vec<_> = (0..corners).map(|_| anywhere()).collect();
            let bends = |side: &[Position]| (side[1] - side[0]).cross(side[2] - side[0]) != 0.0;
            if polygon.windows(3).all(bends) {
                zones.push(Zone::polygon(polygon));
            }
        }
        let scene = Scene::new(&[], Overlap::default(), &zones);
        let mut places: Vec<_> = (0..70).map(|_| anywhere()).collect();
        places.retain(|&place| !scene.no_go.contains(place));

        let roadmap = Roadmap::new(&scene, &places, &control).unwrap();
        let found = regions(&scene, &places, &control).unwrap();
        let joined = roadmap.regions(places.len());
        for (place, &first) in joined.iter().enumerate() {
            assert_eq!(found[place], found[first], "{zones:?} {places:?}");
        }
        missed += usize::from(found != joined);
        walled += usize::from(found.iter().any(|&region| region != 0));
    }
    assert!(walled >= 10 && missed <= 1, "{walled}, {missed}");
}

#[test]
fn a_ring_of_a_thousand_circles_is_a_wall_until_one_is_taken_out() {
    let circle = |number| {
        Zone::circle(
            Position::towards(f64::from(number) * PI / 500.0) * 100.0,
            0.4,
        )
    };
    let zones: Vec<_> = (0..1000).map(circle).collect();
    let places = [[0.0, 0.0], [200.0, 0.0], [5.0, 5.0]].map(Position::from);
    let regions = |zones| {
        let scene = Scene::new(&[], Overlap::default(), zones);
        regions(&scene, &places, &Control::default()).unwrap()
    };
    assert_eq!(regions(&zones), [0, 1, 0]);
    assert_eq!(regions(&zones[1..]), [0, 0, 0]);
}

#[test]
fn beside_a_radar_a_speck_with_a_margin_gives_the_front_of_a_circle() {
    let (radars, sites) = ([radar_at(0.0, 0.0)], leg([-8.0, 0.5], [8.0, 0.5]));
    let front_past = |zone| {
        let scene = Scene::new(&radars, Overlap::Strongest, &[zone]);
        values(&front(&scene, sites, 0.02))
    };
    let speck = polygon(&[[-2.0, 1.5], [-1.999, 1.5], [-2.0, 1.501]]);
    let by_margin = front_past(Zone {
        margin: 1.2,
        ..speck
    });
    let by_circle = front_past(Zone::circle(Position::new(-2.0, 1.5), 1.2));
    for wanted in by_circle {
        let is_as_good = |found: &Values| {
            found.distance < wanted.distance + 0.03 && found.exposure < wanted.exposure + 0.08
        };
        assert!(by_margin.iter().any(is_as_good), "{wanted:?}");
    }
}
