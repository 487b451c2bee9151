//! The eight ways from a grid's point to a neighbour.

/// East is the next column and north the next row, however the grid lies on the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    East,
    North,
    NorthEast,
    NorthWest,
    SouthWest,
    South,
    SouthEast,
    West,
}

impl Heading {
    /// The order settles which of several equal paths is found, so sessions depend on it.
    pub const ALL: [Self; 8] = [
        Self::East,
        Self::North,
        Self::NorthEast,
        Self::NorthWest,
        Self::SouthWest,
        Self::South,
        Self::SouthEast,
        Self::West,
    ];
    /// Those that lead to a point with a higher number.
    pub const AHEAD: [Self; 4] = [Self::East, Self::North, Self::NorthEast, Self::NorthWest];

    /// The change in column and in row.
    #[inline]
    pub fn step(self) -> [isize; 2] {
        [
            [1, 0],
            [0, 1],
            [1, 1],
            [-1, 1],
            [-1, -1],
            [0, -1],
            [1, -1],
            [-1, 0],
        ][self as usize]
    }

    /// This heading or its opposite, as an index into [`Self::AHEAD`].
    #[inline]
    pub fn axis(self) -> usize {
        [0, 1, 2, 3, 2, 1, 3, 0][self as usize]
    }

    /// The neighbour of a point. Off the grid, its column or row is too large.
    #[inline]
    pub fn after(self, [column, row]: [usize; 2]) -> [usize; 2] {
        let [east, north] = self.step();
        [
            column.wrapping_add_signed(east),
            row.wrapping_add_signed(north),
        ]
    }
}
