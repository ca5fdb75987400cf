//! The paper's cases: which interpretation is dropped, at which step, and while studying which component.

use partlint_assembly::Interpretation::{self, *};
use partlint_assembly::ReasoningStep::{self, *};
use partlint_assembly::{Interface, ScrewKind};

use crate::parts::*;

fn dropped(interface: &Interface) -> Vec<(Interpretation, ReasoningStep, usize)> {
    interface.dropped.iter().map(|it| (it.interpretation, it.step, it.component)).collect()
}

#[test]
fn figure_7_equilibrium_drops_the_spline() {
    // C has a planar contact with C2 and an interference with C1. C1 is held on both sides, so only C can tell.
    let [c, c2, c1] = [screw(-18.0), plate(CLEARANCE, -8.0, 0.0), plate(TAP_DRILL, -20.0, -8.0)];
    let assembly = analysed([c, c2, c1, block(40.0, &[], -30.0, -20.0)]);
    assert_eq!(between(&assembly, 0, 1).interpretations, [PlanarSupport]);
    assert_eq!(between(&assembly, 0, 2).interpretations, [ThreadedLink]);
    assert_eq!(dropped(between(&assembly, 0, 2)), [(SplineLink, StaticEquilibrium, 0)]);
    assert_eq!(assembly.components[0].tightens, [1, 2]);
}

#[test]
fn figure_13_equilibrium_settles_the_counter_nut_and_dc1_the_nut() {
    let mut bodies = bolted(TAP_DRILL);
    bodies[0] = screw(-32.0);
    bodies.push(hexagon(TAP_DRILL, -27.0, -22.5));
    let assembly = analysed(bodies);
    assert_eq!(dropped(between(&assembly, 0, 4)), [(SplineLink, StaticEquilibrium, 4)]);
    assert_eq!(dropped(between(&assembly, 0, 3)), [(SplineLink, Dc1, 0)]);
    assert_eq!(designations(&assembly), ["screw", "", "", "nut", "counter_nut"]);
    assert_eq!(assembly.components[0].tightens, [1, 2, 3, 4]);
    assert_eq!(assembly.joints[0].force_loop.len(), assembly.interfaces.len());
}

#[test]
fn dc2_makes_the_fits_of_a_fitted_screw_loose() {
    let assembly = analysed([
        screw(-25.0),
        plate(THREAD, -8.0, 0.0),
        plate(THREAD, -16.0, -8.0),
        hexagon(TAP_DRILL, -22.5, -16.0),
    ]);
    let fit = assembly.interfaces.iter().find(|it| it.components == [0, 2]).unwrap();
    assert_eq!(dropped(fit), [(ThreadedLink, Dc2, 0), (SnugFit, Dc2, 0)]);
    assert_eq!(fit.interpretations, [LooseFit]);
    assert_eq!(assembly.components[0].screw_kind, Some(ScrewKind::Fitted));
}

#[test]
fn an_interference_with_nothing_to_pull_against_is_a_spline() {
    let assembly = analysed([rod(THREAD, -30.0, 30.0), ring(TAP_DRILL, 60.0, 0.0, 10.0)]);
    assert_eq!(between(&assembly, 0, 1).interpretations, [SplineLink]);
    assert_eq!(designations(&assembly), ["", ""]);
}

#[test]
fn a_stud_is_tried_in_tension_and_in_compression() {
    let nuts = [hexagon(TAP_DRILL, -6.5, 0.0), hexagon(TAP_DRILL, 16.0, 22.5)];
    let pulling = analysed([[rod(THREAD, -9.0, 25.0), plate(CLEARANCE, 0.0, 16.0)], nuts.clone()].concat());
    assert_eq!(designations(&pulling), ["stud", "", "nut", "nut"]);
    assert_eq!(pulling.joints[0].clamped, [1]);
    assert_near(pulling.joints[0].grip_length.unwrap(), 16.0);

    // A frame around both nuts, which press outwards on it.
    let hollow =
        [(9.0, -12.0), (70.0, -12.0), (70.0, 28.0), (9.0, 28.0), (9.0, 22.5), (50.0, 22.5), (50.0, -6.5), (9.0, -6.5)];
    let jacking = analysed([[rod(THREAD, -9.0, 25.0), turned(&hollow)], nuts].concat());
    assert_eq!(jacking.joints[0].clamped, [1]);
}

#[test]
fn a_plate_with_a_thousand_interfaces_is_settled() {
    let spots: Vec<_> = (0..23 * 23).map(|n| (f64::from(n % 23 - 11) * 20.0, f64::from(n / 23 - 11) * 20.0)).collect();
    let holes = |diameter: f64| spots.iter().map(|&(x, y)| (x, y, diameter)).collect::<Vec<_>>();
    let mut bodies = vec![block(240.0, &holes(THREAD), -8.0, 0.0), block(240.0, &holes(TAP_DRILL), -20.0, -8.0)];
    let screw = screw(-18.0);
    bodies.extend(spots.iter().map(|&(x, y)| moved(screw.clone(), x, y, 0.0)));
    let assembly = analysed(bodies);
    assert_eq!(assembly.graph().edges(0.into()).count(), 2 * spots.len() + 1);
    assert!(assembly.components[2..].iter().all(|part| part.tightens == [0, 1]));
    assert!(assembly.interfaces.iter().all(|interface| interface.interpretations.len() == 1));
}
