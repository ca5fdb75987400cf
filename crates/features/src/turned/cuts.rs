//! What is milled, broached or threaded on a turned part.

use std::collections::BTreeMap;

use partlint_brep::{Cancel, Cancelled, EdgeId, FaceId, Solid};
use partlint_geom::{Axis, Frame, Interval, Point, Surface, Vector, normalised};

use super::axis::{SAME, SQUARE, hull, is_same, overlap};
use super::region::{Region, reach};
use super::threads;

/// Fewer like cuts round a step than this are each a feature, and not teeth.
const LEAST_TEETH: usize = 5;

/// Neighbouring faces that are not turned, and what they make.
#[derive(Debug)]
pub struct Cut {
    pub region: Region,
    pub form: Form,
}

#[derive(Debug, Clone, Copy)]
pub enum Form {
    Thread {
        pitch: f64,
    },
    /// `reach` is what it covers along `outwards`, from the axis.
    Keyway {
        width: f64,
        outwards: Vector,
        reach: Interval,
    },
    /// A keyway that goes right through.
    Slot {
        width: f64,
    },
    Flat {
        distance: f64,
        outwards: Vector,
    },
    Polygon {
        sides: usize,
        distance: f64,
    },
    Teeth {
        count: usize,
    },
    Other,
}

/// The cuts that the `free` faces make.
pub fn find(solid: &Solid, free: &[bool], frame: &Frame, cancel: &Cancel) -> Result<Vec<Cut>, Cancelled> {
    let is_inside = |edge: EdgeId| solid[edge].faces().is_some_and(|faces| faces.iter().all(|face| free[face.index()]));
    let mut cuts: Vec<Cut> = Vec::new();
    for faces in solid.group_faces(is_inside).into_iter().filter(|faces| faces.iter().all(|face| free[face.index()])) {
        cancel.check()?;
        let region = Region::new(solid, faces, &frame.axis());
        if region.heights.length() > SAME {
            let thread = threads::pitch(solid, &region, frame).map(|pitch| Form::Thread { pitch });
            cuts.push(Cut { form: thread.unwrap_or_else(|| form(solid, &region, &frame.axis())), region });
        }
    }
    cuts.sort_by(|a, b| a.region.heights.min.total_cmp(&b.region.heights.min));
    Ok(gather_teeth(solid, join_threads(cuts), &frame.axis()))
}

/// A plane along the axis.
struct Wall {
    normal: Vector,
    /// From the axis along the normal; negative when the plane faces the axis.
    distance: f64,
}

fn walls(solid: &Solid, faces: &[FaceId], axis: &Axis) -> Vec<Wall> {
    const MOST: usize = 64;
    let mut walls: Vec<Wall> = Vec::new();
    for &face in faces {
        let Surface::Plane { frame } = solid[face].surface else { continue };
        let normal = frame.z * solid[face].sense.sign();
        let distance = normal.dot(&(solid.inner_point(face) - axis.origin));
        let is_new =
            !walls.iter().any(|wall| (wall.normal - normal).norm() < SQUARE && is_same(wall.distance, distance));
        if is_new && normal.dot(&axis.direction).abs() < SQUARE && walls.len() < MOST {
            walls.push(Wall { normal, distance });
        }
    }
    walls
}

fn form(solid: &Solid, region: &Region, axis: &Axis) -> Form {
    let walls = walls(solid, &region.faces, axis);
    let faces_its_twin = |wall: &&Wall| {
        let is_twin =
            |other: &Wall| (other.normal + wall.normal).norm() < SQUARE && is_same(other.distance, wall.distance);
        wall.distance < 0.0 && walls.iter().any(is_twin)
    };
    let sides: Vec<_> = walls.iter().filter(faces_its_twin).collect();
    let is_regular = |first: &Wall| walls.iter().all(|wall| is_same(wall.distance, first.distance));
    let is_closed = walls.iter().map(|wall| wall.normal).sum::<Vector>().norm() < 10.0 * SQUARE;
    match (&sides[..], &walls[..]) {
        ([side, _], _) if walls.len() <= 5 => channel(solid, region, axis, side),
        (_, [wall]) if wall.distance > -SAME => Form::Flat { distance: wall.distance, outwards: wall.normal },
        (_, [first, _, _, ..]) if first.distance > 0.0 && is_regular(first) && is_closed => {
            Form::Polygon { sides: walls.len(), distance: first.distance }
        }
        _ => Form::Other,
    }
}

fn channel(solid: &Solid, region: &Region, axis: &Axis, side: &Wall) -> Form {
    let (width, across) = (-2.0 * side.distance, axis.direction.cross(&side.normal));
    let Some(outwards) = normalised(across * across.dot(&axis.radial(region.centre)).signum()) else {
        return Form::Other;
    };
    let reach = reach(solid, &region.faces, &Axis { origin: axis.origin, direction: outwards });
    if reach.min < -SAME { Form::Slot { width } } else { Form::Keyway { width, outwards, reach } }
}

/// Where the root of a thread is a true cylinder, its flanks do not touch each other.
fn join_threads(cuts: Vec<Cut>) -> Vec<Cut> {
    let (mut threads, mut others) = (Vec::<Cut>::new(), Vec::new());
    for cut in cuts {
        let Form::Thread { pitch } = cut.form else {
            others.push(cut);
            continue;
        };
        let is_same_thread = |thread: &&mut Cut| {
            overlap(thread.region.heights, cut.region.heights) > -pitch
                && overlap(thread.region.radii, cut.region.radii) > -SAME
        };
        match threads.iter_mut().find(is_same_thread) {
            Some(thread) => absorb(&mut thread.region, cut.region),
            None => threads.push(cut),
        }
    }
    threads.into_iter().chain(others).collect()
}

fn absorb(whole: &mut Region, part: Region) {
    (whole.heights, whole.radii) = (hull(whole.heights, part.heights), hull(whole.radii, part.radii));
    whole.faces.extend(part.faces);
}

/// Makes one cut of the like gaps between teeth, and finds teeth that are all of a piece.
fn gather_teeth(solid: &Solid, cuts: Vec<Cut>, axis: &Axis) -> Vec<Cut> {
    let (mut alike, mut gathered) = (BTreeMap::<_, Vec<Cut>>::new(), Vec::new());
    for cut in cuts {
        match cut.form {
            Form::Other | Form::Keyway { .. } => alike.entry(cell(&cut.region)).or_default().push(cut),
            _ => gathered.push(cut),
        }
    }
    for cuts in alike.into_values() {
        let faces: Vec<_> = cuts.iter().flat_map(|cut| cut.region.faces.iter().copied()).collect();
        match repeats(solid, &faces, axis) {
            count if count >= LEAST_TEETH => {
                gathered.push(Cut { region: Region::new(solid, faces, axis), form: Form::Teeth { count } });
            }
            _ => gathered.extend(cuts),
        }
    }
    gathered.sort_by(|a, b| a.region.heights.min.total_cmp(&b.region.heights.min));
    gathered
}

/// The same for regions that are turned copies of each other. The odd offset keeps round numbers off a cell's edge.
fn cell(region: &Region) -> [i64; 3] {
    [region.heights.min, region.heights.max, region.radii.max].map(|length| (length * 20.0 + 0.137).floor() as i64)
}

/// How often the largest of some faces is repeated round the axis.
fn repeats(solid: &Solid, faces: &[FaceId], axis: &Axis) -> usize {
    // A flank's mirror image leans the other way round the axis.
    let signature = |face: FaceId| {
        let centre: Point = solid.face_centroid(face);
        let lean = solid[face].normal_at(centre).dot(&axis.direction.cross(&axis.radial(centre)));
        [solid.face_area(face).sqrt(), axis.height(centre), axis.distance(centre), lean]
    };
    let largest = faces.iter().copied().max_by(|&a, &b| solid.face_area(a).total_cmp(&solid.face_area(b)));
    let Some(model) = largest.map(signature) else { return 0 };
    let is_copy = |&&face: &&FaceId| signature(face).iter().zip(model).all(|(a, b)| (a - b).abs() <= 0.01 * model[2]);
    faces.iter().filter(is_copy).count()
}
