//! The reference mode: the thesis' nine-number face vectors, through its own networks.

mod printed;
#[cfg(test)]
mod tests;

use ndarray::{Array1, Array2};
use partlint_fvector::FaceScores;
use partlint_neural::{Activation, Layer, Mlp, ShapeError};

use self::printed::{NETWORKS, Printed};
use super::shapes::Candidate;
use super::survey::Skin;
use crate::FeatureKind;

/// The output from which the thesis counts a face as recognised.
const THRESHOLD: f32 = 0.9;

/// The thesis' networks, ready for the faces of one solid.
pub struct Reference<'a> {
    skin: &'a Skin<'a>,
    scores: FaceScores<'a>,
    networks: Vec<(FeatureKind, Mlp)>,
}

impl<'a> Reference<'a> {
    pub fn new(skin: &'a Skin<'a>) -> Result<Self, ShapeError> {
        let networks =
            NETWORKS.iter().map(|printed| Ok((printed.kind, network(printed)?))).collect::<Result<_, _>>()?;
        Ok(Self { skin, scores: FaceScores::new(skin.solid), networks })
    }

    /// The kinds whose network fires for one of a candidate's faces.
    pub fn propose(&self, candidate: &dyn Candidate) -> Result<Vec<(FeatureKind, f32)>, ShapeError> {
        let mut proposals = Vec::new();
        for &face in candidate.seeds().into_iter().filter_map(|patch| self.skin[patch].faces.first()) {
            let vector = self.scores.vector(face).map(|score| score as f32);
            for (kind, network) in &self.networks {
                proposals.extend(network.run(&vector)?.into_iter().filter(|y| *y >= THRESHOLD).map(|y| (*kind, y)));
            }
        }
        Ok(proposals)
    }
}

fn network(Printed { hidden, output, .. }: &Printed) -> Result<Mlp, ShapeError> {
    let layer = |weights, bias| Layer::new(weights, bias, Activation::Logistic);
    Mlp::new(vec![
        layer(
            Array2::from_shape_fn((9, 4), |(input, unit)| hidden[unit].0[input]),
            hidden.iter().map(|u| u.1).collect(),
        )?,
        layer(Array2::from_shape_fn((4, 1), |(input, _)| output.0[input]), Array1::from_elem(1, output.1))?,
    ])
}
