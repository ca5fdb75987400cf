//! The faces that neither half of a mould can leave.

use std::collections::BTreeSet;

use partlint_brep::{Cancelled, FaceId};
use partlint_geom::Vector;

use super::reach::{trap, upright_within};
use crate::Part;

/// The least area that an undercut is reported with, in mm², so that it never rounds to nothing.
const LEAST_AREA: f64 = 0.01;

#[derive(Clone, Debug, Default)]
struct Shadow {
    /// The share of the face that is trapped.
    share: f64,
    /// The faces that it looks at and is trapped by. They are trapped by it in turn.
    partners: BTreeSet<FaceId>,
    /// Whether it is some face's partner, though its own samples may all have missed the spot.
    is_partner: bool,
}

pub(crate) struct Undercuts(Vec<Shadow>);

impl Undercuts {
    pub fn new(part: &Part, pull: Vector) -> Result<Self, Cancelled> {
        let shadow = |face| part.cancel.check().map(|()| shadow(part, face, pull));
        let mut shadows: Vec<Shadow> = part.solid().face_ids().map(shadow).collect::<Result<_, _>>()?;
        let partners: Vec<FaceId> = shadows.iter().flat_map(|shadow| &shadow.partners).copied().collect();
        partners.iter().for_each(|partner| shadows[partner.index()].is_partner = true);
        Ok(Self(shadows))
    }

    /// Whether any of the face is trapped.
    pub fn touch(&self, face: FaceId) -> bool {
        self.0[face.index()].share > 0.0 || self.0[face.index()].is_partner
    }

    /// Whether most of the face is trapped, so that its draft means nothing.
    pub fn hold(&self, face: FaceId) -> bool {
        self.0[face.index()].share > 0.5
    }

    /// The trapped area of some faces that are all touched.
    pub fn area(&self, part: &Part, faces: &[FaceId]) -> f64 {
        faces.iter().map(|&face| (self.0[face.index()].share * part.area(face)).max(LEAST_AREA)).sum()
    }

    /// The separate undercuts among the faces that pass a test. Each starts with a face that is most trapped.
    pub fn regions(&self, part: &Part, among: impl Fn(FaceId) -> bool) -> Vec<Vec<FaceId>> {
        let solid = part.solid();
        let mut seeds: Vec<FaceId> = solid.face_ids().filter(|&face| self.touch(face) && among(face)).collect();
        seeds.sort_by(|a, b| self.0[b.index()].share.total_cmp(&self.0[a.index()].share));
        let mut free: BTreeSet<FaceId> = seeds.iter().copied().collect();
        let mut regions = Vec::new();
        for seed in seeds {
            let mut region: Vec<FaceId> = free.take(&seed).into_iter().collect();
            let mut visited = 0;
            while let Some(&face) = region.get(visited) {
                visited += 1;
                // A floor that is barely touched must not join all the hooks above it into one.
                if face == seed || self.hold(face) {
                    let beside = solid.neighbours(face).map(|(_, other)| other);
                    let linked = beside.chain(self.0[face.index()].partners.iter().copied());
                    region.extend(linked.filter(|other| free.remove(other)));
                }
            }
            regions.extend((!region.is_empty()).then_some(region));
        }
        regions
    }
}

fn shadow(part: &Part, face: FaceId, pull: Vector) -> Shadow {
    let (samples, mut shadow) = (part.samples(face), Shadow::default());
    for sample in samples {
        let Some(obstacle) = trap(part, face, sample, pull) else { continue };
        shadow.share += 1.0 / samples.len() as f64;
        if sample.normal.dot(&pull).abs() > upright_within(&part.solid()[face].surface) {
            shadow.partners.insert(obstacle);
        }
    }
    shadow
}
