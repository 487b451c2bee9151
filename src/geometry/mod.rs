//! Positions, zones and projections.

mod bounds;
mod footprint;
mod frame;
mod index;
mod no_go;
mod obstacle;
#[allow(dead_code)]
mod polygon;
mod position;
mod projection;
mod stereographic;
mod vector;
mod walls;
mod winding;
#[allow(dead_code)]
mod zone;

pub use bounds::Bounds;
pub use frame::{Frame, MAX_LENGTH, short};
pub use index::Index;
pub use no_go::NoGo;
#[allow(unused_imports)]
pub use polygon::{Polygon, ring_of, winds_round};
pub use position::Position;
pub use projection::{Projection, ProjectionKind};
pub use walls::{Seam, regions_between_walls};
pub use winding::spans_inside;
pub use zone::{Shape, Zone};
