//! The ACIS and DXF samples that the project ships. Run with `WRITE_SAMPLES=1` to write them again.

use std::path::Path;

use partlint::Unit;
use partlint::geom::Placement;

use crate::formats::writers;
use crate::{assert_near, only_body, shapes};

#[test]
fn the_shipped_samples_hold_their_shapes() {
    let samples = [
        ("knob.sat", shapes::knob(), "SAT 7.0"),
        ("plate.sat", shapes::plate(), "SAT 28"),
        ("knob.sab", shapes::knob(), "ASM 230 binary"),
        ("plate.sab", shapes::plate(), "SAB 29"),
        ("knob.dxf", shapes::knob(), "DXF 2000"),
        ("plate.dxf", shapes::plate(), "DXF 2018 binary"),
        ("bracket.dxf", shapes::bracket(), "DXF 3DFACE"),
    ];
    for (file, shape, format) in samples {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples").join(file);
        if std::env::var_os("WRITE_SAMPLES").is_some() {
            let writer = writers().into_iter().find(|writer| writer.name == format).unwrap();
            std::fs::write(&path, writer.write(&shape.solid, &Placement::IDENTITY, Unit::Millimetre)).unwrap();
        }
        assert_near(only_body(&partlint::open(path).unwrap(), file).volume().unwrap(), shape.volume, file);
    }
}
