//! Other crates' data as template data, each behind its feature.
