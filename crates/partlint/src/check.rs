use partlint_brep::Model;
use partlint_dfm::{CheckError, CheckOptions, ColourBy, Review};

use crate::Format;

/// Finds the features of every body, and says what will be hard to make and how to fix it.
///
/// ```
/// use partlint::{CheckOptions, Process};
///
/// let model = partlint::open("samples/tray.step")?;
/// let review = partlint::check(&model, &CheckOptions::new().process(Process::HandLayUp))?;
/// for finding in review.failures() {
///     println!("{}: faces {:?}: {}", finding.rule, finding.faces, finding.advice);
/// }
/// assert!(review.failures().any(|finding| finding.rule == "draft-angle" && finding.actual == Some(0.5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The materials do not suit the process, or the check was cancelled. What is wrong with the model is in the review.
pub fn check(model: &Model, options: &CheckOptions) -> Result<Review, CheckError> {
    partlint_dfm::check(model, options)
}

/// Why a coloured copy could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ColourError {
    /// The file is neither STEP nor ACIS.
    #[error("only STEP and SAT files can be coloured")]
    Unsupported,
    /// A STEP file could not be coloured.
    #[cfg(feature = "step")]
    #[error(transparent)]
    Step(#[from] partlint_step::Error),
    /// An ACIS file could not be coloured.
    #[cfg(feature = "acis")]
    #[error(transparent)]
    Acis(#[from] partlint_acis::Error),
}

/// A copy of the STEP or SAT file that was reviewed, with its faces coloured and its geometry untouched.
///
/// # Errors
///
/// The file is of another format, or is not the one that was reviewed.
#[cfg_attr(not(any(feature = "acis", feature = "step")), allow(unused_variables))]
pub fn coloured_copy(file: &[u8], review: &Review, by: ColourBy) -> Result<Vec<u8>, ColourError> {
    match Format::detect(file) {
        #[cfg(feature = "step")]
        Some(Format::Step) => Ok(partlint_step::colour_faces(file, &review.colours(by))?),
        #[cfg(feature = "acis")]
        Some(Format::Acis) => Ok(partlint_acis::colour_faces(file, &review.colours(by))?),
        _ => Err(ColourError::Unsupported),
    }
}
