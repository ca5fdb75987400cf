//! Internal forces: the loop from a thread, through the parts that it presses together, back to the fastener.

use std::collections::{BTreeMap, BTreeSet};

use super::stack::Stack;
use crate::scene::{Link, Scene};

/// The most links looked at for a loop that leaves the fastener's surroundings, which keeps the whole search linear.
const DETOUR_BUDGET: usize = 2_000;

/// One step of the force: `from` pushes `to` through a link.
#[derive(Clone, Copy)]
pub(super) struct Push {
    pub from: usize,
    pub to: usize,
    pub link: usize,
}

/// The pushes of a fastener's closed loops, in order along its axis. Empty when none closes.
pub(super) fn trace(scene: &Scene, stack: &Stack) -> Vec<Push> {
    let threaded: BTreeSet<_> = stack.threads(scene).map(|(station, ..)| station.part).collect();
    if threaded.is_empty() {
        return Vec::new();
    }
    // A stud's own equilibrium cannot tell tension from compression, so both are tried.
    let senses: &[f64] = if stack.rod.head.is_some() { &[1.0] } else { &[1.0, -1.0] };
    let mut found = Vec::new();
    for (is_local, &sense) in [true, false].into_iter().flat_map(|local| senses.iter().map(move |sense| (local, sense)))
    {
        let pushes = Search { scene, stack, threaded: &threaded, sense, is_local }.closed_pushes();
        let is_nut = |part| stack.stations.iter().any(|station| station.part == part && station.nut_sized().is_some());
        // Two nuts locked together close a loop of their own; look on for one that holds something.
        let holds = pushes.iter().any(|push| !(threaded.contains(&push.to) && is_nut(push.to)));
        if holds || found.is_empty() {
            found = pushes;
        }
        if holds {
            break;
        }
    }
    let height = |push: &Push| stack.axis().height(scene.links[push.link].frame.origin);
    found.sort_by(|a, b| height(a).total_cmp(&height(b)));
    found
}

struct Search<'a> {
    scene: &'a Scene,
    stack: &'a Stack,
    threaded: &'a BTreeSet<usize>,
    /// 1 for tension, -1 for compression.
    sense: f64,
    /// Whether to keep to the parts next to the fastener.
    is_local: bool,
}

impl Search<'_> {
    /// The pushes that lie on a way from the head or a thread to a further thread.
    fn closed_pushes(&self) -> Vec<Push> {
        let mut into: BTreeMap<usize, Vec<Push>> = BTreeMap::new();
        self.spread().into_iter().for_each(|push| into.entry(push.to).or_default().push(push));
        let mut closed = Vec::new();
        let mut open: Vec<_> = self.threaded.iter().copied().collect();
        while let Some(part) = open.pop() {
            let pushes = into.remove(&part).unwrap_or_default();
            open.extend(pushes.iter().map(|push| push.from));
            closed.extend(pushes);
        }
        closed
    }

    /// Every push that the head, or for a stud the first threaded parts, can set off.
    fn spread(&self) -> Vec<Push> {
        let last = self.stack.threads(self.scene).next_back().map(|(station, ..)| station.part);
        let mut open: Vec<_> = self.threaded.iter().copied().filter(|&part| Some(part) != last).collect();
        open.extend(self.stack.rod.head.map(|_| self.stack.part));
        let mut seen: BTreeSet<_> = open.iter().copied().chain(last).collect();
        let (mut pushes, mut budget) = (Vec::new(), DETOUR_BUDGET);
        while let Some(from) = open.pop() {
            for link in self.links_from(from, &mut budget) {
                let to = self.scene.links[link].other(from);
                if self.carries(&self.scene.links[link], from, to) {
                    pushes.push(Push { from, to, link });
                    open.extend(seen.insert(to).then_some(to));
                }
            }
        }
        pushes
    }

    fn links_from(&self, part: usize, budget: &mut usize) -> Vec<usize> {
        let (all, near) = (&self.scene.parts[part].links, &self.scene.parts[self.stack.part].neighbours);
        if !self.is_local {
            let count = all.len().min(*budget);
            *budget -= count;
            all[..count].to_vec()
        } else if all.len() <= near.len() {
            let is_near = |&link: &usize| near.binary_search(&self.scene.links[link].other(part)).is_ok();
            all.iter().copied().filter(is_near).collect()
        } else {
            near.iter().flat_map(|&other| self.scene.links_between(part, other)).map(|(link, _)| link).collect()
        }
    }

    fn carries(&self, link: &Link, from: usize, to: usize) -> bool {
        let grips_insert = link.is_cylindrical() && link.ends == [to, from] && self.threaded.contains(&to);
        let is_bottomed = from == self.stack.part && self.stack.is_at_tip(link);
        to != self.stack.part && !is_bottomed && (grips_insert || self.stack.is_axial_push(link, from, self.sense))
    }
}
