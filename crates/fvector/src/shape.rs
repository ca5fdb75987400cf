//! The eight shapes of face, and the score of an edge between two of them.

use partlint_brep::{Convexity, EdgeId, Face, Sense, Solid};
use partlint_geom::SurfaceKind;

/// In the order of the thesis' Table 8. A cylinder is a cone, as it is in ACIS.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    ConvexCone,
    ConcaveCone,
    ConvexSphere,
    ConcaveSphere,
    Plane,
    Spline,
    ConvexTorus,
    ConcaveTorus,
}

/// Table 8, in halves. The entry for a plane and a spline is never read.
const EDGE_SCORES: [[i8; 8]; 8] = [
    [0, 0, 1, 0, 1, -1, 1, -1],
    [0, 0, 0, -1, -1, 1, 1, -1],
    [1, 0, 0, 0, 0, -1, 1, 0],
    [0, -1, 0, 0, 0, 1, 0, -1],
    [1, -1, 0, 0, 1, 0, 1, -1],
    [-1, 1, -1, 1, 0, 0, -1, 1],
    [1, 1, 1, 0, 1, -1, 0, 0],
    [-1, -1, 0, -1, -1, 1, 0, 0],
];

impl Shape {
    pub fn of(face: &Face) -> Self {
        let either = |convex, concave| if face.sense == Sense::Forward { convex } else { concave };
        match face.surface.kind() {
            SurfaceKind::Plane => Self::Plane,
            SurfaceKind::Cylinder | SurfaceKind::Cone => either(Self::ConvexCone, Self::ConcaveCone),
            SurfaceKind::Sphere => either(Self::ConvexSphere, Self::ConcaveSphere),
            SurfaceKind::Torus => either(Self::ConvexTorus, Self::ConcaveTorus),
            _ => Self::Spline,
        }
    }

    /// The face geometric value.
    pub fn value(self) -> f64 {
        match self {
            Self::ConvexCone | Self::ConvexSphere | Self::ConvexTorus => 2.0,
            Self::ConcaveCone | Self::ConcaveSphere | Self::ConcaveTorus => -2.0,
            Self::Plane | Self::Spline => 0.0,
        }
    }
}

/// The edge score. The thesis leaves a plane beside a spline to a "further evaluation": here, the edge's convexity.
pub(crate) fn edge_score(solid: &Solid, edge: EdgeId, shapes: [Shape; 2]) -> f64 {
    match shapes {
        [Shape::Plane, Shape::Spline] | [Shape::Spline, Shape::Plane] => match solid.convexity(edge) {
            Convexity::Convex | Convexity::TangentConvex => 0.5,
            Convexity::Concave | Convexity::TangentConcave => -0.5,
            Convexity::TangentFlat | Convexity::Unknown => 0.0,
        },
        [a, b] => f64::from(EDGE_SCORES[a as usize][b as usize]) / 2.0,
    }
}

#[test]
fn the_table_is_symmetric() {
    assert!((0..8).all(|a| (0..8).all(|b| EDGE_SCORES[a][b] == EDGE_SCORES[b][a])));
}
