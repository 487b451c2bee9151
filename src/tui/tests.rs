//! Every screen, reached by real sessions and drawn without a terminal.
//!
//! After a deliberate change, `INSTA_UPDATE=always cargo test tui` renews the snapshots.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::keys::{Action, MapAction, Motion};
use super::screens::{Services, Start};
use super::stack::Stack;
use super::{Colours, Look, Opening, Setup};
use crate::input::{Scenario, Source};
use crate::preference::{Answer, Settings, Strategy};
use crate::session::{Options, Record, Session};

const A: Action = Action::Answer(Answer::A);
const B: Action = Action::Answer(Answer::B);
const NEXT_LEG: Action = Action::Map(MapAction::MoveLeg(Motion::Forward));

fn services(look: Look) -> Services {
    let settings = Box::new(|_: &Scenario| Ok(Settings::default()));
    Services {
        setup: Setup {
            look,
            options: Options::default(),
            settings,
        },
        wake: Arc::new(|| ()),
    }
}

fn session(scenario: &str, strategy: Strategy) -> Session {
    let source = Source::from_arguments(&[Path::new(scenario).into()]).unwrap();
    let settings = Settings {
        strategy,
        ..Settings::default()
    };
    let session = Session::start(
        Scenario::load(&source).unwrap(),
        settings,
        Options::default(),
    )
    .unwrap();
    session.wait();
    session
}

fn thesis_record() -> Record {
    let session = session("thesis-grid", Strategy::Adjacent);
    while session.answer(session.wait().generation, Answer::A) {}
    Record::clone(&session.close().record)
}

/// The frame, less the solver's counts, which depend on the machine and the moment.
fn frame(stack: &Stack, size: (u16, u16)) -> String {
    let mut lines = stack.draw(size).0.into_lines();
    for line in &mut lines {
        let parts = line
            .split(" · ")
            .filter(|part| !part.contains(" arcs") && !part.contains("work"));
        *line = parts.collect::<Vec<_>>().join(" · ");
    }
    lines.join("\n")
}

/// Acts, and waits for the step that follows each action.
fn act(stack: &mut Stack, actions: &[Action]) {
    for &action in actions {
        // What the maps offer depends on the last frame.
        frame(stack, (80, 24));
        assert!(
            stack.offers().contains(&action),
            "{action:?} is not on offer"
        );
        stack.act(action);
        stack.update(Instant::now());
        while frame(stack, (60, 18)).starts_with(" Working") {
            std::thread::sleep(Duration::from_millis(2));
            stack.update(Instant::now());
        }
    }
}

/// Calls `visit` on each screen in turn.
fn each_screen(look: Look, mut visit: impl FnMut(&str, &Stack)) {
    use Action::{
        Back, Branch, Browse, Check, Export, Help, History, Jump, Limits, Map, SaveAs, Step, Stop,
    };
    let mut walk = |mut stack: Stack, route: &[(&[Action], &str)]| {
        for (actions, name) in route {
            act(&mut stack, actions);
            visit(name, &stack);
        }
    };
    let live =
        |scenario, strategy| Opening::Live(session(scenario, strategy)).stack(services(look));

    walk(
        Stack::new(Box::new(Start::new(Vec::new())), services(look)),
        &[(&[], "start")],
    );
    walk(
        live("thesis-grid", Strategy::Adjacent),
        &[
            (&[A], "question"),
            (&[Help], "help"),
            (
                &[
                    Back,
                    Map(MapAction::Enlarge),
                    Map(MapAction::NextDifference),
                ],
                "difference",
            ),
            (
                &[Map(MapAction::Shrink), Map(MapAction::Whole), NEXT_LEG],
                "picked_leg",
            ),
            (&[Map(MapAction::Whole), History], "history"),
            (&[Back, Limits], "limits"),
            (&[Back, SaveAs], "save"),
            (&[Back, Browse, Step(Motion::Forward)], "found"),
            (&[Back, A, A, A], "result"),
            (&[Export], "export"),
            (&[Back, Check], "closing_check"),
            (&[B], "contradiction"),
        ],
    );
    walk(
        Opening::Replay(thesis_record().into()).stack(services(look)),
        &[
            (&[], "problem"),
            (&[Step(Motion::Last)], "message"),
            (
                &[
                    Step(Motion::First),
                    Step(Motion::Forward),
                    Step(Motion::Forward),
                ],
                "replay",
            ),
            (&[Jump], "jump"),
            (&[Back, Branch, B, Stop], "branch"),
        ],
    );
    walk(
        live("tests/cases/thesis-arcs.csv", Strategy::Intervals),
        &[(&[B], "legs"), (&[Stop], "stopped")],
    );
    walk(
        live("tests/terminal/cargo.mop", Strategy::Bisect),
        &[(&[], "program")],
    );
}

#[test]
fn each_screen_matches_its_snapshots() {
    let mut settings = insta::Settings::clone_current();
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    each_screen(Look::default(), |name, stack| {
        for (width, height) in [(80, 24), (160, 48)] {
            let frame = frame(stack, (width, height)).replace(env!("CARGO_PKG_VERSION"), "x.y.z");
            insta::assert_snapshot!(format!("{name}_{width}x{height}"), frame);
        }
    });
}

#[test]
fn each_screen_draws_at_any_size_or_asks_for_room() {
    let mut rng = fastrand::Rng::with_seed(7);
    each_screen(Look::default(), |name, stack| {
        let edges = [0, 1, 2, 59, 60, 61]
            .into_iter()
            .flat_map(|width| [0, 1, 17, 18, 19, 70].map(|height| (width, height)));
        let others: Vec<_> = (0..10)
            .map(|_| (rng.u16(60..220), rng.u16(18..60)))
            .collect();
        for size in edges.chain(others) {
            let drawn = stack.draw(size).1.is_some();
            assert_eq!(drawn, size.0 >= 60 && size.1 >= 18, "{name} at {size:?}");
        }
        assert!(frame(stack, (40, 10)).contains("more room"));
    });
}

#[test]
fn each_screen_can_be_drawn_in_ascii_without_colour() {
    let look = Look {
        ascii: true,
        colours: Colours::None,
        ..Look::default()
    };
    each_screen(look, |name, stack| {
        let (small, large) = (frame(stack, (80, 24)), frame(stack, (160, 48)));
        assert!(
            small.is_ascii() && large.is_ascii(),
            "{name}:\n{small}\n{large}"
        );
    });
}
