//! The screens. Each holds its own small state, and leaves the drawing to the panels.

mod briefing;
mod browse;
mod chooser;
mod demonstration;
mod field;
mod file;
mod flight_fields;
mod help;
mod history;
mod limits;
mod live;
mod loading;
mod pace;
mod replay;
mod saved;
mod screen;
mod start;
mod writing;

pub use demonstration::Demonstration;
pub use help::Help;
pub use live::Live;
pub use replay::Replay;
pub use screen::{Flow, Screen, Services, Targets};
pub use start::Start;
