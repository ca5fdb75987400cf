//! KXML in the `Xml` notation.
#![no_main]

use partlint::kxml::Notation;

partlint_fuzz::target!(|bytes| partlint_fuzz::kxml::description(bytes, Notation::Xml), values: 1);
