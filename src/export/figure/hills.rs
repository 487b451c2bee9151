//! Hills in light and shade, under the risks and what the radars see.

use plotters::style::RGBAColor;

use super::axes::Axes;
use super::palette::{self, CLOSED};
use crate::export::canvas::{Canvas, Colour};
use crate::geometry::{Bounds, Position};
use crate::model::{Hills, Shading};

/// The side of a pixel, in points.
const PIXEL: f64 = 1.5;

pub fn draw(canvas: &mut Canvas, axes: Axes, hills: &Hills, risks: Option<&Shading>) {
    let ([low, high], view) = (hills.heights.extent, axes.view);
    let north_west = Position::new(low.x.max(view.low.x), high.y.min(view.high.y));
    let south_east = Position::new(high.x.min(view.high.x), low.y.max(view.low.y));
    let span = south_east - north_west;
    if span.x <= 0.0 || span.y >= 0.0 {
        return;
    }
    let area = Bounds::of([north_west, south_east].map(|corner| axes.on_page(corner)));
    let size =
        <[f64; 2]>::from(area.high - area.low).map(|side| (side / PIXEL).ceil().max(1.0) as usize);
    canvas.image(area, size, |[across, down]| {
        colour(
            hills,
            risks,
            north_west + Position::new(span.x * across, span.y * down),
        )
    });
}

fn colour(hills: &Hills, risks: Option<&Shading>, place: Position) -> Colour {
    let ground = match hills.heights.level(place) {
        None => CLOSED,
        Some(height) => {
            let layers = [risks, hills.seen.as_ref()].into_iter().flatten();
            let exposure = layers
                .filter_map(|layer| layer.level(place))
                .fold(0.0, f64::max);
            // The faintest exposure must still show against the ground.
            let cover = (exposure * 9.0).min(1.0) * 0.85;
            palette::between(
                palette::height(height),
                palette::exposure(0.15 + 0.85 * exposure),
                cover,
            )
        }
    };
    let light = 0.78 + 0.36 * hills.light.level(place).unwrap_or(0.55);
    let lit = |part: u8| (f64::from(part) * light) as u8;
    RGBAColor(lit(ground.0), lit(ground.1), lit(ground.2), 1.0)
}
