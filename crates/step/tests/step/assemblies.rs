//! Product structure.

use std::sync::Arc;

use crate::writer::{ORIGIN, Product, Writer, X, Y, Z};
use crate::{assert_near, codes, layout, read};

const SHIFT: [f64; 3] = [10.0, 0.0, 0.0];

fn mapped(w: &mut Writer, part: &Product, target: &str) -> String {
    let map = w.add(format!("REPRESENTATION_MAP({},{})", part.origin, part.shape));
    w.add(format!("MAPPED_ITEM('',{map},{target})"))
}

#[test]
fn nested_instances_share_a_solid_and_carry_its_name() {
    let mut w = Writer::new();
    let (nut, pair, plate, top) =
        (w.cube_product("nut"), w.product("pair", &[]), w.cube_product("plate"), w.product("top", &[]));
    w.place(&pair, &nut, SHIFT, X);
    w.place(&pair, &nut, [20.0, 0.0, 0.0], X);
    w.place(&top, &pair, [0.0, 0.0, 5.0], Y);
    w.place(&top, &plate, ORIGIN, X);
    let model = read(w.text());
    assert_eq!(layout(&model), [("nut", [0.0, 10.0, 5.0]), ("nut", [0.0, 20.0, 5.0]), ("plate", ORIGIN)]);
    assert!(Arc::ptr_eq(&model.bodies[0].solid, &model.bodies[1].solid));
}

#[test]
fn the_two_sides_of_a_placement_may_come_in_any_order() {
    for (swap_shapes, swap_frames) in [(false, false), (true, true), (true, false), (false, true)] {
        let mut w = Writer::new();
        let frame = w.frame(SHIFT, Z, Y);
        let (part, top) = (w.cube_product("part"), w.product("top", &[&frame]));
        let (mut shapes, mut frames) = ([&*part.shape, &top.shape], [&*part.origin, &frame]);
        shapes.rotate_left(usize::from(swap_shapes));
        frames.rotate_left(usize::from(swap_frames));
        let usage = w.usage(&top, &part);
        w.relate(&usage, shapes, frames);
        assert_eq!(layout(&read(w.text())), [("part", SHIFT)]);
    }
}

#[test]
fn each_representation_has_its_own_unit() {
    let mut w = Writer::new();
    let top = w.product("top", &[]);
    w.units(25.4, 1.0);
    let part = w.cube_product("part");
    let (usage, from, to) = (w.usage(&top, &part), w.frame(Y, Z, X), w.frame(SHIFT, Z, X));
    w.relate(&usage, [&part.shape, &top.shape], [&from, &to]);
    let model = read(w.text());
    assert_eq!(layout(&model), [("part", [10.0, -25.4, 0.0])]);
    assert_near(model.bodies[0].volume().unwrap(), 50.8_f64.powi(3));
}

#[test]
fn a_mapped_item_counts_once_however_else_it_is_stated() {
    for statements in 0..4 {
        let mut w = Writer::new();
        let (part, frame) = (w.cube_product("part"), w.frame(SHIFT, Z, X));
        let item = mapped(&mut w, &part, &frame);
        let top = w.product("top", &[&item]);
        match statements {
            1 => drop(w.usage(&top, &part)),
            2 => w.place(&top, &part, SHIFT, X),
            3 => {
                let (usage, shape) = (w.usage(&top, &part), w.representation(&[&item]));
                w.define_shape(&usage, &shape);
            }
            _ => {}
        }
        let model = read(w.text());
        assert_eq!((layout(&model), codes(&model)), (vec![("part", SHIFT)], vec![]));
    }
}

#[test]
fn a_mapped_item_may_mirror_and_scale_a_shape_that_is_no_product() {
    let mut w = Writer::new();
    let faces = w.cube_faces(0.0, 2.0);
    let (cube, origin) = (w.solid(&faces), w.frame(ORIGIN, Z, X));
    let shape = Product { definition: String::new(), shape: w.representation(&[&cube]), origin };
    let (x, y, at) = (w.direction(X), w.direction([0.0, -1.0, 0.0]), w.point(SHIFT));
    let operator = w.add(format!("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',{x},{y},{at},3.,$)"));
    let item = mapped(&mut w, &shape, &operator);
    let model = read(w.part(&item));
    assert_eq!(layout(&model), [("part", [13.0, -3.0, 3.0])]);
    assert_near(model.bodies[0].volume().unwrap(), 216.0);
}

#[test]
fn a_shape_may_hang_from_a_relationship_or_an_aspect() {
    for link in 0..3 {
        let mut w = Writer::new();
        let (cube, part, top) = (w.cube(), w.product("part", &[]), w.product("top", &[]));
        let shape = w.representation(&[&cube]);
        w.place(&top, &part, SHIFT, X);
        match link {
            0 => drop(w.add(format!("SHAPE_REPRESENTATION_RELATIONSHIP('','',{},{shape})", part.shape))),
            1 => drop(w.add(format!("SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},{})", part.shape))),
            _ => {
                let whole = w.add(format!("PRODUCT_DEFINITION_SHAPE('','',{})", part.definition));
                let aspect = w.add(format!("SHAPE_ASPECT('','',{whole},.F.)"));
                w.define_shape(&aspect, &shape);
            }
        }
        assert_eq!(layout(&read(w.text())), [("part", SHIFT)]);
    }
}

#[test]
fn what_the_structure_leaves_open_is_said() {
    let mut w = Writer::new();
    let (part, top, stray) = (w.cube_product("part"), w.product("top", &[]), w.cube());
    w.usage(&top, &part);
    w.representation(&[&stray]);
    let model = read(w.text());
    assert_eq!((layout(&model), codes(&model)), (vec![("part", ORIGIN)], vec!["unplaced-component", "unread-body"]));
}

#[test]
fn a_product_without_a_name_goes_by_its_id() {
    let mut w = Writer::new();
    w.cube_product(" ");
    assert_eq!(layout(&read(w.text())), [("id", ORIGIN)]);
}
