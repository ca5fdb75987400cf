use crate::tolerance::is_sane;
use crate::{Frame, Point, Vector, normalised};

/// A change of position that keeps shapes: a rotation, perhaps a mirror, a uniform scale, then a shift.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Placement {
    axes: [Vector; 3],
    scale: f64,
    shift: Vector,
}

impl Placement {
    /// Leaves everything where it is.
    pub const IDENTITY: Self =
        Self { axes: [Frame::WORLD.x, Frame::WORLD.y, Frame::WORLD.z], scale: 1.0, shift: Vector::new(0.0, 0.0, 0.0) };

    /// The placement that takes the three unit axes to `images` and the origin to `shift`.
    /// `None` when that would shear, stretch or flatten a shape.
    pub fn from_axes(images: [Vector; 3], shift: Vector) -> Option<Self> {
        /// Files round their matrices to about six digits.
        const ROUNDING: f64 = 1e-4;
        let scale = images.iter().map(Vector::norm).sum::<f64>() / 3.0;
        let frame = Frame::new(Point::origin(), images[2], images[0])?;
        let axes = [frame.x, frame.y * frame.y.dot(&images[1]).signum(), frame.z];
        let keeps_shape = axes.iter().zip(images).all(|(axis, image)| (image / scale - axis).norm() < ROUNDING);
        let is_sane = is_sane(scale) && is_sane(1.0 / scale) && is_sane(shift.norm());
        (keeps_shape && is_sane).then_some(Self { axes, scale, shift })
    }

    /// The placement that takes the world frame to `frame`.
    pub fn from_frame(frame: &Frame) -> Self {
        Self { axes: [frame.x, frame.y, frame.z], scale: 1.0, shift: frame.origin.coords }
    }

    /// A shift alone.
    pub fn translation(shift: Vector) -> Self {
        Self { shift, ..Self::IDENTITY }
    }

    /// A right-handed turn about a line through the origin. An axis without direction turns nothing.
    pub fn rotation(axis: Vector, angle: f64) -> Self {
        let Some(axis) = normalised(axis) else { return Self::IDENTITY };
        let (sin, cos) = angle.sin_cos();
        let turn = |v: Vector| v * cos + axis.cross(&v) * sin + axis * (axis.dot(&v) * (1.0 - cos));
        Self { axes: Self::IDENTITY.axes.map(turn), ..Self::IDENTITY }
    }

    /// A uniform scale about the origin. A negative factor also mirrors through the origin.
    pub fn scaling(factor: f64) -> Self {
        Self { axes: Self::IDENTITY.axes.map(|axis| axis * factor.signum()), scale: factor.abs(), ..Self::IDENTITY }
    }

    /// This placement followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self {
            axes: self.axes.map(|axis| next.direction(axis)),
            scale: self.scale * next.scale,
            shift: next.vector(self.shift) + next.shift,
        }
    }

    /// The placement that undoes this one.
    pub fn inverse(&self) -> Self {
        let axes = std::array::from_fn(|row| Vector::new(self.axes[0][row], self.axes[1][row], self.axes[2][row]));
        let linear = Self { axes, scale: 1.0 / self.scale, shift: Vector::zeros() };
        Self { shift: -linear.vector(self.shift), ..linear }
    }

    /// Where a point goes.
    pub fn point(&self, point: Point) -> Point {
        Point::from(self.vector(point.coords) + self.shift)
    }

    /// Where a displacement goes: turned and scaled.
    pub fn vector(&self, vector: Vector) -> Vector {
        self.direction(vector) * self.scale
    }

    /// Where a direction or normal goes: turned, with its length kept.
    pub fn direction(&self, direction: Vector) -> Vector {
        self.axes[0] * direction.x + self.axes[1] * direction.y + self.axes[2] * direction.z
    }

    /// The factor on every length.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// Whether right hands become left hands.
    pub fn is_mirror(&self) -> bool {
        self.axes[0].cross(&self.axes[1]).dot(&self.axes[2]) < 0.0
    }

    /// The placement as a homogeneous matrix that acts on column vectors.
    pub fn to_matrix(&self) -> nalgebra::Matrix4<f64> {
        let [x, y, z] = self.axes.map(|axis| (axis * self.scale).push(0.0));
        nalgebra::Matrix4::from_columns(&[x, y, z, self.shift.push(1.0)])
    }
}

impl Default for Placement {
    fn default() -> Self {
        Self::IDENTITY
    }
}
