//! Drilled holes that do not lie on the axis.

use std::f64::consts::TAU;

use partlint_brep::{Convexity, FaceId, Sense, Solid};
use partlint_geom::{Axis, Surface};

use super::axis::{is_coaxial, is_parallel, is_turned_about};
use super::region::{Region, reach};
use crate::{Feature, FeatureKind};

/// A wall must go this far round to be a hole; the end of a keyway goes half way.
const MOST_OF_A_TURN: f64 = 0.8 * TAU;

/// A hole, with its counterbores, countersinks and bottom.
pub struct Hole {
    pub region: Region,
    axis: Axis,
    is_blind: bool,
}

/// The holes among the faces that are `free`, which they then no longer are.
pub fn take(solid: &Solid, free: &mut [bool], about: &Axis) -> Vec<Hole> {
    let mut holes: Vec<Hole> = Vec::new();
    for group in solid.maximal_faces().groups() {
        let Some(&first) = group.first().filter(|face| free[face.index()]) else { continue };
        let (Surface::Cylinder { frame, .. }, Sense::Reversed) = (&solid[first].surface, solid[first].sense) else {
            continue;
        };
        if group.iter().map(|&face| solid.outline(face).extent()[0].length()).sum::<f64>() < MOST_OF_A_TURN {
            continue;
        }
        let hole = Hole::grow(solid, free, frame.axis(), group.clone(), about);
        // A hole across a hollow shaft has a wall on each side of the bore.
        let is_across = !hole.is_blind && !is_parallel(&hole.axis.direction, &about.direction);
        match holes.iter_mut().find(|other| is_across && !other.is_blind && is_coaxial(&other.axis, &hole.axis)) {
            Some(other) => {
                other.region = Region::new(solid, [&other.region.faces[..], &hole.region.faces].concat(), about)
            }
            None => holes.push(hole),
        }
    }
    holes
}

impl Hole {
    fn grow(solid: &Solid, free: &mut [bool], axis: Axis, mut faces: Vec<FaceId>, about: &Axis) -> Self {
        faces.iter().for_each(|face| free[face.index()] = false);
        let (mut next, mut is_blind) = (0, false);
        while let Some(&face) = faces.get(next) {
            next += 1;
            for (edge, other) in solid.neighbours(face) {
                let surface = &solid[other].surface;
                let is_floor = solid.convexity(edge) == Convexity::Concave
                    && matches!(surface, Surface::Plane { frame } if is_parallel(&frame.z, &axis.direction));
                if !faces.contains(&other) && (is_floor || free[other.index()] && is_turned_about(surface, &axis)) {
                    is_blind |= solid.neighbours(other).all(|(_, beside)| {
                        solid.maximal_faces().with(face).contains(&beside)
                            || solid.maximal_faces().with(other).contains(&beside)
                    });
                    free[other.index()] = false;
                    faces.push(other);
                }
            }
        }
        Self { region: Region::new(solid, faces, about), axis, is_blind }
    }

    pub fn feature(&self, solid: &Solid, about: &Axis) -> Feature {
        let along = reach(solid, &self.region.faces, &self.axis);
        let middle = self.axis.at(along.middle());
        let feature = |kind| Feature::new(kind, self.region.faces.clone());
        let mut feature = if is_parallel(&self.axis.direction, &about.direction) {
            let kind = if self.is_blind { FeatureKind::BlindHole } else { FeatureKind::ThroughHole };
            feature(kind).with("offset", about.distance(middle))
        } else {
            let angle = self.axis.direction.dot(&about.direction).abs().min(1.0).acos();
            feature(FeatureKind::CrossHole).with("angle", angle.to_degrees())
        };
        (feature.direction, feature.position) = (Some(self.axis.direction), Some(middle));
        let radius =
            |&face: &FaceId| if let Surface::Cylinder { radius, .. } = solid[face].surface { radius } else { f64::NAN };
        let least = self.region.faces.iter().map(radius).fold(f64::NAN, f64::min);
        feature.with("diameter", 2.0 * least).with("depth", along.length())
    }
}
