//! What a record from a file must satisfy before anything is drawn or computed from it.

use super::record::{Record, Step};
use crate::geometry::{Position, Shape, Zone};
use crate::model::{Backdrop, Choice, Detail, Rulebook};
use crate::objective::{Cost, MAX_TOTAL, Point};
use crate::preference::{Promise, Turn};

/// Beyond any map, and small enough that products of lengths stay finite.
const FARTHEST: f64 = 1e100;

impl Record {
    pub(super) fn validate(&self) -> Result<(), String> {
        self.settings.validate()?;
        require(!self.steps.is_empty(), "it has no step")?;
        require(
            self.sampled
                .is_none_or(|share| (0.0..=1.0).contains(&share)),
            "its resolution is out of range",
        )?;
        for (index, step) in self.steps.iter().enumerate() {
            self.validate_step(step)
                .map_err(|fault| format!("in step {}, {fault}", index + 1))?;
        }
        require(
            self.rulebook.as_deref().is_none_or(is_sound),
            "its rules are out of range",
        )?;
        for tour in self.tours.values() {
            let values = <[Cost; 2]>::from(tour.values);
            let meets = |rules: &Rulebook| rules.check(tour.legs(), &self.measures[0]);
            validate_tour(tour)
                .and_then(|()| self.rulebook.as_deref().map_or(Ok(()), meets))
                .map_err(|fault| format!("in the tour with values {values:?}, {fault}"))?;
        }
        require(
            self.backdrop.as_deref().is_none_or(is_drawable),
            "its map cannot be drawn",
        )
    }

    fn validate_step(&self, step: &Step) -> Result<(), String> {
        step.settings.validate()?;
        let next_step = &step.next_step;
        let [left, right] = next_step.ends;
        let corners = next_step.admissible.iter().flatten();
        require(
            corners.chain(&next_step.ends).all(in_range),
            "a value is out of range",
        )?;
        require(
            left.z1 <= right.z1 && left.z2 >= right.z2,
            "the ends of the frontier are out of order",
        )?;
        require(
            next_step.admissible.iter().all(|area| !area.is_empty()),
            "an area has no corner",
        )?;
        let listed = next_step
            .named()
            .iter()
            .all(|point| self.tours.contains_key(point));
        require(
            listed,
            "a pair of values belongs to none of the file's tours",
        )?;
        match &next_step.turn {
            Turn::Ask(question) => {
                let (a, b) = (question.a, question.b);
                require(
                    a.z1 < b.z1 && a.z2 > b.z2,
                    "A and B do not trade one objective for the other",
                )?;
                require(
                    [a, b].contains(&question.kept_if_equal()),
                    "the best so far is neither A nor B",
                )
            }
            Turn::End(conclusion) => {
                let best = conclusion.best;
                let trades = |check: &Point| !check.covers(best) && !best.covers(*check);
                require(
                    conclusion.checks.iter().all(trades),
                    "a closing check offers no trade",
                )?;
                let is_listed = |end| self.tours.contains_key(&end);
                if let Promise::Alike { from, to, .. } = conclusion.promise {
                    require(
                        is_listed(from) && is_listed(to) && (from..=to).contains(&best),
                        "the result is not among the tours that are alike",
                    )?;
                }
                let gap = conclusion.promise.gap().unwrap_or_default();
                require(
                    Point::ZERO.covers(gap) && gap.covers(Point::MAX + Point::MAX),
                    "the tolerance is out of range",
                )
            }
        }
    }
}

fn validate_tour(tour: &Choice) -> Result<(), String> {
    require(in_range(&tour.values), "a value is out of range")?;
    match &tour.detail {
        Detail::Program(variables) => require(
            variables.iter().all(|variable| variable.value.is_finite()),
            "a variable is not a number",
        ),
        Detail::Tour(legs) => {
            let sum = legs.iter().try_fold(Point::ZERO, |sum, leg| {
                in_range(&leg.values)
                    .then(|| sum + leg.values)
                    .filter(in_range)
            });
            require(
                !legs.is_empty() && sum == Some(tour.values),
                "the legs do not add up to those values",
            )?;
            require(
                legs.iter().flat_map(|leg| &leg.path).all(is_on_a_map),
                "a path cannot be drawn",
            )
        }
    }
}

fn is_sound(rulebook: &Rulebook) -> bool {
    let (rules, layout) = (&rulebook.rules, rulebook.layout);
    let pairs = rules.before.iter().chain(&rules.closed).chain(&rules.fixed);
    let of_visits = (rules.visits.iter())
        .flat_map(|it| [Some(it.service), it.opens, it.closes, Some(it.demand)]);
    let of_the_job = [
        rules.range,
        rules.endurance,
        rules.capacity,
        Some(rules.depart),
    ];
    let scales = (rulebook.clock.iter()).flat_map(|clock| [Some(clock.ticks), clock.milliseconds]);
    [rulebook.sites.len(), rules.visits.len()] == [layout.sites; 2]
        && pairs
            .flatten()
            .chain(&[layout.start, layout.end])
            .all(|&site| site < layout.sites)
        && of_visits
            .chain(of_the_job)
            .flatten()
            .all(|it| (0..=MAX_TOTAL).contains(&it))
        && scales
            .flatten()
            .chain([rules.pace])
            .all(|it| (1..=MAX_TOTAL).contains(&it))
        && (0..=18).contains(&rulebook.load_decimals)
}

fn is_drawable(map: &Backdrop) -> bool {
    let is_length = |length: f64| (0.0..FARTHEST).contains(&length);
    let is_extent = |[min, max]: &[Position; 2]| {
        is_on_a_map(min) && is_length(max.x - min.x) && is_length(max.y - min.y)
    };
    let is_ring = |ring: &[Position]| ring.len() >= 3 && ring.iter().all(is_on_a_map);
    let is_shape = |shape: &Shape| match shape {
        Shape::Polygon(polygon) => polygon.rings().all(is_ring),
        Shape::Circle { at, radius } => is_on_a_map(at) && is_length(*radius),
    };
    let is_zone = |zone: &Zone| is_shape(&zone.shape) && is_length(zone.margin);
    let hills = map.landscape.hills.iter();
    let of_hills = hills.flat_map(|hills| {
        [&hills.heights, &hills.light]
            .into_iter()
            .chain(&hills.seen)
    });
    let mut pictures = of_hills.chain(&map.shading);
    is_extent(&map.extent)
        && map.sites.iter().all(|site| is_on_a_map(&site.at))
        && map.radars.iter().all(|radar| {
            is_on_a_map(&radar.at) && is_length(radar.inner) && is_length(radar.outer - radar.inner)
        })
        && map.no_go.iter().all(is_zone)
        && map.roads.iter().flatten().all(is_on_a_map)
        && pictures.all(|shading| is_extent(&shading.extent) && is_raster(&shading.rows))
        && map.projection.is_none_or(|projection| {
            projection.centre[0].abs() <= 360.0 && projection.centre[1].abs() <= 90.0
        })
}

fn is_raster(rows: &[String]) -> bool {
    let width = rows.first().map_or(0, String::len);
    let is_cell = |cell: u8| cell.is_ascii_digit() || cell == b'#';
    width > 0
        && rows
            .iter()
            .all(|row| row.len() == width && row.bytes().all(is_cell))
}

fn is_on_a_map(place: &Position) -> bool {
    place.x.abs() < FARTHEST && place.y.abs() < FARTHEST
}

fn in_range(point: &Point) -> bool {
    [point.z1, point.z2]
        .iter()
        .all(|cost| (-MAX_TOTAL..=MAX_TOTAL).contains(cost))
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault.into()) }
}
