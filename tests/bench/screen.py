"""The real screen on a pseudo-terminal: how soon a key is drawn, and what idling costs. Linux only."""

import fcntl
import os
import pty
import select
import signal
import struct
import termios
import time
from pathlib import Path

import pyte

from common import BINARY, CASES, SCRATCH, TSPLIB, heading, percentile, row, seconds

COLUMNS, ROWS = 160, 48


class Terminal:
    def __init__(self, *scenario):
        self.pid, self.port = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
            arguments = [BINARY, *scenario, "--theme", "dark", "--save", SCRATCH / "session.toml", "--force"]
            os.execve(BINARY, list(map(str, arguments)), {**os.environ, "TERM": "xterm-256color"})
        self.screen = pyte.Screen(COLUMNS, ROWS)
        self.stream = pyte.ByteStream(self.screen)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)

    def read(self, duration):
        """What arrives in this time, with when it did. Parsing is slow, so it is left until after."""
        chunks, end = [], time.perf_counter() + duration
        while (left := end - time.perf_counter()) > 0 and select.select([self.port], [], [], left)[0]:
            chunks.append((os.read(self.port, 1 << 16), time.perf_counter()))
        return chunks

    def wait_for(self, text):
        while not any(text in line for line in self.screen.display):
            self.stream.feed(b"".join(chunk for chunk, _ in self.read(0.05)))

    def press(self, key):
        """The time until the screen has taken the look that it keeps, but for its status lines."""
        pressed = time.perf_counter()
        os.write(self.port, key)
        drawn = None
        for chunk, arrived in self.read(0.12):
            before = self.screen.display[2:-4]
            self.stream.feed(chunk)
            if self.screen.display[2:-4] != before:
                drawn = arrived
        assert drawn, "the key drew nothing in time"
        return drawn - pressed

    def cpu(self):
        tasks = Path(f"/proc/{self.pid}/task").iterdir()
        return sum(int((task / "schedstat").read_text().split()[0]) for task in tasks) / 1e9


def responsiveness():
    heading("screen", "figure")
    # Exact tour bounds keep both cores on the look-ahead for minutes.
    slow = ["--strategy", "adjacent", "--reduction", "tour"]
    with Terminal(TSPLIB / "kroA200.tsp", TSPLIB / "kroB200.tsp", *slow) as terminal:
        terminal.wait_for("Question 1")
        for _ in range(400):
            started, spent = time.perf_counter(), terminal.cpu()
            time.sleep(1)
            if terminal.cpu() - spent > 1.8 * (time.perf_counter() - started):
                break
            terminal.stream.feed(b"".join(chunk for chunk, _ in terminal.read(0.1)))
            os.write(terminal.port, b"a" if _ % 2 else b"b")
        terminal.stream.feed(b"".join(chunk for chunk, _ in terminal.read(0.3)))
        started, spent = time.perf_counter(), terminal.cpu()
        delays = [terminal.press(b"?") for _ in range(40)]
        cores = (terminal.cpu() - spent) / (time.perf_counter() - started)
        row(f"a key drawn with {cores:.1f} cores solving, median", seconds(percentile(delays, 0.5)))
        row(f"the same, worst of {len(delays)}", seconds(max(delays)))
    with Terminal(CASES / "grid15.toml") as terminal:
        terminal.wait_for("Question 1")
        terminal.read(2)
        spent = terminal.cpu()
        terminal.read(10)
        row("share of a core when idle", f"{(terminal.cpu() - spent) * 10:.2f} %")
