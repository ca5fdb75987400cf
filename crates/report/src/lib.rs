//! Text and HTML views of partlint's results.
