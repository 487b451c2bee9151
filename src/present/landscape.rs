//! What a result owes to the way its rasters were read.

use crate::session::View;

impl View<'_> {
    /// A warning, if this is a result whose route touches the edge to which the ground was cropped.
    pub fn edge_warning(&self) -> Option<String> {
        let crop = self.record.backdrop.as_deref()?.landscape.crop.as_ref()?;
        let chosen = self.record.tour(self.conclusion()?.best)?;
        let leg = chosen.legs().iter().find(|leg| crop.is_touched_by(leg))?;
        Some(format!(
            "From {} to {}, the route touches the edge of the cropped map. A wider `extent` may hold a better one.",
            leg.from, leg.to
        ))
    }
}
