//! What the geometry hands to the reasoning: parts, the links between them, and near misses.

use partlint_geom::{Axis, Frame, Interval, Point, Vector};

use crate::shape::{Ring, Rod};
use crate::{Dropped, Interface, InterfaceKind, Interpretation, ReasoningStep};

/// A bore this close to its shaft's diameter, or closer, is too wide for a thread's tap drill: a press fit.
const PRESS_FIT: f64 = 0.93;

/// Everything measured, in world coordinates.
#[derive(Default)]
pub(crate) struct Scene {
    pub parts: Vec<Part>,
    /// Ordered by the pair of parts.
    pub links: Vec<Link>,
    pub passages: Vec<Passage>,
    pub offsets: Vec<Offset>,
    pub clashes: Vec<Clash>,
}

/// One placed solid.
#[derive(Default)]
pub(crate) struct Part {
    pub centroid: Point,
    pub volume: Option<f64>,
    /// Parts with one number here have the same shape.
    pub family: usize,
    pub rod: Option<Rod>,
    pub rings: Vec<Ring>,
    pub links: Vec<usize>,
    /// The parts whose bounds meet this one's, in order.
    pub neighbours: Vec<usize>,
}

/// An interface while it is reasoned about.
#[derive(Clone)]
pub(crate) struct Link {
    /// The inner part, then the outer. The first pushes the second along the frame's z.
    pub ends: [usize; 2],
    pub kind: InterfaceKind,
    pub faces: [Vec<u64>; 2],
    /// In the middle of the overlap. A line of contact runs along x.
    pub frame: Frame,
    pub diameters: Option<[f64; 2]>,
    pub length: Option<f64>,
    pub area: f64,
    /// Whether the bore goes more than half way round the shaft.
    pub encloses: bool,
    /// The pitch of each end's thread, where it is modelled.
    pub pitches: [Option<f64>; 2],
    pub readings: Vec<Interpretation>,
    pub dropped: Vec<Dropped>,
}

/// A shaft in a clearance hole.
pub(crate) struct Passage {
    /// The shaft's part, then the hole's.
    pub ends: [usize; 2],
    pub centre: Point,
    /// The shaft's.
    pub diameter: f64,
}

/// Two parallel round faces that should share an axis, and do not.
pub(crate) struct Offset {
    pub ends: [usize; 2],
    pub at: Point,
    pub distance: f64,
    /// For a shaft (the first end) in a hole, the radial clearance. `None` for two holes.
    pub clearance: Option<f64>,
}

/// An overlap that is no interface.
pub(crate) struct Clash {
    pub ends: [usize; 2],
    pub at: Point,
    pub depth: f64,
}

impl Scene {
    /// Lists each link with its parts, and gives it every interpretation that its geometry allows.
    pub fn connect(&mut self) {
        for (index, link) in self.links.iter_mut().enumerate() {
            link.readings = link.interpretations();
            for end in link.ends {
                self.parts[end].links.push(index);
            }
        }
    }

    /// How many parts neither touch nor overlap another.
    pub fn count_apart(&self) -> usize {
        let clashing: std::collections::BTreeSet<_> = self.clashes.iter().flat_map(|clash| clash.ends).collect();
        (0..self.parts.len()).filter(|part| self.parts[*part].links.is_empty() && !clashing.contains(part)).count()
    }

    /// A part's links, with their indices.
    pub fn links_of(&self, part: usize) -> impl Iterator<Item = (usize, &Link)> + Clone {
        self.parts[part].links.iter().map(|&index| (index, &self.links[index]))
    }

    /// The links between two parts, with their indices.
    pub fn links_between(&self, a: usize, b: usize) -> impl Iterator<Item = (usize, &Link)> {
        let pair = [a.min(b), a.max(b)];
        let first = self.links.partition_point(|link| link.pair() < pair);
        (first..).zip(&self.links[first..]).take_while(move |(_, link)| link.pair() == pair)
    }

    /// The part seen as a ring around this axis.
    pub fn ring_around(&self, part: usize, axis: &Axis) -> Option<&Ring> {
        self.parts[part].rings.iter().find(|ring| axis.distance(ring.axis.at(ring.span.middle())) < ring.bore / 2.0)
    }
}

impl Link {
    pub fn new(ends: [usize; 2], kind: InterfaceKind, faces: [Vec<u64>; 2], frame: Frame) -> Self {
        let (readings, dropped) = (Vec::new(), Vec::new());
        let (diameters, length, pitches) = (None, None, [None; 2]);
        Self { ends, kind, faces, frame, diameters, length, area: 0.0, encloses: false, pitches, readings, dropped }
    }

    /// The two parts, the lower index first.
    pub fn pair(&self) -> [usize; 2] {
        let [a, b] = self.ends;
        [a.min(b), a.max(b)]
    }

    pub fn other(&self, part: usize) -> usize {
        if self.ends[0] == part { self.ends[1] } else { self.ends[0] }
    }

    /// The paper's Figure 6, and the threads that real files draw without an interference.
    fn interpretations(&self) -> Vec<Interpretation> {
        use Interpretation::*;
        match self.kind {
            InterfaceKind::PlanarContact => vec![PlanarSupport],
            InterfaceKind::CylindricalContact if self.encloses => vec![ThreadedLink, SnugFit, LooseFit],
            InterfaceKind::CylindricalContact => vec![LooseFit],
            InterfaceKind::CylindricalInterference if self.is_tap_drilled() => vec![ThreadedLink, SplineLink],
            InterfaceKind::CylindricalInterference => vec![ThreadedLink, SplineLink, SnugFit],
            InterfaceKind::CylindricalGap => vec![ThreadedLink, LooseFit],
            InterfaceKind::ConicalContact => vec![ConicalSupport, AdherentCone],
            InterfaceKind::SphericalContact => vec![SphericalFit],
            InterfaceKind::LineContact => vec![LinearSupport],
            InterfaceKind::RingContact if self.encloses => vec![ConicalSupport],
            InterfaceKind::RingContact => vec![PlanarSupport],
        }
    }

    /// Whether a shaft lies in a bore here.
    pub fn is_cylindrical(&self) -> bool {
        use InterfaceKind::*;
        self.encloses && matches!(self.kind, CylindricalContact | CylindricalInterference | CylindricalGap)
    }

    /// Whether the bore is as much narrower than the shaft as a tap drill is.
    pub fn is_tap_drilled(&self) -> bool {
        self.is_cylindrical() && self.diameters.is_some_and(|[shaft, bore]| bore < PRESS_FIT * shaft)
    }

    pub fn shaft_diameter(&self) -> f64 {
        self.diameters.map_or(0.0, |[shaft, _]| shaft)
    }

    /// The stretch of an axis that the overlap takes up.
    pub fn span_along(&self, axis: &Axis) -> Interval {
        let is_axial = !matches!(self.kind, InterfaceKind::LineContact | InterfaceKind::RingContact);
        let half = self.length.filter(|_| is_axial).unwrap_or(0.0) / 2.0;
        let middle = axis.height(self.frame.origin);
        Interval::new(middle - half, middle + half)
    }

    /// The direction in which this part pushes the other, when the link is a support.
    pub fn push_by(&self, part: usize) -> Option<Vector> {
        use InterfaceKind::*;
        let is_support = matches!(self.kind, PlanarContact | ConicalContact | LineContact | RingContact);
        is_support.then(|| if self.ends[0] == part { self.frame.z } else { -self.frame.z })
    }

    pub fn may_be(&self, interpretation: Interpretation) -> bool {
        self.readings.contains(&interpretation)
    }

    /// Whether this is the only reading left.
    pub fn is(&self, interpretation: Interpretation) -> bool {
        self.readings == [interpretation]
    }

    pub fn is_thread(&self) -> bool {
        self.is(Interpretation::ThreadedLink)
    }

    /// Drops the readings that fail a test, unless none would be left. Says whether any fell.
    pub fn keep(&mut self, step: ReasoningStep, component: usize, test: impl Fn(Interpretation) -> bool) -> bool {
        let (kept, fallen): (Vec<_>, Vec<_>) = self.readings.iter().partition(|&&reading| test(reading));
        if kept.is_empty() || fallen.is_empty() {
            return false;
        }
        self.readings = kept;
        self.dropped.extend(fallen.into_iter().map(|interpretation| Dropped { interpretation, step, component }));
        true
    }

    pub fn into_interface(self) -> Interface {
        Interface {
            components: self.ends,
            kind: self.kind,
            faces: self.faces,
            origin: self.frame.origin.into(),
            axis: self.frame.z.into(),
            diameters: self.diameters,
            length: self.length,
            area: self.area,
            interpretations: self.readings,
            dropped: self.dropped,
        }
    }
}
