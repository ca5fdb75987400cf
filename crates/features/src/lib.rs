//! Recognition of moulded, machined and turned features.
