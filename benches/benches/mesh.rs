//! Tessellation, the queries that a review makes of a mesh, and export.
#![allow(missing_docs, clippy::expect_used)]

use std::hint::black_box;

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use partlint::geom::Vector;
use partlint::mesh::{Mesh, Ray, Tolerance};
use partlint::{Cancel, Model};

const SAMPLES_PER_FACE: usize = 16;

fn tray() -> Model {
    partlint::open(concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/partlint/samples/tray.step")).expect("a sample")
}

fn tessellation(criterion: &mut Criterion) {
    let model = tray();
    let solid = &model.bodies[0].solid;
    let mut group = criterion.benchmark_group("tessellate");
    for (name, tolerance) in [("coarse", Tolerance::for_solid(solid)), ("fine", Tolerance::fine(solid))] {
        group.throughput(Throughput::Elements(Mesh::new(solid, tolerance).triangles().len() as u64));
        group.bench_function(name, |bencher| bencher.iter(|| Mesh::new(black_box(solid), tolerance)));
    }
}

fn queries(criterion: &mut Criterion) {
    let model = tray();
    let solid = &model.bodies[0].solid;
    let unsearched = Mesh::new(solid, Tolerance::for_solid(solid));
    let mesh = unsearched.clone();
    let samples = |face| mesh.samples(solid, face, SAMPLES_PER_FACE).into_iter().map(move |sample| (face, sample));
    let samples: Vec<_> = solid.face_ids().flat_map(samples).collect();
    let walls = |mesh: &Mesh| {
        samples.iter().filter_map(|(face, at)| mesh.first_hit(&Ray::new(at.point, -at.normal).ignoring(*face))).count()
    };

    let mut group = criterion.benchmark_group("query");
    group.throughput(Throughput::Elements(samples.len() as u64));
    group.bench_function("first hit", |bencher| bencher.iter(|| walls(&mesh)));
    group.bench_function("first hit, building the trees", |bencher| {
        bencher.iter_batched_ref(|| unsearched.clone(), |mesh| walls(mesh), BatchSize::LargeInput);
    });
    group.bench_function("occlusion", |bencher| {
        let rays = || samples.iter().map(|(_, at)| Ray::new(at.point + at.normal * 0.5, Vector::z()));
        bencher.iter(|| rays().filter(|ray| mesh.is_blocked(ray)).count());
    });
    group.bench_function("closest point", |bencher| {
        bencher.iter(|| samples.iter().filter_map(|(_, at)| mesh.closest_point(at.point - at.normal)).count());
    });
    let faces: Vec<_> = solid.face_ids().collect();
    let pairs = || faces.iter().zip(faces.iter().rev());
    group.throughput(Throughput::Elements(faces.len() as u64));
    group.bench_function("face to face", |bencher| {
        bencher.iter(|| pairs().filter_map(|(&from, &to)| mesh.face_distance(&[from], &[to])).count());
    });
}

fn export(criterion: &mut Criterion) {
    let scene = partlint::tessellate(&tray(), None, &Cancel::new()).expect("nothing cancels it");
    let mut bytes = Vec::new();
    criterion.bench_function("export/glb", |bencher| {
        bencher.iter(|| {
            bytes.clear();
            scene.write_glb(&mut bytes)
        });
    });
}

criterion_group!(benches, tessellation, queries, export);
criterion_main!(benches);
