//! Draft and thickness views.
