//! Positions, zones and projections.

mod bounds;
mod frame;
mod index;
mod position;
mod projection;
mod stereographic;
mod vector;
mod walls;
mod winding;
mod zone;

pub use bounds::Bounds;
pub use frame::{Frame, MAX_LENGTH, short};
pub use index::Index;
pub use position::Position;
pub use projection::{Projection, ProjectionKind};
pub use walls::{Seam, regions_between_walls};
pub use winding::spans_inside;
pub use zone::{NoGo, Zone};
