//! Asking where to write a file, and before replacing one.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::field::Field;
use super::screen::{Flow, Kind, Screen, Services, Targets};
use crate::export::{self, ExportError};
use crate::session::{FileError, Record, Session, remember};
use crate::tui::draw::{Ink, Page, row, text};
use crate::tui::exit_report::ExitReport;
use crate::tui::keys::Action;
use crate::tui::terminal::Input;

const FORMATS: [(&str, &str); 6] = [
    (
        "html",
        "a report with the pictures, the legs and every question",
    ),
    ("png", "a picture for a slide"),
    ("svg", "a picture that scales"),
    ("csv", "the legs, for a spreadsheet"),
    ("geojson", "the route, for a GIS"),
    ("gpx", "the route, for a GPS receiver"),
];
const CHECK_EVERY: Duration = Duration::from_millis(20);

pub struct FileForm {
    content: Content,
    field: Field,
    stage: Stage,
}

#[derive(Clone)]
enum Content {
    Export(Arc<Record>),
    Session(Arc<Session>),
}

enum Stage {
    /// With the reason that the last attempt failed.
    Typing(Option<String>),
    /// On another thread, since a picture or a slow disk takes a while.
    Writing(JoinHandle<Attempt>),
    Confirming,
}

enum Attempt {
    Written(String),
    Exists,
    Failed(String),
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
        Self {
            content,
            field: Field::offering(name),
            stage: Stage::Typing(None),
        }
    }

    /// What was typed, with `~` read as a shell reads it.
    fn path(&self) -> PathBuf {
        let typed = Path::new(self.field.text());
        let at_home = typed.strip_prefix("~").ok().zip(std::env::home_dir());
        at_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
    }

    fn format(&self) -> Option<usize> {
        let extension = export::extension(&self.path());
        FORMATS.iter().position(|format| format.0 == extension)
    }

    fn write(&mut self, overwrite: bool) {
        let (content, path) = (self.content.clone(), self.path());
        self.stage = Stage::Writing(thread::spawn(move || content.write(&path, overwrite)));
    }
}

impl Content {
    fn write(&self, path: &Path, overwrite: bool) -> Attempt {
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.into());
        match self {
            Self::Export(record) => match export::write(record, path, overwrite) {
                Ok(warnings) => Attempt::Written(format!(
                    "Wrote {}\n{}",
                    whole.display(),
                    warnings.join("\n")
                )),
                Err(ExportError::Exists(_)) => Attempt::Exists,
                Err(error) => Attempt::Failed(error.to_string()),
            },
            Self::Session(session) => match session.save_as(path, overwrite) {
                Ok(()) => {
                    remember(path);
                    Attempt::Written(format!("The session is now kept in {}", whole.display()))
                }
                Err(FileError::Exists(_)) => Attempt::Exists,
                Err(error) => Attempt::Failed(error.to_string()),
            },
        }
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
        let inside = page.dialog(area, title, 68, if exporting { 8 } else { 5 });
        self.field
            .draw(page, row(inside, 0), matches!(self.stage, Stage::Typing(_)));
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
                    page.span(ink, format!("{mark} .{extension:8} {purpose}"))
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
                y: inside.y + 2,
                ..inside
            }
            .intersection(inside),
            text::wrap_all(&lines, inside.width),
        );
        Targets::new()
    }

    fn offers(&self) -> Vec<Action> {
        match (&self.stage, &self.content) {
            (Stage::Typing(_), Content::Export(_)) => vec![Action::Confirm, Action::NextFormat],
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
            Action::NextFormat => {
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
        matches!(self.stage, Stage::Typing(_)) && self.field.edit(input)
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
