//! Whether a vehicle may use a road or pass a node, by the hierarchy of access tags.

use super::element::Tags;
use super::vehicle::Vehicle;

/// From the least to the most that is allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Closed,
    /// For those who have business there.
    Local,
    Open,
}

/// The least that a truck weighs, in tonnes.
const LIGHTEST_TRUCK: f32 = 3.5;

impl Access {
    /// What the value of an access tag says, if anything. A list grants what any of its words does.
    fn of_value(value: &str) -> Option<Self> {
        let of_word = |word: &str| match word.trim() {
            "unknown" => None,
            "yes" | "designated" | "permissive" | "official" | "public" | "discouraged"
            | "dismount" | "optional_sidepath" => Some(Self::Open),
            "destination" | "delivery" | "customers" => Some(Self::Local),
            _ => Some(Self::Closed),
        };
        value.split(';').filter_map(of_word).max()
    }

    /// What `tags` allow, where without them it would be `usual`. On a way, `direction` is
    /// "forward" or "backward".
    pub fn of(vehicle: Vehicle, tags: Tags, usual: Self, direction: Option<&str>) -> Self {
        let said = |key: &str| {
            let directed = direction.and_then(|direction| tags.get_joined(&[key, direction]));
            directed.or_else(|| tags.get(key)).and_then(Self::of_value)
        };
        // The load has a say of its own, which can only narrow the truck's.
        let mut modes = vehicle.modes().iter().filter(|&&mode| mode != "hazmat");
        // A plain `access` does not open a footway or a bollard to cars.
        let general = || {
            said("access").map(|access| match usual {
                Self::Closed => Self::Closed,
                _ => access,
            })
        };
        let mut access = (modes.find_map(|mode| said(mode)).or_else(general)).unwrap_or(usual);
        if vehicle.is_truck() {
            if said("hgv").is_none() {
                access = access.min(said("motorcar").unwrap_or(access));
            }
            if tags
                .get("maxweight")
                .and_then(tonnes)
                .is_some_and(|most| most <= LIGHTEST_TRUCK)
            {
                access = Self::Closed;
            }
        }
        if vehicle == Vehicle::Hazmat {
            // The kind of load is not known, so a ban on any kind applies.
            let kinds = tags.0.iter().filter(|(key, _)| is_kind_of_load(key));
            let bans = kinds.filter_map(|(_, value)| Self::of_value(value));
            access = bans.chain(said("hazmat")).fold(access, Self::min);
        }
        access
    }

    /// Whether a vehicle may pass a node.
    pub fn of_node(vehicle: Vehicle, tags: Tags) -> Self {
        // The tags of a crossing are about those who cross there, not about the road.
        if tags.is("highway", &["crossing", "traffic_signals"]) && tags.get("barrier").is_none() {
            return Self::Open;
        }
        let passes = match tags.get("barrier") {
            _ if tags.is("locked", &["yes"]) => false,
            None
            | Some(
                "no" | "gate" | "lift_gate" | "swing_gate" | "sliding_gate" | "bump_gate"
                | "entrance" | "toll_booth" | "border_control" | "cattle_grid" | "sally_port"
                | "height_restrictor" | "arch" | "checkpoint" | "kerb",
            ) => true,
            Some("wall" | "fence" | "hedge" | "retaining_wall" | "ditch") => false,
            Some("stile" | "turnstile" | "full-height_turnstile" | "kissing_gate") => {
                vehicle == Vehicle::Foot
            }
            Some(_) => !vehicle.has_motor(),
        };
        let usual = if passes { Self::Open } else { Self::Closed };
        Self::of(vehicle, tags, usual, None)
    }
}

/// As `hazmat:water` and `hazmat:B` are.
fn is_kind_of_load(key: &str) -> bool {
    const OTHER_PARTS: [&str; 6] = [
        "forward",
        "backward",
        "conditional",
        "lanes",
        "note",
        "source",
    ];
    let kind = key.strip_prefix("hazmat:");
    kind.is_some_and(|kind| !kind.contains(':') && !OTHER_PARTS.contains(&kind))
}

fn tonnes(value: &str) -> Option<f32> {
    let units = [
        ("", 1.0),
        ("t", 1.0),
        ("kg", 0.001),
        ("st", 0.907),
        ("lbs", 0.000_453_6),
    ];
    super::speed::quantity(value, &units)
}
