//! Watertight tessellation of solids, with ray and distance queries.
