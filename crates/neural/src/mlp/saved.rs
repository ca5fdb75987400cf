//! The saved form: raw little-endian numbers, so that loading is little more than a copy.

use ndarray::{Array1, Array2};

use super::network::check_size;
use super::{Activation, Layer, Mlp, ShapeError};

const MAGIC: [u8; 4] = *b"PMLP";
const VERSION: u32 = 1;
/// An activation is saved as its place in this list, which may only grow.
const ACTIVATIONS: [Activation; 4] =
    [Activation::Logistic, Activation::Relu, Activation::Softmax, Activation::Identity];

/// Why bytes are not a saved network.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The bytes do not start as a saved network does.
    #[error("not a saved network: it does not start with `PMLP`")]
    NotANetwork,
    /// The network was saved in a form that this release does not read.
    #[error("the network is saved in version {0}; this release reads version {VERSION}")]
    Version(u32),
    /// The bytes end, at this offset, before the network does.
    #[error("the saved network is cut short at byte {0}")]
    CutShort(usize),
    /// More bytes follow the network, from this offset.
    #[error("unexpected data after the saved network, at byte {0}")]
    Trailing(usize),
    /// The layer with this index names no known activation.
    #[error("layer {0} has an unknown activation")]
    Activation(usize),
    /// The checksum does not match.
    #[error("the saved network is damaged: its checksum does not match")]
    Damaged,
    /// The layers do not make a network.
    #[error(transparent)]
    Shape(#[from] ShapeError),
}

impl Mlp {
    /// The network as bytes, for [`from_bytes`](Self::from_bytes).
    ///
    /// All fields are four bytes, little-endian: `PMLP`, the version and the layer count; each
    /// layer's inputs, units and activation; each layer's weights by row, then its biases; and a
    /// checksum of everything before it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut words = vec![u32::from_le_bytes(MAGIC), VERSION, self.layers.len() as u32];
        for layer in &self.layers {
            let (inputs, units) = layer.weights.dim();
            let activation = ACTIVATIONS.iter().take_while(|a| **a != layer.activation).count();
            words.extend([inputs, units, activation].map(|n| n as u32));
        }
        for layer in &self.layers {
            words.extend(layer.weights.iter().chain(&layer.bias).map(|x| x.to_bits()));
        }
        let mut bytes: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
        bytes.extend(checksum(&bytes).to_le_bytes());
        bytes
    }

    /// The network that [`to_bytes`](Self::to_bytes) saved.
    ///
    /// # Errors
    /// When the bytes are anything else. Nothing larger than `bytes` is allocated.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, LoadError> {
        let rest = bytes.strip_prefix(&MAGIC).ok_or(LoadError::NotANetwork)?;
        let mut reader = Reader { rest, length: bytes.len() };
        match reader.word()? {
            VERSION => {}
            other => return Err(LoadError::Version(other)),
        }
        let headers = reader.headers()?;
        let layers = headers.into_iter().map(|(shape, activation)| reader.layer(shape, activation));
        let layers = layers.collect::<Result<_, _>>()?;
        let (content, _) = bytes.split_at(reader.offset());
        if reader.word()? != checksum(content) {
            return Err(LoadError::Damaged);
        }
        match reader.rest {
            [] => Ok(Self::new(layers)?),
            _ => Err(LoadError::Trailing(reader.offset())),
        }
    }
}

/// Each word times an odd number from its place: any change to one word shows.
fn checksum(bytes: &[u8]) -> u32 {
    let words = bytes.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word));
    words.enumerate().fold(0, |sum, (at, word)| sum.wrapping_add(word.wrapping_mul((at as u32).wrapping_mul(2) | 1)))
}

type Shape = (usize, usize);

struct Reader<'a> {
    rest: &'a [u8],
    length: usize,
}

impl Reader<'_> {
    fn offset(&self) -> usize {
        self.length - self.rest.len()
    }

    fn word(&mut self) -> Result<u32, LoadError> {
        let (word, rest) = self.rest.split_first_chunk().ok_or(LoadError::CutShort(self.length))?;
        self.rest = rest;
        Ok(u32::from_le_bytes(*word))
    }

    fn numbers(&mut self, count: usize) -> Result<Array1<f32>, LoadError> {
        let split = self.rest.split_at_checked(4 * count);
        let (bytes, rest) = split.ok_or(LoadError::CutShort(self.length))?;
        self.rest = rest;
        Ok(bytes.as_chunks().0.iter().map(|word| f32::from_le_bytes(*word)).collect())
    }

    fn headers(&mut self) -> Result<Vec<(Shape, Activation)>, LoadError> {
        let count = self.word()? as usize;
        if count > Mlp::MAX_LAYERS {
            return Err(ShapeError::TooLarge.into());
        }
        let mut headers = Vec::with_capacity(count);
        for index in 0..count {
            let shape = (self.word()? as usize, self.word()? as usize);
            let activation = ACTIVATIONS.get(self.word()? as usize);
            headers.push((shape, *activation.ok_or(LoadError::Activation(index))?));
        }
        check_size(headers.iter().map(|(shape, _)| *shape))?;
        Ok(headers)
    }

    fn layer(&mut self, shape: Shape, activation: Activation) -> Result<Layer, LoadError> {
        let weights = self.numbers(shape.0 * shape.1)?.into_shape_with_order(shape);
        let weights: Array2<f32> = weights.map_err(|_| LoadError::Damaged)?;
        Ok(Layer::new(weights, self.numbers(shape.1)?, activation)?)
    }
}
