//! Build errors, checked whole.
