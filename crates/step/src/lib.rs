//! A reader for STEP parts and assemblies.
