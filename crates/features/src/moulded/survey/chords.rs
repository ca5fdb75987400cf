//! Edges as chords, and balls around them that let a section pass most of them by.

use std::ops::Range;

use partlint_brep::{Edge, Solid};
use partlint_geom::{Aabb, Curve, Point};

use super::Border;

#[derive(Debug, Clone, Copy)]
pub struct Ball {
    pub centre: Point,
    pub radius: f64,
}

impl Ball {
    fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let bounds = Aabb::around(points);
        Self { centre: bounds.centre(), radius: 0.501 * bounds.diagonal() }
    }
}

/// An edge as a few chords, even in its parameter.
pub struct Chords {
    pub points: Vec<Point>,
    pub length: f64,
    pub ball: Ball,
}

impl Chords {
    pub fn new(solid: &Solid, edge: &Edge) -> Self {
        const STEP: f64 = 15_f64.to_radians();
        let count = match edge.curve {
            Curve::Line { .. } => 1,
            Curve::Circle { .. } | Curve::Ellipse { .. } => ((edge.range.length() / STEP).ceil() as usize).clamp(2, 24),
            _ => edge.curve.breaks(edge.range).len().clamp(6, 24),
        };
        // The ends are the vertices themselves, so that edges agree on which side of a plane a corner lies.
        let inner = (1..count).map(|k| edge.point(k as f64 / count as f64));
        let points: Vec<_> = [solid[edge.start]].into_iter().chain(inner).chain([solid[edge.end]]).collect();
        let length = points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum();
        Self { ball: Ball::around(points.iter().copied()), points, length }
    }
}

/// A tree of balls over a patch's borders, each node before those below it.
pub struct Bunches(Vec<Bunch>);

struct Bunch {
    ball: Ball,
    /// The borders of a leaf; empty for a branch.
    borders: Range<usize>,
    /// The next node that is not below this one.
    after: usize,
}

impl Bunches {
    /// Sorts the borders so that those which lie together are neighbours.
    pub fn new(borders: &mut [Border], chords: &[Chords]) -> Self {
        let mut tree = Self(Vec::with_capacity(1));
        tree.grow(borders, 0, chords);
        tree
    }

    fn grow(&mut self, borders: &mut [Border], first: usize, chords: &[Chords]) {
        const LEAF: usize = 32;
        let of = |border: &Border| &chords[border.coedge.edge.index()];
        let ball = Ball::around(borders.iter().flat_map(|border| of(border).points.iter().copied()));
        let node = self.0.len();
        self.0.push(Bunch { ball, borders: first..first + borders.len(), after: node + 1 });
        if borders.len() > LEAF {
            let axis = Aabb::around(borders.iter().map(|border| of(border).ball.centre)).size().imax();
            borders.sort_by(|a, b| of(a).ball.centre[axis].total_cmp(&of(b).ball.centre[axis]));
            let (low, high) = borders.split_at_mut(borders.len() / 2);
            self.grow(high, first + low.len(), chords);
            self.grow(low, first, chords);
            self.0[node] = Bunch { ball, borders: 0..0, after: self.0.len() };
        }
    }

    /// The runs of borders whose balls pass a test.
    pub fn reached(&self, reaches: impl Fn(&Ball) -> bool) -> impl Iterator<Item = Range<usize>> {
        let mut next = 0;
        std::iter::from_fn(move || {
            loop {
                let bunch = self.0.get(next)?;
                if reaches(&bunch.ball) {
                    next += 1;
                    return Some(bunch.borders.clone());
                }
                next = bunch.after;
            }
        })
    }
}
