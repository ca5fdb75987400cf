//! Closest points between points, segments and triangles, after Ericson, Real-Time Collision Detection, chapter 5.

use partlint_geom::Point;

pub(crate) fn closest_on_segment(p: &Point, a: &Point, b: &Point) -> Point {
    let along = b - a;
    a + along * unit_ratio((p - a).dot(&along), along.norm_squared())
}

/// `numerator / denominator` clamped to 0..=1, and 0 when the denominator vanishes.
fn unit_ratio(numerator: f64, denominator: f64) -> f64 {
    if denominator > 0.0 { (numerator / denominator).clamp(0.0, 1.0) } else { 0.0 }
}

/// Whether `p` lies over the triangle, seen along its normal. Never for a triangle of no area.
fn is_over(p: &Point, [a, b, c]: &[Point; 3]) -> bool {
    let normal = (b - a).cross(&(c - a));
    [(a, b), (b, c), (c, a)].iter().all(|(from, to)| (*to - *from).cross(&(p - *from)).dot(&normal) > 0.0)
}

pub(crate) fn closest_on_triangle(p: &Point, triangle: &[Point; 3]) -> Point {
    let [a, b, c] = triangle;
    if is_over(p, triangle) {
        let normal = (b - a).cross(&(c - a));
        return p - normal * ((p - a).dot(&normal) / normal.norm_squared());
    }
    let nearer = |x: Point, y: Point| if (x - p).norm_squared() <= (y - p).norm_squared() { x } else { y };
    nearer(nearer(closest_on_segment(p, a, b), closest_on_segment(p, b, c)), closest_on_segment(p, c, a))
}

fn between_segments([a, b]: [&Point; 2], [c, d]: [&Point; 2]) -> (Point, Point) {
    let (first, second, offset) = (b - a, d - c, a - c);
    let (cross_term, length) = (first.dot(&second), second.norm_squared());
    let s = unit_ratio(
        cross_term * second.dot(&offset) - first.dot(&offset) * length,
        first.norm_squared() * length - cross_term * cross_term,
    );
    let on_second = closest_on_segment(&(a + first * s), c, d);
    (closest_on_segment(&on_second, a, b), on_second)
}

fn piercing([from, to]: [&Point; 2], triangle: &[Point; 3]) -> Option<Point> {
    let [a, b, c] = triangle;
    let normal = (b - a).cross(&(c - a));
    let (before, after) = ((from - a).dot(&normal), (to - a).dot(&normal));
    (before * after < 0.0).then(|| from + (to - from) * (before / (before - after))).filter(|p| is_over(p, triangle))
}

fn sides([a, b, c]: &[Point; 3]) -> [[&Point; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// The closest pair of points, one on each triangle.
pub(crate) fn between_triangles(first: &[Point; 3], second: &[Point; 3]) -> (Point, Point) {
    let crossing = |one, other| sides(one).into_iter().find_map(|side| piercing(side, other));
    if let Some(point) = crossing(first, second).or_else(|| crossing(second, first)) {
        return (point, point);
    }
    let mut best = (first[0], second[0]);
    let mut offer = |pair: (Point, Point)| {
        if (pair.0 - pair.1).norm_squared() < (best.0 - best.1).norm_squared() {
            best = pair;
        }
    };
    for (i, side) in sides(first).into_iter().enumerate() {
        offer((first[i], closest_on_triangle(&first[i], second)));
        offer((closest_on_triangle(&second[i], first), second[i]));
        sides(second).into_iter().for_each(|other| offer(between_segments(side, other)));
    }
    best
}
