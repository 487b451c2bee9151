//! How high a vehicle flies over a grid, and over what ground.

use crate::terrain::Relief;

#[derive(Debug, Default)]
#[allow(dead_code)]
pub struct Flight {
    /// In metres above the ground.
    pub height: Option<f64>,
    /// In metres above the sea.
    pub ceiling: Option<f64>,
    /// Of the radars on the map, in metres above the ground.
    pub masts: Vec<f64>,
    pub relief: Option<Relief>,
}
