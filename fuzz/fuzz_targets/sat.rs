//! Text ACIS.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::cad::acis, values: 4);
