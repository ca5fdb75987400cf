//! Designs, libraries of antipatterns, and settings for normalisation.
#![no_main]

partlint_fuzz::target!(partlint_fuzz::settings::antipatterns, values: 4);
