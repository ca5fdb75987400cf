//! The solid model: topology, placed instances, convexity and mass properties.
