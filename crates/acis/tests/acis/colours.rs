//! Coloured copies.

use std::collections::BTreeMap;

use partlint_acis::{Error, colour_faces};

use crate::{BALL, sat};

fn coloured(text: &str, face: u64) -> String {
    let copy = colour_faces(text.as_bytes(), &BTreeMap::from([(face, [255, 0, 51])])).unwrap();
    partlint_acis::validate(&copy, &Default::default()).unwrap();
    String::from_utf8(copy).unwrap()
}

fn with_attribute(attribute: &str) -> String {
    sat(&format!("{}\n{attribute}", BALL.replace("\n    face ^", "\nface $5 -1 $-1")))
}

#[test]
fn a_new_attribute_heads_the_chain_and_nothing_else_changes() {
    let source = with_attribute("id-st-attrib $-1 -1 $-1 $-1 $3 7").replace("700 0", "700 6").replace('\n', "\r\n");
    let expected =
        (source.replace("700 6", "700 7").replace("face $5", "face $6").replace("$-1 $-1 $3 7", "$-1 $6 $3 7"))
            .replace("End-", "rgb_color-st-attrib $-1 -1 $5 $-1 $3 1 0 0.2 #\r\nEnd-");
    assert_eq!(coloured(&source, 3), expected);
}

#[test]
fn an_existing_colour_is_replaced() {
    for channels in ["R", "R 1", "2 1 2 1 1 1 1 1 1 1 1 1 1 1 0 1 1 1 R"] {
        let with = |colour| {
            with_attribute(&format!("rgb_color-st-attrib $-1 -1 $-1 $-1 $3 {}", channels.replace('R', colour)))
        };
        assert_eq!(coloured(&with("0.5 0.5 0.5"), 3), with("1 0 0.2"));
    }
}

#[test]
fn the_attribute_has_the_layout_of_the_files_version() {
    let added = |text: &str| coloured(text, 3).lines().find(|line| line.contains("rgb")).unwrap().to_owned();
    let in_version = |version| added(&sat(BALL).replacen("700", version, 1));
    assert_eq!(in_version("400"), "rgb_color-st-attrib $-1 $-1 $-1 $3 1 0 0.2 #");
    assert_eq!(
        in_version("2200"),
        "rgb_color-st-attrib $-1 -1 $-1 $-1 $3 2 1 2 1 1 1 1 1 1 1 1 1 1 1 0 1 1 1 1 0 0.2 #"
    );
    assert_eq!(in_version("22600"), "rgb_color-st-attrib $-1 -1 $-1 $-1 $3 1 0 0.2 1 #");
    assert!(added(&sat(&BALL.replace("body", "-0 body"))).starts_with("-5 rgb_color"));
}

#[test]
fn a_face_of_a_later_stream_is_coloured_in_that_stream() {
    assert_eq!(coloured(&sat(BALL).repeat(2), 8), sat(BALL) + &coloured(&sat(BALL), 3));
}

#[test]
fn an_id_that_is_no_face_is_refused() {
    let result = colour_faces(sat(BALL).as_bytes(), &BTreeMap::from([(2, [0; 3])]));
    assert!(matches!(result, Err(Error::NoSuchFace { id: 2 })));
}
