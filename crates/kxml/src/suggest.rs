//! "Did you mean" hints.

/// Keeps a thousand faults in a huge description from taking longer than its evaluation.
const MAX_CANDIDATES: usize = 2000;
const MAX_NAME_BYTES: usize = 48;

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > MAX_NAME_BYTES {
        return None;
    }
    let (folded, length) = (fold(name), name.chars().count());
    let allowed = if length == 1 { 0 } else { (length / 3).clamp(1, 3) };
    candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .filter(|&candidate| candidate != name && candidate.len().abs_diff(name.len()) <= allowed + 2)
        .map(|candidate| (strsim::osa_distance(&folded, &fold(candidate)), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

pub(crate) fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    closest(name, candidates).map(|meant| format!("did you mean `{meant}`?"))
}

/// Removes the differences that the eye misses: case, `1` for `l` and `0` for `o`.
fn fold(name: &str) -> String {
    name.to_lowercase().replace('1', "l").replace('0', "o")
}
