//! Files into a job, with errors that a person can act on. Nothing is solved here.

mod built;
pub mod bundled;
mod costs;
#[allow(dead_code)]
mod crs;
mod decimal;
mod draft;
mod ends;
mod file_kind;
pub mod generate;
mod glance;
mod joinable;
mod links;
mod loader;
mod mop;
mod osm;
mod placing;
mod raster;
mod rules;
mod scenario;
mod source;
mod table;
mod tables;

#[cfg(test)]
mod tests;
mod text;
mod toml;
mod tsplib;
mod vector;
mod workbook;

pub use built::GivenArc;
pub use decimal::read_limit;
pub use file_kind::FileKind;
pub use glance::Glance;
pub use joinable::check_graph;
pub use scenario::{Definition, Scenario};
pub use source::{Overrides, Source};
pub use text::read_bytes;
