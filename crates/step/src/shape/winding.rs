//! Turns round the loops that a file runs the wrong way.
//!
//! Open CASCADE writes the loop of some whole fillets and cones backwards, and on a torus a backward loop bounds the
//! other side of the tube. Two loops that share an edge must run along it in opposite directions, so each joined set
//! of loops has only two consistent states, and the one that is nearer to the file is taken.

use partlint_brep::{Coedge, Sense, SolidKind};

/// How many loops with a seam, which are the usual suspects, one loop without outvotes.
const TRUST_WITHOUT_SEAM: i64 = 1 << 20;

/// One loop's use of an edge.
#[derive(Clone, Copy)]
struct Use {
    owner: usize,
    sense: Sense,
}

/// A sheet's faces need not agree on a side, so there only loops with a seam are turned.
pub(super) fn repair(mut loops: Vec<&mut Vec<Coedge>>, kind: SolidKind) {
    let pairs = shared_edges(&loops);
    if pairs.iter().all(|[a, b]| a.sense != b.sense) {
        return;
    }
    let mut has_seam = vec![false; loops.len()];
    // For each loop, its neighbours, and how each must be taken when this one is taken as written.
    let mut neighbours = vec![Vec::new(); loops.len()];
    for [a, b] in pairs {
        has_seam[a.owner] |= a.owner == b.owner;
        neighbours[a.owner].push((b.owner, !(a.sense * b.sense)));
        neighbours[b.owner].push((a.owner, !(a.sense * b.sense)));
    }
    let mut is_reached = vec![false; loops.len()];
    for first in 0..loops.len() {
        let set = joined_set(first, &neighbours, &mut is_reached);
        let vote =
            |&(at, sense): &(usize, Sense)| sense.sign() as i64 * if has_seam[at] { 1 } else { TRUST_WITHOUT_SEAM };
        let kept = Sense::from_agreement(set.iter().map(vote).sum::<i64>() >= 0);
        for (at, _) in
            set.into_iter().filter(|&(at, sense)| sense != kept && (has_seam[at] || kind == SolidKind::Solid))
        {
            turn_round(loops[at]);
        }
    }
}

pub(super) fn turn_round(coedges: &mut [Coedge]) {
    coedges.reverse();
    coedges.iter_mut().for_each(|coedge| coedge.sense = !coedge.sense);
}

/// The uses of each edge that has exactly two.
fn shared_edges(loops: &[&mut Vec<Coedge>]) -> Vec<[Use; 2]> {
    let mut uses = Vec::new();
    for (owner, coedges) in loops.iter().enumerate() {
        uses.extend(coedges.iter().map(|coedge| (coedge.edge, Use { owner, sense: coedge.sense })));
    }
    uses.sort_by_key(|&(edge, _)| edge);
    let pair = |uses: &[(_, Use)]| if let [(_, a), (_, b)] = *uses { Some([a, b]) } else { None };
    uses.chunk_by(|a, b| a.0 == b.0).filter_map(pair).collect()
}

/// The loops that are joined to `first` and not reached yet, each as it must be taken if `first` stays as written.
fn joined_set(first: usize, neighbours: &[Vec<(usize, Sense)>], is_reached: &mut [bool]) -> Vec<(usize, Sense)> {
    let mut reach = |at: usize| !std::mem::replace(&mut is_reached[at], true);
    let mut set = Vec::from_iter(reach(first).then_some((first, Sense::Forward)));
    let mut next = 0;
    while let Some(&(at, sense)) = set.get(next) {
        set.extend(
            neighbours[at].iter().filter(|(other, _)| reach(*other)).map(|&(other, turn)| (other, sense * turn)),
        );
        next += 1;
    }
    set
}
