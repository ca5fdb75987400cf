//! Analytic and NURBS curves and surfaces.
