//! `paretour replay` and `paretour export`: the commands that only read a session.

use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::Failure;
use super::interactive::{INSTEAD_OF_WATCHING, need_terminal, setup, show};
use super::options::{Clock, Solving};
use super::output::{print_lines, tell, warn};
use super::progress::watching;
use crate::export::Destination;
use crate::input::bundled;
use crate::mission::Request;
use crate::session::{FileError, Record, SaveTo};
use crate::tui::{Look, Opening};
use crate::{export, session};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  paretour replay briefing\n  paretour replay session.toml --check"
)]
pub struct Replay {
    /// A session file, or a bundled session's name
    session: PathBuf,
    /// Verify every value, path, question and result against the scenario, with no terminal
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    solving: Solving,
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  paretour export briefing -o report.html\n  paretour export session.toml -o route.gpx\n  paretour export session.toml -o flight.plan --height 80\n\nA mission must be checked in the ground station before flight."
)]
pub struct Export {
    /// A session file, or a bundled session's name
    session: PathBuf,
    /// The file to write: .html, .svg, .png, .csv, .geojson, .gpx, .kml, .plan or .waypoints
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Overwrite that file if it exists
    #[arg(long)]
    force: bool,
    /// The flying height above the ground, where the scenario has none
    #[arg(long, value_name = "METRES", value_parser = Request::read_height)]
    height: Option<f64>,
    /// The most items in a mission, home included, or points in the route of a .gpx
    #[arg(long, value_name = "N", value_parser = Request::read_most_items)]
    #[arg(default_value_t = Request::default().most_items)]
    max_waypoints: usize,
}

impl Replay {
    pub fn run(&self, clock: Clock, look: Look) -> Result<(), Failure> {
        let options = clock.session(self.solving.options(), SaveTo::DataFolder);
        if self.check {
            return self.verify(&options);
        }
        let record = open(&self.session)?;
        need_terminal(INSTEAD_OF_WATCHING)?;
        show(Opening::Replay(record.into()), setup(look, options))
    }

    fn verify(&self, options: &session::Options) -> Result<(), Failure> {
        let report = match bundled_text(&self.session) {
            Some((name, text)) => session::check_text(name, text, options)?,
            None => session::check(&self.session, options)?,
        };
        let printed = print_lines(report.verified);
        if report.faults.is_empty() {
            return printed.and(print_lines([format!(
                "{} passes the check",
                self.session.display()
            )]));
        }
        report.faults.iter().for_each(tell);
        Err(Failure::Fault(format!(
            "{} does not pass the check",
            self.session.display()
        )))
    }
}

impl Export {
    pub fn run(&self, clock: Clock) -> Result<(), Failure> {
        let record = open(&self.session)?;
        record.source().edit_warning().inspect(|words| warn(words));
        let destination = Destination {
            path: &self.output,
            overwrite: self.force,
        };
        let request = Request {
            height: self.height,
            most_items: self.max_waypoints,
        };
        let control = clock.control();
        let write = || export::write(&record, destination, request, &control);
        let written = watching("Exporting", &control, write)?;
        written.warnings.iter().for_each(warn);
        for file in &written.files {
            tell(format!("Wrote {}", file.display()));
        }
        print_lines(written.notes)
    }
}

fn open(path: &Path) -> Result<Record, FileError> {
    match bundled_text(path) {
        Some((name, text)) => Record::from_text(name, text),
        None => Record::open(path),
    }
}

/// The name and text of the bundled session that `path` names, unless a file has that name.
fn bundled_text(path: &Path) -> Option<(&'static str, &'static str)> {
    let session = bundled::session(path.to_str()?).filter(|_| !path.is_file())?;
    Some((session.name, session.files.first()?.1))
}
