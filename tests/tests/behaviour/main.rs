//! What users write, through both back ends. Where Go has the same construct, the answer is Go's.

#![deny(non_ascii_idents)]

mod as_written;
mod data;
mod derive;
mod errors;
mod foreign;
mod functions;
mod hygiene;
mod inlining;
mod kept_types;
mod language;
mod layers;
mod methods;
mod pages;
mod sets;
mod shared;
mod spelling;
mod state;
mod times;
mod uses;
