//! The radius that makes a zone of a point or a line.

use super::layer::{Feature, folded};
use super::remarks::Remarks;
use crate::model::quoted;

/// What a scenario says of the points and lines in a file of zones.
#[derive(Clone, Copy)]
pub enum Radius<'a> {
    Unstated,
    /// For those that give none of their own.
    Kilometres(f64),
    /// The property that gives each its own.
    Property(&'a str),
}

/// `proximity` is Garmin's, in GPX.
const USUAL_KEYS: [&str; 4] = ["radius_km", "radius_m", "radius", "proximity"];
const KILOMETRES_IN: [(&str, f64); 4] =
    [("km", 1.0), ("nm", 1.852), ("m", 1e-3), ("ft", 0.3048e-3)];

impl Radius<'_> {
    /// In kilometres, if the feature has one.
    pub(super) fn of(
        self,
        feature: &Feature,
        remarks: &mut Remarks,
    ) -> Result<Option<f64>, String> {
        let (keys, otherwise) = match &self {
            Self::Unstated => (&USUAL_KEYS[..], None),
            Self::Kilometres(radius) => (&USUAL_KEYS[..], Some(*radius)),
            Self::Property(key) => (std::slice::from_ref(key), None),
        };
        let given = (keys.iter()).find_map(|&key| Some((key, feature.property(key)?)));
        let Some((key, value)) = given else {
            return Ok(otherwise);
        };
        let refuse = |why: &str| format!("`{key}` is {}, which {why}", quoted(value));
        let digits = value.trim_end_matches(char::is_alphabetic);
        let number = digits.trim().parse().ok().filter(|n: &f64| *n >= 0.0);
        let number = number.ok_or_else(|| refuse("is not a length such as \"150 m\""))?;
        let written = folded(&value[digits.len()..]);
        let of_key = key.rsplit('_').next().unwrap_or_default().to_lowercase();
        let unit = if written.is_empty() {
            &of_key
        } else {
            &written
        };
        let kilometres = match KILOMETRES_IN.iter().find(|(name, _)| name == unit) {
            Some((_, kilometres)) => number * kilometres,
            None if !written.is_empty() => return Err(refuse("is not in m, km, ft or NM")),
            // Taken for metres, a radius in kilometres would close next to nothing.
            None if number > 0.0 && number < 20.0 => {
                return Err(refuse(
                    "may be metres or kilometres; add its unit, as in \"2 km\"",
                ));
            }
            None => {
                remarks.add(
                    feature,
                    format!("`{key}` has no unit, and was read as metres"),
                );
                number / 1e3
            }
        };
        Ok(Some(kilometres)
            .filter(|&radius| radius > 0.0)
            .or(otherwise))
    }
}
