//! Rule files, and a review by those that load.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::settings::rules, values: 2);
