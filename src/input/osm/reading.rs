//! Gathers a file's roads, their nodes and their turn restrictions into streets.

use std::collections::{BTreeMap, BTreeSet};

use super::access::Access;
use super::element::{Element, Pass};
use super::file::OsmFile;
use super::restrictions::{self, Outcome, Relation};
use super::vehicle::Vehicle;
use super::ways::{Caveat, Use, use_of};
use crate::geometry::{Frame, Projection};
use crate::input::loader::Loader;
use crate::model::{InputError, Place, counted, limits};
use crate::objective::Control;
use crate::terrain::roads::{RoadNode, Segment, Streets};

struct Reading {
    place: Place,
    vehicle: Vehicle,
    /// By id, so that the order of a file, and anything that it repeats, make no difference.
    ways: BTreeMap<i64, (Use, Vec<i64>)>,
    relations: BTreeMap<i64, Relation>,
    caveats: BTreeMap<Caveat, BTreeSet<i64>>,
    /// The nodes of the ways, by rising id.
    ids: Vec<i64>,
    nodes: Vec<Option<FileNode>>,
}

#[derive(Clone, Copy)]
struct FileNode {
    lonlat: [f64; 2],
    access: Access,
}

/// The roads in a file that `vehicle` may use. The user is told of whatever is not honoured.
pub fn read(
    name: &str,
    vehicle: Vehicle,
    frame: Frame,
    loader: &mut Loader,
) -> Result<Streets, InputError> {
    let file = OsmFile::open(name, loader)?;
    let mut reading = Reading {
        place: Place::file(loader.source.label(name)),
        vehicle,
        ways: BTreeMap::new(),
        relations: BTreeMap::new(),
        caveats: BTreeMap::new(),
        ids: Vec::new(),
        nodes: Vec::new(),
    };
    reading.read_ways(&file, &loader.control)?;
    reading.read_nodes(&file, &loader.control)?;
    drop(file);
    let mut streets = reading.streets(frame, loader)?;
    if streets.segments.is_empty() {
        let why = if reading.ways.is_empty() {
            format!("it has no road that {} may use", vehicle.noun())
        } else {
            "its roads lack their nodes; export the ways together with those".into()
        };
        return Err(reading.place.error(why));
    }
    let outcomes = restrictions::apply(&reading.relations, &mut streets);
    reading.report(&streets, &outcomes, loader);
    Ok(streets)
}

impl Reading {
    fn read_ways(&mut self, file: &OsmFile, control: &Control) -> Result<(), InputError> {
        let mut size = 0;
        file.visit(Pass::WaysAndRelations, control, &mut |element, tags| {
            match element {
                Element::Way { id, nodes } => {
                    let mut caveats = Vec::new();
                    if let Some(how) = use_of(self.vehicle, tags, &mut caveats) {
                        self.ways.insert(id, (how, nodes.to_vec()));
                        size += nodes.len();
                    }
                    size += usize::from(nodes.is_empty() || !caveats.is_empty());
                    for caveat in caveats {
                        self.caveats.entry(caveat).or_default().insert(id);
                    }
                }
                Element::Relation { id, members } => {
                    if let Some(relation) = Relation::read(self.vehicle, members, tags) {
                        self.relations.insert(id, relation);
                        size += 1 + members.len();
                    }
                }
                Element::Node { .. } => (),
            }
            if size > limits::ROAD_NODES {
                return Err(self.place.error(format!(
                    "its roads have more nodes than the limit of {}; cut out the area of the job with `osmium extract -b WEST,SOUTH,EAST,NORTH FILE -o area.osm.pbf`",
                    limits::ROAD_NODES
                )));
            }
            Ok(())
        })
    }

    fn read_nodes(&mut self, file: &OsmFile, control: &Control) -> Result<(), InputError> {
        self.ids = (self.ways.values().flat_map(|(_, nodes)| nodes).copied()).collect();
        self.ids.sort_unstable();
        self.ids.dedup();
        self.nodes = vec![None; self.ids.len()];
        file.visit(Pass::Nodes, control, &mut |element, tags| {
            if let Element::Node { id, at: lonlat } = element
                && let Ok(number) = self.ids.binary_search(&id)
            {
                // A node may come again without its tags.
                let known = self.nodes[number].map_or(Access::Open, |node| node.access);
                let access = match tags.0 {
                    [] => known,
                    _ => Access::of_node(self.vehicle, tags),
                };
                self.nodes[number] = Some(FileNode { lonlat, access });
            }
            Ok(())
        })
    }

    fn streets(&mut self, frame: Frame, loader: &Loader) -> Result<Streets, InputError> {
        let mut streets = Streets::default();
        for (&id, node) in self.ids.iter().zip(&self.nodes) {
            let at = node.map(|node| frame.position(node.lonlat)).transpose();
            let at = at.map_err(|why| self.place.error(format!("node {id}: {why}")))?;
            let at = at.unwrap_or_default();
            if !at.length().is_finite() || at.length() > limits::LENGTH {
                let why = format!("node {id} is on the other side of the Earth from the sites");
                return Err(self.place.error(why));
            }
            streets.nodes.push(RoadNode { id: Some(id), at });
        }
        for (&way, (how, nodes)) in &self.ways {
            loader.poll()?;
            let numbers = nodes.iter().flat_map(|id| self.ids.binary_search(id));
            let numbers: Vec<_> = numbers.collect();
            for pair in numbers.windows(2).filter(|pair| pair[0] != pair[1]) {
                let (Some(from), Some(to)) = (self.nodes[pair[0]], self.nodes[pair[1]]) else {
                    self.caveats
                        .entry(Caveat::MissingNodes)
                        .or_default()
                        .insert(way);
                    continue;
                };
                // Each segment at a barrier gets its own copy of the node, and so ends there.
                let ends = [(pair[0], from), (pair[1], to)].map(|(number, node)| {
                    if node.access != Access::Closed {
                        return number;
                    }
                    streets.nodes.push(streets.nodes[number]);
                    streets.nodes.len() - 1
                });
                streets.segments.push(Segment {
                    ends,
                    way,
                    kilometres: kilometres(from.lonlat, to.lonlat),
                    speeds: how.speeds,
                    is_local: how.is_local || [from.access, to.access].contains(&Access::Local),
                    rank: how.rank,
                });
            }
        }
        Ok(streets)
    }

    fn report(
        &self,
        streets: &Streets,
        outcomes: &BTreeMap<Outcome, Vec<i64>>,
        loader: &mut Loader,
    ) {
        let length: f64 = streets.segments.iter().map(|it| it.kilometres).sum();
        let (file, ways) = (&self.place.file, counted(self.ways.len(), "way"));
        let who = self.vehicle.noun();
        loader.report(
            "Roads",
            format!("{file}: {ways} that {who} may use, {length:.1} km long"),
        );
        for (caveat, ways) in &self.caveats {
            let (count, words) = (counted(ways.len(), "road"), caveat.words());
            let verb = if ways.len() == 1 { "has" } else { "have" };
            let why = format!("{count} {verb} {words} ({})", some_of("way", ways.iter()));
            loader.notes.push(self.place.note(why));
        }

        let count = |outcome| outcomes.get(&outcome).map_or(0, Vec::len);
        let (honoured, idle) = (count(Outcome::Honoured), count(Outcome::Idle));
        let unhonoured = self.relations.len() - honoured - idle;
        let mut tally = format!("{honoured} honoured, {unhonoured} not honoured");
        if idle > 0 {
            tally += &format!(", {idle} on roads that are not used");
        }
        loader.report("Turn restrictions", tally);
        if unhonoured > 0 {
            let reasons = outcomes.iter().filter_map(|(outcome, ids)| {
                let examples = some_of("relation", ids.iter());
                Some(format!("{} {} ({examples})", ids.len(), outcome.reason()?))
            });
            loader.notes.push(self.place.note(format!(
                "{} {} not honoured, so a route may take a forbidden turn: {}",
                counted(unhonoured, "turn restriction"),
                if unhonoured == 1 { "is" } else { "are" },
                reasons.collect::<Vec<_>>().join("; ")
            )));
        }
    }
}

/// The length on the ellipsoid, however far from the middle of the job's map.
fn kilometres(from: [f64; 2], to: [f64; 2]) -> f64 {
    let between = Projection::equirectangular([from[0], from[1].midpoint(to[1])]);
    between.to_map(from).distance(between.to_map(to))
}

/// "way 7", or "ways 7, 8, 9 and 4 more".
fn some_of<'a>(noun: &str, ids: impl ExactSizeIterator<Item = &'a i64>) -> String {
    const SHOWN: usize = 3;
    let count = ids.len();
    let shown = ids
        .take(SHOWN)
        .map(i64::to_string)
        .collect::<Vec<_>>()
        .join(", ");
    match count {
        1 => format!("{noun} {shown}"),
        ..=SHOWN => format!("{noun}s {shown}"),
        _ => format!("{noun}s {shown} and {} more", count - SHOWN),
    }
}
