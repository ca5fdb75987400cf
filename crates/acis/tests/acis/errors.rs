//! Each kind of bad input has its error, which names the place.

use partlint_acis::{Error, Limits, Options};

use crate::{BALL, sat, sheet};

fn error(text: &str) -> String {
    partlint_acis::read(text.as_bytes(), &Options::default()).unwrap_err().to_string()
}

fn triangle(surface: &str) -> String {
    sheet(surface, &[&[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]].map(|corner| (corner, ""))])
}

#[test]
fn what_is_not_acis_is_refused() {
    assert_eq!(error(" \n"), "the file is empty");
    for text in ["solid cube\n", "1 2 3 4\n", "700 0 1\n"] {
        assert!(error(text).starts_with("not an ACIS file") && !partlint_acis::sniff(text.as_bytes()), "{text}");
    }
}

#[test]
fn a_cut_is_called_a_cut_wherever_it_falls() {
    let text = sat(BALL);
    for length in "700 0 1 0\n".len()..text.rfind('#').unwrap() {
        assert!(
            error(&text[..length]).starts_with("the file is cut short at line"),
            "{length}: {}",
            error(&text[..length])
        );
    }
}

#[test]
fn bad_pointers_name_their_record() {
    let damaged = |from, to| error(&sat(&BALL.replace(from, to)));
    assert_eq!(damaged("$4", "$99"), "line 7 (record 3): dangling pointer: $99 is not a surface");
    assert_eq!(damaged("$4", "$1"), "line 7 (record 3): dangling pointer: $1 is not a surface");
    assert_eq!(damaged("face ^ $-1", "face ^ $3"), "line 7 (record 3): circular pointer: $3 was reached before");
    assert_eq!(
        damaged("lump ^ $-1 $2 $0", "lump ^ x"),
        "line 5 (record 1): expected a pointer to the next record of its list"
    );
    let lasso = triangle("plane-surface ^ 0 0 0 0 0 1").replace("coedge $-1 -1 $-1 $6", "coedge $-1 -1 $-1 $11");
    assert_eq!(error(&lasso), "line 20 (record 16): circular pointer: $11 was reached before");
}

#[test]
fn validation_checks_the_pointers_that_reading_does_not_need() {
    let validate = |text: &str| partlint_acis::validate(text.as_bytes(), &Options::default());
    assert_eq!(validate(&sat(BALL)).unwrap(), 5);
    assert!(matches!(validate(&sat(&BALL.replace("$2 $0", "$2 $77"))), Err(Error::DanglingPointer { target: 77, .. })));
}

#[test]
fn a_definition_that_cites_itself_meets_the_limit_on_nesting() {
    let text = triangle("spline-surface ^ forward { offsur spline forward { ref 0 } I I I I 1 }");
    assert_eq!(error(&text), "the file has more than 32 levels of nested geometry, which is the limit");
}

#[test]
fn claimed_sizes_are_not_believed() {
    let patch = |start| triangle(&format!("spline-surface ^ forward {{ exactsur full nubs {start} }}"));
    assert!(error(&patch("900 1 open open none none 2 2")).contains("more than 25 degrees in a spline"));
    let model = crate::read(&patch("1 1 open open none none 4000000000 2 0 1"));
    assert!(model.warnings[0].message.contains("knot vector"));
}

#[test]
fn each_limit_refuses() {
    type Setter = fn(&mut Limits);
    let setters: [(Setter, &str); 3] = [
        (|limits| limits.bytes = 100, "bytes"),
        (|limits| limits.records = 9, "records"),
        (|limits| limits.bodies = 1, "bodies"),
    ];
    for (set, expected) in setters {
        let mut limits = Limits::default();
        set(&mut limits);
        let options = Options::new().limits(limits);
        let result = partlint_acis::read_from(sat(BALL).repeat(2).as_bytes(), &options);
        assert!(matches!(result, Err(Error::LimitExceeded { what, .. }) if what == expected), "{expected}");
    }
}

#[test]
fn citing_a_long_spline_cannot_multiply_the_work() {
    const POLES: usize = 10_000;
    let knots: String = (0..POLES).map(|at| format!("{at} 1 ")).collect();
    let poles: String = (0..POLES).map(|at| format!("{at} {} 0 ", at % 2)).collect();
    let wire = |edges: usize| {
        let curve = format!("intcurve-curve ^ forward {{ exactcur full nubs 1 open {POLES} {knots}{poles}}}");
        let ends = "vertex ^ $5 $2\npoint ^ 0 0 0\nvertex ^ $5 $4\npoint ^ 3 1 0";
        sat(&format!("{curve}\n{ends}{}", "\nedge ^ $1 0 $3 3 $-1 $0 forward @7 unknown".repeat(edges)))
    };
    assert_eq!(crate::read(&wire(100)).bodies[0].solid.edges().len(), 100);
    assert!(error(&wire(2000)).contains("uses of control points"));
}
