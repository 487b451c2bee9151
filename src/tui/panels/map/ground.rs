//! What lies under a route: hills, risk, radars, roads and no-go zones.

use super::viewport::Viewport;
use crate::geometry::{Polygon, Position, Shape, Zone};
use crate::model::{Backdrop, Hills, Shading};
use crate::tui::draw::geometry::{Dot, Mask};
use crate::tui::draw::{Canvas, Ink, Layer, Pen, Wash, geometry};

/// The share of the map's dots beyond which roads drawn as lines would be a blot.
const DENSE_ROADS: f64 = 0.27;

/// The range, in dots, from which a radar is marked.
const ROOM_FOR_SYMBOL: f64 = 5.5;

pub fn draw(canvas: &mut Canvas<'_>, view: &Viewport, backdrop: &Backdrop) {
    draw_roads(canvas, view, backdrop);
    if let Some(hills) = &backdrop.landscape.hills {
        draw_hills(canvas, view, hills, backdrop.shading.as_ref());
    } else {
        if let Some(shading) = &backdrop.shading {
            draw_raster(canvas, view, shading);
        }
        draw_ranges(canvas, view, backdrop);
    }
    draw_radars(canvas, view, backdrop);
    draw_zones(canvas, view, &backdrop.no_go);
}

fn draw_roads(canvas: &mut Canvas<'_>, view: &Viewport, backdrop: &Backdrop) {
    let size = canvas.size();
    let [width, height] = size.map(|side| side as usize);
    let index = |[x, y]: Dot| {
        (x >= 0.0 && y >= 0.0 && x < size[0] && y < size[1])
            .then(|| y as usize * width + x as usize)
    };
    let mut paved = vec![false; width * height];
    for &[from, to] in &backdrop.roads {
        let dots = geometry::dots_along(view.dot(from), view.dot(to), size);
        dots.filter_map(index).for_each(|at| paved[at] = true);
    }
    let paved_dots = || {
        (0..paved.len())
            .filter(|&at| paved[at])
            .map(|at| [at % width, at / width].map(|n| n as f64))
    };
    let [across, down] = view.measure(backdrop.extent);
    let room = (across + 2.0).min(size[0]) * (down + 4.0).min(size[1]);
    let dense = paved_dots().count() as f64 > room * DENSE_ROADS;
    if dense && canvas.page.look.shades() {
        canvas.shade(Wash::Neutral, |[x, y]| {
            let around = [
                [x, y],
                [x - 1.0, y],
                [x + 1.0, y],
                [x, y - 1.0],
                [x, y + 1.0],
            ];
            around
                .into_iter()
                .filter_map(index)
                .filter(|&at| paved[at])
                .count() as f64
                / 6.0
        });
    } else {
        let thinned = |[x, y]: &Dot| !dense || (x % 2.0 == 0.0 && y % 4.0 == 1.0);
        for dot in paved_dots().filter(thinned) {
            canvas.dot(dot, Pen::solid(Ink::Faint, Layer::Ground));
        }
    }
}

fn draw_raster(canvas: &mut Canvas<'_>, view: &Viewport, shading: &Shading) {
    let cell = |at: Dot| shading.cell(view.place(at));
    canvas.shade(Wash::Exposure, |at| {
        let level = cell(at).and_then(|cell| cell.to_digit(10));
        level.map_or(0.0, |level| (f64::from(level) + 0.5) / 9.5)
    });
    canvas.hatch('×', Ink::Faint, |at| cell(at) == Some('#'));
}

fn draw_hills(canvas: &mut Canvas<'_>, view: &Viewport, hills: &Hills, risks: Option<&Shading>) {
    let height = |at: Dot| hills.heights.level(view.place(at)).unwrap_or(0.0);
    canvas.shade(Wash::Neutral, height);
    canvas.shade_over(Wash::Exposure, |at| {
        let layers = [risks, hills.seen.as_ref()].into_iter().flatten();
        let levels = layers.filter_map(|layer| layer.level(view.place(at)));
        levels.fold(0.0, f64::max).sqrt()
    });
    canvas.hatch('×', Ink::Faint, |at| {
        hills.heights.cell(view.place(at)) == Some('#')
    });
    if !canvas.page.look.shades() {
        let is_seen = |at: Dot| {
            hills
                .seen
                .as_ref()
                .and_then(|seen| seen.level(view.place(at)))
                > Some(0.1)
        };
        canvas.hatch('^', Ink::Faint, |at| height(at) > 0.5 && !is_seen(at));
    }
}

fn draw_ranges(canvas: &mut Canvas<'_>, view: &Viewport, backdrop: &Backdrop) {
    let radars = &backdrop.radars;
    if radars.is_empty() {
        return;
    }
    canvas.shade(Wash::Exposure, |at| {
        let place = view.place(at);
        let near = radars
            .iter()
            .filter(|radar| radar.at.distance(place) < radar.outer);
        backdrop
            .overlap
            .combine(near.map(|radar| radar.level(place)))
    });
}

fn draw_radars(canvas: &mut Canvas<'_>, view: &Viewport, backdrop: &Backdrop) {
    let style = canvas.page.look.ink(Ink::Hazard);
    // On a small map the shading says enough, and the symbols would crowd the route.
    let plain = !canvas.page.look.shades();
    for radar in backdrop
        .radars
        .iter()
        .filter(|radar| plain || radar.outer * view.dots_per_unit() >= ROOM_FOR_SYMBOL)
    {
        canvas.put(view.dot(radar.at), '◉', style, Layer::Outline);
    }
}

/// A zone is outlined, and the shading goes on over its margin.
fn draw_zones(canvas: &mut Canvas<'_>, view: &Viewport, zones: &[Zone]) {
    let dots = |ring: &[Position]| ring.iter().map(|&corner| view.dot(corner)).collect();
    let circle = |at, radius: f64| geometry::circle(view.dot(at), radius * view.dots_per_unit());
    let (mut closed, mut outlines) = (Vec::<Vec<Dot>>::new(), Vec::<Vec<Dot>>::new());
    for zone in zones {
        match &zone.shape {
            Shape::Circle { at, radius } => {
                closed.push(circle(*at, zone.reach()));
                outlines.push(circle(*at, *radius));
            }
            Shape::Polygon(polygon) => {
                let parts = zone.footprint(0.25 / view.dots_per_unit());
                let rings = parts.iter().map(Polygon::as_one_ring);
                closed.extend(rings.map(|ring| dots(&ring)));
                outlines.extend(polygon.rings().map(dots));
            }
        }
    }
    let mask = Mask::of(&closed, canvas.size());
    canvas.shade(Wash::Neutral, |at| mask.strength(at) * 0.8);
    canvas.hatch('×', Ink::Faint, |at| mask.covers(at));
    for side in outlines.iter().flat_map(|outline| geometry::sides(outline)) {
        canvas.path(side, Pen::solid(Ink::Hazard, Layer::Outline));
    }
}
