//! Grids, networks and the plane, turned into efficient arcs with their paths.

pub mod plane;
mod position;
mod radar;
mod vector;
mod zone;

pub use position::Position;
pub use radar::{Overlap, Radar};
pub use vector::Bounds;
pub use zone::{NoGo, Zone};
