use crate::{Placement, Point, Vector};

/// An axis-aligned bounding box.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Aabb {
    /// The corner with the least coordinates.
    pub min: Point,
    /// The corner with the greatest coordinates.
    pub max: Point,
}

impl Aabb {
    /// Holds no point; grow it with [`including`](Self::including).
    pub const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// The smallest box that holds all the points.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, Self::including)
    }

    /// This box, grown to hold a point.
    pub fn including(self, point: Point) -> Self {
        self.union(Self { min: point, max: point })
    }

    /// The smallest box that holds both.
    pub fn union(self, other: Self) -> Self {
        let (a, b) = (self, other);
        Self {
            min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y), a.min.z.min(b.min.z)),
            max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y), a.max.z.max(b.max.z)),
        }
    }

    /// This box with a margin on every side.
    pub fn inflated(self, margin: f64) -> Self {
        Self { min: self.min - Vector::repeat(margin), max: self.max + Vector::repeat(margin) }
    }

    /// Whether it holds no point.
    pub fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    /// Whether the boxes share a point.
    pub fn intersects(&self, other: &Self) -> bool {
        (0..3).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }

    /// Whether the point lies within.
    pub fn contains(&self, point: Point) -> bool {
        self.intersects(&Self { min: point, max: point })
    }

    /// The middle of the box; the origin when it is empty.
    pub fn centre(&self) -> Point {
        if self.is_empty() { Point::origin() } else { self.min + self.size() / 2.0 }
    }

    /// The extent along each axis; zero when it is empty.
    pub fn size(&self) -> Vector {
        if self.is_empty() { Vector::zeros() } else { self.max - self.min }
    }

    /// The distance between opposite corners.
    pub fn diagonal(&self) -> f64 {
        self.size().norm()
    }

    /// The eight corners.
    pub fn corners(&self) -> [Point; 8] {
        let pick = |corner: usize, axis: usize| if corner >> axis & 1 == 0 { self.min[axis] } else { self.max[axis] };
        std::array::from_fn(|corner| Point::new(pick(corner, 0), pick(corner, 1), pick(corner, 2)))
    }

    /// A box that holds this one after a placement.
    pub fn placed(&self, placement: &Placement) -> Self {
        if self.is_empty() { *self } else { Self::around(self.corners().map(|corner| placement.point(corner))) }
    }
}
