//! Finds the patches that lie on one surface, or round one axis, without comparing every pair.

use partlint_geom::{Aabb, Axis, Point, Vector};

use super::{Form, Link, Part, Patch, PatchId, Role};
use crate::machined::plane::{SAME_ANGLE, is_along, is_parallel, is_square};

/// Groups items that are the same. Such items have keys within `window`, so only those are compared.
pub fn classes<T: Copy + Ord>(mut keyed: Vec<(f64, T)>, window: f64, is_same: impl Fn(T, T) -> bool) -> Vec<Vec<T>> {
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut classes: Vec<(f64, Vec<T>)> = Vec::new();
    for (key, item) in keyed {
        let mut near = classes.iter_mut().rev().take_while(|(first, _)| key - first <= window);
        match near.find(|(_, members)| is_same(members[0], item)) {
            Some((_, members)) => members.push(item),
            None => classes.push((key, vec![item])),
        }
    }
    let mut classes: Vec<_> = classes.into_iter().map(|(_, members)| super::sorted(members)).collect();
    classes.sort_unstable();
    classes
}

impl Part<'_> {
    pub(super) fn find_carriers(&mut self) {
        let landmark = self.landmark();
        let key = |id: PatchId| match self[id].form {
            Form::Plane(plane) => Some((plane.height(landmark), id)),
            Form::Cylinder { axis, radius } => Some((axis.distance(landmark) + radius, id)),
            _ => None,
        };
        let shared = classes(self.ids().filter_map(key).collect(), self.window(), |a, b| self.is_same_surface(a, b));
        for id in self.ids() {
            self.patches[id].carrier = id;
        }
        for members in shared {
            members.iter().for_each(|&id| self.patches[id].carrier = members[0]);
        }
    }

    /// The cylinders, cones and tori, grouped by their axes.
    pub fn coaxial_groups(&self) -> Vec<(Axis, Vec<PatchId>)> {
        let landmark = self.landmark();
        let keyed = self.ids().filter_map(|id| Some((self[id].axis()?.distance(landmark), id))).collect();
        let is_same =
            |a: PatchId, b: PatchId| self[a].axis().zip(self[b].axis()).is_some_and(|(a, b)| self.is_coaxial(a, b));
        let groups = classes(keyed, self.window(), is_same);
        groups.into_iter().filter_map(|group| Some((self[group[0]].axis()?, group))).collect()
    }

    /// Whether a patch could be the open side of a cut that started at an edge and ran on into solid material.
    pub fn could_be_lid(&self, id: PatchId) -> bool {
        *self.lids[id].get_or_init(|| self.continues_an_edge(id))
    }

    /// Whether a plane is in line with a straight edge that it touches but does not bound.
    fn continues_an_edge(&self, id: PatchId) -> bool {
        let Form::Plane(plane) = self[id].form else { return false };
        let (near, carrier) = (self[id].bounds.inflated(2.0 * self.tolerance), self[id].carrier);
        let is_in_line = |link: &Link| {
            let ends =
                [-0.5, 0.5].map(|half| self.stock.frame.to_local(link.middle + link.tangent * link.length * half));
            link.is_straight
                && plane.height(link.middle).abs() < self.tolerance
                && is_square(link.tangent, plane.direction)
                && self[link.other].carrier != carrier
                && Aabb::around(ends).intersects(&near)
        };
        // The stock's sides have many edges, and each is also seen from its other face.
        let may_hold = |other: &Patch| other.carrier != carrier && other.role != Role::Stock;
        self.tree.any(&near, |other| may_hold(&self[other]) && self[other].links.iter().any(is_in_line))
    }

    pub fn is_coaxial(&self, a: Axis, b: Axis) -> bool {
        is_parallel(a.direction, b.direction) && a.distance(b.origin) < self.tolerance
    }

    fn is_same_surface(&self, a: PatchId, b: PatchId) -> bool {
        match (self[a].form, self[b].form) {
            (Form::Plane(p), Form::Plane(q)) => {
                is_along(p.direction, q.direction) && p.height(q.origin).abs() < self.tolerance
            }
            (Form::Cylinder { axis: p, radius: r }, Form::Cylinder { axis: q, radius: s }) => {
                self[a].is_hollow == self[b].is_hollow && (r - s).abs() < self.tolerance && self.is_coaxial(p, q)
            }
            _ => false,
        }
    }

    /// A point in no special place, so that different surfaces seldom lie equally far from it.
    fn landmark(&self) -> Point {
        let bounds = self.stock.bounds;
        self.stock.frame.to_world(bounds.min + bounds.size().component_mul(&Vector::new(0.137, 0.293, 0.419)))
    }

    fn window(&self) -> f64 {
        2.0 * self.tolerance + SAME_ANGLE * self.stock.bounds.diagonal()
    }
}
