//! A bounding volume hierarchy, so that a question about one place costs no more on a large part.

use partlint_geom::Aabb;

const LEAF: usize = 8;

/// The items are ordered so that each half of a range is a subtree; `nodes` holds their boxes as a binary heap.
#[derive(Debug)]
pub struct BoxTree {
    items: Vec<(usize, Aabb)>,
    nodes: Vec<Aabb>,
}

impl BoxTree {
    pub fn new(boxes: impl Iterator<Item = Aabb>) -> Self {
        let mut items: Vec<_> = boxes.enumerate().collect();
        let mut nodes = vec![Aabb::EMPTY; 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        build(&mut items, 1, &mut nodes);
        Self { items, nodes }
    }

    /// Whether the test holds for any item whose box meets this one. It stops at the first.
    pub fn any(&self, bounds: &Aabb, mut test: impl FnMut(usize) -> bool) -> bool {
        self.search(&self.items, 1, bounds, &mut test)
    }

    fn search(
        &self,
        items: &[(usize, Aabb)],
        node: usize,
        bounds: &Aabb,
        test: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        if items.len() <= LEAF {
            return items.iter().any(|(item, own)| own.intersects(bounds) && test(*item));
        }
        let (low, high) = items.split_at(items.len() / 2);
        self.nodes[node].intersects(bounds)
            && (self.search(low, 2 * node, bounds, test) || self.search(high, 2 * node + 1, bounds, test))
    }
}

fn build(items: &mut [(usize, Aabb)], node: usize, nodes: &mut [Aabb]) {
    if items.len() <= LEAF {
        return;
    }
    nodes[node] = items.iter().map(|item| item.1).fold(Aabb::EMPTY, Aabb::union);
    let (axis, half) = (nodes[node].size().imax(), items.len() / 2);
    items.select_nth_unstable_by(half, |a, b| a.1.centre()[axis].total_cmp(&b.1.centre()[axis]));
    let (low, high) = items.split_at_mut(half);
    build(low, 2 * node, nodes);
    build(high, 2 * node + 1, nodes);
}
