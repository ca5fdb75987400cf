//! What is particular to ACIS. The shapes that every reader must agree on are in the facade's `readers` suite.
#![allow(clippy::unwrap_used, clippy::panic)]

mod colours;
mod curves;
mod errors;
mod structure;
mod surfaces;

use partlint_brep::Model;

/// A file of version 7.0, in millimetres. `^` stands for the fields that every record leads with.
fn sat(records: &str) -> String {
    let lines = records.lines().map(|line| format!("{} #\n", line.trim().replacen('^', "$-1 -1 $-1", 1)));
    format!("700 0 1 0\n4 Test 8 ACIS 7.0 0\n1 1e-06 1e-10\n{}End-of-ACIS-data\n", lines.collect::<String>())
}

/// A ball of radius 3, whose face is record 3.
const BALL: &str = "body ^ $1 $-1 $-1
    lump ^ $-1 $2 $0
    shell ^ $-1 $-1 $3 $-1 $1
    face ^ $-1 $-1 $2 $-1 $4 forward single
    sphere-surface ^ 0 0 0 3 1 0 0 0 0 1 forward_v I I I I";

/// A sheet of one face, record 3. Each loop lists its corners, each with the curve that leads on to the next; an
/// empty curve is a straight line.
fn sheet(surface: &str, loops: &[&[([f64; 3], &str)]]) -> String {
    let mut records = BALL.lines().take(3).map(str::to_owned).collect::<Vec<_>>();
    records.extend(["face ^ $-1 $5 $2 $-1 $4 forward double out".into(), surface.into()]);
    for (index, corners) in loops.iter().enumerate() {
        let ring = records.len();
        let coedge = |corner: usize| ring + 1 + 5 * (corner % corners.len());
        let next = if index + 1 < loops.len() { (ring + 1 + 5 * corners.len()) as i64 } else { -1 };
        records.push(format!("loop ^ ${next} ${} $3", coedge(0)));
        for (corner, &([x, y, z], curve)) in corners.iter().enumerate() {
            let (this, next, ([a, b, c], _)) =
                (coedge(corner), coedge(corner + 1), corners[(corner + 1) % corners.len()]);
            let line = format!("straight-curve ^ {x} {y} {z} {} {} {} I I", a - x, b - y, c - z);
            records.extend([
                format!("coedge ^ ${next} $-1 $-1 ${} forward ${ring} $-1", this + 1),
                format!("edge ^ ${} 0 ${} 0 ${this} ${} forward @7 unknown", this + 3, next + 3, this + 2),
                if curve.is_empty() { line } else { curve.into() },
                format!("vertex ^ ${} ${}", this + 1, this + 4),
                format!("point ^ {x} {y} {z}"),
            ]);
        }
    }
    sat(&records.join("\n"))
}

fn read(text: &str) -> Model {
    partlint_acis::read(seed(text.as_bytes()), &Default::default()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn warnings(model: &Model) -> Vec<(&'static str, Option<u64>)> {
    model.warnings.iter().map(|warning| (warning.code, warning.entity)).collect()
}

#[track_caller]
fn assert_near(value: f64, expected: f64) {
    assert!((value / expected - 1.0).abs() < 2e-4, "{value}, not {expected}");
}

/// `fuzz/run` names a folder, to start its corpus with the files that these tests write.
fn seed(file: &[u8]) -> &[u8] {
    if let Ok(folder) = std::env::var("FUZZ_SEEDS") {
        std::fs::write(format!("{folder}/{}", file.len()), file).unwrap();
    }
    file
}
