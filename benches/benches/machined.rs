//! Recognition of machined features: the sample bracket, and plates of growing size, whose time per face should stay level.

use std::f64::consts::PI;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use partlint::Cancel;
use partlint::brep::shapes::{Corner, prism};
use partlint::brep::{BuildError, Solid};
use partlint::features::machined::{AdjacencyGraph, Recogniser};
use partlint::geom::Placement;

const PITCH: f64 = 20.0;

/// A plate with `side` by `side` openings of four faces each: holes in quarters, rectangles and round-ended slots.
fn plate(side: u32) -> Result<Solid, BuildError> {
    let size = PITCH * f64::from(side + 1);
    let mut profiles = vec![[(0.0, 0.0), (size, 0.0), (size, size), (0.0, size)].map(|(x, y)| Corner::line(x, y))];
    profiles.extend((0..side * side).map(|index| {
        let (x, y) = (PITCH * f64::from(index % side + 1), PITCH * f64::from(index / side + 1));
        let turns = [[-PI / 2.0; 4], [0.0; 4], [-PI, 0.0, -PI, 0.0]][index as usize % 3];
        let corners = [(-3.0, -3.0), (-3.0, 3.0), (3.0, 3.0), (3.0, -3.0)];
        std::array::from_fn(|k| Corner::arc(x + corners[k].0, y + corners[k].1, turns[k]))
    }));
    prism(&profiles.iter().map(|profile| &profile[..]).collect::<Vec<_>>(), 10.0)
}

/// A copy that has worked nothing out yet, as a solid fresh from a file has not.
fn fresh(solid: &Solid) -> Solid {
    solid.placed(&Placement::IDENTITY)
}

fn recognition(criterion: &mut Criterion) {
    let bracket = partlint::open(concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/partlint/samples/bracket.step"));
    let parts = match (bracket, plate(11), plate(35)) {
        (Ok(model), Ok(small), Ok(large)) => {
            [("bracket", fresh(&model.bodies[0].solid)), ("plate", small), ("plate", large)]
        }
        _ => return eprintln!("the parts for the machined benchmarks could not be made"),
    };
    let (recogniser, cancel) = (Recogniser::new(), Cancel::new());
    let mut group = criterion.benchmark_group("machined");
    for (name, solid) in &parts {
        let faces = solid.faces().len();
        group.throughput(Throughput::Elements(faces as u64));
        group.bench_function(BenchmarkId::new(format!("recognise/{name}"), faces), |bencher| {
            bencher.iter_batched_ref(
                || fresh(solid),
                |solid| recogniser.recognise(solid, &cancel),
                BatchSize::LargeInput,
            );
        });
        group.bench_function(BenchmarkId::new(format!("cavities/{name}"), faces), |bencher| {
            let cavities = |solid: &mut Solid| AdjacencyGraph::new(solid, &cancel).map(|graph| graph.cavities());
            bencher.iter_batched_ref(|| fresh(solid), cavities, BatchSize::LargeInput);
        });
    }
    group.finish();
}

criterion_group!(benches, recognition);
criterion_main!(benches);
