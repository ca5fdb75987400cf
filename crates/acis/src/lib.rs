//! A reader for ACIS SAT and SAB files.
