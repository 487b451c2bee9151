//! The flying height that a session's copy of its scenario gives.

use crate::input::Source;

impl Source {
    /// In metres above the ground. It needs none of the data files.
    pub fn flying_height(&self) -> Option<f64> {
        let scenario = self.text.as_deref()?.parse::<::toml::Table>().ok()?;
        let height = scenario.get("terrain")?.get("height")?;
        let metres = height
            .as_float()
            .or(height.as_integer().map(|whole| whole as f64));
        metres.filter(|&metres| metres > 0.0 && metres.is_finite())
    }
}
