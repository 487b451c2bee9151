//! The real program in a pseudo-terminal, read by an independent terminal emulator.

#![cfg(unix)]

mod choosing;
mod desk;
mod exits;
mod looks;
mod maps;
mod opening;
mod presenting;
mod saving;
mod unseen;
