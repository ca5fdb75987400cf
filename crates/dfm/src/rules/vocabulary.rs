//! The subjects and measured facts that a rule file can name.

use partlint_features::FeatureKind;

/// Every kind of subject: the part, its walls, the faces and edges in no feature, and each kind of feature.
pub(super) fn subject_kinds<'a>() -> impl Iterator<Item = &'a str> {
    ["part", "wall", "face", "edge"].into_iter().chain(FeatureKind::ALL.iter().map(|kind| kind.name()))
}

/// Each fact that is measured or looked up rather than derived, with its meaning.
pub(super) const MEASURED: &[(&str, &str)] = &[
    ("wall", "everywhere: the nominal wall thickness"),
    ("size", "everywhere: the part's longest dimension"),
    ("metal", "everywhere: 1 if the material is a metal"),
    ("resin_min_wall", "everywhere: the material's least wall"),
    ("resin_max_wall", "everywhere: the material's greatest wall"),
    ("resin_draft", "everywhere: the material's least draft"),
    ("resin_min_shrinkage", "everywhere: the material's least shrinkage, in percent"),
    ("resin_max_shrinkage", "everywhere: the material's greatest shrinkage, in percent"),
    ("load_wall", "everywhere: the wall that the stated load needs"),
    ("tolerance", "everywhere: the stated tolerance, plus or minus"),
    ("undercut_area", "part, moulded features: the area that neither half of the mould can leave"),
    ("trapped", "moulded features: 1 if any of its faces is undercut"),
    ("wall_step", "part: the ratio of the walls on either side of an abrupt step"),
    ("setups", "part: the number of directions that tools come from"),
    ("hidden_area", "part: the area that no straight tool reaches"),
    ("thickness", "wall, rib: its thickness; a rib's is taken at the root"),
    ("local", "wall: 0 for the nominal wall, -1 for a thinner place and 1 for a thicker one"),
    ("draft", "face, features: the angle between a wall and the pull"),
    ("depth", "face, features: the extent along the pull or the tool"),
    ("radius", "edge, features: the radius of a fillet; 0 when sharp"),
    ("concave", "edge, and each radius of a feature: 1 for an inside corner"),
    ("span", "edge: the width of the narrower face beside it"),
    ("top_fillet", "features: the radius at the upper end of the walls"),
    ("bottom_fillet", "features: the radius at the lower end of the walls"),
    ("corner_radius", "features: the radius between two walls"),
    ("floor_radius", "machined features: the radius between wall and floor"),
    ("radius_spread", "features: the largest fillet less the smallest"),
    ("diameter", "round features: the diameter"),
    ("width", "features: the narrowest gap between opposite walls, or the diameter"),
    ("length", "features: the longest extent across the pull or the tool"),
    ("height", "rib, screw_boss, machined boss: the height above its base"),
    ("root_fillet", "rib, screw_boss: the radius at the root"),
    ("spacing", "rib, screw_boss: the gap to the nearest of its kind"),
    ("outer_diameter", "screw_boss: the diameter outside"),
    ("hole_diameter", "screw_boss: the diameter of its hole"),
    ("core_depth", "screw_boss: the depth of its hole"),
    ("core_draft", "screw_boss: the draft of its hole"),
    ("blind", "screw_boss: 1 if its hole has a bottom; otherwise that is a through_hole of its own"),
    ("feature_distance", "features: the distance to the nearest other feature on the same face"),
    ("hole_distance", "through_hole: the distance to the nearest other through hole on the same face"),
    ("edge_distance", "features: the distance to the border of the face that it stands on"),
    ("nested", "features: 1 if it stands on the floor or the top of another"),
    ("parent_gap", "nested features: the gap between its walls and those of the feature that holds it"),
    ("tilt", "through_hole: the angle between its axis and the pull"),
    ("wall_around", "through_hole: the thickness of the wall that it passes through"),
    ("enclosed", "machined features: 1 if the cutter works between two walls"),
    ("point_angle", "blind holes: the included angle of the bottom; 180 when flat"),
    ("counterbore_diameter", "counterbored_hole: the diameter of the counterbore"),
    ("counterbore_depth", "counterbored_hole: the depth of the counterbore"),
    ("countersink_diameter", "countersunk_hole: the diameter at the mouth"),
    ("countersink_angle", "countersunk_hole: the included angle"),
    ("angle", "chamfer: its angle"),
];
