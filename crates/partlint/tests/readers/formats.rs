//! Every format and dialect that the suite writes.

use partlint::geom::{Placement, SurfaceKind};
use partlint::{Solid, Unit};

use crate::acis_encode::{Dialect, Encoding};
use crate::dxf_writer::{self, Content};
use crate::step_writer;

pub struct Writer {
    pub name: &'static str,
    pub has_unit: bool,
    format: Format,
}

enum Format {
    Acis(Dialect),
    Dxf { content: Content, is_binary: bool },
    Step,
}

pub fn writers() -> Vec<Writer> {
    let dialect = |version, encoding| Dialect { version, encoding, has_splines: false };
    let acis = |version, encoding| Format::Acis(dialect(version, encoding));
    let splines = |version, encoding| Format::Acis(Dialect { has_splines: true, ..dialect(version, encoding) });
    let dxf = |content, is_binary| Format::Dxf { content, is_binary };
    let formats = [
        ("SAT 1.6", acis(106, Encoding::Text)),
        ("SAT 4.0", splines(400, Encoding::Text)),
        ("SAT 7.0", acis(700, Encoding::Text)),
        ("SAT 28", splines(2800, Encoding::NumberedText)),
        ("ASM 226 text", splines(22600, Encoding::Text)),
        ("SAB 7.0", acis(700, Encoding::Binary(4))),
        ("SAB 29", splines(2900, Encoding::InternedBinary)),
        ("ASM 230 binary", splines(23000, Encoding::Binary(8))),
        ("DXF 2000", dxf(Content::Acis(dialect(400, Encoding::Text)), false)),
        ("DXF 2010 binary", dxf(Content::Acis(dialect(21500, Encoding::Text)), true)),
        ("DXF 2018", dxf(Content::Acis(dialect(22300, Encoding::Binary(4))), false)),
        ("DXF 2018 binary", dxf(Content::Acis(dialect(22300, Encoding::Binary(4))), true)),
        ("DXF 3DFACE", dxf(Content::Faces, false)),
        ("DXF polyface binary", dxf(Content::Polyface, true)),
        ("STEP", Format::Step),
    ];
    formats.into_iter().map(|(name, format)| Writer { name, has_unit: name != "SAT 1.6", format }).collect()
}

impl Writer {
    pub fn holds(&self, solid: &Solid) -> bool {
        let is_mesh = matches!(self.format, Format::Dxf { content: Content::Faces | Content::Polyface, .. });
        !is_mesh || solid.faces().iter().all(|face| face.surface.kind() == SurfaceKind::Plane)
    }

    /// A file in the given unit that holds the solid at the placement; both are given in millimetres.
    pub fn write(&self, solid: &Solid, placement: &Placement, unit: Unit) -> Vec<u8> {
        let to_unit = Placement::scaling(1.0 / unit.millimetres());
        let (solid, placement) = (solid.placed(&to_unit), to_unit.inverse().then(placement).then(&to_unit));
        match self.format {
            Format::Acis(dialect) => dialect.write(&solid, &placement, unit),
            Format::Dxf { content, is_binary } => dxf_writer::write(&solid, &placement, unit, content, is_binary),
            Format::Step => step_writer::write(&solid.placed(&placement), unit),
        }
    }
}
