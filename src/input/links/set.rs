//! Links as they were read, whatever their file's layout.

use super::names::{Names, twins};
use crate::input::costs::{self, Priced};
use crate::input::decimal::Decimal;
use crate::input::loader::Loader;
use crate::input::table::{CostCell, CostReader, Unit};
use crate::model::{InputError, Place, counted, quoted};
use crate::objective::Measure;
use crate::terrain::{Link, Node};

pub struct Links {
    pub file: Place,
    pub names: Names,
    pub priced: Vec<Priced>,
    /// The line of each link. Empty where the two costs come from different files.
    pub(super) lines: Vec<usize>,
    /// Named after the cost columns.
    pub measures: [Measure; 2],
    /// The unit in which each objective's cells gave its costs, or nothing.
    units: [&'static str; 2],
    /// Whether each link leads one way only, if the file or the user says.
    pub directed: Option<bool>,
    /// In a TNTP network, no route may pass through a node with a lower number.
    pub(super) first_through_node: Option<u64>,
}

/// What the two cost cells of one direction say.
pub(super) enum Pricing {
    Open([Decimal; 2]),
    Closed,
    /// The cost of this objective is empty, and the other is given.
    Lacks(usize),
}

impl Pricing {
    pub const REMEDY: &str = "give both costs, or leave both empty if there is no such link";

    /// A negative cost closes its direction, where the table allows one at all.
    pub fn of(cells: [CostCell; 2]) -> Self {
        let closes = |cell: &CostCell| match cell {
            CostCell::Given(cost) => cost.is_negative(),
            other => *other == CostCell::NoLink,
        };
        match cells {
            _ if cells.iter().any(closes) => Self::Closed,
            [CostCell::Given(first), CostCell::Given(second)] => Self::Open([first, second]),
            [CostCell::Given(_), _] => Self::Lacks(1),
            [_, CostCell::Given(_)] => Self::Lacks(0),
            _ => Self::Closed,
        }
    }
}

impl Links {
    /// No links yet, for objectives with these names whose costs `readers` will read.
    pub(super) fn new(
        file: Place,
        names: [&str; 2],
        readers: &[CostReader; 2],
        loader: &mut Loader,
    ) -> Self {
        let [first, mut second] = names.map(|name| name.replace('\n', " "));
        if second == first {
            second += " 2";
        }
        let unheaded = |reader: &CostReader| {
            if reader.is_unit_headed() {
                ""
            } else {
                reader.unit()
            }
        };
        let measures = costs::measures([&first, &second], readers.each_ref().map(unheaded));
        for (measure, reader) in measures.iter().zip(readers) {
            let name = quoted(&measure.name);
            let note = |how| file.note(format!("the costs in {name} {how}"));
            loader.notes.extend(reader.conversion().map(note));
        }
        Self {
            file,
            names: Names::default(),
            priced: Vec::new(),
            lines: Vec::new(),
            measures,
            units: readers.each_ref().map(CostReader::unit),
            directed: None,
            first_through_node: None,
        }
    }

    /// Gives the objectives a scenario's names and units, which must agree with the cells' own.
    pub fn rename(&mut self, measures: [Measure; 2]) -> Result<(), InputError> {
        for (objective, mut measure) in measures.into_iter().enumerate() {
            let own = self.units[objective];
            if let Some(unit) = Unit::named(&measure.unit)
                && !own.is_empty()
                && unit.symbol != own
            {
                return Err(self.file.error(format!(
                    "the costs of {} are read in {own}, but the scenario gives their unit as {}; make the two agree",
                    quoted(&measure.name),
                    quoted(&measure.unit)
                )));
            }
            if measure.unit_in_words().is_empty() && measure != self.measures[objective] {
                measure.unit = own.to_owned();
            }
            self.measures[objective] = measure;
        }
        Ok(())
    }

    /// Where a name first stands.
    pub fn place_of(&self, node: Node) -> Place {
        self.place(Some(self.names.lines[node as usize]))
    }

    pub(super) fn place(&self, line: Option<usize>) -> Place {
        Place {
            line,
            ..self.file.clone()
        }
    }

    /// Keeps the links for which `is_wanted` holds.
    pub(super) fn retain(&mut self, is_wanted: impl Fn(usize, &Priced) -> bool) {
        let all = self.priced.iter().zip(&self.lines).enumerate();
        let kept = all.filter(|(index, (link, _))| is_wanted(*index, link));
        (self.priced, self.lines) = kept.map(|(_, (link, line))| (*link, *line)).unzip();
    }

    /// The links with whole costs, for routes that leave no node more than `visits` times.
    pub fn moves(&mut self, visits: usize, loader: &mut Loader) -> Result<Vec<Link>, InputError> {
        let usage = costs::Usage {
            nodes: self.names.list.len(),
            directed: self.directed == Some(true),
            visits: visits * loader.rules.vehicles.unwrap_or(1),
        };
        let notes = &mut loader.notes;
        if loader.source.is_of_format_1 {
            return Ok(costs::round(
                &self.priced,
                usage,
                &mut self.measures,
                &self.file,
                notes,
            ));
        }
        costs::scale(&self.priced, usage, &mut self.measures, &self.file, notes).map_err(
            |outlier| {
                let line = self.lines.get(outlier.link).copied();
                self.place(line).error(outlier.why)
            },
        )
    }

    /// Where no one has said which way links lead, names a pair that is listed both ways with
    /// different costs, as one-way links would be.
    pub fn sign_of_direction(&self, moves: &[Link]) -> Option<String> {
        if self.directed.is_some() {
            return None;
        }
        let by_pair = |m: &Link| ([m.from.min(m.to), m.from.max(m.to)], m.from > m.to, m.cost);
        let mut keyed: Vec<_> = moves.iter().map(by_pair).collect();
        keyed.sort_unstable();
        keyed.dedup();
        let pair = keyed.chunk_by(|a, b| a.0 == b.0).find(|pair| {
            let (out, back) = pair.split_at(pair.partition_point(|link| !link.1));
            let differ = !out.iter().map(|l| l.2).eq(back.iter().map(|l| l.2));
            !out.is_empty() && !back.is_empty() && differ
        })?;
        let [a, b] = pair[0]
            .0
            .map(|node| quoted(&self.names.list[node as usize]));
        Some(format!(
            "{a} and {b} are listed both ways with different costs"
        ))
    }

    /// Whether every link is there the other way too, at the same costs.
    pub(super) fn is_symmetric(&self) -> bool {
        let keys = |ends: fn(&Priced) -> [Node; 2]| {
            let key = |link| (ends(link), link.costs.map(|cost| cost.to_f64().to_bits()));
            let mut keys: Vec<_> = self.priced.iter().map(key).collect();
            keys.sort_unstable();
            keys.dedup();
            keys
        };
        keys(|link| [link.from, link.to]) == keys(|link| [link.to, link.from])
    }

    pub(super) fn note_twin_names(&self, loader: &mut Loader) {
        let twins = twins(self.names.iter());
        loader.suspect(twins.map(|(node, why)| self.place_of(node as Node).note(why)));
    }
}

/// Counts the links that a file marks as missing.
#[derive(Default)]
pub(super) struct Missing {
    count: usize,
    /// Where the first is, and the names of its ends.
    first: Option<(Place, [String; 2])>,
}

impl Missing {
    pub fn add(&mut self, place: impl FnOnce() -> Place, ends: [&str; 2]) {
        self.count += 1;
        self.first
            .get_or_insert_with(|| (place(), ends.map(quoted)));
    }

    pub fn note(self) -> Option<String> {
        let (place, [from, to]) = self.first?;
        let others = match self.count - 1 {
            0 => String::new(),
            more => format!(", and likewise for {}", counted(more, "other")),
        };
        Some(place.note(format!(
            "the costs from {from} to {to} were taken to mean that there is no such link{others}"
        )))
    }
}
