//! All processes side by side.

use partlint_dfm::{Candidate, Economy, Review, Tally};

use crate::text::{Style, Tone, printable};

/// The ranking, and a table of the rules that each process breaks. Empty unless a comparison was asked for.
pub(super) fn lines(file: &str, review: &Review, style: Style) -> Vec<String> {
    if review.comparison.is_empty() {
        return Vec::new();
    }
    let heading = style.paint(Tone::Frame, "     process           errors  warnings  notes  unknown  tooling  run");
    let mut lines = vec![
        format!("{}: rules broken by process, the most suitable first", style.paint(Tone::Strong, printable(file))),
        heading,
    ];
    lines.extend(review.comparison.iter().enumerate().map(|(place, candidate)| ranked(place + 1, candidate)));
    let checked: Vec<&Candidate> = review.comparison.iter().filter(|candidate| candidate.refusal.is_none()).collect();
    let rules = checked.iter().flat_map(|candidate| &candidate.rules).filter(|(_, tally)| open(tally) > 0);
    let rules: std::collections::BTreeSet<&String> = rules.map(|(rule, _)| rule).collect();
    if !rules.is_empty() {
        let width = rules.iter().map(|rule| rule.chars().count()).max().unwrap_or(0).max(16);
        let places: String = (1..=checked.len()).map(|place| format!("{place:>6}")).collect();
        lines.extend([String::new(), style.paint(Tone::Frame, format!("  {:<width$}{places}", "findings by rule"))]);
        for rule in rules {
            let cells: String = checked.iter().map(|candidate| cell(candidate.rules.get(rule), style)).collect();
            lines.push(format!("  {:<width$}{cells}", printable(rule)));
        }
    }
    lines
}

fn open(tally: &Tally) -> usize {
    tally.errors + tally.warnings + tally.notes + tally.unknown
}

fn ranked(place: usize, candidate: &Candidate) -> String {
    let Candidate { process, rules, tooling, least_quantity, .. } = candidate;
    if let Some(refusal) = &candidate.refusal {
        return format!("   - {}", printable(refusal));
    }
    let run = match candidate.economy {
        Some(Economy::Suited) => "suits the quantity".to_owned(),
        Some(Economy::TooMany) => "too slow for the quantity".to_owned(),
        Some(_) => format!("too few: pays from {least_quantity}"),
        None => format!("pays from {least_quantity}"),
    };
    let broken = |count: fn(&Tally) -> usize| rules.values().filter(|tally| count(tally) > 0).count();
    let (errors, warnings) = (broken(|tally| tally.errors), broken(|tally| tally.warnings));
    let (notes, unknown) = (broken(|tally| tally.notes), broken(|tally| tally.unknown));
    format!("{place:>4} {process:<17} {errors:>6}  {warnings:>8}  {notes:>5}  {unknown:>7}  {tooling:<7}  {run}")
}

fn cell(tally: Option<&Tally>, style: Style) -> String {
    match tally {
        None => format!("{:>6}", "-"),
        Some(tally) if open(tally) == 0 => style.paint(Tone::Good, format!("{:>6}", "ok")),
        Some(tally) => {
            style.paint(if tally.errors > 0 { Tone::Error } else { Tone::Warning }, format!("{:>6}", open(tally)))
        }
    }
}
