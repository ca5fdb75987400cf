use partlint_geom::{Curve, Frame, Point, Vector, gauss_nodes};

use super::Moments;
use crate::walk::refined;
use crate::{Edge, Face, Solid};

/// Sums the thin triangles from one point of the plane to each piece of the boundary.
pub(super) fn moments(solid: &Solid, face: &Face, frame: &Frame) -> Moments {
    let Some(first) = face.coedges().next() else { return Moments::default() };
    let normal = frame.z * face.sense.sign();
    let flatten = |point: Point| point - frame.z * frame.axis().height(point);
    let hub = flatten(solid[solid[first.edge].start]);
    let (mut area, mut moment) = (0.0, Vector::zeros());
    let mut sweep = |point: Point, step: Vector| {
        let spoke = flatten(point) - hub;
        let piece = normal.dot(&spoke.cross(&step)) / 2.0;
        area += piece;
        moment += spoke * (piece * 2.0 / 3.0);
    };
    for coedge in face.coedges() {
        let edge = &solid[coedge.edge];
        let [start, end] = solid.ends(coedge).map(|vertex| solid[vertex]);
        let mut join = |from: Point, to: Point| sweep(from + (to - from) / 2.0, to - from);
        if let Curve::Line { .. } = edge.curve {
            join(start, end);
            continue;
        }
        let breaks = Edge::in_order(refined(edge, &face.surface, edge.curve.breaks(edge.range)), coedge.sense);
        // Tolerant edges stop short of their vertices.
        join(start, edge.curve.point(breaks[0]));
        join(edge.curve.point(breaks[breaks.len() - 1]), end);
        for (t, weight) in gauss_nodes(&breaks, 4) {
            let (point, derivative) = edge.curve.evaluate(t);
            sweep(point, derivative * weight);
        }
    }
    if area == 0.0 { Moments::default() } else { Moments::element(hub + moment / area - solid.datum(), normal, area) }
}
