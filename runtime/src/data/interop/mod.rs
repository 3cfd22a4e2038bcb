//! Data from serde and serde_json, each behind the feature of its name.
//!
//! - `json` lets templates read a `serde_json::Value` without converting it.
//! - `from_serialize` makes a [`Value`](crate::Value) of any `Serialize` type.
//! - `serialize` and `deserialize` implement serde's traits for `Value`.
//! - `numbers` and `maps` choose a Go type for the numbers and maps that come through serde.
//! - `private_types` recognises the values that serde_json and toml pass under private names.

#[cfg(feature = "serde")]
mod deserialize;
#[cfg(feature = "serde")]
mod from_serialize;
#[cfg(feature = "serde_json")]
mod json;
#[cfg(feature = "serde")]
mod maps;
#[cfg(feature = "serde")]
mod numbers;
#[cfg(feature = "serde")]
mod private_types;
#[cfg(feature = "serde")]
mod serialize;
