//! KXML formulas and units.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::kxml::formula, values: 1);
