//! Gathers the coaxial faces of one hole, however exporters and crossing features have cut them up.

use std::collections::BTreeMap;

use partlint_brep::Sense;
use partlint_geom::{Axis, Interval};
use petgraph::unionfind::UnionFind;

use crate::machined::part::{Bend, Form, Link, Part, PatchId, Role, holds, sorted};
use crate::machined::plane::{Sector, is_parallel};

/// A wall that wraps farther than this holds a drill.
const CLOSED: f64 = 190.0_f64.to_radians();
/// Across a gap of this many diameters, two like bores are one hole however short they are.
const BRIDGED_DIAMETERS: f64 = 2.0;

/// A cylinder or cone of a bore, from low to high along its axis.
#[derive(Debug, Clone, Copy)]
pub struct Band {
    pub patch: PatchId,
    pub span: Interval,
    pub radii: [f64; 2],
    /// Zero for a cylinder.
    pub half_angle: f64,
}

impl Band {
    fn new(part: &Part, axis: Axis, patch: PatchId) -> Option<Self> {
        let mut span = heights(part, axis, &[patch]);
        match part[patch].form {
            Form::Cylinder { radius, .. } => Some(Self { patch, span, radii: [radius; 2], half_angle: 0.0 }),
            Form::Cone { axis: own, radius, slope } => {
                if part[patch].rings.len() == 1 && part[patch].sweep() > CLOSED && is_tipped(part, patch, slope, own) {
                    span = span.including(axis.height(own.at(-radius / slope)));
                }
                let radii = [span.min, span.max].map(|height| (radius + slope * own.height(axis.at(height))).max(0.0));
                Some(Self { patch, span, radii, half_angle: slope.abs().atan() })
            }
            _ => None,
        }
    }

    pub fn is_cylinder(&self) -> bool {
        self.half_angle == 0.0
    }
}

/// Whether a cone with one boundary runs to its apex: it then has no round edge at its narrow end.
fn is_tipped(part: &Part, patch: PatchId, slope: f64, axis: Axis) -> bool {
    let span = heights(part, axis, &[patch]);
    let narrow = if slope > 0.0 { span.min } else { span.max };
    let is_there = |link: &Link| {
        (axis.height(link.middle) - narrow).abs() < part.tolerance && link.tangent.dot(&axis.direction).abs() < 1e-3
    };
    span.length() < part.tolerance || !part[patch].links.iter().any(is_there)
}

pub fn heights(part: &Part, axis: Axis, patches: &[PatchId]) -> Interval {
    Interval::around(part.points(patches).map(|point| axis.height(point)))
}

#[derive(Debug, Clone)]
pub struct Bore {
    pub axis: Axis,
    /// Walls, shoulders, bottom and the blends between them, in id order.
    pub patches: Vec<PatchId>,
    /// From low to high.
    pub bands: Vec<Band>,
    pub span: Interval,
}

/// What closes one end of a bore.
#[derive(Debug, Clone, PartialEq)]
pub struct Bottom {
    pub patches: Vec<PatchId>,
    /// The included angle of the point in radians; a ball end has none.
    pub angle: Option<f64>,
}

impl Bore {
    pub fn new(part: &Part, axis: Axis, patches: Vec<PatchId>) -> Self {
        let mut bands: Vec<_> = patches.iter().filter_map(|&patch| Band::new(part, axis, patch)).collect();
        bands.sort_by(|a, b| a.span.middle().total_cmp(&b.span.middle()));
        let ends = bands.iter().flat_map(|band| [band.span.min, band.span.max]);
        let span = ends.fold(heights(part, axis, &patches), Interval::including);
        Self { axis, patches, bands, span }
    }

    pub fn reversed(&self, part: &Part) -> Self {
        Self::new(part, Axis { direction: -self.axis.direction, ..self.axis }, self.patches.clone())
    }

    pub fn cylinders(&self) -> impl DoubleEndedIterator<Item = &Band> + Clone {
        self.bands.iter().filter(|band| band.is_cylinder())
    }

    /// What closes the high end, if anything does.
    pub fn bottom(&self, part: &Part) -> Option<Bottom> {
        let reaches = |span: Interval| span.max > self.span.max - part.tolerance;
        let at_end = |test: &dyn Fn(Form) -> bool| -> Vec<PatchId> {
            let is_there = |&id: &PatchId| test(part[id].form) && reaches(heights(part, self.axis, &[id]));
            self.patches.iter().copied().filter(is_there).collect()
        };
        let flat =
            at_end(&|form| matches!(form, Form::Plane(plane) if plane.direction.dot(&self.axis.direction) < 0.0));
        let ball = at_end(&|form| matches!(form, Form::Sphere { .. }));
        let is_point = |band: &&Band| match part[band.patch].form {
            Form::Cone { axis, slope, .. } => {
                band.radii[1] < band.radii[0] && reaches(band.span) && is_tipped(part, band.patch, slope, axis)
            }
            _ => false,
        };
        let point: Vec<_> = self.bands.iter().filter(is_point).collect();
        if !flat.is_empty() {
            Some(Bottom { patches: flat, angle: Some(std::f64::consts::PI) })
        } else if let Some(band) = point.first() {
            Some(Bottom { patches: point.iter().map(|band| band.patch).collect(), angle: Some(2.0 * band.half_angle) })
        } else {
            (!ball.is_empty()).then_some(Bottom { patches: ball, angle: None })
        }
    }

    fn holds_a_drill(&self, part: &Part) -> bool {
        let mut walls: BTreeMap<usize, Vec<PatchId>> = BTreeMap::new();
        for band in self.bands.iter().filter(|band| part[band.patch].role == Role::Free) {
            walls.entry(part[band.patch].carrier).or_default().push(band.patch);
        }
        walls.values().any(|patches| Sector::about(self.axis, part.points(patches)).sweep > CLOSED)
    }

    /// Whether the next bore along the axis is the same hole, beyond something that crosses it.
    fn runs_into(&self, part: &Part, next: &Self) -> bool {
        let (Some(last), Some(first)) = (self.cylinders().next_back(), next.cylinders().next()) else { return false };
        let gap = Interval::new(self.span.max, next.span.min);
        if part[last.patch].carrier != part[first.patch].carrier {
            return false;
        } else if gap.length() < -part.tolerance {
            return true;
        }
        let is_near =
            gap.length() <= (self.span.length() + next.span.length()).max(2.0 * BRIDGED_DIAMETERS * last.radii[0]);
        let is_blind = || next.bottom(part).is_some() || self.reversed(part).bottom(part).is_some();
        self.bottom(part).is_none()
            && next.reversed(part).bottom(part).is_none()
            && (is_near || is_blind())
            && part.is_clear_along(self.axis, 0.9 * last.radii[0], gap)
    }
}

/// The holes among patches that share an axis.
pub fn bores(part: &Part, axis: Axis, coaxial: &[PatchId]) -> Vec<Bore> {
    let mut pieces: Vec<_> =
        stacks(part, axis, coaxial).into_iter().map(|stack| Bore::new(part, axis, stack)).collect();
    pieces.retain(|piece| !piece.bands.is_empty());
    pieces.sort_by(|a, b| a.span.min.total_cmp(&b.span.min));
    let mut bores: Vec<Bore> = Vec::new();
    for piece in pieces {
        match bores.last_mut() {
            Some(last) if last.runs_into(part, &piece) => {
                *last = Bore::new(part, axis, sorted([&last.patches[..], &piece.patches].concat()));
            }
            _ => bores.push(piece),
        }
    }
    bores.retain(|bore| bore.holds_a_drill(part));
    bores
}

/// The sets of hollow coaxial patches that touch, directly or over a shoulder, with their shoulders and bottoms.
fn stacks(part: &Part, axis: Axis, coaxial: &[PatchId]) -> Vec<Vec<PatchId>> {
    let turned: Vec<_> = coaxial.iter().copied().filter(|&id| is_turned(part, axis, id)).collect();
    let ends = turned.iter().flat_map(|&id| part[id].links.iter().filter(move |link| is_end(part, axis, id, link)));
    let members = sorted(ends.map(|link| link.other).chain(turned.iter().copied()));
    let mut sets = UnionFind::new(members.len());
    for (index, &id) in members.iter().enumerate().filter(|(_, id)| holds(&turned, **id)) {
        for other in part[id].links.iter().filter_map(|link| members.binary_search(&link.other).ok()) {
            sets.union(index, other);
        }
    }
    let mut stacks: BTreeMap<usize, Vec<PatchId>> = BTreeMap::new();
    for (set, id) in sets.into_labeling().into_iter().zip(members) {
        stacks.entry(set).or_default().push(id);
    }
    stacks.into_values().collect()
}

/// Whether a patch faces its axis and could have been made by a tool that only turns about it.
fn is_turned(part: &Part, axis: Axis, id: PatchId) -> bool {
    let patch = &part[id];
    let faces_axis = match patch.form {
        Form::Torus { .. } => {
            patch.links.iter().all(|link| link.normal.dot(&axis.radial(link.middle)) < part.tolerance)
        }
        _ => part.solid[patch.faces[0]].sense == Sense::Reversed,
    };
    let is_coaxial = |other: PatchId| part[other].axis().is_some_and(|own| part.is_coaxial(axis, own));
    let is_milled = |link: &Link| link.bend != Bend::Convex && !is_coaxial(link.other) && !is_end(part, axis, id, link);
    // A blend round the mouth runs smoothly into the face outside.
    let is_rim = patch.role == Role::Blend && !patch.is_hollow;
    faces_axis && (is_rim || !patch.links.iter().any(|link| is_milled(link) && !is_rim_blend(part, link)))
}

/// Where a hole opens in a curved face, the blend round its mouth is no torus.
fn is_rim_blend(part: &Part, link: &Link) -> bool {
    let other = &part[link.other];
    other.role == Role::Blend && !other.is_hollow && !link.is_straight
}

/// Whether a link leads to a shoulder or bottom that lies within the patch's own girth.
fn is_end(part: &Part, axis: Axis, id: PatchId, link: &Link) -> bool {
    let other = &part[link.other];
    let is_inward = link.bend == Bend::Concave || link.bend == Bend::Smooth && part[id].is_hollow;
    match other.form {
        Form::Plane(plane) if is_inward && is_parallel(plane.direction, axis.direction) => {
            let girth = axis.distance(link.middle) + 2.0 * part.tolerance;
            other.points.iter().all(|&point| axis.distance(point) < girth)
        }
        Form::Sphere { centre, .. } => is_inward && other.is_hollow && axis.distance(centre) < part.tolerance,
        _ => false,
    }
}
