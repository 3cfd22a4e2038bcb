//! Data from other crates, each behind the feature of its name.
//!
//! - `json` lets templates read a `serde_json::Value` where it lies.
//! - `from_serialize` makes a [`Value`](crate::Value) of any `Serialize` type.
//! - `serialize` and `deserialize` implement serde's traits for `Value`.
//! - `numbers` gives a Go type to each number that comes through serde, `maps` to each map, and `disguises` to the rest.

#[cfg(feature = "serde")]
mod deserialize;
#[cfg(feature = "serde")]
mod disguises;
#[cfg(feature = "serde")]
mod from_serialize;
#[cfg(feature = "serde_json")]
mod json;
#[cfg(feature = "serde")]
mod maps;
#[cfg(feature = "serde")]
mod numbers;
#[cfg(feature = "serde")]
mod serialize;
