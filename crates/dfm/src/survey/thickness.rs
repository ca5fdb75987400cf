//! Wall thickness. A ray finds thin walls, and an inscribed ball thick ones: each is fooled where the other is not.

use partlint_brep::{Cancelled, Convexity, FaceId};
use partlint_mesh::{Ray, Sample};

use super::quantile;
use crate::part::{Part, SAG_PER_RADIUS};

/// The far side of a wall is parallel to the near one within the angle that has this cosine, 20°.
pub(crate) const OPPOSITE: f64 = 0.94;
/// Thicknesses within this ratio are the same wall.
pub(crate) const SAME_WALL: f64 = 1.1;
/// How many of a face's samples a ball is fitted at.
const BALLS_PER_FACE: usize = 3;
const BALL_STEPS: usize = 8;

/// A ray through the material from a sample.
#[derive(Clone, Copy, Debug)]
struct Section {
    sample: Sample,
    length: f64,
    /// The face on which it ends, if that is parallel to the one on which it starts.
    opposite: Option<FaceId>,
}

/// The rays of every face, which depend on neither the pull nor the features.
pub(crate) struct Sections(Vec<Vec<Section>>);

impl Sections {
    pub fn new(part: &Part) -> Result<Self, Cancelled> {
        let section = |sample: &Sample| {
            let ray = Ray::new(sample.point, -sample.normal).within(1e-3, f64::INFINITY);
            // On a bulging face the ray starts outside the mesh; on a hollow one it must not end on its own chord.
            let hit = part.mesh().first_hit_where(&ray, |hit| !hit.entering)?;
            let is_opposite = -hit.normal.dot(&sample.normal) > OPPOSITE;
            let length = if is_opposite { hit.refined(part.solid(), &ray).distance } else { hit.distance };
            (length > 0.0).then_some(Section { sample: *sample, length, opposite: is_opposite.then_some(hit.face) })
        };
        let of_face = |face| part.cancel.check().map(|()| part.samples(face).iter().filter_map(section).collect());
        part.solid().face_ids().map(of_face).collect::<Result<_, _>>().map(Self)
    }

    fn across(&self, face: FaceId) -> impl Iterator<Item = &Section> {
        self.0[face.index()].iter().filter(|section| section.opposite.is_some())
    }

    /// The thickness that the most area of these faces has.
    pub fn nominal(&self, faces: impl Iterator<Item = FaceId>) -> Option<f64> {
        let sections = faces.flat_map(|face| self.across(face));
        let mut lengths: Vec<(f64, f64)> = sections.map(|section| (section.length, section.sample.area)).collect();
        lengths.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut start, mut area, mut best) = (0, 0.0, (0.0, 0..0));
        for (end, &(length, weight)) in lengths.iter().enumerate() {
            area += weight;
            while lengths[start].0 * SAME_WALL < length {
                area -= lengths[start].1;
                start += 1;
            }
            if area > best.0 {
                best = (area, start..end + 1);
            }
        }
        let mut below = 0.0;
        let passes_half = |&&(_, weight): &&(f64, f64)| {
            below += weight;
            below >= best.0 / 2.0
        };
        lengths.get(best.1.clone())?.iter().find(passes_half).map(|&(length, _)| length)
    }

    /// The usual length of the rays that cross a wall from this face.
    pub fn typical(&self, face: FaceId) -> Option<f64> {
        quantile(self.across(face).map(|section| section.length), 0.5)
    }

    /// The face on the other side of the wall, if most of the rays from this one end on it.
    pub fn opposite(&self, face: FaceId) -> Option<FaceId> {
        let mut ends: Vec<FaceId> = self.across(face).filter_map(|section| section.opposite).collect();
        ends.sort_unstable();
        let most = ends.chunk_by(|a, b| a == b).find(|run| 2 * run.len() > self.0[face.index()].len())?;
        most.first().copied()
    }

    /// The thickness towards the thin end of a face that is one side of a wall, and the face on the other side.
    ///
    /// The side of a low ridge or of raised lettering is no wall: it is narrower than what lies behind it is thick.
    pub fn thin_end(&self, part: &Part, face: FaceId) -> Option<(f64, FaceId)> {
        let length = quantile(self.across(face).map(|section| section.length), 0.25)?;
        let opposite = self.across(face).find(|section| section.length == length)?.opposite?;
        let is_wall = 2 * self.across(face).count() >= part.samples(face).len() && part.span(face) > length;
        is_wall.then_some((length, opposite))
    }

    /// The diameter of the largest ball under a face, if it is greater than `least`.
    pub fn thickest(&self, part: &Part, face: FaceId, least: f64) -> Option<f64> {
        let long: Vec<_> = self.0[face.index()].iter().filter(|section| section.length > least).collect();
        let tried = long.iter().step_by(long.len().div_ceil(BALLS_PER_FACE + long.len() / 4).max(1));
        tried.fold(None, |best, section| ball(part, section, best.unwrap_or(least)).or(best))
    }
}

/// The diameter of the ball in the material that touches the section's start, if it is greater than `least`.
///
/// The shrinking ball of Ma, Bae and Choi, "3D medial axis point approximation using nearest neighbors and the normal
/// field" (2012).
fn ball(part: &Part, section: &Section, least: f64) -> Option<f64> {
    let Sample { point, normal, .. } = section.sample;
    // The nearest point that cuts into the ball by more than the mesh's own error.
    let intruder = |radius: f64| {
        let slack = part.mesh().tolerance().chord().min(SAG_PER_RADIUS * radius);
        part.mesh().closest_point_within(point - normal * radius, radius - slack).map(|closest| closest.point)
    };
    // Most balls are no larger than the wall, and a small one is the quickest to refuse.
    if section.length <= least || intruder(least / 2.0).is_some() {
        return None;
    }
    let mut radius = section.length / 2.0;
    for _ in 0..BALL_STEPS {
        let Some(other) = intruder(radius) else { return (2.0 * radius > least).then_some(2.0 * radius) };
        radius = (point - other).norm_squared() / (2.0 * (point - other).dot(&normal));
        if !radius.is_finite() || 2.0 * radius <= least {
            return None;
        }
    }
    None
}

/// Whether two sides of a thin section meet at a free tip, as those of a rib, a lip or a snap finger do.
pub(crate) fn is_fin(part: &Part, [side, opposite]: [FaceId; 2], nominal: f64) -> bool {
    let solid = part.solid();
    // A rib has a root on both sides. What has not is a lip if it is short, and otherwise a thin skirt.
    let is_root = |(edge, _)| matches!(solid.convexity(edge), Convexity::Concave | Convexity::TangentConcave);
    let is_rooted = [side, opposite].into_iter().all(|face| solid.neighbours(face).any(is_root));
    if part.span(side) > if is_rooted { 15.0 } else { 3.0 } * nominal {
        return false;
    }
    // A tip may be a flat, a full round, or a flat between two rounds.
    let is_outer = |edge| solid.dihedral(edge).is_some_and(|dihedral| dihedral.angle > -0.1);
    let mut reached = vec![side];
    for _ in 0..4 {
        let beside = reached.iter().flat_map(|&face| solid.neighbours(face)).filter(|&(edge, _)| is_outer(edge));
        let mut next: Vec<FaceId> = beside.map(|(_, face)| face).collect();
        if next.iter().any(|face| solid.maximal_faces().with(opposite).contains(face)) {
            return true;
        }
        next.retain(|&face| part.span(face) < nominal && solid[face].coedges().count() <= 64);
        next.sort_unstable();
        next.dedup();
        reached = next;
    }
    false
}
