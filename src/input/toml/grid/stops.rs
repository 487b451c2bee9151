//! The grid points that stand for the sites.

use super::field::Field;
use crate::geometry::{Bounds, NoGo, Position, Zone, short};
use crate::model::{Hazards, InputError, ListedSite, Sites, quoted};
use crate::terrain::{Node, Surface};

pub struct Stops<'a> {
    pub field: &'a Field,
    pub surface: &'a Surface,
    pub no_go: &'a NoGo,
    pub zones: &'a [Zone],
    /// Whether a move within a site's own cell is too usual to need a note of its own.
    pub expects_moves: bool,
}

impl Stops<'_> {
    pub fn of(&self, sites: &Sites, notes: &mut Vec<String>) -> Result<Vec<Node>, InputError> {
        let Field { grid, frame, .. } = self.field;
        let (mut stops, mut furthest_in_cell) = (Vec::new(), 0f64);
        for (site, at) in sites.listed.iter().zip(sites.positions_in(*frame)?) {
            let stop = self.stop(site, at)?;
            let moved = grid.position(stop);
            if self.expects_moves && stop == grid.nearest(at) {
                furthest_in_cell = furthest_in_cell.max(at.distance(moved));
            } else if at.distance(moved) > self.noise() {
                notes.push(site.place.note(format!(
                    "site {} was moved by {} to the nearest open grid point, {}",
                    quoted(&site.name),
                    short(at.distance(moved)),
                    frame.show(moved)
                )));
            }
            stops.push(stop);
        }
        if furthest_in_cell >= 1e-3 {
            notes.push(format!(
                "sites were moved to the centres of their cells, by up to {:.0} m",
                1e3 * furthest_in_cell
            ));
        }
        notes.extend(shared_stop(sites, &stops));
        Ok(stops)
    }

    fn noise(&self) -> f64 {
        1e-6 * self.field.grid.longest_move()
    }

    fn stop(&self, site: &ListedSite, at: Position) -> Result<Node, InputError> {
        let Field {
            grid, frame, area, ..
        } = self.field;
        // A raster in another system may lie askew in its area.
        let is_on_grid = grid.is_regular() || grid.holds(grid.index(at));
        if !is_on_grid || !area.widened(self.noise()).meets(Bounds::of([at])) {
            let corners = [
                [-0.5; 2],
                [grid.columns, grid.rows].map(|count| count as f64 - 0.5),
            ];
            let [low, high] = if grid.is_regular() {
                [area.low, area.high]
            } else {
                corners.map(|corner| grid.place(corner))
            };
            let [at, low, high] = [at, low, high].map(|place| frame.show(place));
            return Err(site.error(format!(
                "at {at} is off the terrain, which runs from {low} to {high}; move the site or enlarge the terrain"
            )));
        }
        if self.no_go.contains(at) {
            return Err(site.error(Hazards::inside_a_zone(self.zones, at)));
        }
        let usable =
            |node| self.surface.is_open(node) && !self.no_go.blocks(at, grid.position(node));
        (grid.nearest_of(at, usable))
            .ok_or_else(|| site.error("is walled in: no open grid point can be reached from it"))
    }
}

fn shared_stop(sites: &Sites, stops: &[Node]) -> Option<String> {
    sites.listed.iter().enumerate().find_map(|(later, site)| {
        let earlier = stops[..later]
            .iter()
            .position(|&stop| stop == stops[later])?;
        let [a, b] = [earlier, later].map(|site| quoted(sites.name(site)));
        Some(
            site.place
                .note(format!("sites {a} and {b} share a grid point")),
        )
    })
}
