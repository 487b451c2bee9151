//! The areas of the frontier: what is still admissible, and what the last answer ruled out.

use super::scale::Scale;
use crate::objective::Point;
use crate::preference::Area;
use crate::session::View;
use crate::tui::draw::geometry::{self, Dot, Mask};
use crate::tui::draw::{Canvas, Ink, Layer, Pen, Wash};

/// What was admissible beyond the tour that the answer before `view` dropped. Areas also shrink
/// where a search finds them empty, but that is no doing of the person's.
pub fn ruled_out(view: View<'_>) -> Vec<Area> {
    let Some(comparison) = view.previous().and_then(View::comparison) else {
        return Vec::new();
    };
    let dropped = comparison.dropped;
    let beyond = |corner: &Point| {
        if dropped < comparison.kept {
            Point::new(corner.z1.min(dropped.z1), corner.z2.max(dropped.z2))
        } else {
            Point::new(corner.z1.max(dropped.z1), corner.z2.min(dropped.z2))
        }
    };
    let before = view
        .admissible_before()
        .iter()
        .filter(|_| comparison.strict || view.settings().ties_are_wins());
    let reaching = before.filter(|area| {
        area.iter()
            .any(|corner| beyond(corner) == *corner && *corner != dropped)
    });
    reaching
        .map(|area| area.iter().map(beyond).collect())
        .collect()
}

pub fn draw(canvas: &mut Canvas<'_>, scale: &Scale, admissible: &[Area], ruled_out: &[Area]) {
    let kinds = [
        (
            ruled_out,
            Wash::RuledOut,
            Pen::solid(Ink::Hazard, Layer::Ground).dotted(2),
        ),
        (
            admissible,
            Wash::Admissible,
            Pen::solid(Ink::Best, Layer::Outline),
        ),
    ];
    for (areas, wash, pen) in kinds {
        let corners = |area: &Area| area.iter().map(|&corner| scale.dot(corner)).collect();
        let polygons: Vec<Vec<Dot>> = areas.iter().map(corners).collect();
        let mask = Mask::of(&polygons, canvas.size());
        canvas.shade(wash, |at| mask.strength(at));
        // An area as thin as a line has only its outline to show.
        for side in polygons.iter().flat_map(|polygon| geometry::sides(polygon)) {
            canvas.path(side, pen);
        }
    }
}
