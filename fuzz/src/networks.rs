//! Saved networks. One that loads must run, and must survive being saved again.

use partlint::features::moulded::Recogniser;
use partlint::neural::{HammingNet, Mlp, Pnn, ShapeError};

use crate::jobs;

/// Tries the bytes as each kind.
pub fn any(bytes: &[u8]) {
    mlp(bytes);
    hamming(bytes);
    pnn(bytes);
}

/// Loads a perceptron as it is, and with its checksum put right.
fn mlp(bytes: &[u8]) {
    let _ = Mlp::from_bytes(bytes);
    // A recogniser's weights are a mark and a version, then a perceptron.
    let (mark, bytes) = bytes.split_at(if bytes.starts_with(b"PMLD") { bytes.len().min(8) } else { 0 });
    let bytes = with_checksum(bytes);
    if let Ok(network) = Mlp::from_bytes(&bytes) {
        let _ = network.run(&vec![0.5; network.inputs()]);
        assert_eq!(network.to_bytes(), bytes);
    }
    let _ = Recogniser::from_weights(&[mark, &bytes].concat());
}

/// Replaces the last word by the sum of the others, each times an odd number from its place.
fn with_checksum(bytes: &[u8]) -> Vec<u8> {
    let content = &bytes[..bytes.len().saturating_sub(4)];
    let words = content.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word));
    let sum = words.zip((1..).step_by(2)).fold(0u32, |sum, (word, odd)| sum.wrapping_add(word.wrapping_mul(odd)));
    [content, &sum.to_le_bytes()].concat()
}

/// Loads a Hamming net.
fn hamming(bytes: &[u8]) {
    let Ok(net) = HammingNet::from_json(&String::from_utf8_lossy(bytes)) else { return };
    let input = net.table().encode(vec![0.5; net.table().rows()]).unwrap();
    let least = net.distances(&input).unwrap().into_iter().min();
    assert_eq!(Some(net.nearest(&input).unwrap().distance), least);
    assert_eq!(HammingNet::from_json(&net.to_json()), Ok(net));
}

/// Loads a probabilistic network.
fn pnn(bytes: &[u8]) {
    let Ok(network) = Pnn::from_json(&String::from_utf8_lossy(bytes)) else { return };
    let posteriors: Vec<Result<_, ShapeError>> = (1..5).map(|width| network.posteriors(&vec![0.5; width])).collect();
    jobs::assert_numbers(&posteriors);
    assert_eq!(Pnn::from_json(&network.to_json()).as_ref(), Ok(&network));
    assert!(network.cross_validated().width() > 0.0);
}
