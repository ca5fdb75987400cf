//! Design-for-manufacture rules, materials and processes.
