//! Reads speed limits.

/// The limit that the value of a `maxspeed` tag gives, in km/h. Of a list, the lowest counts.
pub fn limit(value: &str) -> Option<f32> {
    let each = value
        .split([';', '|'])
        .filter_map(|one| single_limit(one.trim()));
    each.reduce(f32::min)
}

fn single_limit(value: &str) -> Option<f32> {
    const UNITS: [(&str, f32); 6] = [
        ("", 1.0),
        ("km/h", 1.0),
        ("kmh", 1.0),
        ("kph", 1.0),
        ("mph", 1.609_344),
        ("knots", 1.852),
    ];
    // As in `DE:urban` and `DE:zone:30`.
    let zone = value.split_once(':').map_or(value, |(_country, zone)| zone);
    match zone {
        "none" => Some(f32::INFINITY),
        "walk" => Some(5.0),
        "living_street" => Some(10.0),
        "urban" => Some(50.0),
        "rural" => Some(80.0),
        "motorway" => Some(120.0),
        _ => quantity(
            zone.trim_start_matches("zone").trim_start_matches(':'),
            &UNITS,
        )
        .filter(|&speed| speed >= 1.0),
    }
}

/// A number followed by one of the `units`, times that unit's factor.
pub fn quantity(value: &str, units: &[(&str, f32)]) -> Option<f32> {
    let is_of_number = |letter: char| letter.is_ascii_digit() || matches!(letter, '.' | ',');
    let unit = value.trim_start_matches(is_of_number);
    let number: f32 = value[..value.len() - unit.len()]
        .replace(',', ".")
        .parse()
        .ok()?;
    let (_, factor) = units
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?;
    Some(number * factor)
}
