//! Streets with their directions and forbidden turns, into a plain network.

mod chains;
mod costs;
mod courses;
mod groups;
mod local;
mod parts;
mod stops;
mod streets;

pub use chains::Chains;
pub use costs::{Exposure, Travel};
pub use courses::Courses;
pub use local::close_to_through_traffic;
pub use stops::{FARTHEST_MOVE, Stop, place_stops};
pub use streets::{Restriction, RoadNode, Segment, Streets};
