//! The map of a job on roads: the streets round its sites, at drawing resolution.

use geo::{Coord, LineString, Simplify};

use crate::geometry::{Bounds, Frame, Position};
use crate::input::osm;
use crate::model::{Backdrop, Hazards, InputError, Site, picture, sketch};
use crate::objective::Control;
use crate::terrain::roads::Streets;
use crate::terrain::{Grid, PointRisk};

/// Lesser roads are left off the map if they would take it past this many lines.
const MOST_LINES: usize = 12_000;
/// The cells along the longer side of the shading.
const SHADED_CELLS: f64 = 160.0;

pub fn backdrop(
    streets: &Streets,
    sites: Vec<Site>,
    hazards: Hazards,
    risk: Option<&PointRisk>,
    frame: Frame,
    control: &Control,
) -> Result<Backdrop, InputError> {
    let of_sites = Bounds::of(sites.iter().map(|site| site.at));
    let size = of_sites.diagonal().max(0.5);
    // A route may stray beyond the sites, and a picture's frame has a shape of its own.
    let (shown, drawn) = (of_sites.widened(0.05 * size), of_sites.widened(0.4 * size));
    let shade = |risk: &PointRisk| {
        let extent = drawn.high - drawn.low;
        let step = extent.x.max(extent.y) / SHADED_CELLS;
        let counts = [extent.x, extent.y].map(|side| (side / step).round() as usize);
        let step = Position::new(step, step);
        let grid = Grid::regular(drawn.low + step * 0.5, step, counts);
        let risks = risk.over(&grid, control).map_err(InputError::stopped)?;
        Ok(picture::risks(&grid, &risks, grid.area()))
    };
    Ok(Backdrop {
        roads: sketch::roads(lines(streets, drawn).into_iter(), drawn),
        shading: risk.map(shade).transpose()?,
        credit: Some(osm::CREDIT.into()),
        ..sketch::backdrop(shown, sites, hazards, frame)
    })
}

/// The roads that meet `area`, straightened, from the main ones down as far as there is room.
fn lines(streets: &Streets, area: Bounds) -> Vec<[Position; 2]> {
    let tolerance = area.diagonal() / 3000.0;
    let mut lines = Vec::new();
    let lowest = streets.segments.iter().map(|segment| segment.rank).max();
    for rank in 0..=lowest.unwrap_or_default() {
        let numbers = (0..streets.segments.len()).filter(|&at| streets.segments[at].rank == rank);
        let seen = numbers.map(|segment| streets.line(segment));
        let seen: Vec<_> = seen.filter(|&line| Bounds::of(line).meets(area)).collect();
        let runs = seen.chunk_by(|[_, end], [start, _]| end == start);
        // Simplifying can take time by the square of a run's length.
        let runs = runs.flat_map(|run| run.chunks(200));
        let of_rank: Vec<_> = runs.flat_map(|run| straightened(run, tolerance)).collect();
        if !lines.is_empty() && lines.len() + of_rank.len() > MOST_LINES {
            break;
        }
        lines.extend(of_rank);
    }
    lines
}

fn straightened(run: &[[Position; 2]], tolerance: f64) -> Vec<[Position; 2]> {
    let corners = [run[0][0]]
        .into_iter()
        .chain(run.iter().map(|&[_, end]| end));
    let line: LineString = corners.map(<[f64; 2]>::from).collect();
    let place = |Coord { x, y }| Position::new(x, y);
    let simple = line.simplify(tolerance);
    simple
        .lines()
        .map(|line| [line.start, line.end].map(place))
        .collect()
}
