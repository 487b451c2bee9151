//! A job and a chosen tour as plain data: the sites, the terrain, the legs and the map.

mod backdrop;
mod choice;
mod error;
mod flight;
mod ground;
mod hazards;
mod job;
mod landscape;
pub mod limits;
mod names;
pub mod picture;
mod plane;
mod rulebook;
mod shading;
mod sites;
pub mod sketch;

pub use backdrop::{Backdrop, Site};
pub use choice::{Choice, Detail, Leg, Variable};
pub use error::{Fault, InputError, Place};
pub use flight::Flight;
pub use ground::{Ground, Nodes};
pub use hazards::Hazards;
pub use job::{Job, Terrain};
pub use landscape::{Crop, Hills, Landscape};
pub use names::{counted, is_unprintable, listed, normalised, printable, quoted, suggestion};
pub use plane::Plane;
pub use rulebook::{Clock, NO_TOUR, Rulebook, Towards, length};
pub use shading::Shading;
pub use sites::{ListedSite, Sites, check_count};
