//! Sewing facets into solids.

use std::f64::consts::TAU;

use crate::{CUBE, bodies, cube, cube_faces, drawing, error, face, read, warnings};

fn sewn(entities: &str) -> Vec<(usize, Option<f64>)> {
    let model = read(&drawing("", entities));
    assert!(model.bodies.iter().all(|body| body.solid.defects().is_empty()));
    bodies(&model)
}

fn box_without_top() -> String {
    cube_faces([0.0; 3], 2.0)[..5].concat()
}

#[test]
fn corners_along_a_neighbours_side_are_closed_and_then_merged_away() {
    let half = |x: f64| face(&[[x, 0.0, 2.0], [x + 1.0, 0.0, 2.0], [x + 1.0, 2.0, 2.0], [x, 2.0, 2.0]]);
    let solid = read(&drawing("", &(box_without_top() + &half(0.0) + &half(1.0)))).bodies.remove(0).solid;
    assert_eq!((solid.faces().len(), solid.edges().len(), solid.volume().map(f64::round)), (6, 12, Some(8.0)));
}

#[test]
fn rounding_doubles_and_slivers_do_not_matter() {
    let top = face(&[[0.0, 0.000_001, 2.0], [2.0, 0.0, 2.0], [2.0, 2.0, 1.999_999], [0.0, 2.0, 2.0]]);
    let sliver = face(&[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [2.0, 0.0, 0.0]]);
    assert_eq!(sewn(&(box_without_top().repeat(2) + &top + &sliver)), [(6, Some(8.0))]);
}

#[test]
fn a_warped_facet_becomes_two_faces_with_their_own_ids() {
    let raised =
        |corner: usize| [corner & 1, corner >> 1 & 1, (corner >> 2) + corner / 7].map(|value| value as f64 * 6.0);
    let solid = read(&drawing("", &CUBE.map(|corners| face(&corners.map(raised))).concat())).bodies.remove(0).solid;
    assert_eq!(solid.faces().iter().map(|face| face.source).collect::<Vec<_>>(), [21, 47, 73, 99, 125, 151, 152]);
    assert_eq!(solid.volume().map(f64::round), Some(216.0 + 72.0));
}

#[test]
fn shells_are_voids_or_bodies_by_where_they_lie() {
    let nested = cube([0.0; 3], 10.0) + &cube([1.0; 3], 5.0) + &cube([2.0; 3], 1.0);
    assert_eq!(sewn(&nested), [(12, Some(875.0)), (6, Some(1.0))]);
    assert_eq!(sewn(&(cube([0.0; 3], 1.0) + &cube([1.0, 1.0, 0.0], 1.0))), [(6, Some(1.0)); 2]);
}

#[test]
fn solids_that_share_a_facet_fuse() {
    assert_eq!(sewn(&(cube([0.0; 3], 1.0) + &cube([1.0, 0.0, 0.0], 1.0))), [(6, Some(2.0))]);
}

#[test]
fn an_open_mesh_is_a_sheet() {
    let model = read(&drawing("", &box_without_top()));
    assert_eq!((bodies(&model), warnings(&model)), (vec![(5, None)], vec!["open-mesh"]));
}

#[test]
fn a_polygon_mesh_closes_both_ways() {
    // A square ring of square section, from radius 1 to 2.
    let vertex = |index: u8| {
        let ((sin, cos), (radius, z)) =
            ((f64::from(index / 4) * TAU / 4.0).sin_cos(), [(1, 0), (2, 0), (2, 1), (1, 1)][usize::from(index % 4)]);
        format!("0 VERTEX|10 {}|20 {}|30 {z}|70 64|", f64::from(radius) * cos, f64::from(radius) * sin)
    };
    let mesh = format!("0 POLYLINE|70 49|71 4|72 4|{}0 SEQEND", (0..16).map(vertex).collect::<String>());
    assert_eq!(sewn(&mesh), [(10, Some(6.0))]);
    assert!(error(&drawing("", &mesh.replace("72 4", "72 30000"))).contains("M times N vertices"));
}

#[test]
fn a_mesh_entity_is_read_as_its_cage() {
    let points: String =
        (0..8).map(|corner| format!("10 {}|20 {}|30 {}|", corner & 1, corner >> 1 & 1, corner >> 2)).collect();
    let faces = CUBE.map(|[a, b, c, d]| format!("90 4|90 {a}|90 {b}|90 {c}|90 {d}|")).concat();
    let model =
        read(&drawing("", &format!("0 MESH|92 7|100 AcDbSubDMesh|91 2|92 8|{points}93 30|{faces}94 0|95 0|90 0")));
    assert_eq!((bodies(&model), warnings(&model)), (vec![(6, Some(1.0))], vec!["unsmoothed-mesh"]));
}

#[test]
fn a_polyface_index_past_its_vertices_is_refused() {
    let mesh = "0 POLYLINE|70 64|0 VERTEX|70 192|0 VERTEX|70 128|71 1|72 2|73 3|0 SEQEND";
    assert_eq!(error(&drawing("", mesh)), "line 29: expected a facet whose vertices the mesh has");
}
