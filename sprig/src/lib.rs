//! Sprig's and Helm's template functions for precast.
