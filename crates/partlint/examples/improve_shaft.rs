//! Improves a shaft with an evolution strategy: the least change of sizes that clears every antipattern.
//!
//! The CAD file is read and described once. After that, each generation is only numbers.
//!
//! `cargo run --release -p partlint --example improve_shaft`

use std::error::Error;

use partlint::ScoreOptions;
use partlint::antipattern::{Design, Library, Method, Parameter, Rating, Verdict};

const GENERATIONS: usize = 60;
const POPULATION: usize = 100;

/// A size that the optimiser may change: its node, its feature, its range, and the step that drawings round it to.
const FREE: [(&str, &str, [f64; 2], f64); 5] = [
    ("fillet1", "R", [0.0, 2.5], 0.1),
    ("fillet2", "R", [0.0, 2.5], 0.1),
    ("keyway1", "l", [28.0, 50.0], 1.0),
    ("spigot4", "d", [44.0, 64.0], 1.0),
    ("cross_hole1", "d", [5.0, 12.0], 0.5),
];

type Sizes = [f64; FREE.len()];

struct Shaft {
    design: Design,
    free: Vec<Parameter>,
    start: Sizes,
    /// Values that follow from the free ones.
    keyway_gap: Parameter,
    hole_gap: Parameter,
    collar_shoulders: [Parameter; 2],
}

impl Shaft {
    fn new(design: Design) -> Option<Self> {
        let free: Vec<_> =
            FREE.iter().map(|(node, feature, ..)| design.parameter(node, feature)).collect::<Option<_>>()?;
        Some(Self {
            start: free.iter().map(|&size| design.get(size)).collect::<Option<Vec<_>>>()?.try_into().ok()?,
            keyway_gap: design.parameter("keyway1", "gap")?,
            hole_gap: design.parameter("cross_hole1", "gap")?,
            collar_shoulders: [design.parameter("shoulder3", "D")?, design.parameter("shoulder4", "D")?],
            free,
            design,
        })
    }

    fn with(&self, sizes: &Sizes) -> Design {
        let mut design = self.design.clone();
        self.free.iter().zip(sizes).for_each(|(&parameter, &size)| design.set(parameter, size));
        let [radius, _, keyway, collar, hole] = std::array::from_fn(|index| sizes[index] - self.start[index]);
        let mut shift = |parameter, by: f64| design.set(parameter, design.get(parameter).unwrap_or(f64::NAN) + by);
        shift(self.keyway_gap, -radius - keyway);
        shift(self.hole_gap, -hole / 2.0);
        self.collar_shoulders.into_iter().for_each(|shoulder| shift(shoulder, collar));
        design
    }

    /// Flags cost most, then near misses, then departures from the design as drawn.
    fn cost(&self, sizes: &Sizes, rating: &Rating) -> f64 {
        let change = |index: usize| (sizes[index] - self.start[index]).abs() / (FREE[index].2[1] - FREE[index].2[0]);
        10.0 * rating.penalty + 2.0 * rating.nearest + (0..FREE.len()).map(change).sum::<f64>()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let file = ScoreOptions::new().open(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/shaft.step"))?;
    let shaft = file.designs.into_iter().next().and_then(Shaft::new).ok_or("this is not the sample shaft")?;
    let library = Library::built_in()?;
    report("as drawn", &library, &shaft.design)?;

    let (mut best, mut seed) = (shaft.start, 1_u64);
    for _ in 0..GENERATIONS {
        let brood: Vec<Sizes> = [best].into_iter().chain((1..POPULATION).map(|_| mutated(best, &mut seed))).collect();
        let designs: Vec<Design> = brood.iter().map(|sizes| shaft.with(sizes)).collect();
        let ratings = library.rate_all(&designs, Method::Factor)?;
        let costs = brood.iter().zip(&ratings).map(|(sizes, rating)| (shaft.cost(sizes, rating), *sizes));
        best = costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(best, |(_, sizes)| sizes);
    }

    println!("after {} designs:", GENERATIONS * POPULATION);
    for (((node, feature, ..), from), to) in FREE.iter().zip(shaft.start).zip(best) {
        println!("  {node}.{feature}: {from:.1} -> {to:.1} mm");
    }
    report("improved", &library, &shaft.with(&best))
}

fn mutated(mut sizes: Sizes, seed: &mut u64) -> Sizes {
    let mut random = || {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (*seed >> 40) as f64 / (1 << 23) as f64 - 1.0
    };
    for (size, (_, _, [least, most], step)) in sizes.iter_mut().zip(FREE) {
        *size = (((*size + random().powi(5) * (most - least)) / step).round() * step).clamp(least, most);
    }
    sizes
}

fn report(title: &str, library: &Library, design: &Design) -> Result<(), Box<dyn Error>> {
    let assessment = library.assess(design, Method::Factor)?;
    println!("{title}: {} flagged, penalty {:.2}", assessment.rating.flagged, assessment.rating.penalty);
    for found in assessment.matches.iter().filter(|found| found.verdict == Verdict::Flagged) {
        println!("  {}: {}", found.node.as_deref().unwrap_or_default(), found.title);
    }
    Ok(())
}
