use partlint_common::{Cancel, Cancelled};

/// Each reader and stage has its own error for being cancelled, and callers get one.
pub(crate) fn or_cancelled<T, E: From<Cancelled>>(result: Result<T, E>, cancel: &Cancel) -> Result<T, E> {
    result.map_err(|error| cancel.check().map_or_else(E::from, |()| error))
}
