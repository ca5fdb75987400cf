//! Modelled threads: a helix, or the row of ring grooves that some libraries draw instead.
//!
//! Each becomes one patch, the cylinder through its crests, so that the rest of the analysis sees the paper's
//! convention: a shaft at the major diameter and a bore at the minor.

use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};

use partlint_brep::{EdgeId, FaceId, Solid};
use partlint_geom::{Axis, Frame, Interval, Point};

use super::patch::{Carrier, Patch};
use super::round::Round;
use super::wire::{Wire, is_about};

/// How many of a solid's axes a helix is tried against when no face beside it gives one.
const SPARE_AXES: usize = 8;
/// A thread's pitch over its diameter, from the finest thread to a self-tapping screw's. Knurls are steeper.
const PITCHES: Interval = Interval::new(0.01, 0.7);
/// The fewest turns that all the helical edges of a thread add up to: crest and root of one and a half turns.
const MIN_TURNS: f64 = 3.0;
/// The fewest flanks in a row of ring grooves.
const MIN_FLANKS: usize = 8;

/// A helical edge, or one flank of a ring groove.
struct Strand {
    frame: Frame,
    is_shaft: bool,
    radii: Interval,
    /// Along the frame's axis.
    span: Interval,
    /// `None` for a ring groove.
    lead: Option<f64>,
    turns: f64,
    faces: Vec<FaceId>,
}

/// Replaces the patches of each modelled thread by one.
pub(super) fn join_threads(solid: &Solid, wires: &[Wire], patches: &mut Vec<Patch>) {
    let threads: Vec<_> =
        [helices(solid, wires, patches), flanks(patches)].into_iter().flat_map(rows).filter_map(thread).collect();
    for (round, mut faces) in threads {
        patches.retain(|patch| {
            let is_crest_or_root = patch.round().is_some_and(|other| {
                let is_within =
                    other.span_along(&round.axis()).intersection(round.span).length() > 0.9 * other.span.length();
                let is_alike = other.is_shaft == round.is_shaft && (other.radius / round.radius - 1.0).abs() < 0.3;
                !other.is_cone() && is_within && is_alike && is_about(&other.frame, &round.axis())
            });
            let belongs = is_crest_or_root || patch.faces.iter().any(|face| faces.contains(face));
            faces.extend(patch.faces.iter().filter(|_| belongs));
            !belongs
        });
        let heights =
            faces.iter().flat_map(|&face| solid[face].coedges()).map(|c| wires[c.edge.index()].heights(&round.axis()));
        let round = round.over(Interval::around(heights.flat_map(|heights| [heights.min, heights.max])));
        patches.push(Patch { faces: faces.into_iter().collect(), carrier: Carrier::Round(round), bulges: Vec::new() });
    }
}

fn helices(solid: &Solid, wires: &[Wire], patches: &[Patch]) -> Vec<Strand> {
    let mut spare: Vec<Axis> = Vec::new();
    for round in patches.iter().filter_map(Patch::round).filter(|round| round.is_closed || round.is_cone()) {
        if spare.len() < SPARE_AXES && !spare.iter().any(|axis| is_about(&round.frame, axis)) {
            spare.push(round.axis());
        }
    }
    let strand = |(edge, wire): (EdgeId, &Wire)| {
        let Wire::Chords(points) = wire else { return None };
        let beside = solid[edge].uses.iter().filter_map(|user| solid[user.face].surface.axis());
        let strand = beside.chain(spare.iter().copied()).find_map(|axis| helix(points, &axis))?;
        let faces = solid[edge].faces()?;
        let middle = solid[edge].point(0.5);
        let outward: f64 =
            faces.iter().map(|&face| solid[face].normal_at(middle).dot(&strand.frame.axis().radial(middle))).sum();
        Some(Strand { is_shaft: outward > 0.0, faces: faces.to_vec(), ..strand })
    };
    solid.edge_ids().zip(wires).filter_map(strand).collect()
}

/// The points as a helix about this axis: at one radius, and rising evenly as they turn.
fn helix(points: &[Point], axis: &Axis) -> Option<Strand> {
    let radius = axis.distance(*points.first()?);
    if points.len() < 4 || points.iter().any(|&point| (axis.distance(point) - radius).abs() > 0.02 * radius) {
        return None;
    }
    let frame = Frame::from_z(axis.at(axis.height(points[0])), axis.direction)?;
    let mut path: Vec<(f64, f64)> = Vec::with_capacity(points.len());
    for local in points.iter().map(|&point| frame.to_local(point)) {
        let angle = local.y.atan2(local.x);
        let last = path.last().map_or(angle, |last| last.0);
        path.push((last + (angle - last + PI).rem_euclid(TAU) - PI, local.z));
    }
    let (start, (end, rise)) = (path[0].0, *path.last()?);
    let lead = TAU * rise / (end - start);
    let is_even = path.iter().all(|(angle, height)| (height - lead * (angle - start) / TAU).abs() < 0.03 * lead.abs());
    let (radii, span) = (Interval::new(radius, radius), Interval::around([0.0, rise]));
    let turns = (end - start).abs() / TAU;
    (is_even && turns > 0.1 && PITCHES.contains(lead.abs() / (2.0 * radius))).then(|| Strand {
        frame,
        is_shaft: true,
        radii,
        span,
        lead: Some(lead),
        turns,
        faces: Vec::new(),
    })
}

fn flanks(patches: &[Patch]) -> Vec<Strand> {
    let strand = |patch: &Patch| {
        let round = patch.round().filter(|round| round.is_closed && (1.0..4.0).contains(&round.slope.abs()))?;
        let radii = Interval::around([round.span.min, round.span.max].map(|height| round.radius_at(height)));
        let Round { frame, is_shaft, span, .. } = *round;
        let strand = Strand { frame, is_shaft, radii, span, lead: None, turns: 0.5, faces: patch.faces.clone() };
        (radii.min > 0.65 * radii.max).then_some(strand)
    };
    patches.iter().filter_map(strand).collect()
}

/// Gathers the strands that follow each other on one axis. Each row is in the frame of its first strand.
fn rows(strands: Vec<Strand>) -> Vec<Vec<Strand>> {
    let mut columns: Vec<Vec<Strand>> = Vec::new();
    for strand in strands {
        let is_beside = |first: &Strand| {
            let is_alike = first.is_shaft == strand.is_shaft && (first.radii.max / strand.radii.max).ln().abs() < 0.6;
            is_alike && is_about(&strand.frame, &first.frame.axis())
        };
        // Strands of one thread are mostly neighbours in the file, so the latest column is tried first.
        match columns.iter_mut().rev().find(|column| is_beside(&column[0])) {
            Some(column) => {
                let (frame, own) = (column[0].frame, strand.frame.axis());
                let span =
                    Interval::around([strand.span.min, strand.span.max].map(|end| frame.axis().height(own.at(end))));
                column.push(Strand { frame, span, ..strand });
            }
            None => columns.push(vec![strand]),
        }
    }
    let mut rows: Vec<Vec<Strand>> = Vec::new();
    for mut column in columns {
        column.sort_by(|a, b| a.span.min.total_cmp(&b.span.min));
        let mut reached = f64::NEG_INFINITY;
        for strand in column {
            let follows = strand.span.min < reached + 0.3 * strand.radii.max;
            reached = reached.max(strand.span.max);
            match rows.last_mut().filter(|_| follows) {
                Some(row) => row.push(strand),
                None => rows.push(vec![strand]),
            }
        }
    }
    rows
}

fn thread(mut row: Vec<Strand>) -> Option<(Round, BTreeSet<FaceId>)> {
    let key = |strand: &Strand| strand.lead.unwrap_or(strand.radii.max);
    row.sort_by(|a, b| key(a).total_cmp(&key(b)));
    // The middle one is typical; run-outs and chamfers differ from it.
    let (typical, &Strand { frame, is_shaft, lead, .. }) =
        row.get(row.len() / 2).map(|strand| (key(strand), strand))?;
    row.retain(|strand| (key(strand) / typical - 1.0).abs() < 0.05);
    let span = Interval::around(row.iter().flat_map(|strand| [strand.span.min, strand.span.max]));
    let radii = Interval::around(row.iter().flat_map(|strand| [strand.radii.min, strand.radii.max]));
    let turns: f64 = row.iter().map(|strand| strand.turns).sum();
    let pitch = lead.map_or(span.length() / turns, f64::abs);
    let is_long = if lead.is_some() { turns >= MIN_TURNS && span.length() > pitch } else { row.len() >= MIN_FLANKS };
    let radius = if is_shaft { radii.max } else { radii.min };
    let round =
        Round { frame, radius, slope: 0.0, span, is_shaft, is_closed: true, is_pointed: false, pitch: Some(pitch) };
    is_long.then(|| (round, row.into_iter().flat_map(|strand| strand.faces).collect()))
}
