//! The two layers: matching scores, then MAXNET.

use serde::{Deserialize, Serialize};

use super::{Coding, Encoded, Table, maxnet};
use crate::{JsonError, ShapeError, saved};

const FORMAT: &str = "hamming-net";

/// Finds the stored exemplar that differs from an input in the fewest bits.
///
/// ```
/// use partlint_neural::{Coding, HammingNet, Table};
///
/// let table = Table::new(2, 8, Coding::Thermometer)?;
/// let net = HammingNet::new(&[table.encode([0.1, 0.9])?, table.encode([0.8, 0.2])?])?;
/// assert_eq!(net.nearest(&table.encode([Some(0.7), None])?)?.exemplar, 1);
/// # Ok::<(), partlint_neural::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HammingNet {
    table: Table,
    /// The exemplars' bits, one after another.
    weights: Vec<u64>,
}

/// The exemplar that wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Nearest {
    /// Its index; the first of several that tie.
    pub exemplar: usize,
    /// The number of bits in which it differs from the input.
    pub distance: u32,
}

#[derive(Serialize, Deserialize)]
struct Saved {
    columns: usize,
    coding: Coding,
    exemplars: Vec<Vec<usize>>,
}

impl HammingNet {
    /// A net that stores these exemplars.
    ///
    /// # Errors
    /// When there is none, when their tables differ, or when one lacks a value.
    pub fn new(exemplars: &[Encoded]) -> Result<Self, ShapeError> {
        let table = exemplars.first().ok_or(ShapeError::Empty("set of exemplars"))?.table;
        let mut net = Self { table, weights: Vec::with_capacity(exemplars.len() * table.words()) };
        for exemplar in exemplars {
            net.check(exemplar)?;
            ShapeError::unless_equal("values in an exemplar", table.rows(), exemplar.known_rows)?;
            net.weights.extend(&exemplar.bits);
        }
        Ok(net)
    }

    /// The table that inputs must be encoded with.
    pub fn table(&self) -> Table {
        self.table
    }

    /// The first layer: the number of bits in which each exemplar differs from the input.
    ///
    /// # Errors
    /// When the input was encoded with another table.
    pub fn distances(&self, input: &Encoded) -> Result<Vec<u32>, ShapeError> {
        self.check(input)?;
        let distance = |exemplar: &[u64]| {
            let words = exemplar.iter().zip(&input.bits).zip(&input.known);
            words.map(|((stored, given), known)| u64::from(((stored ^ given) & known).count_ones())).sum::<u64>() as u32
        };
        Ok(self.weights.chunks_exact(self.table.words()).map(distance).collect())
    }

    /// Both layers: the exemplar that [`maxnet`] picks from the matching scores.
    ///
    /// # Errors
    /// When the input was encoded with another table, or has no value at all.
    pub fn nearest(&self, input: &Encoded) -> Result<Nearest, ShapeError> {
        let distances = self.distances(input)?;
        // The bias keeps even an exemplar that differs everywhere active.
        let bias = input.max_distance() + 1;
        let winner = maxnet(distances.iter().map(|distance| f64::from(bias - distance)));
        let exemplar = winner.filter(|_| input.known_rows > 0).ok_or(ShapeError::Empty("input"))?;
        Ok(Nearest { exemplar, distance: distances[exemplar] })
    }

    /// The net as versioned JSON, for [`from_json`](Self::from_json).
    pub fn to_json(&self) -> String {
        let exemplars = self.weights.chunks_exact(self.table.words()).map(|bits| self.table.unpack(bits)).collect();
        saved::write(FORMAT, &Saved { columns: self.table.columns(), coding: self.table.coding(), exemplars })
    }

    /// The net that [`to_json`](Self::to_json) saved.
    ///
    /// # Errors
    /// When the text is anything else.
    pub fn from_json(text: &str) -> Result<Self, JsonError> {
        let Saved { columns, coding, exemplars } = saved::read(FORMAT, text)?;
        let table = Table::new(exemplars.first().map_or(0, Vec::len), columns, coding)?;
        let pack = |exemplar: Vec<usize>| table.pack(&exemplar.into_iter().map(Some).collect::<Vec<_>>());
        Ok(Self::new(&exemplars.into_iter().map(pack).collect::<Result<Vec<_>, _>>()?)?)
    }

    fn check(&self, input: &Encoded) -> Result<(), ShapeError> {
        ShapeError::unless_equal("rows", self.table.rows(), input.table.rows())?;
        ShapeError::unless_equal("columns", self.table.columns(), input.table.columns())?;
        if input.table == self.table { Ok(()) } else { Err(ShapeError::OutOfRange("coding", "that of the net")) }
    }
}
