//! The faces that neither half of a mould can leave.

use std::collections::{BTreeMap, BTreeSet};

use partlint_brep::{Cancelled, Face, FaceId, Sense};
use partlint_geom::{Surface, Vector};
use partlint_mesh::Sample;

use super::reach::{is_barely_trapped, obstacle, trap, upright_within};
use crate::Part;

/// The least area that an undercut is reported with, in mm², so that it never rounds to nothing.
pub(crate) const LEAST_AREA: f64 = 0.01;

#[derive(Clone, Debug, Default)]
struct Shadow {
    /// The share of the face that is trapped.
    share: f64,
    /// The faces that it looks at and is trapped by. They are trapped by it in turn.
    partners: BTreeSet<FaceId>,
    /// Whether it is some face's partner, though its own samples may all have missed the spot.
    is_partner: bool,
    /// Whether some of it is trapped by more than a shallow overhang.
    is_deep: bool,
}

pub(crate) struct Undercuts(Vec<Shadow>);

impl Undercuts {
    pub fn new(part: &Part, pull: Vector) -> Result<Self, Cancelled> {
        let shadow = |face| part.cancel.check().map(|()| shadow(part, face, pull));
        let mut shadows: Vec<Shadow> = part.solid().face_ids().map(shadow).collect::<Result<_, _>>()?;
        let partners: Vec<FaceId> = shadows.iter().flat_map(|shadow| &shadow.partners).copied().collect();
        partners.iter().for_each(|partner| shadows[partner.index()].is_partner = true);
        // A face whose own samples all missed is as deeply trapped as what it overhangs.
        let deep: Vec<FaceId> = shadows.iter().filter(|s| s.is_deep).flat_map(|s| &s.partners).copied().collect();
        for partner in deep {
            let shadow = &mut shadows[partner.index()];
            shadow.is_deep |= shadow.share == 0.0;
        }
        // An exporter's halves of a side hole are one face, however few samples of each were trapped.
        let is_bore = |face: &Face| matches!(face.surface, Surface::Cylinder { .. }) && face.sense == Sense::Reversed;
        for halves in part.solid().maximal_faces().groups() {
            if halves.iter().any(|&half| is_bore(&part.solid()[half]) && shadows[half.index()].share > 0.5) {
                halves.iter().for_each(|half| shadows[half.index()].is_partner = true);
            }
        }
        Ok(Self(shadows))
    }

    /// Whether any of the face is trapped.
    pub fn touch(&self, face: FaceId) -> bool {
        self.0[face.index()].share > 0.0 || self.0[face.index()].is_partner
    }

    pub fn share(&self, face: FaceId) -> f64 {
        self.0[face.index()].share.min(1.0)
    }

    /// Whether most of the face is trapped, so that its draft means nothing.
    pub fn hold(&self, face: FaceId) -> bool {
        self.0[face.index()].share > 0.5
    }

    /// Whether an undercut is so shallow that a thermoplastic part can be pushed off it.
    pub fn are_shallow(&self, faces: &[FaceId]) -> bool {
        faces.iter().all(|face| !self.0[face.index()].is_deep)
    }

    /// The trapped area of some faces that are all touched.
    pub fn area(&self, part: &Part, faces: &[FaceId]) -> f64 {
        faces.iter().map(|&face| (self.0[face.index()].share * part.area(face)).max(LEAST_AREA)).sum()
    }

    /// The separate undercuts. Each starts with a face that is most trapped.
    pub fn regions(&self, part: &Part, is_wall: impl Fn(FaceId) -> bool) -> Vec<Vec<FaceId>> {
        let solid = part.solid();
        let mut seeds: Vec<FaceId> = solid.face_ids().filter(|&face| self.touch(face)).collect();
        seeds.sort_by(|a, b| self.0[b.index()].share.total_cmp(&self.0[a.index()].share));
        let mut links: BTreeMap<FaceId, Vec<FaceId>> = BTreeMap::new();
        for &face in &seeds {
            for &partner in &self.0[face.index()].partners {
                links.entry(face).or_default().push(partner);
                links.entry(partner).or_default().push(face);
            }
        }
        let mut free: BTreeSet<FaceId> = seeds.iter().copied().collect();
        let mut regions = Vec::new();
        for seed in seeds {
            let mut region: Vec<FaceId> = free.take(&seed).into_iter().collect();
            let mut visited = 0;
            while let Some(&face) = region.get(visited) {
                visited += 1;
                // A floor that is barely touched must not join all the hooks above it into one.
                if face == seed || self.hold(face) || is_wall(face) {
                    let beside = solid.neighbours(face).map(|(_, other)| other);
                    let linked = beside.chain(links.get(&face).into_iter().flatten().copied());
                    region.extend(linked.filter(|other| free.remove(other)));
                }
            }
            regions.extend((!region.is_empty()).then_some(region));
        }
        regions
    }
}

/// Whether a trapped wall is trapped by its own lean, so that the other half of the mould would free it.
pub(crate) fn is_reversed(part: &Part, face: FaceId, pull: Vector) -> bool {
    let depth = part.extent(&[face], pull).length();
    let is_free = |sample: &Sample| {
        let (lean, mut clear) = (sample.normal.dot(&pull), *sample);
        clear.point += sample.normal * (depth * lean.abs());
        lean.abs() > upright_within(&part.solid()[face].surface)
            && obstacle(part, face, &clear, -pull * lean.signum()).is_none()
    };
    part.samples(face).iter().all(is_free)
}

fn shadow(part: &Part, face: FaceId, pull: Vector) -> Shadow {
    let (samples, mut shadow) = (part.samples(face), Shadow::default());
    for sample in samples {
        let Some(obstacle) = trap(part, face, sample, pull) else { continue };
        shadow.share += 1.0 / samples.len() as f64;
        shadow.is_deep = shadow.is_deep || !is_barely_trapped(part, face, sample, pull);
        if sample.normal.dot(&pull).abs() > upright_within(&part.solid()[face].surface) {
            shadow.partners.insert(obstacle);
        }
    }
    shadow
}
