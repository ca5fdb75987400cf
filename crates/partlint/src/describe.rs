//! One call per job.
