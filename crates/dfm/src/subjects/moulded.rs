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
use crate::survey::undercut::{Undercuts, is_reversed};

/// What the facts of a moulding's subjects are read from.
pub(super) struct Moulding<'a> {
    pub part: &'a Part<'a>,
    pub pull: Vector,
    pub features: &'a [Feature],
    pub owners: Vec<Option<usize>>,
    wall_drafts: Vec<Option<f64>>,
    pub undercuts: &'a Undercuts,
    pub walls: Walls,
    pub size: f64,
}

impl Moulding<'_> {
    /// The draft of a wall; negative if it leans the wrong way. A wall that something else traps has none.
    pub fn wall_draft(&self, face: FaceId) -> Option<f64> {
        self.wall_drafts[face.index()]
    }

    /// Gives each undercut to the feature that holds all of it, or else to the part, which comes last in `subjects`.
    fn share_undercuts(&self, drafts: &[Option<Draft>], subjects: &mut [Subject]) {
        let mut readings = vec![Vec::new(); self.features.len() + 1];
        let is_wall = |face: FaceId| drafts[face.index()].is_some_and(|draft| draft.is_wall);
        for faces in self.undercuts.regions(self.part, is_wall) {
            let owner = faces.first().and_then(|face| self.owners[face.index()]);
            let holds_all = |owner: &usize| {
                faces.iter().all(|&face| self.owners[face.index()] == Some(*owner) || !self.undercuts.hold(face))
            };
            let is_shallow = self.undercuts.are_shallow(&faces);
            let quantity = if is_shallow { "shallow trapped area" } else { "trapped area" };
            let area = self.undercuts.area(self.part, &faces);
            let reading = Reading::new(quantity, area, faces.clone()).with("shallow", is_shallow);
            readings[owner.filter(holds_all).unwrap_or(self.features.len())].push(reading);
        }
        // A missing face may be undercut itself, or hide another.
        let is_whole = self.part.solid().unread_faces().is_empty() && self.part.mesh().failed_faces().is_empty();
        for (subject, mut readings) in subjects.iter_mut().zip(readings) {
            let is_trapped = !readings.is_empty() || subject.faces().iter().any(|&face| self.undercuts.touch(face));
            if !is_trapped {
                readings.push(Reading::new(
                    "trapped area",
                    (is_whole || subject.feature().is_some()).then_some(0.0),
                    [],
                ));
            }
            subject.set("trapped", f64::from(is_trapped));
            subject.set("shallow", 0.0);
            subject.record_apart("undercut_area", readings);
        }
    }
}

pub(crate) fn moulded(
    part: &Part,
    sections: &Sections,
    (pull, undercuts): (Vector, &Undercuts),
    features: Vec<Feature>,
) -> Result<Survey, Cancelled> {
    let faces = part.solid().face_ids();
    let drafts: Vec<Option<Draft>> = faces.clone().map(|face| draft::of(part, face, pull)).collect();
    let wall_draft = |face: FaceId| match drafts[face.index()].filter(|draft| draft.is_wall)?.angle {
        angle if undercuts.hold(face) => is_reversed(part, face, pull).then_some(-angle),
        angle => Some(angle),
    };
    let moulding = Moulding {
        part,
        pull,
        features: &features,
        owners: owners(faces.len(), &features),
        wall_drafts: faces.clone().map(wall_draft).collect(),
        undercuts,
        walls: Walls::new(part, sections, &features)?,
        size: part.stock(pull).max(),
    };
    let (mut claims, mut neighbours) = (loose::Claims::new(part), Neighbours::new(&moulding));
    let mut subjects = Vec::new();
    for index in 0..features.len() {
        part.cancel.check()?;
        let mut subject = feature::subject(&moulding, index, &mut claims);
        neighbours.describe(index, &mut subject);
        subjects.push(subject);
    }
    let mut whole = Subject::new("part", None, Vec::new());
    whole.record("wall_step", moulding.walls.steps());
    subjects.push(whole);
    moulding.share_undercuts(&drafts, &mut subjects);
    subjects.push(moulding.walls.subject());
    subjects.extend(loose::subjects(&moulding, &claims)?);
    let survey_face = |face: FaceId| FaceSurvey {
        draft: moulding.wall_draft(face).or(drafts[face.index()].map(|draft| draft.angle)),
        thickness: moulding.walls.thickness[face.index()],
        undercut: undercuts.touch(face),
        undercut_share: undercuts.share(face),
        feature: moulding.owners[face.index()],
        behind: sections.opposite(face).and_then(|opposite| moulding.owners[opposite.index()]),
    };
    let (faces, wall, size) = (faces.map(survey_face).collect(), moulding.walls.summary, moulding.size);
    Ok(Survey { features, subjects, pull: Some(pull), wall, size, setups: Vec::new(), faces })
}
