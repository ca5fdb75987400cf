//! A solid as the recogniser sees it: maximal faces, how they meet, and the stock that they were cut from.

mod carriers;
mod patch;
mod probe;
mod stock;
mod transitions;
mod trimmings;

use std::ops::Index;
use std::sync::OnceLock;

pub use carriers::classes;
use partlint_brep::{Cancel, Cancelled, FaceId, Solid};
pub use partlint_geom::BoxTree;
use partlint_geom::{Aabb, Frame, Interval, Point, Vector};
pub use patch::{Bend, Form, Link, Patch, PatchId, Ring, RingKind};
pub use probe::Prism;
pub use stock::Stock;

use super::plane::{is_parallel, is_square};

/// Lengths that differ by less than this are equal, in millimetres.
const LEAST_TOLERANCE: f64 = 2e-3;
/// On a large part the tolerance grows to this share of its diagonal.
const RELATIVE_TOLERANCE: f64 = 2e-5;

/// What a patch has been found to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Nothing yet.
    Free,
    /// A side of the box round the part.
    Stock,
    /// A round or a fillet.
    Blend,
    Chamfer,
    /// In a feature that geometry alone has settled.
    Taken,
}

#[derive(Debug)]
pub struct Part<'a> {
    pub solid: &'a Solid,
    pub patches: Vec<Patch<'a>>,
    pub stock: Stock,
    pub tolerance: f64,
    /// Whether it has been found to be a block with plain cuts in it. Only then can a leftover face be put down to a
    /// feature that others have cut away; on any other part it is as likely to be the raw shape.
    pub is_block: bool,
    tree: BoxTree,
    lids: Vec<OnceLock<bool>>,
}

impl<'a> Part<'a> {
    pub fn new(solid: &'a Solid, cancel: &Cancel) -> Result<Self, Cancelled> {
        let groups = solid.maximal_faces().groups();
        let patches = groups.iter().map(|faces| cancel.check().map(|()| Patch::new(solid, faces)));
        let mut patches = patches.collect::<Result<Vec<_>, _>>()?;
        let stock = Stock::around(&patches);
        let tolerance = LEAST_TOLERANCE.max(RELATIVE_TOLERANCE * stock.bounds.diagonal());
        for patch in &mut patches {
            patch.measure_in(&stock.frame);
            if stock.has_side(patch, tolerance) {
                patch.role = Role::Stock;
            }
        }
        let tree = BoxTree::new(patches.iter().map(|patch| patch.bounds));
        let lids = vec![OnceLock::new(); patches.len()];
        let mut part = Self { solid, patches, stock, tolerance, is_block: false, tree, lids };
        part.find_carriers();
        part.find_transitions(cancel)?;
        part.find_joins();
        Ok(part)
    }

    pub fn ids(&self) -> std::ops::Range<PatchId> {
        0..self.patches.len()
    }

    /// The faces of some patches, in id order.
    pub fn faces(&self, patches: &[PatchId]) -> Vec<FaceId> {
        sorted(patches.iter().flat_map(|&id| self[id].faces.iter().copied()))
    }

    pub fn points(&self, patches: &[PatchId]) -> impl Iterator<Item = Point> + Clone {
        patches.iter().flat_map(|&id| self[id].points.iter().copied())
    }

    /// How far some patches reach along a direction, from the world's origin.
    pub fn extent(&self, patches: &[PatchId], direction: Vector) -> Interval {
        Interval::around(self.points(patches).map(|point| point.coords.dot(&direction)))
    }

    /// The farthest point of a spherical patch along a direction, when that lies within it and not on an edge.
    pub fn pole(&self, id: PatchId, direction: Vector) -> Option<Point> {
        let Form::Sphere { centre, radius } = self[id].form else { return None };
        let pole = centre + direction * radius;
        // The pole itself may have no parameters to test.
        let beside = pole + Frame::from_z(pole, direction)?.radial(1.0) * radius * 0.01;
        self[id].faces.iter().any(|&face| self.solid.face_contains(face, beside)).then_some(pole)
    }

    /// The box round some patches, in the stock's frame.
    pub fn bounds(&self, patches: &[PatchId]) -> Aabb {
        patches.iter().map(|&id| self[id].bounds).fold(Aabb::EMPTY, Aabb::union)
    }

    /// Whether all of `other` lies on the air side of `plane`. Everything does, of a curved patch.
    pub fn is_before(&self, plane: PatchId, other: PatchId) -> bool {
        let Form::Plane(axis) = self[plane].form else { return true };
        self[other].points.iter().all(|&point| axis.height(point) > -self.tolerance)
    }

    /// Whether any of some patches makes an inner corner with any of some others.
    pub fn are_joined(&self, some: &[PatchId], others: &[PatchId]) -> bool {
        some.iter().any(|&id| others.iter().any(|&other| holds(&self[id].joins, other)))
    }

    /// Whether a link is an inner corner, sharp or blended.
    pub fn is_inward(&self, link: &Link) -> bool {
        let other = &self[link.other];
        link.bend == Bend::Concave || link.bend == Bend::Smooth && other.is_transition() && other.is_hollow
    }

    /// The share of a patch's outer boundary that walls rise from.
    pub fn enclosure(&self, id: PatchId) -> f64 {
        let rim = self[id].rings.iter().filter(|ring| ring.kind == RingKind::Outer).flat_map(|ring| self[id].on(ring));
        let (walled, all) = rim.fold((0.0, 0.0), |(walled, all), link| {
            (walled + if self.is_inward(link) { link.length } else { 0.0 }, all + link.length)
        });
        if all > 0.0 { walled / all } else { 0.0 }
    }

    /// Whether walls rise from all of a patch's outer boundary.
    pub fn is_enclosed(&self, id: PatchId) -> bool {
        self[id].links.iter().any(|link| self.is_inward(link)) && self.enclosure(id) > 1.0 - 1e-9
    }

    /// The patches that a link leads to, looking through a blend or chamfer.
    pub fn beyond(&self, from: PatchId, link: &Link) -> impl Iterator<Item = PatchId> {
        let other = &self[link.other];
        let reached = (!other.is_transition()).then_some(link.other).into_iter().chain(other.flanks.iter().copied());
        reached.filter(move |&id| id != from && !self[id].is_transition())
    }

    /// The free patches, grouped by their inner corners. Cutting a volume from a solid makes inner corners only
    /// between that volume's own faces, so a cluster is nearly always all or part of one feature.
    pub fn clusters(&self) -> Vec<Vec<PatchId>> {
        self.components(|id| self[id].role == Role::Free, |id| self[id].joins.iter().copied())
    }

    /// The connected sets of the patches that pass a test, each in id order.
    pub fn components<I: Iterator<Item = PatchId>>(
        &self,
        is_member: impl Fn(PatchId) -> bool,
        neighbours: impl Fn(PatchId) -> I,
    ) -> Vec<Vec<PatchId>> {
        let mut is_waiting: Vec<bool> = self.ids().map(is_member).collect();
        let mut components = Vec::new();
        for seed in self.ids() {
            if !std::mem::take(&mut is_waiting[seed]) {
                continue;
            }
            let (mut members, mut visited) = (vec![seed], 0);
            while let Some(&id) = members.get(visited) {
                visited += 1;
                members.extend(neighbours(id).filter(|&other| std::mem::take(&mut is_waiting[other])));
            }
            components.push(sorted(members));
        }
        components
    }

    /// Takes patches out of all later recognition. Blends and chamfers stay what they are.
    pub fn take(&mut self, patches: &[PatchId]) {
        for &id in patches {
            if self[id].role == Role::Free {
                self.patches[id].role = Role::Taken;
            }
        }
    }

    /// Whether a patch stands square on a plane that has this normal.
    pub fn is_upright(&self, id: PatchId, direction: Vector) -> bool {
        match self[id].form {
            Form::Plane(plane) => is_square(plane.direction, direction),
            Form::Cylinder { axis, .. } => is_parallel(axis.direction, direction),
            _ => false,
        }
    }

    /// Whether a patch is a straight blend or wall that runs up from such a plane, upright or with a little draft.
    pub fn is_steep(&self, id: PatchId, direction: Vector) -> bool {
        const MOST_DRAFT: f64 = 15.0_f64.to_radians();
        match self[id].form {
            Form::Cylinder { axis, .. } => axis.direction.dot(&direction).abs() > MOST_DRAFT.cos(),
            _ => self.is_upright(id, direction),
        }
    }

    fn find_joins(&mut self) {
        for id in self.ids() {
            let patch = &self[id];
            if patch.is_transition() {
                continue;
            }
            let is_round_wall = |patch: &Patch| patch.is_hollow && !patch.is_transition() && patch.radius().is_some();
            let is_join = |link: &&Link| {
                let other = &self[link.other];
                let continues = link.bend == Bend::Smooth && (is_round_wall(patch) || is_round_wall(other));
                if other.is_transition() {
                    other.is_hollow && other.flanks.contains(&id)
                } else {
                    link.bend == Bend::Concave || continues
                }
            };
            self.patches[id].joins = sorted(patch.links.iter().filter(is_join).flat_map(|link| self.beyond(id, link)));
        }
    }
}

impl<'a> Index<PatchId> for Part<'a> {
    type Output = Patch<'a>;

    fn index(&self, id: PatchId) -> &Patch<'a> {
        &self.patches[id]
    }
}

/// The items in order, each once.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// Whether a sorted list holds a patch.
pub fn holds(sorted: &[PatchId], id: PatchId) -> bool {
    sorted.binary_search(&id).is_ok()
}
