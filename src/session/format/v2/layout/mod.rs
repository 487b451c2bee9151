//! The keys and values of a session file of format 2.
//!
//! It only adds to format 1, so a part that gained nothing is that format's own struct. A new key
//! has a default, and is not written while it has that value.

mod file;
mod map;
mod rules;
mod source;
mod steps;

pub use crate::session::format::v1::{
    Answer, Leg, Legs, Limits, Measure, Overlap, Procedure, Radar, Sense, Settings, Shading, Site,
    Strategy, Tour, Variable,
};
pub use file::SessionFile;
pub use map::{Backdrop, Crop, Hills, Landscape, Polygon, Projection, ProjectionKind, Shape, Zone};
pub use rules::{Clock, Layout, Rulebook, Rules, Visit};
pub use source::{Overrides, Source};
pub use steps::{Conclusion, Promise, Question, Stage, Step};
