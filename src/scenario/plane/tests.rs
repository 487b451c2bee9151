//! Whole planes, under each way of finding legs.
