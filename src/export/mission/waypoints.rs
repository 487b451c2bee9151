//! A mission as `QGC WPL 110`: a line for each item, home first. It has no place for fences.

use super::mavlink;
use crate::mission::{Command, Datum, Mission};

pub fn write(mission: &Mission) -> String {
    let mut text = String::from("QGC WPL 110\n");
    for (number, item) in mission.items.iter().enumerate() {
        let is_home = item.command == Command::Home;
        // Home cannot be measured from itself.
        let frame = mavlink::frame(if is_home {
            Datum::SeaLevel
        } else {
            mission.datum
        });
        let (is_current, command) = (u8::from(is_home), mavlink::command(item.command));
        let ([longitude, latitude], hold, altitude) = (item.at, item.hold, item.altitude);
        text += &format!(
            "{number}\t{is_current}\t{frame}\t{command}\t{hold}\t0\t0\t0\t{latitude:.7}\t{longitude:.7}\t{altitude:.2}\t1\n"
        );
    }
    text
}
