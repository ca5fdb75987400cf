//! Blocks with square cuts, built from the cells of a grid. Every cell's side is a face, so most faces are split.

use std::collections::BTreeMap;

use partlint_brep::Solid;
use partlint_brep::shapes::polyhedron;
use partlint_geom::Point;

/// A box, as its range along each axis.
pub type Cut = [[f64; 2]; 3];

pub const SIZE: [f64; 3] = [100.0, 60.0, 40.0];

pub fn block(cuts: &[Cut]) -> Solid {
    split_block(cuts, &[])
}

/// The block less the cuts, with its faces also split along the sides of `splits`.
pub fn split_block(cuts: &[Cut], splits: &[Cut]) -> Solid {
    let levels = [0, 1, 2].map(|axis| {
        let mut levels: Vec<_> = cuts.iter().chain(splits).flat_map(|cut| cut[axis]).chain([0.0, SIZE[axis]]).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        levels
    });
    let is_material = |cell: [usize; 3]| {
        let middle = |axis: usize| Some((levels[axis].get(cell[axis])? + levels[axis].get(cell[axis] + 1)?) / 2.0);
        let [Some(x), Some(y), Some(z)] = [0, 1, 2].map(middle) else { return false };
        !cuts.iter().any(|cut| cut.iter().zip([x, y, z]).all(|(range, at)| range[0] < at && at < range[1]))
    };
    let (mut corners, mut faces) = (BTreeMap::new(), Vec::new());
    let [nx, ny, nz] = [0, 1, 2].map(|axis| levels[axis].len());
    for cell in (0..nx * ny * nz).map(|n| [n % nx, n / nx % ny, n / nx / ny]) {
        for axis in 0..3 {
            let mut below = cell;
            below[axis] = cell[axis].checked_sub(1).unwrap_or(usize::MAX - 1);
            if is_material(below) == is_material(cell) {
                continue;
            }
            let mut square = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| {
                let mut corner = cell;
                corner[(axis + 1) % 3] += u;
                corner[(axis + 2) % 3] += v;
                let next = corners.len();
                *corners.entry(corner).or_insert(next)
            });
            if is_material(cell) {
                square.reverse();
            }
            faces.push(vec![square.to_vec()]);
        }
    }
    let mut points = vec![Point::origin(); corners.len()];
    for ([x, y, z], index) in corners {
        points[index] = Point::new(levels[0][x], levels[1][y], levels[2][z]);
    }
    polyhedron(&points, &faces).unwrap()
}

/// A 30 by 20 by 10 block with a triangle, 8 by 6 and 4 deep, cut from a top corner.
pub fn corner_step() -> Solid {
    let base = [[0., 0., 0.], [30., 0., 0.], [30., 20., 0.], [0., 20., 0.]];
    let top = [[8., 0., 10.], [30., 0., 10.], [30., 20., 10.], [0., 20., 10.], [0., 6., 10.]];
    let floor = [[0., 0., 6.], [8., 0., 6.], [0., 6., 6.]];
    let points: Vec<_> = [&base[..], &top, &floor].concat().into_iter().map(Point::from).collect();
    let faces: [&[usize]; 8] = [
        &[3, 2, 1, 0],
        &[4, 5, 6, 7, 8],
        &[9, 10, 11],
        &[10, 4, 8, 11],
        &[0, 1, 5, 4, 10, 9],
        &[1, 2, 6, 5],
        &[2, 3, 7, 6],
        &[3, 0, 9, 11, 8, 7],
    ];
    polyhedron(&points, &faces.map(|face| vec![face.to_vec()])).unwrap()
}
