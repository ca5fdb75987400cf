use std::fmt;

use serde::{Serialize, Serializer};

macro_rules! feature_kinds {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// What a feature is. Some kinds, such as holes, come from more than one recogniser.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum FeatureKind {
            $($(#[$doc])* $variant,)*
        }

        impl FeatureKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in JSON and in rule files, such as `blind_step`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

feature_kinds! {
    /// A recess that is closed all round.
    Pocket = "pocket",
    /// A round floor with a wall all round.
    CircularPocket = "circular_pocket",
    /// A pad that stands up from the face around it.
    Protrusion = "protrusion",
    /// A raised feature; on a moulded part, a round one.
    Boss = "boss",
    /// A channel that runs out at each end.
    Slot = "slot",
    /// A lowered ledge along a whole side.
    Step = "step",
    /// A recess that breaks out through a side or a corner.
    BlindStep = "blind_step",
    /// An opening from one side to the other.
    ThroughHole = "through_hole",
    /// A thin, solid wall that stiffens a moulded part.
    Rib = "rib",
    /// A cored post that takes a screw.
    ScrewBoss = "screw_boss",
    /// A bevel on an outer edge.
    Chamfer = "chamfer",
    /// A rounded outer edge.
    Round = "round",
    /// A round hole with a bottom.
    BlindHole = "blind_hole",
    /// A ring-shaped groove in a face.
    ORing = "o_ring",
    /// A three-sided opening through the part.
    TriangularPassage = "triangular_passage",
    /// A four-sided opening through the part.
    RectangularPassage = "rectangular_passage",
    /// A six-sided opening through the part.
    SixSidedPassage = "six_sided_passage",
    /// A V-shaped slot, open at both ends.
    TriangularThroughSlot = "triangular_through_slot",
    /// A flat-floored slot, open at both ends.
    RectangularThroughSlot = "rectangular_through_slot",
    /// A half-round slot, open at both ends.
    CircularThroughSlot = "circular_through_slot",
    /// A square step across the part.
    RectangularThroughStep = "rectangular_through_step",
    /// A step across the part whose two walls meet at an angle.
    TwoSidedThroughStep = "two_sided_through_step",
    /// A step across the part whose wall is skew.
    SlantedThroughStep = "slanted_through_step",
    /// A pocket with three walls.
    TriangularPocket = "triangular_pocket",
    /// A pocket with four walls.
    RectangularPocket = "rectangular_pocket",
    /// A pocket with six walls.
    SixSidedPocket = "six_sided_pocket",
    /// A pocket with two half-round ends.
    CircularEndPocket = "circular_end_pocket",
    /// A flat-floored slot, open at one end.
    RectangularBlindSlot = "rectangular_blind_slot",
    /// A slot that is open at one end and half-round at the other.
    VerticalCircularEndBlindSlot = "vertical_circular_end_blind_slot",
    /// A shallow slot, open at one end, whose two far corners are round.
    HorizontalCircularEndBlindSlot = "horizontal_circular_end_blind_slot",
    /// A step at a corner, with one skew wall.
    TriangularBlindStep = "triangular_blind_step",
    /// A step at a corner, with one round wall.
    CircularBlindStep = "circular_blind_step",
    /// A step at a corner, with two walls.
    RectangularBlindStep = "rectangular_blind_step",
    /// A hole with a wider, flat-bottomed mouth.
    CounterboredHole = "counterbored_hole",
    /// A hole with a conical mouth.
    CountersunkHole = "countersunk_hole",
    /// A hole of several diameters.
    SteppedHole = "stepped_hole",
    /// Like holes in a row, a grid or a circle.
    HolePattern = "hole_pattern",
    /// A pocket of any other outline.
    FreeFormPocket = "free_form_pocket",
    /// An opening of any other outline.
    FreeFormPassage = "free_form_passage",
    /// An opening through the part with two half-round ends.
    RoundEndSlot = "round_end_slot",
    /// A floor that is walled on some sides only.
    OpenPocket = "open_pocket",
    /// A narrow channel, such as one round a shaft.
    Groove = "groove",
    /// A rounded inner edge.
    Fillet = "fillet",
    /// One step of a shaft.
    Spigot = "spigot",
    /// A conical step of a shaft.
    Taper = "taper",
    /// The face between two steps of a shaft.
    Shoulder = "shoulder",
    /// A relief groove at the foot of a shoulder.
    Undercut = "undercut",
    /// A slot along a shaft that takes a key.
    Keyway = "keyway",
    /// A flat cut on a shaft.
    Flat = "flat",
    /// A hole across a shaft.
    CrossHole = "cross_hole",
    /// A hole along a shaft's axis.
    Bore = "bore",
    /// A modelled screw thread.
    Thread = "thread",
}

impl FeatureKind {
    /// The kind that has this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }
}

/// The name in plain words, such as `blind step`.
impl fmt::Display for FeatureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&if *self == Self::ORing { "O-ring groove".to_owned() } else { self.name().replace('_', " ") })
    }
}

impl Serialize for FeatureKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}
