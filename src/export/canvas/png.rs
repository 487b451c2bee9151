//! A canvas as PNG: painted large on plotters' bitmap, then averaged down to smooth the edges.

use std::io;

use ab_glyph::{Font, PxScale, point};
use plotters::prelude::{BitMapBackend, Color, DrawingBackend};

use super::font::TextStyle;
use super::image::{Image, png_of};
use super::marks::{Canvas, Mark, Shape};
use super::paint::{UNITS_PER_POINT, paint, units};
use super::style::{Align, Colour};
use crate::geometry::{Bounds, Position, spans_inside};

const UNITS_PER_PIXEL: usize = 3;
/// Half the height of the font's small letters, in ems.
const MIDDLE_TO_BASELINE: f64 = 0.268;

/// The bytes of the file.
pub fn encode(canvas: &Canvas) -> io::Result<Vec<u8>> {
    let (width, height) = (units(canvas.width), units(canvas.height));
    let mut large = vec![u8::MAX; 3 * width as usize * height as usize];
    let mut bitmap = BitMapBackend::with_buffer(&mut large, (width, height));
    for mark in &canvas.marks {
        match mark {
            Mark::Shape(Shape::Line { points, width }, colour) => {
                stroke(&mut bitmap, points, *width, *colour)?;
            }
            Mark::Shape(Shape::Polygon(corners), colour) => fill(&mut bitmap, corners, *colour)?,
            Mark::Shape(shape, colour) => {
                paint(&mut bitmap, shape, *colour).map_err(io::Error::other)?;
            }
            Mark::Image(image) => stretch(&mut bitmap, image)?,
            Mark::Text { text, at, style } => letter(&mut bitmap, text, *at, *style),
        }
    }
    drop(bitmap);

    let size = [width, height].map(|units| units / UNITS_PER_PIXEL as u32);
    png_of(size, &averaged(&large, width as usize))
}

fn stretch(bitmap: &mut BitMapBackend, image: &Image) -> io::Result<()> {
    let Bounds { low, high } = image.area;
    let columns = units(low.x)..units(high.x);
    for row in units(low.y)..units(high.y) {
        let pixel =
            |column| image.at([column, row].map(|at: u32| (f64::from(at) + 0.5) / UNITS_PER_POINT));
        let pixels: Vec<_> = columns.clone().flat_map(pixel).collect();
        let (start, size) = (
            (columns.start as i32, row as i32),
            (columns.len() as u32, 1),
        );
        bitmap
            .blit_bitmap(start, size, &pixels)
            .map_err(io::Error::other)?;
    }
    Ok(())
}

/// Fills by winding, as SVG and the terrain do. The bitmap's own filling goes by even and odd.
fn fill(bitmap: &mut BitMapBackend, corners: &[Position], colour: Colour) -> io::Result<()> {
    let (width, height) = bitmap.get_size();
    let whole = |at: f64, most: u32| at.round().clamp(0.0, most.into()) as i32;
    let corners: Vec<_> = corners.iter().map(|&at| at * UNITS_PER_POINT).collect();
    let Bounds { low, high } = Bounds::of(corners.iter().copied());
    for row in whole(low.y, height)..whole(high.y, height) {
        for span in spans_inside(&corners, f64::from(row) + 0.5) {
            let (first, last) = (whole(span.start, width), whole(span.end, width) - 1);
            if first <= last {
                bitmap
                    .draw_line((first, row), (last, row), &colour)
                    .map_err(io::Error::other)?;
            }
        }
    }
    Ok(())
}

/// Paints a line a segment at a time, since the bitmap's own thick lines break at sharp turns.
fn stroke(
    bitmap: &mut BitMapBackend,
    points: &[Position],
    width: f64,
    colour: Colour,
) -> io::Result<()> {
    let radius = width / 2.0;
    let joints = points.iter().map(|&centre| Shape::Disc { centre, radius });
    let segments = points.array_windows().filter(|[from, to]| from != to);
    let bands = segments.map(|&[from, to]| {
        let side = (to - from).left() * (radius / from.distance(to));
        Shape::Polygon(vec![from + side, to + side, to - side, from - side])
    });
    bands
        .chain(joints)
        .try_for_each(|shape| paint(bitmap, &shape, colour))
        .map_err(io::Error::other)
}

/// Places the glyphs here, since plotters drops their side bearings and spaces them unevenly.
fn letter(bitmap: &mut BitMapBackend, text: &str, at: Position, style: TextStyle) {
    let face = style.face();
    let scale = style.scale() * UNITS_PER_POINT;
    let size = PxScale::from(face.height_unscaled() * scale as f32);
    let before = match style.align {
        Align::Left => 0.0,
        Align::Center => style.width(text) / 2.0,
        Align::Right => style.width(text),
    };
    let mut pen = (at + Position::new(-before, MIDDLE_TO_BASELINE * style.size)) * UNITS_PER_POINT;
    for id in text.chars().map(|letter| face.glyph_id(letter)) {
        let glyph = id.with_scale_and_position(size, point(pen.x as f32, pen.y as f32));
        if let Some(outline) = face.outline_glyph(glyph) {
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                let pixel = (corner.x as i32 + x as i32, corner.y as i32 + y as i32);
                let ink = style.colour.mix(coverage.min(1.0).into());
                // A bitmap in memory has no way to fail.
                let _ = bitmap.draw_pixel(pixel, ink.to_backend_color());
            });
        }
        pen.x += f64::from(face.h_advance_unscaled(id)) * scale;
    }
}

/// Each pixel as the mean of its square of units.
fn averaged(large: &[u8], width: usize) -> Vec<u8> {
    let mut pixels = Vec::new();
    for band in large.chunks_exact(3 * width * UNITS_PER_PIXEL) {
        let mut sums = vec![[0; 3]; width / UNITS_PER_PIXEL];
        for row in band.chunks_exact(3 * width) {
            for (sum, run) in sums.iter_mut().zip(row.chunks_exact(3 * UNITS_PER_PIXEL)) {
                for (index, &level) in run.iter().enumerate() {
                    sum[index % 3] += usize::from(level);
                }
            }
        }
        let means = sums.as_flattened().iter();
        pixels.extend(means.map(|sum| (sum / UNITS_PER_PIXEL.pow(2)) as u8));
    }
    pixels
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_middle_of_a_five_pointed_star_is_filled() {
        let star = [
            [50.0, 0.0],
            [80.0, 90.0],
            [0.0, 35.0],
            [100.0, 35.0],
            [20.0, 90.0],
        ];
        let (mut canvas, _) = Canvas::with_area(100.0, 100.0);
        canvas.fill(star.map(Position::from).into(), Colour(0, 0, 0, 1.0));
        let file = io::Cursor::new(encode(&canvas).unwrap());
        let mut pixels = vec![0; 3 * 150 * 150];
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        reader.next_frame(&mut pixels).unwrap();
        let red_at = |x: usize, y: usize| pixels[3 * (150 * y + x)];
        assert_eq!((red_at(75, 75), red_at(75, 128)), (0, 255));
    }
}
