//! Scoring of KXML designs against known antipatterns.
