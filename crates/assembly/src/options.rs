use partlint_brep::Cancel;

/// How an assembly is analysed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Faces this close touch, in millimetres: 0.02 by default, and from 0.000001 to 10.
    pub tolerance: f64,
    /// The least length of thread to engage, in diameters: 0.8 by default, about the height of a standard nut.
    pub min_engagement: f64,
    /// Whether to look for clashes, the one test that may need meshes. On by default.
    pub clashes: bool,
    /// Stops the analysis.
    pub cancel: Cancel,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`tolerance`](#structfield.tolerance).
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets [`min_engagement`](#structfield.min_engagement).
    pub fn min_engagement(self, min_engagement: f64) -> Self {
        Self { min_engagement, ..self }
    }

    /// Sets [`clashes`](#structfield.clashes).
    pub fn clashes(self, clashes: bool) -> Self {
        Self { clashes, ..self }
    }

    /// Sets [`cancel`](#structfield.cancel).
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self { tolerance: 0.02, min_engagement: 0.8, clashes: true, cancel: Cancel::new() }
    }
}
