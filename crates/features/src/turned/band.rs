//! Turned faces as stretches of the part's profile.

use std::f64::consts::FRAC_PI_2;

use partlint_brep::{FaceId, Solid};
use partlint_geom::{Axis, Interval, Surface, Uv};

use super::axis::{SAME, is_parallel, is_same};
use super::region::Region;

/// What a stretch of the profile looks like.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Cylinder,
    Cone,
    /// A hollow arc of this radius.
    Fillet(f64),
    /// A bulging arc of this radius.
    Round(f64),
    Contour,
    /// Not turned at all: the cylinder that the cut with this index sweeps.
    Swept(usize),
}

/// A stretch of the profile along which the height rises and the radius only rises or only falls.
#[derive(Debug, Clone)]
pub struct Band {
    pub shape: Shape,
    pub faces: Vec<FaceId>,
    pub heights: Interval,
    /// The radius at each end of `heights`.
    pub radii: [f64; 2],
    /// Whether it faces away from the axis.
    pub is_outer: bool,
}

impl Band {
    /// The bands of a face that is turned about the axis.
    pub fn of(solid: &Solid, face: FaceId, axis: &Axis) -> Vec<Self> {
        let surface = &solid[face].surface;
        if matches!(surface, Surface::Sphere { frame, .. } if !is_parallel(&frame.z, &axis.direction)) {
            return Self::of_tilted_sphere(solid, face, axis).into_iter().collect();
        }
        let u = solid.outline(face).inner().x;
        let place = |v: f64| {
            let point = surface.point(Uv::new(u, v));
            (axis.height(point), axis.distance(point))
        };
        let band = |ends: &[f64]| {
            let middle = Uv::new(u, (ends[0] + ends[1]) / 2.0);
            let is_outer = solid[face].normal(middle).dot(&axis.radial(surface.point(middle))) > 0.0;
            Self::between([place(ends[0]), place(ends[1])], shape(solid, face), face, is_outer)
        };
        breaks(surface, solid.outline(face).extent()[1], place).windows(2).filter_map(band).collect()
    }

    /// A sphere's own poles may lie anywhere, so its cap or zone is found from its edges.
    fn of_tilted_sphere(solid: &Solid, face: FaceId, axis: &Axis) -> Option<Self> {
        let Surface::Sphere { frame, radius } = solid[face].surface else { return None };
        let poles = [-radius, radius].map(|reach| frame.origin + axis.direction * reach);
        let held = poles.into_iter().filter(|&pole| solid.face_contains(face, pole)).map(|pole| axis.height(pole));
        let heights = held.fold(Region::new(solid, vec![face], axis).heights, Interval::including);
        let place = |z: f64| (z, (radius.powi(2) - (z - axis.height(frame.origin)).powi(2)).max(0.0).sqrt());
        let shape = shape(solid, face);
        Self::between([heights.min, heights.max].map(place), shape, face, matches!(shape, Shape::Round(_)))
    }

    fn between(mut ends: [(f64, f64); 2], shape: Shape, face: FaceId, is_outer: bool) -> Option<Self> {
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (heights, radii) = (Interval::new(ends[0].0, ends[1].0), [ends[0].1, ends[1].1]);
        let is_sound = heights.length() > SAME && (heights.length() + radii[0] + radii[1]).is_finite();
        is_sound.then(|| Self { shape, faces: vec![face], heights, radii, is_outer })
    }

    /// The radius at a height, along the chord.
    pub fn radius_at(&self, height: f64) -> f64 {
        let fraction = ((height - self.heights.min) / self.heights.length()).clamp(0.0, 1.0);
        self.radii[0] + fraction * (self.radii[1] - self.radii[0])
    }

    pub fn least(&self) -> f64 {
        self.radii[0].min(self.radii[1])
    }

    pub fn greatest(&self) -> f64 {
        self.radii[0].max(self.radii[1])
    }

    /// The angle between the chord and the axis, in degrees.
    pub fn angle(&self) -> f64 {
        (self.greatest() - self.least()).atan2(self.heights.length()).to_degrees()
    }

    /// Whether it is a step in its own right, and not a mere edge of one.
    pub fn is_land(&self) -> bool {
        let diameter = 2.0 * self.greatest();
        let (length, drop) = (self.heights.length() / diameter, (self.greatest() - self.least()) / diameter);
        match self.shape {
            Shape::Cylinder | Shape::Swept(_) => true,
            Shape::Cone => length > 0.25 || drop > 0.25 || (length > 0.1 && self.angle() < 10.0),
            Shape::Round(_) => length > 0.55,
            Shape::Fillet(_) => length > 1.0,
            Shape::Contour => length > 0.25,
        }
    }

    /// Whether `other` lies on the same line or arc, as the two halves of a face do, or the crests of a thread.
    pub fn is_continued_by(&self, other: &Self) -> bool {
        let slope = (self.radii[1] - self.radii[0]) / self.heights.length();
        let is_in_line = |z: f64, radius| is_same(self.radii[0] + slope * (z - self.heights.min), radius);
        match (self.shape, other.shape) {
            (Shape::Cylinder, Shape::Cylinder) | (Shape::Cone, Shape::Cone) => {
                is_in_line(other.heights.min, other.radii[0]) && is_in_line(other.heights.max, other.radii[1])
            }
            (Shape::Fillet(a), Shape::Fillet(b)) | (Shape::Round(a), Shape::Round(b)) => {
                is_same(a, b) && self.is_level_with(other)
            }
            (Shape::Contour, Shape::Contour) => self.is_level_with(other),
            _ => false,
        }
    }

    fn is_level_with(&self, other: &Self) -> bool {
        let shared = self.heights.intersection(other.heights);
        let apart = (self.radius_at(shared.middle()) - other.radius_at(shared.middle())).abs();
        shared.length() > SAME && apart <= SAME + 0.3 * (self.greatest() - self.least())
    }
}

fn shape(solid: &Solid, face: FaceId) -> Shape {
    match solid[face].surface {
        Surface::Cylinder { .. } => Shape::Cylinder,
        Surface::Cone { .. } => Shape::Cone,
        Surface::Torus { minor: radius, .. } | Surface::Sphere { radius, .. } => {
            if solid[face].sense.sign() > 0.0 {
                Shape::Round(radius)
            } else {
                Shape::Fillet(radius)
            }
        }
        _ => Shape::Contour,
    }
}

/// The ends of a range of v, and the values between at which the height or the radius turns back.
fn breaks(surface: &Surface, range: Interval, place: impl Fn(f64) -> (f64, f64)) -> Vec<f64> {
    let turns: Vec<f64> = match surface {
        Surface::Cylinder { .. } | Surface::Cone { .. } => Vec::new(),
        Surface::Torus { .. } | Surface::Sphere { .. } => {
            let quarters = (1..=4).map(|step| ((range.min / FRAC_PI_2).floor() + f64::from(step)) * FRAC_PI_2);
            quarters.filter(|&v| v < range.max).collect()
        }
        _ => {
            let samples: Vec<_> = range.divide(32).map(|v| (v, place(v))).collect();
            let turns_back = |three: &&[(f64, (f64, f64))]| {
                let [a, b, c] = [0, 1, 2].map(|index| three[index].1);
                (b.0 - a.0) * (c.0 - b.0) < -1e-12 || (b.1 - a.1) * (c.1 - b.1) < -1e-12
            };
            samples.windows(3).filter(turns_back).map(|three| three[1].0).collect()
        }
    };
    [range.min].into_iter().chain(turns).chain([range.max]).collect()
}
