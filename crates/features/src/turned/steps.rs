//! The outer profile, divided into steps.

use std::ops::Range;

use partlint_geom::Interval;

use super::axis::{SAME, is_same};
use super::band::{Band, Shape};
use super::grooves::{self, Valley};

/// Lands whose radii differ by less than this share have no shoulder between them.
const FLUSH: f64 = 0.002;

/// A step with the edges and grooves that belong to it.
#[derive(Debug)]
pub struct Step {
    /// All its bands.
    pub bands: Range<usize>,
    /// Those that are the step proper: one, or several of one radius with grooves between.
    pub lands: Vec<usize>,
    pub valleys: Vec<Valley>,
    /// From shoulder to shoulder.
    pub heights: Interval,
    pub radius: f64,
    /// At each end, the radius of the neighbour that rises above it.
    pub shoulders: [Option<f64>; 2],
}

impl Step {
    /// The step's band at one end.
    pub fn end(&self, side: usize) -> usize {
        if side == 0 { self.bands.start } else { self.bands.end - 1 }
    }

    /// The height of one end.
    pub fn level(&self, side: usize) -> f64 {
        [self.heights.min, self.heights.max][side]
    }
}

pub fn divide(bands: &[Band]) -> Vec<Step> {
    let valleys = grooves::find(bands);
    let mut in_valley = vec![false; bands.len()];
    valleys.iter().for_each(|valley| in_valley[valley.bands.clone()].fill(true));
    let mut steps: Vec<Step> = Vec::new();
    for land in lands(bands, &in_valley) {
        let (band, mut start, mut shoulders) = (&bands[land], 0, [None; 2]);
        if let Some(step) = steps.last_mut() {
            let previous = step.lands.last().copied().unwrap_or_default();
            let (before, after) = (bands[previous].radii[1], band.radii[0]);
            if bands[previous].shape == band.shape && bands[previous].is_continued_by(band) {
                step.lands.push(land);
                step.radius = step.radius.max(band.greatest());
                continue;
            }
            let junction = Junction { bands, in_valley: &in_valley, lands: [previous, land] };
            start = junction.boundary();
            step.bands.end = start;
            if junction.is_shoulder() && before < after {
                step.shoulders[1] = Some(after);
            } else if junction.is_shoulder() {
                shoulders[0] = Some(before);
            }
        }
        let (lands, heights, radius) = (vec![land], band.heights, band.greatest());
        steps.push(Step { bands: start..bands.len(), lands, valleys: Vec::new(), heights, radius, shoulders });
    }
    for step in &mut steps {
        step.heights = Interval::new(bands[step.end(0)].heights.min, bands[step.end(1)].heights.max);
    }
    for valley in valleys {
        let owner = steps.partition_point(|step| step.bands.end <= valley.bands.start);
        steps.get_mut(owner).into_iter().for_each(|step| step.valleys.push(valley.clone()));
    }
    steps
}

/// The bands that are steps. A ridge that rises above the lands on both its sides is one, however short.
fn lands(bands: &[Band], in_valley: &[bool]) -> Vec<usize> {
    let plain: Vec<usize> = (0..bands.len()).filter(|&index| bands[index].is_land() && !in_valley[index]).collect();
    let (mut lands, mut previous) = (Vec::new(), None::<usize>);
    for next in plain.into_iter().map(Some).chain([None]) {
        let rims = [previous.map(|land| bands[land].radii[1]), next.map(|land| bands[land].radii[0])];
        let rim = rims.into_iter().flatten().fold(0.0, f64::max);
        let between = previous.map_or(0, |land| land + 1)..next.unwrap_or(bands.len());
        let ridges = between.filter(|&index| !in_valley[index] && bands[index].greatest() > rim * (1.0 + 10.0 * FLUSH));
        lands.extend(ridges.max_by(|&a, &b| bands[a].greatest().total_cmp(&bands[b].greatest())));
        lands.extend(next);
        previous = next;
    }
    lands
}

/// Two lands that follow each other, and the bands between them.
struct Junction<'a> {
    bands: &'a [Band],
    in_valley: &'a [bool],
    lands: [usize; 2],
}

impl Junction<'_> {
    fn radii(&self) -> [f64; 2] {
        [self.bands[self.lands[0]].radii[1], self.bands[self.lands[1]].radii[0]]
    }

    fn is_flush(&self) -> bool {
        let [before, after] = self.radii();
        (before - after).abs() <= SAME + FLUSH * before
    }

    /// How far the profile leaps, square to the axis, just before a band.
    fn leap(&self, index: usize) -> f64 {
        (self.bands[index].radii[0] - self.bands[index - 1].radii[1]).abs()
    }

    fn greatest_leap(&self) -> Option<usize> {
        let leaps = (self.lands[0] + 1..=self.lands[1]).filter(|&index| !is_same(self.leap(index), 0.0));
        leaps.max_by(|&a, &b| self.leap(a).total_cmp(&self.leap(b)))
    }

    /// A taper that is blended into its neighbour makes no shoulder.
    fn is_shoulder(&self) -> bool {
        let is_parallel = |land: usize| is_same(self.bands[land].least(), self.bands[land].greatest());
        !self.is_flush() && (self.greatest_leap().is_some() || self.lands.into_iter().all(is_parallel))
    }

    /// The first band of the second step. Undercuts and fillets go to the smaller step, and chamfers to the larger.
    fn boundary(&self) -> usize {
        let ([first, second], [before, after]) = (self.lands, self.radii());
        let between = first + 1..second;
        // A groove that stays above the smaller land is one of the larger step's.
        let is_valley = |&index: &usize| self.in_valley[index] && self.bands[index].least() < before.min(after) - SAME;
        let is_fillet = |&index: &usize| matches!(self.bands[index].shape, Shape::Fillet(_));
        if self.is_flush() {
            second
        } else if before < after {
            let past_valley = between.clone().rfind(is_valley).map(|index| index + 1);
            past_valley.or(self.greatest_leap()).unwrap_or(first + 1 + between.take_while(is_fillet).count())
        } else {
            let valley = between.clone().find(is_valley);
            valley.or(self.greatest_leap()).unwrap_or(second - between.rev().take_while(is_fillet).count())
        }
    }
}
