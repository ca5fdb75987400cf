/// Rounds to a number of decimals, which drops the noise that would show 28 as 27.999999999999996. A zero loses its
/// sign.
pub fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    let scaled = (value * scale).round();
    if scaled.is_finite() { scaled / scale + 0.0 } else { value }
}

#[cfg(test)]
mod tests {
    use super::rounded;

    #[test]
    fn noise_and_the_sign_of_zero_are_dropped_and_nothing_overflows() {
        assert_eq!(rounded(27.999_999_999_999_996, 6), 28.0);
        assert_eq!(rounded(-1e-9, 6).to_string(), "0");
        assert_eq!(rounded(1e308, 6), 1e308);
    }
}
