//! The survey of a part that is to leave a mould.

use partlint_brep::{Cancelled, FaceId};
use partlint_features::Feature;
use partlint_geom::Vector;

use super::neighbours::Neighbours;
use super::walls::Walls;
use super::{Survey, feature, loose, owners};
use crate::Part;
use crate::review::FaceSurvey;
use crate::subject::{Reading, Subject};
use crate::survey::draft::{self, Draft};
use crate::survey::thickness::Sections;
use crate::survey::undercut::Undercuts;

/// What the facts of a moulding's subjects are read from.
pub(super) struct Moulding<'a> {
    pub part: &'a Part<'a>,
    pub pull: Vector,
    pub features: &'a [Feature],
    pub owners: Vec<Option<usize>>,
    pub drafts: Vec<Option<Draft>>,
    pub undercuts: &'a Undercuts,
    pub walls: Walls,
    pub size: f64,
}

impl Moulding<'_> {
    /// The draft of a face that is a wall, and that the mould can leave.
    pub fn wall_draft(&self, face: FaceId) -> Option<f64> {
        self.drafts[face.index()].filter(|draft| draft.is_wall && !self.undercuts.hold(face)).map(|draft| draft.angle)
    }

    fn whole(&self) -> Subject {
        let regions = self.undercuts.regions(self.part, |face| self.owners[face.index()].is_none());
        let trapped = |faces: Vec<FaceId>| Reading::new("trapped area", self.undercuts.area(self.part, &faces), faces);
        let mut readings: Vec<Reading> = regions.into_iter().map(trapped).collect();
        // A missing face may be undercut itself, or hide another.
        let is_whole = self.part.solid().unread_faces().is_empty() && self.part.mesh().failed_faces().is_empty();
        if readings.is_empty() {
            readings.push(Reading::new("trapped area", is_whole.then_some(0.0), []));
        }
        let mut subject = Subject::new("part", None, Vec::new());
        subject.record_apart("undercut_area", readings);
        subject.record("wall_step", self.walls.steps());
        subject
    }
}

pub(crate) fn moulded(
    part: &Part,
    sections: &Sections,
    (pull, undercuts): (Vector, &Undercuts),
    features: Vec<Feature>,
) -> Result<Survey, Cancelled> {
    let faces = part.solid().face_ids();
    let moulding = Moulding {
        part,
        pull,
        features: &features,
        owners: owners(faces.len(), &features),
        drafts: faces.clone().map(|face| draft::of(part, face, pull)).collect(),
        undercuts,
        walls: Walls::new(part, sections, &features)?,
        size: part.size(pull),
    };
    let (mut claims, mut neighbours) = (loose::Claims::new(part), Neighbours::new(&moulding));
    let mut subjects = Vec::new();
    for index in 0..features.len() {
        part.cancel.check()?;
        let mut subject = feature::subject(&moulding, index, &mut claims);
        neighbours.describe(index, &mut subject);
        subjects.push(subject);
    }
    subjects.push(moulding.whole());
    subjects.extend(moulding.walls.subjects());
    subjects.extend(loose::subjects(&moulding, &claims)?);
    let survey_face = |face: FaceId| FaceSurvey {
        draft: moulding.drafts[face.index()].map(|draft| draft.angle),
        thickness: moulding.walls.thickness[face.index()],
        undercut: undercuts.touch(face),
    };
    let (faces, wall, size) = (faces.map(survey_face).collect(), moulding.walls.summary, moulding.size);
    Ok(Survey { features, subjects, pull: Some(pull), wall, size, setups: Vec::new(), faces })
}
