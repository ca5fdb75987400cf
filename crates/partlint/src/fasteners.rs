//! The assembly job.

use partlint_assembly::{Assembly, Error, Options};
use partlint_brep::Model;

/// Finds what touches what in a model, which solids are its fasteners and what each one tightens, from geometry alone.
///
/// ```
/// use partlint::assembly::{Designation, Options};
///
/// # #[cfg(feature = "step")] {
/// let model = partlint::open("samples/joint.step")?;
/// let assembly = partlint::analyse_assembly(&model, &Options::default())?;
/// for joint in &assembly.joints {
///     println!("M{} with a grip of {:?} mm", joint.diameter, joint.grip_length);
/// }
/// assert!(assembly.components.iter().any(|part| part.designation == Some(Designation::CounterNut)));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// When an option is out of range, when hundreds of solids lie in one place, or when it is cancelled.
pub fn analyse_assembly(model: &Model, options: &Options) -> Result<Assembly, Error> {
    partlint_assembly::analyse(model, options)
}
