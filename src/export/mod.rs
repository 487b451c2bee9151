//! Pictures, reports and route files, made from a session record.
