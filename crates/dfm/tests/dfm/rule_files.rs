//! A user's rules, in TOML and in Rust.

use partlint_dfm::Process::{HandLayUp, Injection, Spray};
use partlint_dfm::{Part, Process, Review, Rule, RuleBase, RuleInfo, Severity, Status, Subject, Verdict};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::parts::Boss;
use crate::{along_z, failures, review};

fn rules(text: &str) -> RuleBase {
    let mut rules = RuleBase::built_in();
    rules.load(format!("version = 1\n{text}")).unwrap();
    rules
}

fn boss_by(rules: RuleBase, process: Process) -> Review {
    review(Boss::SOUND.solid(), &along_z(process).rules(rules))
}

#[test]
fn a_limit_is_overridden_only_where_it_applies() {
    let stricter =
        rules("[[rule.draft-angle.limit]]\nprocess = 'spray'\non = 'boss'\nmin = 4\nsource = 'our toolmaker'");
    let sprayed = boss_by(stricter.clone(), Spray);
    let [finding] = failures(&sprayed, "draft-angle")[..] else { panic!("{:?}", sprayed.groups) };
    assert_eq!((finding.limit, finding.source.as_deref()), (Some(4.0), Some("our toolmaker")));
    assert_eq!(finding.advice, "taper the walls by at least 4°");
    assert!(failures(&boss_by(stricter, HandLayUp), "draft-angle").is_empty());
}

#[test]
fn a_rule_is_disabled_or_regraded() {
    let review = boss_by(
        rules("rule.draft-angle.enabled = false\nrule.fillet-radius = { min = 9, severity = 'note' }"),
        HandLayUp,
    );
    assert!(review.findings.iter().all(|finding| finding.rule != "draft-angle"));
    assert_eq!(failures(&review, "fillet-radius")[0].severity, Severity::Note);
}

#[test]
fn an_overridden_fact_feeds_every_rule_that_reads_it() {
    let review = boss_by(rules("fact.process_radius.value = 20"), HandLayUp);
    assert_eq!(["fillet-radius", "least-depth"].map(|rule| failures(&review, rule)[0].limit), [Some(20.0), Some(40.0)]);
}

#[test]
fn facts_chain_in_whatever_order_they_are_written() {
    let text = "fact.c.value = 'b + 1'\nfact.b.value = '2 * a'\nfact.a.value = 'depth / 10'\n\
                rule.chained = { on = 'boss', measure = 'c', max = 5 }\n\
                rule.blind = { on = 'boss', measure = 'core_depth', max = 5 }";
    let review = boss_by(rules(text), HandLayUp);
    assert_eq!(failures(&review, "chained")[0].actual, Some(7.0));
    assert_eq!(review.findings.iter().find(|finding| finding.rule == "blind").unwrap().status, Status::Unknown);
}

#[test]
fn a_material_is_added() {
    let peek = rules("[material.peek]\nfamily = 'thermoplastic'\nprocess = 'injection'\nwall.range = [1, 6]");
    let review = review(Boss::SOUND.solid(), &along_z(Injection).rules(peek).material("PEEK"));
    assert_eq!(failures(&review, "wall-thickness")[0].limit, Some(6.0));
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    let mistakes = [
        ("[rule.draft-angel]\nmin = 1", 2, "did you mean `draft-angle`"),
        ("[rule.draft-angle]\nminimum = 1", 3, "unknown field `minimum`"),
        ("[rule.draft-angle]\n\nmin = '2 * dept'", 4, "did you mean `depth`"),
        ("[rule.draft-angle]\nmin = '2 *'", 3, "ends where a value"),
        ("[rule.draft-angle]\nmin = nan", 3, "finite"),
        ("[rule.draft-angle]\nmin = 1,5", 3, ""),
        ("[rule.draft-angle]\nprocess = 'casting'", 3, "no process `casting`"),
        ("[rule.draft-angle]\non = ['bos']", 3, "did you mean `boss`"),
        ("[rule.draft-angle]\nadvice = 'use {limti}'", 3, "`{limit}`"),
        ("[rule.draft-angle]\nlimit = [\n{ min = 1 },\n{ min = 3, max = 2 }]", 5, "nothing could pass"),
        ("[rule.draft-angle]\nlimit = [{ on = 'boss' }]", 3, "`skip = true`"),
        ("[rule.draft-angle]\nmin = { by = 'depth', up_to = [1], values = [1] }", 3, "one more entry"),
        ("[rule.mine]\nmin = 1", 2, "needs `measure`"),
        ("[rule.mine]\nmeasure = 'depth'", 2, "needs `min`"),
        ("\n[fact.a]\nvalue = 'b'\n[fact.b]\nvalue = 'a'", 3, "a -> b -> a"),
        ("[fact.depth]\nvalue = 1", 2, "is measured"),
        ("[material.abs]\nwall.range = [3, 1]", 3, "[least, greatest]"),
    ];
    for (text, line, expected) in mistakes {
        let mut rules = RuleBase::built_in();
        let error = rules.load(format!("version = 1\n{text}")).unwrap_err();
        assert!(error.line == line && error.message.contains(expected), "{text}: {error}");
        assert_eq!(rules.rules(None), RuleBase::built_in().rules(None));
    }
    let refusal = |text: &str| RuleBase::built_in().load(text).unwrap_err().message;
    assert!(refusal("").contains("version = 1") && refusal("version = 2\nnew = true").contains("version 1 only"));
    assert!(refusal(&" ".repeat(RuleBase::MAX_FILE_SIZE + 1)).contains("1 MiB"));
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "version = 1\n[rule.draft-angle]\ntitle = 'Dépouille'\n";
    let utf16 = |mark: &str| format!("{mark}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = text.chars().map(|c| c as u8).collect();
    let saved: [Vec<u8>; 5] =
        [format!("\u{feff}{text}").into(), text.replace('\n', "\r\n").into(), utf16("\u{feff}"), utf16(""), latin];
    for bytes in saved {
        let mut rules = RuleBase::built_in();
        rules.load(bytes).unwrap();
        assert!(rules.rules(None).iter().any(|rule| rule.title == "Dépouille"));
    }
    let cyrillic =
        |line: &[u8]| RuleBase::built_in().load([b"version = 1\n", line].concat()).map_err(|error| error.line);
    assert_eq!(cyrillic(b"# \xd3\xea\xeb\xee\xed"), Ok(()));
    assert_eq!(cyrillic(b"rule.draft-angle.title = '\xd3\xea\xeb\xee\xed'"), Err(2));
}

struct Generous;

impl Rule for Generous {
    fn info(&self) -> RuleInfo {
        let mut info = RuleInfo::new("generous-draft", "Generous draft", "We like twice the least.");
        info.subjects = vec!["boss".into()];
        info
    }

    fn check(&self, subject: &Subject, _: &Part) -> Vec<Verdict> {
        vec![Verdict::at_least("draft", subject.fact("draft"), 2.0 * subject.fact("required_draft").unwrap())]
    }
}

#[test]
fn a_rule_in_rust_reads_derived_facts_and_can_be_disabled_by_a_file() {
    let mut rules = RuleBase::built_in();
    rules.add(Generous);
    let review = boss_by(rules.clone(), HandLayUp);
    let [finding] = failures(&review, "generous-draft")[..] else { panic!("{:?}", review.groups) };
    assert_eq!((finding.feature, finding.actual, finding.limit), (Some(0), Some(3.0), Some(4.0)));
    rules.load("version = 1\nrule.generous-draft.enabled = false").unwrap();
    assert!(failures(&boss_by(rules, HandLayUp), "generous-draft").is_empty());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_loads_or_names_one_of_its_lines(place in any::<prop::sample::Index>(), cut in 0..30_usize, junk in "[ -~\n]{0,6}") {
        let mut text = include_str!("../../rules/injection.toml").to_owned();
        let start = place.index(text.len() - cut);
        text.replace_range(start..start + cut, &junk);
        if let Err(error) = RuleBase::built_in().load(&text) {
            prop_assert!((1..=text.lines().count() + 1).contains(&error.line), "{error}");
        }
    }
}
