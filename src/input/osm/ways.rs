//! What a way's tags mean for a vehicle: whether, which way and how fast it may go.

use super::access::Access::{self, Closed, Local, Open};
use super::element::Tags;
use super::speed;
use super::vehicle::Vehicle;

/// A value of `highway`.
struct Class {
    name: &'static str,
    /// 0 for a main road, and more for lesser ones.
    rank: u8,
    /// In km/h, where no limit is given.
    speed: f32,
    /// For motor vehicles, bicycles and people on foot, where no tag says otherwise.
    access: [Access; 3],
}

const fn class(name: &'static str, rank: u8, speed: f32, access: [Access; 3]) -> Class {
    Class {
        name,
        rank,
        speed,
        access,
    }
}

/// `docs/roads.md` lists these.
const CLASSES: [Class; 24] = [
    class("motorway", 0, 100.0, [Open, Closed, Closed]),
    class("motorway_link", 0, 60.0, [Open, Closed, Closed]),
    class("trunk", 0, 80.0, [Open; 3]),
    class("trunk_link", 0, 50.0, [Open; 3]),
    class("primary", 0, 60.0, [Open; 3]),
    class("primary_link", 0, 40.0, [Open; 3]),
    class("secondary", 1, 50.0, [Open; 3]),
    class("secondary_link", 1, 40.0, [Open; 3]),
    class("tertiary", 2, 40.0, [Open; 3]),
    class("tertiary_link", 2, 30.0, [Open; 3]),
    class("unclassified", 3, 30.0, [Open; 3]),
    class("residential", 3, 30.0, [Open; 3]),
    class("road", 3, 30.0, [Open; 3]),
    class("living_street", 3, 10.0, [Open; 3]),
    class("service", 4, 15.0, [Open; 3]),
    class("track", 4, 15.0, [Local, Open, Open]),
    class("busway", 4, 30.0, [Closed; 3]),
    class("cycleway", 3, 15.0, [Closed, Open, Open]),
    class("path", 4, 12.0, [Closed, Open, Open]),
    class("bridleway", 4, 10.0, [Closed, Closed, Open]),
    class("pedestrian", 3, 10.0, [Closed, Closed, Open]),
    class("footway", 4, 10.0, [Closed, Closed, Open]),
    class("platform", 4, 5.0, [Closed, Closed, Open]),
    class("steps", 4, 2.5, [Closed, Closed, Open]),
];

/// What the tags of a road say that is not acted on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Caveat {
    Conditional,
    SizeLimit,
    UnreadSpeed,
    UnreadDirection,
    MissingNodes,
}

/// How a vehicle may use a way.
#[derive(Clone, Copy)]
pub struct Use {
    /// In km/h, forward and backward. A direction that is closed has none.
    pub speeds: [Option<f32>; 2],
    pub is_local: bool,
    pub rank: u8,
}

/// `None` unless the way is a road that the vehicle may use.
pub fn use_of(vehicle: Vehicle, tags: Tags, caveats: &mut Vec<Caveat>) -> Option<Use> {
    let highway = tags.get("highway")?;
    let class = CLASSES.iter().find(|class| class.name == highway)?;
    let is_impassable = tags.is("impassable", &["yes"]) || tags.is("smoothness", &["impassable"]);
    if is_impassable || vehicle.has_motor() && (highway == "steps" || tags.is("area", &["yes"])) {
        return None;
    }
    let usual = match vehicle {
        _ if vehicle.has_motor() => class.access[0],
        _ if tags.is("motorroad", &["yes"]) => Closed,
        Vehicle::Bicycle => class.access[1],
        _ => class.access[2],
    };
    let sides = ["forward", "backward"];
    let access = sides.map(|side| Access::of(vehicle, tags, usual, Some(side)));
    if access == [Closed; 2] {
        return None;
    }
    let Some(directions) = directions(vehicle, tags) else {
        caveats.push(Caveat::UnreadDirection);
        return None;
    };
    let is_open = [0, 1].map(|side| directions[side] && access[side] != Closed);
    if is_open == [false; 2] {
        return None;
    }
    caveats.extend(unheeded(vehicle, tags));
    Some(Use {
        speeds: [0, 1]
            .map(|at| is_open[at].then(|| speed(vehicle, tags, class, sides[at], caveats))),
        is_local: (0..2).any(|side| is_open[side] && access[side] == Local),
        rank: class.rank,
    })
}

/// Whether the vehicle may go forward and backward. `None` if the tag is not understood.
fn directions(vehicle: Vehicle, tags: Tags) -> Option<[bool; 2]> {
    let mut modes = vehicle.modes().iter();
    let own = modes.find_map(|mode| tags.get_joined(&["oneway", mode]));
    let is_implied = tags.is("junction", &["roundabout", "circular"])
        || tags.is("highway", &["motorway", "motorway_link"]);
    let value = match (own, vehicle) {
        (Some(own), _) => own,
        (None, Vehicle::Foot) => "no",
        (None, Vehicle::Bicycle) if has_contraflow(tags) => "no",
        _ => (tags.get("oneway")).unwrap_or(if is_implied { "yes" } else { "no" }),
    };
    match value {
        "yes" | "true" | "1" => Some([true, false]),
        "-1" | "reverse" => Some([false, true]),
        "no" | "false" | "0" | "alternating" => Some([true, true]),
        _ => None,
    }
}

/// Whether a one-way street has a lane for bicycles the other way.
fn has_contraflow(tags: Tags) -> bool {
    let against = if tags.is("oneway", &["-1"]) {
        "yes"
    } else {
        "-1"
    };
    tags.0.iter().any(|&(key, value)| match key {
        "cycleway" | "cycleway:left" | "cycleway:right" | "cycleway:both" => {
            value.starts_with("opposite")
        }
        "cycleway:left:oneway" | "cycleway:right:oneway" | "cycleway:both:oneway" => {
            value == "no" || value == against
        }
        _ => false,
    })
}

fn speed(
    vehicle: Vehicle,
    tags: Tags,
    class: &Class,
    side: &str,
    caveats: &mut Vec<Caveat>,
) -> f32 {
    let given = |key: &[&str]| {
        let directed = tags.get_joined(&[key, &[side]].concat());
        directed.or_else(|| tags.get_joined(key))
    };
    let mut read = |value: &str| {
        let limit = speed::limit(value);
        if limit.is_none() && vehicle.has_motor() && !["signals", "variable"].contains(&value) {
            caveats.push(Caveat::UnreadSpeed);
        }
        limit
    };
    let general = given(&["maxspeed"]).and_then(&mut read);
    let mut modes = vehicle.modes().iter();
    let own = modes
        .find_map(|mode| given(&["maxspeed", mode]))
        .and_then(&mut read);
    let limit = general.into_iter().chain(own).reduce(f32::min);
    let speed = match vehicle {
        Vehicle::Bicycle if tags.is("bicycle", &["dismount"]) => {
            class.speed.min(Vehicle::Foot.top_speed())
        }
        _ if vehicle.has_motor() => limit.unwrap_or(class.speed),
        _ => limit.map_or(class.speed, |limit| limit.min(class.speed)),
    };
    speed.min(vehicle.top_speed())
}

fn unheeded(vehicle: Vehicle, tags: Tags) -> impl Iterator<Item = Caveat> {
    const SIZES: [&str; 5] = [
        "maxweight",
        "maxheight",
        "maxwidth",
        "maxlength",
        "maxaxleload",
    ];
    tags.0.iter().filter_map(move |&(key, value)| {
        let subject = key.split(':').next().unwrap_or_default();
        let is_for_it = subject == "access"
            || subject == "oneway" && vehicle != Vehicle::Foot
            || vehicle.modes().contains(&subject);
        if is_for_it && key.ends_with(":conditional") {
            return Some(Caveat::Conditional);
        }
        let is_limit = SIZES.contains(&subject) && !["none", "default", "no"].contains(&value);
        (vehicle.is_truck() && is_limit).then_some(Caveat::SizeLimit)
    })
}

impl Caveat {
    /// The end of a sentence about some roads.
    pub fn words(self) -> &'static str {
        match self {
            Self::Conditional => "rules of access that hold only at times, and are not applied",
            Self::SizeLimit => "limits of weight or size, which are not checked against the truck",
            Self::UnreadSpeed => "a speed limit that is not understood, so the usual speed is used",
            Self::UnreadDirection => {
                "a direction that changes or is not understood, so no route goes there"
            }
            Self::MissingNodes => "nodes that are not in the file, so no route passes those",
        }
    }
}
