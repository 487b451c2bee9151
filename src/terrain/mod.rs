//! Grids, networks and the plane, turned into efficient arcs with their paths.
#![allow(dead_code, unused_imports)] // Until scenarios can have hills.

mod coverage;
mod dijkstra;
mod grid;
mod grid_moves;
mod grid_network;
mod heading;
mod lattice;
mod martins;
mod network;
pub mod plane;
mod point_risk;
mod radar;
mod relief;
pub mod roads;
mod viewshed;

pub use coverage::{Coverage, Watch};
pub use dijkstra::{Path, Tree};
pub use grid::Grid;
pub use grid_moves::{GridMoves, Surface};
pub use martins::Goal;
pub use network::{Link, Network, Node};
pub use point_risk::{PointRisk, WeightedPoint};
pub use radar::{Overlap, Radar};
pub use relief::Relief;
pub use viewshed::Shadows;
