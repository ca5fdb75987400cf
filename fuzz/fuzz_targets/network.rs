//! Saved networks of every kind.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::networks::any, values: 2);
