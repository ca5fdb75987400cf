//! The points of a face's grid that lie well inside its outline.

use std::collections::BTreeMap;

use super::MAX_FACE_POINTS;
use super::chart::Step;
use super::outline::Outline;

/// Grid points nearer than this to the outline, in cells, would make slivers.
const CLEARANCE: f64 = 0.4;

/// `None` when there would be more than a face may have.
pub(super) fn inner_points(outline: &Outline) -> Option<Vec<Step>> {
    let grid = &outline.grid;
    if grid.cells[0] < 2.0 || grid.cells[1] < 2.0 {
        return Some(Vec::new());
    }
    // A face that was cut open may lie up to a period away from where its grid was laid.
    let steps = |axis: usize, from: f64, to: f64| {
        from.ceil().max(-2.0 * grid.cells[axis]) as i64..to.ceil().min(3.0 * grid.cells[axis]) as i64
    };
    // For each row, the stretches that a side keeps clear, and how the winding number changes past each.
    let mut barriers: BTreeMap<i64, Vec<(f64, f64, i32)>> = BTreeMap::new();
    let mut budget = MAX_FACE_POINTS;
    for (from, to) in outline.rings.iter().flat_map(|ring| ring.sides()) {
        let (a, b) = (grid.locate(from.uv), grid.locate(to.uv));
        for row in steps(1, a.y.min(b.y) - CLEARANCE, a.y.max(b.y) + CLEARANCE) {
            budget = budget.checked_sub(1)?;
            let (y, barriers) = (row as f64, barriers.entry(row).or_default());
            let x_at = |y: f64| a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0);
            let (x0, x1) = if a.y == b.y { (a.x, b.x) } else { (x_at(y - CLEARANCE), x_at(y + CLEARANCE)) };
            barriers.push((x0.min(x1) - CLEARANCE, x0.max(x1) + CLEARANCE, i32::from(b.y <= y) - i32::from(a.y <= y)));
        }
    }
    let mut points = Vec::new();
    for (row, mut barriers) in barriers {
        barriers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut winding, mut clear_from) = (0, f64::NEG_INFINITY);
        for (start, end, change) in barriers {
            if winding > 0 {
                points.extend(steps(0, clear_from, start).map(|column| Step::new(column as f64, row as f64)));
            }
            if points.len() > MAX_FACE_POINTS {
                return None;
            }
            (winding, clear_from) = (winding + change, clear_from.max(end));
        }
    }
    Some(points)
}
