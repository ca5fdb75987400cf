//! Cuts a face that girdles its surface open, so that it becomes a polygon with holes.
//!
//! The face is a band between a lower ring and an upper one; a pole or the surface's own end stands in for a ring
//! that is missing. The cut climbs from the top of the lower ring to the nearest corner in sight, from hole to hole,
//! until it reaches the upper ring. It ends on existing corners, so no neighbouring face has to change.

use partlint_geom::{Interval, Uv};

use super::chart::{Chart, Grid, Step, uv_at};
use super::fit::strays;
use super::ring::{Corner, Ring};
use super::wire::Nodes;
use crate::Tolerance;

/// How much dearer a sideways step of the cut is than a step up.
const SIDEWAYS_COST: f64 = 3.0;
/// Corners tried for each leg of the cut.
const MAX_CANDIDATES: usize = 256;
const MAX_HALVINGS: usize = 4;

pub(super) struct Band<'a> {
    chart: &'a Chart<'a>,
    /// The parameter that repeats.
    along: usize,
    period: f64,
    tolerance: Tolerance,
}

impl<'a> Band<'a> {
    pub fn new(chart: &'a Chart<'a>, along: usize, tolerance: Tolerance) -> Option<Self> {
        Some(Self { chart, along, period: chart.periods[along]?, tolerance })
    }

    fn across(&self) -> usize {
        1 - self.along
    }

    /// The sign of the other parameter's change towards the left of a ring that travels forwards.
    fn up(&self) -> f64 {
        if self.along == 0 { 1.0 } else { -1.0 }
    }

    fn height(&self, uv: Uv) -> f64 {
        self.up() * uv[self.across()]
    }

    /// The polygon, then its holes; `None` when the rings do not bound a band.
    pub fn cut(&self, rings: &[Ring], nodes: &mut Nodes) -> Option<(Vec<Ring>, Grid)> {
        let going = |sign: f64| rings.iter().filter(move |ring| ring.travel[self.along] * sign > 0.0).cloned();
        let mut holes: Vec<_> = rings.iter().filter(|ring| ring.travel == Step::zeros()).cloned().collect();
        let (lower, mut upper) = (going(1.0).next(), going(-1.0).next());
        if holes.len() + usize::from(lower.is_some()) + usize::from(upper.is_some()) != rings.len() {
            return None;
        }
        let levels = self.levels(lower.as_ref(), upper.as_mut(), &mut holes)?;
        let start = rings.first().and_then(|ring| ring.corners.first());
        let start = start.map_or(self.chart.domain[self.along].min, |corner| corner.uv[self.along]);

        let mut region = [Interval::new(start, start + self.period); 2];
        let drawn = lower.iter().chain(&upper).flat_map(|ring| &ring.corners).map(|corner| corner.uv[self.across()]);
        region[self.across()] = Interval::around(drawn.chain(levels));
        let grid = self.chart.grid(region, self.tolerance);

        let is_whole = lower.is_none() && upper.is_none() && self.chart.periods[self.across()].is_some();
        let lower = lower.unwrap_or_else(|| self.rim(levels[0], start, 1.0, &grid, nodes));
        let upper = match upper {
            Some(upper) => upper,
            None if is_whole => mirrored(&lower, Step::ith(self.across(), levels[1] - levels[0])),
            None => self.rim(levels[1], start, -1.0, &grid, nodes),
        };
        Some((self.join(&lower, upper, holes, &grid, nodes)?, grid))
    }

    /// The other parameter's mean values on the lower and upper ring. Moves the rings by whole periods to suit.
    fn levels(&self, lower: Option<&Ring>, upper: Option<&mut Ring>, holes: &mut [Ring]) -> Option<[f64; 2]> {
        let (across, up) = (self.across(), self.up());
        let Some(period) = self.chart.periods[across] else {
            let Interval { min, max } = self.chart.domain[across];
            let [bottom, top] = if up > 0.0 { [min, max] } else { [max, min] };
            let levels = [lower.map_or(bottom, |ring| self.level(ring)), upper.map_or(top, |ring| self.level(ring))];
            let rise = up * (levels[1] - levels[0]);
            return (rise > 0.0 && rise.is_finite()).then_some(levels);
        };
        let (bottom, rise) = match (lower, upper) {
            (Some(lower), Some(upper)) => {
                let (bottom, top) = (self.level(lower), self.level(upper));
                // Rings at one level bound the whole tube, not none of it.
                let rise = period - (up * (bottom - top) + 1e-9 * period).rem_euclid(period) + 1e-9 * period;
                upper.shift(self.chart.whole_periods(Step::ith(across, bottom + up * rise - top)));
                (bottom, rise)
            }
            (None, None) => (self.clear_level(holes, period)?, period),
            _ => return None,
        };
        for hole in holes {
            hole.shift(self.chart.whole_periods(Step::ith(across, bottom + up * rise / 2.0 - hole.centre()[across])));
        }
        Some([bottom, bottom + up * rise])
    }

    fn level(&self, ring: &Ring) -> f64 {
        let strip = |a: Uv, b: Uv| (b - a)[self.along] * a[self.across()].midpoint(b[self.across()]);
        ring.sides().map(|(a, b)| strip(a.uv, b.uv)).sum::<f64>() / ring.travel[self.along]
    }

    /// The level of a whole torus that keeps furthest from its holes.
    fn clear_level(&self, holes: &[Ring], period: f64) -> Option<f64> {
        let ranges: Vec<_> = holes.iter().map(|hole| hole.range(self.across())).collect();
        let clearance = |level: f64| {
            let from = |range: &Interval| {
                let offset = (level - range.middle()).rem_euclid(period);
                offset.min(period - offset) - range.length() / 2.0
            };
            ranges.iter().map(from).fold(period, f64::min)
        };
        let levels = self.chart.domain[self.across()].divide(96).map(|level| (clearance(level), level));
        levels.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 > 0.0).map(|best| best.1)
    }

    /// A ring at a constant level, where the face has no edge.
    fn rim(&self, level: f64, start: f64, sign: f64, grid: &Grid, nodes: &mut Nodes) -> Ring {
        let travel = Step::ith(self.along, sign * self.period);
        let first = uv_at(self.along, start, level);
        let is_pole = self.chart.poles.iter().any(|pole| pole.axis == self.across() && pole.value == level);
        let pole = is_pole.then(|| Corner { is_pole, ..Corner::on(self.chart, first, nodes) });
        let count = grid.count(travel).max(3);
        let places = (0..count).map(|k| first + travel * (k as f64 / count as f64));
        let corners =
            places.map(|uv| pole.map_or_else(|| Corner::on(self.chart, uv, nodes), |p| p.slid(self.chart, uv)));
        Ring { corners: corners.collect(), travel }
    }

    fn top(&self, ring: &Ring) -> Option<usize> {
        // Rounding must not choose among corners that are level.
        let height = |index: usize| (self.height(ring.corners[index].uv) * 1e9).round();
        (0..ring.corners.len()).rev().max_by(|&a, &b| height(a).total_cmp(&height(b)))
    }

    fn join(&self, lower: &Ring, upper: Ring, holes: Vec<Ring>, grid: &Grid, nodes: &mut Nodes) -> Option<Vec<Ring>> {
        let (travel, exit) = (lower.travel, self.top(lower)?);
        let mut ahead: Vec<_> = std::iter::once(upper).chain(holes).collect();
        let mut passed = vec![lower.clone()];
        // `right` climbs the far side of the cut. `left` gathers the stretches that come down the near side.
        let mut right = stretch(lower, exit, exit, Step::zeros());
        let mut left: Vec<Vec<Corner>> = Vec::new();
        let mut from = lower.corners[exit];
        loop {
            let (index, entry, shift) = self.next_in_sight(&from, &ahead, &passed, grid)?;
            let mut ring = ahead.remove(index);
            ring.shift(shift);
            let leg = self.leg(&from, &ring.corners[entry], grid, nodes);
            right.extend(leg.iter().map(|corner| corner.shifted(travel)));
            left.push(leg.into_iter().rev().collect());
            if index == 0 {
                right.extend(stretch(&ring, entry, entry, travel));
                right.extend(left.into_iter().rev().flatten());
                return Some(std::iter::once(Ring::closed(right)).chain(ahead).collect());
            }
            let exit = self.top(&ring)?;
            right.extend(stretch(&ring, entry, exit, travel));
            left.push(stretch(&ring, exit, entry, Step::zeros()));
            from = ring.corners[exit];
            passed.push(ring);
        }
    }

    /// New corners between two that the cut joins. No later step may split the cut, so it must follow the surface now.
    fn leg(&self, from: &Corner, to: &Corner, grid: &Grid, nodes: &mut Nodes) -> Vec<Corner> {
        let mut leg = Vec::new();
        for halvings in 0..MAX_HALVINGS {
            let count = grid.count(to.uv - from.uv) << halvings;
            let places = (1..count).map(|k| from.uv.lerp(&to.uv, k as f64 / count as f64));
            leg = places.map(|uv| Corner::on(self.chart, uv, nodes)).collect();
            let mut pairs = std::iter::once(from).chain(&leg).zip(leg.iter().chain([to]));
            if !pairs.any(|(a, b)| strays(self.chart, [a, b], self.tolerance, nodes)) {
                break;
            }
        }
        leg
    }

    /// The ring and corner that the cut goes to next, and the shift that brings that ring there.
    fn next_in_sight(
        &self,
        from: &Corner,
        ahead: &[Ring],
        passed: &[Ring],
        grid: &Grid,
    ) -> Option<(usize, usize, Step)> {
        let mut candidates = Vec::new();
        for (index, ring) in ahead.iter().enumerate() {
            let exit = self.top(ring).filter(|_| index > 0);
            for (entry, corner) in ring.corners.iter().enumerate() {
                let shift = self.towards(corner.uv, from.uv);
                let step = (corner.uv + shift - from.uv).component_mul(&grid.scale);
                if self.height(corner.uv) > self.height(from.uv) && Some(entry) != exit {
                    candidates.push((
                        (SIDEWAYS_COST * step[self.along]).hypot(step[self.across()]),
                        index,
                        entry,
                        shift,
                    ));
                }
            }
        }
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let in_sight = |to: Corner| {
            let mut sides = ahead.iter().chain(passed).flat_map(Ring::sides);
            !sides.any(|(a, b)| {
                let shift = self.towards(a.uv, from.uv.lerp(&to.uv, 0.5));
                let is_joined = [a.node, b.node].iter().any(|&node| node == from.node || node == to.node);
                !is_joined && segments_meet([from.uv, to.uv], [a.uv + shift, b.uv + shift])
            })
        };
        let mut candidates = candidates.into_iter().take(MAX_CANDIDATES).map(|(_, ring, entry, by)| (ring, entry, by));
        candidates.find(|&(index, entry, shift)| in_sight(ahead[index].corners[entry].shifted(shift)))
    }

    fn towards(&self, uv: Uv, target: Uv) -> Step {
        self.chart.whole_periods(Step::ith(self.along, (target - uv)[self.along]))
    }
}

/// A ring's corners from one to another, or all the way round when they are the same. The cut leaves from the last.
fn stretch(ring: &Ring, from: usize, to: usize, shift: Step) -> Vec<Corner> {
    let count = ring.corners.len();
    let end = if to > from { to } else { to + count };
    let corner = |k: usize| ring.corners[k % count].shifted(if k < count { shift } else { shift + ring.travel });
    (from..end).map(corner).chain([Corner { segment: None, ..corner(end) }]).collect()
}

/// A rim's own nodes, run backwards a period higher.
fn mirrored(rim: &Ring, shift: Step) -> Ring {
    Ring { corners: rim.corners.iter().rev().map(|corner| corner.shifted(shift)).collect(), travel: -rim.travel }
}

/// Whether two segments cross or all but touch. Parallel ones do not.
pub(super) fn segments_meet([a, b]: [Uv; 2], [c, d]: [Uv; 2]) -> bool {
    let determinant = (b - a).perp(&(d - c));
    let within = |numerator: f64| (-1e-6..=1.0 + 1e-6).contains(&(numerator / determinant));
    within((c - a).perp(&(d - c))) && within((c - a).perp(&(b - a)))
}
