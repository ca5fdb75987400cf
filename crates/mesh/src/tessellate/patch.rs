//! The triangles of one face.

use partlint_brep::{Face, Sense};
use partlint_geom::{Point, Surface};

use super::MAX_FACE_POINTS;
use super::chart::Chart;
use super::delaunay::Delaunay;
use super::fit::unfold;
use super::outline::{Outline, is_closed};
use super::ring::{Corner, Ring};
use super::seam::segments_meet;
use super::stitch::stitches;
use super::wire::{Nodes, Segment, Wires};
use crate::Tolerance;

/// Sides that could not be drawn are each compared with all others, so only so many are looked at in a round.
const MAX_CROSSINGS: usize = 200;
/// How many chord tolerances a stitch may stray from the surface, beyond what its corners do.
const STITCH_REACH: f64 = 4.0;

pub(super) struct Patch {
    pub corners: Vec<Corner>,
    /// Anticlockwise as the surface's own normal sees them.
    pub triangles: Vec<[usize; 3]>,
    /// Whether that normal is on the side from which the face's loops look right.
    pub sense: Sense,
}

/// How far finer edges may be asked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Patience {
    None,
    /// Only the segments at fault.
    Some,
    /// All of the face's, when none can be blamed.
    Full,
}

/// The segments to halve before another try. None when that would not help.
pub(super) type Finer = Vec<Segment>;

pub(super) struct Mesher<'a> {
    pub face: &'a Face,
    pub chart: &'a Chart<'a>,
    pub wires: &'a Wires<'a>,
    pub tolerance: Tolerance,
    pub patience: Patience,
}

impl Mesher<'_> {
    pub fn patch(&self, nodes: &mut Nodes) -> Result<Patch, Finer> {
        let rings = self.rings(self.face.sense, nodes)?;
        if rings.iter().map(|ring| ring.corners.len()).sum::<usize>() > MAX_FACE_POINTS {
            return Err(Vec::new());
        }
        if let Some(patch) = self.convex(&rings) {
            return Ok(patch);
        }
        self.ask(Patience::Some, || self.too_long(&rings, nodes))?;
        // A sliver drawn too coarsely can turn inside out, which on a closed surface would mean all the rest of it.
        let is_doubtful = is_closed(self.chart) && matches!(&rings[..], [ring] if is_thin_hole(ring));
        let outline = (!is_doubtful).then(|| Outline::new(self.chart, rings.clone(), self.tolerance, nodes)).flatten();
        if let Some(outline) = outline {
            return self.fill(&outline, self.face.sense, nodes);
        }
        self.ask(Patience::Full, || self.bent(&rings))?;
        // Loops that run against their face are followed, since they are what the neighbours meet.
        let senses = [self.face.sense, !self.face.sense];
        let outline = |sense: Sense| {
            let rings = self.rings(sense, nodes).ok()?;
            Some((Outline::new(self.chart, rings, self.tolerance, nodes)?, sense))
        };
        match senses.into_iter().find_map(outline) {
            Some((outline, sense)) => self.fill(&outline, sense, nodes),
            None => self.stitched_alone(&rings, self.face.sense, nodes),
        }
    }

    fn rings(&self, sense: Sense, nodes: &Nodes) -> Result<Vec<Ring>, Finer> {
        let loops = self.wires.loops(self.face, sense, self.chart.periods != [None; 2]);
        loops.iter().map(|stops| Ring::project(self.chart, stops, nodes).ok_or_else(Vec::new)).collect()
    }

    /// Stops to ask for finer edges, if that is still allowed and there are any to ask for.
    fn ask(&self, needed: Patience, segments: impl FnOnce() -> Finer) -> Result<(), Finer> {
        let segments = if self.patience >= needed { segments() } else { Vec::new() };
        if segments.is_empty() { Ok(()) } else { Err(segments) }
    }

    /// Most faces are flat, with three or four corners, and need no search.
    fn convex(&self, rings: &[Ring]) -> Option<Patch> {
        let (Surface::Plane { .. }, [Ring { corners, .. }]) = (self.chart.surface, rings) else { return None };
        let (count, uv) = (corners.len(), |k: usize| corners[k % corners.len()].uv);
        let turns_left = |k: usize| {
            let (before, after) = (uv(k + 1) - uv(k), uv(k + 2) - uv(k + 1));
            before.perp(&after) > 1e-3 * before.norm() * after.norm()
        };
        ((3..=4).contains(&count) && (0..count).all(turns_left)).then(|| Patch {
            corners: corners.clone(),
            triangles: (2..count).map(|k| [0, k - 1, k]).collect(),
            sense: self.face.sense,
        })
    }

    /// Segments along which the surface twists, or which go far round it.
    fn too_long(&self, rings: &[Ring], nodes: &Nodes) -> Finer {
        let is_too_long = |from: &Corner, to: &Corner| {
            let goes_far =
                |axis: usize| self.chart.periods[axis].is_some_and(|p| (to.uv - from.uv)[axis].abs() > p / 4.0);
            let twists = (to.normal - from.normal).norm() > self.tolerance.turn_limit() && !from.is_pole && !to.is_pole;
            let length = || (nodes.point(to.node) - nodes.point(from.node)).norm();
            (twists && length() > self.tolerance.finest()) || goes_far(0) || goes_far(1)
        };
        let sides = rings.iter().flat_map(Ring::sides);
        sides.filter(|(from, to)| is_too_long(from, to)).filter_map(|(from, _)| from.segment).collect()
    }

    /// Whether halving a segment would change its course in the parameter plane.
    fn may_bend(&self, segment: Segment) -> bool {
        !(self.wires.is_straight(segment) && self.chart.surface.is_analytic())
    }

    fn bent(&self, rings: &[Ring]) -> Finer {
        let segments = rings.iter().flat_map(|ring| &ring.corners).filter_map(|corner| corner.segment);
        segments.filter(|&segment| self.may_bend(segment)).collect()
    }

    fn fill(&self, outline: &Outline, sense: Sense, nodes: &mut Nodes) -> Result<Patch, Finer> {
        let Some(mut delaunay) = Delaunay::new(self.chart, outline, nodes) else {
            self.ask(Patience::Full, || self.bent(&outline.rings))?;
            return self.stitched_alone(&outline.rings, sense, nodes);
        };
        let flooded = delaunay.flood();
        match &flooded {
            Err(missing) if !missing.is_empty() => {
                self.ask(Patience::Some, || self.crossing(&delaunay, missing, nodes))?
            }
            Ok(inside) if !inside.is_empty() => {}
            _ => self.ask(Patience::Full, || self.bent(&outline.rings))?,
        }
        let is_sound = flooded.as_ref().is_ok_and(|inside| !inside.is_empty()) && !delaunay.has_merged_nodes();
        let mut inside = flooded.ok().or_else(|| delaunay.inside()).ok_or_else(Vec::new)?;
        let is_flat = matches!(self.chart.surface, Surface::Plane { .. });
        if !is_flat {
            inside = delaunay.refine(inside, self.chart, self.tolerance, nodes).ok_or_else(Vec::new)?;
        }
        let mut patch = Patch { triangles: delaunay.triangles(&inside), corners: delaunay.corners, sense };
        if !is_flat {
            unfold(&mut patch, self.chart, self.tolerance, nodes);
        }
        if is_sound { Ok(patch) } else { self.stitched(patch, &delaunay.sides, nodes) }
    }

    /// Of each two sides that cross, the longer. Halving both would leave a cusp as it was, only smaller.
    fn crossing(&self, delaunay: &Delaunay, missing: &[usize], nodes: &Nodes) -> Finer {
        let ends = |side: usize| delaunay.sides[side].map(|corner| &delaunay.corners[corner]);
        let blamed = |side: usize| {
            let [from, to] = ends(side);
            let segment = from.segment.filter(|&segment| self.may_bend(segment))?;
            Some(((nodes.point(to.node) - nodes.point(from.node)).norm(), segment))
        };
        let crosses = |one: usize, other: usize| {
            let (one, other) = (ends(one), ends(other));
            one.iter().all(|a| other.iter().all(|b| a.node != b.node))
                && segments_meet(one.map(|c| c.uv), other.map(|c| c.uv))
        };
        let pairs = missing.iter().take(MAX_CROSSINGS).flat_map(|&side| {
            (0..delaunay.sides.len()).filter(move |&other| crosses(side, other)).map(move |other| [side, other])
        });
        let longer = pairs.filter_map(|pair| pair.into_iter().filter_map(blamed).max_by(|a, b| a.0.total_cmp(&b.0)));
        longer.map(|(_, segment)| segment).collect()
    }

    /// A face without area in its parameter plane is all stitches.
    fn stitched_alone(&self, rings: &[Ring], sense: Sense, nodes: &Nodes) -> Result<Patch, Finer> {
        if rings.is_empty() {
            return Err(Vec::new());
        }
        let (corners, sides) = super::ring::flattened(rings);
        self.stitched(Patch { corners, triangles: Vec::new(), sense }, &sides, nodes)
    }

    /// Closes the cracks, unless they are so wide that stitches would not be the face at all.
    fn stitched(&self, mut patch: Patch, sides: &[[usize; 2]], nodes: &Nodes) -> Result<Patch, Finer> {
        let added = stitches(&patch.corners, sides, &patch.triangles, nodes);
        let is_close = |triangle: &[usize; 3]| {
            let (surface, corners) = (self.chart.surface, triangle.map(|corner| &patch.corners[corner]));
            let points = corners.map(|corner| nodes.point(corner.node));
            let slack = (0..3).map(|k| (surface.point(corners[k].uv) - points[k]).norm()).fold(0.0, f64::max);
            let centre = Point::from((points[0].coords + points[1].coords + points[2].coords) / 3.0);
            let foot = surface.point(surface.project_near(centre, corners[0].uv));
            (foot - centre).norm() <= slack + STITCH_REACH * self.tolerance.chord()
        };
        if !added.iter().all(is_close) {
            return Err(Vec::new());
        }
        patch.triangles.extend(added);
        Ok(patch)
    }
}

fn is_thin_hole(ring: &Ring) -> bool {
    let extent = ring.range(0).length().hypot(ring.range(1).length());
    ring.travel.norm() == 0.0 && (-0.05 * extent * extent..=0.0).contains(&ring.area())
}
