/// A closed range of numbers, such as the parameters of an edge.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Interval {
    /// The lower end.
    pub min: f64,
    /// The upper end.
    pub max: f64,
}

impl Interval {
    /// Holds no number; grow it with [`including`](Self::including).
    pub const EMPTY: Self = Self { min: f64::INFINITY, max: f64::NEG_INFINITY };
    /// Holds every number.
    pub const UNBOUNDED: Self = Self { min: f64::NEG_INFINITY, max: f64::INFINITY };

    /// The range from `min` to `max`.
    pub const fn new(min: f64, max: f64) -> Self {
        Self { min, max }
    }

    /// The smallest range that holds all the values.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        values.into_iter().fold(Self::EMPTY, Self::including)
    }

    /// This range, grown to hold a value.
    pub fn including(self, value: f64) -> Self {
        Self { min: self.min.min(value), max: self.max.max(value) }
    }

    /// The range that both share; its length is negative when they are apart.
    pub fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    /// `max - min`.
    pub fn length(self) -> f64 {
        self.max - self.min
    }

    /// The value a fraction of the way from `min` to `max`.
    pub fn at(self, fraction: f64) -> f64 {
        self.min + fraction * self.length()
    }

    /// The value halfway.
    pub fn middle(self) -> f64 {
        self.at(0.5)
    }

    /// Whether the value lies within, ends included.
    pub fn contains(self, value: f64) -> bool {
        self.min <= value && value <= self.max
    }

    /// The nearest value within. Unlike `f64::clamp` it never panics.
    pub fn clamp(self, value: f64) -> f64 {
        value.max(self.min).min(self.max)
    }

    /// The value moved by whole lengths of this range until it lies within.
    pub fn wrap(self, value: f64) -> f64 {
        if self.contains(value) { value } else { self.min + (value - self.min).rem_euclid(self.length()) }
    }

    /// The `pieces + 1` evenly spaced values from `min` to `max`.
    pub fn divide(self, pieces: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        let pieces = pieces.max(1);
        (0..=pieces).map(move |step| if step == pieces { self.max } else { self.at(step as f64 / pieces as f64) })
    }
}
