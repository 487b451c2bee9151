//! Which question comes next, and what is still admissible.
