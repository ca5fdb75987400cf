//! Assembly analysis: the shipped sample, and plates with ever more bolted joints.
#![allow(missing_docs, clippy::unwrap_used)]

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use partlint::assembly::Options;
use partlint::brep::shapes::{Corner, prism, revolved};
use partlint::geom::{Placement, Vector};
use partlint::{Body, Model, Solid};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/partlint/samples/joint.step");
const SPACING: f64 = 25.0;

fn hole(x: f64, y: f64, radius: f64) -> Vec<Corner> {
    vec![Corner::arc(x + radius, y, -PI), Corner::arc(x - radius, y, -PI)]
}

fn extruded(profiles: &[Vec<Corner>], height: f64) -> Arc<Solid> {
    Arc::new(prism(&profiles.iter().map(Vec::as_slice).collect::<Vec<_>>(), height).unwrap())
}

/// Two plates, held by a grid of M8 screws with a nut and a counter-nut each.
fn stack(joints: u32) -> Model {
    let side = joints.isqrt() + 1;
    let spots = || (0..joints).map(|n| (f64::from(n % side + 1) * SPACING, f64::from(n / side + 1) * SPACING));
    let size = f64::from(side + 1) * SPACING;
    let square = [(0.0, 0.0), (size, 0.0), (size, size), (0.0, size)].map(|(x, y)| Corner::line(x, y)).to_vec();
    let plate = extruded(&[square].into_iter().chain(spots().map(|(x, y)| hole(x, y, 4.5))).collect::<Vec<_>>(), 8.0);
    let hexagon =
        (0..6).map(|n| f64::from(n) * TAU / 6.0).map(|angle| Corner::line(7.5 * angle.cos(), 7.5 * angle.sin()));
    let nut = extruded(&[hexagon.collect(), hole(0.0, 0.0, 3.4)], 6.5);
    let profile = [(0.0, -32.0), (4.0, -32.0), (4.0, 0.0), (7.0, 0.0), (7.0, 5.0), (0.0, 5.0)];
    let screw = Arc::new(revolved(&profile.map(|(radius, z)| Corner::line(radius, z))).unwrap());

    let at = |solid: &Arc<Solid>, x, y, z| Body::new("", solid.clone(), Placement::translation(Vector::new(x, y, z)));
    let fasteners = spots().flat_map(|(x, y)| [at(&screw, x, y, 0.0), at(&nut, x, y, -22.5), at(&nut, x, y, -29.0)]);
    Model::new([at(&plate, 0.0, 0.0, -8.0), at(&plate, 0.0, 0.0, -16.0)].into_iter().chain(fasteners).collect())
}

fn analyse(model: &mut Model) -> usize {
    partlint::analyse_assembly(model, &Options::default()).unwrap().joints.len()
}

// A solid keeps what has been derived from it, so every run gets a fresh model.
fn assembly(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("assembly");
    group.sample_size(10);
    group.bench_function("sample", |bencher| {
        bencher.iter_batched_ref(|| partlint::open(SAMPLE).unwrap(), analyse, BatchSize::LargeInput);
    });
    for joints in [100, 1_000, 10_000] {
        assert_eq!(analyse(&mut stack(joints)), joints as usize);
        group.throughput(Throughput::Elements(joints.into()));
        group.bench_function(BenchmarkId::new("joints", joints), |bencher| {
            bencher.iter_batched_ref(|| stack(joints), analyse, BatchSize::LargeInput);
        });
    }
    group.finish();
}

criterion_group!(benches, assembly);
criterion_main!(benches);
