//! From the bytes of any CAD file to findings, through every analysis.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::cad::findings, values: 7);
