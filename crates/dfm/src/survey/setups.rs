//! The directions that a three-axis machine must cut a part from.

use partlint_brep::{Cancelled, FaceId};
use partlint_geom::Vector;
use partlint_mesh::Sample;

use super::pull::{is_parallel, main_directions};
use super::reach::is_reached;
use crate::Part;

/// How many of the part's own axes are tried for the faces that no feature's set-up reaches.
const SPARE_AXES: usize = 6;
const SAMPLES_PER_FACE: usize = 4;
/// Past this many set-ups the count no longer matters, and faces are not tried against the rest.
const MOST_TRIED: usize = 24;

pub(crate) struct Setups {
    /// Each points from the part towards the spindle.
    pub directions: Vec<Vector>,
    /// The faces that no tool reaches, with the area that is hidden.
    pub hidden: Vec<(FaceId, f64)>,
}

/// Chooses greedily, so the count may be above the least. `needs` lists, for each feature, where it can be cut from.
pub(crate) fn plan(part: &Part, needs: Vec<Vec<Vector>>, own_way: &[Option<Vector>]) -> Result<Setups, Cancelled> {
    let mut directions = cover(needs);
    let mut left: Vec<(FaceId, &Sample, f64)> = Vec::new();
    for face in part.solid().face_ids() {
        part.cancel.check()?;
        let samples = part.samples(face);
        let tried = samples.iter().step_by((samples.len() / SAMPLES_PER_FACE).max(1));
        let area = part.area(face) / tried.len() as f64;
        let ways = || own_way[face.index()].iter().chain(directions.iter().take(MOST_TRIED));
        let missed = tried.filter(|sample| !ways().any(|way| is_reached(part, face, sample, *way)));
        left.extend(missed.map(|sample| (face, sample, area)));
    }
    let spare: Vec<Vector> = main_directions(part, SPARE_AXES).into_iter().flat_map(|axis| [axis, -axis]).collect();
    let (mut needs, mut hidden) = (Vec::new(), Vec::new());
    for (face, sample, area) in left {
        part.cancel.check()?;
        let reaches = |way: &Vector| is_reached(part, face, sample, *way);
        let ways: Vec<Vector> = spare.iter().copied().filter(reaches).collect();
        let axis = part.solid()[face].surface.axis().map(|axis| [axis.direction, -axis.direction]);
        match axis.into_iter().flatten().chain([sample.normal]).find(reaches) {
            _ if !ways.is_empty() => needs.push(ways),
            // A curved face would ask for a new direction at every point.
            Some(way) if way == sample.normal && !is_flat(part, face) => {}
            Some(way) => needs.push(vec![way]),
            None => hidden.push((face, area)),
        }
    }
    directions.extend(cover(needs));
    Ok(Setups { directions, hidden })
}

fn is_flat(part: &Part, face: FaceId) -> bool {
    matches!(part.solid()[face].surface, partlint_geom::Surface::Plane { .. })
}

/// Few directions, such that each need has one of its own among them. Those that leave no choice come first.
fn cover(mut needs: Vec<Vec<Vector>>) -> Vec<Vector> {
    let same = |a: &Vector, b: &Vector| is_parallel(a, b) && a.dot(b) > 0.0;
    let mut chosen = Vec::new();
    needs.retain(|ways| !ways.is_empty());
    while let Some(tightest) = needs.iter().min_by_key(|ways| ways.len()) {
        let serves = |way: &&Vector| needs.iter().filter(|ways| ways.iter().any(|other| same(way, other))).count();
        let Some(&way) = tightest.iter().rev().max_by_key(serves).filter(|way| same(way, way)) else { break };
        needs.retain(|ways| !ways.iter().any(|other| same(&way, other)));
        chosen.push(way);
    }
    chosen
}
