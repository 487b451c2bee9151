//! A session in progress: its questions, its waits and its result.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::browse::Browse;
use super::file::FileForm;
use super::history::History;
use super::limits::LimitsForm;
use super::screen::{Flow, Screen, Services, Targets};
use crate::model::Choice;
use crate::preference::{Answer, Strategy};
use crate::present::{failure_in_words, not_saved};
use crate::session::{Activity, Saving, Session, Snapshot, View};
use crate::tui::draw::Page;
use crate::tui::exit_report::ExitReport;
use crate::tui::keys::{Action, MOVES};
use crate::tui::panels::live::LiveStep;
use crate::tui::panels::map::MapSight;
use crate::tui::panels::sight::Sight;
use crate::tui::panels::status::SPIN;

/// How often the status row catches up with work that is done ahead.
const GLANCE: Duration = Duration::from_millis(500);

pub struct Live {
    session: Arc<Session>,
    snapshot: Snapshot,
    /// That the scenario's file no longer says what the session's copy does.
    edit_warning: Option<String>,
    sight: Sight,
    working_since: Option<Instant>,
    acknowledged: Option<Answer>,
    /// The result of the session that this one branched from.
    original: Option<Choice>,
    side_by_side: bool,
    shows_details: bool,
}

impl Live {
    pub fn new(session: Session, services: &Services) -> Self {
        let wake = Arc::clone(&services.wake);
        session.on_change(move || wake());
        let snapshot = session.snapshot();
        Self {
            edit_warning: snapshot.record.source().edit_warning(),
            shows_details: snapshot.record.settings.strategy == Strategy::Adjacent,
            snapshot,
            session: Arc::new(session),
            sight: Sight::default(),
            working_since: None,
            acknowledged: None,
            original: None,
            side_by_side: true,
        }
    }

    /// The same screen, ending with its result beside `original`.
    pub fn branched_from(self, original: Option<Choice>) -> Self {
        Self { original, ..self }
    }

    pub fn current(&self) -> Option<View<'_>> {
        self.snapshot.current()
    }

    pub fn panel(&self) -> LiveStep<'_> {
        LiveStep {
            snapshot: &self.snapshot,
            edit_warning: self.edit_warning.as_deref(),
            sight: &self.sight,
            working_for: self
                .working_since
                .map_or(Duration::ZERO, |since| since.elapsed()),
            acknowledged: self.acknowledged,
            original: self.original.as_ref().filter(|_| self.side_by_side),
            demonstration: None,
            lapses: None,
            shows_details: self.shows_details,
        }
    }

    /// Does what needs no other screen, and says whether the session allowed it.
    pub fn drive(&self, action: Action) -> bool {
        let session = &self.session;
        match action {
            Action::Answer(answer) => session.answer(self.snapshot.generation, answer),
            Action::Undo => session.undo(),
            Action::Redo => session.redo(),
            Action::Stop => session.stop(),
            Action::CarryOn => session.carry_on(),
            Action::Check => session.closing_check(),
            _ => false,
        }
    }
}

impl Screen for Live {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        self.panel().draw(page, area)
    }

    fn offers(&self) -> Vec<Action> {
        let snapshot = &self.snapshot;
        let (last, end) = (
            snapshot.record.last(),
            self.current().and_then(View::conclusion),
        );
        let asking = end.is_none() && !matches!(snapshot.activity, Activity::Failed(_));
        let unsaved = matches!(snapshot.saving, Saving::Failed { .. });
        let checking = last.is_some_and(View::is_optional_check);
        let offers = [
            (asking, Action::Answer(Answer::A)),
            (asking, Action::Answer(Answer::B)),
            (asking, Action::Answer(Answer::Equal)),
            (unsaved, Action::SaveAs),
            (
                end.is_some_and(|end| !end.contradicted.is_empty()),
                Action::Reopen,
            ),
            (end.is_some(), Action::Export),
            (end.is_some() && self.original.is_some(), Action::Compare),
            (snapshot.can_carry_on, Action::CarryOn),
            (end.is_some_and(|end| !end.checks.is_empty()), Action::Check),
            (snapshot.can_undo, Action::Undo),
            (snapshot.can_redo, Action::Redo),
            (
                end.is_none()
                    && !checking
                    && last.is_some_and(|view| view.answer().is_some() || view.best().is_some()),
                Action::Stop,
            ),
            (last.is_some(), Action::Browse),
            (last.is_some(), Action::Details),
            (last.is_some(), Action::History),
            (true, Action::Limits),
            (last.is_some(), Action::Zoom),
            (!unsaved, Action::SaveAs),
        ];
        let offers = offers
            .into_iter()
            .filter(|offer| offer.0)
            .map(|offer| offer.1);
        offers
            .chain(MOVES.into_iter().filter(|_| self.sight.scroll.is_needed()))
            .collect()
    }

    fn act(&mut self, action: Action, _: &Services) -> Flow {
        let (session, record) = (Arc::clone(&self.session), Arc::clone(&self.snapshot.record));
        match action {
            Action::History => return Flow::open(History::of_session(session, record)),
            Action::Reopen => {
                let first = record
                    .last()
                    .and_then(|view| view.contradicted().into_iter().next());
                let first = first.map_or(0, |view| view.index);
                return Flow::open(History::of_session(session, record).at(first));
            }
            Action::Browse => {
                return Browse::of_session(session, record).map_or(Flow::Stay, Flow::open);
            }
            Action::Limits => return Flow::open(LimitsForm::new(session, record)),
            Action::Export => return Flow::open(FileForm::export(record)),
            Action::SaveAs => return Flow::open(FileForm::save(session, &record)),
            Action::Compare => self.side_by_side ^= true,
            Action::Details => self.shows_details ^= true,
            _ => self.sight.act(action, record.last()),
        }
        self.drive(action);
        Flow::Stay
    }

    fn update(&mut self, now: Instant) -> Flow {
        let before = std::mem::replace(&mut self.snapshot, self.session.snapshot());
        if before.generation != self.snapshot.generation {
            self.sight.rewind();
        }
        let working = matches!(
            self.snapshot.activity,
            Activity::Preparing(_) | Activity::Solving(_)
        );
        self.working_since = working.then(|| self.working_since.unwrap_or(now));
        match &self.snapshot.activity {
            // With nothing to show or take back, the failure is the session's whole outcome.
            Activity::Failed(failure) if self.snapshot.record.last().is_none() => Flow::Close(
                Some(failure_in_words(&self.snapshot.record.measures, failure)),
            ),
            _ => Flow::Stay,
        }
    }

    fn redraw_after(&self) -> Option<Duration> {
        let ahead = (self.snapshot.searches > 0).then_some(GLANCE);
        self.working_since.map(|_| SPIN).or(ahead)
    }

    fn question(&self) -> Option<u64> {
        self.current()?.question().map(|_| self.snapshot.generation)
    }

    fn maps(&self) -> Option<&MapSight> {
        Some(&self.sight.maps)
    }

    fn acknowledge(&mut self, answer: Option<Answer>) {
        self.acknowledged = answer;
    }

    /// A session that cannot be saved where it belongs goes to the temporary folder.
    fn close(self: Box<Self>, exit_report: &mut ExitReport) {
        // Closing would wait for this write too, but be too late to try elsewhere.
        while let Saving::Writing(_) = self.session.snapshot().saving {
            std::thread::sleep(Duration::from_millis(1));
        }
        if let Saving::Failed { path, reason } = self.session.snapshot().saving {
            let spare = std::env::temp_dir()
                .join(format!("paretour-rescued-{:08x}.toml", fastrand::u32(..)));
            if self.session.save_as(&spare, false).is_ok() {
                exit_report.fail(1, not_saved(&path, &reason));
            }
        }
        let session =
            Arc::into_inner(self.session).expect("the screens that shared the session have closed");
        exit_report.report(&session.close());
    }
}
