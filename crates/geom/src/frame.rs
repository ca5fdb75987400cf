use crate::tolerance::{PARALLEL, is_sane};
use crate::{Placement, Point, Vector};

/// The vector scaled to length one, or `None` when it has no direction.
pub fn normalised(vector: Vector) -> Option<Vector> {
    let length = vector.norm();
    (length > 1e-150 && length.is_finite()).then(|| vector / length)
}

/// A directed straight line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axis {
    /// A point on the line.
    pub origin: Point,
    /// Its unit direction.
    pub direction: Vector,
}

impl Axis {
    /// How far along the axis a point lies.
    pub fn height(&self, point: Point) -> f64 {
        (point - self.origin).dot(&self.direction)
    }

    /// The point at a height.
    pub fn at(&self, height: f64) -> Point {
        self.origin + self.direction * height
    }

    /// The shortest vector from the axis to a point.
    pub fn radial(&self, point: Point) -> Vector {
        point - self.at(self.height(point))
    }

    /// How far a point lies from the axis.
    pub fn distance(&self, point: Point) -> f64 {
        self.radial(point).norm()
    }

    /// Whether both are one line, whichever way each points.
    pub fn is_collinear(&self, other: &Self, tolerance: f64) -> bool {
        self.direction.cross(&other.direction).norm() < PARALLEL && self.distance(other.origin) <= tolerance
    }

    /// The axis after a placement.
    pub fn placed(&self, placement: &Placement) -> Self {
        Self { origin: placement.point(self.origin), direction: placement.direction(self.direction) }
    }
}

/// An origin with three right-handed, perpendicular unit axes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    /// Where the axes meet.
    pub origin: Point,
    /// The direction from which angles are measured.
    pub x: Vector,
    /// `z × x`.
    pub y: Vector,
    /// The normal of a plane or circle, or the axis of a turned surface.
    pub z: Vector,
}

impl Frame {
    /// The frame of the coordinates themselves.
    pub const WORLD: Self = Self {
        origin: Point::new(0.0, 0.0, 0.0),
        x: Vector::new(1.0, 0.0, 0.0),
        y: Vector::new(0.0, 1.0, 0.0),
        z: Vector::new(0.0, 0.0, 1.0),
    };

    /// A frame whose x is as near to `x_hint` as `z` allows, or any x where the hint lies along `z`.
    /// `None` when `z` has no direction.
    pub fn new(origin: Point, z: Vector, x_hint: Vector) -> Option<Self> {
        let z = normalised(z)?;
        let across = |hint: Vector| normalised(hint).map(|hint| hint - z * hint.dot(&z)).filter(|x| x.norm() > 1e-6);
        let any = if z.x.abs() < 0.9 { Vector::x() } else { Vector::y() };
        let x = normalised(across(x_hint).or_else(|| across(any))?)?;
        Some(Self { origin, x, y: z.cross(&x), z })
    }

    /// A frame with the given z and any x. `None` when `z` has no direction.
    pub fn from_z(origin: Point, z: Vector) -> Option<Self> {
        Self::new(origin, z, Vector::zeros())
    }

    /// The line along z.
    pub fn axis(&self) -> Axis {
        Axis { origin: self.origin, direction: self.z }
    }

    /// A point's coordinates in this frame.
    pub fn to_local(&self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(offset.dot(&self.x), offset.dot(&self.y), offset.dot(&self.z))
    }

    /// The point that has these coordinates in this frame.
    pub fn to_world(&self, local: Point) -> Point {
        self.origin + self.x * local.x + self.y * local.y + self.z * local.z
    }

    /// The unit direction at an angle from x towards y.
    pub fn radial(&self, angle: f64) -> Vector {
        let (sin, cos) = angle.sin_cos();
        self.x * cos + self.y * sin
    }

    /// The frame turned over: the same x, with y and z negated.
    pub fn flipped(&self) -> Self {
        Self { y: -self.y, z: -self.z, ..*self }
    }

    /// The frame after a placement. It stays right-handed, so a mirror negates its y.
    pub fn placed(&self, placement: &Placement) -> Self {
        let (x, z) = (placement.direction(self.x), placement.direction(self.z));
        Self { origin: placement.point(self.origin), x, y: z.cross(&x), z }
    }

    pub(crate) fn is_valid(&self) -> bool {
        let is_unit = |axis: Vector| (axis.norm_squared() - 1.0).abs() < 1e-6;
        self.origin.iter().all(|&value| is_sane(value)) && [self.x, self.y, self.z].into_iter().all(is_unit)
    }
}
