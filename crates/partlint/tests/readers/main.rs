//! One suite that holds every reader to the same shapes. Each shape is written in every format and dialect, read
//! through the facade, and compared with its closed form.
#![cfg(all(feature = "dxf", feature = "step"))]
#![allow(clippy::unwrap_used, clippy::panic)]

mod acis_encode;
mod acis_records;
mod damage;
mod dxf_writer;
mod formats;
mod samples;
mod shapes;
mod step_writer;

use formats::{Writer, writers};
use partlint::brep::Convexity;
use partlint::geom::{Placement, Point, Vector};
use partlint::{Body, Cancel, Model, OpenOptions, Unit};
use shapes::{Shape, shapes};

fn read(bytes: &[u8]) -> Model {
    OpenOptions::new().read(seed(bytes)).unwrap_or_else(|error| panic!("{error}"))
}

/// Runs a check on every shape in every format that can hold it.
fn for_all(check: impl Fn(&Shape, &Writer, &str)) {
    for shape in shapes() {
        for writer in writers().iter().filter(|writer| writer.holds(&shape.solid)) {
            check(&shape, writer, &format!("{} as {}", shape.name, writer.name));
        }
    }
}

fn only_body<'a>(model: &'a Model, case: &str) -> &'a Body {
    assert_eq!(model.bodies.len(), 1, "{case}: {:?}", model.warnings);
    &model.bodies[0]
}

#[track_caller]
fn assert_near(value: f64, expected: f64, case: &str) {
    assert!((value - expected).abs() <= 1e-6 * expected.abs(), "{case}: {value}, not {expected}");
}

#[test]
fn every_reader_gives_the_closed_form() {
    for_all(|shape, writer, case| {
        let model = read(&writer.write(&shape.solid, &Placement::IDENTITY, Unit::Millimetre));
        let body = only_body(&model, case);
        assert_near(body.area(), shape.area, case);
        assert_near(body.volume().unwrap(), shape.volume, case);
        assert_eq!(body.solid.defects(), [], "{case}");
        assert!(model.warnings.iter().all(|warning| warning.code == "assumed-unit"), "{case}: {:?}", model.warnings);
    });
}

#[test]
fn every_reader_gives_the_same_faces_and_edges() {
    let census = |solid: &partlint::Solid| {
        let mut faces: Vec<_> = solid.faces().iter().map(|face| (face.surface.kind(), face.loops.len())).collect();
        faces.sort();
        let edges = |convexity| solid.edge_ids().filter(|&edge| solid.convexity(edge) == convexity).count();
        (faces, solid.edges().len(), edges(Convexity::Convex), edges(Convexity::Concave))
    };
    for_all(|shape, writer, case| {
        let model = read(&writer.write(&shape.solid, &Placement::IDENTITY, Unit::Millimetre));
        assert_eq!(census(&only_body(&model, case).solid), census(&shape.solid), "{case}");
    });
}

#[test]
fn turned_mirrored_and_scaled_bodies_land_in_place() {
    let turned = Placement::rotation(Vector::new(2.0, 3.0, 6.0), 1.1);
    let shift = Placement::translation(Vector::new(100.0, -40.0, 7.0));
    let mirror = Placement::from_axes([-Vector::x(), Vector::y(), Vector::z()], Vector::zeros()).unwrap();
    for placement in [turned.then(&shift), mirror.then(&Placement::scaling(2.5)).then(&turned).then(&shift)] {
        for_all(|shape, writer, case| {
            let unit = if writer.has_unit { Unit::Inch } else { Unit::Millimetre };
            let model = read(&writer.write(&shape.solid, &placement, unit));
            let body = only_body(&model, case);
            assert_near(body.solid.volume().unwrap(), shape.volume * placement.scale().powi(3), case);
            let expected: Point = placement.point(shape.solid.centroid().unwrap());
            assert!((body.centroid().unwrap() - expected).norm() < 1e-4, "{case}: {:?}", body.centroid());
            assert_eq!(body.solid.defects(), [], "{case}");
        });
    }
}

#[test]
fn the_unit_option_overrides_the_file() {
    for_all(|shape, writer, case| {
        let bytes = writer.write(&shape.solid, &Placement::IDENTITY, Unit::Millimetre);
        let model = OpenOptions::new().unit(Unit::Centimetre).read_from(bytes.as_slice()).unwrap();
        assert_near(only_body(&model, case).volume().unwrap(), shape.volume * 1000.0, case);
    });
}

#[test]
fn text_reads_the_same_however_it_was_saved() {
    let shape = shapes::bracket();
    for writer in writers() {
        let Ok(text) = String::from_utf8(writer.write(&shape.solid, &Placement::IDENTITY, Unit::Millimetre)) else {
            continue;
        };
        let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect();
        let forms: [(&str, Vec<u8>); 7] = [
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("a byte-order mark", format!("\u{feff}{text}").into()),
            ("no last newline", text.trim_end().into()),
            ("Ctrl-Z at the end", format!("{text}\u{1a}").into()),
            ("UTF-16LE", utf16(u16::to_le_bytes)),
            ("UTF-16BE", utf16(u16::to_be_bytes)),
        ];
        for (form, bytes) in forms.into_iter().filter(|_| !text.contains('\0')) {
            let case = format!("{} with {form}", writer.name);
            let model = OpenOptions::new().read(&bytes).unwrap_or_else(|error| panic!("{case}: {error}"));
            assert_near(only_body(&model, &case).volume().unwrap(), shape.volume, &case);
        }
    }
}

#[test]
fn a_cancelled_read_stops() {
    let cancel = Cancel::new();
    cancel.cancel();
    for writer in writers() {
        let bytes = writer.write(&shapes::bracket().solid, &Placement::IDENTITY, Unit::Millimetre);
        let error = OpenOptions::new().cancel(&cancel).read(&bytes).unwrap_err();
        assert!(error.to_string().contains("cancelled"), "{}: {error}", writer.name);
    }
}

/// `fuzz/run` names a folder, to start its corpus with the files that these tests write.
fn seed(file: &[u8]) -> &[u8] {
    if let Ok(folder) = std::env::var("FUZZ_SEEDS") {
        std::fs::write(format!("{folder}/{}", file.len()), file).unwrap();
    }
    file
}
