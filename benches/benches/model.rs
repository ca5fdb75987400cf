//! The solid model: what each derived fact costs on a filleted part. A solid keeps what it has worked out, so every
//! run starts from a fresh copy.

use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use partlint::Solid;

type Stage = fn(&Solid) -> f64;

fn model(criterion: &mut Criterion) {
    let tray = partlint::step::read(include_bytes!("../../crates/partlint/samples/tray.step"), &Default::default());
    let fresh = Solid::clone(&tray.expect("the sample is sound").bodies[0].solid);
    let stages: [(&str, Stage); 4] = [
        ("area and volume", |solid| solid.volume().unwrap_or_default()),
        ("convexity", |solid| solid.edge_ids().filter(|&edge| solid.convexity(edge).is_sharp()).count() as f64),
        ("maximal faces", |solid| solid.maximal_faces().groups().len() as f64),
        ("outlines", |solid| solid.face_ids().map(|face| solid.outline(face).inner().x).sum()),
    ];
    let mut group = criterion.benchmark_group("model/tray");
    for (name, stage) in stages {
        group.bench_function(name, |b| {
            b.iter_batched_ref(|| fresh.clone(), |solid| stage(solid), BatchSize::SmallInput)
        });
    }
    group.finish();
}

criterion_group!(benches, model);
criterion_main!(benches);
