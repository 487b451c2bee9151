//! What an OpenStreetMap file is made of, whatever its format.

use crate::model::InputError;

#[derive(Clone, Copy)]
pub struct Tags<'a>(pub &'a [(&'a str, &'a str)]);

impl<'a> Tags<'a> {
    pub fn get(self, key: &str) -> Option<&'a str> {
        self.get_joined(&[key])
    }

    /// The value of the key that has these parts, as `maxspeed:hgv` has two.
    pub fn get_joined(self, parts: &[&str]) -> Option<&'a str> {
        let is_it =
            |key: &str| key.starts_with(parts[0]) && key.split(':').eq(parts.iter().copied());
        let (_, value) = self.0.iter().find(|(key, _)| is_it(key))?;
        Some(value.trim()).filter(|value| !value.is_empty())
    }

    pub fn is(self, key: &str, values: &[&str]) -> bool {
        self.get(key).is_some_and(|value| values.contains(&value))
    }
}

pub enum Element<'a> {
    Node {
        id: i64,
        /// Longitude and latitude.
        at: [f64; 2],
    },
    Way {
        id: i64,
        nodes: &'a [i64],
    },
    Relation {
        id: i64,
        members: &'a [Member],
    },
}

/// A member of a turn restriction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Member {
    FromWay(i64),
    ToWay(i64),
    ViaNode(i64),
    ViaWay(i64),
}

impl Member {
    /// `None` for a member that a restriction has no use for.
    pub fn new(role: &str, kind: &str, id: i64) -> Option<Self> {
        match (role, kind) {
            ("from", "way") => Some(Self::FromWay(id)),
            ("to", "way") => Some(Self::ToWay(id)),
            ("via", "node") => Some(Self::ViaNode(id)),
            ("via", "way") => Some(Self::ViaWay(id)),
            _ => None,
        }
    }
}

/// A file is read twice, so that only the nodes of its roads need be kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    WaysAndRelations,
    Nodes,
}

pub type Visitor<'v> = &'v mut dyn FnMut(Element, Tags) -> Result<(), InputError>;
