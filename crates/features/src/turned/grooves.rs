//! The narrow valleys of the outer profile.

use std::ops::Range;

use super::axis::{SAME, is_same};
use super::band::Band;

/// A run of bands that lies below the profile on both its sides.
#[derive(Debug, Clone)]
pub struct Valley {
    pub bands: Range<usize>,
    /// The radius of its lower rim.
    pub rim: f64,
    pub floor: f64,
}

/// The widest valley that is a groove and not a step. On a thin shaft, a thread's relief is nearly as wide as the
/// shaft.
fn widest(diameter: f64) -> f64 {
    (0.25 * diameter).max((0.75 * diameter).min(6.0))
}

/// The grooves and undercuts, in order.
pub fn find(bands: &[Band]) -> Vec<Valley> {
    let mut valleys: Vec<Valley> = Vec::new();
    for (index, band) in bands.iter().enumerate() {
        if valleys.last().is_some_and(|last| last.bands.contains(&index)) {
            continue;
        }
        let floor = band.least();
        let (before, low) = climb(band.radii[0], bands[..index].iter().rev().map(|b| (b, [b.radii[1], b.radii[0]])));
        let (after, high) = climb(band.radii[1], bands[index + 1..].iter().map(|band| (band, band.radii)));
        let rim = low.min(high);
        if rim <= floor + SAME || band.greatest() > rim + SAME && band.is_land() {
            continue;
        }
        let is_below = |&other: &usize| bands[other].least() < rim - SAME;
        let first = (index - before..index).find(is_below).unwrap_or(index);
        let last = (index + 1..=index + after).rfind(is_below).unwrap_or(index);
        let is_apart = valleys.last().is_none_or(|previous| previous.bands.end <= first);
        if is_apart && bands[last].heights.max - bands[first].heights.min <= widest(2.0 * rim) {
            valleys.push(Valley { bands: first..last + 1, rim, floor });
        }
    }
    valleys
}

/// Follows the profile upwards as far as a land or a peak. Gives the number of bands passed, and the radius reached.
/// Each band comes with its near and far radius.
fn climb<'a>(mut radius: f64, bands: impl Iterator<Item = (&'a Band, [f64; 2])>) -> (usize, f64) {
    let mut passed = 0;
    for (band, [near, far]) in bands {
        if near < radius && !is_same(near, radius) {
            break;
        }
        if band.is_land() || far < near - SAME {
            return (passed, near);
        }
        (passed, radius) = (passed + 1, far);
    }
    (passed, radius)
}
