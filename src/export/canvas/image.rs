//! A picture of pixels among a canvas's shapes.

use std::io;

use super::style::Colour;
use crate::geometry::Bounds;

pub(super) struct Image {
    pub area: Bounds,
    /// The columns and rows.
    pub size: [usize; 2],
    /// Red, green and blue, row by row from the top.
    pub pixels: Vec<[u8; 3]>,
}

impl Image {
    /// `colour` is given the shares of the way across and down.
    pub fn new(
        area: Bounds,
        size @ [columns, rows]: [usize; 2],
        colour: impl Fn([f64; 2]) -> Colour,
    ) -> Self {
        let pixel = |at: usize| {
            let share = |at: usize, count: usize| (at as f64 + 0.5) / count as f64;
            let colour = colour([share(at % columns, columns), share(at / columns, rows)]);
            [colour.0, colour.1, colour.2]
        };
        Self {
            area,
            size,
            pixels: (0..columns * rows).map(pixel).collect(),
        }
    }

    /// The pixel over a place on the page, or the nearest.
    pub fn at(&self, [x, y]: [f64; 2]) -> [u8; 3] {
        let (Bounds { low, high }, [columns, rows]) = (self.area, self.size);
        let index = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let column = index((x - low.x) / (high.x - low.x), columns);
        self.pixels[index((y - low.y) / (high.y - low.y), rows) * columns + column]
    }
}

/// A PNG file of red, green and blue.
pub(super) fn png_of([columns, rows]: [u32; 2], pixels: &[u8]) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, columns, rows);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;
    Ok(file)
}
