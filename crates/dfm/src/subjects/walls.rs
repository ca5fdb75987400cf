//! The walls of a moulding: nominal, thin and thick.

use partlint_brep::{Cancelled, FaceId};
use partlint_common::rounded;
use partlint_features::{Feature, FeatureKind};

use crate::Part;
use crate::review::WallThickness;
use crate::subject::{Reading, Subject};
use crate::survey::thickness::{SAME_WALL, Sections, is_fin};
use crate::survey::wall_step;

#[derive(Default)]
pub(super) struct Walls {
    pub summary: Option<WallThickness>,
    /// By face, ribs included.
    pub thickness: Vec<Option<f64>>,
    local: Vec<Reading>,
    steps: Vec<Reading>,
}

impl Walls {
    pub fn new(part: &Part, sections: &Sections, features: &[Feature]) -> Result<Self, Cancelled> {
        let faces = part.solid().face_ids();
        // Ribs and screw bosses are meant to be thinner than the wall, and have rules of their own.
        let mut is_stiffener = vec![false; faces.len()];
        let stiffeners = features.iter().filter(|f| matches!(f.kind, FeatureKind::Rib | FeatureKind::ScrewBoss));
        stiffeners.flat_map(|feature| &feature.faces).for_each(|face| is_stiffener[face.index()] = true);
        let mut walls = Self { thickness: vec![None; faces.len()], ..Self::default() };
        let Some(nominal) = sections.nominal(faces.clone().filter(|face| !is_stiffener[face.index()])) else {
            walls.steps.push(Reading::new("step in the wall", None, []));
            return Ok(walls);
        };
        let mut levels = vec![None; faces.len()];
        for face in faces {
            part.cancel.check()?;
            let thick = sections.thickest(part, face, nominal * SAME_WALL);
            let usual = sections.typical(face).filter(|&usual| usual <= thick.unwrap_or(nominal) * SAME_WALL);
            let thin = sections.thin_end(part, face).filter(|&(thin, _)| thin * SAME_WALL < nominal);
            // Lettering and slivers are too small to be walls.
            let thin = thin.filter(|_| part.span(face) > nominal / 2.0);
            let stands_free = |opposite: FaceId| {
                is_stiffener[face.index()] || is_stiffener[opposite.index()] || is_fin(part, [face, opposite], nominal)
            };
            let thin_wall = thin.filter(|&(_, opposite)| !stands_free(opposite)).map(|(thin, _)| thin);
            walls
                .local
                .extend(thin_wall.map(|thin| Reading::new("thin wall", rounded(thin, 2), [face]).with("local", -1.0)));
            walls
                .local
                .extend(thick.map(|thick| Reading::new("thick section", rounded(thick, 2), [face]).with("local", 1.0)));
            walls.thickness[face.index()] = usual.or(thick);
            levels[face.index()] = usual.filter(|&usual| thin_wall.is_some() || usual * SAME_WALL >= nominal);
        }
        let values = || walls.local.iter().filter_map(|reading| reading.value);
        let [nominal, min, max] = [nominal, values().fold(nominal, f64::min), values().fold(nominal, f64::max)];
        walls.summary =
            Some(WallThickness { nominal: rounded(nominal, 4), min: rounded(min, 4), max: rounded(max, 4) });
        let step = |(ratio, faces)| Reading::new("step in the wall", rounded(ratio, 2), faces);
        walls.steps = wall_step::steps(part, &levels, nominal).into_iter().map(step).collect();
        walls.steps.push(Reading::new("step in the wall", 1.0, []));
        Ok(walls)
    }

    pub fn nominal(&self) -> Option<f64> {
        self.summary.map(|summary| summary.nominal)
    }

    pub fn steps(&self) -> Vec<Reading> {
        self.steps.clone()
    }

    /// The nominal wall, and the places that differ from it.
    pub fn subject(&self) -> Subject {
        let mut subject = Subject::new("wall", None, Vec::new());
        let nominal = Reading::new("nominal wall", self.nominal(), []).with("local", 0.0);
        subject.record("thickness", self.local.iter().cloned().chain([nominal]));
        subject
    }
}
