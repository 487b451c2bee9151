//! Free routes against reference values, geometry and a search on a fine grid.

use super::*;
use crate::terrain::plane::Values;
use crate::terrain::plane::testing::*;
use crate::terrain::{Radar, Zone};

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

/// Overlapping radars of different sizes, bent and round zones, and sites anywhere among them.
struct RandomScene {
    radars: Vec<Radar>,
    overlap: Overlap,
    scene: Scene,
    sites: Vec<Position>,
}

const SIDE: f64 = 20.0;

impl RandomScene {
    fn new(seed: u64, sites: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let place = |rng: &mut fastrand::Rng| Position::new(rng.f64(), rng.f64()) * SIDE;
        let (mut radars, mut zones) = (Vec::new(), Vec::new());
        for _ in 0..rng.usize(2..12) {
            let (at, outer) = (place(&mut rng), 0.8 + 4.0 * rng.f64());
            let inner = outer * (0.1 + 0.7 * rng.f64());
            radars.push(Radar { at, outer, inner });
        }
        for _ in 0..rng.usize(0..5) {
            let (at, radius) = (place(&mut rng), 0.5 + 2.0 * rng.f64());
            let is_round = rng.u8(..3) == 0;
            let spike = |k| at + Position::towards(f64::from(k) * 0.78) * (0.3 + 3.5 * rng.f64());
            let polygon = (0..8).map(spike).collect();
            zones.push(if is_round {
                Zone::Circle { at, radius }
            } else {
                Zone::Polygon { polygon }
            });
        }
        let overlap = [Overlap::Strongest, Overlap::Independent][rng.usize(..2)];
        let scene = Scene::new(&radars, overlap, &zones);
        let on_a_radar = rng.bool().then_some(radars[0].at);
        let places = on_a_radar
            .into_iter()
            .chain(std::iter::repeat_with(|| place(&mut rng)));
        let sites = places
            .filter(|&at| !scene.no_go.contains(at))
            .take(sites)
            .collect();
        Self {
            radars,
            overlap,
            scene,
            sites,
        }
    }
}

/// By how much the best of `rivals` beats the samples `front` in both values, as a share of the ranges.
fn worst_lead(front: &[Values], rivals: impl IntoIterator<Item = Values>) -> f64 {
    let range = front[front.len() - 1] - front[0];
    let range = Values::new(range.distance.max(0.2), (-range.exposure).max(0.2));
    let lead = |rival: Values| {
        let behind = |own: &Values| {
            let excess = *own - rival;
            (excess.distance / range.distance).max(excess.exposure / range.exposure)
        };
        front.iter().map(behind).fold(f64::MAX, f64::min)
    };
    rivals.into_iter().map(lead).fold(f64::MIN, f64::max)
}
