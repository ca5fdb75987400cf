//! A bounding volume hierarchy with one traversal, branch and bound, that serves rays and distances alike.

use partlint_geom::{Point, Vector};

/// Below this depth ranges are halved by count, so that no tree outgrows the traversal's stack.
const SPATIAL_DEPTH: usize = 28;
const STACK_SIZE: usize = 64;

/// An axis-aligned box in plain arrays, which keeps the inner loops tight.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    min: [f64; 3],
    max: [f64; 3],
}

impl Extent {
    pub const EMPTY: Self = Self { min: [f64::INFINITY; 3], max: [f64::NEG_INFINITY; 3] };

    pub fn of(points: impl Iterator<Item = Point>) -> Self {
        points.fold(Self::EMPTY, |all, p| all.union(&Self { min: p.into(), max: p.into() }))
    }

    pub fn padded(&self, margin: f64) -> Self {
        Self { min: self.min.map(|x| x - margin), max: self.max.map(|x| x + margin) }
    }

    #[inline]
    fn union(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        Self {
            min: [lesser(a.min[0], b.min[0]), lesser(a.min[1], b.min[1]), lesser(a.min[2], b.min[2])],
            max: [greater(a.max[0], b.max[0]), greater(a.max[1], b.max[1]), greater(a.max[2], b.max[2])],
        }
    }

    #[inline]
    fn centre(&self, axis: usize) -> f64 {
        0.5 * (self.min[axis] + self.max[axis])
    }

    pub fn distance_squared(&self, other: &Self) -> f64 {
        let gap = |k: usize| greater(greater(self.min[k] - other.max[k], other.min[k] - self.max[k]), 0.0);
        gap(0).powi(2) + gap(1).powi(2) + gap(2).powi(2)
    }

    /// Where a ray, from parameter `start` on, enters the box; infinity if it misses.
    #[inline]
    pub fn entry(&self, origin: &Point, reciprocal: &Vector, start: f64) -> f64 {
        let slab = |k: usize, origin: f64, reciprocal: f64| {
            let (a, b) = ((self.min[k] - origin) * reciprocal, (self.max[k] - origin) * reciprocal);
            (lesser(a, b), greater(a, b))
        };
        let (x, y) = (slab(0, origin.x, reciprocal.x), slab(1, origin.y, reciprocal.y));
        let z = slab(2, origin.z, reciprocal.z);
        let enter = greater(greater(x.0, y.0), greater(z.0, start));
        if enter <= lesser(lesser(x.1, y.1), z.1) { enter } else { f64::INFINITY }
    }
}

// One instruction each, where `f64::min` and `f64::max` also provide for NaN.
#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[derive(Debug, Clone, Copy)]
struct Node {
    extent: Extent,
    /// A leaf's first item, or the first of a branch's two adjacent children.
    first: u32,
    /// Zero for a branch.
    count: u32,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Bvh {
    nodes: Vec<Node>,
    /// Their own boxes are not kept, as those would be most of the tree's memory.
    items: Vec<u32>,
}

impl Bvh {
    /// A tree whose leaves hold up to `leaf_size` items.
    pub fn new(mut items: Vec<(u32, Extent)>, leaf_size: usize) -> Self {
        let mut tree = Self { nodes: Vec::with_capacity(2 * items.len() / leaf_size + 1), items: Vec::new() };
        if !items.is_empty() {
            tree.push_leaf(&items, 0);
            tree.split(0, &mut items, leaf_size, 0);
        }
        tree.nodes.shrink_to_fit();
        tree.items = items.iter().map(|(item, _)| *item).collect();
        tree
    }

    pub fn extent(&self) -> Option<Extent> {
        self.nodes.first().map(|root| root.extent)
    }

    fn push_leaf(&mut self, items: &[(u32, Extent)], first: u32) {
        let extent = items.iter().fold(Extent::EMPTY, |all, item| all.union(&item.1));
        self.nodes.push(Node { extent, first, count: items.len() as u32 });
    }

    fn split(&mut self, node: usize, items: &mut [(u32, Extent)], leaf_size: usize, depth: usize) {
        if items.len() <= leaf_size {
            return;
        }
        let (first, child, middle) = (self.nodes[node].first, self.nodes.len(), partition(items, depth));
        let (left, right) = items.split_at_mut(middle);
        self.push_leaf(left, first);
        self.push_leaf(right, first + middle as u32);
        self.nodes[node].first = child as u32;
        self.nodes[node].count = 0;
        self.split(child, left, leaf_size, depth + 1);
        self.split(child + 1, right, leaf_size, depth + 1);
    }

    /// Visits, nearest first, the items of the leaves whose `bound` is below the limit, and returns the final limit.
    ///
    /// `visit` takes an item and the present limit, and returns the new one.
    #[inline]
    pub fn search(
        &self,
        mut limit: f64,
        bound: &impl Fn(&Extent) -> f64,
        mut visit: impl FnMut(usize, f64) -> f64,
    ) -> f64 {
        let Some(mut node) = self.nodes.first().filter(|root| root.count == 0 || bound(&root.extent) < limit) else {
            return limit;
        };
        let mut waiting = [(0_u32, 0.0); STACK_SIZE];
        let mut height = 0;
        loop {
            if node.count == 0 {
                let scored = |index: u32| (index, bound(&self.nodes[index as usize].extent));
                let (a, b) = (scored(node.first), scored(node.first + 1));
                let (near, far) = if a.1 <= b.1 { (a, b) } else { (b, a) };
                if far.1 < limit {
                    waiting[height] = far;
                    height += 1;
                }
                if near.1 < limit {
                    node = &self.nodes[near.0 as usize];
                    continue;
                }
            } else {
                for item in &self.items[node.first as usize..(node.first + node.count) as usize] {
                    limit = visit(*item as usize, limit);
                }
            }
            let Some(next) = waiting[..height].iter().rposition(|entry| entry.1 < limit) else { return limit };
            height = next;
            node = &self.nodes[waiting[next].0 as usize];
        }
    }
}

/// Splits items at the middle of their centres' longest axis, and returns how many went left.
fn partition(items: &mut [(u32, Extent)], depth: usize) -> usize {
    let centres = items.iter().fold(Extent::EMPTY, |all, (_, extent)| {
        let centre = [extent.centre(0), extent.centre(1), extent.centre(2)];
        all.union(&Extent { min: centre, max: centre })
    });
    let width = |k: usize| centres.max[k] - centres.min[k];
    let axis = (1..3).fold(0, |best, k| if width(k) > width(best) { k } else { best });
    let middle = centres.centre(axis);
    let mut left = 0;
    for i in 0..items.len() {
        if items[i].1.centre(axis) < middle {
            items.swap(i, left);
            left += 1;
        }
    }
    if left == 0 || left == items.len() || depth >= SPATIAL_DEPTH {
        left = items.len() / 2;
        items.select_nth_unstable_by(left, |a, b| a.1.centre(axis).total_cmp(&b.1.centre(axis)));
    }
    left
}
