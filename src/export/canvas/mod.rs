//! A picture as a list of marks, which plotters paints as SVG or as PNG.
//!
//! Positions are in points from the top left corner of the page.

mod font;
mod image;
mod marks;
mod paint;
pub mod png;
mod style;
pub mod svg;

pub use crate::geometry::clipped;
pub use font::TextStyle;
pub use marks::{Canvas, area, corners, corners_of};
pub use style::{Align, Colour};
