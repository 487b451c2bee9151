//! Grids, networks and the plane, turned into efficient arcs with their paths.
#![allow(dead_code, unused_imports)] // Until scenarios can have hills.

mod corridor;
mod coverage;
mod dijkstra;
mod estimate;
mod grid;
mod grid_moves;
mod heading;
mod lattice;
mod martins;
mod network;
mod node;
mod open_ground;
pub mod plane;
mod point_risk;
mod queue;
mod radar;
mod relief;
pub mod roads;
mod viewshed;

pub use corridor::Journey;
pub use coverage::{Coverage, Watch};
pub use dijkstra::{Path, Tree};
pub use estimate::Estimate;
pub use grid::Grid;
pub use grid_moves::{GridMoves, Surface};
pub use martins::{Goal, Labels};
pub use network::{Link, Network};
pub use node::Node;
pub use open_ground::OpenGround;
pub use point_risk::{PointRisk, WeightedPoint};
pub use radar::{Overlap, Radar};
pub use relief::Relief;
pub use viewshed::{EFFECTIVE_RADIUS, Shadows};
