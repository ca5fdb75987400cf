//! DOT and Turtle.

use partlint_assembly::Assembly;

use crate::parts::*;

fn with_an_awkward_name() -> Assembly {
    let mut bodies = bolted(TAP_DRILL);
    bodies[0].name = "5/16\" \\N\r\n<b>&".into();
    analysed(bodies)
}

#[test]
fn dot_has_every_interface_and_keeps_names_as_text() {
    let dot = with_an_awkward_name().to_dot();
    assert_eq!(dot.matches(" -- ").count(), 4);
    assert!(dot.contains(r#"c0 [label="[0] 5/16\" \\N \n<b>&amp;\nscrew""#), "{dot}");
    assert!(dot.contains(r#"c0 -- c3 [label="threaded link""#));
}

#[test]
fn turtle_has_the_taxonomy_and_the_individuals() {
    let turtle = with_an_awkward_name().to_turtle();
    for due in [
        ":CounterNut a owl:Class ; rdfs:subClassOf :Nut .",
        "a :CapScrew",
        r#"rdfs:label "5/16\" \\N \n<b>&""#,
        ":tightens <#component1>, <#component2>, <#component3>",
        ":gripLength 16.000000",
    ] {
        assert!(turtle.contains(due), "{due} is not in {turtle}");
    }
    let fit = analysed([rod(8.0, -9.0, 9.0), plate(8.0, 0.0, 5.0)]).to_turtle();
    assert!(fit.contains("owl:unionOf (:SnugFit :LooseFit)"));
}
