//! The unit of a stream's lengths, which its header does not always tell truly.

use memchr::memmem;

use crate::stream::{self, Header};

/// The millimetres in one unit of a file's first stream, as far as its header tells. `None` when it names no unit,
/// as the oldest versions and some meshers do not, or when the bytes are not ACIS.
pub fn millimetres_per_unit(bytes: &[u8]) -> Option<f64> {
    stated(&stream::first_header(&stream::to_bytewise(bytes))?)
}

pub(crate) fn stated(header: &Header<'_>) -> Option<f64> {
    // Fusion (whose kernel host is Neutron) and Inventor model in centimetres. In their own files the header's
    // number means something else.
    let is_by = |product: &str| memmem::find(header.product, product.as_bytes()).is_some();
    if header.is_asm() && (is_by("Neutron") || (header.is_binary() && (is_by("Fusion") || is_by("Inventor")))) {
        return Some(10.0);
    }
    header.unit.filter(|unit| (1e-7..=1e7).contains(unit))
}
