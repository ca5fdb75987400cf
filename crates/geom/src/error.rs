use crate::MAX_DEGREE;

/// Why some numbers do not make a spline.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SplineError {
    /// The degree is zero or past [`MAX_DEGREE`].
    #[error("spline degree {0} is outside 1 to {MAX_DEGREE}")]
    Degree(usize),
    /// The knots are too few, decrease, or span nothing.
    #[error("spline knots are too few, out of order or span no range")]
    Knots,
    /// The knots call for another number of poles or weights.
    #[error("spline has {found} poles or weights where its knots call for {expected}")]
    PoleCount {
        /// What the knots call for.
        expected: usize,
        /// What was given.
        found: usize,
    },
    /// A pole is not finite, or its weight is not positive.
    #[error("spline pole {0} is not finite or its weight is not positive")]
    Pole(usize),
}
