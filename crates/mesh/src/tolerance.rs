//! How closely a mesh follows its solid.

use partlint_brep::{Edge, Face, Solid};
use partlint_geom::tolerance::COINCIDENT;
use partlint_geom::{Aabb, Curve, Surface};

/// How closely a mesh follows its solid: a distance and an angle, of which the stricter decides at each place.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tolerance {
    chord: f64,
    angle: f64,
}

impl Tolerance {
    /// Triangles stay within `chord` millimetres of the surface, and an arc gets a segment for every `degrees` of it.
    ///
    /// The angle is held between 1° and 45°, and the chord to a nanometre at least.
    pub fn new(chord: f64, degrees: f64) -> Self {
        let degrees = if degrees.is_nan() { 45.0 } else { degrees.clamp(1.0, 45.0) };
        Self { chord: chord.max(COINCIDENT), angle: degrees.to_radians() }
    }

    /// A coarse tolerance for rays and distances: a thousandth of the solid's diagonal, and 30°.
    pub fn for_solid(solid: &Solid) -> Self {
        Self::new(size(solid) * 1e-3, 30.0)
    }

    /// A tolerance for pictures and export: a 2,500th of the solid's diagonal, and 10°.
    pub fn fine(solid: &Solid) -> Self {
        Self::new(size(solid) * 4e-4, 10.0)
    }

    /// The greatest distance from a triangle to the surface, in millimetres.
    pub fn chord(self) -> f64 {
        self.chord
    }

    /// The turn of an arc per segment, in degrees.
    pub fn degrees(self) -> f64 {
        self.angle.to_degrees()
    }

    /// No finer than the solid's size makes reasonable.
    pub(crate) fn within_reach_of(self, solid: &Solid) -> Self {
        Self { chord: self.chord.max(size(solid) * 1e-5), ..self }
    }

    /// The sag that edges and grid lines aim for. A cell's diagonal sags by the sum of its sides' sags.
    pub(crate) fn sag(self) -> f64 {
        0.37 * self.chord
    }

    /// The sag at which a triangle's side is split. Its middle may sag by a third more than its sides.
    pub(crate) fn sag_limit(self) -> f64 {
        0.75 * self.chord
    }

    /// The difference of unit normals at which a triangle's side is split; it leaves room for a cell's diagonal.
    pub(crate) fn turn_limit(self) -> f64 {
        1.8 * self.angle
    }

    /// Nothing shorter is split for its turn, or a crease would be split for ever.
    pub(crate) fn finest(self) -> f64 {
        self.chord * self.angle
    }

    /// Whether a length is ten times the solid's size, or far more. Only a damaged number makes one, and following it
    /// closely would take all the points that are allowed.
    pub(crate) fn is_wild(self, length: f64) -> bool {
        length > 1e6 * self.chord
    }

    /// How many segments an arc needs, not rounded.
    pub(crate) fn pieces(self, length: f64, turn: f64) -> f64 {
        if self.is_wild(length) {
            return 1.0;
        }
        (turn / self.angle).max((length * turn / (8.0 * self.sag())).sqrt())
    }

    /// The same for a stretch of spline, whose tiniest wiggles are the exporter's noise.
    pub(crate) fn free_pieces(self, length: f64, turn: f64) -> f64 {
        self.pieces(length, turn).min(20.0 * length / self.finest())
    }
}

/// About the diagonal of the solid's box. The exact box would cost more than a coarse mesh does.
fn size(solid: &Solid) -> f64 {
    /// A face that reaches no farther past its edges than this share of the whole is not looked at.
    const SLIGHT: f64 = 0.05;
    let arcs = solid.edges().iter().filter(|edge| !matches!(edge.curve, Curve::Line { .. }));
    let ends = solid.edges().iter().flat_map(|edge| [solid[edge.start], solid[edge.end]]);
    let inner = |edge: &Edge| if edge.start == edge.end { &[0.25, 0.5, 0.75][..] } else { &[0.5] };
    let frame = Aabb::around(ends.chain(arcs.flat_map(|edge| inner(edge).iter().map(|&t| edge.point(t)))));
    // A dome, a ball or a ring reaches far beyond its few edges.
    let is_dome = |face: &Face| {
        let rim = || face.coedges().map(|coedge| &solid[coedge.edge]).filter(|edge| !edge.is_seam());
        let reach = match face.surface {
            Surface::Plane { .. } | Surface::Cylinder { .. } => 0.0,
            Surface::Cone { .. } if rim().filter(|edge| edge.start == edge.end).count() == 2 => 0.0,
            _ if rim().next().is_none() => f64::INFINITY,
            Surface::Sphere { radius, .. } => 2.0 * radius,
            Surface::Torus { major, minor, .. } => 2.0 * (major.abs() + minor.abs()),
            _ => f64::INFINITY,
        };
        reach > SLIGHT * frame.diagonal() && rim().count() <= 2
    };
    let domes = solid.face_ids().filter(|&face| is_dome(&solid[face]));
    domes.map(|face| solid.face_bounds(face)).fold(frame, Aabb::union).diagonal()
}
