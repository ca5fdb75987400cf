//! The Hamming net beside a plain unpacked loop, and whole designs against the built-in library, on one core.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use partlint::antipattern::{Design, Library, Method};
use partlint::neural::{Coding, HammingNet, Table};

const REFERENCES: usize = 100;
const DESIGNS: usize = 1000;
/// Rows and columns: a stepped shaft has about 30 compared features, and the built-in normalisation has 32 columns.
const TABLES: [(usize, usize); 2] = [(32, 16), (32, 32)];

fn random_values(count: usize, rows: usize, seed: &mut u64) -> Vec<Vec<f64>> {
    let mut random = || {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (*seed >> 11) as f64 / (1_u64 << 53) as f64
    };
    (0..count).map(|_| (0..rows).map(|_| random()).collect()).collect()
}

/// The same table, with a `bool` for each cell.
fn unpacked(table: Table, values: &[f64]) -> Vec<bool> {
    values.iter().flat_map(|&value| (0..table.columns()).map(move |column| column <= table.column(value))).collect()
}

/// It has less to do than the net: no missing values, and a plain minimum for MAXNET.
fn plain_nearest(references: &[Vec<bool>], design: &[bool]) -> usize {
    let distance = |reference: &[bool]| reference.iter().zip(design).filter(|(a, b)| a != b).count();
    (0..references.len()).min_by_key(|&index| distance(&references[index])).expect("references")
}

fn hamming(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("hamming");
    group.throughput(Throughput::Elements(DESIGNS as u64));
    for (rows, columns) in TABLES {
        let (table, mut seed) = (Table::new(rows, columns, Coding::Thermometer).expect("a table"), 1);
        let values = [REFERENCES, DESIGNS].map(|count| random_values(count, rows, &mut seed));
        let encode = |values: &Vec<f64>| table.encode(values.iter().copied()).expect("a value for each row");
        let [references, designs] = values.each_ref().map(|all| all.iter().map(encode).collect::<Vec<_>>());
        let [plain_references, plain_designs] =
            values.map(|all| all.iter().map(|v| unpacked(table, v)).collect::<Vec<_>>());
        let net = HammingNet::new(&references).expect("a net");

        let packed = || designs.iter().map(|design| net.nearest(black_box(design)).expect("its table").exemplar);
        let plain = || plain_designs.iter().map(|design| plain_nearest(&plain_references, black_box(design)));
        assert!(packed().eq(plain()));
        let size = format!("{rows}x{columns}");
        group.bench_function(BenchmarkId::new("packed", &size), |bencher| bencher.iter(|| packed().sum::<usize>()));
        group.bench_function(BenchmarkId::new("unpacked", &size), |bencher| bencher.iter(|| plain().sum::<usize>()));
    }
    group.finish();
}

/// Six steps, each with a shoulder, a fillet and a keyway.
fn shaft() -> Design {
    let value = |id: &str, value: f64| format!("<feature id='{id}' unit='mm'>{value}</feature>");
    let step = |index: i32| {
        let d = 30.0 + 6.0 * f64::from(index);
        let children = [
            ("shoulder", value("D", d + 6.0)),
            ("fillet", value("R", 1.0)),
            ("keyway", value("h", 4.0) + &value("gap", 5.0)),
        ];
        let children: String =
            children.map(|(class, values)| format!("<node class='{class}'>{values}</node>")).concat();
        format!("<node class='spigot'>{}{}{children}</node>", value("d", d), value("l", 50.0))
    };
    format!("<struct><model class='mechanical'>{}</model></struct>", (0..6).map(step).collect::<String>())
        .parse()
        .expect("KXML")
}

fn library(criterion: &mut Criterion) {
    let (library, population) = (Library::built_in().expect("the library"), vec![shaft(); 100]);
    let mut group = criterion.benchmark_group("library");
    group.bench_function("built-in", |bencher| bencher.iter(Library::built_in));
    group.throughput(Throughput::Elements(population.len() as u64));
    for &method in Method::ALL {
        group.bench_function(BenchmarkId::new("rate", method), |bencher| {
            bencher.iter(|| library.rate_all(&population, method))
        });
    }
    group.finish();
}

criterion_group!(benches, hamming, library);
criterion_main!(benches);
