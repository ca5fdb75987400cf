use partlint_antipattern::{Design, Library, Method, Verdict, rank};

use crate::{bad, design, library};

fn flagged(design: &Design) -> Vec<String> {
    let matches = Library::built_in().unwrap().assess(design, Method::Factor).unwrap().matches;
    let flagged = matches.into_iter().filter(|found| found.verdict == Verdict::Flagged);
    flagged.map(|found| format!("{} {}", found.antipattern, found.node.unwrap())).collect()
}

#[test]
fn every_place_is_found_at_any_depth() {
    let nested = design("( gearbox ( spigot d=30 ( fillet R=1 ) ( fillet R=0 ) ) ) ( spigot d=2in ( fillet R=0.1 ) )");
    assert_eq!(flagged(&nested), ["sharp-shoulder gearbox/spigot/fillet[2]", "sharp-shoulder spigot/fillet"]);
}

#[test]
fn nesting_and_required_neighbours_count() {
    assert!(flagged(&design("( spigot d=30 l=30 ( keyway h=4 gap=0 ( fillet R=0 ) ) )")).is_empty());
    let crowded = design("( spigot d=30 ( keyway h=4 gap=0 ) ( fillet R=1 ) )");
    assert_eq!(flagged(&crowded), ["keyway-into-fillet spigot/keyway"]);
}

#[test]
fn a_whole_part_is_found_in_a_larger_one_whatever_the_order() {
    let (a, b) = ("( spigot d=20 l=30 ( mill l=1 ) ( fillet R=0 ) )", "( spigot d=25 l=90 ( keyway h=4 b=8 ) )");
    let library = library([bad(&format!("{a} {b}"))]);
    let larger = design(&format!("( spigot d=21 l=30 ) {b} ( spigot d=20 l=30 ( fillet R=0 ) ( chamfer l=0.1cm ) )"));
    for &method in Method::ALL {
        let found = library.assess(&larger, method).unwrap().matches.remove(0);
        assert_eq!((found.verdict, found.coverage), (Verdict::Flagged, 1.0));
        assert!(found.score.unwrap() > 0.999, "{method}");
        assert_eq!(found.terms[0].node.as_deref(), Some("spigot[3]/fillet"));
        let mended = design(&format!("{} {b}", a.replace("R=0", "R=1")));
        assert_eq!(library.rate(&mended, method).unwrap().flagged, 0, "{method}");
    }
}

#[test]
fn a_value_that_is_not_given_is_not_judged() {
    let rating = Library::built_in().unwrap().rate(&design("( spigot d=30 l=40 ( fillet R= ) )"), Method::Pnn).unwrap();
    assert_eq!((rating.flagged, rating.unknown, rating.coverage), (0, 1, 0.5));
}

#[test]
fn a_value_without_a_unit_is_missing_and_the_rest_is_scored() {
    let text = "<struct><model class='mechanical'><node class='spigot'>
        <feature id='l' unit='mm'>900</feature><feature id='d' unit='mm'>30</feature>
        <node class='fillet'><feature id='R'>0</feature></node>
        <node class='mill'><feature id='l' unit='mm'>nowhere.l</feature></node></node></model></struct>";
    let rating = Library::built_in().unwrap().rate(&text.parse().unwrap(), Method::Factor).unwrap();
    assert_eq!((rating.flagged, rating.unknown), (1, 1));
}

#[test]
fn a_node_goes_by_its_class_in_the_compared_model() {
    let two_models = "<struct>
        <model class='geometrical'><feature id='l' unit='m'/><node class='cylinder' id='p'><feature id='l'>0</feature></node></model>
        <model class='mechanical'><feature id='l' unit='mm'/><feature id='d' unit='mm'/>
          <node class='spigot' id='p'><feature id='l'>20*d</feature><feature id='d'>5</feature></node></model></struct>";
    assert_eq!(flagged(&two_models.parse().unwrap()), ["slender-span p"]);
}

#[test]
fn a_population_is_rated_and_ranked_without_parsing() {
    let seed = design("( spigot d=30 l=40 ( fillet R=1 ) )");
    let [radius, length] =
        [("spigot/fillet", "R"), ("spigot", "l")].map(|(node, id)| seed.parameter(node, id).unwrap());
    let population = [(0.0, 600.0), (0.45, 40.0), (0.0, 40.0), (1.5, 40.0)].map(|(r, l)| {
        let mut variant = seed.clone();
        variant.set(radius, r);
        variant.set(length, l);
        variant
    });
    let ratings = Library::built_in().unwrap().rate_all(&population, Method::Hamming).unwrap();
    assert_eq!(rank(&ratings), [3, 1, 2, 0]);
    assert_eq!(seed.get(radius), Some(1.0));
}

#[test]
fn a_diameter_may_go_by_its_sign() {
    assert_eq!(flagged(&design("( spigot Phi=30 ( fillet R=0 ) )")), ["sharp-shoulder spigot/fillet"]);
    // Beside a `d` it is some other size: 1 in 30 is a sound fillet, and 1 in 3000 would not be.
    assert!(flagged(&design("( spigot Phi=3000 d=30 ( fillet R=1 ) )")).is_empty());
}
