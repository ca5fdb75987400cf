//! Saved networks.
#![no_main]

use partlint::features::moulded::Recogniser;
use partlint::neural::Mlp;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(network) = Mlp::from_bytes(bytes) {
        network.run(&vec![0.5; network.inputs()]).expect("the input has the right width");
        assert_eq!(Mlp::from_bytes(&network.to_bytes()).as_ref(), Ok(&network));
    }
    let _ = Recogniser::from_weights(bytes);
});
