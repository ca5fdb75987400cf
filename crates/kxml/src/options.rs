use partlint_common::Cancel;

/// Settings for [`Document::read`](crate::Document::read).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) encoding: Option<String>,
    pub(crate) cancel: Cancel,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the bytes to be in this encoding, such as `windows-1250`. A byte-order mark overrides it.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Lets another thread stop the read.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }
}
