//! KXML in the `Minimised` notation.
#![no_main]

use partlint::kxml::Notation;

partlint_fuzz::target!(|bytes| partlint_fuzz::kxml::description(bytes, Notation::Minimised), values: 1);
