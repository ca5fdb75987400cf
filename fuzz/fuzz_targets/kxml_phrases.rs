//! KXML in the `Phrases` notation.
#![no_main]

use partlint::kxml::Notation;

partlint_fuzz::target!(|bytes| partlint_fuzz::kxml::description(bytes, Notation::Phrases), values: 1);
