//! SAT, SAB and DXF: tokenising beside a bare scan of the same bytes, and whole reads.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use partlint::{acis, dxf};

const KNOB_SAT: &[u8] = include_bytes!("../../crates/partlint/samples/knob.sat");
const PLATE_SAT: &[u8] = include_bytes!("../../crates/partlint/samples/plate.sat");
const KNOB_SAB: &[u8] = include_bytes!("../../crates/partlint/samples/knob.sab");
const PLATE_SAB: &[u8] = include_bytes!("../../crates/partlint/samples/plate.sab");
const BRACKET_DXF: &str = include_str!("../../crates/partlint/samples/bracket.dxf");

/// Enough for a file of a few megabytes.
const COPIES: usize = 200;

/// A file may hold any number of streams, so a large one is the samples over and over.
fn streams(criterion: &mut Criterion) {
    for (name, samples, record_end) in [("sat", [KNOB_SAT, PLATE_SAT], b'#'), ("sab", [KNOB_SAB, PLATE_SAB], 0x11)] {
        let (bytes, options) = (samples.concat().repeat(COPIES), acis::Options::default());
        assert!(acis::read(&bytes, &options).is_ok_and(|model| model.bodies.len() == 2 * COPIES));
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Bytes(bytes.len() as u64));
        group
            .bench_function("bare scan", |run| run.iter(|| memchr::memchr_iter(record_end, black_box(&bytes)).count()));
        group.bench_function("tokenise", |run| run.iter(|| acis::validate(black_box(&bytes), &options)));
        group.bench_function("read", |run| run.iter(|| acis::read(black_box(&bytes), &options)));
        group.finish();
    }
}

/// The sample's block of 3DFACEs is repeated under other names, and each is inserted and so sewn.
fn drawings(criterion: &mut Criterion) {
    let between =
        |from, to| BRACKET_DXF.split_once(from).and_then(|(_, rest)| rest.split_once(to)).map(|(inside, _)| inside);
    let faces = between("Part\n", "  0\nENDBLK").unwrap_or_default();
    let blocks: String = (0..COPIES).map(|copy| format!("0\nBLOCK\n2\nB{copy}\n{faces}0\nENDBLK\n")).collect();
    let inserts: String = (0..COPIES).map(|copy| format!("0\nINSERT\n2\nB{copy}\n")).collect();
    let text =
        format!("0\nSECTION\n2\nBLOCKS\n{blocks}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{inserts}0\nENDSEC\n0\nEOF\n");
    let (bytes, options) = (text.as_bytes(), dxf::Options::default());
    assert!(dxf::read(bytes, &options).is_ok_and(|model| model.bodies.len() == COPIES));
    // With no entity that it knows, the reader only splits the groups.
    let unknown = text.replace("3DFACE", "CIRCLE");

    let mut group = criterion.benchmark_group("dxf");
    group.throughput(Throughput::Bytes(bytes.len() as u64));
    group.bench_function("bare scan", |run| run.iter(|| memchr::memchr_iter(b'\n', black_box(bytes)).count()));
    group.bench_function("tokenise", |run| run.iter(|| dxf::read(black_box(unknown.as_bytes()), &options)));
    group.bench_function("read and sew", |run| run.iter(|| dxf::read(black_box(bytes), &options)));
    group.finish();
}

criterion_group!(benches, streams, drawings);
criterion_main!(benches);
