//! The partlint command line.
