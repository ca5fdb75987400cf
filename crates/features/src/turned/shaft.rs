//! A solid, sorted about its axis into profiles, cuts and holes.

use std::f64::consts::TAU;

use partlint_brep::{Cancel, Cancelled, FaceId, Solid};
use partlint_geom::{Axis, Frame, Interval, Surface};

use super::axis::{SAME, is_parallel, is_turned_about};
use super::band::{Band, Shape};
use super::cuts::{self, Cut, Form};
use super::holes::{self, Hole};
use super::profile::Profile;
use super::region::Region;
use super::steps::{self, Step};

pub struct Shaft<'a> {
    pub solid: &'a Solid,
    pub axis: Axis,
    pub outside: Profile,
    pub inside: Profile,
    pub steps: Vec<Step>,
    pub cuts: Vec<Cut>,
    pub holes: Vec<Hole>,
    /// By face, the height of a plane that is square to the axis; infinite for any other.
    level_of: Vec<f64>,
}

impl<'a> Shaft<'a> {
    pub fn new(solid: &'a Solid, frame: &Frame, cancel: &Cancel) -> Result<Self, Cancelled> {
        let axis = frame.axis();
        let (mut bands, mut free) = (Vec::new(), vec![false; solid.faces().len()]);
        let mut level_of = vec![f64::INFINITY; free.len()];
        for face in solid.face_ids() {
            cancel.check()?;
            match &solid[face].surface {
                Surface::Plane { frame } if is_parallel(&frame.z, &axis.direction) => {
                    level_of[face.index()] = axis.height(solid.inner_point(face));
                }
                surface if is_turned_about(surface, &axis) => bands.extend(Band::of(solid, face, &axis)),
                _ => free[face.index()] = true,
            }
        }
        let holes = holes::take(solid, &mut free, &axis);
        let cuts = cuts::find(solid, &free, frame, cancel)?;
        let (mut outer, inner): (Vec<_>, _) = bands.into_iter().partition(|band| band.is_outer);
        let turned = Profile::new(outer.clone());
        outer.extend(cuts.iter().enumerate().filter_map(|(index, cut)| swept(&turned, index, &cut.region)));
        let outside = Profile::new(outer);
        let steps = steps::divide(&outside.bands);
        Ok(Self { solid, axis, outside, inside: Profile::new(inner), steps, cuts, holes, level_of })
    }

    /// The planes at one height that touch some faces. They are sought from those faces, as the end of a slotted disc has
    /// thousands of neighbours.
    pub fn planes_beside(&self, height: f64, faces: &[FaceId]) -> Vec<FaceId> {
        let beside = faces.iter().flat_map(|&face| self.solid.neighbours(face)).map(|(_, plane)| plane);
        let mut planes: Vec<_> = beside.filter(|plane| (self.level_of[plane.index()] - height).abs() <= SAME).collect();
        planes.sort_unstable();
        planes.dedup();
        planes
    }

    /// The index of the step at a height, or of the nearest.
    pub fn step_at(&self, height: f64) -> usize {
        self.steps.partition_point(|step| step.heights.max < height).min(self.steps.len().saturating_sub(1))
    }

    /// The cut that a step is made of, where it is not turned.
    pub fn section(&self, step: &Step) -> Option<&Cut> {
        let Shape::Swept(index) = self.outside.bands[*step.lands.first()?].shape else { return None };
        self.cuts.get(index)
    }

    /// Whether a cut stays clear of the outside, as a keyway in a bore does.
    pub fn is_internal(&self, cut: &Cut) -> bool {
        let Region { heights, radii, .. } = &cut.region;
        let outside = self.outside.radius_at(heights.middle()).unwrap_or(radii.max);
        let bore = self.inside.radius_at(heights.middle());
        radii.max < outside - SAME && bore.is_some_and(|bore| (radii.min - bore).abs() < outside - radii.max)
    }

    /// Whether a lathe made most of it.
    pub fn is_turned(&self) -> bool {
        let is_round = |step: &&Step| self.section(step).is_none_or(|cut| matches!(cut.form, Form::Thread { .. }));
        let thickest = self.steps.iter().filter(is_round).map(|step| step.radius).fold(0.0, f64::max);
        let length: f64 = self.steps.iter().map(|step| step.heights.length()).sum();
        let fits = |step: &Step| match self.section(step).map(|cut| cut.form) {
            None | Some(Form::Thread { .. } | Form::Teeth { .. }) => true,
            Some(Form::Polygon { .. }) => step.radius <= 2.0 * thickest,
            Some(_) => step.radius <= 1.5 * thickest && step.heights.length() < 0.25 * length,
        };
        let others = self.cuts.iter().filter(|cut| matches!(cut.form, Form::Other));
        let unexplained: f64 = others.map(|cut| cut.region.area(self.solid)).sum();
        self.steps.iter().all(fits) && unexplained < 0.15 * self.solid.area() && self.fullness() > 0.45
    }

    /// How much of a full turn the round steps' faces cover, where they have neither teeth nor thread.
    fn fullness(&self) -> f64 {
        let is_toothed = |heights: Interval| {
            let mut toothed =
                self.cuts.iter().filter(|cut| matches!(cut.form, Form::Thread { .. } | Form::Teeth { .. }));
            toothed.any(|cut| cut.region.heights.contains(heights.middle()))
        };
        let round = self.outside.bands.iter().filter(|band| !matches!(band.shape, Shape::Swept(_)));
        let (mut area, mut full) = (0.0, 0.0);
        for band in round {
            let slant = band.heights.length().hypot(band.greatest() - band.least());
            let whole = TAU * band.radius_at(band.heights.middle()) * slant;
            let own: f64 = band.faces.iter().map(|&face| self.solid.face_area(face)).sum();
            area += if is_toothed(band.heights) { whole } else { own.min(whole) };
            full += whole;
        }
        area / full
    }
}

/// The cylinder that a cut sweeps, if it stands out from the turned faces or there are none beside it.
fn swept(turned: &Profile, index: usize, region: &Region) -> Option<Band> {
    const PROUD: f64 = 1.01;
    let beside = turned.over(region.heights);
    let covered: f64 = beside.iter().map(|band| band.heights.intersection(region.heights).length()).sum();
    let is_proud = beside.iter().all(|band| region.radii.max > PROUD * band.greatest());
    let (faces, heights, radii) = (region.faces.clone(), region.heights, [region.radii.max; 2]);
    let band = Band { shape: Shape::Swept(index), faces, heights, radii, is_outer: true };
    (is_proud || covered < 0.5 * heights.length()).then(|| trimmed(band, beside))
}

/// A swept band without the ends that chamfers take off its corners.
fn trimmed(mut band: Band, beside: &[Band]) -> Band {
    let (whole, radius) = (band.heights, band.greatest());
    for edge in beside.iter().filter(|edge| !edge.is_land() && edge.greatest() > 0.99 * radius) {
        if edge.heights.max < whole.middle() {
            band.heights.min = band.heights.min.max(edge.heights.max);
        } else if edge.heights.min > whole.middle() {
            band.heights.max = band.heights.max.min(edge.heights.min);
        }
    }
    band
}
