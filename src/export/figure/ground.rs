//! What lies under a route: risk, radars' ranges, roads and no-go zones.

use std::f64::consts::TAU;

use plotters::style::Color;

use super::axes::Axes;
use super::palette;
use super::palette::{CLOSED, GROUND, ROAD};
use super::symbol::{Legend, Symbol};
use crate::export::canvas::{Canvas, clipped, corners};
use crate::geometry::{Bounds, Polygon, Position, Shape, Zone};
use crate::model::{Backdrop, Shading};

/// How many shades lie between a radar's outer and inner radius.
const BANDS: u8 = 7;
const MARGIN_OPACITY: f64 = 0.45;

/// Draws the ground, and returns the legend of what it holds.
pub fn draw(canvas: &mut Canvas, axes: Axes, backdrop: &Backdrop, hazard: &str) -> Legend {
    let visible = |outline: Vec<Position>| {
        let on_page = outline.into_iter().map(|corner| axes.on_page(corner));
        clipped(on_page.collect(), axes.frame)
    };
    canvas.fill(corners(axes.frame), GROUND);
    if let Some(hills) = &backdrop.landscape.hills {
        super::hills::draw(canvas, axes, hills, backdrop.shading.as_ref());
        for radar in &backdrop.radars {
            canvas.outline(
                &visible(circle(radar.at, radar.outer)),
                0.7,
                palette::exposure(1.0),
            );
        }
    } else {
        if let Some(shading) = &backdrop.shading {
            draw_raster(canvas, axes, shading);
        }
        // Shade by shade across all radars, so that where ranges overlap the stronger shows.
        for level in (0..=BANDS).map(|band| f64::from(band) / f64::from(BANDS)) {
            for radar in &backdrop.radars {
                let radius = radar.outer * (radar.inner / radar.outer).powf(level);
                canvas.fill(visible(circle(radar.at, radius)), palette::exposure(level));
            }
        }
    }
    for road in &backdrop.roads {
        let mut ends = visible(road.to_vec());
        ends.dedup_by(|later, kept| later.distance(*kept) < 0.1);
        let width = if backdrop.roads.len() > 2000 {
            0.6
        } else {
            1.4
        };
        canvas.line(ends.into_iter().take(2), width, ROAD);
    }
    draw_zones(canvas, axes, &backdrop.no_go);
    for radar in &backdrop.radars {
        if axes.view.meets(Bounds::of([radar.at])) {
            Symbol::Radar.draw(canvas, axes.on_page(radar.at));
        }
    }
    legend(backdrop, hazard)
}

/// Margins are paler than their zones, and lie under all of them.
fn draw_zones(canvas: &mut Canvas, axes: Axes, zones: &[Zone]) {
    let visible = |ring: &[Position]| {
        let on_page = ring.iter().map(|&corner| axes.on_page(corner));
        clipped(on_page.collect(), axes.frame)
    };
    let precision = axes.view.diagonal() / 5000.0;
    for zone in zones.iter().filter(|zone| zone.margin > 0.0) {
        for part in zone.footprint(precision) {
            canvas.fill(visible(&part.as_one_ring()), CLOSED.mix(MARGIN_OPACITY));
        }
    }
    for zone in zones {
        let polygon = match &zone.shape {
            Shape::Polygon(polygon) => polygon,
            Shape::Circle { at, radius } => &Polygon::new(circle(*at, *radius)),
        };
        canvas.fill(visible(&polygon.as_one_ring()), CLOSED.mix(0.85));
        for ring in polygon.rings() {
            canvas.outline(&visible(ring), 1.2, palette::MUTED);
        }
    }
}

fn legend(backdrop: &Backdrop, hazard: &str) -> Legend {
    let hills = backdrop.landscape.hills.as_ref();
    let pictures = backdrop
        .shading
        .iter()
        .chain(hills.map(|hills| &hills.heights));
    let mut rows = pictures.flat_map(|shading| &shading.rows);
    let [lowest, highest] = hills.map_or([0.0; 2], |hills| hills.range);
    let hidden = if backdrop.radars.is_empty() {
        "ground"
    } else {
        "out of sight"
    };
    let (radars, raster) = (!backdrop.radars.is_empty(), backdrop.shading.is_some());
    let ramp = Symbol::Ramp(palette::exposure);
    [
        (radars, Symbol::Radar, format!("source of {hazard}")),
        (radars || raster, ramp, format!("{hazard}, low to high")),
        (
            hills.is_some(),
            Symbol::Ramp(palette::height),
            format!("{hidden}, {lowest} to {highest} m high"),
        ),
        (
            !backdrop.roads.is_empty(),
            Symbol::Line(ROAD),
            "road".into(),
        ),
        (
            !backdrop.no_go.is_empty(),
            Symbol::Closed,
            "no-go zone".into(),
        ),
        (
            backdrop.no_go.iter().any(|zone| zone.margin > 0.0),
            Symbol::Patch(CLOSED.mix(MARGIN_OPACITY)),
            "margin".into(),
        ),
        (
            rows.any(|row| row.contains('#')),
            Symbol::Patch(CLOSED),
            "closed".into(),
        ),
    ]
    .into_iter()
    .filter_map(|(present, symbol, meaning)| present.then_some((symbol, meaning)))
    .collect()
}

fn draw_raster(canvas: &mut Canvas, axes: Axes, shading: &Shading) {
    let Bounds { low, high } = Bounds::of(shading.extent.map(|corner| axes.on_page(corner)));
    let height = (high.y - low.y) / shading.rows.len() as f64;
    for (index, row) in shading.rows.iter().enumerate() {
        let width = (high.x - low.x) / row.len() as f64;
        let mut corner = low + Position::new(0.0, index as f64 * height);
        for run in row.as_bytes().chunk_by(u8::eq) {
            let size = Position::new(run.len() as f64 * width, height);
            // Runs overlap a little, or a viewer's smoothing would show seams between them.
            let cells = corners(Bounds::of([corner, corner + size]).widened(0.4));
            corner.x += size.x;
            let colour = match run[0] {
                b'#' => CLOSED,
                digit @ b'1'..=b'9' => palette::exposure(f64::from(digit - b'1') / 8.0),
                _ => continue,
            };
            canvas.fill(clipped(cells, axes.frame), colour);
        }
    }
}

fn circle(centre: Position, radius: f64) -> Vec<Position> {
    let directions = (0..72).map(|step| Position::towards(f64::from(step) * TAU / 72.0));
    directions
        .map(|direction| centre + direction * radius)
        .collect()
}
