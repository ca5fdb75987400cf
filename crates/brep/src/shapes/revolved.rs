use partlint_geom::tolerance::COINCIDENT;
use partlint_geom::{Curve, Frame, Point, Surface, Vector};

use super::Corner;
use crate::{BuildError, Coedge, Sense, Solid, SolidBuilder, SolidKind, SourceId};

/// The half plane in which a profile is drawn: its x is the radius and its y the height.
const MERIDIAN: Frame = Frame { y: Vector::new(0.0, 0.0, 1.0), z: Vector::new(0.0, -1.0, 0.0), ..Frame::WORLD };

/// An anticlockwise profile of `(radius, height)` corners, turned about the z axis. Side `i` gives face `i + 1`,
/// unless it lies on the axis. The faces have no seams.
pub fn revolved(profile: &[Corner]) -> Result<Solid, BuildError> {
    let mut builder = SolidBuilder::new();
    let mut rings = Vec::new();
    for (source, corner) in (1..).zip(profile) {
        let point = corner.on(&MERIDIAN);
        let circle = Curve::Circle { frame: level(point.z), radius: point.x };
        let ring = (point.x > COINCIDENT).then(|| {
            let vertex = builder.vertex(point);
            builder.edge(circle, [vertex; 2], Sense::Forward, source)
        });
        rings.push(ring.transpose()?);
    }
    for (here, &corner) in profile.iter().enumerate() {
        let next = (here + 1) % profile.len();
        let Some((surface, sense)) = swept(corner, profile[next]) else { continue };
        let ends = [(rings[here], Sense::Forward), (rings[next], Sense::Reversed)];
        let loops = ends.into_iter().filter_map(|(ring, sense)| Some(vec![Coedge::new(ring?, sense)])).collect();
        builder.face(surface, sense, loops, here as SourceId + 1)?;
    }
    Ok(builder.finish(SolidKind::Solid, 0))
}

fn level(height: f64) -> Frame {
    Frame { origin: Point::new(0.0, 0.0, height), ..Frame::WORLD }
}

/// The surface that a side sweeps, or `None` when it lies on the axis.
fn swept(corner: Corner, next: Corner) -> Option<(Surface, Sense)> {
    if let Some((centre, radius)) = corner.circle(next, &MERIDIAN) {
        let frame = level(centre.z);
        let is_ball = centre.x.abs() < COINCIDENT;
        let surface = if is_ball {
            Surface::Sphere { frame, radius }
        } else {
            Surface::Torus { frame, major: centre.x, minor: radius }
        };
        return Some((surface, corner.sense()));
    }
    let from = corner.on(&MERIDIAN);
    let (step, frame) = (next.on(&MERIDIAN) - from, level(from.z));
    let outward = Sense::from_agreement(step.z > 0.0);
    if step.z.abs() < COINCIDENT {
        Some((Surface::Plane { frame }, Sense::from_agreement(step.x < 0.0)))
    } else if step.x.abs() >= COINCIDENT {
        Some((Surface::Cone { frame, radius: from.x, slope: step.x / step.z }, outward))
    } else {
        (from.x > COINCIDENT).then_some((Surface::Cylinder { frame, radius: from.x }, outward))
    }
}
