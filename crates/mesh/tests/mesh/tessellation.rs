use std::f64::consts::{FRAC_PI_2, PI};

use partlint_brep::Sense::{Forward, Reversed};
use partlint_brep::shapes::{self, Corner};
use partlint_brep::{Cancel, Cancelled, Coedge, Solid, SolidBuilder, SolidKind};
use partlint_geom::{Frame, Interval, Placement, Point, SplineCurve, Surface, Vector};
use partlint_mesh::{Mesh, Tolerance};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::solids::{self, circle};

/// The furthest that the middle of a triangle, or of one of its sides, lies from its surface.
fn worst_sag(solid: &Solid, mesh: &Mesh) -> f64 {
    let sags = mesh.triangles().iter().flat_map(|triangle| {
        let [a, b, c] = mesh.corners(triangle).map(|corner| corner.coords);
        let places = [(a + b + c) / 3.0, (a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0];
        places.map(|place| solid[triangle.face].surface.distance(Point::from(place)))
    });
    sags.fold(0.0, f64::max)
}

#[track_caller]
fn assert_unfolded(mesh: &Mesh) {
    for triangle in mesh.triangles() {
        let [a, b, c] = mesh.corners(triangle);
        assert!((b - a).cross(&(c - a)).dot(&mesh.vertices()[triangle.corners[0] as usize].normal) > 0.0);
    }
}

#[track_caller]
fn assert_sound(solid: &Solid, volume: f64) {
    for (tolerance, allowed) in [(Tolerance::for_solid(solid), 0.05), (Tolerance::fine(solid), 0.01)] {
        let mesh = Mesh::new(solid, tolerance);
        assert!(mesh.is_watertight(), "failed faces: {:?}", mesh.failed_faces());
        let ratio = mesh.volume().unwrap_or(0.0) / volume;
        assert!((ratio - 1.0).abs() < allowed, "the mesh has {ratio} of the volume");
        let sag = worst_sag(solid, &mesh);
        assert!(sag <= tolerance.chord(), "a sag of {sag} at {tolerance:?}");
    }
}

#[test]
fn a_box_has_two_triangles_on_each_face() {
    let block = shapes::cuboid(1.0, 2.0, 3.0).unwrap();
    assert_sound(&block, 6.0);
    let mesh = Mesh::new(&block, Tolerance::fine(&block));
    for face in block.face_ids() {
        assert_eq!(mesh.face_triangles(face).iter().map(|triangle| triangle.face).collect::<Vec<_>>(), [face; 2]);
    }
}

#[test]
fn cylinders_close_with_or_without_a_seam() {
    assert_sound(&solids::rod(5.0, 8.0), 200.0 * PI);
    assert_sound(&solids::seamed_rod(), 200.0 * PI);
    assert_sound(&solids::rod(0.5, 2000.0), 500.0 * PI);
}

#[test]
fn a_cone_closes_at_its_apex() {
    for height in [4.0, -4.0] {
        let mut corners = [Corner::line(0.0, 0.0), Corner::line(3.0, 0.0), Corner::line(0.0, height)];
        if height < 0.0 {
            corners.reverse();
        }
        assert_sound(&shapes::revolved(&corners).unwrap(), 12.0 * PI);
    }
}

#[test]
fn spheres_and_tori_need_no_loops() {
    let torus = |major: f64| solids::loopless(Surface::Torus { frame: Frame::WORLD, major, minor: 2.0 });
    assert_sound(&solids::loopless(Surface::Sphere { frame: Frame::WORLD, radius: 3.0 }), 36.0 * PI);
    assert_sound(&torus(7.0), 56.0 * PI * PI);
    assert_sound(&torus(2.0), 16.0 * PI * PI);
}

#[test]
fn a_torus_may_be_girdled_either_way() {
    assert_sound(&solids::elbow(), 90.0 * PI * PI);
    let rounded = [(0.0, 0.0), (5.0, 0.0)].map(|(r, z)| Corner::line(r, z)).into_iter();
    let rounded: Vec<_> =
        rounded.chain([Corner::arc(5.0, 3.0, FRAC_PI_2), Corner::line(4.0, 4.0), Corner::line(0.0, 4.0)]).collect();
    assert_sound(&shapes::revolved(&rounded).unwrap(), PI * (75.0 + 16.0 + 2.0 * PI + 2.0 / 3.0));
}

#[test]
fn a_hole_alone_bounds_a_face_on_a_sphere() {
    assert_sound(&solids::flatted_ball(), PI * (500.0 - 14.0) / 3.0);
}

#[test]
fn an_edge_may_run_through_poles() {
    assert_sound(&solids::half_spheroid(), 2.0 / 3.0 * PI * 112.0);
}

#[test]
fn the_cut_finds_a_way_between_holes() {
    let sleeve = solids::perforated_sleeve();
    let mesh = Mesh::new(&sleeve, Tolerance::fine(&sleeve));
    assert!((mesh.area() / (PI * (600.0 - 18.0 * 12.0)) - 1.0).abs() < 0.005);
    assert!(worst_sag(&sleeve, &mesh) <= mesh.tolerance().chord());
    assert_eq!((mesh.volume(), mesh.contains(Point::origin())), (None, None));
}

#[test]
fn a_spline_is_followed_far_from_its_edges() {
    let hill = solids::hill();
    for chord in [0.2, 0.02] {
        let mesh = Mesh::new(&hill, Tolerance::new(chord, 45.0));
        assert!(mesh.bounds().size().z > 5.5);
        assert!(worst_sag(&hill, &mesh) <= chord);
    }
}

#[test]
fn loops_nearer_than_the_tolerance_do_not_cross() {
    let turned = [0.3_f64, 0.3 + PI].map(|angle| Corner::arc(9.99 * angle.cos(), 9.99 * angle.sin(), -PI));
    let shell = shapes::prism(&[&circle(0.0, 0.0, 10.0, Forward), &turned], 1.0).unwrap();
    let mesh = Mesh::new(&shell, Tolerance::new(1.0, 45.0));
    assert!(mesh.is_watertight());
    assert_unfolded(&mesh);
}

#[test]
fn loops_that_touch_or_overlap_are_stitched() {
    let square = [(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)].map(|(x, y)| Corner::line(x, y));
    for x in [8.0, 8.01] {
        assert_sound(&shapes::prism(&[&square, &circle(x, 5.0, 2.0, Reversed)], 1.0).unwrap(), 100.0 - 4.0 * PI);
    }
}

#[test]
fn no_triangle_is_folded_near_the_apex_of_a_flat_cone() {
    let (cone, mut builder) = (Surface::Cone { frame: Frame::WORLD, radius: 0.0, slope: 8.0 }, SolidBuilder::new());
    let on_cone = |x: f64, y: f64| Point::new(x, y, x.hypot(y) / 8.0);
    let corners = [on_cone(0.2, 0.0), on_cone(2.3, 0.0), on_cone(2.3, 0.3), on_cone(0.0, 0.3), on_cone(0.0, 0.2)];
    let vertices = corners.map(|corner| builder.vertex(corner));
    let steps: Vec<_> = Interval::new(0.0, 1.0).divide(24).collect();
    let sides = (0..5).rev().map(|k| {
        let along = steps.iter().map(|&t| corners[k].lerp(&corners[(k + 1) % 5], t)).map(|p| on_cone(p.x, p.y));
        let curve = SplineCurve::interpolate(&steps, &along.collect::<Vec<_>>()).unwrap();
        Coedge::new(builder.edge(curve.into(), [vertices[k], vertices[(k + 1) % 5]], Forward, 0).unwrap(), Reversed)
    });
    let sides = sides.collect();
    builder.face(cone, Forward, vec![sides], 1).unwrap();
    let sheet = builder.finish(SolidKind::Sheet, 0);
    let mesh = Mesh::new(&sheet, Tolerance::new(0.025, 30.0));
    assert_unfolded(&mesh);
    assert!((mesh.area() / sheet.area() - 1.0).abs() < 0.02);
}

#[test]
fn absurd_tolerances_are_held_within_limits() {
    let rod = solids::rod(5.0, 8.0);
    for value in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let mesh = Mesh::new(&rod, Tolerance::new(value, value));
        assert!(mesh.is_watertight() && mesh.triangles().len() < 10_000);
    }
}

#[test]
fn meshing_can_be_cancelled() {
    let (rod, cancel) = (solids::rod(5.0, 8.0), Cancel::new());
    cancel.cancel();
    assert_eq!(Mesh::cancellable(&rod, Tolerance::fine(&rod), &cancel).err(), Some(Cancelled));
}

#[test]
fn a_pole_that_is_a_thousand_kilometres_off_does_not_flood_an_edge_with_points() {
    let mut poles: Vec<_> = (0..24).map(|k| Point::new(f64::from(k), f64::from(k % 2), 0.0)).collect();
    poles[3].z = 1e9;
    let knots = (0..22).map(|k| (f64::from(k), if k % 21 == 0 { 4 } else { 1 }));
    let spline = SplineCurve::new(partlint_geom::Knots::from_multiplicities(3, knots).unwrap(), &poles, None).unwrap();
    let mut builder = SolidBuilder::new();
    let ends = [poles[0], poles[23]].map(|point| builder.vertex(point));
    let edge = builder.edge_over(spline.into(), Interval::new(0.0, 21.0), ends, 1).unwrap();
    let wire = builder.finish(SolidKind::Wire, 0);
    let points = Mesh::new(&wire, Tolerance::for_solid(&wire)).edge_points(edge).len();
    assert!(points < 1000, "{points}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_pose_and_size_is_watertight(
        axis in prop::array::uniform3(0.1..1.0_f64),
        angle in 0.0..6.0_f64,
        size in -2.0..3.0_f64,
        which in 0..4_usize,
    ) {
        let solid = [solids::seamed_rod, solids::elbow, solids::flatted_ball, solids::half_spheroid][which]();
        let scale = 10_f64.powf(size);
        let moved = Placement::rotation(axis.into(), angle).then(&Placement::translation(Vector::repeat(500.0)));
        let moved = solid.placed(&moved.then(&Placement::scaling(scale)));
        let volumes = [&solid, &moved].map(|solid| Mesh::new(solid, Tolerance::fine(solid)).volume().unwrap_or(f64::NAN));
        prop_assert!((volumes[1] / volumes[0] / scale.powi(3) - 1.0).abs() < 0.005, "{volumes:?}");
    }

    /// Loops that cross, stray from their surface and repeat points, as in a damaged file.
    #[test]
    fn a_tangled_face_is_meshed_or_listed_as_failed(
        loops in prop::collection::vec(prop::collection::vec(prop::array::uniform3(-4..=4_i32), 2..9), 1..4),
    ) {
        let frame = Frame::WORLD;
        let surfaces = [
            Surface::Plane { frame },
            Surface::Cylinder { frame, radius: 3.0 },
            Surface::Cone { frame, radius: 2.0, slope: 1.0 },
            Surface::Sphere { frame, radius: 3.0 },
            Surface::Torus { frame, major: 3.0, minor: 1.0 },
            solids::hill().faces()[0].surface.clone(),
        ];
        for surface in surfaces {
            let sheet = solids::polygons_on(surface, &loops);
            let mesh = Mesh::new(&sheet, Tolerance::new(0.5, 45.0));
            prop_assert!(mesh.failed_faces().is_empty() || mesh.triangles().is_empty());
            prop_assert!(mesh.area().is_finite() && mesh.triangles().len() < 100_000);
        }
    }
}
