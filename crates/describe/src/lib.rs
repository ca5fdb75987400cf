//! Recognised features and assemblies as KXML.
