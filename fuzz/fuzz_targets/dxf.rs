//! Text and binary DXF.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::cad::dxf, values: 4);
