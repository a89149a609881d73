//! Internal to `lr-grammar`.
