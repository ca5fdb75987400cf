//! Holes along the axis, and grooves in the faces square to it.

use partlint_geom::Interval;

use super::axis::{SAME, is_same, overlap};
use super::band::{Band, Shape};
use super::shaft::Shaft;
use crate::{Feature, FeatureKind};

/// A feature, with the heights that it covers and the height at which its step is found.
pub struct Hollow {
    pub feature: Feature,
    pub heights: Interval,
    pub anchor: f64,
}

/// One bore for each diameter, and the face grooves.
pub fn find(shaft: &Shaft) -> Vec<Hollow> {
    let bands = &shaft.inside.bands;
    let mut hollows: Vec<_> = shaft.inside.hidden.iter().filter_map(|band| face_groove(shaft, band)).collect();
    let is_bore = |band: &Band| band.shape == Shape::Cylinder || band.is_land() && band.angle() < 30.0;
    let touch = |a: &Band, b: &Band| is_same(a.heights.max, b.heights.min);
    let mut taken = 0;
    for (index, band) in bands.iter().enumerate().filter(|(_, band)| is_bore(band)) {
        if let Some(groove) = face_groove(shaft, band) {
            hollows.push(groove);
            continue;
        }
        // Countersinks, fillets and the drill's point go with the bore that they touch.
        let before = (taken..index).rev().take_while(|&i| !is_bore(&bands[i]) && touch(&bands[i], &bands[i + 1]));
        let after = (index + 1..bands.len()).take_while(|&i| !is_bore(&bands[i]) && touch(&bands[i - 1], &bands[i]));
        let first = index - before.count();
        taken = index + 1 + after.count();
        hollows.push(bore(shaft, band, &bands[first..taken]));
    }
    hollows
}

fn bore(shaft: &Shaft, band: &Band, with_edges: &[Band]) -> Hollow {
    let wall = |outer: &Band| {
        let shared = outer.heights.intersection(band.heights);
        let thickness = [shared.min, shared.max].map(|z| outer.radius_at(z) - band.radius_at(z));
        (thickness[0].min(thickness[1]), shared.middle())
    };
    // A chamfer at the mouth runs out to nothing, and says nothing of the wall.
    let steps = &shaft.steps;
    let ends =
        steps.first().zip(steps.last()).and_then(|(first, last)| Some([*first.lands.first()?, *last.lands.last()?]));
    let body = ends.map_or(Interval::EMPTY, |[first, last]| {
        Interval::new(shaft.outside.bands[first].heights.min, shaft.outside.bands[last].heights.max)
    });
    let walls = shaft.outside.over(band.heights.intersection(body)).iter().map(wall);
    let (thickness, anchor) = walls.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::NAN, band.heights.middle()));
    let feature = Feature::new(FeatureKind::Bore, with_edges.iter().flat_map(|band| band.faces.clone()).collect())
        .with("diameter", 2.0 * band.greatest())
        .with("length", band.heights.length())
        .with("thickness", thickness)
        .with("taper_angle", if band.shape == Shape::Cone { 2.0 * band.angle() } else { f64::NAN });
    Hollow { feature, heights: band.heights, anchor }
}

/// The groove that an inner wall makes with an outer one that stands inside it.
fn face_groove(shaft: &Shaft, wall: &Band) -> Option<Hollow> {
    let faces_it = |other: &&Band| {
        other.is_land()
            && other.greatest() < wall.least() - SAME
            && overlap(other.heights, wall.heights) > 0.5 * wall.heights.length()
    };
    let inner = shaft.outside.hidden.iter().filter(faces_it).max_by(|a, b| a.least().total_cmp(&b.least()))?;
    let feature = Feature::new(FeatureKind::ORing, [&wall.faces[..], &inner.faces].concat())
        .with("diameter", 2.0 * wall.greatest())
        .with("width", wall.greatest() - inner.least())
        .with("depth", wall.heights.length());
    wall.is_land().then(|| Hollow { feature, heights: wall.heights, anchor: wall.heights.middle() })
}
