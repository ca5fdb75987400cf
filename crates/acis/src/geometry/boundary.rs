//! Points along a face's edges, to bound, orient and check a surface that is not stored.

use std::cell::LazyCell;

use partlint_geom::nalgebra::Vector2;
use partlint_geom::{Aabb, Point, Surface, Uv};

type Loops = Vec<Vec<Point>>;
type Sampler<'a> = Box<dyn FnOnce() -> Loops + 'a>;

/// Each loop of a face as a polygon, with the face on its left. Most faces never need it, so it is made on demand.
pub(crate) struct Boundary<'a>(Option<LazyCell<Loops, Sampler<'a>>>);

/// How a boundary lies on a surface.
pub(crate) struct Fit {
    /// The farthest that the boundary strays from the surface.
    pub gap: f64,
    /// Whether the loops keep the face on their left as seen against the surface's normal; `None` when they could
    /// bound a face on either side.
    pub is_reversed: Option<bool>,
}

impl<'a> Boundary<'a> {
    pub fn new(sample: impl FnOnce() -> Loops + 'a) -> Self {
        Self(Some(LazyCell::new(Box::new(sample))))
    }

    /// That of a face which has no loop.
    pub fn absent() -> Self {
        Self(None)
    }

    pub fn is_absent(&self) -> bool {
        self.0.is_none()
    }

    pub fn through(points: &'a [Point]) -> Self {
        Self::new(|| points.iter().map(|&point| vec![point]).collect())
    }

    pub fn loops(&self) -> &[Vec<Point>] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.loops().iter().flatten().copied()
    }

    pub fn size(&self) -> f64 {
        Aabb::around(self.points()).diagonal()
    }

    pub fn fit(&self, surface: &Surface) -> Fit {
        let (mut gap, mut areas) = (0.0f64, Vector2::zeros());
        let (mut winding, mut winds) = (Vector2::<f64>::zeros(), [false; 2]);
        let periods = surface.periods();
        for points in self.loops() {
            let Some(&first) = points.first() else { continue };
            let start = surface.project(first);
            let mut last = start;
            for &point in points.iter().skip(1).chain([&first]) {
                let (next, miss) = step(surface, point, last);
                let (middle, step) = ((last.coords + next.coords) / 2.0, next - last);
                areas += Vector2::new(-middle.y * step.x, middle.x * step.y);
                (gap, last) = (gap.max(miss), next);
            }
            for (axis, period) in periods.into_iter().enumerate() {
                let turns = period.map_or(0.0, |period| ((last[axis] - start[axis]) / period).round());
                winding[axis] += turns;
                winds[axis] |= turns != 0.0;
            }
        }
        // Green's theorem gives the area as -∮v du or as ∮u dv; loops that go round in u rule out the second.
        let area = match (winds, periods) {
            _ if winding != Vector2::zeros() => None,
            (_, [Some(_), Some(_)]) => None,
            ([_, false], _) => Some(areas.x),
            _ => Some(areas.y),
        };
        Fit { gap, is_reversed: area.filter(|area| *area != 0.0).map(|area| area < 0.0) }
    }
}

/// Walks on to a point, and says how far it lies from the surface. A walk that sticks at a pole starts afresh.
fn step(surface: &Surface, point: Point, last: Uv) -> (Uv, f64) {
    const ON_SURFACE: f64 = 1e-2;
    let with_miss = |uv: Uv| (uv, (surface.point(uv) - point).norm());
    let near = with_miss(surface.project_near(point, last));
    if near.1 < ON_SURFACE {
        return near;
    }
    let afresh = with_miss(surface.unwrapped(surface.project(point), last));
    if afresh.1 < near.1 / 2.0 { afresh } else { near }
}
