//! The ways of finding tours. None of them changes an exact reply's values.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Solver {
    /// Branch and cut
    #[default]
    Auto,
    /// The thesis's integer program, (4.3)–(4.10)
    Milp,
    /// The thesis's branch and bound on assignments (section 4.6)
    Assignment,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Reduction {
    /// Tour bounds on a few sites, 1-tree bounds on more
    #[default]
    Auto,
    /// Exact tour bounds (section 4.3)
    Tour,
    /// 1-tree bounds (section 4.3)
    OneTree,
    /// Keep every arc
    Off,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Method {
    pub solver: Solver,
    pub reduction: Reduction,
}
