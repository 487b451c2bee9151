//! Colours and text styles. Blue against orange survives colour blindness and a grey printer.

use plotters::style::RGBAColor;

use crate::export::canvas::{Colour, TextStyle};

pub const PAPER: Colour = rgb(0xffffff);
pub const GROUND: Colour = rgb(0xfafaf7);
pub const RULE: Colour = rgb(0xe4e7eb);
pub const ROAD: Colour = rgb(0xc3c9d1);
pub const FAINT: Colour = rgb(0x9aa5b1);
pub const MUTED: Colour = rgb(0x5a6775);
pub const INK: Colour = rgb(0x1b2430);
pub const ROUTE: Colour = rgb(0x0b5cad);
/// Legs that two tours have in common.
pub const SHARED: Colour = rgb(0x8fa9c4);
pub const HAZARD: Colour = rgb(0xc8501e);
pub const CLOSED: Colour = rgb(0xcfd3d9);

pub const TITLE: TextStyle = TextStyle::new(28.0, INK).bold();
pub const SUBTITLE: TextStyle = TextStyle::new(18.0, INK);
pub const HEADING: TextStyle = TextStyle::new(14.0, INK).bold();
pub const LABEL: TextStyle = TextStyle::new(13.0, INK);
pub const NOTE: TextStyle = TextStyle::new(13.0, MUTED);

/// From faint at 0 to strong at 1.
pub fn exposure(share: f64) -> Colour {
    between(rgb(0xfdf0dc), rgb(0xec8350), share)
}

/// From faint at 0 to strong at 1.
pub fn admissible(share: f64) -> Colour {
    between(rgb(0xeaf2fb), rgb(0x8dbcec), share)
}

/// From the lowest ground at 0 to the highest at 1.
pub fn height(share: f64) -> Colour {
    between(rgb(0xc6dcc4), rgb(0xf4f4ee), share)
}

const fn rgb(hex: u32) -> Colour {
    let [_, red, green, blue] = hex.to_be_bytes();
    RGBAColor(red, green, blue, 1.0)
}

pub fn between(from: Colour, to: Colour, share: f64) -> Colour {
    let mix = |from: u8, to: u8| (f64::from(from) * (1.0 - share) + f64::from(to) * share) as u8;
    RGBAColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2), 1.0)
}
