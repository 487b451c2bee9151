//! The one table of keys. Dispatch, the footer and the help are all made from it.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right,
    Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};
use ratatui::layout::Position;

use crate::preference::Answer;

/// Something that a person can ask for. Each screen says which it offers at the moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Answer(Answer),
    Undo,
    Redo,
    History,
    Browse,
    Zoom,
    Map(MapAction),
    Details,
    /// Takes the tour under the cursor as the result.
    Choose,
    Limits,
    Stop,
    CarryOn,
    Check,
    Reopen,
    Compare,
    Export,
    SaveAs,
    Move(Motion),
    /// A click on a row of a list.
    Pick(usize),
    Step(Motion),
    Play,
    Faster,
    Slower,
    Jump,
    Branch,
    TakeOver,
    Begin,
    Replay,
    Demonstrate,
    OpenFile,
    OpenEntry,
    ReplayEntry,
    FolderAbove,
    /// Takes a file as the first of the two that make a scenario.
    Pair,
    Unpair,
    GoTo,
    NextField,
    NextFormat,
    Confirm,
    Overwrite,
    Keep,
    Back,
    Theme,
    Help,
    CloseHelp,
    Quit,
    Suspend,
    Repaint,
}

/// A change to how the maps are seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapAction {
    Enlarge,
    Shrink,
    /// About the cell under the pointer, or else the middle.
    ZoomIn(Option<Position>),
    ZoomOut(Option<Position>),
    /// Steps to the east and to the north.
    Pan([i8; 2]),
    Drag {
        from: Position,
        to: Position,
    },
    Whole,
    NextDifference,
    MoveLeg(Motion),
    PickLeg {
        card: usize,
        leg: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Back,
    Forward,
    PageBack,
    PageForward,
    First,
    Last,
}

impl Motion {
    /// The place in a list of `count` things that this leads to.
    pub fn from(self, place: usize, count: usize) -> usize {
        const PAGE: usize = 10;
        let wanted = match self {
            Self::Back => place.saturating_sub(1),
            Self::Forward => place + 1,
            Self::PageBack => place.saturating_sub(PAGE),
            Self::PageForward => place + PAGE,
            Self::First => 0,
            Self::Last => count,
        };
        wanted.min(count.saturating_sub(1))
    }
}

/// What a screen with a list offers.
pub const MOVES: [Action; 6] = [
    Action::Move(Motion::Back),
    Action::Move(Motion::Forward),
    Action::Move(Motion::PageBack),
    Action::Move(Motion::PageForward),
    Action::Move(Motion::First),
    Action::Move(Motion::Last),
];

pub struct Binding {
    pub action: Action,
    keys: &'static [KeyCode],
    /// The keys as the footer writes them.
    pub label: &'static str,
    /// For the footer. Empty where the key is left to the help.
    pub word: &'static str,
    /// For the help. Empty where another entry covers the key.
    pub help: &'static str,
}

const fn bind(
    action: Action,
    keys: &'static [KeyCode],
    label: &'static str,
    word: &'static str,
    help: &'static str,
) -> Binding {
    Binding {
        action,
        keys,
        label,
        word,
        help,
    }
}

#[rustfmt::skip]
const TABLE: &[Binding] = &[
    bind(Action::Answer(Answer::A), &[Char('a'), Left], "a ←", "A", "Choose A, or click its card"),
    bind(Action::Answer(Answer::B), &[Char('b'), Right], "b →", "B", "Choose B, or click its card"),
    bind(Action::Answer(Answer::Equal), &[Char('=')], "=", "equal", "Equally good, or you cannot tell"),
    bind(Action::Undo, &[Char('u')], "u", "undo", "Take back the last answer or change"),
    bind(Action::Redo, &[Char('r')], "r", "redo", "Put back what was taken back"),
    bind(Action::History, &[Char('h')], "h", "history", "See every answer, and go back to any"),
    bind(Action::Browse, &[Char('f')], "f", "list", "List everything found so far, to look at or choose"),
    bind(Action::Zoom, &[Char('z')], "z", "zoom plot", "Zoom the plot: what is left, all, close up"),
    bind(Action::Details, &[Char('d')], "d", "details", "Show or hide what the search is doing"),
    bind(Action::Choose, &[Enter], "enter", "choose it", "End the questions, with this one as the result"),
    bind(Action::Map(MapAction::Enlarge), &[Char('m')], "m", "map", "Enlarge the map; the arrow keys then move it"),
    bind(Action::Map(MapAction::Shrink), &[Esc, Char('m')], "m esc", "back", "Go back"),
    bind(Action::Map(MapAction::Pan([-1, 0])), &[Left], "←↑↓→", "move", "Move the map, or drag it"),
    bind(Action::Map(MapAction::Pan([1, 0])), &[Right], "", "", ""),
    bind(Action::Map(MapAction::Pan([0, 1])), &[Up], "", "", ""),
    bind(Action::Map(MapAction::Pan([0, -1])), &[Down], "", "", ""),
    bind(Action::Map(MapAction::ZoomIn(None)), &[Char('+')], "+-", "zoom", "Zoom the map, or turn the wheel over it"),
    bind(Action::Map(MapAction::ZoomOut(None)), &[Char('-')], "", "", ""),
    bind(Action::Map(MapAction::Whole), &[Char('x')], "x", "whole map", "Show the whole map again"),
    bind(Action::Map(MapAction::NextDifference), &[Char('j')], "j", "differences", "Jump to the next place where the two tours differ"),
    bind(Action::Map(MapAction::MoveLeg(Motion::Forward)), &[Tab, Down], "tab", "leg", "Light up the next leg, or click it in the list"),
    bind(Action::Map(MapAction::MoveLeg(Motion::Back)), &[BackTab, Up], "", "", ""),
    bind(Action::Map(MapAction::MoveLeg(Motion::PageForward)), &[PageDown], "", "", ""),
    bind(Action::Map(MapAction::MoveLeg(Motion::PageBack)), &[PageUp], "", "", ""),
    bind(Action::Map(MapAction::MoveLeg(Motion::First)), &[Home], "", "", ""),
    bind(Action::Map(MapAction::MoveLeg(Motion::Last)), &[End], "", "", ""),
    bind(Action::Limits, &[Char('l')], "l", "limits", "Set or lift a limit that must not be passed"),
    bind(Action::Stop, &[Char('s')], "s", "stop", "Stop here and keep the best so far"),
    bind(Action::CarryOn, &[Char('c')], "c", "carry on", "Carry on with finer questions"),
    bind(Action::Check, &[Char('k')], "k", "check", "Double-check the result with an extra question"),
    bind(Action::Reopen, &[Char('o')], "o", "reopen", "Reopen the answers that the check contradicts"),
    bind(Action::Compare, &[Char('v')], "v", "view", "Switch between both results and this one alone"),
    bind(Action::Export, &[Char('e')], "e", "export", "Write a report, a picture, a route or a mission"),
    bind(Action::SaveAs, &[Char('w')], "w", "save elsewhere", "Save the session to another file"),
    bind(Action::Move(Motion::Back), &[Up], "↑↓", "move", "Move in the list; also PgUp, PgDn, Home, End"),
    bind(Action::Move(Motion::Forward), &[Down], "", "", ""),
    bind(Action::Move(Motion::PageBack), &[PageUp], "", "", ""),
    bind(Action::Move(Motion::PageForward), &[PageDown], "", "", ""),
    bind(Action::Move(Motion::First), &[Home], "", "", ""),
    bind(Action::Move(Motion::Last), &[End], "", "", ""),
    bind(Action::Step(Motion::Back), &[Left], "←→", "step", "Step either way; Home and End go to the ends"),
    bind(Action::Step(Motion::Forward), &[Right], "", "", ""),
    bind(Action::Step(Motion::First), &[Home], "", "", ""),
    bind(Action::Step(Motion::Last), &[End], "", "", ""),
    bind(Action::Play, &[Char(' ')], "space", "play/pause", "Play or pause"),
    bind(Action::Faster, &[Char('+'), Char('=')], "+-", "speed", "Play faster or slower"),
    bind(Action::Slower, &[Char('-')], "", "", ""),
    bind(Action::Jump, &[Char('g')], "g", "go to", "Go to a question; or just type its number"),
    bind(Action::Branch, &[Char('w')], "w", "what if", "Answer afresh from here, in a new session"),
    bind(Action::TakeOver, &[Enter], "enter", "take over", "Answer the remaining questions yourself"),
    bind(Action::Begin, &[Enter], "enter", "open", "Start the scenario, or open the session"),
    bind(Action::Replay, &[Char('r')], "r", "replay", "Replay the session"),
    bind(Action::Demonstrate, &[Char('d')], "d", "demonstration", "Watch a simulated person answer"),
    bind(Action::OpenFile, &[Char('o')], "o", "open a file", "Choose a scenario, a table or a session of your own"),
    bind(Action::OpenEntry, &[Enter], "enter", "open", "Open the file or the folder"),
    bind(Action::ReplayEntry, &[Tab], "tab", "replay", "Replay the session"),
    bind(Action::FolderAbove, &[Backspace], "backspace", "up", "Go to the folder above"),
    bind(Action::Pair, &[Tab], "tab", "first of two", "Take this as the first of two matrices"),
    bind(Action::Unpair, &[Tab], "tab", "one file", "Go back to choosing one file"),
    bind(Action::GoTo, &[Enter], "enter", "go there", "Show that step again"),
    bind(Action::NextField, &[Tab, BackTab, Up, Down], "tab", "other limit", "Move to the other field"),
    bind(Action::NextFormat, &[Tab], "tab", "format", "Try the next format"),
    bind(Action::Confirm, &[Enter], "enter", "confirm", "Go ahead"),
    bind(Action::Overwrite, &[Char('y')], "y", "replace it", "Replace the file"),
    bind(Action::Keep, &[Char('n'), Esc, Enter], "n", "keep it", "Keep the file, and choose another name"),
    bind(Action::Back, &[Esc], "esc", "back", "Go back"),
    bind(Action::Theme, &[Char('t')], "t", "", "Switch between dark and light"),
    bind(Action::Help, &[Char('?'), KeyCode::F(1)], "?", "help", "Show or hide this help"),
    bind(Action::CloseHelp, &[Char('?'), KeyCode::F(1), Enter, Char(' ')], "?", "", ""),
    bind(Action::Quit, &[Char('q')], "q", "quit", "Quit; so does Ctrl-C"),
];

/// The table's entries for these actions, in their order.
pub fn bindings(actions: &[Action]) -> impl Iterator<Item = &'static Binding> {
    let entry = |action: &Action| TABLE.iter().find(|binding| binding.action == *action);
    actions.iter().filter_map(entry)
}

/// What a key asks for, among the actions on offer.
pub fn action(key: KeyEvent, offered: &[Action]) -> Option<Action> {
    let code = match key.code {
        Char(letter) => Char(letter.to_ascii_lowercase()),
        code => code,
    };
    match (key.modifiers - KeyModifiers::SHIFT, code) {
        (KeyModifiers::CONTROL, Char('c')) => Some(Action::Quit),
        (KeyModifiers::CONTROL, Char('z')) => Some(Action::Suspend),
        (KeyModifiers::CONTROL, Char('l')) => Some(Action::Repaint),
        (KeyModifiers::NONE, _) => bindings(offered)
            .find(|binding| binding.keys.contains(&code))
            .map(|binding| binding.action),
        _ => None,
    }
}

/// How a sentence names the key for an action.
pub fn label(action: Action) -> &'static str {
    bindings(&[action])
        .next()
        .map_or("", |binding| binding.label)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_means_what_the_screen_offers_whatever_its_case_but_not_with_a_modifier() {
        let (answer, step) = (Action::Answer(Answer::A), Action::Step(Motion::Back));
        let press = |code, modifiers, offered| action(KeyEvent::new(code, modifiers), &[offered]);
        assert_eq!(press(Left, KeyModifiers::NONE, answer), Some(answer));
        assert_eq!(press(Left, KeyModifiers::NONE, step), Some(step));
        assert_eq!(press(Char('A'), KeyModifiers::SHIFT, answer), Some(answer));
        assert_eq!(press(Char('a'), KeyModifiers::NONE, step), None);
        assert_eq!(press(Char('a'), KeyModifiers::CONTROL, answer), None);
        assert_eq!(press(Char('a'), KeyModifiers::ALT, answer), None);
        assert_eq!(
            press(Char('c'), KeyModifiers::CONTROL, step),
            Some(Action::Quit)
        );
    }

    #[test]
    fn the_manual_names_every_key() {
        let manual = include_str!("../../docs/using.md");
        for key in TABLE.iter().flat_map(|binding| binding.keys) {
            if let Char(letter @ '!'..) = key {
                assert!(manual.contains(&format!("`{letter}`")), "{letter}");
            }
        }
    }
}
