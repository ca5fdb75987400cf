//! Least-squares fits of each analytic surface to points with normals. None checks its own result.

use nalgebra::{Matrix3, Vector2};

use crate::{Frame, Point, Surface, Vector};

pub(super) struct Sample {
    pub point: Point,
    pub normal: Vector,
}

pub(super) fn plane(samples: &[Sample]) -> Option<Surface> {
    Some(Surface::Plane { frame: Frame::from_z(centre(samples), mean(samples, |sample| sample.normal))? })
}

/// Every point lies one signed radius along its normal from the centre.
pub(super) fn sphere(samples: &[Sample]) -> Option<Surface> {
    let (middle, mean_normal) = (centre(samples), mean(samples, |sample| sample.normal));
    let covariance: f64 = samples.iter().map(|s| (s.point - middle).dot(&(s.normal - mean_normal))).sum();
    let radius = covariance / samples.iter().map(|s| (s.normal - mean_normal).norm_squared()).sum::<f64>();
    Some(Surface::Sphere {
        frame: Frame { origin: middle - mean_normal * radius, ..Frame::WORLD },
        radius: radius.abs(),
    })
}

/// The normals are perpendicular to the axis, and the points lie on a circle about it.
pub(super) fn cylinder(samples: &[Sample]) -> Option<Surface> {
    let axis = least_direction(samples.iter().map(|s| s.normal * s.normal.transpose()).sum())?;
    let frame = Frame::from_z(centre(samples), axis)?;
    let (middle, radius) = circle(samples.iter().map(|sample| frame.to_local(sample.point).xy().coords))?;
    let origin = frame.to_world(Point::new(middle.x, middle.y, 0.0));
    Some(Surface::Cylinder { frame: Frame { origin, ..frame }, radius })
}

/// The normals make one angle with the axis, and the radius is linear in the height.
pub(super) fn cone(samples: &[Sample]) -> Option<Surface> {
    let mean_normal = mean(samples, |sample| sample.normal);
    let spread = samples.iter().map(|s| (s.normal - mean_normal) * (s.normal - mean_normal).transpose()).sum();
    let frame = frame_on_normals(samples, least_direction(spread)?)?;
    let mean_radius = meridian(samples, &frame).map(|at| at.x).sum::<f64>() / samples.len() as f64;
    // The frame's origin is at the mean height, so the regression needs no more centring.
    let rise: f64 = meridian(samples, &frame).map(|at| (at.x - mean_radius) * at.y).sum();
    let slope = rise / meridian(samples, &frame).map(|at| at.y * at.y).sum::<f64>();
    Some(Surface::Cone { frame, radius: mean_radius, slope })
}

/// The axis is the line that all normals meet (a linear line complex), and the meridian is a circle.
pub(super) fn torus(samples: &[Sample]) -> Option<Surface> {
    let middle = centre(samples);
    let [mut moments, mut mixed, mut normals] = [Matrix3::zeros(); 3];
    for sample in samples {
        let moment = (sample.point - middle).cross(&sample.normal);
        moments += moment * moment.transpose();
        mixed += moment * sample.normal.transpose();
        normals += sample.normal * sample.normal.transpose();
    }
    let axis = least_direction(moments - mixed * normals.try_inverse()? * mixed.transpose())?;
    let frame = frame_on_normals(samples, axis)?;
    let (tube, minor) = circle(meridian(samples, &frame))?;
    Some(Surface::Torus { frame: Frame { origin: frame.axis().at(tube.y), ..frame }, major: tube.x, minor })
}

fn mean(samples: &[Sample], value: impl Fn(&Sample) -> Vector) -> Vector {
    samples.iter().map(value).sum::<Vector>() / samples.len() as f64
}

fn centre(samples: &[Sample]) -> Point {
    mean(samples, |sample| sample.point.coords).into()
}

/// Each sample's distance from the frame's z and height along it.
fn meridian(samples: &[Sample], frame: &Frame) -> impl Iterator<Item = Vector2<f64>> + Clone {
    let axis = frame.axis();
    samples.iter().map(move |sample| Vector2::new(axis.distance(sample.point), axis.height(sample.point)))
}

/// The eigenvector of a symmetric matrix that has the least eigenvalue.
fn least_direction(matrix: Matrix3<f64>) -> Option<Vector> {
    let eigen = Some(matrix).filter(|m| m.iter().all(|value| value.is_finite()))?.try_symmetric_eigen(1e-15, 100)?;
    Some(eigen.eigenvectors.column(eigen.eigenvalues.imin()).into_owned())
}

/// The frame along `axis` that the normal lines pass nearest to, at the samples' mean height.
fn frame_on_normals(samples: &[Sample], axis: Vector) -> Option<Frame> {
    let middle = centre(samples);
    let (mut matrix, mut target) = (axis * axis.transpose(), Vector::zeros());
    for sample in samples {
        let across = axis.cross(&sample.normal);
        matrix += across * across.transpose();
        target += across * across.dot(&(sample.point - middle));
    }
    Frame::from_z(middle + matrix.try_inverse()? * target, axis)
}

/// Kåsa's algebraic fit: the centre and radius.
fn circle(points: impl Iterator<Item = Vector2<f64>> + Clone) -> Option<(Vector2<f64>, f64)> {
    let middle = points.clone().sum::<Vector2<f64>>() / points.clone().count() as f64;
    let (mut matrix, mut target) = (Matrix3::zeros(), Vector::zeros());
    for point in points.map(|point| point - middle) {
        let row = point.push(1.0);
        matrix += row * row.transpose();
        target += row * point.norm_squared();
    }
    let solution = matrix.try_inverse()? * target;
    let offset = solution.xy() / 2.0;
    Some((middle + offset, (solution.z + offset.norm_squared()).sqrt()))
}
