//! Follows a loop through its surface's parameter plane. No parameter curves are stored, so points of the edges are
//! projected one after another, each near the last.

use partlint_geom::{Curve, Point, Surface, Uv};

use crate::Edge;

pub(crate) struct Walk<'a> {
    surface: &'a Surface,
    last: Option<Uv>,
}

impl<'a> Walk<'a> {
    pub fn new(surface: &'a Surface) -> Self {
        Self { surface, last: None }
    }

    /// The parameters of the next point, continuous across seams.
    pub fn step(&mut self, point: Point) -> Uv {
        let uv = match self.last {
            Some(last) => self.surface.project_near(point, last),
            None => self.surface.project(point),
        };
        *self.last.insert(uv)
    }

    /// Finds the start of an edge afresh from a point a little way along it. A start may be a pole, where one
    /// parameter means nothing, or a corner from which a descent runs the wrong way.
    pub fn enter(&mut self, start: Point, inside: Point) -> Uv {
        let fresh = self.surface.project(inside);
        let inside = self.last.map_or(fresh, |last| self.surface.unwrapped(fresh, last));
        let start = self.foot(start, inside);
        self.last = Some(inside);
        start
    }

    /// The parameters of an edge's end.
    pub fn leave(&mut self, end: Point) -> Uv {
        let uv = self.last.map_or_else(|| self.surface.project(end), |last| self.foot(end, last));
        *self.last.insert(uv)
    }

    /// Projects an end of an edge. At a pole, the parameter that does not move the point stays as it was nearby.
    fn foot(&self, point: Point, near: Uv) -> Uv {
        let mut uv = self.surface.project_near(point, near);
        if let Some(axis) = idle_axis(self.surface, uv, near) {
            uv[axis] = near[axis];
        }
        uv
    }
}

/// The parameter that has all but stopped moving the point at `uv`, compared with at `near`.
pub(crate) fn idle_axis(surface: &Surface, uv: Uv, near: Uv) -> Option<usize> {
    const STALLED: f64 = 0.05;
    if matches!(surface, Surface::Plane { .. } | Surface::Cylinder { .. }) {
        return None;
    }
    let (at, nearby) = (surface.evaluate(uv), surface.evaluate(near));
    let speeds = [(at.du, nearby.du), (at.dv, nearby.dv)];
    speeds.iter().position(|(here, there)| here.norm_squared() < STALLED * STALLED * there.norm_squared())
}

/// An edge's rising parameters, cut finer where the surface needs it: a simple curve can cross many of a spline's
/// spans, and one span of a spline curve can wind far round a cylinder.
pub(crate) fn refined(edge: &Edge, surface: &Surface, parameters: Vec<f64>) -> Vec<f64> {
    let fewest = match (surface, &edge.curve) {
        (Surface::Cylinder { .. } | Surface::Cone { .. } | Surface::Plane { .. }, Curve::Line { .. }) => 1,
        (_, Curve::Circle { .. } | Curve::Ellipse { .. }) if surface.is_analytic() => 1,
        _ if surface.is_analytic() => 4,
        _ => span_count(surface, 0).max(span_count(surface, 1)).clamp(4, 48),
    };
    let cuts = fewest.div_ceil(parameters.len().max(2) - 1);
    if cuts == 1 {
        return parameters;
    }
    let pieces =
        parameters.windows(2).flat_map(|ends| partlint_geom::Interval::new(ends[0], ends[1]).divide(cuts).skip(1));
    parameters.first().copied().into_iter().chain(pieces).collect()
}

/// How many smooth pieces a surface has along u or v.
pub(crate) fn span_count(surface: &Surface, axis: usize) -> usize {
    surface.breaks(axis, surface.domain()[axis]).len() - 1
}
