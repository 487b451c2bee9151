//! The way to a file, the bundled scenarios and recent sessions, each with a preview.

use std::cell::OnceCell;
use std::error::Error;
use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use ratatui::layout::Rect;

use super::chooser::Chooser;
use super::demonstration::Demonstration;
use super::live::Live;
use super::replay::Replay;
use super::saved;
use super::screen::{Flow, Screen, Services, Targets};
use crate::input::bundled::Bundled;
use crate::input::{Scenario, Source, bundled};
use crate::model::counted;
use crate::preference::{Lapses, Preference};
use crate::session::{Options, Recent, Record, SaveTo, Session};
use crate::tui::draw::Page;
use crate::tui::keys::{Action, MOVES};
use crate::tui::panels::menu::{Item, Preview};
use crate::tui::panels::{menu, status};

pub struct Start {
    entries: Vec<(Entry, OnceCell<Coming>)>,
    cursor: usize,
    /// Whether a session has been opened from here since the list was made.
    stale: bool,
}

/// A preview, which another thread may still be reading.
type Coming = Arc<OnceLock<Preview>>;

#[derive(Clone)]
enum Entry {
    File,
    Scenario(&'static Bundled),
    Recording(&'static Bundled),
    Recent(Recent),
}

type Fallible<T> = Result<T, Box<dyn Error>>;

impl Start {
    pub const MOST_RECENT: usize = 8;

    pub fn new(recent: Vec<Recent>) -> Self {
        let scenarios = bundled::SCENARIOS.iter().map(Entry::Scenario);
        let recordings = bundled::SESSIONS.iter().map(Entry::Recording);
        let entries = [Entry::File]
            .into_iter()
            .chain(scenarios)
            .chain(recordings)
            .chain(recent.into_iter().map(Entry::Recent));
        Self {
            entries: entries.map(|entry| (entry, OnceCell::new())).collect(),
            // A newcomer has no file yet.
            cursor: 1,
            stale: false,
        }
    }

    fn open(&mut self, action: Action, services: &Services) -> Fallible<Flow> {
        let (entry, options) = (&self.entries[self.cursor].0, services.setup.options.clone());
        let start = |bundled: &Bundled, options| -> Fallible<Live> {
            let scenario = load(bundled)?;
            let settings = (services.setup.settings)(&scenario)?;
            Ok(Live::new(
                Session::start(scenario, settings, options)?,
                services,
            ))
        };
        self.stale = true;
        Ok(match (action, entry) {
            (Action::OpenFile, _) | (_, Entry::File) => Flow::open(Chooser::new(Path::new("."))),
            (Action::Demonstrate, Entry::Scenario(bundled)) => {
                let unsaved = Options {
                    save: SaveTo::Nowhere,
                    ..options
                };
                Flow::open(Demonstration::new(start(bundled, unsaved)?, DEMONSTRATOR))
            }
            (_, Entry::Scenario(bundled)) => Flow::open(start(bundled, options)?),
            (Action::Begin, Entry::Recent(recent)) => {
                saved::resume(&recent.name, recent.path.clone(), services)
            }
            (_, Entry::Recent(recent)) => {
                saved::replay(&recent.name, recent.path.clone(), services)
            }
            (_, Entry::Recording(bundled)) => Flow::open(Replay::new(recording(bundled)?)),
        })
    }
}

/// Weighs both objectives alike, and so ends near the frontier's knee.
const DEMONSTRATOR: Preference = Preference {
    shape: crate::preference::Shape::Euclidean,
    weight: 0.5,
    normalize: true,
    lapses: Lapses::NONE,
};

fn load(bundled: &Bundled) -> Fallible<Scenario> {
    Ok(Scenario::load(&Source::bundled(bundled.name)?)?)
}

fn recording(bundled: &Bundled) -> Fallible<Record> {
    Ok(Record::from_text(bundled.name, bundled.files[0].1)?)
}

impl Entry {
    fn item(&self) -> Item {
        let bundled_item = |group, bundled: &Bundled| Item {
            group,
            name: bundled.name.into(),
            remark: bundled.description.into(),
            tag: None,
        };
        match self {
            Self::File => Item {
                group: "Your own",
                name: "Open a file…".into(),
                remark: "A scenario, a table or a saved session".into(),
                tag: None,
            },
            Self::Scenario(bundled) => bundled_item("Scenarios", bundled),
            Self::Recording(bundled) => bundled_item("Recorded", bundled),
            Self::Recent(recent) => {
                let state = if recent.finished {
                    "finished"
                } else {
                    "unfinished"
                };
                let when = jiff::ZonedDateTime::try_from(recent.modified)
                    .map(|when| when.strftime("%-d %b %H:%M:%S").to_string())
                    .unwrap_or_default();
                let answers = counted(recent.answers, "answer");
                let name = match recent.path.file_name() {
                    Some(file) if recent.is_elsewhere => file.display().to_string(),
                    _ => recent.name.clone(),
                };
                Item {
                    group: "Recent sessions",
                    name,
                    remark: format!("{when}, {answers}, {state}"),
                    tag: Some(format!("{when}, {answers}")),
                }
            }
        }
    }

    /// What is bundled is small, and is read at once. A person's own session may be huge.
    fn begin_preview(&self) -> Coming {
        let coming = Coming::default();
        let (entry, place) = (self.clone(), Arc::clone(&coming));
        // Opening the entry gives the reason that it has no preview.
        let read = move || _ = place.set(entry.preview().unwrap_or_default());
        match self {
            Self::Recent(_) => _ = thread::spawn(read),
            Self::File | Self::Scenario(_) | Self::Recording(_) => read(),
        }
        coming
    }

    fn preview(&self) -> Fallible<Preview> {
        Ok(match self {
            Self::File => Preview::of_own_files(),
            Self::Scenario(bundled) => Preview::of_scenario(load(bundled)?),
            Self::Recording(bundled) => Preview::of_session(&recording(bundled)?),
            Self::Recent(recent) => Preview::of_session(&Record::open(&recent.path)?),
        })
    }
}

impl Screen for Start {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        let items: Vec<_> = self.entries.iter().map(|entry| entry.0.item()).collect();
        let (entry, preview) = &self.entries[self.cursor];
        let blank = Preview::default();
        let coming = preview.get_or_init(|| entry.begin_preview());
        let preview = coming.get().unwrap_or(&blank);
        let rows = menu::draw(page, area, &items, self.cursor, preview);
        let action = |index| {
            if index == self.cursor {
                Action::Begin
            } else {
                Action::Pick(index)
            }
        };
        rows.into_iter()
            .map(|(row, index)| (row, action(index)))
            .collect()
    }

    fn offers(&self) -> Vec<Action> {
        let other = match self.entries[self.cursor].0 {
            Entry::File => None,
            Entry::Scenario(_) => Some(Action::Demonstrate),
            Entry::Recording(_) | Entry::Recent(_) => Some(Action::Replay),
        };
        MOVES
            .into_iter()
            .chain([Action::Begin])
            .chain(other)
            .chain([Action::OpenFile])
            .collect()
    }

    fn act(&mut self, action: Action, services: &Services) -> Flow {
        match action {
            Action::Move(motion) => self.cursor = motion.from(self.cursor, self.entries.len()),
            Action::Pick(index) => self.cursor = index,
            _ => {
                return self
                    .open(action, services)
                    .unwrap_or_else(|error| Flow::Tell(error.to_string()));
            }
        }
        Flow::Stay
    }

    fn redraw_after(&self) -> Option<Duration> {
        let (entry, preview) = &self.entries[self.cursor];
        let coming = preview.get_or_init(|| entry.begin_preview());
        coming.get().is_none().then_some(status::SPIN / 4)
    }

    fn update(&mut self, _: std::time::Instant) -> Flow {
        if self.stale {
            let fresh = Self::new(crate::session::recent(Self::MOST_RECENT));
            *self = Self {
                cursor: self.cursor.min(fresh.entries.len() - 1),
                ..fresh
            };
        }
        Flow::Stay
    }
}
