//! The Hamming net of Lippmann (1987), over the binary table of Kacalak, Majewski and Tuchołka.

mod maxnet;
mod net;
mod table;
#[cfg(test)]
mod tests;

pub use maxnet::maxnet;
pub use net::{HammingNet, Nearest};
pub use table::{Coding, Encoded, Table};
