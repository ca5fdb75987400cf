//! The check of a part: whole, by stage, and as the part grows.

use std::error::Error;
use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use partlint::brep::shapes::{self, Corner};
use partlint::dfm::Part;
use partlint::{Cancel, CheckOptions, Model, OpenOptions, Process, RuleBase};

const TRAY: &[u8] = include_bytes!("../../crates/partlint/samples/tray.step");
const HOUSING: &[u8] = include_bytes!("../../crates/partlint/samples/housing.step");
const RULES: &str = include_str!("../../crates/dfm/rules/moulding.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    whole(&mut criterion);
    stages(&mut criterion)?;
    growth(&mut criterion)?;
    criterion.final_summary();
    Ok(())
}

/// From bytes to findings. A solid caches what is derived from it, so each run reads its own.
fn whole(criterion: &mut Criterion) {
    let jobs = [
        ("hand-lay-up", TRAY, CheckOptions::new().pull([0.0, 0.0, 1.0])),
        ("injection with pull search", HOUSING, CheckOptions::new().process(Process::Injection)),
        ("cnc", HOUSING, CheckOptions::new().process(Process::Cnc)),
        ("all processes", TRAY, CheckOptions::new().quantity(1000)),
    ];
    for (name, file, options) in jobs {
        let run = || OpenOptions::new().read(black_box(file)).map(|model| partlint::check(&model, &options));
        criterion.bench_function(&format!("check/{name}"), |bencher| bencher.iter(run));
    }
}

fn stages(criterion: &mut Criterion) -> Result<(), Box<dyn Error>> {
    let (model, cancel) = (OpenOptions::new().read(TRAY)?, Cancel::new());
    let solid = &model.bodies.first().ok_or("the sample has no body")?.solid;
    let part = Part::new(solid, &cancel)?;
    criterion.bench_function("check/mesh and sample", |bencher| bencher.iter(|| Part::new(solid, &cancel)));
    criterion.bench_function("check/pull search", |bencher| bencher.iter(|| part.best_pull()));
    criterion.bench_function("check/rule file", |bencher| bencher.iter(|| RuleBase::built_in().load(black_box(RULES))));
    Ok(())
}

/// A plate with ten times the windows should take about ten times as long.
fn growth(criterion: &mut Criterion) -> Result<(), Box<dyn Error>> {
    let (mut group, options) = (criterion.benchmark_group("check/faces"), CheckOptions::new());
    for side in [11, 35] {
        let rectangle = |x: f64, y: f64, size: f64| [(x, y), (x + size, y), (x + size, y + size), (x, y + size)];
        let outer = rectangle(0.0, 0.0, f64::from(side) * 20.0 + 10.0).map(|(x, y)| Corner::line(x, y));
        let window = |k: u32| rectangle(f64::from(k % side) * 20.0 + 10.0, f64::from(k / side) * 20.0 + 10.0, 10.0);
        let clockwise = |k| window(k).into_iter().rev().map(|(x, y)| Corner::line(x, y)).collect();
        let windows: Vec<Vec<Corner>> = (0..side * side).map(clockwise).collect();
        let profiles: Vec<&[Corner]> = [&outer[..]].into_iter().chain(windows.iter().map(Vec::as_slice)).collect();
        let plate = shapes::prism(&profiles, 3.0)?;
        let faces = plate.faces().len();
        group.throughput(Throughput::Elements(faces as u64)).bench_function(BenchmarkId::from_parameter(faces), |b| {
            b.iter_batched(
                || Model::from(plate.clone()),
                |model| partlint::check(&model, &options),
                BatchSize::LargeInput,
            );
        });
    }
    group.finish();
    Ok(())
}
