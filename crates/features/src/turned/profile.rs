//! The envelope of a part's bands: what a lathe's tool would follow.

use partlint_geom::Interval;

use super::axis::{SAME, hull};
use super::band::Band;

/// Bands that do not overlap, in order along the axis.
#[derive(Debug, Default)]
pub struct Profile {
    pub bands: Vec<Band>,
    /// The bands that lie wholly behind those.
    pub hidden: Vec<Band>,
}

impl Profile {
    /// The outermost of outer bands, or the innermost of inner ones.
    pub fn new(bands: Vec<Band>) -> Self {
        let bands = joined(bands);
        let mut levels: Vec<f64> = bands.iter().flat_map(|band| [band.heights.min, band.heights.max]).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b <= SAME);
        let (mut shown, mut open, mut next) = (Vec::<(usize, Interval)>::new(), Vec::new(), 0);
        for slice in levels.windows(2).map(|ends| Interval::new(ends[0], ends[1])) {
            while bands.get(next).is_some_and(|band| band.heights.min < slice.middle()) {
                open.push(next);
                next += 1;
            }
            open.retain(|&index| bands[index].heights.max > slice.middle());
            let reach =
                |&index: &usize| bands[index].radius_at(slice.middle()) * if bands[index].is_outer { 1. } else { -1. };
            let Some(index) = open.iter().copied().max_by(|a, b| reach(a).total_cmp(&reach(b))) else { continue };
            match shown.last_mut() {
                Some((last, heights)) if *last == index => heights.max = slice.max,
                _ => shown.push((index, slice)),
            }
        }
        let mut is_shown = vec![false; bands.len()];
        shown.iter().for_each(|&(index, _)| is_shown[index] = true);
        let clip = |(index, heights): (usize, Interval)| {
            let band: &Band = &bands[index];
            Band { heights, radii: [heights.min, heights.max].map(|z| band.radius_at(z)), ..band.clone() }
        };
        let shown = shown.into_iter().map(clip).collect();
        Self { bands: shown, hidden: bands.into_iter().zip(is_shown).filter(|(_, is)| !is).map(|(b, _)| b).collect() }
    }

    pub fn radius_at(&self, height: f64) -> Option<f64> {
        self.over(Interval::new(height - 2.0 * SAME, height + 2.0 * SAME)).first().map(|band| band.radius_at(height))
    }

    /// The bands that reach into some heights.
    pub fn over(&self, heights: Interval) -> &[Band] {
        let first = self.bands.partition_point(|band| band.heights.max <= heights.min + SAME);
        let rest = &self.bands[first..];
        &rest[..rest.partition_point(|band| band.heights.min < heights.max - SAME)]
    }
}

/// The bands in order of their starts, with those that touch and continue each other made one.
fn joined(mut bands: Vec<Band>) -> Vec<Band> {
    bands.sort_by(|a, b| a.heights.min.total_cmp(&b.heights.min));
    let (mut joined, mut open) = (Vec::<Band>::new(), Vec::<usize>::new());
    for band in bands {
        open.retain(|&index| joined[index].heights.max + SAME >= band.heights.min);
        if let Some(&index) = open.iter().find(|&&index| joined[index].is_continued_by(&band)) {
            let whole = &mut joined[index];
            if band.heights.max > whole.heights.max {
                whole.radii[1] = band.radii[1];
            }
            whole.heights = hull(whole.heights, band.heights);
            whole.faces.extend(band.faces);
        } else {
            open.push(joined.len());
            joined.push(band);
        }
    }
    joined
}
