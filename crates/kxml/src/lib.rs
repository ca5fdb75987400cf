//! The KXML design description language.
