//! Reads radars and no-go zones.

mod zones;

use super::document::Entry;
use super::tables;
use crate::geometry::{Frame, Position};
use crate::input::loader::Loader;
use crate::input::table::{Column, Holds, X, Y};
use crate::input::text::Text;
use crate::model::{Hazards, InputError, Place, limits};
use crate::terrain::{Overlap, Radar};

pub const RADAR_KEYS: [&str; 7] = [
    "at", "outer", "inner", "constant", "lower_db", "upper_db", "mast",
];
const RADAR_COLUMNS: [Column; 8] = [
    X,
    Y,
    Column::new("outer", Holds::Extras, "outer outerradius"),
    Column::new("inner", Holds::Extras, "inner innerradius"),
    Column::new("constant", Holds::Extras, "constant"),
    Column::new("lower_db", Holds::Extras, "lowerdb"),
    Column::new("upper_db", Holds::Extras, "upperdb"),
    Column::new("mast", Holds::Extras, "mast mastheight"),
];

/// The values that set a radar's reach, in the order of [`RADAR_KEYS`].
type Reach = [Option<f64>; 6];
const HIGHEST_MAST: f64 = 100_000.0;

impl Hazards {
    pub fn read(
        root: Entry,
        terrain: Entry,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        let overlaps = [
            ("strongest", Overlap::Strongest),
            ("independent", Overlap::Independent),
        ];
        let overlap = terrain.optional("overlap", |word| word.one_of(&overlaps))?;
        let mut hazards = Self {
            overlap: overlap.unwrap_or_default(),
            ..Self::default()
        };
        root.optional("radars", |radars| {
            if !tables::is_table_name(radars) {
                return hazards.read_radar_list(radars, frame, loader);
            }
            let text = tables::open(root, "radars", radars, loader)?;
            hazards.read_radar_table(&text, frame, loader)
        })?;
        root.optional("no_go", |zones| hazards.read_zones(zones, frame, loader))?;
        for (subject, count) in [
            ("Radars", hazards.radars.len()),
            (zones::ZONES, hazards.no_go.len()),
        ] {
            if count > 0 {
                loader.report(subject, count);
            }
        }
        Ok(hazards)
    }

    fn read_radar_list(
        &mut self,
        radars: Entry,
        frame: Frame,
        loader: &Loader,
    ) -> Result<(), InputError> {
        for radar in radars.list()? {
            let at = radar.with_keys(&RADAR_KEYS)?.required("at", "[2, 7]")?;
            let at = typed_position(at, frame, loader)?;
            let mut reach = Reach::default();
            for (value, key) in reach.iter_mut().zip(&RADAR_KEYS[1..]) {
                *value = radar.optional(key, Entry::number)?;
            }
            self.add_radar(at, reach, &radar.place())?;
        }
        Ok(())
    }

    fn read_radar_table(
        &mut self,
        text: &Text,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<(), InputError> {
        for row in loader.table("Radar file", text, &RADAR_COLUMNS)?.rows() {
            let at = loader.position(row.position(0)?, frame, &row.place())?;
            let mut reach = Reach::default();
            for (value, field) in reach.iter_mut().zip(2..) {
                *value = row.extra(field)?;
            }
            self.add_radar(at, reach, &row.place())?;
        }
        Ok(())
    }

    fn add_radar(&mut self, at: Position, reach: Reach, place: &Place) -> Result<(), InputError> {
        let refuse = |why: &str| Err(place.error(why));
        let [reach @ .., mast] = reach;
        if mast.is_some_and(|mast| !(0.0..=HIGHEST_MAST).contains(&mast)) {
            return refuse(&format!(
                "a radar's `mast` must be from 0 to {HIGHEST_MAST} metres"
            ));
        }
        let radar = match reach {
            [Some(outer), Some(inner), None, None, None] => Radar { at, outer, inner },
            [None, None, constant, lower, upper] => {
                self.assumes_kilometres |= constant.is_none();
                let usual = Radar::THESIS_SIGNAL;
                let (lower, upper) = (lower.unwrap_or(usual.1), upper.unwrap_or(usual.2));
                if lower >= upper || constant.is_some_and(|constant| constant <= 0.0) {
                    return refuse(
                        "a radar needs `constant` above 0, and `lower_db` below `upper_db`",
                    );
                }
                Radar::from_signal(at, constant.unwrap_or(usual.0), lower, upper)
            }
            [_, _, None, None, None] => return refuse("a radar needs both `outer` and `inner`"),
            _ => {
                return refuse(
                    "a radar takes either `outer` and `inner`, or `constant`, `lower_db` and `upper_db`, but not both",
                );
            }
        };
        let Radar { outer, inner, .. } = radar;
        if !(inner >= 1.0 / limits::LENGTH && outer / inner > 1.0 && outer <= limits::LENGTH) {
            return refuse(&format!(
                "a radar's `inner` radius ({inner:?}) must be above 0 and below its `outer` one ({outer:?}), which can be at most {:e}",
                limits::LENGTH
            ));
        }
        if self.radars.len() == limits::RADARS {
            return refuse(&format!(
                "there are more radars than the limit of {}",
                limits::RADARS
            ));
        }
        self.radars.push(radar);
        self.masts.push(mast);
        Ok(())
    }
}

pub fn typed_position(at: Entry, frame: Frame, loader: &Loader) -> Result<Position, InputError> {
    let typed = at.coordinates()?;
    // Finding an entry's line is slow, so it waits for a fault.
    let position = loader.position(typed, frame, &Place::file(""));
    position.or_else(|_| loader.position(typed, frame, &at.place()))
}

#[allow(dead_code)]
pub fn position(at: Entry, frame: Frame) -> Result<Position, InputError> {
    frame
        .position(at.coordinates()?)
        .map_err(|why| at.place().error(why))
}
