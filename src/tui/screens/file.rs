//! Asking where to write a file, and before replacing one.

use std::path::Path;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::field::{Field, at_home};
use super::flight_fields::{Figure, FlightFields};
use super::screen::{Flow, Kind, Screen, Services, Targets};
use super::writing::{Attempt, Content};
use crate::export;
use crate::session::{Record, Session};
use crate::tui::draw::{Ink, Page, row, text};
use crate::tui::exit_report::ExitReport;
use crate::tui::keys::{Action, Motion};
use crate::tui::terminal::Input;

const FORMATS: [(&str, &str); 9] = [
    (
        "html",
        "a report with the pictures, the legs and every question",
    ),
    ("png", "a picture for a slide"),
    ("svg", "a picture that scales"),
    ("csv", "the legs, for a spreadsheet"),
    ("geojson", "the route, for a GIS"),
    ("gpx", "the route, for a GPS receiver"),
    ("kml", "the route and the zones, for Google Earth"),
    ("plan", "a mission with fences, for QGroundControl"),
    ("waypoints", "a mission, for Mission Planner"),
];
const CHECK_EVERY: Duration = Duration::from_millis(20);

pub struct FileForm {
    content: Content,
    field: Field,
    flight: FlightFields,
    /// What is being typed, where that is not the file's name.
    focus: Option<Figure>,
    stage: Stage,
}

enum Stage {
    /// With the reason that the last attempt failed.
    Typing(Option<String>),
    /// On another thread, since a picture or a slow disk takes a while.
    Writing(JoinHandle<Attempt>),
    Confirming,
}

impl FileForm {
    pub fn export(record: Arc<Record>) -> Self {
        let name = format!("{}.{}", file_stem(&record), FORMATS[0].0);
        Self::new(Content::Export(record), name)
    }

    pub fn save(session: Arc<Session>, record: &Record) -> Self {
        Self::new(
            Content::Session(session),
            format!("{}-session.toml", file_stem(record)),
        )
    }

    fn new(content: Content, name: String) -> Self {
        let planned_height = match &content {
            Content::Export(record) => record.source().flying_height(),
            Content::Session(_) => None,
        };
        Self {
            flight: FlightFields::new(planned_height),
            focus: None,
            content,
            field: Field::offering(name),
            stage: Stage::Typing(None),
        }
    }

    fn extension(&self) -> String {
        match self.content {
            Content::Export(_) => export::extension(Path::new(self.field.text())),
            Content::Session(_) => String::new(),
        }
    }

    fn format(&self) -> Option<usize> {
        let extension = self.extension();
        FORMATS.iter().position(|format| format.0 == extension)
    }

    fn figures(&self) -> &'static [Figure] {
        self.flight.figures(&self.extension())
    }

    /// The name's field is number 0, and the figures follow.
    fn focus_on(&mut self, field: usize) {
        self.focus = field
            .checked_sub(1)
            .and_then(|figure| self.figures().get(figure).copied());
    }

    fn write(&mut self, overwrite: bool) {
        let (content, path) = (self.content.clone(), at_home(self.field.text()));
        self.stage = match self.flight.request(&self.extension()) {
            Ok(request) => Stage::Writing(thread::spawn(move || {
                content.write(&path, overwrite, request)
            })),
            Err((figure, why)) => {
                self.focus = Some(figure);
                Stage::Typing(Some(why))
            }
        };
    }
}

/// The scenario's name as a short file name: "five-sites-three-radars".
fn file_stem(record: &Record) -> String {
    let name: String = record.name.to_lowercase().chars().take(40).collect();
    let words: Vec<_> = name
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        record.noun().into()
    } else {
        words.join("-")
    }
}

impl Screen for FileForm {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        let exporting = matches!(self.content, Content::Export(_));
        let listed = if exporting && matches!(self.stage, Stage::Typing(None)) {
            FORMATS.len()
        } else {
            0
        };
        let title = if exporting {
            "Export to"
        } else {
            "Save the session to"
        };
        let inside = page.dialog(area, title, 68, if exporting { 13 } else { 5 });
        let has_focus = |field| matches!(self.stage, Stage::Typing(_)) && self.focus == field;
        self.field.draw(page, row(inside, 0), has_focus(None));
        let mut targets = vec![(row(inside, 0), Action::Pick(0))];
        for (&figure, number) in self.figures().iter().zip(1..) {
            self.flight
                .draw(page, row(inside, number), figure, has_focus(Some(figure)));
            targets.push((row(inside, number), Action::Pick(number.into())));
        }
        let formats =
            FORMATS
                .iter()
                .take(listed)
                .enumerate()
                .map(|(index, (extension, purpose))| {
                    let (mark, ink) = if self.format() == Some(index) {
                        ('▸', Ink::Text)
                    } else {
                        (' ', Ink::Muted)
                    };
                    page.span(ink, format!("{mark} .{extension:9} {purpose}"))
                });
        let words = match &self.stage {
            Stage::Typing(None) if exporting => None,
            Stage::Typing(None) => {
                Some(page.span(Ink::Muted, "Every further answer goes to this file."))
            }
            Stage::Typing(Some(error)) => Some(page.span(Ink::Warning, error)),
            Stage::Writing(_) => Some(page.span(Ink::Muted, "Writing…")),
            Stage::Confirming => {
                Some(page.bold(Ink::Warning, "That file already exists. Replace it?"))
            }
        };
        let lines: Vec<_> = formats.chain(words).map(Into::into).collect();
        page.write_rows(
            Rect {
                y: inside.y + if exporting { 4 } else { 2 },
                ..inside
            }
            .intersection(inside),
            text::wrap_all(&lines, inside.width),
        );
        targets
    }

    fn offers(&self) -> Vec<Action> {
        match (&self.stage, &self.content) {
            (Stage::Typing(_), Content::Export(_)) => {
                let moves = [Motion::Back, Motion::Forward].map(Action::Move);
                let moves = if self.figures().is_empty() {
                    &[][..]
                } else {
                    &moves
                };
                [&[Action::Confirm, Action::NextFormat], moves].concat()
            }
            (Stage::Typing(_), Content::Session(_)) => vec![Action::Confirm],
            (Stage::Writing(_), _) => Vec::new(),
            (Stage::Confirming, _) => vec![Action::Overwrite, Action::Keep],
        }
    }

    fn act(&mut self, action: Action, _: &Services) -> Flow {
        match action {
            Action::Confirm if self.field.text().is_empty() => {}
            Action::Confirm => self.write(false),
            Action::Overwrite => self.write(true),
            Action::Pick(field) => self.focus_on(field),
            Action::Move(motion) => {
                let figures = self.figures();
                let at = figures
                    .iter()
                    .position(|&figure| Some(figure) == self.focus);
                self.focus_on(motion.from(at.map_or(0, |at| at + 1), figures.len() + 1));
            }
            Action::NextFormat => {
                self.focus = None;
                let next = self
                    .format()
                    .map_or(0, |format| (format + 1) % FORMATS.len());
                let path = Path::new(self.field.text()).with_extension(FORMATS[next].0);
                (self.field, self.stage) = (
                    Field::offering(path.display().to_string()),
                    Stage::Typing(None),
                );
            }
            Action::Keep => self.stage = Stage::Typing(None),
            _ => {}
        }
        Flow::Stay
    }

    fn kind(&self) -> Kind {
        Kind::Form
    }

    fn edit(&mut self, input: &Input) -> bool {
        let field = match self.focus {
            Some(figure) => self.flight.field(figure),
            None => &mut self.field,
        };
        matches!(self.stage, Stage::Typing(_)) && field.edit(input)
    }

    fn update(&mut self, _: Instant) -> Flow {
        self.stage = match std::mem::replace(&mut self.stage, Stage::Typing(None)) {
            Stage::Writing(work) if work.is_finished() => match work.join() {
                Ok(Attempt::Written(message)) => return Flow::Close(Some(message)),
                Ok(Attempt::Exists) => Stage::Confirming,
                Ok(Attempt::Failed(error)) => Stage::Typing(Some(error)),
                Err(_) => Stage::Typing(Some("Writing failed through a fault in Paretour.".into())),
            },
            stage => stage,
        };
        Flow::Stay
    }

    fn redraw_after(&self) -> Option<Duration> {
        matches!(self.stage, Stage::Writing(_)).then_some(CHECK_EVERY)
    }

    /// Quitting does not cut a file short.
    fn close(self: Box<Self>, exit_report: &mut ExitReport) {
        if let Stage::Writing(work) = self.stage
            && let Ok(Attempt::Failed(error)) = work.join()
        {
            exit_report.fail(1, error);
        }
    }
}
