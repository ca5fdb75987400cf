//! Files on disk, under the names and in the encodings that Windows programs give them, through to a review.

use std::path::{Path, PathBuf};

use partlint::{CheckOptions, Process};
use serde_json::Value;

use crate::sample;

const RULES: &str = "version = 1\n[rule.draft-angle]\nmin = 7.5\nadvice = \"Schräge: {limit}\"\n";

/// The same text in UTF-8 with a byte-order mark and in Windows-1252, both with CRLF.
fn as_saved(text: &str) -> [Vec<u8>; 2] {
    let text = text.replace('\n', "\r\n");
    [format!("\u{feff}{text}").into(), text.chars().map(|character| u8::try_from(character).unwrap()).collect()]
}

fn saved(name: &str, bytes: &[u8]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("Części 零件");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), bytes).unwrap();
    folder.join(name)
}

fn review(path: &Path, options: &CheckOptions) -> Value {
    serde_json::to_value(partlint::check(&partlint::open(path).unwrap(), options).unwrap()).unwrap()
}

#[test]
fn cad_files_give_the_same_review() {
    let names = [
        ("knob.sat", "8 partlint", "8 pärtlint"),
        ("housing.step", "PRODUCT('", "PRODUCT('Gehäuse "),
        ("bracket.dxf", "ENTITIES\n", "ENTITIES\n  0\nTEXT\n  1\nMaßstab\n"),
    ];
    for (file, old, new) in names {
        let text = String::from_utf8(sample(file)).unwrap().replacen(old, new, 1);
        assert!(text.contains(new), "{file}");
        let expected = review(&saved(file, text.as_bytes()), &CheckOptions::new());
        assert_ne!(expected["findings"].as_array().unwrap().len(), 0, "{file}");
        for bytes in as_saved(&text) {
            let path = saved(&format!("Żółć {}", file.to_uppercase()), &bytes);
            assert!(review(&path, &CheckOptions::new()) == expected, "{file}");
        }
    }
}

#[test]
fn rule_files_give_the_same_review() {
    let part = saved("reviewed.sat", &sample("plate.sat"));
    let by_rules = |name: &str, bytes: &[u8]| {
        let rules = partlint::open_rules([saved(name, bytes)]).unwrap();
        review(&part, &CheckOptions::new().process(Process::Injection).rules(rules))
    };
    let expected = by_rules("shop.toml", RULES.as_bytes());
    assert!(expected.to_string().contains("Schräge: 7.5"));
    for bytes in as_saved(RULES) {
        assert!(by_rules("Reguły.TOML", &bytes) == expected);
    }
}
