//! The maps that inserts make, which unlike placements may stretch.

use partlint_geom::nalgebra::Matrix3;
use partlint_geom::{Frame, Placement, Point, Vector, normalised};

use crate::entities::Insert;

#[derive(Clone, Copy)]
pub(crate) struct Affine {
    pub linear: Matrix3<f64>,
    pub shift: Vector,
}

impl Affine {
    pub fn of_placement(placement: &Placement) -> Self {
        let images = [Vector::x(), Vector::y(), Vector::z()].map(|axis| placement.vector(axis));
        Self { linear: Matrix3::from_columns(&images), shift: placement.point(Point::origin()).coords }
    }

    /// From a block's millimetres to those of the space that inserts it, for one cell of the insert's grid.
    pub fn of_insert(insert: &Insert, base: Point, [column, row]: [usize; 2], millimetres: f64) -> Self {
        let object = object_axes(insert.normal);
        let (sin, cos) = insert.degrees.to_radians().sin_cos();
        let turned = object * Matrix3::new(cos, -sin, 0.0, sin, cos, 0.0, 0.0, 0.0, 1.0);
        let linear = turned * Matrix3::from_diagonal(&insert.scale);
        // The grid turns with the insert, but is not scaled.
        let [across, up] = insert.spacing;
        let cell = Vector::new(column as f64 * across, row as f64 * up, 0.0);
        Self { linear, shift: (object * insert.position + turned * cell - linear * base.coords) * millimetres }
    }

    /// This map followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self { linear: next.linear * self.linear, shift: next.linear * self.shift + next.shift }
    }

    /// `None` when it does not keep shapes.
    pub fn to_placement(self) -> Option<Placement> {
        Placement::from_axes([0, 1, 2].map(|axis| self.linear.column(axis).into()), self.shift)
    }
}

/// The axes of an object coordinate system, by the arbitrary axis algorithm of the DXF reference.
fn object_axes(normal: Vector) -> Matrix3<f64> {
    const NEAR_Z: f64 = 1.0 / 64.0;
    let z = normalised(normal).unwrap_or_else(Vector::z);
    let across = if z.x.abs() < NEAR_Z && z.y.abs() < NEAR_Z { Vector::y() } else { Vector::z() };
    let frame = Frame::new(Point::origin(), z, across.cross(&z)).unwrap_or(Frame::WORLD);
    Matrix3::from_columns(&[frame.x, frame.y, frame.z])
}
