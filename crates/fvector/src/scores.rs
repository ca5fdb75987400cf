use partlint_brep::{FaceId, MaximalFaces, Solid};

use crate::shape::{Shape, edge_score};

/// Nine normalised scores. The middle one is the face's own. The four around it are of the highest-scoring faces that
/// share an edge with it, and the outer four of those that share only a vertex. An empty place holds 0.5.
pub type FaceVector = [f64; 9];

/// Where neighbours go in a vector, from the highest score down.
const EDGE_PLACES: [usize; 4] = [3, 5, 2, 6];
const VERTEX_PLACES: [usize; 4] = [1, 7, 0, 8];

/// A face score as a network's input, from 0 to 1 (equation 14).
pub fn normalised(score: f64) -> f64 {
    ((score + 4.0) / 8.0).clamp(0.0, 1.0)
}

/// The scores of all faces of one solid. Like the solid, it panics on an id from a larger one.
#[derive(Debug, Clone)]
pub struct FaceScores<'a> {
    maximal: &'a MaximalFaces,
    /// By maximal face.
    faces: Vec<Scored>,
    /// The maximal faces at each vertex.
    around: Vec<Vec<usize>>,
}

#[derive(Debug, Clone, Default)]
struct Scored {
    score: f64,
    vertices: Vec<usize>,
    neighbours: Vec<usize>,
}

impl<'a> FaceScores<'a> {
    /// Scores every face (equations 12 and 13).
    pub fn new(solid: &'a Solid) -> Self {
        let maximal = solid.maximal_faces();
        let shapes: Vec<_> = solid.faces().iter().map(Shape::of).collect();
        let mut faces = vec![Scored::default(); maximal.groups().len()];
        let mut around = vec![Vec::new(); solid.vertices().len()];
        let mut vertex_values = vec![0.0; solid.vertices().len()];
        for id in solid.edge_ids() {
            let Some(sides) = solid[id].faces() else { continue };
            let [a, b] = sides.map(|face| maximal.group_of(face));
            if a == b {
                continue;
            }
            let score = edge_score(solid, id, sides.map(|face| shapes[face.index()]));
            // A closed edge meets its vertex twice, and counts twice.
            let ends = [solid[id].start.index(), solid[id].end.index()];
            for vertex in ends {
                vertex_values[vertex] += score;
                around[vertex].extend([a, b]);
            }
            for (face, other) in [(a, b), (b, a)] {
                faces[face].vertices.extend(ends);
                faces[face].neighbours.push(other);
            }
        }
        around.iter_mut().for_each(make_set);
        for (face, group) in faces.iter_mut().zip(maximal.groups()) {
            make_set(&mut face.vertices);
            make_set(&mut face.neighbours);
            let corners: f64 = face.vertices.iter().map(|&vertex| vertex_values[vertex]).sum();
            let own = group.first().map_or(0.0, |first| shapes[first.index()].value());
            face.score = corners / face.vertices.len().max(1) as f64 + own;
        }
        Self { maximal, faces, around }
    }

    /// The mean value of a face's vertices, plus 2 when it is convex or less 2 when it is concave.
    pub fn score(&self, face: FaceId) -> f64 {
        self.faces[self.maximal.group_of(face)].score
    }

    /// A face's vector.
    pub fn vector(&self, face: FaceId) -> FaceVector {
        let own = self.maximal.group_of(face);
        let Scored { score, vertices, neighbours } = &self.faces[own];
        let mut at_corners: Vec<_> = vertices.iter().flat_map(|&vertex| &self.around[vertex]).copied().collect();
        make_set(&mut at_corners);
        at_corners.retain(|other| *other != own && neighbours.binary_search(other).is_err());

        let mut vector = [0.0; 9];
        vector[4] = *score;
        for (others, places) in [(neighbours, EDGE_PLACES), (&at_corners, VERTEX_PLACES)] {
            let mut scores: Vec<_> = others.iter().map(|&other| self.faces[other].score).collect();
            scores.sort_by(|a, b| b.total_cmp(a));
            places.into_iter().zip(scores).for_each(|(place, score)| vector[place] = score);
        }
        vector.map(normalised)
    }
}

fn make_set(items: &mut Vec<usize>) {
    items.sort_unstable();
    items.dedup();
}

#[cfg(test)]
mod tests {
    use std::f64::consts::FRAC_PI_2;

    use partlint_brep::shapes::{Corner, revolved};

    use super::*;

    /// Patterns 153 to 155 of the thesis' Appendix 2 are the faces of a filleted boss.
    #[test]
    fn a_filleted_boss_gets_the_printed_scores() {
        let profile = [
            Corner::line(0.0, 0.0),
            Corner::line(50.0, 0.0),
            Corner::line(50.0, 5.0),
            Corner::arc(25.0, 5.0, -FRAC_PI_2),
            Corner::line(20.0, 10.0),
            Corner::arc(20.0, 25.0, FRAC_PI_2),
            Corner::line(15.0, 30.0),
            Corner::line(0.0, 30.0),
        ];
        let boss = revolved(&profile).unwrap();
        let scores = FaceScores::new(&boss);
        let [wall, round, top] = [4, 5, 6].map(|index| scores.vector(FaceId::from_index(index)));
        assert_eq!(round, [0.5, 0.5, 0.5, 0.75, 0.875, 0.625, 0.5, 0.5, 0.5]);
        assert_eq!(wall, [0.5, 0.5, 0.5, 0.875, 0.75, 0.125, 0.5, 0.5, 0.5]);
        assert_eq!(top, [0.5, 0.5, 0.5, 0.875, 0.625, 0.5, 0.5, 0.5, 0.5]);
    }

    #[test]
    fn scores_past_four_are_clamped() {
        assert_eq!([-5.0, -4.0, 0.25, 4.5].map(normalised), [0.0, 0.0, 0.53125, 1.0]);
    }
}
