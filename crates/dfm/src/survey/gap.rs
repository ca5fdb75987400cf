//! Exact distances between edges.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use partlint_brep::{Edge, EdgeId};
use partlint_geom::{Aabb, Interval, Point};

use crate::Part;

const REFINING_STEPS: usize = 4;

/// An edge with a box round it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Boxed {
    pub edge: EdgeId,
    pub bounds: Aabb,
}

impl Boxed {
    pub fn new(part: &Part, edge: EdgeId) -> Self {
        Self {
            edge,
            bounds: Aabb::around(part.mesh().edge_points(edge).iter().copied())
                .inflated(part.mesh().tolerance().chord()),
        }
    }
}

/// The narrowest place between two edges.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub distance: f64,
    pub to: EdgeId,
    /// Whether the gap is square to both edges, rather than running to the end of one.
    pub is_square: bool,
}

/// The narrowest gap from any of `from` to any of `to` that `counts`.
pub(crate) fn narrowest<'a>(
    part: &Part,
    from: &[Boxed],
    to: impl Iterator<Item = &'a Boxed>,
    counts: impl Fn(&Gap) -> bool,
) -> Option<Gap> {
    let around = from.iter().fold(Aabb::EMPTY, |all, edge| all.union(edge.bounds));
    let to: Vec<&Boxed> = to.collect();
    // The bits of a float that is not negative sort as it does.
    let key = |(index, other): (usize, &&Boxed)| Reverse((between_boxes(&around, &other.bounds).to_bits(), index));
    let mut queue: BinaryHeap<_> = to.iter().enumerate().map(key).collect();
    let mut best: Option<Gap> = None;
    let could_beat = |best: &Option<Gap>, distance: f64| best.is_none_or(|best| distance < best.distance);
    while let Some(Reverse((_, index))) = queue.pop().filter(|next| could_beat(&best, f64::from_bits(next.0.0))) {
        for edge in from {
            if could_beat(&best, between_boxes(&edge.bounds, &to[index].bounds)) {
                let gap = between_edges(part, edge.edge, to[index].edge);
                best = gap.filter(|gap| could_beat(&best, gap.distance) && counts(gap)).or(best);
            }
        }
    }
    best
}

fn between_boxes(a: &Aabb, b: &Aabb) -> f64 {
    (a.min - b.max).sup(&(b.min - a.max)).map(|gap| gap.max(0.0)).norm()
}

/// Starts from the nearest place on the two polylines, and then steps to and fro between the exact curves.
fn between_edges(part: &Part, from: EdgeId, to: EdgeId) -> Option<Gap> {
    let [a, b] = [from, to].map(|edge| part.mesh().edge_points(edge));
    let forwards = a.iter().filter_map(|point| Some((*point, onto_polyline(b, point)?)));
    let backwards = b.iter().filter_map(|point| Some((onto_polyline(a, point)?, *point)));
    let length = |pair: &(Point, Point)| (pair.0 - pair.1).norm_squared();
    let (_, mut there) = forwards.chain(backwards).min_by(|x, y| length(x).total_cmp(&length(y)))?;
    let (ours, theirs) = (&part.solid()[from], &part.solid()[to]);
    let (mut s, mut t) = (0.0, 0.0);
    for _ in 0..REFINING_STEPS {
        s = foot(ours, there);
        t = foot(theirs, ours.curve.point(s));
        there = theirs.curve.point(t);
    }
    let across = there - ours.curve.point(s);
    let is_square =
        [ours.curve.tangent(s), theirs.curve.tangent(t)].map(|t| t.dot(&across).abs() < 0.1 * across.norm());
    Some(Gap { distance: across.norm(), to, is_square: is_square == [true; 2] })
}

fn onto_polyline(points: &[Point], point: &Point) -> Option<Point> {
    let onto = |(a, b): (&Point, &Point)| {
        let share = (point - a).dot(&(b - a)) / (b - a).norm_squared().max(f64::MIN_POSITIVE);
        a + (b - a) * share.clamp(0.0, 1.0)
    };
    let feet = points.iter().zip(points.iter().skip(1)).map(onto);
    feet.min_by(|a, b| (a - point).norm_squared().total_cmp(&(b - point).norm_squared()))
}

/// The parameter of the edge's point that is nearest to `point`.
fn foot(edge: &Edge, point: Point) -> f64 {
    let (free, middle) = (edge.curve.project(point), edge.range.middle());
    let turn = |period: f64| Interval::new(middle - period / 2.0, middle + period / 2.0);
    edge.range.clamp(edge.curve.period().map_or(free, |period| turn(period).wrap(free)))
}
