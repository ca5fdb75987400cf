//! Accuracy by kind, and over instances.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use partlint_brep::FaceId;
use partlint_features::Feature;

use crate::cases::Labelled;

#[derive(Debug, Default)]
pub struct Tally {
    /// Per true kind, the faces that were named right, and all.
    faces: BTreeMap<&'static str, [usize; 2]>,
    /// The instances that were found with the right kind and exactly the right faces, all found, and all true.
    instances: [usize; 3],
}

/// The feature with the best claim to a face.
fn owner(features: &[Feature], face: FaceId) -> Option<usize> {
    features.iter().position(|feature| feature.faces.contains(&face))
}

impl Tally {
    /// Counts a part, and describes each face that was named wrongly.
    pub fn add(&mut self, part: &Labelled, found: &[Feature]) -> Vec<String> {
        let name =
            |features: &[Feature], face| owner(features, face).map_or("stock", |index| features[index].kind.name());
        let mut misses = Vec::new();
        for face in part.solid.face_ids() {
            let (due, got) = (name(&part.truth, face), name(found, face));
            let [right, all] = self.faces.entry(due).or_default();
            *right += usize::from(due == got);
            *all += 1;
            if due != got {
                misses.push(format!("#{} {got}, not {due}", part.solid[face].source));
            }
        }
        if part.has_instances {
            let [due, got] = [&part.truth[..], found].map(|features| {
                let own = |index: usize| {
                    part.solid.face_ids().filter(|&face| owner(features, face) == Some(index)).collect::<Vec<_>>()
                };
                let instances = features.iter().enumerate().map(|(index, feature)| (feature.kind, own(index)));
                instances.filter(|(_, faces)| !faces.is_empty()).collect::<BTreeSet<_>>()
            });
            let counts = [due.intersection(&got).count(), got.len(), due.len()];
            self.instances = std::array::from_fn(|index| self.instances[index] + counts[index]);
        }
        misses
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total = self.faces.values().fold([0, 0], |sum, [right, all]| [sum[0] + right, sum[1] + all]);
        for (name, [right, all]) in self.faces.iter().chain([(&"all faces", &total)]) {
            writeln!(f, "{name:36}{right:>7} /{all:>7}{:>9.2}%", 100.0 * *right as f64 / *all as f64)?;
        }
        let [right, found, due] = self.instances;
        if due > 0 {
            writeln!(
                f,
                "instance F1 {:.4} ({right} right, {found} found, {due} true)",
                2.0 * right as f64 / (found + due) as f64
            )?;
        }
        Ok(())
    }
}
