//! The oblique stereographic projection of WGS84, by way of the conformal sphere.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), section 21; PROJ calls it `stere`. It keeps
//! angles, and its scale strays from 1 only with the square of the distance from the centre.

use std::f64::consts::PI;

use super::Position;

pub const EQUATORIAL_RADIUS: f64 = 6378.137;
pub const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// The third flattening, in which the series between the two kinds of latitude converge quickly.
const N: f64 = 1.0 / (2.0 * 298.257_223_563 - 1.0);
const TO_CONFORMAL: [f64; 4] = [
    N * (-2.0 + N * (2.0 / 3.0 + N * (4.0 / 3.0 - N * 82.0 / 45.0))),
    N * N * (5.0 / 3.0 - N * (16.0 / 15.0 + N * 13.0 / 9.0)),
    N * N * N * (-26.0 / 15.0 + N * 34.0 / 21.0),
    N * N * N * N * 1237.0 / 630.0,
];
const FROM_CONFORMAL: [f64; 4] = [
    N * (2.0 - N * (2.0 / 3.0 + N * (2.0 - N * 116.0 / 45.0))),
    N * N * (7.0 / 3.0 - N * (8.0 / 5.0 + N * 227.0 / 45.0)),
    N * N * N * (56.0 / 15.0 - N * 136.0 / 35.0),
    N * N * N * N * 4279.0 / 630.0,
];

/// The projection about one latitude on the meridian 0. Angles are in radians.
pub struct Stereographic {
    /// The conformal latitude of the centre.
    latitude: f64,
    /// Of the sphere on which the scale at the centre is 1.
    radius: f64,
}

impl Stereographic {
    pub fn about(latitude: f64) -> Self {
        Self {
            latitude: shifted(latitude, TO_CONFORMAL),
            radius: true_radius(latitude),
        }
    }

    pub fn to_map(&self, [longitude, latitude]: [f64; 2]) -> Position {
        let (sin_centre, cos_centre) = self.latitude.sin_cos();
        let (sin, cos) = shifted(latitude, TO_CONFORMAL).sin_cos();
        let (sideways, ahead) = longitude.sin_cos();
        let level = Position::new(cos * sideways, cos_centre * sin - sin_centre * cos * ahead);
        let up = sin_centre * sin + cos_centre * cos * ahead;
        if up > 0.0 {
            return level * (2.0 * self.radius / (1.0 + up));
        }
        // The far side of the Earth runs off to infinity, and is stopped short of it.
        let arc = level.length().atan2(up).min(PI - 1e-6);
        Position::towards(level.angle()) * (2.0 * self.radius * (arc / 2.0).tan())
    }

    pub fn to_angles(&self, place: Position) -> [f64; 2] {
        let (sin_centre, cos_centre) = self.latitude.sin_cos();
        let level = place * self.radius.recip();
        let up = 1.0 - level.dot(level) / 4.0;
        let ahead = cos_centre * up - sin_centre * level.y;
        let polar = sin_centre * up + cos_centre * level.y;
        let latitude = polar.atan2(level.x.hypot(ahead));
        [level.x.atan2(ahead), shifted(latitude, FROM_CONFORMAL)]
    }

    /// The most by which the scale differs from 1 within `reach` of the map's centre. It is
    /// infinite where that disc is so large that a geodesic might leave it.
    pub fn scale_error(&self, reach: f64) -> f64 {
        let tangent = reach / (2.0 * self.radius);
        let arc = 2.0 * tangent.atan();
        if arc > 80f64.to_radians() {
            return f64::INFINITY;
        }
        // From the ellipsoid to the sphere, the scale grows steadily from the equator to a pole.
        let to_sphere = |latitude: f64| {
            let latitude = shifted(latitude.clamp(0.0, PI / 2.0), FROM_CONFORMAL);
            self.radius / true_radius(latitude)
        };
        let least = to_sphere(self.latitude.abs() - arc);
        let most = to_sphere(self.latitude.abs() + arc) * (1.0 + tangent * tangent);
        (most - 1.0).max(1.0 - least)
    }
}

/// The radius of the conformal sphere on which lengths at `latitude` are true.
fn true_radius(latitude: f64) -> f64 {
    // At the pole itself this would be 0 / 0.
    let latitude = latitude.abs().min(PI / 2.0 - 1e-5);
    let (sin, cos) = latitude.sin_cos();
    let parallel = EQUATORIAL_RADIUS * cos / (1.0 - ECCENTRICITY_SQUARED * sin * sin).sqrt();
    parallel / shifted(latitude, TO_CONFORMAL).cos()
}

/// `latitude` plus a series in the sines of its even multiples, summed by Clenshaw's rule.
fn shifted(latitude: f64, [first, second, third, fourth]: [f64; 4]) -> f64 {
    let (sin, cos) = (2.0 * latitude).sin_cos();
    let from_third = third + 2.0 * cos * fourth;
    let from_second = second + 2.0 * cos * from_third - fourth;
    latitude + sin * (first + 2.0 * cos * from_second - from_third)
}
