use partlint_geom::{Placement, Point, Vector};

use crate::fixtures::skew;

#[test]
fn an_inverse_undoes_a_scaled_mirror() {
    let placement = skew().then(&Placement::scaling(-2.5));
    let point = Point::new(1.0, 2.0, 3.0);
    assert!(placement.is_mirror());
    assert!((placement.inverse().point(placement.point(point)) - point).norm() < 1e-12);
    assert!((placement.to_matrix().transform_point(&point) - placement.point(point)).norm() < 1e-12);
}

#[test]
fn a_stretch_is_no_placement() {
    assert!(Placement::from_axes([Vector::x(), -Vector::y(), Vector::z()], Vector::zeros()).unwrap().is_mirror());
    assert_eq!(Placement::from_axes([Vector::x(), Vector::y() * 1.1, Vector::z()], Vector::zeros()), None);
}
