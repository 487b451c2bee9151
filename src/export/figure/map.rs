//! A tour on the map, with its direction of travel and its sites named.

use super::axes::Axes;
use super::labels::Labels;
use super::palette::{INK, LABEL, MUTED, NOTE, PAPER, ROUTE, SHARED};
use super::symbol::{Legend, Symbol, arrowhead};
use crate::export::canvas::{Align, Canvas, TextStyle, corners, corners_of};
use crate::geometry::{Bounds, Position, ProjectionKind};
use crate::model::{Backdrop, Leg};
use crate::present::{Sharing, ticks};

/// Where each site has less than a square of this side to itself, signs are drawn smaller.
const ROOMY: f64 = 110.0;
/// With less than this, names would hide the route, and are left out.
const CRAMPED: f64 = 40.0;

pub struct Map<'a> {
    pub axes: Axes,
    backdrop: &'a Backdrop,
}

impl<'a> Map<'a> {
    /// Fills `frame` with the scenario's extent and `legs`, a unit as long east as north.
    pub fn new(frame: Bounds, backdrop: &'a Backdrop, legs: impl Iterator<Item = &'a Leg>) -> Self {
        let paths = legs.flat_map(|leg| leg.path.iter().copied());
        let needed = Bounds::of(paths.chain(backdrop.extent));
        let (span, size) = (needed.high - needed.low, frame.high - frame.low);
        let scale = match (span.x / size.x).max(span.y / size.y) {
            0.0 => 1.0 / size.x,
            tightest => tightest * 1.07,
        };
        let (centre, half) = (needed.low + span * 0.5, size * (scale / 2.0));
        let view = Bounds::of([centre - half, centre + half]);
        let axes = Axes { frame, view };
        Self { axes, backdrop }
    }

    pub fn draw_ground(&self, canvas: &mut Canvas, hazard: &str) -> Legend {
        let legend = super::ground::draw(canvas, self.axes, self.backdrop, hazard);
        self.draw_credit(canvas);
        legend
    }

    fn draw_credit(&self, canvas: &mut Canvas) {
        let Some(credit) = &self.backdrop.credit else {
            return;
        };
        let Bounds { low, high } = self.axes.frame;
        let style = TextStyle::new(10.0, MUTED).aligned(Align::Right);
        let credit = style.shortened(credit, high.x - low.x - 8.0);
        let size = Position::new(style.width(&credit) + 8.0, 14.0);
        canvas.fill(corners(Bounds::of([high - size, high])), PAPER);
        canvas.text(&credit, high - Position::new(4.0, 7.0), style);
    }

    /// Draws `legs` and the sites. Legs that `sharing` says another tour has too are drawn faintly.
    pub fn draw_tour(&self, canvas: &mut Canvas, legs: &[Leg], sharing: &[Sharing]) -> Legend {
        let size = self.sign_size();
        let mut labels = Labels::inside(self.axes.frame);
        for radar in &self.backdrop.radars {
            labels.avoid(&[self.axes.on_page(radar.at); 2]);
        }
        let mut lines: Vec<_> = legs
            .iter()
            .enumerate()
            .map(|(index, leg)| {
                let path = leg.path.iter().map(|&place| self.axes.on_page(place));
                let sharing = sharing.get(index).copied().unwrap_or(Sharing::Differs);
                (sharing, corners_of(path))
            })
            .collect();
        lines.sort_by_key(|(sharing, _)| *sharing == Sharing::Differs);
        for (_, line) in &lines {
            canvas.line(line.iter().copied(), 5.4 * size, PAPER);
            labels.avoid(line);
        }
        for (sharing, line) in lines {
            let colour = if sharing == Sharing::Differs {
                ROUTE
            } else {
                SHARED
            };
            if let Some((at, heading)) = arrow_place(&line, 34.0 * size) {
                arrowhead(canvas, at, heading * (8.0 * size), colour);
            }
            canvas.line(line, 3.0 * size, colour);
        }

        let mut legend = self.draw_sites(canvas, legs, labels);
        if !legs.is_empty() {
            legend.insert(0, (Symbol::Route(ROUTE), "route".into()));
        }
        legend
    }

    /// Numbers the axes in the scenario's own coordinates.
    pub fn draw_frame(&self, canvas: &mut Canvas) {
        let Some(projection) = self.backdrop.projection else {
            return self.axes.draw_frame(canvas, ["x", "y"]);
        };
        let Axes { frame, view } = self.axes;
        // Longitudes are those along the bottom edge, and latitudes those up the left one.
        let low = Position::from(projection.to_lonlat(view.low));
        let [east, _] = projection.to_lonlat(Position::new(view.high.x, view.low.y));
        let [_, north] = projection.to_lonlat(Position::new(view.low.x, view.high.y));
        let width = (east - low.x).rem_euclid(360.0);
        // Where meridians fan out, evenly spaced degrees would be wrong.
        let is_even = width < 15.0 && north > low.y;
        if is_even || projection.kind == ProjectionKind::Equirectangular {
            let high = Position::new(low.x + width, north);
            let view = Bounds { low, high };
            Axes { frame, view }.draw_frame(canvas, ["longitude (°E)", "latitude (°N)"]);
        } else {
            self.axes.draw_frame(canvas, ["x (km)", "y (km)"]);
        }
        self.draw_scale_bar(canvas);
    }

    fn draw_scale_bar(&self, canvas: &mut Canvas) {
        let Axes { frame, view } = self.axes;
        let (kilometres, _) = ticks::round_length((view.high.x - view.low.x) / 5.0);
        let length = kilometres / (view.high.x - view.low.x) * (frame.high.x - frame.low.x);
        let end = Position::new(frame.high.x, frame.low.y - 11.0);
        let bar = [(-length, -5.0), (-length, 0.0), (0.0, 0.0), (0.0, -5.0)];
        canvas.line(bar.map(|(x, y)| end + Position::new(x, y)), 1.2, INK);
        let beside = end + Position::new(-length - 6.0, -3.0);
        let text = format!("{} km", kilometres as f32);
        canvas.text(&text, beside, NOTE.aligned(Align::Right));
    }

    fn draw_sites(&self, canvas: &mut Canvas, legs: &[Leg], mut labels: Labels) -> Legend {
        let size = self.sign_size();
        let plain = Symbol::Ring(5.5 * size, INK);
        let start = legs.first().map(|leg| &leg.from);
        let end = legs
            .last()
            .map(|leg| &leg.to)
            .filter(|&end| Some(end) != start);
        let sites = self.backdrop.sites.iter().map(|site| {
            let (symbol, radius) = match Some(&site.name) {
                name if name == start => (Symbol::Start, 6.5),
                name if name == end => (Symbol::End, 6.5),
                _ => (plain, 4.5 * size),
            };
            (&site.name, self.axes.on_page(site.at), symbol, radius)
        });
        for (_, at, symbol, radius) in sites.clone() {
            symbol.draw(canvas, at);
            labels.keep_off(at, radius);
        }
        let mut style = if size < 0.7 { LABEL } else { LABEL.bold() };
        style.size *= size.sqrt();
        for (name, at, _, radius) in sites.filter(|_| self.room_per_site() >= CRAMPED) {
            labels.set(canvas, name, at, radius + 3.5, style);
        }

        let mut legend = vec![(plain, "site".into())];
        legend.extend(start.map(|_| (Symbol::Start, "start".into())));
        legend.extend(end.map(|_| (Symbol::End, "end".into())));
        legend
    }

    fn sign_size(&self) -> f64 {
        (self.room_per_site() / ROOMY).clamp(0.45, 1.0)
    }

    fn room_per_site(&self) -> f64 {
        let size = self.axes.frame.high - self.axes.frame.low;
        (size.x * size.y / self.backdrop.sites.len() as f64).sqrt()
    }
}

/// Where a line at least `shortest` long takes its arrowhead, and the unit vector along it there:
/// on the longest straight stretch of its middle part.
fn arrow_place(line: &[Position], shortest: f64) -> Option<(Position, Position)> {
    let segments = line.array_windows().filter(|[from, to]| from != to);
    let length: f64 = segments.clone().map(|[from, to]| from.distance(*to)).sum();
    // Off centre, so that a road travelled both ways keeps its two arrowheads apart.
    let (mut opens, mut closes) = (0.35 * length, 0.8 * length);
    let stretches = segments.map(|&[from, to]| {
        let span = from.distance(to);
        let heading = (to - from) * (1.0 / span);
        let (start, end) = (opens.max(0.0), closes.min(span));
        (opens, closes) = (opens - span, closes - span);
        (end - start, from + heading * start.midpoint(end), heading)
    });
    let (_, at, heading) = stretches.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (length >= shortest).then_some((at, heading))
}
