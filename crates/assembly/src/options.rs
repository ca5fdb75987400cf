use partlint_brep::Cancel;

/// How an assembly is analysed. Start from [`Options::default`] and set what differs.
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

impl Default for Options {
    fn default() -> Self {
        Self { tolerance: 0.02, min_engagement: 0.8, clashes: true, cancel: Cancel::new() }
    }
}
