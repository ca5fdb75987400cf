//! The external characteristics of a moulded feature: how near it is to others, and to the part's edge.

use std::collections::BTreeMap;

use partlint_brep::{EdgeId, FaceId};
use partlint_features::{Feature, FeatureKind};
use partlint_geom::Interval;
use partlint_mesh::Ray;

use super::moulded::Moulding;
use super::sorted;
use crate::subject::{Reading, Subject};
use crate::survey::gap::{Boxed, Gap, narrowest};
use crate::survey::quantile;

/// Features nearer than this, in millimetres, run into each other and leave no gap.
const TOUCHING: f64 = 0.01;
/// The least cosine between the pull and the normal of a face that a feature stands on.
const LEVEL: f64 = 0.7;

/// An edge of a face that features stand on.
struct Border {
    edge: Boxed,
    across: FaceId,
    /// The feature that lies across the edge, unless the face is that feature's own.
    owner: Option<usize>,
}

pub(super) struct Neighbours<'a> {
    moulding: &'a Moulding<'a>,
    /// By feature: whether it is the part's own top, which others stand on without being nested.
    is_top: Vec<bool>,
    /// By maximal face, as they are needed.
    borders: BTreeMap<usize, Vec<Border>>,
}

impl<'a> Neighbours<'a> {
    pub fn new(moulding: &'a Moulding<'a>) -> Self {
        let whole = moulding.part.whole_extent(moulding.pull);
        let foot = (2.0 * moulding.walls.nominal().unwrap_or(0.0)).min(0.1 * whole.length());
        let is_top = |feature: &Feature| {
            matches!(feature.kind, FeatureKind::Protrusion | FeatureKind::Boss)
                && feature.direction.is_none_or(|up| up.dot(&moulding.pull) > 0.0)
                && moulding.part.extent(&feature.faces, moulding.pull).min < whole.min + foot / 4.0
        };
        Self { moulding, is_top: moulding.features.iter().map(is_top).collect(), borders: BTreeMap::new() }
    }

    pub fn describe(&mut self, index: usize, subject: &mut Subject) {
        let feature = &self.moulding.features[index];
        let parent = feature.parent.filter(|&parent| self.is_top.get(parent) == Some(&false));
        let parent = parent.and_then(|parent| self.moulding.features.get(parent));
        subject.set("nested", f64::from(parent.is_some()));
        subject.record("parent_gap", parent.and_then(|parent| self.parent_gap(feature, parent)));
        match feature.kind {
            FeatureKind::Rib => subject.record("spacing", self.rib_spacing(index)),
            FeatureKind::ScrewBoss => subject.record("spacing", self.boss_spacing(index)),
            _ => self.distances(index, subject),
        }
    }

    fn distances(&mut self, index: usize, subject: &mut Subject) {
        let (moulding, feature) = (self.moulding, &self.moulding.features[index]);
        let (part, is_hole) = (moulding.part, feature.kind == FeatureKind::ThroughHole);
        let is_open = matches!(feature.kind, FeatureKind::Slot | FeatureKind::Step | FeatureKind::BlindStep);
        let outlines = self.outlines(feature);
        outlines.keys().for_each(|&base| self.learn_borders(base));
        let own = sorted(feature.faces.iter().copied());
        let nearest = |quantity, wanted: &dyn Fn(&Border) -> bool, counts: &dyn Fn(&Gap) -> bool| {
            let on_base = |(base, outline): (&usize, &Vec<Boxed>)| {
                let borders = self.borders.get(base)?;
                let others =
                    borders.iter().filter(|border| wanted(border) && own.binary_search(&border.across).is_err());
                let gap = narrowest(part, outline, others.map(|border| &border.edge), counts)?;
                Some((gap.distance, borders.iter().find(|border| border.edge.edge == gap.to)?.across))
            };
            let (distance, across) = outlines.iter().filter_map(on_base).min_by(|a, b| a.0.total_cmp(&b.0))?;
            let faces = feature.roles.walls.iter().copied().chain([across]);
            (distance > TOUCHING).then(|| Reading::new(quantity, distance, faces))
        };
        let kind = |border: &Border| border.owner.map(|owner| moulding.features[owner].kind);
        // An open feature reaches the border by nature, so only a border that it faces counts.
        let faced = |gap: &Gap| !is_open || (gap.is_square && gap.distance > TOUCHING);
        // A wall that rises beside a hole strengthens it; only an edge where the material ends is a risk.
        let is_edge = |border: &Border| border.owner.is_none() && (!is_hole || falls_away(moulding, border.edge.edge));
        subject.record("feature_distance", nearest("distance to the next feature", &|b| b.owner.is_some(), &faced));
        subject.record("edge_distance", nearest("distance to the edge", &is_edge, &faced));
        if is_hole {
            let is_other_hole = |border: &Border| kind(border) == Some(FeatureKind::ThroughHole);
            subject.record("hole_distance", nearest("distance to the next hole", &is_other_hole, &faced));
            let bases = outlines.keys().flat_map(|&base| &part.solid().maximal_faces().groups()[base]);
            let around = quantile(bases.filter_map(|base| moulding.walls.thickness[base.index()]), 0.0);
            subject.set("wall_around", around.or(moulding.walls.nominal()));
        }
    }

    /// The edges along which a feature meets the faces that it stands on, by maximal face.
    fn outlines(&self, feature: &Feature) -> BTreeMap<usize, Vec<Boxed>> {
        let (part, solid) = (self.moulding.part, self.moulding.part.solid());
        let own = sorted(feature.faces.iter().copied());
        let is_level =
            |base: FaceId| part.samples(base).iter().all(|sample| sample.normal.dot(&self.moulding.pull).abs() > LEVEL);
        let mut outlines = BTreeMap::<usize, Vec<Boxed>>::new();
        for (edge, base) in own.iter().flat_map(|&face| solid.neighbours(face)) {
            let is_base = feature.kind == FeatureKind::ThroughHole || is_level(base);
            if is_base && own.binary_search(&base).is_err() {
                outlines.entry(solid.maximal_faces().group_of(base)).or_default().push(Boxed::new(part, edge));
            }
        }
        outlines
    }

    fn learn_borders(&mut self, base: usize) {
        let (moulding, solid) = (self.moulding, self.moulding.part.solid());
        let border = |face: FaceId, (edge, across): (EdgeId, FaceId)| {
            let is_other = |&owner: &usize| !self.is_top[owner] && Some(owner) != moulding.owners[face.index()];
            Border {
                edge: Boxed::new(moulding.part, edge),
                across,
                owner: moulding.owners[across.index()].filter(is_other),
            }
        };
        self.borders.entry(base).or_insert_with(|| {
            let faces = solid.maximal_faces().groups()[base].iter();
            let edges = faces.flat_map(|&face| solid.neighbours(face).map(move |pair| (face, pair)));
            edges
                .filter(|&(face, (edge, _))| !moulding.part.is_inner(face, edge))
                .map(|(f, pair)| border(f, pair))
                .collect()
        });
    }

    /// A hollow in a raised feature, or the reverse, leaves a groove between their walls on one side of the part.
    fn parent_gap(&self, child: &Feature, parent: &Feature) -> Option<Reading> {
        let is_raised = |feature: &Feature| matches!(feature.kind, FeatureKind::Protrusion | FeatureKind::Boss);
        if is_raised(child) == is_raised(parent) {
            return None;
        }
        let (part, walls) = (self.moulding.part, [&child.roles.walls, &parent.roles.walls]);
        let gap = part.mesh().face_distance(walls[0], walls[1])?;
        let exact = |(walls, point): (&Vec<FaceId>, _)| {
            let off =
                |wall: &&FaceId| part.mesh().closest_point_on(**wall, point).map_or(f64::INFINITY, |c| c.distance);
            let surface = &part.solid()[*walls.iter().min_by(|a, b| off(a).total_cmp(&off(b)))?].surface;
            Some(surface.point(surface.project(point)))
        };
        let distance = (exact((walls[0], gap.from))? - exact((walls[1], gap.to))?).norm();
        let faces = walls.into_iter().flatten().copied();
        (gap.distance > TOUCHING).then(|| Reading::new("gap between the walls", distance, faces))
    }

    /// The gap to the nearest rib that runs beside this one.
    fn rib_spacing(&self, index: usize) -> Option<Reading> {
        let Moulding { part, features, owners, .. } = self.moulding;
        let walls = features[index].roles.walls.iter();
        let gaps = walls.flat_map(|&wall| part.samples(wall).iter().map(move |sample| (wall, sample))).filter_map(
            |(wall, sample)| {
                let hit = part.mesh().first_hit(&Ray::new(sample.point, sample.normal).ignoring(wall))?;
                let other = owners[hit.face.index()].filter(|&other| other != index)?;
                // Ribs in line, with a break between their ends, are not side by side.
                let is_side = self.moulding.walls.thickness[wall.index()].is_some();
                let is_beside =
                    is_side && features[other].kind == FeatureKind::Rib && hit.normal.dot(&sample.normal) < -0.94;
                is_beside.then_some((hit.distance, [wall, hit.face]))
            },
        );
        gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(gap, faces)| Reading::new("gap to the next rib", gap, faces))
    }

    /// The gap to the nearest screw boss that stands beside this one.
    fn boss_spacing(&self, index: usize) -> Option<Reading> {
        let Moulding { features, pull, .. } = self.moulding;
        let post = |boss: &Feature| {
            let (top, radius) = (boss.position?, boss.dimension("outer_diameter")? / 2.0);
            let foot = top - boss.direction? * boss.dimension("height")?;
            Some((top, radius, Interval::around([top, foot].map(|end| end.coords.dot(pull)))))
        };
        let Some((here, radius, heights)) = post(&features[index]) else {
            return Some(Reading::new("gap to the next boss", None, []));
        };
        let others =
            features.iter().enumerate().filter(|(k, other)| *k != index && other.kind == FeatureKind::ScrewBoss);
        let gaps = others.filter_map(|(_, other)| {
            let (there, other_radius, other_heights) = post(other)?;
            let gap = (there - here).cross(pull).norm() - radius - other_radius;
            (gap > TOUCHING && heights.intersection(other_heights).length() > 0.0).then_some((gap, other))
        });
        let (gap, other) = gaps.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let faces = features[index].roles.walls.iter().chain(&other.roles.walls).copied();
        Some(Reading::new("gap to the next boss", gap, faces))
    }
}

/// Whether the material ends in an outer corner at an edge.
fn falls_away(moulding: &Moulding, edge: EdgeId) -> bool {
    use partlint_brep::Convexity::{Convex, TangentConvex};
    matches!(moulding.part.solid().convexity(edge), Convex | TangentConvex)
}
