//! Reads and checks a scenario in any format. Nothing is solved here.

use std::mem::take;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::draft::Draft;
use super::loader::Loader;
use super::text::Text;
use super::toml::Preamble;
use super::toml::document::Document;
use super::workbook::Wanted;
use super::{GivenArc, Overrides, Source, built, toml, tsplib};
use crate::model::{Backdrop, Fault, InputError, Job, Nodes, Place, Rulebook, Terrain};
use crate::objective::{Control, Measure, apart};
use crate::preference::{Settings, Strategy};
use crate::program::Program;

/// A problem as it was read.
#[derive(Clone)]
pub struct Scenario {
    /// Loads this scenario again, or says which data file has changed.
    pub source: Source,
    pub name: String,
    pub measures: [Measure; 2],
    strategy: Option<Strategy>,
    tolerance: Option<f64>,
    pub backdrop: Option<Backdrop>,
    /// How finely routes are sampled. Absent where the front is exact.
    pub resolution: Option<f64>,
    /// Whatever was moved, rounded, skipped or assumed.
    pub notes: Vec<String>,
    /// What was read, subject by subject.
    pub summary: Vec<(&'static str, String)>,
    pub definition: Definition,
    /// The file that stands for the whole scenario in messages.
    pub file: Place,
}

/// What is to be solved.
#[derive(Clone)]
pub enum Definition {
    Job(Job),
    Program(Arc<Program>),
}

/// What a reader gives.
enum Reading {
    Job(Box<Draft>),
    Program(Arc<Program>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Toml,
    Arcs,
    Program,
    Tsplib,
}

impl Scenario {
    pub fn load(source: &Source) -> Result<Self, InputError> {
        Self::read(Loader::new(source))
    }

    /// Counts its progress in `control`, and fails with [`Fault::Stopped`] soon after that says so.
    pub fn load_until(source: &Source, control: &Control) -> Result<Self, InputError> {
        /// Enough to read a usual scenario, whose output then has its headings however short the time.
        const GRACE: Duration = Duration::from_millis(150);
        let control = control.with_grace(GRACE);
        let (source, polled) = (source.clone(), control.clone());
        apart(&control, move || {
            let mut loader = Loader::new(&source);
            loader.control = polled;
            Self::read(loader)
        })
        .map_err(InputError::stopped)?
    }

    /// Loads `source` from these names and contents, and never from disk.
    #[cfg(any(test, fuzzing))]
    pub fn load_among(source: &Source, files: Vec<(&str, &[u8])>) -> Result<Self, InputError> {
        let mut loader = Loader::new(source);
        loader.held = Some(files);
        Self::read(loader)
    }

    /// A scenario of arcs that are in no file.
    pub fn of_arcs(
        objectives: [&str; 2],
        arcs: &[GivenArc],
        overrides: Overrides,
    ) -> Result<Self, InputError> {
        let source = Source::from_text("arcs", "").with(overrides);
        let (loader, place) = (&mut Loader::new(&source), Place::file("arcs"));
        let reading = Reading::Job(Box::new(built::draft(objectives, arcs, &place, loader)?));
        Self::of(Preamble::default(), reading, source.clone(), place, loader)
    }

    /// The settings that the scenario asks for, or else the usual ones.
    pub fn settings(&self) -> Settings {
        let usual = Settings::default();
        Settings {
            strategy: self.strategy.unwrap_or(usual.strategy),
            tolerance: self.tolerance.unwrap_or(usual.tolerance),
            ..usual
        }
    }

    fn read(mut loader: Loader) -> Result<Self, InputError> {
        Self::assemble(&mut loader).map_err(|error| match (error.fault, &loader.suspicion) {
            (Fault::Invalid, Some(note)) => loader.with_reminders(error).in_view_of(note),
            (Fault::Invalid, None) => loader.with_reminders(error),
            _ => error,
        })
    }

    fn assemble(loader: &mut Loader) -> Result<Self, InputError> {
        let mut source = loader.source.clone();
        let sheets = &loader.overrides().sheets;
        let (text, second) = match (&source.files[..], &source.text) {
            ([file], Some(content)) => (Text::new(source.label(file), content), None),
            ([file], None) => loader.open_tables(&[file], sheets, Wanted::FirstTable)?,
            ([first, second], None) => {
                loader.open_tables(&[first, second], sheets, Wanted::FirstTable)?
            }
            _ => return Err(Place::file("the session").error("it names no scenario")),
        };
        let format = source
            .text
            .as_ref()
            .map_or(Format::of(&text), |_| Format::Toml);
        if format == Format::Toml {
            // The scenario itself is kept whole, so that its file may change or go.
            source.text = Some(text.content.clone());
            loader.hashes.clear();
        }
        let (preamble, reading) = format.read(&text, second.as_ref(), loader)?;
        let file = Place::file(text.name);
        loader.refuse_idle_options(&file)?;
        Self::of(preamble, reading, source, file, loader)
    }

    fn of(
        preamble: Preamble,
        reading: Reading,
        mut source: Source,
        file: Place,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        let (measures, backdrop, definition) = match reading {
            Reading::Program(program) => {
                (program.measures.clone(), None, Definition::Program(program))
            }
            Reading::Job(draft) => {
                let job = draft.job(loader)?;
                let sites = ("Sites", job.layout.sites.to_string());
                let route = ("Route", crate::model::printable(job.route()));
                loader.summary.splice(..0, [sites, route]);
                (draft.measures, draft.backdrop, Definition::Job(job))
            }
        };
        let stems: Vec<_> = source.files.iter().map(|file| stem(file)).collect();
        source.hashes = take(&mut loader.hashes);
        Ok(Self {
            name: preamble.name.unwrap_or_else(|| stems.join(" and ")),
            source,
            measures,
            strategy: preamble.strategy,
            tolerance: preamble.tolerance,
            backdrop,
            resolution: definition.resolution(),
            notes: take(&mut loader.notes),
            summary: take(&mut loader.summary),
            definition,
            file,
        })
    }

    pub fn rulebook(&self) -> Option<&Arc<Rulebook>> {
        match &self.definition {
            Definition::Job(job) => job.rulebook.as_ref(),
            Definition::Program(_) => None,
        }
    }

    /// The notes, and what to add if nothing gives the second objective.
    pub fn warnings(&self) -> Vec<String> {
        self.notes
            .iter()
            .cloned()
            .chain(self.missing_objective())
            .collect()
    }

    fn missing_objective(&self) -> Option<String> {
        let (Definition::Job(job), Some(map)) = (&self.definition, &self.backdrop) else {
            return None;
        };
        let risk = match &job.terrain {
            Terrain::Arcs(_) => return None,
            Terrain::Plane(_) => "use a grid with a `risk`: a raster or weighted points",
            Terrain::Ground(ground) => match ground.nodes {
                Nodes::Named { .. } => return None,
                Nodes::Grid { .. } => "a `risk` of the terrain: a raster or weighted points",
                Nodes::Roads(_) => "a `risk` of the terrain: weighted points",
            },
        };
        (map.radars.is_empty() && map.shading.is_none()).then(|| {
            self.file.note(format!(
                "there is no second objective, so the shortest tour wins with no question; add `radars`, or {risk} (--radars or --risk of `paretour new`)"
            ))
        })
    }

    /// What to tell the user when an oracle finds no solution at all.
    pub fn no_tour(&self) -> InputError {
        self.file.error(match self.definition {
            Definition::Job(_) => {
                "no tour can join the sites, visiting each once; add arcs or links"
            }
            Definition::Program(_) => {
                "the program is infeasible: no solution meets every constraint"
            }
        })
    }
}

impl Definition {
    fn resolution(&self) -> Option<f64> {
        match self {
            Self::Job(Job {
                terrain: Terrain::Plane(plane),
                ..
            }) => Some(plane.resolution),
            _ => None,
        }
    }
}

impl Format {
    /// By the file's extension or, where that says nothing, by what it holds.
    fn of(text: &Text) -> Self {
        let extension = Path::new(&text.name).extension().unwrap_or_default();
        let has_line = |start: &str| text.lines().any(|l| l.1.trim_start().starts_with(start));
        match &*extension.to_string_lossy().to_lowercase() {
            _ if text.sheet.is_some() => Self::Arcs,
            "toml" => Self::Toml,
            "csv" | "tsv" => Self::Arcs,
            "mop" | "mps" => Self::Program,
            "tsp" | "atsp" => Self::Tsplib,
            _ if has_line("[terrain]") || has_line("format =") => Self::Toml,
            _ if has_line("ENDATA") => Self::Program,
            _ if has_line("EDGE_WEIGHT_TYPE") => Self::Tsplib,
            _ => Self::Arcs,
        }
    }

    fn read(
        self,
        text: &Text,
        second: Option<&Text>,
        loader: &mut Loader,
    ) -> Result<(Preamble, Reading), InputError> {
        let job = |draft| Reading::Job(Box::new(draft));
        let bare = |draft| (Preamble::default(), job(draft));
        match (self, second) {
            (Self::Toml, None) => {
                let (preamble, draft) = toml::read(Document::parse(text)?.root(), loader)?;
                Ok((preamble, job(draft)))
            }
            (Self::Arcs, _) => toml::arcs::read_bare(text, second, loader).map(bare),
            (Self::Program, None) => read_program(text, loader),
            (Self::Tsplib, Some(second)) => tsplib::read([text, second], loader).map(bare),
            (Self::Tsplib, None) => Err(text.error(
                "a TSPLIB file gives one objective; name two files, one for each objective",
            )),
            (_, Some(_)) => Err(text.error(
                "two files can be given only if both are matrices or TSPLIB files, and this is neither",
            )),
        }
    }
}

fn read_program(text: &Text, loader: &mut Loader) -> Result<(Preamble, Reading), InputError> {
    let Overrides {
        directed,
        start,
        end,
        ..
    } = loader.overrides();
    if directed.is_some() || start.is_some() || end.is_some() {
        let why = "an integer program has no sites, so it takes no start, end or direction";
        return Err(text.error(why));
    }
    let program = super::mop::read(text, loader)?;
    loader.report("Variables", program.names.len());
    loader.report("Constraints", program.model.rows.len());
    let preamble = Preamble {
        name: Some(program.title.clone()).filter(|title| !title.is_empty()),
        ..Preamble::default()
    };
    Ok((preamble, Reading::Program(Arc::new(program))))
}

fn stem(file: &str) -> String {
    let stem = Path::new(file).file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}
