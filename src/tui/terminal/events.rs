//! What the person does, read on a thread of its own so that each input carries its true time.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};
use std::{io, thread};

use crossterm::event::{
    self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use ratatui::layout::Position;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// Inputs that arrive together carry the same moment.
    Input(Input, Instant),
    Resized,
    /// Work on another thread has something new to show.
    Wake,
    Suspend,
    Continued,
    /// A signal that asks the process to end.
    Signal(u8),
    Closed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// A press or a repeat, never a release.
    Key(KeyEvent),
    Click(Position),
    Wheel(KeyCode),
    Paste(String),
}

impl Input {
    /// The key, unless Ctrl or Alt is down. Both together are AltGr, which types text.
    pub fn plain_key(&self) -> Option<KeyCode> {
        let Self::Key(key) = self else { return None };
        let [control, alt] =
            [KeyModifiers::CONTROL, KeyModifiers::ALT].map(|held| key.modifiers.contains(held));
        (control == alt).then_some(key.code)
    }
}

pub fn forward(events: Sender<Event>) -> io::Result<()> {
    // What was typed before the program started is read now, so that it predates every frame.
    forward_waiting(&events, Instant::now())?;
    thread::Builder::new().name("input".into()).spawn(move || {
        const LONG: Duration = Duration::from_secs(3600);
        while event::poll(LONG)
            .and_then(|_| forward_waiting(&events, Instant::now()))
            .is_ok()
        {}
        let _ = events.send(Event::Closed);
    })?;
    Ok(())
}

fn forward_waiting(events: &Sender<Event>, moment: Instant) -> io::Result<()> {
    while event::poll(Duration::ZERO)? {
        if let Some(event) = translate(event::read()?, moment) {
            events.send(event).map_err(io::Error::other)?;
        }
    }
    Ok(())
}

fn translate(event: event::Event, moment: Instant) -> Option<Event> {
    let input = match event {
        event::Event::Key(key) if key.kind != KeyEventKind::Release => Input::Key(key),
        event::Event::Mouse(mouse) => match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                Input::Click(Position::new(mouse.column, mouse.row))
            }
            MouseEventKind::ScrollUp => Input::Wheel(KeyCode::Up),
            MouseEventKind::ScrollDown => Input::Wheel(KeyCode::Down),
            _ => return None,
        },
        event::Event::Paste(text) => Input::Paste(text),
        event::Event::Resize(..) => return Some(Event::Resized),
        _ => return None,
    };
    Some(Event::Input(input, moment))
}
