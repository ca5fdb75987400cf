//! Rays that cannot slip between triangles.

use partlint_brep::{FaceId, Solid};
use partlint_geom::{Point, Surface, Uv, Vector, normalised};

use super::bvh::Extent;
use crate::{Mesh, Triangle};

/// Stands in for the reciprocal of zero, and stays finite so that no product is NaN.
const HUGE: f64 = 1e200;
const REFINING_STEPS: usize = 6;
/// A refined hit is accepted this close to the surface, in millimetres.
const ON_SURFACE: f64 = 1e-6;
/// How many chord tolerances a hit may move when it is refined. More than one, for oblique rays.
const REFINING_REACH: f64 = 8.0;

/// A half line, or a stretch of one, in the mesh's own frame.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ray {
    origin: Point,
    direction: Vector,
    min: f64,
    max: f64,
    ignored: Option<FaceId>,
}

impl Ray {
    /// A ray from `origin` on. The direction may have any length; a ray without one hits nothing.
    pub fn new(origin: Point, direction: Vector) -> Self {
        Self { origin, direction: direction.normalize(), min: 0.0, max: f64::INFINITY, ignored: None }
    }

    /// Counts only hits from distance `min` up to, but not including, `max`. `min` may be negative.
    #[must_use]
    pub fn within(self, min: f64, max: f64) -> Self {
        Self { min, max, ..self }
    }

    /// Passes through one face, usually the one that the ray starts on.
    #[must_use]
    pub fn ignoring(self, face: FaceId) -> Self {
        Self { ignored: Some(face), ..self }
    }

    /// Where the ray starts.
    pub fn origin(&self) -> Point {
        self.origin
    }

    /// The unit direction.
    pub fn direction(&self) -> Vector {
        self.direction
    }

    /// The point at a distance along the ray.
    pub fn at(&self, distance: f64) -> Point {
        self.origin + self.direction * distance
    }
}

/// Where a ray crosses the mesh.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// How far along the ray.
    pub distance: f64,
    /// The point that was hit.
    pub point: Point,
    /// The face that was hit.
    pub face: FaceId,
    /// The outward unit normal, interpolated from the surface's own at the triangle's corners.
    pub normal: Vector,
    /// The parameters on the face's surface, interpolated likewise.
    pub uv: Uv,
    /// Whether the ray goes into the material here.
    pub entering: bool,
    reach: f64,
}

impl Hit {
    /// The same hit on the face's exact surface, so that a coarse mesh still measures true lengths.
    ///
    /// A ray that only grazes the mesh may miss the surface; its hit comes back unchanged.
    #[must_use]
    pub fn refined(&self, solid: &Solid, ray: &Ray) -> Hit {
        let face = &solid[self.face];
        if matches!(face.surface, Surface::Plane { .. }) {
            return *self;
        }
        let mut uv = if face.surface.is_analytic() { face.surface.project_near(self.point, self.uv) } else { self.uv };
        // Newton's method: meet the tangent plane, and move the parameters to that point.
        for _ in 0..REFINING_STEPS {
            let at = face.surface.evaluate(uv);
            let Some(normal) = normalised(at.du.cross(&at.dv) * face.sense.sign()) else { break };
            let distance = (at.point - ray.origin).dot(&normal) / ray.direction.dot(&normal);
            let point = ray.at(distance);
            if (point - at.point).norm() < ON_SURFACE && (distance - self.distance).abs() <= self.reach {
                return Hit { distance, point, normal, uv, ..*self };
            }
            if !distance.is_finite() {
                break;
            }
            uv += at.solve(point - at.point);
        }
        *self
    }
}

/// The ray's frame in the test of Woop, Benthin and Wald, "Watertight ray/triangle intersection" (2013).
///
/// Two triangles compute the same number, with opposite signs, for the side that they share.
struct Shear {
    origin: Point,
    axes: [usize; 3],
    factors: [f64; 3],
}

/// A hit before its normal and parameters are worked out.
struct Crossing {
    distance: f64,
    weights: [f64; 3],
    entering: bool,
}

impl Shear {
    fn new(ray: &Ray) -> Self {
        let (d, z) = (ray.direction, ray.direction.iamax());
        let (x, y) = if d[z] < 0.0 { ((z + 2) % 3, (z + 1) % 3) } else { ((z + 1) % 3, (z + 2) % 3) };
        Self { origin: ray.origin, axes: [x, y, z], factors: [d[x] / d[z], d[y] / d[z], 1.0 / d[z]] }
    }

    #[inline]
    fn cross(&self, corners: &[Point; 3]) -> Option<Crossing> {
        let ([x, y, z], [fx, fy, fz]) = (self.axes, self.factors);
        let shear = |corner: &Point| {
            let p = [corner.x - self.origin.x, corner.y - self.origin.y, corner.z - self.origin.z];
            [p[x] - fx * p[z], p[y] - fy * p[z], fz * p[z]]
        };
        let (a, b, c) = (shear(&corners[0]), shear(&corners[1]), shear(&corners[2]));
        let (u, v, w) = (c[0] * b[1] - c[1] * b[0], a[0] * c[1] - a[1] * c[0], b[0] * a[1] - b[1] * a[0]);
        let sum = u + v + w;
        if ((u < 0.0 || v < 0.0 || w < 0.0) && (u > 0.0 || v > 0.0 || w > 0.0)) || sum == 0.0 {
            return None;
        }
        let distance = (u * a[2] + v * b[2] + w * c[2]) / sum;
        Some(Crossing { distance, weights: [u / sum, v / sum, w / sum], entering: sum > 0.0 })
    }
}

impl Mesh {
    /// The nearest hit.
    pub fn first_hit(&self, ray: &Ray) -> Option<Hit> {
        self.first_hit_where(ray, |_| true)
    }

    /// The nearest hit that `accept` agrees to. It is asked in no particular order.
    pub fn first_hit_where(&self, ray: &Ray, mut accept: impl FnMut(&Hit) -> bool) -> Option<Hit> {
        let mut best = None;
        self.cast(ray, &mut |triangle, crossing| {
            let hit = self.hit(ray, triangle, crossing);
            accept(&hit).then(|| best.insert(hit).distance)
        });
        best
    }

    /// Every hit, nearest first. A crossing through a shared edge or corner counts once.
    pub fn hits(&self, ray: &Ray) -> Vec<Hit> {
        let mut all = Vec::new();
        self.cast(ray, &mut |triangle, crossing| {
            all.push(self.hit(ray, triangle, crossing));
            None
        });
        all.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let mut distinct: Vec<Hit> = Vec::with_capacity(all.len());
        for hit in all {
            let mut here = distinct.iter().rev().take_while(|h| hit.distance - h.distance <= self.index().slack);
            if !here.any(|earlier| earlier.entering == hit.entering) {
                distinct.push(hit);
            }
        }
        distinct
    }

    /// Whether the ray hits anything. Quicker than [`Mesh::first_hit`].
    pub fn is_blocked(&self, ray: &Ray) -> bool {
        let mut blocked = false;
        self.cast(ray, &mut |_, _| {
            blocked = true;
            Some(f64::NEG_INFINITY)
        });
        blocked
    }

    /// Whether a point is in the material, or `None` if the mesh is not watertight and so cannot tell.
    ///
    /// Within the chord tolerance of the surface, either answer may come.
    pub fn contains(&self, point: Point) -> Option<bool> {
        // A direction that no designer's edge or face follows.
        let ray = Ray::new(point, Vector::new(0.539_218_7, 0.317_460_3, 0.780_064_1));
        let balance = || self.hits(&ray).iter().map(|hit| if hit.entering { -1 } else { 1 }).sum::<i64>();
        self.is_watertight().then(|| balance() != 0)
    }

    /// Reports crossings; `found` may answer with a distance beyond which no more are wanted.
    fn cast(&self, ray: &Ray, found: &mut dyn FnMut(&Triangle, &Crossing) -> Option<f64>) {
        if !(ray.direction.sum() + ray.origin.coords.sum()).is_finite() {
            return;
        }
        let shear = Shear::new(ray);
        let [origin, direction] = [ray.origin, ray.direction.into()].map(|point| self.index().axes.local(point));
        let reciprocal = direction.coords.map(|d| (1.0 / d).clamp(-HUGE, HUGE));
        let bound = |extent: &Extent| extent.entry(&origin, &reciprocal, ray.min);
        let ignored = ray.ignored.map(FaceId::index);
        self.index().faces.search(ray.max, &bound, |face, limit| {
            let Some(tree) = (Some(face) != ignored).then(|| self.face_tree(face)).flatten() else { return limit };
            tree.search(limit, &bound, |index, limit| {
                let triangle = &self.triangles[index];
                let crossing = shear.cross(&self.corners(triangle)).filter(|c| (ray.min..limit).contains(&c.distance));
                crossing.and_then(|crossing| found(triangle, &crossing)).unwrap_or(limit)
            })
        });
    }

    fn hit(&self, ray: &Ray, triangle: &Triangle, crossing: &Crossing) -> Hit {
        let blend = self.blend(triangle, crossing.weights);
        Hit {
            distance: crossing.distance,
            point: ray.at(crossing.distance),
            face: triangle.face,
            normal: blend.normal,
            uv: blend.uv,
            entering: crossing.entering,
            reach: REFINING_REACH * self.tolerance().chord(),
        }
    }
}
