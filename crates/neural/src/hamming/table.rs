//! Values from 0 to 1 as rows of packed bits.

use serde::{Deserialize, Serialize};

use crate::ShapeError;

const WORD: usize = u64::BITS as usize;

/// Which bits of a row a value sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Coding {
    /// Its own column alone. Two rows are the same or two bits apart, however far apart their values are.
    OneHot,
    /// Its own column and all before it. Two rows differ by a bit for each column between their values.
    Thermometer,
}

/// The shape of a binary table: a row for each feature, and a column for each band of its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table {
    rows: usize,
    columns: usize,
    coding: Coding,
}

/// One filled [`Table`], its rows packed end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Encoded {
    pub(super) table: Table,
    pub(super) bits: Vec<u64>,
    /// Set throughout each row that has a value.
    pub(super) known: Vec<u64>,
    pub(super) known_rows: usize,
}

impl Table {
    /// The most columns.
    pub const MAX_COLUMNS: usize = 256;
    /// The most rows.
    pub const MAX_ROWS: usize = 1 << 16;

    /// A table of this many features, each cut into `columns` equal bands.
    ///
    /// # Errors
    /// When there is no row or only one column, or there are too many of either.
    pub fn new(rows: usize, columns: usize, coding: Coding) -> Result<Self, ShapeError> {
        if !(1..=Self::MAX_ROWS).contains(&rows) {
            return Err(ShapeError::OutOfRange("number of rows", "1 to 65,536"));
        }
        if !(2..=Self::MAX_COLUMNS).contains(&columns) {
            return Err(ShapeError::OutOfRange("number of columns", "2 to 256"));
        }
        Ok(Self { rows, columns, coding })
    }

    /// The number of features.
    pub fn rows(self) -> usize {
        self.rows
    }

    /// The number of bands.
    pub fn columns(self) -> usize {
        self.columns
    }

    /// Which bits a value sets.
    pub fn coding(self) -> Coding {
        self.coding
    }

    /// The column of a value. One outside 0 to 1 falls in the nearer end.
    pub fn column(self, value: f64) -> usize {
        ((value * self.columns as f64) as usize).min(self.columns - 1)
    }

    /// Fills the table, one value to a row. A row whose value is `None` or NaN takes no part in any distance.
    ///
    /// # Errors
    /// When the values are not as many as the rows.
    pub fn encode(self, values: impl IntoIterator<Item = impl Into<Option<f64>>>) -> Result<Encoded, ShapeError> {
        let column = |value: Option<f64>| value.filter(|value| !value.is_nan()).map(|value| self.column(value));
        self.pack(&values.into_iter().map(|value| column(value.into())).collect::<Vec<_>>())
    }

    pub(super) fn pack(self, columns: &[Option<usize>]) -> Result<Encoded, ShapeError> {
        ShapeError::unless_equal("values", self.rows, columns.len())?;
        let empty = vec![0; self.words()];
        let mut encoded = Encoded { table: self, bits: empty.clone(), known: empty, known_rows: 0 };
        for (row, column) in columns.iter().enumerate() {
            let Some(column) = *column else { continue };
            if column >= self.columns {
                return Err(ShapeError::OutOfRange("column", "less than the number of columns"));
            }
            let start = row * self.columns;
            let first = if self.coding == Coding::OneHot { column } else { 0 };
            set(&mut encoded.bits, start + first..start + column + 1);
            set(&mut encoded.known, start..start + self.columns);
            encoded.known_rows += 1;
        }
        Ok(encoded)
    }

    /// The column of each row of a full table.
    pub(super) fn unpack(self, bits: &[u64]) -> Vec<usize> {
        let is_set = |bit: usize| bits[bit / WORD] >> (bit % WORD) & 1 == 1;
        let column = |row: usize| (0..self.columns).rfind(|column| is_set(row * self.columns + column));
        (0..self.rows).filter_map(column).collect()
    }

    pub(super) fn words(self) -> usize {
        (self.rows * self.columns).div_ceil(WORD)
    }
}

impl Encoded {
    /// The greatest distance that any exemplar could lie at, given the rows that have values.
    pub fn max_distance(&self) -> u32 {
        let per_row = if self.table.coding == Coding::OneHot { 2 } else { self.table.columns - 1 };
        (self.known_rows * per_row) as u32
    }
}

fn set(words: &mut [u64], bits: std::ops::Range<usize>) {
    bits.for_each(|bit| words[bit / WORD] |= 1 << (bit % WORD));
}
