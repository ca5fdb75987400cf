use partlint_antipattern::{Library, Method, Normalisation, Reference, Role, Verdict};

use crate::{bad, design, library, twin};

#[test]
fn each_built_in_antipattern_flags_its_own_examples_and_clears_its_twins() {
    let library = Library::built_in().unwrap();
    assert!(library.entries().len() >= 15);
    assert!(library.entries().all(|entry| entry.has_twin && !entry.reason.is_empty() && !entry.fix.is_empty()));
    for reference in Reference::built_in().unwrap() {
        let (name, due) = match &reference.role {
            Role::Corrects(name) => (name, Verdict::Clear),
            Role::ExampleOf(name) => (name, Verdict::Flagged),
            _ => (&reference.name, Verdict::Flagged),
        };
        for &method in Method::ALL {
            let matches = library.assess(&reference.design, method).unwrap().matches;
            let own = matches.iter().find(|found| found.antipattern == *name).unwrap();
            assert_eq!(own.verdict, due, "{} by the {method}", reference.name);
        }
    }
}

#[test]
fn a_twin_shows_which_part_of_a_bad_design_is_bad() {
    let shaft = |rest| format!("( spigot d=20 l=30 ( fillet R=1 ) ) ( spigot d=28 l=50 ( seat {rest} ) )");
    let library = library([bad(&shaft("fit=k6 Ra=6.3um")), twin(&shaft("fit=k6 Ra=0.8um"))]);
    assert_eq!(Vec::from_iter(&library.entries().next().unwrap().measures), ["Ra"]);
    for &method in Method::ALL {
        let flags =
            |roughness| library.rate(&design(&format!("( spigot ( seat Ra={roughness} ) )")), method).unwrap().flagged;
        assert_eq!(["0.005", "12um", "1.6um"].map(flags), [1, 1, 0], "{method}");
    }
}

#[test]
fn proportions_that_change_with_a_fix_are_not_the_fault() {
    let library = library([bad("( spigot d=10 l=200 )"), twin("( spigot d=10 l=20 )")]);
    assert_eq!(library.rate(&design("( spigot d=10 l=70 )"), Method::Factor).unwrap().flagged, 0);
}

#[test]
fn texts_are_compared_for_equality() {
    let library = library([bad("( seat fit=h11 )"), twin("( seat fit=k6 )")]);
    let flags = |fit| library.rate(&design(&format!("( seat fit={fit} )")), Method::Factor).unwrap().flagged;
    assert_eq!(["h11", "m6"].map(flags), [1, 0]);
}

#[test]
fn a_correct_design_clears_what_is_nearer_to_it() {
    let (near, correct) = (design("( lug b=10.3 )"), Reference::new("good", Role::Correct, design("( lug b=10.4 )")));
    assert_eq!(library([bad("( lug b=10 )")]).rate(&near, Method::Factor).unwrap().flagged, 1);
    assert_eq!(library([bad("( lug b=10 )"), correct]).rate(&near, Method::Factor).unwrap().flagged, 0);
}

#[test]
fn data_moves_the_weights() {
    let heavier = "version = 1\n[[measure]]\nid = 'fillet-ratio'\nweight = 7";
    let normalisation = Normalisation::built_in().unwrap().with(heavier).unwrap();
    let library = Library::new(Reference::built_in().unwrap(), normalisation).unwrap();
    let found = library.assess(&design("( spigot d=9 ( fillet R=0 ) )"), Method::Factor).unwrap().matches.remove(0);
    assert_eq!(found.factor, Some(7.0));
}
