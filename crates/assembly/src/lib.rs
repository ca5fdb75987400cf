//! Interfaces and fasteners of an assembly, from geometry alone.
