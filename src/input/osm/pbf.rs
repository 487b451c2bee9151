//! Reads OpenStreetMap's binary format, through osmpbf.

use std::borrow::Cow;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use osmpbf::{BlobDecode, BlobReader, HeaderBlock, PrimitiveBlock, RelMemberType};

use super::element::{Element, Member, Pass, Tags, Visitor};
use crate::model::{InputError, Place, quoted};
use crate::objective::Control;

pub fn visit(
    bytes: &[u8],
    place: &Place,
    pass: Pass,
    control: &Control,
    visitor: Visitor,
) -> Result<(), InputError> {
    for (blob, number) in BlobReader::new(bytes).zip(1..) {
        control.check().map_err(InputError::stopped)?;
        let damaged = |why: &dyn Display| {
            place.error(format!(
                "block {number} is damaged or cut short ({why}); download the file again"
            ))
        };
        let blob = blob.map_err(|why| damaged(&why))?;
        match blob.decode().map_err(|why| damaged(&why))? {
            BlobDecode::OsmHeader(header) => check_features(&header, place)?,
            BlobDecode::OsmData(block) => {
                let block = Block::new(&block, &damaged);
                // osmpbf panics on a member of an unknown kind, and on ids that overflow.
                let read = AssertUnwindSafe(|| match pass {
                    Pass::Nodes => block.nodes(visitor),
                    Pass::WaysAndRelations => block.ways_and_relations(visitor),
                });
                catch_unwind(read).unwrap_or_else(|_| Err(damaged(&"it breaks the format")))?;
            }
            BlobDecode::Unknown(_) => (),
        }
    }
    Ok(())
}

fn check_features(header: &HeaderBlock, place: &Place) -> Result<(), InputError> {
    for feature in header.required_features() {
        let why = match feature.as_str() {
            "OsmSchema-V0.6" | "DenseNodes" => continue,
            "HistoricalInformation" => "this file holds the history of a map; take its present state with `osmium time-filter FILE -o roads.osm.pbf`".into(),
            other => format!("the file needs the feature {}, which is not read", quoted(other)),
        };
        return Err(place.error(why));
    }
    Ok(())
}

struct Block<'a> {
    block: &'a PrimitiveBlock,
    /// osmpbf's own tags end silently at a string that is not UTF-8, which could open a road.
    strings: Vec<Cow<'a, str>>,
    damaged: &'a dyn Fn(&dyn Display) -> InputError,
}

impl<'a> Block<'a> {
    fn new(block: &'a PrimitiveBlock, damaged: &'a dyn Fn(&dyn Display) -> InputError) -> Self {
        let strings = block.raw_stringtable().iter();
        Self {
            block,
            strings: strings.map(|raw| String::from_utf8_lossy(raw)).collect(),
            damaged,
        }
    }

    fn nodes(&self, visitor: Visitor) -> Result<(), InputError> {
        // From whole nanodegrees, a place is the very one that XML's decimals give.
        let node = |id, nano: [i64; 2]| Element::Node {
            id,
            at: nano.map(|angle| angle as f64 / 1e9),
        };
        for group in self.block.groups() {
            for it in group.nodes() {
                let tags = self.tags(it.id(), it.raw_tags())?;
                visitor(node(it.id(), [it.nano_lon(), it.nano_lat()]), Tags(&tags))?;
            }
            for it in group.dense_nodes() {
                let tags = self.tags(it.id(), it.raw_tags())?;
                visitor(node(it.id(), [it.nano_lon(), it.nano_lat()]), Tags(&tags))?;
            }
            for way in group.ways() {
                for (id, at) in way.refs().zip(way.node_locations()) {
                    visitor(node(id, [at.nano_lon(), at.nano_lat()]), Tags(&[]))?;
                }
            }
        }
        Ok(())
    }

    fn ways_and_relations(&self, visitor: Visitor) -> Result<(), InputError> {
        for group in self.block.groups() {
            for way in group.ways() {
                let (id, nodes) = (way.id(), &way.refs().collect::<Vec<_>>());
                let tags = self.tags(id, way.raw_tags())?;
                visitor(Element::Way { id, nodes }, Tags(&tags))?;
            }
            for relation in group.relations() {
                let (id, mut members) = (relation.id(), Vec::new());
                for member in relation.members() {
                    let kind = match member.member_type {
                        RelMemberType::Node => "node",
                        RelMemberType::Way => "way",
                        RelMemberType::Relation => "relation",
                    };
                    let role = self.string(id, member.role_sid)?;
                    members.extend(Member::new(role, kind, member.member_id));
                }
                let (members, tags) = (&members, self.tags(id, relation.raw_tags())?);
                visitor(Element::Relation { id, members }, Tags(&tags))?;
            }
        }
        Ok(())
    }

    fn tags<N: TryInto<usize>>(
        &self,
        id: i64,
        numbers: impl Iterator<Item = (N, N)>,
    ) -> Result<Vec<(&str, &str)>, InputError> {
        let tag = |(key, value)| Ok((self.string(id, key)?, self.string(id, value)?));
        numbers.map(tag).collect()
    }

    fn string(&self, id: i64, number: impl TryInto<usize>) -> Result<&str, InputError> {
        match number.try_into().ok().and_then(|at| self.strings.get(at)) {
            Some(string) => Ok(string),
            None => Err((self.damaged)(&format!(
                "element {id} names a text that is not there"
            ))),
        }
    }
}
