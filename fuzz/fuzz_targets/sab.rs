//! Binary ACIS.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::cad::sab, values: 4);
