use std::ops::{Mul, Not};

use partlint_geom::{Curvatures, Curve, Interval, Point, Surface, Uv, Vector};

use crate::SourceId;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// Its position among its solid's, from 0; use it to keep data in a plain vector.
            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// The id at a position. It is good only for a solid that has so many.
            pub fn from_index(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}

index_type! {
    /// A face of one solid. The number in the file is [`Face::source`].
    FaceId
}
index_type! {
    /// An edge of one solid.
    EdgeId
}
index_type! {
    /// A vertex of one solid.
    VertexId
}

/// Whether something runs or faces as its geometry does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sense {
    /// The same way.
    Forward,
    /// The opposite way.
    Reversed,
}

impl Sense {
    /// `Forward` when the two agree.
    pub fn from_agreement(agrees: bool) -> Self {
        if agrees { Self::Forward } else { Self::Reversed }
    }

    /// 1 for `Forward` and -1 for `Reversed`.
    pub fn sign(self) -> f64 {
        if self == Self::Forward { 1.0 } else { -1.0 }
    }
}

impl Not for Sense {
    type Output = Self;

    fn not(self) -> Self {
        self * Self::Reversed
    }
}

impl Mul for Sense {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::from_agreement(self == other)
    }
}

/// A trimmed piece of a surface.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Face {
    /// What it lies on.
    pub surface: Surface,
    /// Whether the surface's normal points out of the material. The wall of a hole is `Reversed`.
    pub sense: Sense,
    /// Its boundaries, in no set order. Seams are optional, poles have no edge, and a whole sphere has no loop.
    pub loops: Vec<Loop>,
    /// Its number in the file.
    pub source: SourceId,
}

impl Face {
    /// The outward unit normal at some parameters.
    pub fn normal(&self, uv: Uv) -> Vector {
        self.surface.normal(uv) * self.sense.sign()
    }

    /// The outward unit normal at a point on or near the face.
    pub fn normal_at(&self, point: Point) -> Vector {
        self.surface.normal_at(point) * self.sense.sign()
    }

    /// The principal curvatures: positive where the material bulges, negative where it is hollow.
    pub fn curvatures(&self, uv: Uv) -> Curvatures {
        let curvatures = self.surface.curvatures(uv);
        if self.sense == Sense::Forward { curvatures } else { curvatures.flipped() }
    }

    /// The coedges of all its loops.
    pub fn coedges(&self) -> impl Iterator<Item = Coedge> + Clone {
        self.loops.iter().flat_map(|boundary| boundary.coedges.iter().copied())
    }
}

/// A closed chain of edges that keeps its face on the left, seen from outside.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Loop {
    /// The chain in order; never empty.
    pub coedges: Vec<Coedge>,
}

impl Loop {
    pub(crate) fn reverse(&mut self) {
        self.coedges.reverse();
        self.coedges.iter_mut().for_each(|coedge| coedge.sense = !coedge.sense);
    }
}

/// An edge as one loop runs along it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Coedge {
    /// The edge.
    pub edge: EdgeId,
    /// `Forward` from the edge's start to its end.
    pub sense: Sense,
}

impl Coedge {
    /// An edge, run one way.
    pub fn new(edge: EdgeId, sense: Sense) -> Self {
        Self { edge, sense }
    }
}

/// A face's use of an edge.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct EdgeUse {
    /// The face.
    pub face: FaceId,
    /// Which way its loop runs along the edge.
    pub sense: Sense,
}

/// A piece of a curve between two vertices. It always runs the way of its curve.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Edge {
    /// What it lies on.
    pub curve: Curve,
    /// The curve's parameters from start to end. On a closed curve they may run past the domain.
    pub range: Interval,
    /// The vertex at `range.min`. In tolerant models it may sit a little off the curve.
    pub start: VertexId,
    /// The vertex at `range.max`; the same as `start` on a closed edge.
    pub end: VertexId,
    /// The faces that it bounds: two in a sound solid, and the same one twice at a seam.
    pub uses: Vec<EdgeUse>,
    /// Its number in the file.
    pub source: SourceId,
}

impl Edge {
    /// The point a fraction of the way through its parameters.
    pub fn point(&self, fraction: f64) -> Point {
        self.curve.point(self.range.at(fraction))
    }

    /// The unit tangent there, from start towards end.
    pub fn tangent(&self, fraction: f64) -> Vector {
        self.curve.tangent(self.range.at(fraction))
    }

    /// The arc length.
    pub fn length(&self) -> f64 {
        self.curve.length(self.range)
    }

    /// Points from start to end whose chords follow the edge closely; a straight edge has two.
    pub fn polyline(&self) -> Vec<Point> {
        self.curve.samples(self.range).into_iter().map(|t| self.curve.point(t)).collect()
    }

    /// Its two faces, when it has exactly two uses.
    pub fn faces(&self) -> Option<[FaceId; 2]> {
        match self.uses[..] {
            [a, b] => Some([a.face, b.face]),
            _ => None,
        }
    }

    /// The face across it from `face`. `None` at a seam, an open edge or a non-manifold one.
    pub fn other_face(&self, face: FaceId) -> Option<FaceId> {
        let [a, b] = self.faces()?;
        (a != b).then_some(if a == face { b } else { a })
    }

    /// Whether one face lies on both its sides.
    pub fn is_seam(&self) -> bool {
        self.faces().is_some_and(|[a, b]| a == b)
    }

    /// The edge's parameters in the order that a loop of the given sense meets them.
    pub(crate) fn in_order(mut parameters: Vec<f64>, sense: Sense) -> Vec<f64> {
        if sense == Sense::Reversed {
            parameters.reverse();
        }
        parameters
    }
}
