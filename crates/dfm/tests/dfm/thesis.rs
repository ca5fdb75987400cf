//! The worked examples of Marquez 2001.

use partlint_dfm::Process::{HandLayUp, PressureBag, Spray};
use partlint_dfm::Status::{self, Ok, Small};
use partlint_dfm::{Process, Review};

use crate::parts::{Boss, step_file, tan};
use crate::{along_z, review};

/// A row of a table: the rule, the quantity, the actual value, the target and the status.
type Row = (&'static str, &'static str, f64, f64, Status);

fn assert_rows(review: &Review, kind: &str, rows: &[Row]) {
    let feature = review.features.iter().position(|feature| feature.kind.name() == kind);
    assert!(feature.is_some(), "no {kind} among {:?}", review.features);
    for &(rule, quantity, actual, limit, status) in rows {
        let found: Vec<_> = review
            .findings
            .iter()
            .filter(|f| f.feature == feature && f.rule == rule && f.quantity == quantity)
            .collect();
        let [finding] = found[..] else { panic!("{rule}, {quantity}: {found:#?}") };
        assert!((finding.actual.unwrap() - actual).abs() < 0.005, "{finding:#?}");
        assert_eq!((finding.limit, finding.status), (Some(limit), status), "{finding:#?}");
    }
}

fn sample_part(process: Process) -> Review {
    review(step_file("thesis.step"), &along_z(process))
}

#[test]
fn section_5_4_finds_five_faults_in_the_sprayed_boss() {
    // Its top face is 5 across. The diameter is the wall's, so it takes in the fillet.
    let diameter = 5.0 + 2.0 * 5.0 * tan(45.0 - 2.5 / 2.0);
    let boss = Boss { diameter, height: 45.0, draft: 2.5, top: 5.0, bottom: 5.0, border: 5.0 };
    let rows = [
        ("tool-gap", "width", diameter, 25.0, Small),
        ("fillet-radius", "top fillet", 5.0, 6.4, Small),
        ("draft-angle", "draft", 2.5, 3.0, Small),
        ("fillet-radius", "bottom fillet", 5.0, 6.4, Small),
        ("edge-distance", "distance to the edge", 5.0, 15.0, Small),
    ];
    assert_rows(&review(boss.solid(), &along_z(Spray)), "boss", &rows);
}

#[test]
fn table_10_internal_characteristics() {
    for (process, radius, ratio, draft, drafted) in
        [(HandLayUp, 6.4, 2.5, 2.0, Ok), (PressureBag, 12.5, 1.5, 6.0, Small)]
    {
        let review = sample_part(process);
        let both =
            [("fillet-radius", "bottom fillet", 4.0, radius, Small), ("draft-angle", "draft", 5.0, draft, drafted)];
        let boss =
            [("fillet-radius", "top fillet", 4.0, radius, Small), ("diameter-to-height", "D/H", 0.857, ratio, Small)];
        assert_rows(&review, "boss", &[both, boss].concat());
        assert_rows(&review, "blind_step", &both);
        let step = review.features.iter().position(|feature| feature.kind.name() == "blind_step");
        let walls = review.findings.iter().find(|finding| finding.feature == step && finding.rule == "draft-angle");
        assert_eq!(walls.unwrap().faces.len(), 3, "the main wall and both lateral ones");
    }
}

#[test]
fn table_11_external_characteristics() {
    let rows = |[feature, border]: [f64; 2], targets: [f64; 2]| {
        [
            ("feature-distance", "distance to the next feature", feature, targets[0], Ok),
            ("edge-distance", "distance to the edge", border, targets[1], Ok),
        ]
    };
    for (process, boss, step) in [(HandLayUp, [25.0, 25.0], [30.0, 25.0]), (PressureBag, [20.0, 20.0], [20.0, 20.0])] {
        let review = sample_part(process);
        assert_rows(&review, "boss", &rows([35.0, 30.0], boss));
        assert_rows(&review, "blind_step", &rows([40.0, 45.0], step));
    }
}

#[test]
fn table_5_takes_the_first_band_that_holds_the_depth() {
    for (height, limit) in [(25.0, 1.0), (26.0, 3.0), (50.0, 3.0), (160.0, 5.0), (500.0, 8.0), (501.0, 10.0)] {
        let review = review(Boss { height, draft: 5.0, ..Boss::SOUND }.solid(), &along_z(Spray));
        assert_rows(&review, "boss", &[("draft-angle", "draft", 5.0, limit, if limit > 5.0 { Small } else { Ok })]);
    }
}

#[test]
fn sample_part_3_has_too_small_a_gap_round_the_pocket_in_its_boss() {
    let disc =
        [(0.0, -10.0), (90.0, -10.0), (90.0, 0.0), (30.0, 0.0), (30.0, 40.0), (22.0, 40.0), (22.0, 10.0), (0.0, 10.0)];
    let review = review(crate::parts::sharp(&disc), &along_z(HandLayUp));
    assert_rows(&review, "circular_pocket", &[("nested-gap", "gap between the walls", 8.0, 20.0, Small)]);
}
