//! Text view.
