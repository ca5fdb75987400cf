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

/// Sorts borders into bunches that lie close together. Without them, a deck with thousands of holes would be read
/// whole for each section across it.
pub fn bunch(borders: &mut [Border], chords: &[Chords]) -> Vec<(Ball, Range<usize>)> {
    const BUNCH: usize = 32;
    let of = |border: &Border| &chords[border.coedge.edge.index()];
    let (mut bunches, mut pending) = (Vec::new(), Vec::from_iter(Some(0..borders.len())));
    while let Some(range) = pending.pop() {
        let (some, half) = (&mut borders[range.clone()], range.len() / 2);
        if some.len() <= BUNCH {
            bunches.push((Ball::around(some.iter().flat_map(|border| of(border).points.iter().copied())), range));
            continue;
        }
        let axis = Aabb::around(some.iter().map(|border| of(border).ball.centre)).size().imax();
        some.sort_by(|a, b| of(a).ball.centre[axis].total_cmp(&of(b).ball.centre[axis]));
        pending.extend([range.start..range.start + half, range.start + half..range.end]);
    }
    bunches
}
