//! Panics, which the real program cannot be made to have: each test runs itself again in a
//! pseudo-terminal and panics there.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::Terminal;

const INSIDE: &str = "PARETOUR_TEST_IN_TERMINAL";

fn restores_the_terminal(fault: fn()) {
    if std::env::var_os(INSIDE).is_some() {
        // Forgotten, as it is when a panic elsewhere aborts the process.
        std::mem::forget(Terminal::open().unwrap());
        fault();
        std::process::exit(1);
    }
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let modes = pty.master.get_termios();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args([
        std::thread::current().name().unwrap(),
        "--exact",
        "--nocapture",
    ]);
    command.env(INSIDE, "1");
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let mut output = Vec::new();
    pty.master
        .try_clone_reader()
        .unwrap()
        .read_to_end(&mut output)
        .unwrap();
    assert!(!child.wait().unwrap().success());

    let mut terminal = vt100::Parser::new(200.try_into().unwrap(), 200.try_into().unwrap(), 0);
    terminal.process(&output);
    let screen = terminal.screen();
    assert!(String::from_utf8_lossy(&output).contains("\x1b[?1049h"));
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert!(screen.contents().contains("a deliberate fault"));
    assert_eq!(pty.master.get_termios(), modes);
}

#[test]
fn a_panic_on_the_drawing_thread_restores_the_terminal() {
    restores_the_terminal(|| panic!("a deliberate fault"));
}

#[test]
fn a_panic_on_another_thread_restores_the_terminal() {
    restores_the_terminal(|| drop(std::thread::spawn(|| panic!("a deliberate fault")).join()));
}
