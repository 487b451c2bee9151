//! The worker pool, the record of answers, and saving.
