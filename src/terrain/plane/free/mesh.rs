//! Puts a path's corners where it bends, and takes them from where it does not.

use crate::geometry::{Position, Shape};
use crate::terrain::plane::route::segments;
use crate::terrain::plane::{Scene, Values};

/// No path gains corners beyond this many.
const MAX_CORNERS: usize = 600;
/// Each segment may lose this share of what the whole path may lose to its corners' placing.
const SEGMENT_SHARE: f64 = 0.06;

/// Judges a path's corners by what they are worth at one part of the front.
pub struct Mesh<'a> {
    scene: &'a Scene,
    sites: [Position; 2],
    /// Of the zones' polygons.
    corners: &'a [Position],
    /// Of distance, in exposure.
    price: f64,
    /// The price, but high enough that distance is minded at the safe end of the front too.
    worth: f64,
    /// The loss that the path may suffer, in exposure.
    pub tolerance: f64,
}

/// The part of a segment that something round may bend, as shares of its length.
struct Bendable {
    span: [f64; 2],
    /// The least radius among those things.
    radius: f64,
}

impl<'a> Mesh<'a> {
    /// `precision` is the loss allowed, as a share of `range`.
    pub fn new(
        scene: &'a Scene,
        corners: &'a [Position],
        range: Values,
        precision: f64,
        path: &[Position],
        price: f64,
    ) -> Self {
        let worth = price.max(0.3 * range.exposure / range.distance);
        // Where the front is steep, a small share of the distance is a large one of the exposure.
        let scale = range.priced(worth).min(10.0 * range.exposure);
        // A leg with next to no range would otherwise be given corners without end.
        let sites = [path[0], path[path.len() - 1]];
        let floor = 1e-6 * worth * sites[0].distance(sites[1]) * turns(path).iter().sum::<f64>();
        Self {
            scene,
            sites,
            corners,
            price,
            worth,
            tolerance: floor.max(precision * scale),
        }
    }

    /// Roughly what is lost while corners may be `width` from their best places.
    pub fn slack(&self, path: &[Position], width: f64) -> f64 {
        let turned: f64 = turns(path).iter().sum();
        let kinked = segments(path).map(|(from, to)| width / from.distance(to).max(width));
        (self.worth + 0.3) * width * (turned / 4.0 + kinked.sum::<f64>() / 12.0)
    }

    /// Drops each corner that gains too little. With `roomy`, keeps those that may yet be of use.
    pub fn thin(&self, path: &mut Vec<Position>, roomy: bool) {
        let allowed = SEGMENT_SHARE * self.tolerance * self.price / self.worth;
        let mut kept = vec![path[0]];
        let mut lost = 0.0;
        for (corner, next) in segments(&path[1..]) {
            let last = kept[kept.len() - 1];
            let field = self
                .scene
                .field
                .near(last, next, corner.distance_to_segment(last, next));
            let bent = [(last, corner), (corner, next)].map(|(a, b)| field.estimate(a, b));
            let change = field.estimate(last, next) - bent.into_iter().sum::<Values>();
            lost += change.priced(self.price).max(0.0);
            let is_wanted = || {
                self.bendable(last, next, 0.0)
                    .is_some_and(|b| self.is_stiff(&b, last, next))
            };
            let is_idle =
                lost <= allowed && !(roomy && is_wanted()) && !self.scene.no_go.blocks(last, next);
            if !is_idle {
                kept.push(corner);
                lost = 0.0;
            }
        }
        kept.extend(path.last());
        *path = kept;
    }

    /// Splits the segments that stand for too much of a curve, and gives a corner to any that
    /// rests on a corner of a zone. Moves of `width` are about to be tried.
    pub fn enrich(&self, path: &mut Vec<Position>, width: f64) {
        if path.len() >= MAX_CORNERS {
            return;
        }
        let turns = turns(path);
        let mut richer = vec![path[0]];
        for ((from, to), turns) in segments(path).zip(turns.windows(2)) {
            match self.resting_place(from, to, width) {
                Some(corner) => richer.extend([corner, to]),
                None => self.split(from, to, turns[0].midpoint(turns[1]), width, &mut richer),
            }
        }
        *path = richer;
    }

    fn resting_place(&self, from: Position, to: Position, width: f64) -> Option<Position> {
        let between = self
            .corners
            .iter()
            .filter(|c| c.share_along(from, to).fract() > 0.0);
        let gaps = between.map(|&corner| (corner.distance_to_segment(from, to), corner));
        let near = gaps.filter(|&(gap, corner)| gap < width && corner != to);
        let (_, corner) = near.min_by(|a, b| a.0.total_cmp(&b.0))?;
        self.scene.allows(&[from, corner, to]).then_some(corner)
    }

    /// A chord of length ℓ across a turn θ lies ℓθ/8 from its curve, and loses about ℓθ²/24.
    fn split(&self, from: Position, to: Position, turn: f64, width: f64, path: &mut Vec<Position>) {
        if let Some(bendable) = self.bendable(from, to, width) {
            let ([start, end], length) = (bendable.span, bendable.length(from, to));
            let loss = (self.worth + 0.3) * length * turn * turn / 24.0;
            let is_angular =
                loss > 2.0 * SEGMENT_SHARE * self.tolerance && length * turn > 4.0 * width;
            if (is_angular || self.is_stiff(&bendable, from, to)) && path.len() < MAX_CORNERS {
                let middle = from.part_way(to, start.midpoint(end));
                self.split(from, middle, 0.0, width, path);
                return self.split(middle, to, 0.0, width, path);
            }
        }
        path.push(to);
    }

    /// Whether a segment cannot give way where it is pushed: it is too long, or no end there moves.
    fn is_stiff(&self, bendable: &Bendable, from: Position, to: Position) -> bool {
        let moves = |end| !self.sites.contains(end) && !self.corners.contains(end);
        let [start, end] = bendable.span;
        bendable.length(from, to) > 0.7 * bendable.radius
            || !(start == 0.0 && moves(&from) || end == 1.0 && moves(&to))
    }

    fn bendable(&self, from: Position, to: Position, margin: f64) -> Option<Bendable> {
        let ranges = self
            .scene
            .field
            .radars()
            .map(|radar| (radar.at, radar.outer));
        let circles = self.scene.zones.iter().filter_map(|zone| match zone.shape {
            Shape::Circle { at, .. } => Some((at, zone.reach())),
            Shape::Polygon(_) => None,
        });
        let (length, along) = (from.distance(to), (to - from).unit());
        let inside = |(centre, radius): (Position, f64)| {
            let (nearest, miss) = (along.dot(centre - from), along.cross(centre - from));
            let reach = 1.02 * radius + margin.min(0.1 * radius);
            let half = (miss.abs() < reach).then(|| (reach * reach - miss * miss).sqrt())?;
            let span = [(nearest - half).max(0.0), (nearest + half).min(length)];
            (span[0] < span[1]).then(|| Bendable {
                span: span.map(|end| end / length),
                radius,
            })
        };
        ranges
            .chain(circles)
            .filter_map(inside)
            .reduce(|a, b| Bendable {
                span: [a.span[0].min(b.span[0]), a.span[1].max(b.span[1])],
                radius: a.radius.min(b.radius),
            })
    }
}

impl Bendable {
    fn length(&self, from: Position, to: Position) -> f64 {
        (self.span[1] - self.span[0]) * from.distance(to)
    }
}

/// About the angle by which `path` turns at each corner, and zero at its ends.
fn turns(path: &[Position]) -> Vec<f64> {
    let headings: Vec<_> = segments(path)
        .map(|(from, to)| (to - from).unit())
        .collect();
    let inner = segments(&headings).map(|(before, after)| before.distance(after));
    [0.0].into_iter().chain(inner).chain([0.0]).collect()
}
