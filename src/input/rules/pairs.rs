//! The rules that name two sites.

use std::collections::HashMap;

use super::written::{Subject, WrittenPair};
use crate::model::{InputError, normalised, quoted, suggestion};
use crate::rules::Pair;

/// The two sites of each of `written`, which stand under `key`.
pub fn legs(written: &[WrittenPair], key: &str, job: &Subject) -> Result<Vec<Pair>, InputError> {
    // A name as it was written wins over one that only looks the same.
    let alike = job.sites.names().map(normalised).zip(0..);
    let sites: HashMap<_, _> = alike
        .chain(job.sites.names().map(str::to_owned).zip(0..))
        .collect();
    let pair = |pair: &WrittenPair| {
        let [first, second] = pair.value.each_ref().map(|name| {
            let site = sites.get(name).or_else(|| sites.get(&normalised(name)));
            site.copied().ok_or_else(|| {
                let (hint, name) = (suggestion(name, job.sites.names()), quoted(name));
                (pair.place).error(format!("`{key}` names {name}, which is not a site{hint}"))
            })
        });
        let (first, second) = (first?, second?);
        if first == second {
            let name = quoted(&pair.value[0]);
            return Err((pair.place).error(format!("`{key}` pairs {name} with itself")));
        }
        Ok([first, second])
    };
    written.iter().map(pair).collect()
}

/// The pairs of `before`, without those that every route meets by starting and ending.
pub fn in_order(written: &[WrittenPair], job: &Subject) -> Result<Vec<Pair>, InputError> {
    let (start, end) = (job.layout.start, job.layout.end);
    let name = |site| quoted(job.sites.name(site));
    let mut kept = Vec::new();
    for (pair @ [first, second], entry) in legs(written, "before", job)?.into_iter().zip(written) {
        let fault = if second == start {
            format!(
                "`before` puts {} before the start, {}",
                name(first),
                name(start)
            )
        } else if first == end && first != start {
            format!(
                "`before` puts {} after the end, {}",
                name(second),
                name(end)
            )
        } else {
            kept.extend((first != start && second != end).then_some((pair, entry)));
            continue;
        };
        return Err(entry.place.error(fault));
    }
    let pairs: Vec<_> = kept.iter().map(|&(pair, _)| pair).collect();
    if let Some(cycle) = cycle(&pairs, job.layout.sites) {
        const MOST_SHOWN: usize = 12;
        let mut names: Vec<_> = cycle.iter().map(|&at| name(pairs[at][0])).collect();
        if names.len() > MOST_SHOWN {
            names.splice(MOST_SHOWN.., ["…".to_owned()]);
        }
        names.push(names[0].clone());
        let last_written = cycle.iter().max().map_or(0, |&at| at);
        return Err(kept[last_written].1.place.error(format!(
            "`before` goes round in a circle: {}; remove one of these pairs",
            names.join(" before ")
        )));
    }
    Ok(pairs)
}

/// The places in `pairs` of some that form a cycle, in its order.
fn cycle(pairs: &[Pair], sites: usize) -> Option<Vec<usize>> {
    let (mut waiting_for, mut successors) = (vec![0; sites], vec![Vec::new(); sites]);
    for &[first, second] in pairs {
        waiting_for[second] += 1;
        successors[first].push(second);
    }
    let mut free: Vec<_> = (0..sites).filter(|&site| waiting_for[site] == 0).collect();
    while let Some(site) = free.pop() {
        for &next in &successors[site] {
            waiting_for[next] -= 1;
            free.extend((waiting_for[next] == 0).then_some(next));
        }
    }
    // Every site that still waits does so for another such, so walking back must come round.
    let stuck = (0..pairs.len()).filter(|&at| waiting_for[pairs[at][0]] > 0);
    let into: HashMap<_, _> = stuck.map(|at| (pairs[at][1], at)).collect();
    let (mut site, mut walked) = (*into.keys().min()?, Vec::new());
    let mut met_after = vec![None; sites];
    while met_after[site].is_none() {
        met_after[site] = Some(walked.len());
        walked.push(into[&site]);
        site = pairs[into[&site]][0];
    }
    Some(walked[met_after[site]?..].iter().rev().copied().collect())
}
