//! Meshes every distinct solid of some CAD files, and counts those that come out watertight and true to volume.
//!
//! `cargo run --release -p partlint-benches --example mesh_survey -- [--coarse] FILE...`

use partlint::brep::SolidKind;
use partlint::mesh::{Mesh, Scene, Tolerance};
use partlint::{Cancel, Solid};

const ALLOWED_ERROR: f64 = 0.01;

#[derive(Default)]
struct Tally {
    sheets: usize,
    invalid: usize,
    watertight: usize,
    true_to_volume: usize,
    valid: usize,
    triangles: usize,
}

impl Tally {
    /// Counts a solid, and says what is wrong with its mesh. A valid solid has a volume and no defect.
    fn add(&mut self, solid: &Solid, mesh: &Mesh) -> Option<String> {
        if solid.kind() != SolidKind::Solid {
            self.sheets += 1;
            return None;
        }
        let Some(exact) = solid.volume().filter(|_| solid.defects().is_empty()) else {
            self.invalid += 1;
            return Some(format!("not valid, so not counted; its mesh is watertight: {}", mesh.is_watertight()));
        };
        self.valid += 1;
        self.triangles += mesh.triangles().len();
        let Some(volume) = mesh.volume() else {
            let failed: Vec<_> = mesh.failed_faces().iter().map(|&face| solid[face].source).collect();
            return Some(format!("not watertight; faces not meshed: {failed:?}"));
        };
        self.watertight += 1;
        let error = volume / exact - 1.0;
        self.true_to_volume += usize::from(error.abs() <= ALLOWED_ERROR);
        (error.abs() > ALLOWED_ERROR).then(|| format!("volume off by {:.2}%", 100.0 * error))
    }
}

fn main() -> Result<(), partlint::Cancelled> {
    let (flags, files): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|argument| argument == "--coarse");
    let tolerance = if flags.is_empty() { Tolerance::fine } else { Tolerance::for_solid };
    let mut tally = Tally::default();
    for file in files {
        let Ok(model) = partlint::open(&file).inspect_err(|error| println!("{file}: {error}")) else { continue };
        for (solid, mesh) in Scene::new(&model, tolerance, &Cancel::new())?.shapes() {
            if let Some(fault) = tally.add(solid, mesh) {
                println!("{file}: solid #{}: {fault}", solid.source());
            }
        }
    }
    let Tally { sheets, invalid, watertight, true_to_volume, valid, triangles } = tally;
    println!(
        "{valid} valid solids: {watertight} watertight, {true_to_volume} of them within 1%, {triangles} triangles"
    );
    println!("not counted: {sheets} sheets and wires, {invalid} solids that are not valid");
    Ok(())
}
