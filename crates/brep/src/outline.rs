use partlint_geom::{Aabb, Interval, Point, Surface, SurfaceKind, Uv};

use crate::walk::{Walk, idle_axis, refined};
use crate::{Edge, Face, FaceId, Sense, Solid};

/// A face's boundary in its surface's parameter plane, as short chords. It tells inside from outside to about 0.1% of
/// a curved edge's radius.
#[derive(Debug, Clone)]
pub struct Outline {
    /// Each keeps the face on its left. Seams and poles have none.
    chords: Vec<[Uv; 2]>,
    periods: [Option<f64>; 2],
    extent: [Interval; 2],
    inner: Uv,
}

/// Where a chord crosses a line along one axis, and whether the face begins there.
struct Crossing {
    at: f64,
    enters: bool,
}

impl Outline {
    fn new(solid: &Solid, face: &Face) -> Self {
        let (chords, domain) = (chords(solid, face), face.surface.domain());
        let mut outline = Self { chords, periods: face.surface.periods(), extent: domain, inner: Uv::origin() };
        if !outline.chords.is_empty() {
            outline.extent = [0, 1].map(|axis| outline.measure(axis, domain[axis]));
        }
        outline.inner = outline.find_inner(&face.surface);
        outline
    }

    /// The ranges of u and v that the face covers. In a closed direction they may run past the domain.
    pub fn extent(&self) -> [Interval; 2] {
        self.extent
    }

    /// The parameters of a point well inside the face.
    pub fn inner(&self) -> Uv {
        self.inner
    }

    /// Whether the face holds the point at these parameters.
    pub fn contains(&self, uv: Uv) -> bool {
        let side = |axis: usize, from: Uv| {
            let ahead = |crossing: &Crossing| match self.periods[axis] {
                Some(period) => (crossing.at - from[axis]).rem_euclid(period),
                None => crossing.at - from[axis],
            };
            let nearest =
                self.crossings(axis, from[1 - axis]).min_by(|a, b| ahead(a).abs().total_cmp(&ahead(b).abs()))?;
            Some(nearest.enters == (ahead(&nearest) < 0.0))
        };
        if self.periods == [None; 2] && !self.chords.is_empty() && !(0..2).all(|a| self.extent[a].contains(uv[a])) {
            return false;
        }
        // When neither line through the point meets a chord, the whole u line is on one side: try from elsewhere on it.
        let elsewhere = || side(1, Uv::new(self.chords.first().map(|[a, b]| (a.x + b.x) / 2.0)?, uv.y));
        side(1, uv).or_else(|| side(0, uv)).or_else(elsewhere).unwrap_or(self.chords.is_empty())
    }

    /// Where the boundary crosses the line along `axis` on which the other parameter is `level`.
    fn crossings(&self, axis: usize, level: f64) -> impl Iterator<Item = Crossing> {
        let across = 1 - axis;
        self.chords.iter().filter_map(move |[a, b]| {
            let low = a[across].min(b[across]);
            let level = self.periods[across].map_or(level, |period| level - ((level - low) / period).floor() * period);
            (low <= level && level < a[across].max(b[across])).then(|| Crossing {
                at: a[axis] + (b[axis] - a[axis]) * (level - a[across]) / (b[across] - a[across]),
                enters: (b[across] > a[across]) == (axis == 1),
            })
        })
    }

    /// The stretches between those crossings, less any that both its ends put outside the face. [`Self::holds`] has the
    /// last word, but passes over every chord, so it is asked of as few as can be.
    fn stretches(&self, axis: usize, level: f64) -> Vec<Interval> {
        let extent = self.extent[axis];
        let period = self.periods[axis].map(|period| Interval::new(extent.min, extent.min + period));
        let cut = |crossing: Crossing| (period.map_or(crossing.at, |p| p.wrap(crossing.at)), Some(crossing.enters));
        let mut cuts: Vec<_> = self.crossings(axis, level).map(cut).collect();
        cuts.extend([(extent.min, None), (extent.max, None)]);
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let likely = cuts.windows(2).filter(|ends| (ends[0].1, ends[1].1) != (Some(false), Some(true)));
        let stretches = likely.map(|ends| Interval::new(ends[0].0, ends[1].0));
        stretches.filter(|stretch| stretch.length() > 1e-6 * extent.length()).collect()
    }

    fn holds(&self, axis: usize, level: f64, stretch: &Interval) -> bool {
        self.contains(if axis == 0 { Uv::new(stretch.middle(), level) } else { Uv::new(level, stretch.middle()) })
    }

    /// The range along one axis: that of the chords, and of any gap between or beyond them that the face fills.
    fn measure(&self, axis: usize, domain: Interval) -> Interval {
        let spans = self.chords.iter().map(|[a, b]| Interval::around([a[axis], b[axis]]));
        // A line through the middle of a chord that runs along the axis would lie on the boundary.
        let across = |[a, b]: &&[Uv; 2]| (b[1 - axis] - a[1 - axis]).abs();
        let through = self.chords.iter().max_by(|a, b| across(a).total_cmp(&across(b))).copied().map(midpoint);
        let is_filled = |value: f64| {
            let mut uv = through.unwrap_or(self.inner);
            uv[axis] = value;
            self.contains(uv)
        };
        let Some(period) = self.periods[axis] else {
            let mut range = Interval::around(spans.flat_map(|span| [span.min, span.max]));
            for (end, edge) in [(domain.min, range.min), (domain.max, range.max)] {
                // Probe close by: from the apex of a very slim cone, rounding hides which chord is nearest.
                let beyond = edge + ((end - edge) / 2.0).abs().min(1.0).copysign(end - edge);
                // Only a face that wraps round can reach a pole that its boundary does not.
                if self.periods[1 - axis].is_some() && end.is_finite() && is_clear(end, edge) && is_filled(beyond) {
                    range = range.including(end);
                }
            }
            return range;
        };
        let into_domain = |span: Interval| Interval::new(domain.wrap(span.min), domain.wrap(span.min) + span.length());
        let mut spans: Vec<_> = spans.map(into_domain).collect();
        spans.sort_by(|a, b| a.min.total_cmp(&b.min));
        let mut reached = spans.iter().map(|span| span.max).fold(f64::NEG_INFINITY, f64::max) - period;
        for span in spans {
            if span.min - reached > 1e-4 * period && !is_filled((span.min + reached) / 2.0) {
                return Interval::new(span.min, reached + period);
            }
            reached = reached.max(span.max);
        }
        domain
    }

    /// The middle of the longest stretch along v on a few lines, centred along u in turn.
    fn find_inner(&self, surface: &Surface) -> Uv {
        let middle = Uv::new(self.extent[0].middle(), self.extent[1].middle());
        let mut best = (0.0, middle);
        for u in [0.5003, 0.2507, 0.7511, 0.0913, 0.9109].map(|fraction| self.extent[0].at(fraction)) {
            let mut rises = self.stretches(1, u);
            rises.sort_by(|a, b| a.length().total_cmp(&b.length()));
            let Some(rise) = rises.into_iter().rfind(|rise| self.holds(1, u, rise)) else { continue };
            let v = rise.at(0.5003);
            let u_here = |run: &Interval| run.contains(u) && self.holds(0, v, run);
            let Some(run) = self.stretches(0, v).into_iter().find(u_here) else { continue };
            let at = surface.evaluate(Uv::new(u, v));
            let room = (at.du.norm() * (u - run.min).min(run.max - u)).min(at.dv.norm() * rise.length() / 2.0);
            if room > 1.2 * best.0 {
                best = (room, Uv::new(u, v));
            }
            if rise.length() > 0.8 * self.extent[1].length() && run.length() > 0.8 * self.extent[0].length() {
                break;
            }
        }
        best.1
    }
}

fn midpoint([a, b]: [Uv; 2]) -> Uv {
    a + (b - a) / 2.0
}

fn is_clear(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-6 * (a.abs() + b.abs())
}

fn chords(solid: &Solid, face: &Face) -> Vec<[Uv; 2]> {
    let surface = &face.surface;
    let mut chords = Vec::new();
    for boundary in &face.loops {
        let mut walk = Walk::new(surface);
        let mut runs: Vec<(Vec<Uv>, bool)> = Vec::new();
        for coedge in &boundary.coedges {
            let edge = &solid[coedge.edge];
            let parameters = Edge::in_order(refined(edge, surface, edge.curve.samples(edge.range)), coedge.sense);
            let [first, middle @ .., last] = &parameters[..] else { continue };
            let inside = edge.curve.point(first + (parameters[1] - first) / 2.0);
            let mut run = vec![walk.enter(edge.curve.point(*first), inside)];
            run.extend(middle.iter().map(|&t| walk.step(edge.curve.point(t))));
            run.push(walk.leave(edge.curve.point(*last)));
            runs.push((run, edge.is_seam()));
        }
        for (index, (run, is_seam)) in runs.iter().enumerate() {
            if !is_seam {
                chords.extend(run.windows(2).map(|pair| [pair[0], pair[1]]));
            }
            // Tolerant edges leave gaps, through which a line would slip.
            let (end, next) = (run[run.len() - 1], runs[(index + 1) % runs.len()].0[0]);
            if idle_axis(surface, end, run[run.len() - 2]).is_none() {
                chords.push([end, surface.unwrapped(next, end)]);
            }
        }
    }
    chords.retain(|[a, b]| (b - a).norm() > 1e-11);
    if face.coedges().all(|coedge| solid[coedge.edge].is_seam()) {
        chords.clear();
    }
    if face.sense == Sense::Reversed {
        chords.iter_mut().for_each(|chord| chord.reverse());
    }
    chords.shrink_to_fit();
    chords
}

impl Solid {
    /// A face's boundary in its parameter plane.
    pub fn outline(&self, face: FaceId) -> &Outline {
        self.cache.outlines[face.index()].get_or_init(|| Outline::new(self, &self[face]))
    }

    /// A point of a face, well inside it. Its parameters are [`Outline::inner`].
    pub fn inner_point(&self, face: FaceId) -> Point {
        self[face].surface.point(self.outline(face).inner())
    }

    /// Whether the foot of a point on a face's surface lies within the face.
    pub fn face_contains(&self, face: FaceId, point: Point) -> bool {
        self.outline(face).contains(self[face].surface.project(point))
    }

    /// A box around samples of a face. A curved face may bulge past it by about 1% of its radius.
    pub fn face_bounds(&self, id: FaceId) -> Aabb {
        *self.cache.face_bounds[id.index()].get_or_init(|| {
            let face = &self[id];
            let mut bounds = Aabb::around(face.coedges().flat_map(|coedge| self[coedge.edge].polyline()));
            // A ruled face reaches no farther than its boundary, or a cone's apex.
            let pieces = match face.surface.kind() {
                SurfaceKind::Plane | SurfaceKind::Cylinder => return bounds,
                SurfaceKind::Cone => 1,
                _ => 8,
            };
            let outline = self.outline(id);
            let [us, vs] = [0, 1].map(|axis| {
                let extent = outline.extent()[axis];
                let turns = if face.surface.is_analytic() && pieces > 1 {
                    (extent.length() * 4.0) as usize + 1
                } else {
                    pieces
                };
                Interval::new(extent.at(1e-6), extent.at(1.0 - 1e-6)).divide(turns.min(32))
            });
            for uv in us.flat_map(|u| vs.clone().map(move |v| Uv::new(u, v))) {
                let point = face.surface.point(uv);
                if !bounds.contains(point) && outline.contains(uv) {
                    bounds = bounds.including(point);
                }
            }
            bounds
        })
    }
}
