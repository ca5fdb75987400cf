//! Views of what a review measured on every face.

use std::collections::BTreeSet;

use partlint_brep::FaceId;
use partlint_dfm::{FaceSurvey, Review};

use super::view::Paint;
use super::{Colour, Swatch, View};
use crate::text::words::number;

/// The bands of draft: where each starts, in degrees towards the pull.
const DRAFTS: [(f64, &str, u32); 7] = [
    (3.0, "3° or more, towards the pull", 0x4cbd78),
    (1.0, "1° to 3°", 0xa5dc8c),
    (0.25, "¼° to 1°", 0xf2e07a),
    (-0.25, "No draft", 0xffa526),
    (-0.99, "¼° to 1°", 0xcfe6f5),
    (-2.99, "1° to 3°", 0x94c4f5),
    (-90.0, "3° or more, away from the pull", 0x4d8fe8),
];

/// The bands of thickness: where each ends, as a share of the nominal wall.
const THICKNESSES: [(f64, u32); 7] = [
    (0.5, 0x3f5fd0),
    (0.75, 0x5ea4f2),
    (0.95, 0x9fdbe3),
    (1.05, 0x74c98a),
    (1.25, 0xefe07a),
    (2.0, 0xf7a23c),
    (f64::INFINITY, 0xe5484d),
];

/// `spared` holds faces, each with its body, of which too little is undercut to colour them whole.
pub(super) fn views(review: &Review, spared: &BTreeSet<(usize, FaceId)>) -> impl Iterator<Item = View> + use<> {
    [draft(review, spared), thickness(review)].into_iter().flatten()
}

/// A view that takes each face's legend entry and reading from what was measured on it.
fn surveyed(
    view: View,
    review: &Review,
    show: impl Fn((usize, FaceId), &FaceSurvey) -> (Option<usize>, Option<String>),
) -> View {
    let body = |index: usize| {
        let index = review.bodies[index].same_as.filter(|&first| first < index).unwrap_or(index);
        let faces = review.bodies[index].faces.iter().enumerate();
        let shown = faces.map(|(id, face)| show((index, FaceId::from_index(id)), face));
        let (entries, readings) = shown.map(|(entry, text)| (entry, text.unwrap_or_default())).unzip();
        (Paint::Faces(entries), readings)
    };
    let (paints, readings) = (0..review.bodies.len()).map(body).unzip();
    View { paints, readings, ..view }
}

/// Draft is coloured point by point, since it varies over a curved face. An undercut face is coloured whole.
fn draft(review: &Review, spared: &BTreeSet<(usize, FaceId)>) -> Option<View> {
    review.pull?;
    let bands = DRAFTS
        .map(|(from, label, colour)| Swatch { from_draft: Some(from), ..Swatch::new(label, Colour::hex(colour)) });
    let legend = bands.into_iter().chain([Swatch::new("Undercut", Colour::hex(0xe0303c))]).collect();
    let reading = |face: &FaceSurvey| face.draft.map(|draft| format!("{}°", number(draft)));
    Some(surveyed(View::new("Draft", legend), review, |id, face| {
        ((face.undercut && !spared.contains(&id)).then_some(DRAFTS.len()), reading(face))
    }))
}

fn thickness(review: &Review) -> Option<View> {
    let nominal = review.wall_thickness?.nominal;
    let millimetres = |band: usize| number((THICKNESSES[band].0 * nominal * 100.0).round() / 100.0);
    let swatch = |band: usize| {
        let label = match band {
            0 => format!("Under {} mm", millimetres(0)),
            _ if band + 1 == THICKNESSES.len() => format!("Over {} mm", millimetres(band - 1)),
            _ if band == THICKNESSES.len() / 2 => format!("About {} mm, the nominal wall", number(nominal)),
            _ => format!("{} to {} mm", millimetres(band - 1), millimetres(band)),
        };
        Swatch::new(label, Colour::hex(THICKNESSES[band].1))
    };
    let legend = (0..THICKNESSES.len()).map(swatch).chain([Swatch::new("Rim, or not measured", Colour::hex(0xc8ced7))]);
    let band = |thickness: f64| THICKNESSES.iter().position(|band| thickness < band.0 * nominal);
    Some(surveyed(View::new("Thickness", legend.collect()), review, |_, face| match face.thickness {
        Some(thickness) => (band(thickness), Some(format!("{} mm", number(thickness)))),
        None => (Some(THICKNESSES.len()), None),
    }))
}
