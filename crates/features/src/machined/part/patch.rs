//! One maximal face, and the edges at which it meets others.

use std::collections::HashMap;
use std::ops::Range;

use partlint_brep::{Coedge, Convexity, FaceId, Sense, Solid};
use partlint_geom::{Aabb, Axis, Curve, Frame, Point, Surface, Vector, normalised};
use petgraph::unionfind::UnionFind;

use super::Role;
use crate::machined::plane::Sector;

/// The number of a maximal face.
pub type PatchId = usize;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    /// A point of the plane, and its outward normal.
    Plane(Axis),
    Cylinder {
        axis: Axis,
        radius: f64,
    },
    Cone {
        axis: Axis,
        radius: f64,
        slope: f64,
    },
    Torus {
        axis: Axis,
        radius: f64,
    },
    Sphere {
        centre: Point,
        radius: f64,
    },
    Free,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bend {
    Convex,
    Concave,
    Smooth,
}

/// An edge, seen from one of its patches. Vectors are taken at its middle.
#[derive(Debug, Clone)]
pub struct Link {
    pub other: PatchId,

    pub bend: Bend,
    /// The angle between the two normals.
    pub turn: f64,
    pub length: f64,
    pub is_straight: bool,
    pub middle: Point,
    pub tangent: Vector,
    pub normal: Vector,
    pub other_normal: Vector,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RingKind {
    Outer,
    /// Round an opening or an island.
    Inner,
    /// Round the girth of a closed surface, such as either end of a cylinder.
    Girth,
}

/// One connected boundary of a patch.
#[derive(Debug, Clone)]
pub struct Ring {
    pub kind: RingKind,
    /// The unit normal of the area that it encloses, on the air side.
    pub normal: Vector,
    links: Range<usize>,
}

#[derive(Debug, Clone)]
pub struct Patch<'a> {
    pub faces: &'a [FaceId],
    pub form: Form,
    /// Whether it curves, or as a chamfer cuts a corner, round air and not round material.
    pub is_hollow: bool,
    pub role: Role,
    /// The loops of its faces as polygons, one after another.
    pub points: Vec<Point>,
    /// Each loop's points, and its box in the stock's frame.
    pub loops: Vec<(Range<usize>, Aabb)>,
    pub bounds: Aabb,
    /// The area of a plane, and zero for the other forms.
    pub area: f64,
    pub links: Vec<Link>,
    pub rings: Vec<Ring>,
    /// Equal on patches that lie on one plane or cylinder and face the same way.
    pub carrier: usize,
    /// The patches that a blend or chamfer runs between.
    pub flanks: Vec<PatchId>,
    /// The patches that it makes an inner corner with, sharp or blended, in id order.
    pub joins: Vec<PatchId>,
}

/// A coedge between two patches, with twice the vector area that it sweeps.
type Rim = (Coedge, Link, Vector);

impl<'a> Patch<'a> {
    pub fn new(solid: &Solid, faces: &'a [FaceId]) -> Self {
        let (mut points, mut loops, mut rims) = (Vec::new(), Vec::new(), Vec::new());
        let mut ring_of = Vec::new();
        for &face in faces {
            for boundary in &solid[face].loops {
                let first = points.len();
                for &coedge in &boundary.coedges {
                    let start = points.len();
                    trace(solid, coedge, &mut points);
                    let link = link(solid, face, coedge, &points[start..]);
                    rims.extend(link.map(|link| (coedge, link, swept(points[0], &points[start..]))));
                    ring_of.resize(rims.len(), loops.len());
                    points.pop();
                }
                loops.push((first..points.len(), Aabb::EMPTY));
            }
        }
        points.shrink_to_fit();
        let has_splits = faces.iter().flat_map(|&face| solid[face].coedges()).count() > rims.len();
        if has_splits {
            ring_of = connected(solid, &rims);
        }
        let form = form(solid, faces[0], points.first().copied());
        let vector_area: Vector = rims.iter().map(|rim| rim.2 / 2.0).sum();
        let area = if let Form::Plane(plane) = form { vector_area.dot(&plane.direction).abs() } else { 0.0 };
        let is_hollow = solid[faces[0]].sense == Sense::Reversed && !matches!(form, Form::Plane(_) | Form::Free);
        let (links, rings) = rings(rims, ring_of);
        let (role, bounds, flanks, joins) = (Role::Free, Aabb::EMPTY, Vec::new(), Vec::new());
        Self { faces, form, is_hollow, role, points, loops, bounds, area, links, rings, carrier: 0, flanks, joins }
    }

    pub fn measure_in(&mut self, frame: &Frame) {
        for (range, bounds) in &mut self.loops {
            *bounds = Aabb::around(self.points[range.clone()].iter().map(|&point| frame.to_local(point)));
            self.bounds = self.bounds.union(*bounds);
        }
    }

    pub fn on(&self, ring: &Ring) -> &[Link] {
        &self.links[ring.links.clone()]
    }

    pub fn is_transition(&self) -> bool {
        matches!(self.role, Role::Blend | Role::Chamfer)
    }

    /// The outward normal of a plane.
    pub fn normal(&self) -> Option<Vector> {
        if let Form::Plane(plane) = self.form { Some(plane.direction) } else { None }
    }

    /// The axis of a cylinder, cone or torus.
    pub fn axis(&self) -> Option<Axis> {
        match self.form {
            Form::Cylinder { axis, .. } | Form::Cone { axis, .. } | Form::Torus { axis, .. } => Some(axis),
            _ => None,
        }
    }

    /// The radius of a cylinder, a sphere, or a torus' tube.
    pub fn radius(&self) -> Option<f64> {
        match self.form {
            Form::Cylinder { radius, .. } | Form::Torus { radius, .. } | Form::Sphere { radius, .. } => Some(radius),
            _ => None,
        }
    }

    /// The angle that it covers round its axis; zero when it has none.
    pub fn sweep(&self) -> f64 {
        self.axis().map_or(0.0, |axis| Sector::about(axis, self.points.iter().copied()).sweep)
    }
}

fn form(solid: &Solid, face: FaceId, point: Option<Point>) -> Form {
    match solid[face].surface {
        Surface::Plane { frame } => {
            // A plane's own origin may lie far from the part, where a tiny tilt makes a large error.
            let origin = point.map_or(frame.origin, |point| point - frame.z * frame.axis().height(point));
            Form::Plane(Axis { origin, direction: frame.z * solid[face].sense.sign() })
        }
        Surface::Cylinder { frame, radius } => {
            let axis = frame.axis();
            Form::Cylinder {
                axis: Axis { origin: point.map_or(axis.origin, |p| axis.at(axis.height(p))), ..axis },
                radius,
            }
        }
        Surface::Cone { frame, radius, slope } => Form::Cone { axis: frame.axis(), radius, slope },
        Surface::Torus { frame, minor, .. } => Form::Torus { axis: frame.axis(), radius: minor },
        Surface::Sphere { frame, radius } => Form::Sphere { centre: frame.origin, radius },
        _ => Form::Free,
    }
}

/// Appends a coedge's points, both ends included.
fn trace(solid: &Solid, coedge: Coedge, points: &mut Vec<Point>) {
    let edge = &solid[coedge.edge];
    if let Curve::Line { .. } = edge.curve {
        points.extend(solid.ends(coedge).map(|vertex| solid[vertex]));
        return;
    }
    let mut polyline = edge.polyline();
    if polyline.len() < 2 {
        polyline = vec![solid[edge.start], solid[edge.end]];
    }
    if coedge.sense == Sense::Reversed {
        polyline.reverse();
    }
    points.append(&mut polyline);
}

fn swept(hub: Point, polyline: &[Point]) -> Vector {
    polyline.windows(2).map(|ends| (ends[0] - hub).cross(&(ends[1] - hub))).sum()
}

fn link(solid: &Solid, face: FaceId, coedge: Coedge, polyline: &[Point]) -> Option<Link> {
    let (edge, groups) = (&solid[coedge.edge], solid.maximal_faces());
    let other = groups.group_of(edge.other_face(face)?);
    if other == groups.group_of(face) {
        return None;
    }
    let dihedral = solid.dihedral(coedge.edge)?;
    let side = usize::from(edge.uses[0].face != face);
    let length: f64 = polyline.windows(2).map(|ends| (ends[1] - ends[0]).norm()).sum();
    let chord = (polyline.last()? - polyline.first()?).norm();
    Some(Link {
        other,

        bend: match dihedral.convexity {
            Convexity::Convex => Bend::Convex,
            Convexity::Concave => Bend::Concave,
            _ => Bend::Smooth,
        },
        turn: dihedral.angle.abs(),
        length,
        is_straight: chord > length * (1.0 - 1e-6),
        middle: dihedral.point,
        tangent: dihedral.inward[side].cross(&dihedral.normals[side]),
        normal: dihedral.normals[side],
        other_normal: dihedral.normals[1 - side],
    })
}

/// Numbers the rims so that those which touch are equal. Splits and seams make a face's own loops useless for this.
fn connected(solid: &Solid, rims: &[Rim]) -> Vec<usize> {
    let mut sets = UnionFind::new(rims.len());
    let mut first_at = HashMap::new();
    for (index, (coedge, ..)) in rims.iter().enumerate() {
        for vertex in solid.ends(*coedge) {
            sets.union(index, *first_at.entry(vertex).or_insert(index));
        }
    }
    sets.into_labeling()
}

fn rings(rims: Vec<Rim>, ring_of: Vec<usize>) -> (Vec<Link>, Vec<Ring>) {
    /// A ring that lies on its surface, and not round it, agrees at least this well with the surface's normals.
    const AGREEMENT: f64 = 0.3;
    let mut rims: Vec<_> = ring_of.into_iter().zip(rims).collect();
    rims.sort_by_key(|(ring, _)| *ring);
    let mut rings = Vec::new();
    let mut start = 0;
    for members in rims.chunk_by(|a, b| a.0 == b.0) {
        let area = normalised(members.iter().map(|(_, rim)| rim.2).sum()).unwrap_or_default();
        let length: f64 = members.iter().map(|(_, rim)| rim.1.length).sum();
        let facing: f64 = members.iter().map(|(_, rim)| rim.1.normal.dot(&area) * rim.1.length / length).sum();
        let kind = match facing {
            _ if facing > AGREEMENT => RingKind::Outer,
            _ if facing < -AGREEMENT => RingKind::Inner,
            _ => RingKind::Girth,
        };
        rings.push(Ring { kind, normal: area * facing.signum(), links: start..start + members.len() });
        start += members.len();
    }
    (rims.iter().map(|(_, rim)| rim.1.clone()).collect(), rings)
}
