use partlint_geom::{Frame, Point, Surface, Vector};

use super::Corner;
use crate::Sense::{Forward, Reversed};
use crate::{BuildError, Coedge, Solid, SolidBuilder, SolidKind};

/// The box from the origin to `(x, y, z)`.
pub fn cuboid(x: f64, y: f64, z: f64) -> Result<Solid, BuildError> {
    prism(&[&[Corner::line(0.0, 0.0), Corner::line(x, 0.0), Corner::line(x, y), Corner::line(0.0, y)]], z)
}

/// Profiles in the xy plane, raised to a height along z. The outer one runs anticlockwise and holes run clockwise.
/// The walls are made first, in the profiles' order, then the bottom and the top.
pub fn prism(profiles: &[&[Corner]], height: f64) -> Result<Solid, BuildError> {
    let planes = [0.0, height].map(|z| Frame { origin: Point::new(0.0, 0.0, z), ..Frame::WORLD });
    let mut builder = SolidBuilder::new();
    let (mut bottom, mut top, mut source) = (Vec::new(), Vec::new(), 0);
    for profile in profiles {
        let posts: Vec<_> =
            profile.iter().map(|corner| planes.map(|plane| builder.vertex(corner.on(&plane)))).collect();
        let uprights = posts.iter().map(|&ends| builder.line(ends, source + 1)).collect::<Result<Vec<_>, _>>()?;
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        for (here, &corner) in profile.iter().enumerate() {
            let next = (here + 1) % profile.len();
            source += 1;
            let mut side = |level: usize| {
                corner.side(
                    profile[next],
                    &planes[level],
                    [posts[here][level], posts[next][level]],
                    &mut builder,
                    source,
                )
            };
            let (low, high) = (side(0)?, side(1)?);
            let surface = wall(corner, profile[next]).ok_or(BuildError::InvalidSurface(source))?;
            let sides = [(low, Forward), (uprights[next], Forward), (high, Reversed), (uprights[here], Reversed)];
            builder.face(
                surface,
                corner.sense(),
                vec![sides.map(|(edge, sense)| Coedge::new(edge, sense)).into()],
                source,
            )?;
            lower.push(Coedge::new(low, Reversed));
            upper.push(Coedge::new(high, Forward));
        }
        lower.reverse();
        bottom.push(lower);
        top.push(upper);
    }
    builder.face(Surface::Plane { frame: planes[0] }, Reversed, bottom, source + 1)?;
    builder.face(Surface::Plane { frame: planes[1] }, Forward, top, source + 2)?;
    Ok(builder.finish(SolidKind::Solid, 0))
}

fn wall(corner: Corner, next: Corner) -> Option<Surface> {
    let (from, to) = (corner.on(&Frame::WORLD), next.on(&Frame::WORLD));
    Some(match corner.circle(next, &Frame::WORLD) {
        Some((origin, radius)) => Surface::Cylinder { frame: Frame { origin, ..Frame::WORLD }, radius },
        None => Surface::Plane { frame: Frame::new(from, (to - from).cross(&Vector::z()), to - from)? },
    })
}
