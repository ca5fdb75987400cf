//! Where to put points on an edge's curve.

use partlint_geom::{Curve, Interval, Point, normalised};

use crate::Tolerance;
use crate::query::closest_on_segment;

/// No edge starts with more segments.
const MAX_SEGMENTS: usize = 16_384;
const MAX_HALVINGS: usize = 6;

/// Rising parameters, without the ends, whose chords keep the tolerance.
pub(super) fn inner_parameters(curve: &Curve, range: Interval, tolerance: Tolerance) -> Vec<f64> {
    match curve {
        Curve::Line { .. } => Vec::new(),
        Curve::Circle { radius, .. } => {
            let count = segments(tolerance.pieces(radius * range.length(), range.length()));
            range.divide(count).take(count).skip(1).collect()
        }
        _ => {
            let stations = survey(curve, range, tolerance);
            let mut parameters = Vec::new();
            let mut from = (range.min, curve.point(range.min));
            for t in spread(&stations).chain([range.max]) {
                let to = (t, curve.point(t));
                Straightener { curve, stations: &stations, tolerance }.split([from, to], 0, &mut parameters);
                parameters.push(t);
                from = to;
            }
            parameters.pop();
            parameters
        }
    }
}

fn segments(pieces: f64) -> usize {
    ((pieces - 0.02).ceil() as usize).clamp(1, MAX_SEGMENTS)
}

/// A point of a free-form curve, with the number of segments that the curve needs up to it.
struct Station {
    t: f64,
    point: Point,
    pieces: f64,
}

fn survey(curve: &Curve, range: Interval, tolerance: Tolerance) -> Vec<Station> {
    let breaks = curve.breaks(range);
    let steps = (12 / breaks.len().max(1)).max(if breaks.len() < 24 { 2 } else { 1 });
    let inner = breaks.windows(2).flat_map(|ends| Interval::new(ends[0], ends[1]).divide(steps).skip(1));
    let mut stations: Vec<Station> = Vec::with_capacity(breaks.len() * steps);
    let mut heading = None;
    for t in std::iter::once(range.min).chain(inner) {
        let (point, derivative) = curve.evaluate(t);
        let tangent = normalised(derivative).or(heading);
        let turn = tangent.zip(heading).map_or(0.0, |(now, before)| (now - before).norm());
        let added = |last: &Station| last.pieces + tolerance.free_pieces((point - last.point).norm(), turn);
        stations.push(Station { t, point, pieces: stations.last().map_or(0.0, added) });
        heading = tangent;
    }
    stations
}

/// Parameters that share the curve's bending equally among the segments.
fn spread(stations: &[Station]) -> impl Iterator<Item = f64> {
    let total = stations.last().map_or(0.0, |last| last.pieces);
    let count = segments(total);
    (1..count).filter_map(move |k| {
        let wanted = total * k as f64 / count as f64;
        let next = stations.partition_point(|station| station.pieces < wanted);
        let (a, b) = (stations.get(next.checked_sub(1)?)?, stations.get(next)?);
        Some(a.t + (b.t - a.t) * (wanted - a.pieces) / (b.pieces - a.pieces))
    })
}

/// Douglas-Peucker splitting, for chords that span both a long straight and a tight bend.
struct Straightener<'a> {
    curve: &'a Curve,
    stations: &'a [Station],
    tolerance: Tolerance,
}

impl Straightener<'_> {
    fn split(&self, [from, to]: [(f64, Point); 2], depth: usize, parameters: &mut Vec<f64>) {
        let first = self.stations.partition_point(|station| station.t <= from.0);
        let between = self.stations[first..].iter().take_while(|station| station.t < to.0);
        let middle = from.0.midpoint(to.0);
        let tried = between.map(|station| (station.t, station.point)).chain([(middle, self.curve.point(middle))]);
        let sags = tried.map(|at| ((at.1 - closest_on_segment(&at.1, &from.1, &to.1)).norm(), at));
        if let Some((sag, worst)) = sags.max_by(|a, b| a.0.total_cmp(&b.0))
            && sag > 1.5 * self.tolerance.sag()
            && !self.tolerance.is_wild(sag.max((to.1 - from.1).norm()))
            && depth < MAX_HALVINGS
            && parameters.len() < MAX_SEGMENTS
        {
            self.split([from, worst], depth + 1, parameters);
            parameters.push(worst.0);
            self.split([worst, to], depth + 1, parameters);
        }
    }
}
