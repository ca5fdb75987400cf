use std::f64::consts::{FRAC_PI_2, PI};

use partlint_brep::geom::{Curve, Frame, Point, Surface};
use partlint_brep::shapes::{Corner, prism, revolved};
use partlint_brep::{Coedge, Face, FaceId, Sense, Solid, SolidBuilder, SolidKind};

/// An L-shaped plate 5 high, with one round of radius 2, one fillet of radius 1 and a hole of radius 1 in two halves.
pub fn plate() -> Solid {
    let outer = [
        Corner::line(0.0, 0.0),
        Corner::arc(18.0, 0.0, FRAC_PI_2),
        Corner::line(20.0, 2.0),
        Corner::line(20.0, 10.0),
        Corner::arc(11.0, 10.0, -FRAC_PI_2),
        Corner::line(10.0, 11.0),
        Corner::line(10.0, 20.0),
        Corner::line(0.0, 20.0),
    ];
    prism(&[&outer, &[Corner::arc(4.0, 5.0, -PI), Corner::arc(6.0, 5.0, -PI)]], 5.0).unwrap()
}

/// A ball of radius 3 that has no loop.
pub fn ball() -> Solid {
    revolved(&[Corner::arc(0.0, -3.0, PI), Corner::line(0.0, 3.0)]).unwrap()
}

/// The upper half of that ball: the dome is face 2.
pub fn dome() -> Solid {
    revolved(&[Corner::line(0.0, 0.0), Corner::arc(3.0, 0.0, FRAC_PI_2), Corner::line(0.0, 3.0)]).unwrap()
}

/// A ring of radii 10 and 2: its upper half is face 1 and its lower half face 2.
pub fn ring() -> Solid {
    revolved(&[Corner::arc(12.0, 0.0, PI), Corner::arc(8.0, 0.0, PI)]).unwrap()
}

/// A cone of radius 3 and height 4: its side is face 2.
pub fn cone() -> Solid {
    revolved(&[Corner::line(0.0, 0.0), Corner::line(3.0, 0.0), Corner::line(0.0, 4.0)]).unwrap()
}

/// The same cone as STEP writers give it, with a seam up to the apex.
pub fn seamed_cone() -> Solid {
    let mut builder = SolidBuilder::new();
    let [corner, apex] = [Point::new(3.0, 0.0, 0.0), Point::new(0.0, 0.0, 4.0)].map(|point| builder.vertex(point));
    let rim = builder.edge(Curve::Circle { frame: Frame::WORLD, radius: 3.0 }, [corner; 2], Sense::Forward, 1).unwrap();
    let seam = builder.line([corner, apex], 2).unwrap();
    builder
        .face(Surface::Plane { frame: Frame::WORLD }, Sense::Reversed, vec![vec![Coedge::new(rim, Sense::Reversed)]], 1)
        .unwrap();
    let side = [(rim, Sense::Forward), (seam, Sense::Forward), (seam, Sense::Reversed)].map(|(e, s)| Coedge::new(e, s));
    builder
        .face(Surface::Cone { frame: Frame::WORLD, radius: 3.0, slope: -0.75 }, Sense::Forward, vec![side.into()], 2)
        .unwrap();
    builder.finish(SolidKind::Solid, 0)
}

pub fn face(solid: &Solid, source: u64) -> FaceId {
    solid.find_face(source).unwrap()
}

/// A copy of a solid, with each face replaced by what `change` makes of it.
pub fn rebuilt(solid: &Solid, change: impl Fn(Face) -> Vec<Face>) -> SolidBuilder {
    let mut builder = SolidBuilder::new();
    for &point in solid.vertices() {
        builder.vertex(point);
    }
    for (edge, source) in solid.edges().iter().zip(1..) {
        builder.edge_over(edge.curve.clone(), edge.range, [edge.start, edge.end], source).unwrap();
    }
    for face in solid.faces().iter().cloned().flat_map(change) {
        let loops = face.loops.into_iter().map(|boundary| boundary.coedges).collect();
        builder.face(face.surface, face.sense, loops, face.source).unwrap();
    }
    builder
}
