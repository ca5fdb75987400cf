use ndarray::{Array2, array};

use super::Pnn;

fn worked() -> Pnn {
    Pnn::new(array![[0.0, 0.0], [1.0, 0.0], [2.0, 1.0]], &[0, 0, 1], 1.0).unwrap()
}

#[test]
fn posteriors_follow_bayes_rule() {
    // At (1, 1) the squared distances are 2, 1 and 1, and the width is 1.
    // Class 0: (e^-1 + e^-0.5) / 2 = 0.487205. Class 1: e^-0.5 = 0.606531.
    // Equal priors: 0.487205 / 1.093736 = 0.445450. Priors 3 to 1: 1.461615 / 2.068146 = 0.706727.
    assert!((worked().log_likelihoods(&[1.0, 1.0]).unwrap()[0].exp() - 0.487_205).abs() < 1e-6);
    assert!((worked().posteriors(&[1.0, 1.0]).unwrap()[0] - 0.445_450).abs() < 1e-6);
    let biased = worked().with_priors(&[3.0, 1.0]).unwrap();
    assert!((biased.posteriors(&[1.0, 1.0]).unwrap()[0] - 0.706_727).abs() < 1e-6);
}

#[test]
fn a_missing_value_is_integrated_out() {
    // With y = 1 alone, class 0 has e^-0.5 and class 1 has 1: 1 / 1.606531 = 0.622459.
    assert!((worked().posteriors(&[None, Some(1.0)]).unwrap()[1] - 0.622_459).abs() < 1e-6);
    assert!(worked().posteriors(&[None, None]).is_err());
    assert!(worked().posteriors(&[f64::NAN, 0.0]).is_err());
}

#[test]
fn a_far_input_does_not_underflow() {
    // Every window is below e^-400000, which is 0 in floating point.
    assert_eq!(worked().posteriors(&[1000.0, 0.0]).unwrap(), [0.0, 1.0]);
    assert_eq!(worked().posteriors(&[-1000.0, 0.0]).unwrap(), [1.0, 0.0]);
}

#[test]
fn cross_validation_finds_a_width_that_resolves_stripes() {
    // Stripes of five samples 0.01 apart, every 0.1, in alternate classes.
    let samples = Array2::from_shape_fn((40, 1), |(row, _)| (row / 5) as f64 * 0.1 + (row % 5) as f64 * 0.01);
    let classes: Vec<_> = (0..40).map(|row| row / 5 % 2).collect();
    let blurred = Pnn::new(samples, &classes, 0.3).unwrap();
    assert!(blurred.validate([0.3])[0].errors > 10);
    let tuned = blurred.cross_validated();
    assert!((0.005..0.03).contains(&tuned.width()), "{}", tuned.width());
    assert_eq!(tuned.validate([tuned.width()])[0].errors, 0);
}

#[test]
fn lone_samples_keep_the_given_width() {
    assert_eq!(Pnn::new(array![[0.0], [1.0]], &[0, 1], 0.2).unwrap().cross_validated().width(), 0.2);
}

#[test]
fn a_saved_network_comes_back_and_a_damaged_one_is_refused() {
    let network = worked().with_priors(&[0.1, 0.7]).unwrap().cross_validated();
    let text = network.to_json();
    assert_eq!(Pnn::from_json(&text), Ok(network));
    for (sound, damaged) in [("[0,0,1]", "[0,0,2]"), ("[0,0,1]", "[0,0,99999999999]"), ("[2.0,1.0]", "[2.0]")] {
        assert!(Pnn::from_json(&text.replace(sound, damaged)).is_err(), "{damaged}");
    }
}
