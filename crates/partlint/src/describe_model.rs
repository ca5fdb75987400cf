//! The describe job.

use partlint_brep::Model;
use partlint_describe::{Description, Error, Options};

/// Writes a model's parts, and how they meet, as KXML. Each node keeps the numbers of its faces.
///
/// ```
/// # #[cfg(feature = "step")] {
/// let model = partlint::open("samples/shaft.step")?;
/// let description = partlint::describe(&model, &Default::default())?;
/// assert!(description.document.to_string().contains(r#"<node class="keyway""#));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// When the model has no solid, when a given pull has no direction, or when it is cancelled.
pub fn describe(model: &Model, options: &Options) -> Result<Description, Error> {
    partlint_describe::describe(model, options)
}
