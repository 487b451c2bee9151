//! A saved session as a presentation. It solves nothing until a branch is asked for.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::briefing::Briefing;
use super::browse::Browse;
use super::file::FileForm;
use super::history::History;
use super::live::Live;
use super::loading::Loading;
use super::pace::Pace;
use super::screen::{Flow, Screen, Services, Targets};
use crate::present::{Reader, Summary};
use crate::session::{Options, Record, SaveTo, Session, View};
use crate::tui::draw::{Ink, Page, padded};
use crate::tui::keys::{Action, MOVES, Motion};
use crate::tui::panels::map::MapSight;
use crate::tui::panels::sight::Sight;
use crate::tui::panels::status;
use crate::tui::panels::step::Step;
use crate::tui::terminal::Input;

/// Digits typed within this time of each other make one number.
const TYPING: Duration = Duration::from_millis(800);

const STATE: Option<(Ink, &str)> = Some((Ink::Text, "replay"));

/// What a replay can show, in the order that it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Slide {
    Problem,
    /// The record's step with this index.
    Step(usize),
    Message,
}

pub struct Replay {
    record: Arc<Record>,
    slides: Vec<Slide>,
    /// The list of questions can also set this.
    shown: Rc<Cell<Slide>>,
    sight: Sight,
    pace: Pace,
    typed: Option<(usize, Instant)>,
}

impl Replay {
    pub fn new(record: Record) -> Self {
        let mut slides = vec![Slide::Problem];
        slides.extend(record.views().map(|view| Slide::Step(view.index)));
        slides.extend(record.best_so_far().map(|_| Slide::Message));
        Self {
            record: Arc::new(record),
            slides,
            shown: Rc::new(Cell::new(Slide::Problem)),
            sight: Sight::default(),
            pace: Pace::paused(),
            typed: None,
        }
    }

    /// The step on show, or the one next to the opening or the close.
    fn index(&self) -> usize {
        match self.shown.get() {
            Slide::Problem => 0,
            Slide::Step(index) => index,
            Slide::Message => self.record.views().len().saturating_sub(1),
        }
    }

    fn place(&self) -> usize {
        let mut slides = self.slides.iter();
        slides.position(|&it| it == self.shown.get()).unwrap_or(0)
    }

    fn is_at_end(&self) -> bool {
        self.place() + 1 == self.slides.len()
    }

    fn step(&mut self, motion: Motion) {
        self.shown
            .set(self.slides[motion.from(self.place(), self.slides.len())]);
        self.sight.rewind();
    }

    fn status(&self, page: &Page, area: Rect) -> Line<'static> {
        let (done, count) = (self.place() + 1, self.slides.len());
        let mut place = Line::from_iter(status::dots(page, done, count - done));
        place.push_span(page.span(Ink::Text, format!("step {done} of {count}")));
        let parts = [place, status::muted(page, self.pace.in_words())];
        status::join(page, parts, padded(area).width)
    }

    fn draw_step(&self, page: &mut Page, area: Rect, view: View<'_>) {
        let mut step = Step::new(view, &self.sight);
        (step.chosen, step.hindsight) = (view.answer(), true);
        step.reader = Reader::Audience;
        step.header.state = STATE;
        step.header.prompt = view.prompt_for(Reader::Audience);
        step.remarks
            .extend(view.outcome().map(|words| (Ink::Text, words)));
        step.remarks
            .extend(view.change_of_settings().map(|words| (Ink::Text, words)));
        step.status = self.status(page, area);
        step.draw(page, area);
    }

    fn jump(&mut self) -> Flow {
        self.sight.rewind();
        let shown = Rc::clone(&self.shown);
        let show = move |index| shown.set(Slide::Step(index));
        Flow::open(History::of_replay(Arc::clone(&self.record), show).at(self.index()))
    }

    fn branch(&self, services: &Services) -> Flow {
        let original = self.record.result().and_then(View::best).cloned();
        let (record, step) = (Arc::clone(&self.record), self.index());
        let branch = move |mut options: Options| {
            if let SaveTo::File { .. } = options.save {
                // The file that was named may be the one that is being replayed.
                options.save = SaveTo::DataFolder;
            }
            Session::branch(&record, step, options)
        };
        Loading::open(&self.record.name, services, branch, |session, services| {
            Flow::open(Live::new(session, services).branched_from(original))
        })
    }
}

impl Screen for Replay {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        let summary = Summary::of(&self.record);
        let briefing = match self.shown.get() {
            Slide::Problem => summary.map(Briefing::problem),
            Slide::Message => summary.and_then(Briefing::message),
            Slide::Step(_) => None,
        };
        if let Some(mut briefing) = briefing {
            briefing.header.state = STATE;
            let status = self.status(page, area);
            briefing.draw(page, area, &self.sight, status);
        } else if let Some(view) = self.record.view(self.index()) {
            self.draw_step(page, area, view);
        }
        Targets::new()
    }

    fn offers(&self) -> Vec<Action> {
        let steps = [Motion::Back, Motion::Forward, Motion::First, Motion::Last].map(Action::Step);
        let others = [
            Action::Play,
            Action::Faster,
            Action::Slower,
            Action::Branch,
            Action::Jump,
            Action::Export,
            Action::Zoom,
            Action::Browse,
        ];
        steps
            .into_iter()
            .chain(others)
            .chain(MOVES.into_iter().filter(|_| self.sight.scroll.is_needed()))
            .collect()
    }

    fn act(&mut self, action: Action, services: &Services) -> Flow {
        let record = Arc::clone(&self.record);
        if action == Action::Play && self.is_at_end() {
            self.step(Motion::First);
        }
        if !matches!(
            action,
            Action::Play | Action::Faster | Action::Slower | Action::Zoom
        ) {
            self.pace.pause();
        }
        self.pace.act(action);
        match action {
            Action::Step(motion) => self.step(motion),
            Action::Jump => return self.jump(),
            Action::Branch => return self.branch(services),
            Action::Export => return Flow::open(FileForm::export(record)),
            Action::Browse => {
                return Browse::new(record, self.index()).map_or(Flow::Stay, Flow::open);
            }
            _ => self.sight.act(action, record.view(self.index())),
        }
        Flow::Stay
    }

    /// Typing a question's number goes to it.
    fn edit(&mut self, input: &Input) -> bool {
        let Some(KeyCode::Char(digit @ '0'..='9')) = input.plain_key() else {
            return false;
        };
        let digit = digit as usize - '0' as usize;
        let before = self.typed.filter(|typed| typed.1.elapsed() < TYPING);
        let numbers = before
            .map(|typed| typed.0 * 10 + digit)
            .into_iter()
            .chain([digit]);
        let mut asked = numbers.filter_map(|number| {
            let mut views = self.record.views().filter(|view| !view.is_superseded());
            views.find(|view| view.question().is_some() && view.number() == number)
        });
        if let Some(view) = asked.next() {
            self.shown.set(Slide::Step(view.index));
            self.sight.rewind();
            self.typed = Some((view.number(), Instant::now()));
            self.pace.pause();
        }
        true
    }

    fn update(&mut self, now: Instant) -> Flow {
        if self.pace.has_passed(1.0, now) {
            self.step(Motion::Forward);
            self.pace.play(now);
        }
        if self.is_at_end() {
            self.pace.pause();
        }
        Flow::Stay
    }

    fn maps(&self) -> Option<&MapSight> {
        Some(&self.sight.maps)
    }

    fn redraw_after(&self) -> Option<Duration> {
        self.pace.until(1.0, Instant::now())
    }
}
