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
PRESSES = 40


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

    def cores_busy(self):
        spent = self.cpu()
        chunks = self.read(0.1)
        busy = (self.cpu() - spent) / 0.1
        self.stream.feed(b"".join(chunk for chunk, _ in chunks))
        return busy


def responsiveness():
    heading("screen", "figure")
    # With no tolerance, the look-ahead soon has whole triangles of 200 sites to search.
    with Terminal(TSPLIB / "kroA200.tsp", TSPLIB / "kroB200.tsp", "--tolerance", 0) as terminal:
        terminal.wait_for("Question 1")
        delays = []
        for answer in b"ab" * 50:
            os.write(terminal.port, bytes([answer]))
            terminal.stream.feed(b"".join(chunk for chunk, _ in terminal.read(0.5)))
            while len(delays) < PRESSES and terminal.cores_busy() > 1.5 and "prefer" in terminal.screen.display[0]:
                delays += [terminal.press(b"?"), terminal.press(b"?")]
            if len(delays) == PRESSES:
                break
        row("a key drawn while both cores solve, median", seconds(percentile(delays, 0.5)))
        row(f"the same, worst of {len(delays)}", seconds(max(delays)))
    with Terminal(CASES / "grid15.toml") as terminal:
        terminal.wait_for("Question 1")
        terminal.read(2)
        spent = terminal.cpu()
        terminal.read(10)
        row("share of a core when idle", f"{(terminal.cpu() - spent) * 10:.2f} %")
