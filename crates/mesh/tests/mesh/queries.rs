use partlint_brep::{FaceId, shapes};
use partlint_geom::{Placement, Point, Vector};
use partlint_mesh::{Mesh, Ray, Tolerance};

use crate::solids;

#[test]
fn no_ray_leaks_through_an_edge_or_a_corner() {
    let ball = solids::flatted_ball();
    let mesh = Mesh::new(&ball, Tolerance::for_solid(&ball));
    for origin in [Point::origin(), Point::new(0.3, -1.1, 2.0)] {
        for [a, b, _] in mesh.triangles().iter().map(|triangle| mesh.corners(triangle)) {
            for target in [a, a.lerp(&b, 0.5), a.lerp(&b, 1.0 / 3.0)] {
                let hits = mesh.hits(&Ray::new(origin, target - origin));
                assert!(matches!(hits[..], [hit] if !hit.entering && (hit.point - target).norm() < 1e-9), "{hits:?}");
            }
        }
    }
}

#[test]
fn hits_come_in_order_and_refine_to_the_exact_surface() {
    let tube = solids::tube(3.0, 5.0, 10.0);
    let mesh = Mesh::new(&tube, Tolerance::new(0.5, 45.0));
    let across = Vector::new(0.8, 0.6, 0.0);
    let ray = Ray::new(Point::new(0.0, 0.0, 4.0) - across * 10.0, across * 3.0);
    let hits = mesh.hits(&ray);
    assert_eq!(hits.iter().map(|hit| hit.entering).collect::<Vec<_>>(), [true, false, true, false]);
    for (hit, exact) in hits.iter().zip([5.0, 7.0, 13.0, 15.0]) {
        let refined = hit.refined(&tube, &ray);
        assert!((hit.distance - exact).abs() > 1e-3 && (refined.distance - exact).abs() < 1e-6);
        assert!((refined.normal.dot(&across) - if hit.entering { -1.0 } else { 1.0 }).abs() < 1e-9);
    }
    assert_eq!(mesh.first_hit(&ray), Some(hits[0]));
    assert_eq!(mesh.first_hit(&ray.ignoring(hits[0].face)), Some(hits[1]));
    assert_eq!(mesh.first_hit_where(&ray, |hit| hit.entering && hit.distance > 6.0), Some(hits[2]));
    assert!(mesh.is_blocked(&ray.within(8.0, 14.0)) && !mesh.is_blocked(&ray.within(8.0, 12.0)));
    assert!(!mesh.is_blocked(&Ray::new(Point::origin(), Vector::zeros())));
}

#[test]
fn points_are_inside_only_in_the_material() {
    let tube = solids::tube(3.0, 5.0, 10.0);
    let mesh = Mesh::new(&tube, Tolerance::for_solid(&tube));
    let inside = [-6.0, -4.0, 0.0, 4.0, 6.0].map(|x| mesh.contains(Point::new(x, 0.0, 1.0)));
    assert_eq!(inside, [false, true, false, true, false].map(Some));
}

#[test]
fn the_closest_point_may_be_on_a_face_an_edge_or_a_corner() {
    let block = shapes::cuboid(10.0, 10.0, 10.0).unwrap();
    let mesh = Mesh::new(&block, Tolerance::for_solid(&block));
    for (point, distance) in [([4.0, 5.0, 9.0], 1.0), ([13.0, 5.0, 14.0], 5.0), ([-1.0, -2.0, -2.0], 3.0)] {
        assert!((mesh.closest_point(point.into()).unwrap().distance - distance).abs() < 1e-12);
        assert!(mesh.closest_point_within(point.into(), distance * 0.99).is_none());
    }
    let bottom = mesh.closest_point(Point::new(5.0, 5.0, -1.0)).unwrap().face;
    assert_eq!(mesh.closest_point_on(bottom, Point::new(4.0, 5.0, 9.0)).unwrap().point, Point::new(4.0, 5.0, 0.0));
}

#[test]
fn gaps_are_measured_within_a_mesh_and_between_two() {
    let tube = solids::tube(3.0, 5.0, 10.0);
    let mesh = Mesh::new(&tube, Tolerance::new(0.001, 10.0));
    let [bottom, outer, top, inner] = [0, 1, 2, 3].map(FaceId::from_index);
    let gap = |from, to| mesh.face_distance(&[from], &[to]).unwrap().distance;
    assert!(
        (gap(outer, inner) - 2.0).abs() < 0.001 && (gap(bottom, top) - 10.0).abs() < 1e-9 && gap(top, outer) < 1e-9
    );
    assert!(mesh.face_distance(&[], &[top]).is_none());

    // Crossed tubes come nearest in the middle of long triangles, far from any vertex.
    for (offset, expected) in [(12.0, 2.0), (9.0, 0.0)] {
        let crossed = Placement::rotation(Vector::x(), std::f64::consts::FRAC_PI_2)
            .then(&Placement::translation(Vector::new(offset, 5.0, 5.0)));
        assert!(
            (mesh.face_distance_to(&[outer], &mesh, &[outer], &crossed).unwrap().distance - expected).abs() < 0.002
        );
    }
}

#[test]
fn samples_lie_on_the_surface_and_share_its_area() {
    let rod = solids::rod(5.0, 8.0);
    let mesh = Mesh::new(&rod, Tolerance::for_solid(&rod));
    let wall = FaceId::from_index(1);
    let samples = mesh.samples(&rod, wall, 200);
    assert_eq!(samples.len(), 200);
    assert!(samples.iter().all(|sample| (sample.point.coords.xy() - sample.normal.xy() * 5.0).norm() < 1e-9));
    assert!((samples.iter().map(|sample| sample.area).sum::<f64>() / rod.face_area(wall) - 1.0).abs() < 0.01);
    assert!((40..=60).contains(&samples.iter().filter(|sample| sample.point.x > 0.0 && sample.point.z > 4.0).count()));
}

#[test]
fn a_part_that_lies_askew_gives_the_same_distances() {
    let turn =
        Placement::rotation(Vector::new(1.0, 2.0, 3.0), 0.9).then(&Placement::translation(Vector::repeat(500.0)));
    let block = shapes::cuboid(10.0, 20.0, 30.0).unwrap().placed(&turn);
    let mesh = Mesh::new(&block, Tolerance::for_solid(&block));
    // The ray passes through the middle of two sides, where their triangles meet.
    let outside = turn.point(Point::new(-4.0, 10.0, 15.0));
    let hits = mesh.hits(&Ray::new(outside, turn.direction(Vector::x())));
    assert_eq!(hits.iter().map(|hit| (hit.distance * 1e6).round()).collect::<Vec<_>>(), [4e6, 14e6]);
    assert!((mesh.closest_point(outside).unwrap().distance - 4.0).abs() < 1e-9);
    let far = [hits[1].face];
    assert!((mesh.face_distance(&[hits[0].face], &far).unwrap().distance - 10.0).abs() < 1e-9);
}
