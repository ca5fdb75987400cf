//! KXML from bytes to values, beside a bare quick-xml pass, from 10,000 to 100,000 nodes.
//!
//! On Linux it first prints the peak memory of each size, from a fresh process, and the ratio in CPU time.

use std::hint::black_box;
use std::process::Command;

use criterion::{BenchmarkId, Criterion, Throughput};
use partlint::kxml::{Document, Evaluation, Notation};
use quick_xml::events::Event;

const SIZES: [usize; 3] = [10_000, 30_000, 100_000];

/// Set in a child process to the number of nodes whose memory it is to measure.
const MEMORY_PROBE: &str = "PARTLINT_BENCH_KXML_NODES";

/// Which node each node's formula refers to.
#[derive(Clone, Copy)]
enum Chain {
    /// The one before, so that each formula is ready when it is reached.
    Backward,
    /// The one after, so that the whole chain waits for the last node.
    Forward,
}

/// A shaft whose lengths form one chain of formulas through all its nodes.
fn shaft(nodes: usize, chain: Chain) -> String {
    let mut xml = String::from(
        "<struct class=\"shaft\" id=\"s\">\n  <model class=\"mechanical\">\n    \
         <feature id=\"l\" unit=\"mm\"/>\n    <feature id=\"d\" unit=\"mm\"/>\n",
    );
    for index in 0..nodes {
        let other = match chain {
            Chain::Backward => index.checked_sub(1),
            Chain::Forward => Some(index + 1).filter(|&next| next < nodes),
        };
        let length = other.map_or("1".to_owned(), |other| format!("p{other}.l + 1"));
        xml += &format!(
            "    <node class=\"spigot\" id=\"p{index}\">\n      <feature id=\"l\">{length}</feature>\n      \
             <feature id=\"d\">{}.5</feature>\n    </node>\n",
            20 + index % 60
        );
    }
    xml + "  </model>\n</struct>\n"
}

/// Checks the encoding and visits every event, but looks into none.
fn bare_pass(bytes: &[u8]) -> usize {
    let mut reader = quick_xml::Reader::from_str(str::from_utf8(bytes).expect("UTF-8"));
    std::iter::from_fn(|| Some(reader.read_event().expect("XML")).filter(|event| *event != Event::Eof))
        .map(black_box)
        .count()
}

fn evaluate(bytes: &[u8]) -> Evaluation {
    Document::from_bytes(bytes).and_then(|document| document.evaluate()).expect("a description")
}

fn assert_chain_was_followed(bytes: &[u8], nodes: usize) {
    let evaluation = evaluate(bytes);
    let lengths = evaluation.structs().flat_map(|shaft| shaft.nodes()).filter_map(|node| node.feature("l")?.number());
    assert_eq!(lengths.fold(0.0, f64::max), nodes as f64);
}

fn time(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("kxml");
    group.sample_size(20);
    for nodes in SIZES {
        let [backward, forward] = [Chain::Backward, Chain::Forward].map(|chain| shaft(nodes, chain).into_bytes());
        group.throughput(Throughput::Bytes(backward.len() as u64));
        group.bench_function(BenchmarkId::new("bare quick-xml", nodes), |b| b.iter(|| bare_pass(&backward)));
        for (name, bytes) in [("backward chain", &backward), ("forward chain", &forward)] {
            assert_chain_was_followed(bytes, nodes);
            group.bench_function(BenchmarkId::new(name, nodes), |b| b.iter(|| evaluate(bytes)));
        }
    }
    let document: Document = shaft(SIZES[0], Chain::Backward).parse().expect("a description");
    for notation in [Notation::Json, Notation::Minimised, Notation::Phrases] {
        let text = document.write(notation);
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(BenchmarkId::new(format!("{notation:?}"), SIZES[0]), |b| {
            b.iter(|| evaluate(text.as_bytes()))
        });
    }
    group.finish();
}

fn peak_kibibytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok())
}

fn print_memory(nodes: usize) -> Option<()> {
    let before = peak_kibibytes()?;
    let xml = shaft(nodes, Chain::Forward);
    black_box(evaluate(xml.as_bytes()));
    let bytes = (peak_kibibytes()? - before) * 1024;
    let (megabytes, times) = (bytes as f64 / 1e6, bytes as f64 / xml.len() as f64);
    println!(
        "kxml/memory/{nodes}: {megabytes:.1} MB with the input, {} bytes a node, {times:.1} times the file",
        bytes / nodes
    );
    Some(())
}

/// The median of several rounds, in milliseconds of CPU time a call. The jobs take turns, so all meet the same load.
fn cpu_milliseconds<const N: usize>(calls: usize, jobs: [&dyn Fn(); N]) -> Option<[f64; N]> {
    const ROUNDS: usize = 11;
    let now = || {
        // The kernel brings the figure up to date when the thread gives way.
        std::thread::yield_now();
        std::fs::read_to_string("/proc/thread-self/schedstat").ok()?.split(' ').next()?.parse::<f64>().ok()
    };
    let mut times = [[0.0; ROUNDS]; N];
    for round in 0..ROUNDS {
        for (job, times) in jobs.iter().zip(&mut times) {
            let start = now()?;
            (0..calls).for_each(|_| job());
            times[round] = (now()? - start) / 1e6 / calls as f64;
        }
    }
    Some(times.map(|mut times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1))
}

fn print_ratios(nodes: usize) -> Option<()> {
    let [backward, forward] = [Chain::Backward, Chain::Forward].map(|chain| shaft(nodes, chain).into_bytes());
    let jobs: [&dyn Fn(); 3] =
        [&|| _ = black_box(bare_pass(&backward)), &|| _ = black_box(evaluate(&backward)), &|| {
            _ = black_box(evaluate(&forward))
        }];
    let [bare, backward, forward] = cpu_milliseconds(200_000 / nodes, jobs)?;
    let beside = |time: f64| format!("{time:.1} ms ({:.1}x)", time / bare);
    println!(
        "kxml/cpu/{nodes}: bare {bare:.1} ms, backward chain {}, forward chain {}",
        beside(backward),
        beside(forward)
    );
    Some(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if let Ok(nodes) = std::env::var(MEMORY_PROBE) {
        print_memory(nodes.parse()?);
        return Ok(());
    }
    for nodes in SIZES {
        Command::new(std::env::current_exe()?).env(MEMORY_PROBE, nodes.to_string()).status()?;
        print_ratios(nodes);
    }
    let mut criterion = Criterion::default().configure_from_args();
    time(&mut criterion);
    criterion.final_summary();
    Ok(())
}
