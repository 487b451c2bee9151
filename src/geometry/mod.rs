//! Positions, zones and projections.

mod bounds;
mod clip;
mod footprint;
mod frame;
mod index;
mod no_go;
mod obstacle;
mod polygon;
mod position;
mod projection;
mod reach;
mod seams;
mod stereographic;
mod vector;
mod walls;
mod winding;
mod zone;

pub use bounds::Bounds;
pub use clip::clipped;
pub use frame::{Frame, MAX_LENGTH, short};
pub use index::Index;
pub use no_go::NoGo;
pub use polygon::{Polygon, ring_of, winds_round};
pub use position::Position;
pub use projection::{Projection, ProjectionKind};
pub use reach::area_of_routes;
pub use seams::close_seams;
pub use walls::{Seam, regions_between_walls};
pub use winding::spans_inside;
pub use zone::{Shape, Zone};
