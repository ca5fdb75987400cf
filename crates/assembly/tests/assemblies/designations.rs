//! The taxonomy, on each way of drawing a thread and on parts that only look like fasteners.

use partlint_assembly::{Basis, Designation, Options, ScrewKind, analyse};

use crate::parts::*;

#[test]
fn a_thread_may_overlap_fit_or_leave_a_small_gap() {
    for bore in [TAP_DRILL, THREAD, THREAD + 0.2] {
        let through = analysed(bolted(bore));
        assert_eq!(designations(&through), ["screw", "", "", "nut"], "bore {bore}");
        assert_eq!(through.components[3].tightens, [0, 1, 2]);

        let tapped = analysed([screw(-18.0), plate(CLEARANCE, -8.0, 0.0), plate(bore, -20.0, -8.0)]);
        assert_eq!((designations(&tapped), &tapped.components[0].tightens[..]), (vec!["screw", "", ""], &[1, 2][..]));

        let stack = [
            plate(bore, -20.0, -8.0),
            plate(CLEARANCE, -8.0, 0.0),
            ring(bore, 14.4, 0.0, 6.4),
            hexagon(bore, 6.4, 10.4),
        ];
        let stud = analysed([&[rod(THREAD, -18.0, 12.0)][..], &stack].concat());
        assert_eq!(designations(&stud), ["stud", "", "", "nut", "counter_nut"], "bore {bore}");
        assert_eq!(stud.components[0].tightens.len(), 4);
    }
}

#[test]
fn a_wide_nut_is_a_thread_only_when_the_screw_has_no_other() {
    let major = THREAD * 1.2;
    assert_eq!(analysed(bolted(major)).components[0].tightens, [1, 2, 3]);
    let beyond =
        analysed([screw(-25.0), plate(CLEARANCE, -8.0, 0.0), hexagon(major, -16.0, -8.0), plate(THREAD, -28.0, -16.0)]);
    assert_eq!(designations(&beyond), ["screw", "", "spacer", ""]);
    assert_eq!(analysed(bolted(THREAD * 1.1)).components[3].readings.len(), 2, "a nut or a spacer");
}

#[test]
fn a_thread_may_be_a_helix() {
    let model = partlint_step::read(include_bytes!("../data/helix.step"), &partlint_step::Options::default()).unwrap();
    let assembly = analyse(&model, &Options::default()).unwrap();
    assert_eq!(designations(&assembly), ["screw", "washer", "nut"]);
    let joint = &assembly.joints[0];
    assert!((joint.diameter - 8.0).abs() < 0.01 && (joint.threads[0].pitch.unwrap() - 1.25).abs() < 0.01, "{joint:?}");
    assert_eq!(joint.clamped, [1]);
}

#[test]
fn a_thread_may_be_a_row_of_grooves_in_chamfered_parts() {
    let grooves = (0..12).map(f64::from).flat_map(|n| [(6.6, -25.0 + 1.25 * n), (8.0, -24.375 + 1.25 * n)]);
    let head = [(8.0, 0.0), (13.0, 0.0), (14.0, 0.5), (14.0, 4.5), (13.0, 5.0), (0.0, 5.0)];
    let mut bodies = bolted(THREAD);
    bodies[0] = turned(&[(0.0, -25.0)].into_iter().chain(grooves).chain(head).collect::<Vec<_>>());
    let nut = [
        (8.4, -22.5),
        (13.0, -22.5),
        (14.0, -22.0),
        (14.0, -16.5),
        (13.0, -16.0),
        (8.4, -16.0),
        (6.8, -16.8),
        (6.8, -21.7),
    ];
    bodies[3] = turned(&nut);
    let assembly = analysed(bodies);
    assert_eq!((designations(&assembly), &assembly.findings[..]), (vec!["screw", "", "", "nut"], &[][..]));
    assert!((assembly.joints[0].threads[0].pitch.unwrap() - 1.25).abs() < 0.01);
}

#[test]
fn a_hexagon_with_a_clearance_hole_is_a_spacer_and_a_snug_thin_ring_a_washer() {
    let stack = [
        plate(CLEARANCE, -8.0, 0.0),
        ring(THREAD, 16.0, -9.6, -8.0),
        hexagon(8.8, -16.0, -9.6),
        hexagon(THREAD, -22.5, -16.0),
    ];
    assert_eq!(
        designations(&analysed([&[screw(-25.0)][..], &stack].concat())),
        ["screw", "", "washer", "spacer", "nut"]
    );
}

#[test]
fn a_long_hexagon_is_a_standoff() {
    let assembly = analysed([screw(-18.0), plate(CLEARANCE, -8.0, 0.0), hexagon(TAP_DRILL, -48.0, -8.0)]);
    assert_eq!(designations(&assembly), ["screw", "", "spacer"]);
}

#[test]
fn screws_are_told_apart_by_how_they_bear() {
    let countersunk = turned(&[(0.0, -18.0), (8.0, -18.0), (8.0, -4.0), (16.0, 0.0), (0.0, 0.0)]);
    let sunk = turned(&[(9.0, -8.0), (80.0, -8.0), (80.0, 0.0), (16.0, 0.0), (9.0, -3.5)]);
    let assembly = analysed([countersunk, sunk, plate(THREAD, -20.0, -8.0)]);
    assert_eq!(assembly.components[0].screw_kind, Some(ScrewKind::Countersunk));
    assert_near(assembly.joints[0].grip_length.unwrap(), 8.0);
    assert!(assembly.interfaces.iter().all(|interface| interface.interpretations.len() == 1));

    // A frame with a slug inside, which the tip presses to its floor.
    let frame = [
        (0.0, -30.0),
        (80.0, -30.0),
        (80.0, 0.0),
        (TAP_DRILL, 0.0),
        (TAP_DRILL, -12.0),
        (60.0, -12.0),
        (60.0, -20.0),
        (0.0, -20.0),
    ];
    let set = analysed([rod(THREAD, -14.0, 0.0), turned(&frame), block(15.0, &[], -20.0, -14.0)]);
    assert_eq!(set.components[0].screw_kind, Some(ScrewKind::Set));
    assert_eq!(set.components[0].tightens, [2, 1]);
}

#[test]
fn a_dowel_is_a_pin_however_it_fits() {
    for hole in [7.9, 8.0, 8.1] {
        let assembly = analysed([
            rod(8.0, -12.0, 12.0),
            plate(hole, 0.0, 14.0),
            plate(hole, -12.0, 0.0),
            block(40.0, &[], -20.0, -12.0),
        ]);
        assert_eq!(designations(&assembly), ["pin", "", "", ""], "hole {hole}");
    }
}

#[test]
fn an_axle_with_bushes_has_no_nuts() {
    let bushes = [ring(8.0, 14.0, -16.0, -8.0), ring(8.0, 14.0, 8.0, 16.0)];
    let assembly = analysed([&[rod(8.0, -18.0, 18.0), plate(8.0, -8.0, 8.0)][..], &bushes].concat());
    assert_eq!(designations(&assembly), ["pin", "", "", ""]);
}

#[test]
fn an_insert_carries_the_loop_into_its_host() {
    let assembly = analysed([
        screw(-18.0),
        plate(CLEARANCE, -8.0, 0.0),
        plate(11.0, -30.0, -8.0),
        ring(THREAD, 12.0, -20.0, -9.0),
    ]);
    assert_eq!(designations(&assembly), ["screw", "", "", "nut"]);
    assert_eq!(assembly.components[0].tightens, [1, 2, 3]);
}

#[test]
fn a_loop_may_close_through_other_joints() {
    // The first screw spans a gap, which a second holds open with a spacer.
    let spots = [(0.0, 0.0, CLEARANCE), (25.0, 0.0, CLEARANCE)];
    let mut bodies = vec![
        screw(-30.0),
        block(40.0, &spots, -8.0, 0.0),
        block(40.0, &spots, -20.0, -12.0),
        hexagon(THREAD, -26.5, -20.0),
    ];
    bodies.extend(
        [screw(-30.0), ring(CLEARANCE, 14.0, -12.0, -8.0), hexagon(THREAD, -26.5, -20.0)]
            .map(|it| moved(it, 25.0, 0.0, 0.0)),
    );
    assert_eq!(analysed(bodies).components[0].tightens, [1, 5, 2, 3]);
}

#[test]
fn what_stays_ambiguous_keeps_all_its_readings() {
    let assembly = analysed([
        rod(THREAD, -12.0, 12.0),
        plate(TAP_DRILL, 0.0, 14.0),
        plate(TAP_DRILL, -14.0, 0.0),
        plate(9.0, 14.0, 20.0),
        plate(9.0, -20.0, -14.0),
    ]);
    let readings: Vec<_> = assembly.components[0].readings.iter().map(|reading| reading.designation).collect();
    assert_eq!((assembly.components[0].designation, readings), (None, vec![Designation::Stud, Designation::Pin]));
    assert_eq!(between(&assembly, 0, 1).interpretations.len(), 2);
}

#[test]
fn unseated_parts_are_known_by_a_twin_or_by_their_shape() {
    let mut bodies = bolted(TAP_DRILL);
    bodies.extend([screw(-25.0), hexagon(THREAD, 30.0, 35.0)].map(|it| moved(it, 100.0, 0.0, 0.0)));
    let assembly = analysed(bodies);
    assert_eq!(designations(&assembly)[4..], ["screw", "nut"]);
    assert_eq!([4, 5].map(|part| assembly.components[part].readings[0].basis), [Basis::Twin, Basis::Shape]);
}

#[test]
fn names_play_no_part() {
    let mut bodies = bolted(THREAD);
    bodies.iter_mut().zip(["nut", "screw", "bolt", "plate"]).for_each(|(body, name)| body.name = name.into());
    assert_eq!(designations(&analysed(bodies)), ["screw", "", "", "nut"]);
}
