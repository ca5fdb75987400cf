//! Each test takes a sound joint, damages it one way and expects that check to fire.

use partlint_assembly::FindingKind::{self, *};
use partlint_assembly::{Assembly, Finding};
use partlint_brep::{Body, Severity};

use crate::parts::*;

fn damaged(index: usize, body: Body) -> Assembly {
    let mut bodies = bolted(TAP_DRILL);
    bodies.splice(index..bodies.len().min(index + 1), [body]);
    analysed(bodies)
}

fn fired(assembly: &Assembly, rule: FindingKind) -> Vec<&Finding> {
    assembly.findings.iter().filter(|finding| finding.rule == rule).collect()
}

#[test]
fn a_sound_joint_has_no_finding() {
    let assembly = analysed(bolted(TAP_DRILL));
    assert_eq!((assembly.findings, assembly.warnings), (vec![], vec![]));
}

#[test]
fn a_floating_part_and_a_resting_one_are_not_held() {
    for (gap, why) in [(1.0, "touches no other"), (0.0, "lifted off")] {
        let assembly = damaged(4, moved(block(5.0, &[], gap, 5.0), 25.0, 0.0, 0.0));
        let [finding] = &assembly.findings[..] else { panic!("{:?}", assembly.findings) };
        assert!(finding.rule == NotHeld && finding.components == [4] && finding.message.contains(why));
        assert_eq!((finding.severity, assembly.passed()), (Severity::Warning, false));
    }
}

#[test]
fn a_screw_tightens_nothing_without_a_thread_a_seat_or_a_closed_loop() {
    for (index, body, why) in [
        (0, screw(-14.0), "engages no thread"),
        (0, moved(screw(-25.0), 0.0, 0.0, 1.0), "head bears on nothing"),
        (3, hexagon(TAP_DRILL, -23.5, -17.0), "does not close"),
    ] {
        let assembly = damaged(index, body);
        assert_eq!(designations(&assembly), ["screw", "", "", "nut"]);
        assert!(fired(&assembly, TightensNothing)[0].message.contains(why), "{:?}", assembly.findings);
        assert!(assembly.components[0].tightens.is_empty());
    }
}

#[test]
fn a_screw_that_ends_within_its_nut_engages_too_little() {
    let assembly = damaged(0, screw(-18.0));
    assert_near(fired(&assembly, ShortEngagement)[0].actual.unwrap(), 2.0);
    assert_eq!(damaged(3, hexagon(TAP_DRILL, -20.0, -16.0)).findings, [], "a thin nut gives all that it has");
}

#[test]
fn shifted_holes_are_misaligned_and_clash_once_the_clearance_is_used_up() {
    let slight = damaged(2, moved(plate(CLEARANCE, -16.0, -8.0), 0.3, 0.0, 0.0));
    let [finding] = &slight.findings[..] else { panic!("{:?}", slight.findings) };
    assert_eq!((finding.rule, &finding.components[..]), (MisalignedHoles, &[1, 2][..]));
    assert_near(finding.actual.unwrap(), 0.3);

    let gross = damaged(2, moved(plate(CLEARANCE, -16.0, -8.0), 1.5, 0.0, 0.0));
    assert_eq!(fired(&gross, MisalignedHoles).iter().map(|it| it.limit).collect::<Vec<_>>(), [Some(0.5), None]);
    assert_eq!(fired(&gross, Clash)[0].components, [0, 2]);
}

#[test]
fn overlaps_that_are_no_thread_clash() {
    for (index, body, pair) in [
        (0, moved(screw(-25.0), 0.0, 0.0, -1.0), [0, 1]),
        (2, plate(CLEARANCE, -16.0, -7.0), [1, 2]),
        (2, block(40.0, &[], -16.0, -8.0), [0, 2]),
        (2, plate(3.0, -16.0, -8.0), [0, 2]),
        (4, moved(block(2.0, &[], -6.0, -2.0), 20.0, 0.0, 0.0), [1, 4]),
        (4, plate(CLEARANCE, -8.0, 0.0), [1, 4]),
    ] {
        let assembly = damaged(index, body);
        assert_eq!(fired(&assembly, Clash).iter().map(|it| &it.components[..]).collect::<Vec<_>>(), [pair]);
    }
}

#[test]
fn a_screw_through_the_bottom_of_its_hole_clashes() {
    let blind =
        turned(&[(0.0, -30.0), (80.0, -30.0), (80.0, -8.0), (TAP_DRILL, -8.0), (TAP_DRILL, -17.0), (0.0, -17.0)]);
    let clashes = |tip| fired(&analysed([screw(tip), plate(CLEARANCE, -8.0, 0.0), blind.clone()]), Clash).len();
    assert_eq!([-16.0, -17.0, -18.0].map(clashes), [0, 0, 1]);
}
