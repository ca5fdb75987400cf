//! Maximal faces, by the kind of surface that they lie on.

use partlint_brep::{FaceId, Sense, Solid};
use partlint_geom::{Aabb, Axis, BoxTree, Frame, Interval, Placement, Point, Surface, Uv};
use petgraph::unionfind::UnionFind;

use super::round::Round;
use super::wire::{Wire, is_about};

/// Radii that differ by less than this are one radius, written twice.
const SAME_RADIUS: f64 = 4e-3;

/// The faces that act as one in an interface.
pub(crate) struct Patch {
    pub faces: Vec<FaceId>,
    pub carrier: Carrier,
    /// Points inside the faces that may reach farther than their edges do.
    pub bulges: Vec<Point>,
}

#[derive(Clone, Copy)]
pub(crate) enum Carrier {
    /// z is the outward normal.
    Plane(Frame),
    Round(Round),
    Sphere {
        centre: Point,
        radius: f64,
        is_ball: bool,
    },
    Torus {
        frame: Frame,
        major: f64,
        minor: f64,
    },
    Free,
}

impl Patch {
    /// The maximal faces of a solid. The pieces that a slot leaves of one cylinder are joined as well.
    pub fn all(solid: &Solid, wires: &[Wire]) -> Vec<Self> {
        let patches: Vec<_> =
            solid.maximal_faces().groups().iter().map(|faces| Self::new(solid, faces.clone(), wires)).collect();
        let open = |patch: &Self| patch.round().copied().filter(|round| !round.is_closed && !round.is_cone());
        let core = |patch| open(patch).map_or(Aabb::EMPTY, |round| Aabb::around(round.ends()).inflated(0.01));
        let tree = BoxTree::new(patches.iter().map(core));
        let mut sets = UnionFind::new(patches.len());
        for (index, patch) in patches.iter().enumerate() {
            let Some(round) = open(patch) else { continue };
            for other in tree.meeting(&core(patch)) {
                if open(&patches[other]).is_some_and(|other| is_one_cylinder(&round, &other)) {
                    sets.union(index, other);
                }
            }
        }
        let mut groups: Vec<Vec<Self>> = patches.iter().map(|_| Vec::new()).collect();
        patches.into_iter().enumerate().for_each(|(index, patch)| groups[sets.find(index)].push(patch));
        let join = |mut group: Vec<Self>| match group.len() {
            0 | 1 => group.pop(),
            _ => Some(Self::new(solid, group.into_iter().flat_map(|patch| patch.faces).collect(), wires)),
        };
        groups.into_iter().filter_map(join).collect()
    }

    fn new(solid: &Solid, faces: Vec<FaceId>, wires: &[Wire]) -> Self {
        let carrier = faces.first().and_then(|&face| Carrier::of(solid, face, &faces, wires)).unwrap_or(Carrier::Free);
        let bulges = match carrier {
            Carrier::Round(round) if round.is_pointed => vec![round.axis().at(-round.radius / round.slope)],
            Carrier::Plane(_) | Carrier::Round(_) => Vec::new(),
            _ => faces.iter().flat_map(|&face| inner_points(solid, face)).collect(),
        };
        Self { faces, carrier, bulges }
    }

    pub fn round(&self) -> Option<&Round> {
        if let Carrier::Round(round) = &self.carrier { Some(round) } else { None }
    }

    /// Whether its surface is one of revolution about this axis, or a thread on it.
    pub fn is_turned_about(&self, axis: &Axis) -> bool {
        match &self.carrier {
            Carrier::Plane(frame) => frame.z.cross(&axis.direction).norm() < 0.01,
            Carrier::Round(Round { frame, .. }) | Carrier::Torus { frame, .. } => is_about(frame, axis),
            Carrier::Sphere { centre, .. } => axis.distance(*centre) < 0.02,
            Carrier::Free => false,
        }
    }
}

fn is_one_cylinder(a: &Round, b: &Round) -> bool {
    let is_alongside = b.span_along(&a.axis()).intersection(a.span).length() > 0.0;
    a.is_shaft == b.is_shaft
        && (a.radius - b.radius).abs() < SAME_RADIUS
        && is_about(&b.frame, &a.axis())
        && is_alongside
}

fn inner_points(solid: &Solid, face: FaceId) -> Vec<Point> {
    let (outline, surface) = (solid.outline(face), &solid[face].surface);
    let pieces = if surface.is_analytic() { 8 } else { 3 };
    let [us, vs] = outline.extent().map(|range| Interval::new(range.at(1e-4), range.at(1.0 - 1e-4)).divide(pieces));
    let grid = us.flat_map(|u| vs.clone().map(move |v| Uv::new(u, v)));
    grid.filter(|&uv| outline.contains(uv))
        .map(|uv| surface.point(uv))
        .filter(|point| point.coords.sum().is_finite())
        .collect()
}

impl Carrier {
    fn of(solid: &Solid, first: FaceId, faces: &[FaceId], wires: &[Wire]) -> Option<Self> {
        let is_convex = solid[first].sense == Sense::Forward;
        let round = |frame: Frame, radius: f64, slope: f64| {
            let (span, pitch) = (Interval::EMPTY, None);
            let whole =
                Round { frame, radius, slope, span, is_shaft: is_convex, is_closed: false, is_pointed: false, pitch };
            Round::measure(whole, solid, faces, wires).map(Self::Round)
        };
        match solid[first].surface {
            Surface::Plane { frame } => {
                // A plane's own origin may lie far from its face.
                let corner = solid[first].coedges().next().map(|coedge| solid[solid[coedge.edge].start])?;
                let frame = Frame { origin: corner - frame.z * frame.axis().height(corner), ..frame };
                Some(Self::Plane(if is_convex { frame } else { frame.flipped() }))
            }
            Surface::Cylinder { frame, radius } => round(frame, radius, 0.0),
            Surface::Cone { frame, radius, slope } => {
                round(frame, radius, if slope.abs() < 1e-6 { 0.0 } else { slope })
            }
            Surface::Sphere { frame, radius } => {
                Some(Self::Sphere { centre: frame.origin, radius, is_ball: is_convex })
            }
            Surface::Torus { frame, major, minor } => Some(Self::Torus { frame, major, minor }),
            _ => None,
        }
    }

    pub fn placed(&self, placement: &Placement) -> Self {
        let scale = placement.scale();
        match *self {
            Self::Plane(frame) => Self::Plane(frame.placed(placement)),
            Self::Round(round) => Self::Round(round.placed(placement)),
            Self::Sphere { centre, radius, is_ball } => {
                Self::Sphere { centre: placement.point(centre), radius: radius * scale, is_ball }
            }
            Self::Torus { frame, major, minor } => {
                Self::Torus { frame: frame.placed(placement), major: major * scale, minor: minor * scale }
            }
            Self::Free => Self::Free,
        }
    }
}
