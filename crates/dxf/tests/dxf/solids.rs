//! Embedded ACIS data, units and errors.

use crate::{ball, ball_with, bodies, cube, cube_faces, drawing, error, groups, read, read_with, warnings};

const BALL: (usize, Option<f64>) = (1, Some(113.097));

#[test]
fn long_lines_are_joined_in_either_order() {
    for [first, last] in [[3, 1], [1, 3]] {
        let cut = |line: &str| match line.split_at_checked(255) {
            Some((start, end)) => format!("{first} {start}|{last} {end}"),
            None => format!("1 {line}"),
        };
        assert_eq!(bodies(&read(&drawing("", &ball_with(cut)))), [BALL]);
    }
}

#[test]
fn blanks_at_the_ends_of_lines_do_not_split_what_was_cut() {
    // The cut falls at every place in the words that end the face.
    for at in 244..260 {
        let cut = |line: &str| match line.split_at_checked(at) {
            Some((start, end)) => format!("3 {start}|1 {end}"),
            None => format!("1 {line}"),
        };
        assert_eq!(bodies(&read(&drawing("", &ball_with(cut)).replace('\n', "  \n"))), [BALL], "{at}");
    }
}

#[test]
fn the_drawings_unit_counts_before_that_of_the_acis_data() {
    let in_unit = |code: &str| read(&drawing("", &ball()).replace("70\n4", &format!("70\n{code}")));
    assert_eq!((bodies(&in_unit("0")), warnings(&in_unit("0"))), (vec![BALL], vec![]));
    let decimetres = in_unit("14");
    assert_eq!(warnings(&decimetres), ["conflicting-units"]);
    assert!((decimetres.bodies[0].solid.volume().unwrap() / 113.097_336e6 - 1.0).abs() < 1e-6);
}

#[test]
fn a_bare_drawing_needs_no_header_and_no_eof() {
    let model = read(&groups(&format!("999 made by hand|0 SECTION|2 ENTITIES|{}0 ENDSEC", cube([0.0; 3], 2.0))));
    assert_eq!((bodies(&model), warnings(&model)), (vec![(6, Some(8.0))], vec!["assumed-unit"]));
}

#[test]
fn beside_exact_solids_only_closed_meshes_are_read_unless_asked() {
    let text = drawing("", &format!("{}{}{}", ball(), cube([9.0; 3], 1.0), cube_faces([20.0; 3], 1.0)[0]));
    assert_eq!((bodies(&read(&text)), warnings(&read(&text))), (vec![BALL, (6, Some(1.0))], vec!["skipped-mesh"]));
    let options = partlint_dxf::Options::new().all_meshes(true);
    assert_eq!(bodies(&read_with(&text, &options).unwrap()), [BALL, (6, Some(1.0)), (1, None)]);
}

#[test]
fn what_gives_no_body_is_reported() {
    assert_eq!(warnings(&read(&drawing("", "0 LINE|10 0|20 0"))), ["no-bodies"]);
    assert_eq!(warnings(&read(&drawing("", "0 3DSOLID|5 1F"))), ["unread-body", "no-bodies"]);
}

#[test]
fn errors_name_the_place() {
    assert_eq!(error("\n"), "the file is empty");
    assert!(error("0\nLINE\n").starts_with("not a DXF file"));
    assert_eq!(error(&drawing("", "0 3DFACE|10 1,5")), "line 23: expected a number");
    assert_eq!(error(&drawing("", "0 3DFACE|ten 1")), "line 23: expected a group code");
    assert_eq!(error(&groups("0 SECTION|2 ENTITIES|0 3DFACE|10 1")), "the file is cut short at line 9");
    // Scrambled, `{k` is `$4` and `{n` is `$1`.
    let dangling = error(&drawing("", &ball().replace("{k", "{n")));
    assert_eq!(
        dangling,
        "line 21: in the ACIS data of 3DSOLID 2A: line 7 (record 3): dangling pointer: $1 is not a surface"
    );
}
