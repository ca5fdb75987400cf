//! STEP.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::cad::step, values: 4);
