//! How far a shape reaches in plan.

use std::f64::consts::PI;

use partlint_geom::{Frame, Interval, Point, Vector};

const DIRECTIONS: usize = 8;

/// The ranges that some points cover along eight directions square to an axis.
#[derive(Debug, Clone, Copy)]
pub struct Footprint([Interval; DIRECTIONS]);

impl Footprint {
    /// Footprints can be compared when they are taken along the same `axis`.
    pub fn new(points: impl Iterator<Item = Point>, axis: Vector) -> Self {
        let frame = Frame::from_z(Point::origin(), axis).unwrap_or(Frame::WORLD);
        let directions: [Vector; DIRECTIONS] = std::array::from_fn(|k| frame.radial(PI * k as f64 / DIRECTIONS as f64));
        let mut ranges = [Interval::around([]); DIRECTIONS];
        for point in points {
            ranges.iter_mut().zip(&directions).for_each(|(range, way)| *range = range.including(point.coords.dot(way)));
        }
        Self(ranges)
    }

    /// The greatest reach from side to side.
    pub fn size(&self) -> f64 {
        self.0.iter().map(|range| range.length()).fold(0.0, f64::max)
    }

    /// The share of `whole` that it spans, in the direction where it spans least.
    pub fn share_of(&self, whole: &Self) -> f64 {
        self.0.iter().zip(&whole.0).map(|(part, all)| part.length() / all.length()).fold(1.0, f64::min)
    }

    /// Whether the two outlines are everywhere within `slack` of each other, and within a third of their size.
    pub fn matches(&self, other: &Self, slack: f64) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| {
            let slack = slack.min(a.length().max(b.length()) / 3.0);
            (a.min - b.min).abs() <= slack && (a.max - b.max).abs() <= slack
        })
    }
}
