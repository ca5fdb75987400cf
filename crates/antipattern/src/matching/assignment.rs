//! The Hungarian method, by shortest augmenting paths.

/// For each row of a table of gains, the column that it takes when the total is greatest and no column is taken
/// twice. With fewer columns than rows, some rows take none.
pub fn best(rows: usize, columns: usize, gain: impl Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    if rows > columns {
        return owners(columns, rows, |column, row| -gain(row, column));
    }
    let mut taken = vec![None; rows];
    for (column, owner) in owners(rows, columns, |row, column| -gain(row, column)).into_iter().enumerate() {
        owner.into_iter().for_each(|row| taken[row] = Some(column));
    }
    taken
}

/// The row that each column gets at the least total cost. There are no more rows than columns.
fn owners(rows: usize, columns: usize, cost: impl Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    // The column past the last holds the row that is being placed.
    let mut owner = vec![None; columns + 1];
    let (mut row_price, mut column_price) = (vec![0.0; rows], vec![0.0; columns + 1]);
    for placing in 0..rows {
        owner[columns] = Some(placing);
        let (mut slack, mut from) = (vec![f64::INFINITY; columns], vec![columns; columns]);
        let (mut seen, mut at) = (vec![false; columns + 1], columns);
        while let Some(row) = owner[at] {
            seen[at] = true;
            for column in (0..columns).filter(|&column| !seen[column]) {
                let reduced = cost(row, column) - row_price[row] - column_price[column];
                if reduced < slack[column] {
                    (slack[column], from[column]) = (reduced, at);
                }
            }
            // Among equals a free column ends the search at once, which keeps a row of like nodes from costing n³.
            let order = |&a: &usize, &b: &usize| {
                slack[a].total_cmp(&slack[b]).then(owner[a].is_some().cmp(&owner[b].is_some()))
            };
            let Some(next) = (0..columns).filter(|&column| !seen[column]).min_by(order) else {
                return vec![None; columns];
            };
            let step = slack[next];
            for column in 0..=columns {
                match owner[column].filter(|_| seen[column]) {
                    Some(row) => {
                        (row_price[row], column_price[column]) = (row_price[row] + step, column_price[column] - step)
                    }
                    None => slack[column] -= step,
                }
            }
            at = next;
        }
        while at != columns {
            owner[at] = owner[from[at]];
            at = from[at];
        }
    }
    owner.truncate(columns);
    owner
}

#[cfg(test)]
mod tests {
    use super::best;

    fn by_trial(gain: &impl Fn(usize, usize) -> f64, rows: usize, free: &[usize]) -> f64 {
        let Some(row) = rows.checked_sub(1) else { return 0.0 };
        let taking = |&column: &usize| {
            let rest: Vec<_> = free.iter().copied().filter(|&other| other != column).collect();
            gain(row, column) + by_trial(gain, row, &rest)
        };
        free.iter().map(taking).fold(by_trial(gain, row, free), f64::max)
    }

    #[test]
    fn it_does_as_well_as_trying_everything() {
        for seed in 0..100 {
            let (rows, columns) = (seed % 5 + 1, seed / 5 % 5 + 1);
            let gain = |row: usize, column: usize| ((row * 31 + seed) * (column * 17 + seed * 7 + 3) % 11) as f64;
            let taken = best(rows, columns, gain);
            let total: f64 = taken.iter().enumerate().filter_map(|(row, column)| Some(gain(row, (*column)?))).sum();
            assert_eq!(total, by_trial(&gain, rows, &(0..columns).collect::<Vec<_>>()), "seed {seed}");
        }
    }
}
