//! "Open a file": walks the folders, and opens a scenario, a table or a session.

mod listing;
mod reading;

use std::path::{Path, PathBuf, is_separator};
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::field::{Field, at_home};
use super::live::Live;
use super::loading::Loading;
use super::saved;
use super::screen::{Flow, Kind, Screen, Services, Targets};
use crate::input::FileKind;
use crate::session::{Options, Session};
use crate::tui::draw::Page;
use crate::tui::keys::{Action, MOVES};
use crate::tui::panels::files::{self, Look, Row};
use crate::tui::panels::status;
use crate::tui::terminal::Input;
use listing::{ABOVE, Entry, Listing};
use reading::{Coming, Found};

pub struct Chooser {
    /// Where a typed path starts from.
    base: PathBuf,
    field: Field,
    /// Of the folder that the typed path leads to.
    listing: Listing,
    shown: Vec<Entry>,
    cursor: usize,
    /// The file of the first objective, while that of the second is being chosen.
    first_of_two: Option<PathBuf>,
    coming: Option<Coming>,
}

impl Chooser {
    pub fn new(folder: &Path) -> Self {
        let mut chooser = Self {
            base: PathBuf::new(),
            field: Field::offering(String::new()),
            listing: Listing::default(),
            shown: Vec::new(),
            cursor: 0,
            first_of_two: None,
            coming: None,
        };
        chooser.enter(folder);
        chooser
    }

    /// Going up leaves the cursor on the folder that was left.
    fn enter(&mut self, folder: &Path) {
        let left = std::mem::replace(&mut self.listing, Listing::of(folder)).folder;
        self.base = self.listing.folder.clone();
        self.field = Field::offering(String::new());
        self.narrow();
        let is_left = |entry: &Entry| entry.path == left && entry.name != ABOVE;
        self.point_at(self.shown.iter().position(is_left).unwrap_or(self.cursor));
    }

    /// Lists what the typed text may mean.
    fn narrow(&mut self) {
        let typed = self.field.text();
        let (way, name) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
        let folder = self.base.join(at_home(way));
        if folder.canonicalize().ok().as_ref() != Some(&self.listing.folder) {
            self.listing = Listing::of(&folder);
        }
        self.shown = self.listing.matching(name);
        let is_past_above = name.is_empty() && self.shown.len() > 1 && self.shown[0].name == ABOVE;
        self.point_at(is_past_above.into());
    }

    fn point_at(&mut self, cursor: usize) {
        self.cursor = cursor;
        let files = self.files();
        if self.coming.as_ref().map(|coming| &coming.files) != files.as_ref() {
            self.coming = files.map(Coming::of);
        }
    }

    /// What Enter would read.
    fn files(&self) -> Option<Vec<PathBuf>> {
        let entry = self.shown.get(self.cursor).filter(|it| it.kind.is_some())?;
        let first = self
            .first_of_two
            .iter()
            .filter(|&first| *first != entry.path);
        Some(first.chain([&entry.path]).cloned().collect())
    }

    fn look(&self) -> Option<&Look> {
        self.coming.as_ref()?.get()
    }

    fn open(&mut self, entry: &Entry, services: &Services) -> Flow {
        let Some(files) = self.files() else {
            self.enter(&entry.path);
            return Flow::Stay;
        };
        if files.len() == 1 && entry.kind == Some(FileKind::Tsplib) {
            return self.act(Action::Pair, services);
        }
        let (name, path) = (entry.name.clone(), entry.path.clone());
        let read = move |options: Options| Ok(reading::read(&files, &options.reading));
        Loading::open(
            &entry.name,
            services,
            read,
            move |found, services| match found {
                Found::Session(_) => saved::resume(&name, path, services),
                Found::Scenario(scenario) => {
                    let options = services.setup.options.clone();
                    let session = (services.setup.settings)(&scenario).and_then(|settings| {
                        Session::start(*scenario, settings, options).map_err(|why| why.to_string())
                    });
                    session.map_or_else(Flow::Tell, |session| {
                        Flow::open(Live::new(session, services))
                    })
                }
                Found::Fault(why) => Flow::Tell(why),
            },
        )
    }
}

impl Screen for Chooser {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        let row = |entry: &'_ Entry| Row {
            name: entry.name.clone(),
            kind: entry.kind,
            modified: entry.modified,
            is_marked: self.first_of_two.as_ref() == Some(&entry.path),
        };
        let view = files::View {
            folder: &self.listing.folder,
            rows: self.shown.iter().map(row).collect(),
            cursor: self.cursor,
            look: self.look(),
            fault: self.listing.fault.as_deref(),
            first_of_two: self.first_of_two.as_deref(),
        };
        let (field, rows) = view.draw(page, area);
        self.field.draw(page, field, true);
        let action = |index| {
            if index == self.cursor {
                Action::OpenEntry
            } else {
                Action::Pick(index)
            }
        };
        rows.into_iter()
            .map(|(row, index)| (row, action(index)))
            .collect()
    }

    fn offers(&self) -> Vec<Action> {
        let entry = self.shown.get(self.cursor);
        let by_tab = match (self.look(), entry.and_then(|entry| entry.kind)) {
            _ if self.first_of_two.is_some() => Some(Action::Unpair),
            (Some(Look::Session(_)), _) => Some(Action::ReplayEntry),
            (_, Some(FileKind::Table | FileKind::Tsplib)) => Some(Action::Pair),
            _ => None,
        };
        let open = entry.map(|_| Action::OpenEntry);
        let up = self.field.text().is_empty().then_some(Action::FolderAbove);
        MOVES
            .into_iter()
            .chain(open)
            .chain(up)
            .chain(by_tab)
            .collect()
    }

    fn act(&mut self, action: Action, services: &Services) -> Flow {
        match (action, self.shown.get(self.cursor).cloned()) {
            (Action::Move(motion), _) => self.point_at(motion.from(self.cursor, self.shown.len())),
            (Action::Pick(index), _) => self.point_at(index),
            (Action::FolderAbove, _) => self.enter(&self.base.join(ABOVE)),
            (Action::OpenEntry, Some(entry)) => return self.open(&entry, services),
            (Action::ReplayEntry, Some(Entry { name, path, .. })) => {
                return saved::replay(&name, path, services);
            }
            (Action::Pair, Some(entry)) => {
                self.first_of_two = Some(entry.path);
                self.enter(&self.listing.folder.clone());
            }
            (Action::Unpair, _) => {
                self.first_of_two = None;
                self.point_at(self.cursor);
            }
            _ => {}
        }
        Flow::Stay
    }

    fn kind(&self) -> Kind {
        Kind::FullForm
    }

    fn edit(&mut self, input: &Input) -> bool {
        // With nothing typed, these keys belong to the list.
        let before = self.field.text().to_owned();
        let key = input.plain_key();
        let is_for_list = matches!(key, Some(KeyCode::Backspace | KeyCode::Home | KeyCode::End));
        if before.is_empty() && is_for_list || !self.field.edit(input) {
            return false;
        }
        if self.field.text() != before {
            self.narrow();
        }
        true
    }

    fn redraw_after(&self) -> Option<Duration> {
        (self.coming.is_some() && self.look().is_none()).then_some(status::SPIN / 4)
    }
}
