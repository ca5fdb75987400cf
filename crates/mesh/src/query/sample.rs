//! Points spread evenly over a face.

use partlint_brep::{FaceId, Solid};
use partlint_geom::{Point, Uv, Vector};

use crate::Mesh;
use crate::tessellate::point_and_normal;

/// Steps of the R2 low-discrepancy sequence: powers of the plastic number's reciprocal.
const STEPS: [f64; 2] = [0.754_877_666_246_693, 0.569_840_290_998_053];
/// Samples keep this share of a triangle's size away from its sides, where the mesh may overhang the face.
const MARGIN: f64 = 0.15;

/// A point on a face's exact surface.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The point.
    pub point: Point,
    /// The outward unit normal.
    pub normal: Vector,
    /// The parameters on the face's surface.
    pub uv: Uv,
    /// The part of the face's area that this sample stands for.
    pub area: f64,
}

impl Mesh {
    /// `count` points spread by area over a face of `solid`, which must be the solid that was meshed.
    ///
    /// The points are the same on every run. A face without triangles has none.
    pub fn samples(&self, solid: &Solid, face: FaceId, count: usize) -> Vec<Sample> {
        let triangles = self.face_triangles(face);
        let area = triangles.iter().map(|triangle| self.triangle_area(triangle)).sum::<f64>() / count as f64;
        let mut samples = Vec::new();
        let mut covered = 0.0;
        for triangle in triangles {
            covered += self.triangle_area(triangle);
            while samples.len() < count && (samples.len() as f64 + 0.5) * area < covered {
                let uv = self.blend(triangle, weights(samples.len())).uv;
                let (point, normal) = point_and_normal(&solid[face].surface, uv);
                samples.push(Sample { point, normal: normal * solid[face].sense.sign(), uv, area });
            }
        }
        samples
    }
}

/// The barycentric coordinates of the `n`th sample.
fn weights(n: usize) -> [f64; 3] {
    let [s, t] = STEPS.map(|step| (1.0 / 3.0 + step * n as f64).fract());
    let (s, t) = if s + t > 1.0 { (1.0 - s, 1.0 - t) } else { (s, t) };
    [s, t, 1.0 - s - t].map(|weight| weight * (1.0 - MARGIN) + MARGIN / 3.0)
}
