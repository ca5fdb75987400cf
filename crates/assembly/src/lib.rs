//! Interfaces and fasteners of an assembly, from geometry alone.

mod outcome;

pub use outcome::{
    Arrangement, Assembly, Basis, Bearing, Component, Designation, Dropped, Engagement, Finding, FindingKind,
    Interface, InterfaceKind, Interpretation, Joint, KinematicPair, PairKind, Reading, ScrewKind, Step,
};
