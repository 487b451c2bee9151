//! A folder to work in, and the program running on a terminal there.

use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_paretour");
/// Only a failing test waits this long.
pub const PATIENCE: Duration = Duration::from_secs(90);
pub const SESSION: &str = "session.toml";
/// What ends each frame.
const FRAME_END: &[u8] = b"\x1b[?2026l";

/// The working, home and temporary folder of one test.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> CommandBuilder {
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(self.0.path());
        command.env_clear();
        command.env("PATH", "/usr/bin:/bin");
        command.env("TERM", "xterm-256color");
        command.env("HOME", self.0.path());
        command.env("TMPDIR", self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Running {
        Running::start(self.command(PROGRAM, arguments))
    }

    /// Starts a saved session, and waits for its first question.
    pub fn begin(&self, scenario: &str) -> Running {
        let mut running = self.run(&[scenario, "--save", SESSION]);
        running.see("Question 1 ");
        running
    }

    /// Runs a command that needs no terminal, and returns what it printed.
    pub fn batch(&self, arguments: &[&str]) -> String {
        let mut command = assert_cmd::Command::new(PROGRAM);
        let done = command
            .args(arguments)
            .current_dir(self.0.path())
            .assert()
            .success();
        String::from_utf8_lossy(&done.get_output().stdout).into_owned()
    }

    /// The first letter of each answer in a session file.
    pub fn answers(&self, name: &str) -> String {
        let text = self.read(name);
        let answers = text
            .lines()
            .filter_map(|line| line.strip_prefix("answer = \""));
        answers.map(|answer| &answer[..1]).collect()
    }
}

/// The path of a scenario in `tests/cases`.
pub fn case(name: &str) -> String {
    format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub struct Running {
    child: Box<dyn Child + Send + Sync>,
    terminal: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    chunks: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    /// The terminal's modes before the program started.
    modes: String,
    /// Every byte that the program has written.
    pub output: Vec<u8>,
}

impl Running {
    pub fn start(command: CommandBuilder) -> Self {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let modes = format!("{:?}", pty.master.get_termios());
        let child = pty.slave.spawn_command(command).unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let (sender, chunks) = mpsc::channel();
        thread::spawn(move || {
            let mut chunk = vec![0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let _ = sender.send(chunk[..length].to_vec());
            }
        });
        Self {
            child,
            keyboard: pty.master.take_writer().unwrap(),
            terminal: pty.master,
            chunks,
            emulator: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            modes,
            output: Vec::new(),
        }
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    pub fn text(&self) -> String {
        self.screen().contents()
    }

    /// Takes in what comes within `patience`, and says whether the terminal is still open.
    pub fn read(&mut self, patience: Duration) -> bool {
        match self.chunks.recv_timeout(patience) {
            Ok(chunk) => {
                self.emulator.process(&chunk);
                self.output.extend(chunk);
                true
            }
            Err(error) => error == RecvTimeoutError::Timeout,
        }
    }

    /// Reads until `wanted` holds between two frames.
    #[track_caller]
    pub fn until(&mut self, wanted: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !(self.is_between_frames() && wanted(self)) {
            let open = self.read(Duration::from_millis(20));
            assert!(
                open && Instant::now() < deadline,
                "gave up at:\n{}",
                self.text()
            );
        }
    }

    fn is_between_frames(&self) -> bool {
        !self.screen().alternate_screen() || self.output.ends_with(FRAME_END)
    }

    #[track_caller]
    pub fn see(&mut self, text: &str) {
        self.until(|running| running.text().contains(text));
    }

    pub fn send(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    #[track_caller]
    pub fn press(&mut self, keys: &str, then: &str) {
        self.send(keys);
        self.see(then);
    }

    /// Answers from the first question, a key as each appears, and waits for what follows.
    #[track_caller]
    pub fn answer(&mut self, keys: impl IntoIterator<Item = char>) {
        for (index, key) in keys.into_iter().enumerate() {
            self.send(&key.to_string());
            let next = format!("Question {} ", index + 2);
            self.until(|running| running.text().contains(&next) || running.shows_result());
            if self.shows_result() {
                return;
            }
        }
    }

    pub fn shows_result(&self) -> bool {
        self.text().starts_with(" Result ")
    }

    pub fn resize(&mut self, cols: u16, rows: u16) {
        self.emulator
            .screen_mut()
            .set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.terminal
            .resize(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
    }

    pub fn signal(&self, signal: Signal) {
        let pid = Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap();
        kill_process(pid, signal).unwrap();
    }

    /// Whether the terminal is as it was before the program started.
    pub fn is_restored(&self) -> bool {
        let screen = self.screen();
        !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && format!("{:?}", self.terminal.get_termios()) == self.modes
    }

    /// Reads to the end, and returns the exit status.
    #[track_caller]
    pub fn end(&mut self) -> u32 {
        let deadline = Instant::now() + PATIENCE;
        while self.read(Duration::from_millis(100)) {
            assert!(Instant::now() < deadline, "still running:\n{}", self.text());
        }
        self.child.wait().unwrap().exit_code()
    }

    #[track_caller]
    pub fn quit(&mut self) {
        self.send("q");
        assert_eq!(self.end(), 0, "{}", self.text());
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.signal(Signal::KILL);
            let _ = self.child.wait();
        }
    }
}
