//! Reads a `risk` that is given as weighted points.

use super::document::Entry;
use super::tables;
use crate::geometry::Frame;
use crate::input::loader::Loader;
use crate::input::table::{Column, Holds, X, Y};
use crate::input::text::Text;
use crate::model::{InputError, Place, counted, limits};
use crate::terrain::{PointRisk, WeightedPoint};

pub const KEYS: [&str; 3] = ["points", "weight", "reach"];

/// Reads `{ points, weight, reach }`, the `risk` of the scenario `root`.
pub fn read(
    root: Entry,
    risk: Entry,
    frame: Frame,
    loader: &mut Loader,
) -> Result<PointRisk, InputError> {
    let risk = risk.with_keys(&KEYS)?;
    let file = risk.required("points", "\"homes.csv\"")?;
    let reach = risk.required("reach", "0.3")?.length()?;
    let heading = risk.optional("weight", Entry::name)?;
    let text = tables::open(root, "points", file, loader)?;
    let points = read_table(&text, heading, frame, loader)?;
    if heading.is_none() {
        let why = "`risk` names no `weight`, so each point counts as 1";
        loader.notes.push(risk.place().note(why));
    }
    let total = points.iter().fold(0.0, |sum, point| sum + point.weight);
    let unit = if loader.is_lonlat { " km" } else { "" };
    let count = counted(points.len(), "point");
    let total = crate::geometry::short(total);
    loader.report(
        "Risk",
        format!("{count} that weigh {total} in all, each reaching {reach}{unit}"),
    );
    Ok(PointRisk::new(points, reach))
}

fn read_table(
    text: &Text,
    heading: Option<&str>,
    frame: Frame,
    loader: &mut Loader,
) -> Result<Vec<WeightedPoint>, InputError> {
    const WEIGHT: usize = 2;
    let weight = Column {
        given: heading,
        ..Column::new("weight", Holds::Extras, "")
    };
    let columns = &[X, Y, weight][..WEIGHT + usize::from(heading.is_some())];
    let (mut points, mut unweighted) = (Vec::new(), Vec::new());
    for row in loader.table("Risk file", text, columns)?.rows() {
        loader.poll()?;
        let at = loader.position(row.position(0)?, frame, &row.place())?;
        let weight = match heading {
            None => 1.0,
            Some(_) if ["", "NA", "NULL"].contains(&row.cell(WEIGHT)) => {
                unweighted.push(row.line);
                0.0
            }
            Some(_) => row.float(WEIGHT)?,
        };
        if !(0.0..=limits::WEIGHT).contains(&weight) {
            let why = format!("is not from 0 to {:e}", limits::WEIGHT);
            return Err(row.refuse(WEIGHT, why));
        }
        points.push(WeightedPoint { at, weight });
    }
    if let Some(first) = unweighted.first() {
        let rows = counted(unweighted.len(), "row");
        let why = format!("a missing weight counts as 0, in {rows} from line {first} on");
        loader.notes.push(Place::file(&text.name).note(why));
    }
    Ok(points)
}
