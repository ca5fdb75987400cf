use partlint_kxml::{Document, ErrorKind, FeatureBuilder, ModelBuilder, NodeBuilder, Notation, StructBuilder};

use crate::support::*;

fn built() -> Document {
    let mill = NodeBuilder::new("mill").number("l", 2.0).number("angle", 45.0);
    let undercut = NodeBuilder::new("undercut").number("l", 8.0).number("d", 8.0);
    let spigot = NodeBuilder::new("spigot").id("p1").formula("l", "d + 1").number("d", 35.0).nodes([mill, undercut]);
    let angle = FeatureBuilder::new("angle").unit("deg").attribute("vector", "(0,1,0)");
    let model = ModelBuilder::new("mechanical").define("l", "mm").define("d", "mm").feature(angle).node(spigot);
    StructBuilder::new("shaft").id("s1").model(model).build().unwrap_or_else(|_| document("[]"))
}

#[test]
fn xml_as_people_write_it() {
    let xml = r#"<?xml version="1.0"?><!DOCTYPE parts [<!ELEMENT parts ANY>]>
        <parts xmlns:k="urn:x"><!-- a note --><k:STRUCT ID = 's1' CLASS="shaft"><model class="mechanical">
          <feature id="l" unit="mm"></feature><feature unit=" mm " id="d"/>
          <node class="spigot" id="p&#49;">
            <node class="mill"><feature id="l" value="2"/><feature id="angle">
               45 <!-- degrees -->
            </feature></node>
            <feature id="l"> <![CDATA[d +]]> &#x31;</feature><feature id="d">35</feature>
            <node class="undercut"><feature id="l">8</feature><feature id="d">8</feature></node>
          </node>
          <feature id="angle" unit="deg" vector="(0,1,0)"/>
        </model></k:STRUCT></parts>"#;
    assert_eq!((document(xml), document(xml).diagnostics()), (built(), vec![]));
}

#[test]
fn the_minimised_notation_as_people_write_it() {
    let text = "name = s1
        class = shaft  // a note
        mechanical = { features = { l = mm, d = mm angle = { unit = deg; vector = (0,1,0) } }
          nodes = { p1 = { class = spigot; features = { l = d + 1; d =
            35 } /* more */ nodes = { mill = { l = 2; angle = 45; }; undercut={l=8;d=8}}}}}";
    assert_eq!(document(text), built());
}

#[test]
fn phrases_as_people_write_them() {
    let text = "Define a shaft named s1
        using the mechanical model
        define measured features as: l and d in millimetres, and angle in degrees on a vertical 3d axis.
        define a spigot named p1, with l equal to \"d + 1\", and d equal to 35, including a mill with l equal to 2,
        and angle equal to 45, and an undercut with l and d equal to 8";
    assert_eq!(document(text), built());
}

#[test]
fn models_may_stand_without_a_struct() {
    let model = |class| format!(r#"<model class="{class}"><node class="c" id="a"/></model>"#);
    let evaluation = evaluate(&format!("{}{}<struct>{}</struct>", model("x"), model("y"), model("x")));
    assert_eq!(evaluation.structs().map(|structure| structure.models().count()).collect::<Vec<_>>(), [2, 1]);
}

#[test]
fn comments_survive_every_notation() {
    let mut text =
        "# one\nname = s; m = { features = { # two\n l = mm }\n# three\n a = { mill = { # four\n l = 1 } } } # five"
            .to_owned();
    for notation in [Notation::Json, Notation::Phrases, Notation::Xml, Notation::Minimised] {
        text = document(&text).write(notation);
    }
    let comments: Vec<_> = text.lines().filter_map(|line| line.trim().strip_prefix("# ")).collect();
    assert_eq!(comments, ["one", "two", "three", "four", "five"]);
}

#[test]
fn malformed_text_is_refused_with_its_place() {
    let cases = [
        ("<struct>\n <model></struct>", ErrorKind::Syntax, 2, 9),
        ("<struct>\n <model>", ErrorKind::Syntax, 2, 2),
        ("<struct id=s/>", ErrorKind::Syntax, 1, 1),
        ("<!DOCTYPE s [<!ENTITY x SYSTEM 'other.xml'>]>\n<struct>&x;</struct>", ErrorKind::Entity, 2, 9),
        ("<struct id='&x;'/>", ErrorKind::Entity, 1, 1),
        ("{\"structs\": [\n {\"id\" 1}]}", ErrorKind::Syntax, 2, 8),
        ("m = {\n nodes = { a = {} }", ErrorKind::Syntax, 1, 1),
        ("m = {}\n}", ErrorKind::Syntax, 2, 1),
        ("define a shaft\nusing a model", ErrorKind::Syntax, 2, 7),
        ("<kxml version='2'/>", ErrorKind::Version, 1, 1),
        ("{\"kxml\": 2}", ErrorKind::Version, 1, 2),
        ("kxml = 2", ErrorKind::Version, 1, 1),
        ("kxml version 2.", ErrorKind::Version, 1, 1),
    ];
    for (text, kind, line, column) in cases {
        let error = text.parse::<Document>().unwrap_err();
        assert_eq!(
            (error.kind(), error.location().map(|at| (at.line, at.column))),
            (kind, Some((line, column))),
            "{text}"
        );
    }
}
