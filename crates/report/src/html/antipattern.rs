//! Antipattern scores as a page.

use partlint_antipattern::{Assessment, Match, Scores, Verdict};
use partlint_brep::{Model, Warning};

use super::page::sentence;
use super::{Colour, Group, Item, Page, Section, Swatch, Target, Tone, View};
use crate::text::words::{counted, face_list};
use crate::text::{Style, figures, grouped, outcome, percent, terms};

const NAME: &str = "Antipatterns";

impl Page {
    /// The antipatterns that a model's parts resemble, each in its own colour.
    pub fn scores(title: &str, model: &Model, scores: &Scores) -> Self {
        let mut page = Self::new(title, "antipattern scores");
        let unknown: usize = scores.designs.iter().map(|design| design.rating.unknown).sum();
        (page.verdict, page.tone) = match (scores.flagged(), unknown) {
            (0, 0) => ("No antipattern was found".to_owned(), Tone::Good),
            (0, _) => (format!("{} could not be judged", counted(unknown, "place")), Tone::Unknown),
            (flagged, _) => (format!("{} flagged", counted(flagged, "place")), Tone::Error),
        };
        page.add_size(model);
        if let [design] = &scores.designs[..] {
            page.fact("Compared", format!("{}, by the {}", outcome(&design.rating), design.method));
            page.fact("Penalty", format!("{:.2}", design.rating.penalty));
            page.fact("Coverage", percent(design.rating.coverage));
        }
        let (mut view, mut found, mut clear) = (View::new(NAME, Vec::new()), Vec::new(), Vec::new());
        for design in &scores.designs {
            for matches in grouped(design) {
                let mut group = group(model, design, &matches, scores.designs.len() > 1);
                if matches[0].verdict == Verdict::Flagged {
                    paint(&mut view, model, &mut group);
                }
                if matches[0].verdict == Verdict::Clear { &mut clear } else { &mut found }.push(group);
            }
        }
        let sections = [Section::new(NAME, found).showing(NAME), Section::new("Not found", clear)];
        page.sections.extend(sections.into_iter().filter(|section| !section.groups.is_empty()));
        page.views.push(view);
        page.warnings = scores.warnings.iter().map(|warning| Warning::new("not-scored", &warning.message)).collect();
        page
    }
}

fn paint(view: &mut View, model: &Model, group: &mut Group) {
    let known = view.legend.iter().position(|swatch| swatch.label == group.title);
    let entry = known.unwrap_or(view.legend.len());
    view.legend.extend(known.is_none().then(|| Swatch::new(&group.title, Colour::distinct(entry))));
    group.colour = Some(Colour::distinct(entry));
    group.items.iter().flat_map(|item| &item.targets).for_each(|target| view.paint(model, target, entry));
}

fn group(model: &Model, design: &Assessment, matches: &[&Match], is_one_of_many: bool) -> Group {
    let item = |found: &&Match| {
        let place = found.node.as_deref().unwrap_or("the whole part");
        let label = if is_one_of_many { format!("{}: {place}", design.design) } else { place.to_owned() };
        let faces = (!found.faces.is_empty()).then(|| format!("Faces {}", face_list(&found.faces, Style::default())));
        let target = design.body.map(|body| Target::numbered(model, body, &found.faces));
        Item::new(label, figures(found))
            .detailed(terms(found, Style::default()).into_iter().chain(faces))
            .pointing_at(target)
    };
    let first = matches[0];
    let tone = match first.verdict {
        Verdict::Flagged => Tone::Error,
        Verdict::Clear => Tone::Good,
        _ => Tone::Unknown,
    };
    let group = Group::new(sentence(&first.title), tone, matches.iter().map(item).collect());
    if first.verdict == Verdict::Flagged {
        Group { summary: first.reason.clone(), note: first.fix.clone(), ..group }
    } else {
        group
    }
}
