use partlint_geom::{Curve, Frame, Point, Vector};

use crate::{BuildError, EdgeId, Sense, SolidBuilder, SourceId, VertexId};

/// A corner of a closed, flat profile, with the shape of the side that leaves it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Corner {
    x: f64,
    y: f64,
    turn: f64,
}

impl Corner {
    /// A corner from which a straight side leads to the next.
    pub fn line(x: f64, y: f64) -> Self {
        Self { x, y, turn: 0.0 }
    }

    /// A corner from which an arc leads to the next, turning left by `turn` radians, or right when that is negative.
    pub fn arc(x: f64, y: f64, turn: f64) -> Self {
        Self { x, y, turn }
    }

    /// Where the corner lies when the profile is drawn in a frame's xy plane.
    pub(super) fn on(self, plane: &Frame) -> Point {
        plane.to_world(Point::new(self.x, self.y, 0.0))
    }

    /// `Forward` when the side turns left.
    pub(super) fn sense(self) -> Sense {
        Sense::from_agreement(self.turn >= 0.0)
    }

    /// The centre and radius of the side to `next`, when that is an arc.
    pub(super) fn circle(self, next: Self, plane: &Frame) -> Option<(Point, f64)> {
        let (from, chord): (Point, Vector) = (self.on(plane), next.on(plane) - self.on(plane));
        let centre = from + (chord + plane.z.cross(&chord) / (self.turn / 2.0).tan()) / 2.0;
        (self.turn != 0.0).then(|| (centre, (from - centre).norm()))
    }

    /// Adds the side to `next` as an edge.
    pub(super) fn side(
        self,
        next: Self,
        plane: &Frame,
        ends: [VertexId; 2],
        builder: &mut SolidBuilder,
        source: SourceId,
    ) -> Result<EdgeId, BuildError> {
        let Some((origin, radius)) = self.circle(next, plane) else { return builder.line(ends, source) };
        builder.edge(Curve::Circle { frame: Frame { origin, ..*plane }, radius }, ends, self.sense(), source)
    }
}
