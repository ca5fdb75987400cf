//! Winner takes all, by lateral inhibition.

/// The unit that is left when each inhibits all the others: the one with the greatest activation, or the first of
/// several that tie. `None` when no activation is positive and finite.
///
/// Each round, `y[i] ← max(0, y[i] − ε Σ y[j≠i])`. With ε one over the number of units that are still active, about
/// half of them fall silent in a round, and the strongest never does.
pub fn maxnet(activations: impl IntoIterator<Item = f64>) -> Option<usize> {
    let is_active = |&(_, activation): &(usize, f64)| activation > 0.0 && activation.is_finite();
    let mut active: Vec<(usize, f64)> = activations.into_iter().enumerate().collect();
    active.retain(is_active);
    // The lead of the strongest at least doubles in a round, so even that of one last digit wins in fewer rounds.
    for _ in 0..2 * f64::MANTISSA_DIGITS {
        let &(_, first) = active.first()?;
        if active.iter().all(|&(_, activation)| activation == first) {
            break;
        }
        inhibit(&mut active);
    }
    active.first().map(|&(unit, _)| unit)
}

fn inhibit(active: &mut Vec<(usize, f64)>) {
    let epsilon = 1.0 / active.len() as f64;
    let mean: f64 = active.iter().map(|&(_, activation)| epsilon * activation).sum();
    let mut kept = 0;
    // Whether a unit survives is as good as random, so this loop is written without a branch.
    for index in 0..active.len() {
        let (unit, activation) = active[index];
        let next = (activation - mean) + epsilon * activation;
        active[kept] = (unit, next);
        kept += usize::from(next > 0.0);
    }
    active.truncate(kept.max(1));
}
