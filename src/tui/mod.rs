//! The terminal screens, drawn from read-only state.
