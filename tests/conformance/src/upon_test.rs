//! The functions that upon's cases call.

#[precast::funcs]
pub mod funcs {}
