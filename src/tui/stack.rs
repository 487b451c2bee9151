//! The screens that are open, one on another, and the frame that they make.

use std::time::Instant;

use ratatui::layout::{Constraint, Layout};

use super::draw::Page;
use super::exit_report::ExitReport;
use super::keys::{Action, MapAction};
use super::look::Look;
use super::panels::map::MapSight;
use super::panels::{footer, notice};
use super::screens::{Flow, Help, Screen, Services, Targets};

pub struct Stack {
    screens: Vec<Box<dyn Screen>>,
    services: Services,
    look: Look,
    pub message: Option<String>,
    pub exit_report: ExitReport,
}

impl Stack {
    pub fn new(first: Box<dyn Screen>, services: Services) -> Self {
        Self {
            screens: vec![first],
            look: services.setup.look,
            services,
            message: None,
            exit_report: ExitReport::default(),
        }
    }

    /// The screen that has the keys. There is none once the program is over.
    pub fn top(&mut self) -> Option<&mut Box<dyn Screen>> {
        self.screens.last_mut()
    }

    pub fn question(&self) -> Option<u64> {
        self.screens.last()?.question()
    }

    pub fn maps(&self) -> Option<&MapSight> {
        self.screens.last()?.maps()
    }

    /// What the top screen offers, and what every screen does.
    pub fn offers(&self) -> Vec<Action> {
        let Some(top) = self.screens.last() else {
            return Vec::new();
        };
        let mut offers = top.offers();
        if let Some(maps) = top.maps() {
            offers = maps.offers(offers);
        }
        // An open question is not left by a stray Escape.
        if self.screens.len() > 1
            && !offers.iter().any(|action| {
                matches!(
                    action,
                    Action::Answer(_) | Action::Keep | Action::Map(MapAction::Shrink)
                )
            })
        {
            offers.push(Action::Back);
        }
        if !top.kind().takes_letters() {
            offers.extend([Action::Theme, Action::Help, Action::Quit]);
        }
        offers
    }

    pub fn act(&mut self, action: Action) {
        let offers = self.offers();
        let Some(top) = self.screens.last_mut() else {
            return;
        };
        let flow = match action {
            Action::Quit => return self.close_all(),
            Action::Theme => return self.look.swap_theme(),
            Action::Back => Flow::Close(None),
            Action::Help if top.offers().contains(&Action::CloseHelp) => Flow::Close(None),
            Action::Help => Flow::Open(Box::new(Help::new(offers))),
            _ => top.act(action, &self.services),
        };
        self.follow(flow);
    }

    /// Brings the screens that show up to date.
    pub fn update(&mut self, now: Instant) {
        let lowest = self.lowest_visible();
        let flows = self
            .screens
            .iter_mut()
            .skip(lowest)
            .map(|screen| screen.update(now));
        if let Some(flow) = flows.fold(None, |_, flow| Some(flow)) {
            let changed = !matches!(flow, Flow::Stay);
            self.follow(flow);
            if changed {
                self.update(now);
            }
        }
    }

    /// The frame and its places to click, or a request for more room and `None`.
    pub fn draw(&self, (width, height): (u16, u16)) -> (Page, Option<Targets>) {
        let mut page = Page::new(width, height, self.look);
        if notice::ask_for_room(&mut page) {
            return (page, None);
        }
        let [area, foot] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(page.area());
        let mut targets = Targets::new();
        for screen in self.screens.iter().skip(self.lowest_visible()) {
            if !screen.kind().is_full() {
                page.fade();
            }
            targets = screen.draw(&mut page, area);
        }
        if let Some(message) = &self.message {
            notice::draw(&mut page, area, message);
        }
        targets.extend(self.maps().into_iter().flat_map(MapSight::targets));
        targets.extend(footer::draw(&mut page, foot, &self.offers()));
        (page, Some(targets))
    }

    pub fn close_all(&mut self) {
        while !self.screens.is_empty() {
            self.follow(Flow::Close(None));
        }
    }

    fn lowest_visible(&self) -> usize {
        let full = self
            .screens
            .iter()
            .rposition(|screen| screen.kind().is_full());
        full.unwrap_or_default()
    }

    fn follow(&mut self, flow: Flow) {
        match flow {
            Flow::Stay => {}
            Flow::Tell(message) => self.message = Some(message),
            Flow::Open(screen) => self.screens.push(screen),
            Flow::Replace(sequel) => {
                self.follow(Flow::Close(None));
                self.follow(sequel(&self.services));
            }
            Flow::Close(message) => {
                self.message = message;
                if let Some(screen) = self.screens.pop() {
                    screen.close(&mut self.exit_report);
                }
            }
        }
    }
}
