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

#[cfg(all(test, feature = "step"))]
mod tests {
    #[test]
    fn the_sample_shaft_has_the_sizes_that_it_was_built_with() {
        let model = crate::open("samples/shaft.step").unwrap();
        let evaluation = super::describe(&model, &Default::default()).unwrap().document.evaluate().unwrap();
        let shaft = evaluation.structs().next().unwrap();
        let built = [
            ("keyway1", [("l", 45.0), ("b", 8.0), ("h", 4.0), ("gap", 0.2)]),
            ("groove1", [("b", 1.6), ("h", 0.7), ("d", 28.6), ("R", 0.0)]),
            ("undercut1", [("b", 2.5), ("h", 0.8), ("d", 33.4), ("R", 0.6)]),
            ("cross_hole1", [("d", 12.0), ("angle", 90.0), ("start", 176.0), ("gap", 19.0)]),
        ];
        for (node, sizes) in built {
            for (feature, size) in sizes {
                let found = shaft.node(node).and_then(|node| node.feature(feature)?.number()).unwrap();
                assert!((found - size).abs() < 0.01, "{node}.{feature} is {found}");
            }
        }
    }
}
