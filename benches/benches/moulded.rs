//! Face vectors and moulded recognition: the two samples, and plates with more and more windows.

use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use partlint::Cancel;
use partlint::brep::Solid;
use partlint::brep::shapes::{Corner, prism};
use partlint::features::moulded::Recogniser;
use partlint::fvector::FaceScores;
use partlint::geom::{Placement, Vector};

fn sample(name: &str) -> Solid {
    let path = format!("{}/../crates/partlint/samples/{name}.step", env!("CARGO_MANIFEST_DIR"));
    Solid::clone(&partlint::open(path).expect("the sample opens").bodies[0].solid)
}

/// A plate with `side` × `side` square windows. Every section from a window runs over the one large face.
fn grille(side: u32) -> Solid {
    let square = |x: f64, y: f64, size: f64| {
        [(x, y), (x + size, y), (x + size, y + size), (x, y + size)].map(|(x, y)| Corner::line(x, y))
    };
    let mut profiles = vec![square(-5.0, -5.0, 10.0 * f64::from(side) + 5.0)];
    for k in 0..side * side {
        let mut window = square(10.0 * f64::from(k % side), 10.0 * f64::from(k / side), 5.0);
        window.reverse();
        profiles.push(window);
    }
    prism(&profiles.iter().map(|profile| &profile[..]).collect::<Vec<_>>(), 2.0).expect("the grille is sound")
}

/// Times a job on fresh copies, as a solid keeps what it has worked out.
fn bench<T>(criterion: &mut Criterion, group: &str, solids: &[(&str, Solid)], job: impl Fn(&Solid) -> T) {
    let mut group = criterion.benchmark_group(group);
    for (name, solid) in solids {
        let faces = solid.faces().len();
        group.throughput(Throughput::Elements(faces as u64));
        group.bench_function(BenchmarkId::new(*name, faces), |bencher| {
            bencher.iter_batched_ref(|| solid.placed(&Placement::default()), |solid| job(solid), BatchSize::LargeInput);
        });
    }
    group.finish();
}

fn moulded(criterion: &mut Criterion) {
    let solids =
        [("tray", sample("tray")), ("housing", sample("housing")), ("grille", grille(11)), ("grille", grille(35))];
    bench(criterion, "face_vectors", &solids, |solid| {
        let scores = FaceScores::new(solid);
        solid.face_ids().for_each(|face| _ = black_box(scores.vector(face)));
    });
    for (group, recogniser) in [("moulded", Recogniser::new()), ("moulded_reference", Recogniser::reference())] {
        bench(criterion, group, &solids, |solid| recogniser.recognise(solid, Vector::z(), &Cancel::new()));
    }
}

criterion_group!(benches, moulded);
criterion_main!(benches);
