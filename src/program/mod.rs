//! The oracle for any integer program with two objectives.
