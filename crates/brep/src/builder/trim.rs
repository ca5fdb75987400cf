use partlint_geom::tolerance::COINCIDENT;
use partlint_geom::{Curve, Interval, Point};

/// The rising range of a curve from one point to another. An open curve that runs the other way is reversed.
pub(super) fn between(curve: Curve, [from, to]: [Point; 2]) -> (Curve, Interval) {
    let domain = curve.domain();
    let is_ring = (to - from).norm() < COINCIDENT;
    if let Curve::Spline(spline) = &curve {
        // Most splines are cut to their edge, which saves two searches.
        let ends_at = |t: f64, point: Point| (spline.evaluate(t).0 - point).norm() < 10.0 * COINCIDENT;
        if (ends_at(domain.min, from) && ends_at(domain.max, to)) || (is_ring && !spline.is_closed()) {
            return (curve, domain);
        }
    }
    let (start, end) = (curve.project(from), curve.project(to));
    match curve.period() {
        Some(period) => {
            let sweep = (end - start).rem_euclid(period);
            let sweep = if is_ring || sweep == 0.0 { period } else { sweep };
            (curve, Interval::new(start, start + sweep))
        }
        None if start <= end => (curve, Interval::new(start, end)),
        None => (curve.reversed(), Interval::new(-start, -end)),
    }
}
