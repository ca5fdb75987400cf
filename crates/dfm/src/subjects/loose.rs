//! The walls, blends and sharp edges that no feature's rules look at.

use std::collections::BTreeMap;

use partlint_brep::{Cancelled, Convexity, EdgeId, FaceId};
use partlint_common::rounded;

use super::moulded::Moulding;
use crate::Part;
use crate::subject::{Reading, Subject};
use crate::survey::draft;
use crate::survey::edges::{blend_radius, corner, is_parting, is_rim};

/// A part is a shell, whose cut edges may be sharp, if its wall is less than this share of its size.
const SHELL: f64 = 0.1;

/// What features have answered for.
pub(super) struct Claims {
    draft: Vec<bool>,
    blends: Vec<bool>,
    edges: Vec<bool>,
}

impl Claims {
    pub fn new(part: &Part) -> Self {
        let (faces, edges) = (part.solid().faces().len(), part.solid().edges().len());
        Self { draft: vec![false; faces], blends: vec![false; faces], edges: vec![false; edges] }
    }

    pub fn draft(&mut self, walls: &[FaceId]) {
        walls.iter().for_each(|wall| self.draft[wall.index()] = true);
    }

    pub fn radius(&mut self, blends: &[FaceId], edges: &[EdgeId]) {
        blends.iter().for_each(|blend| self.blends[blend.index()] = true);
        edges.iter().for_each(|edge| self.edges[edge.index()] = true);
    }
}

/// Of the two faces at an edge, the one that points to it best.
pub(super) fn narrower_face(part: &Part, edge: EdgeId) -> Option<FaceId> {
    part.solid()[edge].faces().map(|[a, b]| if part.span(a) <= part.span(b) { a } else { b })
}

pub(super) fn subjects(moulding: &Moulding, claims: &Claims) -> Result<Vec<Subject>, Cancelled> {
    let part = moulding.part;
    let radius = |face| part.cancel.check().map(|()| blend_radius(part, face));
    let radii: Vec<Option<f64>> = part.solid().face_ids().map(radius).collect::<Result<_, _>>()?;
    Ok([walls(moulding, claims, &radii), edges(moulding, claims, &radii)].concat())
}

/// A number as a key, so that faces which agree to two decimals become one subject.
fn key(value: f64) -> i64 {
    (value * 100.0).round() as i64
}

fn walls(moulding: &Moulding, claims: &Claims, radii: &[Option<f64>]) -> Vec<Subject> {
    let (part, mut alike, mut depths) = (moulding.part, BTreeMap::<_, Vec<FaceId>>::new(), BTreeMap::new());
    for face in part.solid().face_ids().filter(|face| !claims.draft[face.index()]) {
        let Some(angle) = moulding.wall_draft(face) else { continue };
        let is_fillet = |other: FaceId| radii[other.index()].is_some() && moulding.wall_draft(other).is_none();
        let whole = part.solid().maximal_faces().group_of(face);
        let depth = *depths.entry(whole).or_insert_with(|| draft::depth(part, face, moulding.pull, is_fillet));
        alike.entry([key(angle), key(depth)]).or_default().push(face);
    }
    let subject = |([angle, depth], faces): ([i64; 2], _)| {
        let mut subject = Subject::new("face", None, faces);
        subject.set("draft", angle as f64 / 100.0);
        subject.set("depth", depth as f64 / 100.0);
        subject
    };
    alike.into_iter().map(subject).collect()
}

fn edges(moulding: &Moulding, claims: &Claims, radii: &[Option<f64>]) -> Vec<Subject> {
    let (part, solid) = (moulding.part, moulding.part.solid());
    let wall = moulding.walls.nominal().filter(|wall| *wall < SHELL * moulding.size);
    let rims: Vec<bool> = solid.face_ids().map(|face| wall.is_some_and(|wall| is_rim(part, face, wall))).collect();
    let mut alike = BTreeMap::<(bool, i64, i64), Reading>::new();
    for (face, radius) in solid.face_ids().zip(radii).filter(|(face, _)| !claims.blends[face.index()]) {
        // A bead round a rim cannot be rounder than the wall is thick.
        let is_bead = |radius: f64| {
            radius > 0.0 && wall.is_some_and(|wall| 2.0 * radius < 1.01 * wall) && is_on_rim(moulding, &rims, face)
        };
        if let Some(radius) = radius.filter(|&radius| !is_bead(radius)) {
            let room = rounded(room_beside(part, radii, face).unwrap_or(moulding.size), 1);
            alike.entry((radius < 0.0, key(radius.abs()), key(room))).or_default().faces.push(face);
        }
    }
    for edge in solid.edge_ids().filter(|edge| !claims.edges[edge.index()]) {
        let (Some(dihedral), Some(face)) = (corner(part, edge), narrower_face(part, edge)) else { continue };
        let concave = dihedral.convexity == Convexity::Concave;
        let is_cut = !concave && solid[edge].uses.iter().any(|user| rims[user.face.index()]);
        if !is_cut && !is_parting(part, edge, moulding.pull) {
            let reading = alike.entry((concave, 0, key(rounded(part.span(face), 1)))).or_default();
            reading.faces.push(face);
            reading.edges.push(edge);
        }
    }
    let subject = |((concave, radius, span), reading): ((bool, i64, i64), Reading)| {
        let mut subject = Subject::new("edge", None, reading.faces.clone());
        let quantity = Some(if concave { "inside radius" } else { "outside radius" });
        subject.record("radius", [Reading { quantity, value: Some(radius as f64 / 100.0), ..reading }]);
        subject.set("concave", f64::from(concave));
        subject.set("span", span as f64 / 100.0);
        subject
    };
    alike.into_iter().map(subject).collect()
}

/// The width of the narrower of the faces that a blend joins. The corner where blends meet goes by those blends.
fn room_beside(part: &Part, radii: &[Option<f64>], blend: FaceId) -> Option<f64> {
    let solid = part.solid();
    let smooth = |face: FaceId| {
        let neighbours = solid.neighbours(face).filter(move |&(edge, _)| !part.is_inner(face, edge));
        neighbours.filter(|&(edge, _)| solid.convexity(edge).is_tangent()).map(|(_, other)| other)
    };
    let is_hollow = |face: FaceId| radii[face.index()].map(|radius| radius < 0.0);
    let runs_on = |other: &FaceId| is_hollow(*other) == is_hollow(blend);
    let room = |face| smooth(face).filter(|other| !runs_on(other)).map(|other| part.span(other)).reduce(f64::min);
    let own = room(blend);
    own.into_iter().chain(smooth(blend).filter(runs_on).filter_map(room).reduce(f64::max)).reduce(f64::min)
}

/// Whether a blend is itself the end of a wall, or runs along one.
fn is_on_rim(moulding: &Moulding, rims: &[bool], blend: FaceId) -> bool {
    let is_end = |face: FaceId| rims[face.index()] || moulding.walls.thickness[face.index()].is_none();
    moulding.part.solid().neighbours(blend).map(|(_, other)| other).chain([blend]).any(is_end)
}
