//! Whole analyses of small assemblies whose answers are known by construction.

mod designations;
mod exports;
mod findings;
mod interfaces;
mod limits;
mod paper;
mod parts;
