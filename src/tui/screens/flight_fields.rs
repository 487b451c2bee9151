//! The flying height and the limit on waypoints, for the formats of an export that take them.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::field::Field;
use crate::mission::Request;
use crate::tui::draw::{Ink, Page};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    Height,
    Waypoints,
}

pub struct FlightFields {
    /// The scenario's own, which cannot be changed here.
    planned_height: Option<f64>,
    height: Field,
    waypoints: Field,
}

impl FlightFields {
    pub fn new(planned_height: Option<f64>) -> Self {
        Self {
            planned_height,
            height: Field::offering(String::new()),
            waypoints: Field::offering(Request::default().most_items.to_string()),
        }
    }

    /// What can be typed for the format with this extension.
    pub fn figures(&self, extension: &str) -> &'static [Figure] {
        match (extension, self.planned_height) {
            ("plan" | "waypoints", None) => &[Figure::Height, Figure::Waypoints],
            ("plan" | "waypoints" | "gpx", _) => &[Figure::Waypoints],
            ("kml", None) => &[Figure::Height],
            _ => &[],
        }
    }

    pub fn field(&mut self, figure: Figure) -> &mut Field {
        match figure {
            Figure::Height => &mut self.height,
            Figure::Waypoints => &mut self.waypoints,
        }
    }

    /// Fails with the figure that must be typed, or typed again, and why.
    pub fn request(&self, extension: &str) -> Result<Request, (Figure, String)> {
        let mut request = Request::default();
        for &figure in self.figures(extension) {
            let fault = |why| (figure, format!("{}: {why}.", figure.label()));
            match (figure, self.height.text()) {
                (Figure::Height, "") if extension == "kml" => {}
                (Figure::Height, "") => return Err(fault("the scenario has none, so type one")),
                (Figure::Height, typed) => {
                    let number = typed.trim_end_matches(['m', ' ']);
                    request.height = Some(Request::read_height(number).map_err(fault)?);
                }
                (Figure::Waypoints, _) => {
                    let typed = self.waypoints.text();
                    request.most_items = Request::read_most_items(typed).map_err(fault)?;
                }
            }
        }
        Ok(request)
    }

    pub fn draw(&self, page: &mut Page, row: Rect, figure: Figure, is_focused: bool) {
        let (field, hint) = match figure {
            Figure::Height => (&self.height, "metres above the ground"),
            Figure::Waypoints => (&self.waypoints, "at most"),
        };
        let columns = Layout::horizontal([Length(13), Length(9), Fill(1)]).spacing(1);
        let [label, typing, after] = columns.areas(row);
        page.write(label, Line::from(figure.label()).right_aligned());
        field.draw(page, typing, is_focused);
        page.write(after, page.span(Ink::Muted, hint));
    }
}

impl Figure {
    fn label(self) -> &'static str {
        match self {
            Self::Height => "Flying height",
            Self::Waypoints => "Waypoints",
        }
    }
}
