//! What every screen can do, and where an action on one can lead.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use crate::preference::Answer;
use crate::tui::draw::Page;
use crate::tui::exit_report::ExitReport;
use crate::tui::keys::Action;
use crate::tui::panels::map::MapSight;
use crate::tui::setup::Setup;
use crate::tui::terminal::Input;

/// Places to click, and what a click there asks for.
pub type Targets = Vec<(Rect, Action)>;

/// What a screen needs to start a session.
pub struct Services {
    pub setup: Setup,
    /// Makes the event loop draw, from any thread.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// Where an action leads.
pub enum Flow {
    Stay,
    /// Stays, with a message that lasts until the next key.
    Tell(String),
    Open(Box<dyn Screen>),
    /// Closes this screen, and goes on as the one beneath would have.
    Replace(Box<dyn FnOnce(&Services) -> Self>),
    /// Closes this screen, perhaps with a message for the one beneath.
    Close(Option<String>),
}

impl Flow {
    pub fn open(screen: impl Screen + 'static) -> Self {
        Self::Open(Box::new(screen))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Full,
    /// Lies over the screen beneath.
    Dialog,
    /// A dialog in which letters are text.
    Form,
    /// A full screen in which letters are text.
    FullForm,
}

impl Kind {
    pub fn is_full(self) -> bool {
        matches!(self, Self::Full | Self::FullForm)
    }

    pub fn takes_letters(self) -> bool {
        matches!(self, Self::Form | Self::FullForm)
    }
}

pub trait Screen {
    /// Draws in `area`, which leaves out the footer.
    fn draw(&self, page: &mut Page, area: Rect) -> Targets;

    /// The actions that apply now, those most worth a place in the footer first.
    fn offers(&self) -> Vec<Action>;

    fn act(&mut self, action: Action, services: &Services) -> Flow;

    fn kind(&self) -> Kind {
        Kind::Full
    }

    /// Takes typed or pasted text, and says whether it did.
    fn edit(&mut self, _input: &Input) -> bool {
        false
    }

    /// Catches up with the session and the clock, before a frame or an input.
    fn update(&mut self, _now: Instant) -> Flow {
        Flow::Stay
    }

    /// How soon the screen changes by itself, if it does.
    fn redraw_after(&self) -> Option<Duration> {
        None
    }

    /// Identifies the question that an answer would now go to.
    fn question(&self) -> Option<u64> {
        None
    }

    /// How its maps are seen, where they zoom and pan. The stack then offers their keys too.
    fn maps(&self) -> Option<&MapSight> {
        None
    }

    /// Shows an answer as given, while it waits to count.
    fn acknowledge(&mut self, _answer: Option<Answer>) {}

    /// Ends the screen's work, and adds what the person should read after the program.
    fn close(self: Box<Self>, _report: &mut ExitReport) {}
}
