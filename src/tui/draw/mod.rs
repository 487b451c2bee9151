//! Colours, text, lines and shading, with no knowledge of what they depict.

mod ascii;
mod canvas;
pub mod geometry;
mod page;
mod palette;
pub mod text;

pub use canvas::{Canvas, Layer, Pen};
pub use page::{Page, padded, row};
pub use palette::{Ink, Wash};
