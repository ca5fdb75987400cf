use ndarray::{Array2, array};

use super::Activation::{Identity, Logistic, Relu, Softmax};
use super::random::Random;
use super::*;

/// Points of a square, classed by whether they lie in a disc.
fn disc(count: usize, seed: u64) -> Samples {
    let mut random = Random(seed);
    let inputs = Array2::from_shape_simple_fn((count, 2), || random.signed());
    let classes: Vec<_> = inputs.outer_iter().map(|p| usize::from(p.dot(&p) < 0.6)).collect();
    Samples::classes(inputs, &classes, 2).unwrap()
}

fn accuracy(network: &Mlp, samples: &Samples) -> f32 {
    let outputs = network.run_batch(samples.inputs()).unwrap();
    let hits = (outputs * samples.targets()).iter().filter(|y| **y > 0.5).count();
    hits as f32 / samples.inputs().nrows() as f32
}

#[test]
fn a_logistic_unit_matches_its_closed_form() {
    let layer = Layer::new(array![[2.0], [-1.0]], array![0.5], Logistic).unwrap();
    let output = Mlp::new(vec![layer]).unwrap().run(&[1.0, 0.5]).unwrap();
    assert!((output[0] - 1.0 / (1.0 + (-2.0_f32).exp())).abs() < 1e-6);
}

#[test]
fn one_input_and_a_batch_agree() {
    let network = Mlp::random(&[2, 7, 5, 3], Relu, Softmax, 3).unwrap();
    let samples = disc(9, 1);
    let batch = network.run_batch(samples.inputs()).unwrap();
    for (input, row) in samples.inputs().outer_iter().zip(batch.outer_iter()) {
        let single = network.run(&input.to_vec()).unwrap();
        assert!(single.iter().zip(row).all(|(a, b)| (a - b).abs() < 1e-6));
    }
}

#[test]
fn gradients_match_finite_differences() {
    let batch = disc(6, 2);
    for (hidden, output) in [(Logistic, Logistic), (Relu, Softmax), (Logistic, Identity)] {
        let network = Mlp::random(&[2, 4, 2], hidden, output, 5).unwrap();
        let (_, gradients) = backprop::gradients(&network, &batch);
        for (layer, gradient) in gradients.iter().enumerate() {
            for (at, slope) in gradient.weights.indexed_iter() {
                let loss = |shift: f32| {
                    let mut moved = network.clone();
                    moved.layers[layer].weights[at] += shift;
                    backprop::gradients(&moved, &batch).0 / 6.0
                };
                let expected = (loss(1e-3) - loss(-1e-3)) / 2e-3;
                assert!((f64::from(*slope) - expected).abs() < 1e-3, "{output:?} {at:?}");
            }
        }
    }
}

#[test]
fn both_optimisers_learn_and_repeat_themselves() {
    let (training, validation) = disc(600, 1).split(0.15, 0).unwrap();
    let settings = Training::default().batch_size(16).max_epochs(120).patience(120);
    for (settings, hidden, output) in [
        (settings.clone().learning_rate(0.01), Relu, Softmax),
        (settings.optimiser(Optimiser::GradientDescent).learning_rate(1.0), Logistic, Logistic),
    ] {
        let start = Mlp::random(&[2, 12, 2], hidden, output, 1).unwrap();
        let fit = |seed| settings.clone().seed(seed).fit(start.clone(), &training, &validation);
        let network = fit(1).unwrap().network;
        assert!(accuracy(&network, &disc(500, 9)) > 0.93, "{hidden:?}");
        assert_eq!(network, fit(1).unwrap().network);
        assert_ne!(network, fit(2).unwrap().network);
    }
}

#[test]
fn training_stops_when_validation_worsens_and_keeps_the_best() {
    let training = disc(100, 1);
    let contrary = Samples::new(training.inputs().to_owned(), 1.0 - &training.targets()).unwrap();
    let start = Mlp::random(&[2, 8, 2], Relu, Softmax, 1).unwrap();
    let start = Training::default().fit(start, &training, &training).unwrap().network;
    let trained = Training::default().patience(3).fit(start.clone(), &training, &contrary).unwrap();
    assert_eq!((trained.best.number, trained.epochs), (0, 3));
    assert_eq!(trained.network, start);
}

#[test]
fn misfits_and_divergence_are_errors() {
    let network = Mlp::random(&[2, 4, 2], Relu, Identity, 1).unwrap();
    assert_eq!(network.run(&[1.0]).unwrap_err().to_string(), "expected 2 inputs, found 1");
    assert_eq!(Mlp::random(&[2, 2, 2], Softmax, Softmax, 0), Err(ShapeError::HiddenSoftmax));
    assert_eq!(Mlp::random(&[1 << 20, 1 << 20], Relu, Relu, 0), Err(ShapeError::TooLarge));
    let wild = Training::default().optimiser(Optimiser::GradientDescent).learning_rate(1e20);
    let result = wild.batch_size(2).fit(network, &disc(50, 1), &disc(50, 2));
    assert_eq!(result.unwrap_err(), TrainError::Diverged(1));
}

#[test]
fn a_saved_network_loads_and_any_damage_is_refused() {
    let network = Mlp::random(&[3, 4, 2], Relu, Softmax, 7).unwrap();
    let bytes = network.to_bytes();
    assert_eq!(Mlp::from_bytes(&bytes), Ok(network));
    for at in 0..bytes.len() {
        assert!(Mlp::from_bytes(&bytes[..at]).is_err(), "cut at {at}");
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[at] ^= 1 << bit;
            assert!(Mlp::from_bytes(&damaged).is_err(), "bit {bit} of byte {at}");
        }
    }
    let longer = [&bytes[..], &[0]].concat();
    assert_eq!(Mlp::from_bytes(&longer), Err(LoadError::Trailing(bytes.len())));
    assert_eq!(Mlp::from_bytes(b"PMLP\x02\0\0\0"), Err(LoadError::Version(2)));
}
