//! Checks a rule file, and lays it over a rule base.

use std::collections::BTreeSet;
use std::ops::Range as Span;

use toml::Spanned;

use super::base::Contents;
use super::definition::{Case, DataRule, Derivation, Limit, Scope};
use super::error::{Mistake, nearest};
use super::formula::Formula;
use super::syntax::{self, File, Header, Names, Table, Text, Value, in_order};
use super::vocabulary::{MEASURED, subject_kinds};
use crate::Severity;
use crate::finding::MeasureUnit;
use crate::material::{Material, Range, Reinforcement, select};
use crate::process::Process;

const VERSION: i64 = 1;
const MAX_FACTS: usize = 500;
/// The source of a limit that a user's file gives without one.
const UNSOURCED: &str = "your rule file";

pub(super) fn load(base: &mut Contents, text: &str) -> Result<(), Mistake> {
    let file = parse(text)?;
    base.sources.extend(file.source);
    for (name, members) in in_order(file.processes) {
        let members = processes(base, &members)?;
        base.process_sets.insert(name.into_inner(), members);
    }
    for (name, members) in in_order(file.subjects) {
        let members = subjects(base, &members)?;
        base.subject_sets.insert(name.into_inner(), members);
    }
    in_order(file.material).into_iter().try_for_each(|(id, written)| add_material(base, &id, written))?;
    in_order(file.reinforcement).into_iter().try_for_each(|(id, written)| add_reinforcement(base, &id, written))?;
    add_facts(base, file.fact)?;
    in_order(file.rule).into_iter().try_for_each(|(id, written)| add_rule(base, &id, written))
}

fn parse(text: &str) -> Result<File, Mistake> {
    let check = |version: &Option<Spanned<i64>>| match version {
        Some(version) if *version.get_ref() == VERSION => Ok(()),
        Some(version) => Err(Mistake::new(version.span(), format!("this release reads version {VERSION} only"))),
        None => Err(Mistake::new(0..0, format!("a rule file starts with `version = {VERSION}`"))),
    };
    match toml::from_str::<File>(text) {
        Ok(file) => check(&file.version).map(|()| file),
        Err(error) => {
            if let Ok(header) = toml::from_str::<Header>(text) {
                check(&header.version)?;
            }
            Err(Mistake::new(error.span().unwrap_or(0..0), error.message()))
        }
    }
}

fn processes(base: &Contents, names: &Spanned<Names>) -> Result<BTreeSet<Process>, Mistake> {
    let mut all = BTreeSet::new();
    for name in &names.get_ref().0 {
        match base.process_sets.get(name) {
            Some(set) => all.extend(set),
            None => all.extend([name.parse::<Process>().map_err(|e| Mistake::new(names.span(), e.to_string()))?]),
        }
    }
    Ok(all)
}

fn subjects(base: &Contents, names: &Spanned<Names>) -> Result<BTreeSet<String>, Mistake> {
    let mut all = BTreeSet::new();
    for name in &names.get_ref().0 {
        match base.subject_sets.get(name) {
            Some(set) => all.extend(set.iter().cloned()),
            None if subject_kinds().any(|kind| kind == name) => all.extend([name.clone()]),
            None => return Err(Mistake::unknown(names.span(), "subject", name, subject_kinds())),
        }
    }
    Ok(all)
}

fn materials(base: &Contents, names: &Spanned<Names>) -> Result<BTreeSet<String>, Mistake> {
    let id = |name: &String| select("material", &base.materials, name, |m| (&m.id, &m.aliases)).map(|m| m.id.clone());
    names.get_ref().0.iter().map(id).collect::<Result<_, _>>().map_err(|e| Mistake::new(names.span(), e.to_string()))
}

fn scope(base: &Contents, names: [&Option<Spanned<Names>>; 3], when: &Option<Text>) -> Result<Scope, Mistake> {
    let [process, material, on] = names.map(Option::as_ref);
    Ok(Scope {
        processes: process.map(|names| processes(base, names)).transpose()?,
        materials: material.map(|names| materials(base, names)).transpose()?,
        subjects: on.map(|names| subjects(base, names)).transpose()?,
        when: when.as_ref().map(|text| checked(base, Formula::parse(text.get_ref()), text.span())).transpose()?,
    })
}

/// The formula, if it parsed and every fact that it reads exists.
fn checked(base: &Contents, formula: Result<Formula, String>, span: Span<usize>) -> Result<Formula, Mistake> {
    let formula = formula.map_err(|message| Mistake::new(span.clone(), message))?;
    let known = || MEASURED.iter().map(|(name, _)| *name).chain(base.facts.iter().map(|fact| fact.name.as_str()));
    match formula.names().into_iter().find(|name| !known().any(|fact| fact == *name)) {
        Some(name) => Err(Mistake::unknown(span, "fact", name, known())),
        None => Ok(formula),
    }
}

fn value(base: &Contents, value: &Spanned<Value>) -> Result<Formula, Mistake> {
    let formula = match value.get_ref() {
        Value::Number(number) => Ok(Formula::number(*number)),
        Value::Formula(text) => Formula::parse(text),
        Value::Bands(bands) => Formula::bands(&bands.by, &bands.up_to, &bands.values),
    };
    checked(base, formula, value.span())
}

/// A key of the `source` table stands for its entry; any other text is the source itself.
fn source(base: &Contents, written: Option<String>) -> Option<String> {
    written.map(|key| base.sources.get(&key).cloned().unwrap_or(key))
}

/// A formula that reads a fact takes that fact's source.
fn source_of<'a>(
    base: &Contents,
    written: Option<String>,
    mut formulas: impl Iterator<Item = &'a Formula>,
) -> Option<String> {
    source(base, written).or_else(|| formulas.all(|formula| formula.as_name().is_none()).then(|| UNSOURCED.into()))
}

fn advice(text: Option<Text>) -> Result<Option<String>, Mistake> {
    let Some(text) = text else { return Ok(None) };
    if text.get_ref().replace("{limit}", "").replace("{actual}", "").contains('{') {
        return Err(Mistake::new(text.span(), "advice can hold `{limit}` and `{actual}` only"));
    }
    Ok(Some(text.into_inner()))
}

fn range(base: &Contents, written: Option<syntax::Range>) -> Result<Option<Range>, Mistake> {
    let Some(written) = written else { return Ok(None) };
    let [min, max] = *written.range.get_ref();
    if !(0.0 <= min && min <= max && max.is_finite()) {
        return Err(Mistake::new(written.range.span(), "a range is [least, greatest], and neither is negative"));
    }
    Ok(Some(Range { min, max, source: source(base, written.source).unwrap_or_else(|| UNSOURCED.into()) }))
}

/// Puts `entry` where `index` is, or at the end.
fn put<T>(entries: &mut Vec<T>, index: Option<usize>, entry: T) {
    match index.and_then(|index| entries.get_mut(index)) {
        Some(old) => *old = entry,
        None => entries.push(entry),
    }
}

fn needs(id: &Text, what: &str, key: &str) -> Mistake {
    Mistake::new(id.span(), format!("`{id}` is a new {what}, so it needs `{key}`"))
}

fn add_material(base: &mut Contents, id: &Text, written: syntax::Material) -> Result<(), Mistake> {
    let index = base.materials.iter().position(|material| material.id == *id.get_ref());
    let old = index.and_then(|index| base.materials.get(index));
    let named = written.process.map(|names| processes(base, &names)).transpose()?.map(Vec::from_iter);
    if let Some(least) = written.draft.as_ref().filter(|least| !(0.0..90.0).contains(least.min.get_ref())) {
        return Err(Mistake::new(least.min.span(), "a draft is from 0 to 90 degrees"));
    }
    let (draft, draft_source) = match written.draft {
        Some(least) => (Some(least.min.into_inner()), source(base, least.source).or_else(|| Some(UNSOURCED.into()))),
        None => old.map_or((None, None), |old| (old.draft, old.draft_source.clone())),
    };
    // A new `wall` is meant for every process, so it also displaces the old range for injection.
    let old_injection_wall = old.filter(|_| written.wall.is_none()).and_then(|old| old.injection_wall.clone());
    let material = Material {
        id: id.to_string(),
        name: written.name.or_else(|| Some(old?.name.clone())).unwrap_or_else(|| id.to_string()),
        aliases: written.aliases.or_else(|| Some(old?.aliases.clone())).unwrap_or_default(),
        family: written.family.or_else(|| Some(old?.family)).ok_or_else(|| needs(id, "material", "family"))?,
        processes: named.or_else(|| Some(old?.processes.clone())).ok_or_else(|| needs(id, "material", "process"))?,
        wall: range(base, written.wall)?.or_else(|| old?.wall.clone()),
        injection_wall: range(base, written.injection_wall)?.or(old_injection_wall),
        draft,
        draft_source,
        shrinkage: range(base, written.shrinkage)?.or_else(|| old?.shrinkage.clone()),
    };
    put(&mut base.materials, index, material);
    Ok(())
}

fn add_reinforcement(base: &mut Contents, id: &Text, written: syntax::Reinforcement) -> Result<(), Mistake> {
    let index = base.reinforcements.iter().position(|fibre| fibre.id == *id.get_ref());
    let old = index.and_then(|index| base.reinforcements.get(index));
    let named = written.process.map(|names| processes(base, &names)).transpose()?.map(Vec::from_iter);
    let missing = || needs(id, "reinforcement", "process");
    let fibre = Reinforcement {
        id: id.to_string(),
        name: written.name.or_else(|| Some(old?.name.clone())).unwrap_or_else(|| id.to_string()),
        aliases: written.aliases.or_else(|| Some(old?.aliases.clone())).unwrap_or_default(),
        processes: named.or_else(|| Some(old?.processes.clone())).ok_or_else(missing)?,
        otherwise: written.otherwise.or_else(|| old?.otherwise.clone()),
    };
    put(&mut base.reinforcements, index, fibre);
    Ok(())
}

fn add_facts(base: &mut Contents, facts: Table<syntax::Fact>) -> Result<(), Mistake> {
    let facts = in_order(facts);
    let names: Vec<Text> = facts.iter().map(|(name, _)| name.clone()).collect();
    // Declared first, so that facts can be written in any order.
    names.iter().try_for_each(|name| declare_fact(base, name))?;
    for (name, written) in facts {
        let (process, material, on, when, remark) = (None, None, None, None, None);
        let source = written.source;
        let short = written.value.map(|value| syntax::Case { process, material, on, when, value, source, remark });
        let cases = written.case.into_iter().chain(short).map(|written| case(base, written));
        let cases = cases.collect::<Result<Vec<_>, _>>()?;
        if let Some(fact) = base.facts.iter_mut().find(|fact| fact.name == *name.get_ref()) {
            fact.cases.splice(0..0, cases);
            fact.about = written.about.unwrap_or(std::mem::take(&mut fact.about));
            if fact.cases.is_empty() {
                return Err(needs(&name, "fact", "value"));
            }
        }
    }
    order_facts(&mut base.facts).map_err(|cycle| {
        let span = names.iter().find(|name| cycle.contains(name.get_ref())).map_or(0..0, Spanned::span);
        Mistake::new(span, format!("facts depend on each other in a circle: {}", cycle.join(" -> ")))
    })
}

fn declare_fact(base: &mut Contents, name: &Text) -> Result<(), Mistake> {
    let text = name.get_ref();
    let refusal = if MEASURED.iter().any(|(measured, _)| measured == text) {
        format!("`{text}` is measured, so a file cannot set it")
    } else if Formula::parse(text).ok().as_ref().and_then(Formula::as_name) != Some(text) {
        "a fact's name is made of letters, digits and `_`, and starts with a letter".into()
    } else if base.facts.iter().any(|fact| fact.name == *text) {
        return Ok(());
    } else if base.facts.len() >= MAX_FACTS {
        format!("a rule base may hold at most {MAX_FACTS} derived facts")
    } else {
        base.facts.push(Derivation { name: text.clone(), about: String::new(), cases: Vec::new() });
        return Ok(());
    };
    Err(Mistake::new(name.span(), refusal))
}

fn case(base: &Contents, written: syntax::Case) -> Result<Case, Mistake> {
    let value = value(base, &written.value)?;
    Ok(Case {
        scope: scope(base, [&written.process, &written.material, &written.on], &written.when)?,
        source: source_of(base, written.source, [&value].into_iter()),
        value,
        remark: written.remark,
    })
}

/// Puts each fact after those that it reads, so that one pass chains them all. Fails with a cycle.
fn order_facts(facts: &mut Vec<Derivation>) -> Result<(), Vec<String>> {
    let mut waiting = std::mem::take(facts);
    while !waiting.is_empty() {
        let unsettled: BTreeSet<String> = waiting.iter().map(|fact| fact.name.clone()).collect();
        let before = facts.len();
        facts.extend(waiting.extract_if(.., |fact| !fact.inputs().any(|name| unsettled.contains(name))));
        if facts.len() == before {
            return Err(cycle(&waiting));
        }
    }
    Ok(())
}

/// Follows inputs until a name repeats. Each of `stuck` reads another, so one must.
fn cycle(stuck: &[Derivation]) -> Vec<String> {
    let (mut path, mut next) = (Vec::<String>::new(), stuck.first());
    while let Some(fact) = next {
        let start = path.iter().position(|name| *name == fact.name);
        path.push(fact.name.clone());
        if let Some(start) = start {
            return path.split_off(start);
        }
        next = fact.inputs().find_map(|name| stuck.iter().find(|other| other.name == name));
    }
    path
}

fn add_rule(base: &mut Contents, id: &Text, written: syntax::Rule) -> Result<(), Mistake> {
    if let Some(enabled) = written.enabled {
        base.set_enabled(id.get_ref(), enabled);
    }
    if base.custom.iter().any(|rule| rule.info().id == *id.get_ref()) {
        let refusal = || Mistake::new(id.span(), format!("`{id}` is written in Rust, so only `enabled` applies to it"));
        let sets_limits = written.min.is_some() || written.max.is_some() || !written.limit.is_empty();
        return written.enabled.filter(|_| !sets_limits).map(drop).ok_or_else(refusal);
    }
    let measure = written.measure.map(|text| checked(base, Formula::parse(text.get_ref()), text.span())).transpose()?;
    let index = base.rules.iter().position(|rule| rule.id == *id.get_ref());
    let mut rule = match (index.and_then(|index| base.rules.get(index)), measure) {
        (Some(old), measure) => DataRule { measure: measure.unwrap_or_else(|| old.measure.clone()), ..old.clone() },
        (None, Some(measure)) => blank_rule(id, measure),
        (None, None) => return Err(not_a_rule(base, id)),
    };
    let scope = scope(base, [&written.process, &None, &written.on], &None)?;
    rule.scope.processes = scope.processes.or(rule.scope.processes);
    rule.scope.subjects = scope.subjects.or(rule.scope.subjects);
    rule.title = written.title.unwrap_or(rule.title);
    rule.why = written.why.unwrap_or(rule.why);
    rule.advice = advice(written.advice)?.or(rule.advice);
    rule.advice_large = advice(written.advice_large)?.or(rule.advice_large);
    rule.quantity = written.quantity.or(rule.quantity);
    rule.unit = written.unit.unwrap_or(rule.unit);
    if let Some(severity) = written.severity {
        grade(&mut rule, severity);
    }
    let short = syntax::Limit { min: written.min, max: written.max, source: written.source, ..Default::default() };
    let short = (short.min.is_some() || short.max.is_some()).then(|| Spanned::new(id.span(), short));
    let limits = written.limit.into_iter().chain(short).map(|written| limit(base, written));
    rule.limits.splice(0..0, limits.collect::<Result<Vec<_>, _>>()?);
    if rule.limits.is_empty() {
        return Err(needs(id, "rule", "min`, `max` or `limit"));
    }
    put(&mut base.rules, index, rule);
    Ok(())
}

/// Sets a rule's severity, over whatever its earlier limits said.
fn grade(rule: &mut DataRule, severity: Severity) {
    rule.severity = severity;
    for limit in &mut rule.limits {
        (limit.severity, limit.feasible) = (None, None);
    }
}

fn not_a_rule(base: &Contents, id: &Text) -> Mistake {
    let ids = || base.rules.iter().map(|rule| rule.id.as_str());
    match nearest(id.get_ref(), ids()) {
        Some(_) => Mistake::unknown(id.span(), "rule", id.get_ref(), ids()),
        None => needs(id, "rule", "measure"),
    }
}

fn blank_rule(id: &Text, measure: Formula) -> DataRule {
    DataRule {
        id: id.to_string(),
        title: id.to_string(),
        why: String::new(),
        advice: None,
        advice_large: None,
        severity: Severity::Error,
        scope: Scope::default(),
        measure,
        quantity: None,
        unit: MeasureUnit::Millimetres,
        limits: Vec::new(),
    }
}

fn limit(base: &Contents, written: Spanned<syntax::Limit>) -> Result<Limit, Mistake> {
    let (span, written) = (written.span(), written.into_inner());
    let bound = |written: &Option<Spanned<Value>>| written.as_ref().map(|bound| value(base, bound)).transpose();
    let (min, max, feasible) = (bound(&written.min)?, bound(&written.max)?, bound(&written.feasible)?);
    let constant = |bound: &Option<Formula>| bound.as_ref()?.evaluate(&|_| None);
    if written.skip == (min.is_some() || max.is_some()) {
        return Err(Mistake::new(span, "a limit has `min` or `max`, or else `skip = true`"));
    }
    if feasible.is_some() && min.is_some() == max.is_some() {
        return Err(Mistake::new(span, "`feasible` goes with exactly one of `min` and `max`"));
    }
    if constant(&min).zip(constant(&max)).is_some_and(|(min, max)| min > max) {
        return Err(Mistake::new(span, "`min` is greater than `max`, so nothing could pass"));
    }
    Ok(Limit {
        scope: scope(base, [&written.process, &written.material, &written.on], &written.when)?,
        source: source_of(base, written.source, min.iter().chain(&max)).filter(|_| !written.skip),
        min,
        max,
        feasible,
        severity: written.severity,
        advice: advice(written.advice)?,
    })
}
