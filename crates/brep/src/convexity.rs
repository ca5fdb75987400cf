use partlint_geom::{Point, Vector};

use crate::{EdgeId, EdgeUse, Solid};

/// Analytic faces that meet within this angle are tangent. It lies well under the least draft in use, half a degree.
const TANGENT_ANALYTIC: f64 = 0.2_f64.to_radians();
/// A spline only approximates the blend that it stands for, so it gets more room.
const TANGENT_SPLINE: f64 = 1.5_f64.to_radians();
/// Bends weaker than this, in 1/mm, are none.
const STRAIGHT: f64 = 1e-6;

/// How two faces meet at an edge. It is found from their geometry, never from a flag in the file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Convexity {
    /// A sharp outer corner.
    Convex,
    /// A sharp inner corner.
    Concave,
    /// Smooth, and bulging across the edge, as at the side of a rounded corner.
    TangentConvex,
    /// Smooth, and hollow across the edge, as at the side of a fillet.
    TangentConcave,
    /// Smooth, with no bend across the edge or with equal and opposite bends.
    TangentFlat,
    /// The edge does not have exactly two uses.
    Unknown,
}

impl Convexity {
    /// Whether the faces meet smoothly.
    pub fn is_tangent(self) -> bool {
        matches!(self, Self::TangentConvex | Self::TangentConcave | Self::TangentFlat)
    }

    /// Whether the faces meet in a corner.
    pub fn is_sharp(self) -> bool {
        matches!(self, Self::Convex | Self::Concave)
    }
}

/// The meeting of an edge's two faces at one point of it. Pairs are in the order of [`Edge::uses`](crate::Edge::uses).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Dihedral {
    /// The kind of meeting.
    pub convexity: Convexity,
    /// The turn from one normal to the other, in radians: π/2 on a cube, -π/2 at the foot of a step.
    pub angle: f64,
    /// The point of the edge.
    pub point: Point,
    /// Each face's outward normal there.
    pub normals: [Vector; 2],
    /// The unit tangent that leads from the edge into each face.
    pub inward: [Vector; 2],
}

impl Solid {
    /// How the faces meet at the middle of an edge.
    pub fn convexity(&self, edge: EdgeId) -> Convexity {
        self.dihedral(edge).map_or(Convexity::Unknown, |dihedral| dihedral.convexity)
    }

    /// The meeting at the middle of an edge, or `None` unless it has exactly two uses.
    pub fn dihedral(&self, edge: EdgeId) -> Option<&Dihedral> {
        self.cache.dihedrals[edge.index()].get_or_init(|| self.dihedral_at(edge, 0.5)).as_ref()
    }

    /// The meeting a fraction of the way along an edge, for edges whose angle varies.
    pub fn dihedral_at(&self, edge: EdgeId, fraction: f64) -> Option<Dihedral> {
        let edge = &self[edge];
        let uses: [EdgeUse; 2] = edge.uses[..].try_into().ok()?;
        let (point, tangent) = (edge.point(fraction), edge.tangent(fraction));
        let faces = uses.map(|user| &self[user.face]);
        let feet = faces.map(|face| face.surface.project(point));
        let normals = [0, 1].map(|side| faces[side].normal(feet[side]));
        let inward = [0, 1].map(|side| normals[side].cross(&tangent) * uses[side].sense.sign());
        let angle = (-normals[1].dot(&inward[0])).atan2(normals[0].dot(&normals[1]));
        let is_analytic = faces.iter().all(|face| face.surface.is_analytic());
        let convexity = if angle.abs() > if is_analytic { TANGENT_ANALYTIC } else { TANGENT_SPLINE } {
            if angle > 0.0 { Convexity::Convex } else { Convexity::Concave }
        } else {
            let [a, b] = [0, 1].map(|side| faces[side].curvatures(feet[side]).along(inward[side]));
            match a + b {
                bend if bend.abs() <= STRAIGHT + 1e-3 * a.abs() => Convexity::TangentFlat,
                bend if bend > 0.0 => Convexity::TangentConvex,
                _ => Convexity::TangentConcave,
            }
        };
        Some(Dihedral { convexity, angle, point, normals, inward })
    }
}
