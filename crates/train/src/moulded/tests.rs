//! The shipped weights on the shipped samples, against the sizes that `scripts/moulded_samples.py` builds them with.

use partlint_features::FeatureKind::*;
use partlint_geom::Vector;

use super::*;

fn features(sample: &str, recogniser: &Recogniser) -> Vec<Feature> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../partlint/samples").join(sample);
    let model = partlint_step::open(path, &Default::default()).unwrap();
    let body = &model.bodies[0];
    recogniser.recognise(&body.solid, body.placement.inverse().direction(Vector::z()), &Cancel::new()).unwrap()
}

/// Each feature must match one entry, and each entry one feature.
fn assert_features(mut found: Vec<Feature>, due: &[(FeatureKind, &[(&str, f64)])]) {
    for (kind, sizes) in due {
        let fits = |feature: &Feature| {
            let has = |(name, size): &(&str, f64)| feature.dimension(name).is_some_and(|x| (x - size).abs() < 0.01);
            feature.kind == *kind && sizes.iter().all(has)
        };
        let place = found.iter().position(fits);
        assert!(place.is_some(), "no {kind} with {sizes:?} in {found:#?}");
        found.remove(place.unwrap());
    }
    assert_eq!(found, []);
}

#[test]
fn the_tray_has_its_six_features() {
    let found = features("tray.step", &Recogniser::new());
    let pocket = found.iter().find(|feature| feature.kind == Pocket).unwrap().roles.clone();
    let counts = [pocket.main, pocket.walls, pocket.corner_blends, pocket.top_blends, pocket.bottom_blends];
    assert_eq!(counts.map(|faces| faces.len()), [1, 4, 4, 8, 8]);
    let due: [(_, &[_]); 6] = [
        (Pocket, &[("depth", 35.), ("draft", 3.), ("top_fillet", 8.), ("bottom_fillet", 8.), ("width", 126.33)]),
        (Step, &[("depth", 26.), ("draft", 5.), ("top_fillet", 10.), ("bottom_fillet", 8.)]),
        (Boss, &[("depth", 28.), ("draft", 0.5), ("top_fillet", 4.), ("bottom_fillet", 8.), ("diameter", 71.51)]),
        (CircularPocket, &[("depth", 20.), ("top_fillet", 8.), ("bottom_fillet", 0.), ("diameter", 51.9)]),
        (ThroughHole, &[("diameter", 12.), ("depth", 3.)]),
        (ThroughHole, &[("diameter", 14.)]),
    ];
    assert_features(found, &due);
}

#[test]
fn the_housing_has_its_ribs_and_screw_bosses_on_the_back() {
    let boss: &[_] = &[("height", 12.), ("hole_diameter", 3.), ("core_depth", 10.), ("root_fillet", 0.6)];
    let due: [(_, &[_]); 6] = [
        (ScrewBoss, boss),
        (ScrewBoss, boss),
        (Rib, &[("thickness", 1.1), ("height", 5.), ("draft", 1.), ("root_fillet", 0.5)]),
        (Rib, &[("thickness", 2.), ("height", 9.), ("root_fillet", 0.)]),
        (Rib, &[("thickness", 1.), ("draft", 0.)]),
        (ThroughHole, &[("width", 6.), ("length", 12.), ("corner_radius", 1.)]),
    ];
    assert_features(features("housing.step", &Recogniser::new()), &due);
}
