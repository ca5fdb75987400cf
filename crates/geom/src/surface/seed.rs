use crate::{Derivatives, Interval, Point, Uv};

/// The middle of a small cell of a surface, from which a descent can start.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Seed {
    pub uv: Uv,
    pub point: Point,
    /// About how far the cell reaches from its middle.
    pub reach: f64,
}

impl Seed {
    /// A seed for each pair of a u range and a v range. Middles are never on a collapsed side, which would trap a
    /// descent.
    pub fn grid([us, vs]: [Vec<Interval>; 2], evaluate: impl Fn(Uv) -> Derivatives) -> Vec<Self> {
        let seed = |u: &Interval, v: &Interval| {
            let uv = Uv::new(u.middle(), v.middle());
            let at = evaluate(uv);
            Self { uv, point: at.point, reach: 0.6 * (at.du.norm() * u.length() + at.dv.norm() * v.length()) }
        };
        us.iter().flat_map(|u| vs.iter().map(move |v| seed(u, v))).collect()
    }

    /// The seeds whose cells may hold the point nearest to `target`, nearest first. On a thread the nearest seed
    /// often lies on the next turn, so one is not enough.
    pub fn shortlist(seeds: &[Self], target: Point) -> Vec<Self> {
        const MOST: usize = 24;
        let distance_squared = |seed: &Self| (seed.point - target).norm_squared();
        let nearest = seeds.iter().map(distance_squared).fold(f64::INFINITY, f64::min).sqrt();
        let may_hold = |seed: &&Self| distance_squared(seed) <= (seed.reach + nearest).powi(2);
        let mut shortlist: Vec<_> = seeds.iter().filter(may_hold).map(|seed| (distance_squared(seed), seed)).collect();
        shortlist.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        shortlist.into_iter().take(MOST).map(|(_, seed)| *seed).collect()
    }
}
