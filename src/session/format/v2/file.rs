//! A whole record, to and from format 2.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::layout::SessionFile;
use super::source::{restore_source, save_source};
use super::steps::{restore_step, save_step};
use super::tours::{LegList, restore_tour, save_tour};
use crate::model::{Backdrop, Leg, Rulebook};
use crate::preference::Promise;
use crate::session::format::convert::{SavedAs, restore};
use crate::session::record::{FormatVersion, Record};

impl SessionFile {
    /// For a file that is to be kept in `folder`.
    pub fn new(record: &Record, folder: &Path) -> Self {
        let steps = record.steps.iter();
        let named: BTreeSet<_> = steps
            .clone()
            .flat_map(|step| step.next_step.named())
            .collect();
        let tours = named.into_iter().filter_map(|point| record.tour(point));
        let ends = record.steps.last().map(|step| step.next_step.ends);
        let mut legs = LegList::default();
        Self {
            format: FormatVersion::V2.number(),
            name: record.name.clone(),
            answers: record.answer_count(),
            finished: record.promise().is_some_and(Promise::is_finished),
            ends: ends.unwrap_or_default().save(),
            sampled: record.sampled,
            reversible: record.is_reversible,
            legs: record.legs.save(),
            settings: record.settings.save(),
            objective: record.measures.save(),
            step: steps
                .map(|step| save_step(step, &record.settings))
                .collect(),
            tour: tours.map(|tour| save_tour(tour, &mut legs)).collect(),
            leg: legs.saved,
            scenario: save_source(&record.source.relative_to(folder)),
            rulebook: record.rulebook.as_deref().map(Rulebook::save),
            map: record.backdrop.as_deref().map(Backdrop::save),
        }
    }

    /// The record still has to be validated. Data files are looked for from `folder`.
    pub fn into_record(self, folder: &Path) -> Result<Record, String> {
        let (settings, ends) = (restore(self.settings), restore(self.ends));
        let legs: Vec<Leg> = restore(self.leg);
        let steps = self
            .step
            .into_iter()
            .map(|step| restore_step(step, settings, ends));
        let steps: Vec<_> = steps.collect::<Result<_, _>>()?;
        let source = restore_source(self.scenario, steps.first().map(|step| step.format));
        let tours = self.tour.into_iter().map(|tour| {
            let tour = restore_tour(tour, &legs)?;
            Ok((tour.values, Arc::new(tour)))
        });
        Ok(Record {
            name: self.name,
            measures: restore(self.objective),
            backdrop: self.map.map(restore).map(Arc::new),
            rulebook: self.rulebook.map(restore).map(Arc::new),
            sampled: self.sampled,
            is_reversible: self.reversible,
            settings,
            source: Arc::new(source.resolved_from(folder)),
            legs: restore(self.legs),
            steps,
            tours: tours.collect::<Result<_, String>>()?,
        })
    }
}
