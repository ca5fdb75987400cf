use crate::Interval;

/// Gauss-Legendre nodes and weights on -1..1, for one to five nodes.
const RULES: [&[(f64, f64)]; 5] = [
    &[(0.0, 2.0)],
    &[(-0.577_350_269_189_625_8, 1.0), (0.577_350_269_189_625_8, 1.0)],
    &[(-0.774_596_669_241_483_4, 5.0 / 9.0), (0.0, 8.0 / 9.0), (0.774_596_669_241_483_4, 5.0 / 9.0)],
    &[
        (-0.861_136_311_594_052_6, 0.347_854_845_137_453_85),
        (-0.339_981_043_584_856_26, 0.652_145_154_862_546_1),
        (0.339_981_043_584_856_26, 0.652_145_154_862_546_1),
        (0.861_136_311_594_052_6, 0.347_854_845_137_453_85),
    ],
    &[
        (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
        (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.0, 128.0 / 225.0),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.906_179_845_938_664, 0.236_926_885_056_189_08),
    ],
];

/// Gauss-Legendre `(parameter, weight)` pairs for an integral over consecutive pieces between `breaks`, with `order`
/// nodes (one to five) in each. Falling breaks give negative weights.
pub fn gauss_nodes(breaks: &[f64], order: usize) -> impl Iterator<Item = (f64, f64)> {
    let rule = RULES[order.clamp(1, RULES.len()) - 1];
    breaks.windows(2).flat_map(move |ends| {
        let piece = Interval::new(ends[0], ends[1]);
        let half = piece.length() / 2.0;
        rule.iter().map(move |&(node, weight)| (piece.middle() + half * node, half * weight))
    })
}
