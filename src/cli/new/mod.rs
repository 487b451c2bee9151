//! `paretour new`: a scenario from a person's own files.

mod layers;
mod text;

use std::path::PathBuf;

use clap::Args;

use super::check::describe;
use super::failure::Failure;
use super::options::Clock;
use super::output::tell;
use super::progress::watching;
use crate::export::{Destination, extension};
use crate::input::{Scenario, Source};
use crate::tui::Look;
use layers::Layers;

#[derive(Args)]
#[command(after_help = "Examples:
  paretour new --sites masts.kml --no-go zones.kmz --risk people.tif --elevation hills.tif -o job.toml
  paretour new --sites customers.csv --roads city.osm.pbf --risk homes.csv --vehicle hazmat -o round.toml")]
pub struct New {
    /// The scenario to write, a .toml file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Overwrite that file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    layers: Layers,
}

impl New {
    /// Writes nothing unless the scenario can be read back.
    pub fn run(&self, clock: Clock, look: Look) -> Result<(), Failure> {
        let path = &self.output;
        if extension(path) != "toml" {
            let why = format!("{}: the name must end in .toml", path.display());
            return Err(Failure::Input(why));
        }
        let destination = Destination {
            path,
            overwrite: self.force,
        };
        destination.check()?;
        let (source, control) = (
            Source::from_arguments(std::slice::from_ref(path))?,
            clock.control(),
        );
        let load = |text: &str| {
            let source = Source {
                text: Some(text.into()),
                ..source.clone()
            };
            watching("Reading", &control, || {
                Scenario::load_until(&source, &control)
            })
        };
        let compose = || {
            let text = text::scenario(&self.layers, &source, load)?;
            Ok((load(&text)?, text))
        };
        let (scenario, text) = compose().map_err(|failure| match failure {
            Failure::Input(why) => Failure::Input(format!("{why}. Nothing was written")),
            other => other,
        })?;
        destination.write(text.as_bytes())?;
        describe(&scenario, &scenario.settings(), look)?;
        let path = path.display();
        tell(format!("Wrote {path}. To choose a tour: paretour {path}"));
        Ok(())
    }
}
