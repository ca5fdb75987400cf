//! One case, worked out by each method.
//!
//! | measure                 | weight | antipattern | twin | design |
//! |-------------------------|--------|-------------|------|--------|
//! | l / d, from 2 to 12     | 2      | 1           | 0    | 0.8    |
//! | tilt, from 0° to 5°     | 1      | 1           | 0    | 0.4    |

use partlint_antipattern::{Library, Match, Method, Normalisation, Verdict};

use crate::{bad, design, twin};

const DATA: &str = r#"
    version = 1
    hamming = { columns = 4 }
    pnn = { width = 0.5 }
    units = { tilt = "deg" }
    measure = [
        { id = "slender", model = "mechanical", class = "pin", formula = "l/d", correct = 2, incorrect = 12, weight = 2 },
        { id = "tilt", model = "mechanical", class = "pin", formula = "tilt", correct = 0, incorrect = 5 },
    ]"#;

fn matched(shorthand: &str, method: Method) -> Match {
    let references = [bad("( pin l=60 d=5 tilt=6deg )"), twin("( pin l=10 d=5 tilt=0deg )")];
    let library = Library::new(references, Normalisation::built_in().unwrap().with(DATA).unwrap()).unwrap();
    library.assess(&design(shorthand), method).unwrap().matches.remove(0)
}

const PIN: &str = "( pin l=10in d=25.4 tilt=2deg )";

#[track_caller]
fn assert_near(value: Option<f64>, due: f64) {
    assert!((value.unwrap() - due).abs() < 1e-5, "{value:?}, not {due}");
}

#[test]
fn the_matching_factor() {
    // Δd = 1 + 9·0.2 = 2.8 and 1 + 9·0.6 = 6.4, so the factor is 2/2.8 + 1/6.4 = 0.714286 + 0.156250 = 0.870536.
    // Against the twin, Δd = 8.2 and 4.6: 0.461294. Factors run from 3/10 to 3, so the resemblance is
    // 0.570536 / 2.7 = 0.211310, and the score 0.570536 / (0.570536 + 0.161294) = 0.779602.
    let found = matched(PIN, Method::Factor);
    assert_near(found.factor, 0.870_536);
    assert_near(found.terms[0].distance, 2.8);
    assert_near(found.terms[0].share, 0.714_286 / 0.870_536);
    assert_near(found.terms[1].share, 0.156_250 / 0.870_536);
    assert_near(found.resemblance, 0.211_310);
    assert_near(found.score, 0.779_602);
}

#[test]
fn the_hamming_net() {
    // The first row counts twice.   design 1111 1111 1100
    //                          antipattern 1111 1111 1111   2 bits of at most 9
    //                                 twin 1000 1000 1000   7 bits
    let found = matched(PIN, Method::Hamming);
    assert_near(found.resemblance, 1.0 - 2.0 / 9.0);
    assert_near(found.score, 7.0 / (2.0 + 7.0));
}

#[test]
fn the_pnn() {
    // Weighted mean squares: (2·0.2² + 0.6²)/3 = 0.146667 and (2·0.8² + 0.4²)/3 = 0.48. With 2σ² = 0.5, the windows
    // are 0.745774 and 0.382893, and the posterior is 0.745774 / 1.128667 = 0.660756.
    let found = matched(PIN, Method::Pnn);
    assert_near(found.resemblance, 0.745_774);
    assert_near(found.score, 0.660_756);
}

#[test]
fn a_missing_value_lowers_the_coverage_and_is_no_zero() {
    // Only 2/2.8 is left. A tilt of 0 would have added 1/10.
    let found = matched("( pin l=10in d=25.4 )", Method::Factor);
    assert_near(found.factor, 0.714_286);
    assert_near(Some(found.coverage), 2.0 / 3.0);
    assert_eq!((found.verdict, found.terms[1].value), (Verdict::Unknown, None));
}
