//! What the person asks of a mission.

#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// Metres above the ground, for a scenario that gives none.
    pub height: Option<f64>,
    /// Of every kind, home included.
    pub most_items: usize,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            height: None,
            most_items: 500,
        }
    }
}

impl Request {
    pub fn read_height(text: &str) -> Result<f64, &'static str> {
        let height = text
            .parse()
            .ok()
            .filter(|metres| (1.0..=1e5).contains(metres));
        height.ok_or("expected a height in metres, from 1 to 100000")
    }

    /// MAVLink counts a mission's items in sixteen bits.
    pub fn read_most_items(text: &str) -> Result<usize, &'static str> {
        let count = text
            .parse()
            .ok()
            .filter(|count| (1..=65_535).contains(count));
        count.ok_or("expected a whole number of waypoints, from 1 to 65535")
    }
}
