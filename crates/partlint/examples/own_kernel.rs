//! Hands partlint a solid from another modelling kernel, with no file between them.
//!
//! `cargo run --example own_kernel`

use std::error::Error;

use partlint::brep::{Coedge, Sense, SolidBuilder, SolidKind};
use partlint::geom::{Curve, Frame, Point, Surface};
use partlint::{CheckOptions, Model, Process, Solid};

/// The names that the host kernel has for its faces. Findings come back with them.
const OUTSIDE: u64 = 101;
const BORE: u64 = 102;
const BOTTOM: u64 = 103;
const TOP: u64 = 104;

/// A bush 60 long and 30 across, with a bore of 2. A real host would walk its own topology in the same way: each
/// vertex once, each edge once, then each face with its loops.
fn bush() -> Result<Solid, Box<dyn Error>> {
    let mut builder = SolidBuilder::new();
    let level = |z: f64| Frame { origin: Point::new(0.0, 0.0, z), ..Frame::WORLD };
    let mut ring = |radius: f64, z: f64, name: u64| {
        let vertex = builder.vertex(Point::new(radius, 0.0, z));
        builder.edge(Curve::Circle { frame: level(z), radius }, [vertex, vertex], Sense::Forward, name)
    };
    let (outer_low, outer_high) = (ring(15.0, 0.0, 1)?, ring(15.0, 60.0, 2)?);
    let (inner_low, inner_high) = (ring(1.0, 0.0, 3)?, ring(1.0, 60.0, 4)?);

    // Seen from outside, a face lies to the left of its loops. A cylinder needs no seam.
    let cylinder = |radius: f64| Surface::Cylinder { frame: Frame::WORLD, radius };
    for (surface, sense, with, against, name) in [
        (cylinder(15.0), Sense::Forward, outer_low, outer_high, OUTSIDE),
        (cylinder(1.0), Sense::Reversed, inner_high, inner_low, BORE),
        (Surface::Plane { frame: level(0.0) }, Sense::Reversed, inner_low, outer_low, BOTTOM),
        (Surface::Plane { frame: level(60.0) }, Sense::Forward, outer_high, inner_high, TOP),
    ] {
        let loops = vec![vec![Coedge::new(with, Sense::Forward)], vec![Coedge::new(against, Sense::Reversed)]];
        builder.face(surface, sense, loops, name)?;
    }
    Ok(builder.finish(SolidKind::Solid, 0))
}

fn main() -> Result<(), Box<dyn Error>> {
    let solid = bush()?;
    if let Some(defect) = solid.defects().first() {
        return Err(format!("the hand-over went wrong: {defect}").into());
    }
    let review = partlint::check(&Model::from(solid), &CheckOptions::new().process(Process::Cnc))?;
    for finding in review.failures() {
        println!("{} on faces {:?}: {}", finding.rule, finding.faces, finding.advice);
    }
    Ok(())
}
