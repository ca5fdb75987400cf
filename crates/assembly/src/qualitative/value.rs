use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

/// Factors smaller than this count as zero, so that rounding in a frame does not invent a force.
const NEGLIGIBLE: f64 = 1e-3;

/// One component of a force or moment, known by the signs that it may take (the paper's Table 1).
///
/// A result is the set of signs that the operation can give on real numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Qualitative {
    /// Zero.
    #[default]
    Null,
    /// Greater than zero.
    Positive,
    /// Less than zero.
    Negative,
    /// Of either sign, but not zero.
    NotNull,
    /// Anything.
    Arbitrary,
}

use Qualitative::{Arbitrary, Negative, NotNull, Null, Positive};

impl Qualitative {
    /// Whether it may be zero.
    pub fn is_nullable(self) -> bool {
        matches!(self, Null | Arbitrary)
    }

    /// Whether it allows every sign that `other` allows.
    pub(crate) fn covers(self, other: Self) -> bool {
        self == other || self == Arbitrary || (self == NotNull && matches!(other, Positive | Negative))
    }
}

impl Add for Qualitative {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Null, value) | (value, Null) => value,
            (Positive, Positive) => Positive,
            (Negative, Negative) => Negative,
            _ => Arbitrary,
        }
    }
}

impl Neg for Qualitative {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Positive => Negative,
            Negative => Positive,
            symmetric => symmetric,
        }
    }
}

impl Sub for Qualitative {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Qualitative {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Null, _) | (_, Null) => Null,
            (Positive, value) | (value, Positive) => value,
            (Negative, value) | (value, Negative) => -value,
            (NotNull, NotNull) => NotNull,
            _ => Arbitrary,
        }
    }
}

/// Scaling. A factor within 0.001 of zero counts as zero.
impl Mul<f64> for Qualitative {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        match factor {
            f if f > NEGLIGIBLE => self,
            f if f < -NEGLIGIBLE => -self,
            _ => Null,
        }
    }
}

impl Sum for Qualitative {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        values.fold(Null, Add::add)
    }
}

impl fmt::Display for Qualitative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Null => "0",
            Positive => "+",
            Negative => "-",
            NotNull => "±",
            Arbitrary => "*",
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    const ALL: [Qualitative; 5] = [Null, Positive, Negative, NotNull, Arbitrary];

    fn numbers(value: Qualitative) -> &'static [i32] {
        match value {
            Null => &[0],
            Positive => &[1, 2],
            Negative => &[-1, -2],
            NotNull => &[-2, -1, 1, 2],
            Arbitrary => &[-2, -1, 0, 1, 2],
        }
    }

    fn signs(numbers: impl IntoIterator<Item = i32>) -> BTreeSet<i32> {
        numbers.into_iter().map(i32::signum).collect()
    }

    #[test]
    fn arithmetic_gives_exactly_the_signs_that_numbers_can() {
        for (a, b) in ALL.into_iter().flat_map(|a| ALL.map(|b| (a, b))) {
            let on_numbers = |op: fn(i32, i32) -> i32| {
                signs(numbers(a).iter().flat_map(|&x| numbers(b).iter().map(move |&y| op(x, y))))
            };
            let of = |value| signs(numbers(value).iter().copied());
            assert_eq!(of(a + b), on_numbers(|x, y| x + y), "{a} + {b}");
            assert_eq!(of(a - b), on_numbers(|x, y| x - y), "{a} - {b}");
            assert_eq!(of(a * b), on_numbers(|x, y| x * y), "{a} * {b}");
            assert_eq!(a.covers(b), of(a).is_superset(&of(b)), "{a} covers {b}");
        }
    }

    #[test]
    fn rounding_noise_scales_to_null() {
        assert_eq!([1e-9, -0.5, f64::NAN].map(|factor| Positive * factor), [Null, Negative, Null]);
    }
}
