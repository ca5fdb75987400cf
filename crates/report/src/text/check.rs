mod comparison;
pub(crate) mod heading;

use partlint_dfm::{Finding, Group, Review, Severity, Status, Tally};

use super::features::measurements;
use super::warnings::warning_lines;
use super::words::{counted, face_list, triple};
use super::{Style, Tone, printable};

/// How many places a group shows, unless the style is verbose.
const PLACES: usize = 4;

/// A review as a compiler would give it: what was assumed, then each broken rule with its places, worst first.
pub fn check(file: &str, review: &Review, style: Style) -> String {
    let mut blocks = vec![comparison::lines(file, review, style), heading::lines(file, review, style)];
    blocks.push(warning_lines(&review.warnings, style));
    let is_brief = |group: &&Group| group.severity == Severity::Note && !style.verbose;
    blocks.extend(review.groups.iter().filter(|group| !is_brief(group)).map(|group| in_full(review, group, style)));
    let notes = review.groups.iter().filter(is_brief).map(|group| in_brief(review, group, style));
    blocks.push(notes.chain(remarks(review, style)).collect());
    if style.verbose {
        blocks.extend([feature_list(review, style), passes(review, style)]);
    }
    blocks.push(vec![verdict(file, review, style)]);
    blocks.retain(|block| !block.is_empty());
    blocks.iter().map(|block| block.join("\n") + "\n").collect::<Vec<_>>().join("\n") + "\n"
}

fn label(group: &Group, style: Style) -> String {
    let (tone, word) = match (group.status, group.severity) {
        (Status::Unknown, _) => (Tone::Warning, "unknown".to_owned()),
        (_, Severity::Error) => (Tone::Error, group.severity.to_string()),
        (_, Severity::Warning) => (Tone::Warning, group.severity.to_string()),
        _ => (Tone::Frame, group.severity.to_string()),
    };
    style.paint(tone, format!("{word}[{}]", printable(&group.rule)))
}

fn in_full(review: &Review, group: &Group, style: Style) -> Vec<String> {
    let places = places(review, group);
    let shown = if style.verbose || places.len() <= PLACES + 1 { places.len() } else { PLACES };
    let title = style.paint(Tone::Strong, printable(&group.title));
    let mut lines = vec![format!("{}: {title}{}", label(group, style), extent(review, group))];
    for alike in &places[..shown] {
        lines.push(format!("{} {}: {}", style.paint(Tone::Frame, "  -->"), whose(review, alike), comparison(alike[0])));
        lines.extend(whereabouts(alike, style).map(|text| format!("{}  {text}", style.paint(Tone::Frame, "   |"))));
    }
    if shown < places.len() {
        lines.push(format!("{} and {} more like these", style.paint(Tone::Frame, "  ..."), places.len() - shown));
    }
    let mut footnote = |name: &str, text: fn(&Finding) -> Option<&str>| {
        let mut said = Vec::new();
        for text in places[..shown].iter().filter_map(|alike| text(alike[0])).filter(|text| !text.is_empty()) {
            if !said.contains(&text) {
                said.push(text);
                lines.push(format!("{} {name}: {}", style.paint(Tone::Frame, "   ="), printable(text)));
            }
        }
    };
    footnote("why", |finding| Some(&finding.why));
    footnote("help", |finding| Some(&finding.advice));
    footnote("source", |finding| finding.source.as_deref());
    lines
}

fn in_brief(review: &Review, group: &Group, style: Style) -> String {
    let worst = review.members(group).next().map(comparison).unwrap_or_default();
    format!("{}: {}{}: {worst}", label(group, style), printable(&group.title), extent(review, group))
}

/// A group's findings, with those that say the same of one kind of feature taken together.
pub(crate) fn places<'a>(review: &'a Review, group: &'a Group) -> Vec<Vec<&'a Finding>> {
    let (mut places, mut index_of) = (Vec::<Vec<&Finding>>::new(), std::collections::BTreeMap::new());
    for (order, finding) in review.members(group).enumerate() {
        let kind = finding.feature.and_then(|index| review.features.get(index)).map(|feature| feature.kind);
        // Outside features, findings are apart only because they are at different places.
        let key = (finding.body, kind.ok_or(order), comparison(finding));
        let index = *index_of.entry(key).or_insert(places.len());
        match places.get_mut(index) {
            Some(alike) => alike.push(finding),
            None => places.push(vec![finding]),
        }
    }
    places
}

/// How far a group reaches, such as `, on 12 faces`.
pub(crate) fn extent(review: &Review, group: &Group) -> String {
    let faces = review.members(group).flat_map(|finding| finding.faces.iter().map(|face| (finding.body, face)));
    match faces.collect::<std::collections::BTreeSet<_>>().len() {
        0 => String::new(),
        count => format!(", on {}", counted(count, "face")),
    }
}

/// What some like findings are about, such as `boss 3` or `4 bosses (3, 5, 6, 9)`.
pub(crate) fn whose(review: &Review, alike: &[&Finding]) -> String {
    let body = if review.bodies.len() > 1 { format!(" of body {}", alike[0].body) } else { String::new() };
    let indices: Vec<usize> = alike.iter().filter_map(|finding| finding.feature).collect();
    match indices.first().and_then(|&index| review.features.get(index)) {
        Some(feature) => format!("{}{body}", numbered(&feature.kind.to_string(), &indices)),
        None if review.bodies.len() > 1 => format!("body {}", alike[0].body),
        None if alike[0].faces.is_empty() || alike[0].rule == "unchecked" => "the part".to_owned(),
        None if alike[0].edge_ids.is_empty() => counted(alike[0].faces.len(), "face"),
        None => counted(alike[0].edge_ids.len(), "edge"),
    }
}

pub(crate) fn numbered(kind: &str, indices: &[usize]) -> String {
    const LISTED: usize = 6;
    let mut indices = indices.to_vec();
    indices.sort_unstable();
    indices.dedup();
    let list = indices.iter().take(LISTED).map(usize::to_string).collect::<Vec<_>>().join(", ");
    match indices.len() {
        1 => format!("{kind} {list}"),
        count => format!("{} ({list}{})", counted(count, kind), if count > LISTED { ", ..." } else { "" }),
    }
}

/// The measured value beside its limit, such as `draft is 0.5°, under the limit of 2°`.
pub(crate) fn comparison(finding: &Finding) -> String {
    let quantity = printable(&finding.quantity);
    let Some(actual) = finding.actual else { return quantity.into_owned() };
    let sharp = if actual == 0.0 && !finding.edge_ids.is_empty() { " (sharp)" } else { "" };
    let value = format!("{quantity} is {}{sharp}", finding.unit.show(actual));
    match (finding.status, finding.limit.map(|limit| finding.unit.show(limit))) {
        (Status::Small, Some(limit)) => format!("{value}, under the limit of {limit}"),
        (Status::Large, Some(limit)) => format!("{value}, over the limit of {limit}"),
        (Status::Ok, Some(limit)) => format!("{value}, limit {limit}"),
        _ => value,
    }
}

pub(crate) fn whereabouts(alike: &[&Finding], style: Style) -> Option<String> {
    let mut faces: Vec<u64> = alike.iter().flat_map(|finding| &finding.faces).copied().collect();
    faces.sort_unstable();
    faces.dedup();
    let at = alike[0].at.map(|at| format!(", {} {}", if faces.len() > 1 { "one at" } else { "at" }, triple(at)));
    let noun = if faces.len() == 1 { "face" } else { "faces" };
    (!faces.is_empty()).then(|| format!("{noun} {}{}", face_list(&faces, style), at.unwrap_or_default()))
}

fn remarks(review: &Review, style: Style) -> Vec<String> {
    let mut alike = std::collections::BTreeMap::<_, Vec<usize>>::new();
    for remark in &review.remarks {
        let kind = remark.feature.and_then(|index| review.features.get(index)).map(|feature| feature.kind);
        alike.entry((kind, &remark.text)).or_default().extend(remark.feature);
    }
    let line = |((kind, text), indices): ((Option<partlint_features::FeatureKind>, &String), Vec<usize>)| {
        let whose = kind.map_or(String::new(), |kind| numbered(&kind.to_string(), &indices) + ": ");
        format!("{}: {whose}{}", style.paint(Tone::Frame, "remark"), printable(text))
    };
    alike.into_iter().map(line).collect()
}

fn feature_list(review: &Review, style: Style) -> Vec<String> {
    let line = |(index, feature): (usize, &partlint_features::PlacedFeature)| {
        let name = style.paint(Tone::Strong, format!("{} {index}", feature.kind));
        format!("{name}: {}; faces {}", measurements(&feature.dimensions), face_list(&feature.faces, style))
    };
    review.features.iter().enumerate().map(line).collect()
}

fn passes(review: &Review, style: Style) -> Vec<String> {
    let line = |finding: &Finding| {
        let label = style.paint(Tone::Good, format!("ok[{}]", printable(&finding.rule)));
        format!("{label}: {}: {}", whose(review, &[finding]), comparison(finding))
    };
    review.findings.iter().filter(|finding| finding.status == Status::Ok).map(line).collect()
}

/// Counts rules rather than findings, as the blocks above do.
fn verdict(file: &str, review: &Review, style: Style) -> String {
    let tally = Tally::of(&review.findings);
    let groups = |severity| review.groups.iter().filter(|g| g.status.is_failure() && g.severity == severity).count();
    let severities =
        [(Severity::Error, Tone::Error), (Severity::Warning, Tone::Warning), (Severity::Note, Tone::Frame)];
    let broken = severities.into_iter().filter(|&(severity, _)| groups(severity) > 0);
    let mut counts: Vec<String> =
        broken.map(|(severity, tone)| style.paint(tone, counted(groups(severity), &severity.to_string()))).collect();
    counts.extend((tally.unknown > 0).then(|| style.paint(Tone::Warning, format!("{} unknown", tally.unknown))));
    if counts.is_empty() {
        counts.push(style.paint(Tone::Good, "nothing to report"));
    }
    let hint = if style.verbose || tally.passed == 0 { "" } else { " (--verbose lists everything)" };
    format!("{}: {}; {} passed{hint}", printable(file), counts.join(", "), counted(tally.passed, "check"))
}
