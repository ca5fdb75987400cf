//! Models that are no assembly, bad options and limits.

use partlint_assembly::{Arrangement, Assembly, Error, Options, analyse};
use partlint_brep::geom::{Placement, Point, Vector};
use partlint_brep::{Model, shapes};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::parts::*;

fn codes(assembly: &Assembly) -> Vec<&str> {
    assembly.warnings.iter().map(|warning| warning.code).collect()
}

#[test]
fn an_empty_model_and_a_single_part_say_so() {
    assert_eq!(codes(&analysed([])), ["no-solid"]);
    let single = analysed([hexagon(TAP_DRILL, 0.0, 6.5)]);
    assert_eq!((codes(&single), designations(&single), single.findings.len()), (vec!["single-part"], vec!["nut"], 0));
}

#[test]
fn an_exploded_view_is_one_warning_and_no_finding() {
    let apart = bolted(TAP_DRILL).into_iter().zip(0..).map(|(body, n)| moved(body, 0.0, 0.0, -40.0 * f64::from(n)));
    let assembly = analysed(apart.collect::<Vec<_>>());
    assert_eq!((assembly.arrangement, codes(&assembly)), (Arrangement::Exploded, vec!["exploded"]));
    assert_eq!((designations(&assembly)[3], assembly.findings.len()), ("nut", 0));
}

#[test]
fn a_broken_solid_keeps_its_interfaces() {
    let corners =
        [(20.0, 0.0, 0.0), (30.0, 0.0, 0.0), (20.0, 10.0, 0.0), (20.0, 0.0, 10.0)].map(|(x, y, z)| Point::new(x, y, z));
    let open = shapes::polyhedron(&corners, &[vec![vec![0, 2, 1]], vec![vec![0, 1, 3]], vec![vec![0, 3, 2]]]).unwrap();
    let assembly = analysed([bolted(TAP_DRILL), vec![body(open)]].concat());
    assert_eq!((codes(&assembly), assembly.components[4].volume), (vec!["broken-solid"], None));
    assert_near(between(&assembly, 1, 4).area, 50.0);
    assert_eq!(designations(&assembly)[0], "screw");
}

#[test]
fn bad_options_and_cancelling_are_errors() {
    let with = |options| analyse(&Model::new(bolted(THREAD)), &options).unwrap_err();
    let cancel = partlint_brep::Cancel::new();
    cancel.cancel();
    assert!(matches!(with(Options::new().tolerance(f64::NAN)), Error::Tolerance(_)));
    assert!(matches!(with(Options::new().min_engagement(-1.0)), Error::Engagement(_)));
    assert!(matches!(with(Options::new().cancel(&cancel)), Error::Cancelled(_)));
}

#[test]
fn a_heap_of_solids_in_one_place_is_refused() {
    let result = analyse(&Model::new(vec![screw(-20.0); 500]), &Options::default());
    assert!(matches!(result, Err(Error::TooCrowded { limit: 100_000, .. })));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_order_of_jumbled_parts_changes_no_designation(jolts in prop::collection::vec((-2..3, -2..3, 0..4), 6)) {
        let parts = [bolted(THREAD), vec![rod(THREAD, -20.0, 9.0), hexagon(TAP_DRILL, 0.0, 6.5)]].concat();
        let jolted = |(body, (x, z, turn)): (_, (i32, i32, i32))| {
            let turn = Placement::rotation(Vector::x(), if turn == 0 { std::f64::consts::PI } else { 0.0 });
            moved(placed(body, &turn), f64::from(x / 2) * 0.5, 0.0, f64::from(z / 2) * 8.0)
        };
        let mut bodies: Vec<_> = parts.into_iter().zip(jolts).map(jolted).collect();
        let forwards = designations(&analysed(bodies.clone()));
        bodies.reverse();
        prop_assert_eq!(designations(&analysed(bodies)).into_iter().rev().collect::<Vec<_>>(), forwards);
    }
}
