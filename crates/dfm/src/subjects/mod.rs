//! Turns a part, its features and its survey into subjects with facts.

mod feature;
mod loose;
mod machined;
mod moulded;
mod neighbours;
mod spacing;
mod walls;

use partlint_brep::FaceId;
use partlint_features::Feature;
use partlint_geom::Vector;

pub(crate) use machined::machined;
pub(crate) use moulded::moulded;

use crate::review::{FaceSurvey, WallThickness};
use crate::subject::Subject;

/// All that is measured on one solid for one family of processes, before any limit is known.
pub(crate) struct Survey {
    pub features: Vec<Feature>,
    pub subjects: Vec<Subject>,
    pub pull: Option<Vector>,
    pub wall: Option<WallThickness>,
    pub size: f64,
    pub setups: Vec<Vector>,
    pub faces: Vec<FaceSurvey>,
}

/// For each face, the feature with the best claim on it.
fn owners(face_count: usize, features: &[Feature]) -> Vec<Option<usize>> {
    let mut owners = vec![None; face_count];
    for (index, feature) in features.iter().enumerate().rev() {
        feature.faces.iter().for_each(|face| owners[face.index()] = Some(index));
    }
    owners
}

/// A feature as a subject, whose first facts are its dimensions.
fn measured(index: usize, feature: &Feature) -> Subject {
    let mut subject = Subject::new(feature.kind.name(), Some(index), feature.faces.clone());
    feature.dimensions.iter().for_each(|(&name, &value)| subject.set(name, value));
    subject
}

/// Faces in order and once each, so that they can be searched.
fn sorted(faces: impl IntoIterator<Item = FaceId>) -> Vec<FaceId> {
    let mut faces: Vec<FaceId> = faces.into_iter().collect();
    faces.sort_unstable();
    faces.dedup();
    faces
}
