//! Faults and limits.

use partlint_step::{ErrorKind, Limits, Options, sniff, validate};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::refusal;
use crate::writer::{ORIGIN, Writer, X, Z, cube_file, first, rewritten};

/// The header takes five lines, and each instance one.
fn line_of(id: u64) -> Option<usize> {
    Some(id as usize + 5)
}

#[track_caller]
fn assert_past_limit(text: &str, lower: impl FnOnce(&mut Limits), expected: &str) {
    let mut limits = Limits::default();
    lower(&mut limits);
    let options = Options::new().limits(limits);
    let error = partlint_step::read_from(text.as_bytes(), &options).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::LimitExceeded { what, .. } if what.contains(expected)), "{error}");
}

#[test]
fn other_files_are_told_apart() {
    assert!(matches!(refusal(" \n").kind(), ErrorKind::Empty));
    for text in ["solid cube\n", "<!-- ISO-10303-21; -->", "\u{1}\0\u{2}\0"] {
        assert!(!sniff(text.as_bytes()) && matches!(refusal(text).kind(), ErrorKind::NotStep));
    }
    assert!(matches!(refusal(Writer::new().text()).kind(), ErrorKind::NoBodies(_)));
}

#[test]
fn a_file_cut_anywhere_is_cut_short() {
    let text = cube_file("a;b");
    for length in "ISO-10303-21;".len()..text.rfind("ENDSEC;").unwrap() + "ENDSEC;".len() {
        let error = refusal(&text[..length]);
        assert!(matches!(error.kind(), ErrorKind::Truncated) && error.line().is_some(), "{length}: {error}");
    }
}

#[test]
fn a_fault_is_named_with_its_line_and_instance() {
    let text = cube_file("cube");
    let id = first(&text, "VERTEX_POINT");
    for (record, message) in [
        ("VERTEX_POINT('',#9999)", "refers to #9999, which is not in the file"),
        ("VERTEX_POINT('' 'a',7)", "expected a reference, found `7);`"),
        ("VERTEX_POINT('')", "expected a reference, found `);`"),
        ("VERTEX POINT('',#4)", "expected `(`, found `POINT('',#4);`"),
        ("DIRECTION('',(1.,0.,0.))", "expected a vertex, found DIRECTION"),
    ] {
        let error = refusal(rewritten(&text, id, record));
        assert_eq!((error.line(), error.instance()), (line_of(id), Some(id)));
        assert_eq!(error.to_string(), format!("line {}, #{id}: {message}", id + 5));
    }
}

#[test]
fn validation_sees_what_reading_need_not() {
    let mut w = Writer::new();
    w.cube_product("cube");
    w.add("STYLED_ITEM('',((#9999)),$)");
    assert_eq!(crate::read(w.text()).bodies.len(), 1);
    let error = validate(w.text().as_bytes(), &Options::default()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Dangling { target: 9999 }));
}

#[test]
fn circular_references_are_refused() {
    let text = cube_file("cube");
    for (entity, record) in [
        ("LINE", "TRIMMED_CURVE('',@,(0.),(1.),.T.,.PARAMETER.)"),
        ("LINE", "SURFACE_CURVE('',@,(),.CURVE_3D.)"),
        ("PLANE", "OFFSET_SURFACE('',@,1.,.F.)"),
        ("ORIENTED_EDGE", "ORIENTED_EDGE('',*,*,@,.T.)"),
        ("CLOSED_SHELL", "ORIENTED_CLOSED_SHELL('',*,@,.T.)"),
    ] {
        let id = first(&text, entity);
        let error = refusal(rewritten(&text, id, &record.replace('@', &format!("#{id}"))));
        assert!(matches!(error.kind(), ErrorKind::Circular) && error.line() == line_of(id), "{error}");
    }
    let mut w = Writer::new();
    let (a, b) = (w.cube_product("a"), w.product("b", &[]));
    w.place(&a, &b, ORIGIN, X);
    w.place(&b, &a, ORIGIN, X);
    assert!(matches!(refusal(w.text()).kind(), ErrorKind::Circular));
}

/// Assemblies that each hold so many copies of the one before. Either end may come first in the file.
fn tower(levels: usize, copies: usize, is_top_first: bool) -> String {
    let mut w = Writer::new();
    let cube = w.cube();
    let mut products: Vec<_> = (0..levels).map(|_| w.product("level", &[&cube])).collect();
    if is_top_first {
        products.reverse();
    }
    for pair in products.windows(2) {
        (0..copies).for_each(|_| w.place(&pair[1], &pair[0], ORIGIN, X));
    }
    w.text()
}

#[test]
fn assemblies_are_refused_before_they_are_expanded() {
    assert_eq!(crate::read(tower(99, 1, true)).bodies.len(), 99);
    assert_past_limit(&tower(60, 2, true), |_| {}, "bodies");
    assert_past_limit(&tower(4, 2, true), |limits| limits.placed_faces = 6 * 15 - 1, "placed faces");
    assert_past_limit(&tower(500, 1, true), |_| {}, "nesting");
    assert_past_limit(&tower(500, 1, false), |_| {}, "nesting");
}

#[test]
fn sizes_are_limited() {
    let text = cube_file("cube");
    assert_past_limit(&text, |limits| limits.bytes = text.len() - 1, "bytes");
    assert_past_limit(&text, |limits| limits.instances = 50, "instances");
    let spline = "B_SPLINE_CURVE_WITH_KNOTS('',4000000000,(#4,#4),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.)";
    assert_past_limit(&rewritten(&text, first(&text, "LINE"), spline), |_| {}, "degree");
}

#[test]
fn a_claimed_count_is_not_allocated() {
    let text = cube_file("cube");
    let spline = "B_SPLINE_CURVE_WITH_KNOTS('',1,(#4,#4),.UNSPECIFIED.,.F.,.F.,(2,9.E18),(0.,1.),.UNSPECIFIED.)";
    assert_eq!(crate::codes(&crate::read(rewritten(&text, first(&text, "LINE"), spline))), ["unread-face"; 2]);
}

#[test]
fn shared_instances_cannot_multiply_the_work() {
    let mut w = Writer::new();
    let line = w.line(ORIGIN, X);
    let mut curve = w.trimmed(&line, 0.0, 1.0, true);
    for _ in 0..12 {
        let segment = w.add(format!("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,{curve})"));
        curve = w.add(format!("COMPOSITE_CURVE('',({}),.F.)", [segment.as_str(); 10].join(",")));
    }
    let edge = w.edge(&curve, ORIGIN, X);
    let face = w.disc(&edge, 0.0, true);
    assert_past_limit(&w.sheet_part(&face), |_| {}, "references followed");
}

#[test]
fn a_long_edge_cannot_be_walked_without_end() {
    let mut w = Writer::new();
    let points = w.points(&(0..1000).map(|at| [at.into(), (at % 2).into(), 0.0]).collect::<Vec<_>>());
    let zigzag = w.add(format!("POLYLINE('',({points}))"));
    let edge = w.edge(&zigzag, ORIGIN, [999.0, 1.0, 0.0]);
    let (plane, bound) = (w.framed("PLANE", ORIGIN, Z, ""), w.bound(&[(edge.as_str(), true); 1000]));
    let face = w.face(&plane, &[bound], true);
    assert_past_limit(&w.sheet_part(&face), |_| {}, "references followed");
}

#[test]
fn a_read_can_be_cancelled() {
    let cancel = partlint_brep::Cancel::new();
    cancel.cancel();
    let options = Options::new().cancel(&cancel);
    let error = partlint_step::read(cube_file("cube").as_bytes(), &options).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Cancelled));
}

#[test]
fn a_damaged_file_gives_finite_bodies_or_a_placed_error() {
    let sound = tower(2, 2, true).into_bytes();
    let edit = (0..sound.len(), prop::sample::select(&b"#(),;'$*.-0123456789E/"[..]));
    let config =
        ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..Default::default() };
    proptest!(config, |(edits in prop::collection::vec(edit, 1..4))| {
        let mut bytes = sound.clone();
        edits.into_iter().for_each(|(place, byte)| bytes[place] = byte);
        match partlint_step::read(&bytes, &Options::default()) {
            Ok(model) => prop_assert!(model.bodies.iter().all(|body| body.area().is_finite())),
            Err(error) if matches!(error.kind(), ErrorKind::NotStep | ErrorKind::NoBodies(_)) => {}
            Err(error) => prop_assert!(error.line().is_some()),
        }
    });
}
