//! Notes on many features at once: what was left out or assumed, and why.

use std::collections::BTreeMap;

use super::layer::{Feature, Layer};
use crate::model::counted;

/// For each thing that is to be said, the features of which it is true.
#[derive(Default)]
pub struct Remarks(BTreeMap<String, Vec<usize>>);

impl Remarks {
    pub fn add(&mut self, feature: &Feature, remark: impl Into<String>) {
        let numbers = self.0.entry(remark.into()).or_default();
        if numbers.last() != Some(&feature.number) {
            numbers.push(feature.number);
        }
    }

    /// A note for each remark, which names the first few of `features` that it is about.
    pub fn notes(&self, layer: &Layer, features: &[Feature]) -> Vec<String> {
        const MOST_NAMED: usize = 5;
        let note = |(remark, numbers): (&String, &Vec<usize>)| {
            let named = numbers.iter().take(MOST_NAMED);
            let mut names: Vec<_> = named.map(|number| features[number - 1].called()).collect();
            if numbers.len() > MOST_NAMED {
                names.push("…".into());
            }
            let (count, names) = (counted(numbers.len(), "feature"), names.join(", "));
            layer.whole().note(format!("{count} ({names}): {remark}"))
        };
        self.0.iter().map(note).collect()
    }
}
