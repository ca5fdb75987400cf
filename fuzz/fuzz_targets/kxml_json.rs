//! KXML in the `Json` notation.
#![no_main]

use partlint::kxml::Notation;

partlint_fuzz::target!(|bytes| partlint_fuzz::kxml::description(bytes, Notation::Json), values: 1);
