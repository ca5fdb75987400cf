use crate::Aabb;

const LEAF: usize = 6;

/// A bounding volume hierarchy: finds the boxes that meet a given one, in a time that barely grows with their number.
#[derive(Debug, Clone, Default)]
pub struct BoxTree {
    /// Ordered so that each node covers a run of them.
    items: Vec<(Aabb, usize)>,
    /// A complete binary tree: node `n` has children `2n + 1` and `2n + 2`, which halve its run.
    nodes: Vec<Aabb>,
}

impl BoxTree {
    /// A tree over boxes, which it names by their positions.
    pub fn new(boxes: impl IntoIterator<Item = Aabb>) -> Self {
        let mut tree = Self { items: boxes.into_iter().zip(0..).collect(), nodes: Vec::new() };
        tree.split(0, 0, tree.items.len());
        tree
    }

    fn split(&mut self, node: usize, start: usize, end: usize) {
        let items = &mut self.items[start..end];
        if items.len() <= LEAF {
            return;
        }
        self.nodes.resize(self.nodes.len().max(node + 1), Aabb::EMPTY);
        self.nodes[node] = items.iter().map(|item| item.0).fold(Aabb::EMPTY, Aabb::union);
        let axis = Aabb::around(items.iter().map(|item| item.0.centre())).size().imax();
        let half = items.len() / 2;
        items.select_nth_unstable_by(half, |a, b| a.0.centre()[axis].total_cmp(&b.0.centre()[axis]));
        self.split(2 * node + 1, start, start + half);
        self.split(2 * node + 2, start + half, end);
    }

    /// The positions, as given to `new` and in that order, of the boxes that meet `window`.
    pub fn meeting(&self, window: &Aabb) -> Vec<usize> {
        let mut found = Vec::new();
        self.any(window, |position| {
            found.push(position);
            false
        });
        found.sort_unstable();
        found
    }

    /// Whether a test holds for the position of any box that meets `window`. It stops at the first.
    pub fn any(&self, window: &Aabb, mut test: impl FnMut(usize) -> bool) -> bool {
        self.search(0, &self.items, window, &mut test)
    }

    fn search(
        &self,
        node: usize,
        items: &[(Aabb, usize)],
        window: &Aabb,
        test: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        if items.len() <= LEAF {
            return items.iter().any(|(own, position)| own.intersects(window) && test(*position));
        }
        let (low, high) = items.split_at(items.len() / 2);
        self.nodes[node].intersects(window)
            && (self.search(2 * node + 1, low, window, test) || self.search(2 * node + 2, high, window, test))
    }
}

#[cfg(test)]
mod tests {
    use crate::Point;

    use super::*;

    #[test]
    fn finds_what_a_scan_finds() {
        let at = |n: usize| Point::new((n * 37 % 101) as f64, (n * 11 % 23) as f64, (n % 7) as f64);
        let boxes: Vec<_> = (0..300).map(|n| Aabb::around([at(n)]).inflated((n % 5) as f64)).collect();
        let tree = BoxTree::new(boxes.iter().copied());
        for window in &boxes {
            let scanned: Vec<_> = (0..boxes.len()).filter(|&n| boxes[n].intersects(window)).collect();
            assert_eq!(tree.meeting(window), scanned);
        }
    }
}
