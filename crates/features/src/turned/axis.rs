//! The axis that a part was turned about.

use std::collections::BTreeMap;

use partlint_brep::{Cancel, Cancelled, FaceId, Sense, Solid};
use partlint_geom::tolerance::SAME_SHAPE;
use partlint_geom::{Axis, Frame, Interval, Point, Surface, Vector};

/// Lengths that differ by less than this are the same, in millimetres.
pub const SAME: f64 = 2.0 * SAME_SHAPE;
/// Directions whose sine or cosine is less than this are parallel or square.
pub const SQUARE: f64 = 1e-3;
/// What the area of a bore counts for, beside that of an outer face.
const BORE_VOTE: f64 = 0.3;

/// A frame whose z is the axis with the most turned area, and the share of the solid's area that votes for it.
pub fn find(solid: &Solid, cancel: &Cancel) -> Result<Option<(Frame, f64)>, Cancelled> {
    const CANDIDATES: usize = 16;
    let mut votes = Vec::new();
    for face in solid.face_ids() {
        cancel.check()?;
        votes.extend(solid[face].surface.axis().map(|axis| (axis, vote(solid, face, &axis))));
    }
    // Cells only make a short list, as rounding can part two faces of one axis.
    let (centre, mut cells) = (solid.bounds().centre(), BTreeMap::new());
    for &(axis, vote) in &votes {
        let axis = Axis { origin: axis.at(axis.height(centre)), direction: upright(axis.direction) };
        let cell: [[i64; 3]; 2] =
            [axis.origin.coords * 10.0, axis.direction * 100.0].map(|v| v.map(|x| x.round() as i64).into());
        let (best, total) = cells.entry(cell).or_insert(((axis, vote), 0.0));
        *best = if vote > best.1 { (axis, vote) } else { *best };
        *total += vote;
    }
    let mut cells: Vec<_> = cells.into_values().collect();
    cells.sort_by(|a, b| b.1.total_cmp(&a.1));
    let total = |axis: &Axis| votes.iter().filter(|(other, _)| is_coaxial(axis, other)).map(|(_, vote)| vote).sum();
    let totals = cells.iter().take(CANDIDATES).rev().map(|((axis, _), _)| (axis, total(axis)));
    let best = totals.max_by(|a: &(_, f64), b| a.1.total_cmp(&b.1));
    Ok(best.and_then(|(axis, total)| Some((Frame::from_z(axis.origin, axis.direction)?, total / solid.area()))))
}

fn vote(solid: &Solid, face: FaceId, axis: &Axis) -> f64 {
    let is_outer = match solid[face].surface {
        Surface::Cylinder { .. } => solid[face].sense == Sense::Forward,
        _ => {
            let point = solid.inner_point(face);
            solid[face].normal_at(point).dot(&axis.radial(point)) > 0.0
        }
    };
    solid.face_area(face) * if is_outer { 1.0 } else { BORE_VOTE }
}

/// Of the two ways along an axis, the one whose greatest component is positive.
fn upright(direction: Vector) -> Vector {
    direction * direction[direction.iamax()].signum()
}

pub fn is_parallel(a: &Vector, b: &Vector) -> bool {
    a.cross(b).norm() < SQUARE
}

pub fn is_coaxial(a: &Axis, b: &Axis) -> bool {
    is_parallel(&a.direction, &b.direction) && a.distance(b.origin) < 5.0 * SAME
}

/// Whether a curved surface is swept by turning about the axis.
pub fn is_turned_about(surface: &Surface, axis: &Axis) -> bool {
    match surface {
        Surface::Sphere { frame, .. } => axis.distance(frame.origin) < 5.0 * SAME,
        _ => surface.axis().is_some_and(|own| is_coaxial(axis, &own)),
    }
}

/// The angle of a point about a frame's z.
pub fn bearing(frame: &Frame, point: Point) -> f64 {
    let local = frame.to_local(point);
    local.y.atan2(local.x)
}

pub fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= SAME
}

/// The length that two ranges share; negative when they lie apart.
pub fn overlap(a: Interval, b: Interval) -> f64 {
    a.max.min(b.max) - a.min.max(b.min)
}

pub fn hull(a: Interval, b: Interval) -> Interval {
    Interval::new(a.min.min(b.min), a.max.max(b.max))
}
