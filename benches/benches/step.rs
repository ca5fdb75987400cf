//! The STEP reader: its tokeniser beside a bare scan of the same bytes, a whole read, and a coloured copy.

use std::collections::BTreeMap;
use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use partlint::step::{Options, colour_faces, read, validate};

const HOUSING: &str = include_str!("../../crates/partlint/samples/housing.step");

/// One file that holds the part so many times over, each copy with instance numbers of its own.
fn repeated(text: &str, copies: usize) -> String {
    let start = text.find("DATA;").map_or(0, |at| at + "DATA;".len());
    let end = text.rfind("ENDSEC;").unwrap_or(text.len());
    let stride = text.matches('=').count();
    let renumbered = |copy: usize| {
        text[start..end].split('#').skip(1).map(move |piece| {
            let (digits, rest) = piece.split_at(piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len()));
            format!("#{}{rest}", digits.parse().unwrap_or(0) + copy * stride)
        })
    };
    [&text[..start], &(0..copies).flat_map(renumbered).collect::<String>(), &text[end..]].concat()
}

fn step(criterion: &mut Criterion) {
    let options = Options::default();
    for copies in [1, 10] {
        let text = repeated(HOUSING, copies);
        let bytes = text.as_bytes();
        let bodies = read(bytes, &options).map(|model| model.bodies).unwrap_or_default();
        assert_eq!(bodies.len(), copies, "the input must be read whole, or the times mean nothing");
        let faces = bodies.iter().flat_map(|body| body.solid.faces());
        let colours: BTreeMap<_, _> = faces.map(|face| (face.source, [200, 40, 40])).collect();

        let mut group = criterion.benchmark_group(format!("step/housing x{copies}"));
        group.throughput(Throughput::Bytes(bytes.len() as u64));
        group.bench_function("bare scan", |b| b.iter(|| memchr::memchr2_iter(b';', b'\'', black_box(bytes)).count()));
        group.bench_function("tokenise every value", |b| b.iter(|| validate(black_box(bytes), &options)));
        group.bench_function("read", |b| b.iter(|| read(black_box(bytes), &options)));
        group.bench_function("colour", |b| b.iter(|| colour_faces(black_box(bytes), &colours)));
        group.finish();
    }
}

criterion_group!(benches, step);
criterion_main!(benches);
