//! Grids, networks and the plane, turned into efficient arcs with their paths.

mod dijkstra;
mod grid;
mod martins;
mod network;
pub mod plane;
mod position;
mod radar;
mod vector;
mod zone;

pub use dijkstra::{Path, Tree};
pub use grid::{Grid, Hazard};
pub use martins::Goal;
pub use network::{Move, Network, Node};
pub use position::Position;
pub use radar::{Overlap, Radar};
pub use vector::Bounds;
pub use zone::{NoGo, Zone};
