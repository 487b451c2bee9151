//! Free routes against reference values, geometry and a search on a fine grid.

use super::*;
use crate::terrain::plane::Values;
use crate::terrain::plane::testing::*;

fn front(scene: &Scene, sites: [Position; 2], resolution: f64) -> Vec<Route> {
    fronts(scene, &sites, &[[0, 1]], resolution, &Control::default()).unwrap().remove(0)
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
        (19.45, 3.6883), (19.5, 3.4022), (19.559, 2.9739), (19.6, 2.5962), (19.7, 1.8752),
        (19.8, 1.3282), (19.9, 0.8933), (20.0, 0.5423), (20.2, 0.0540),
    ];
    for (scene, sites) in one_radar_every_way() {
        let routes = front(&scene, sites, 0.02);
        let front = values(&routes);
        println!("{} {:?} {:?} {:?}", front.len(), any_path.map(|(d,e)| ((interpolated(&front, d)-e)*1e4).round()), front.last(), routes.iter().map(|r| r.path.len()).collect::<Vec<_>>());
        assert_finely_sampled(&front, 0.02);
        assert_near(front[0].exposure, 3.89313, 1e-5);
        assert_near(front[front.len() - 1].distance, 20.23738, 0.001);
        assert_eq!(front[front.len() - 1].cost().z2, 0);
        for (distance, exposure) in any_path {
            assert_near(interpolated(&front, distance), exposure, 0.002 + 0.002 * exposure);
        }
    }
}
