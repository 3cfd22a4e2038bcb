//! The run-time functions that the dialects' front ends lower their own rules to.
//!
//! The tree names a function of the [`table`]. The interpreter looks it up with [`find`], and generated code names it
//! by its path. Those in [`typed`] have a second form for generated code, which keeps static types, so that the
//! optimiser can remove most of it.
//!
//! `upon`, `mtemplate` and `legacy` hold each dialect's rules, and `names` the member lookup that the first two share.

#[cfg(feature = "go-legacy")]
mod legacy;
#[cfg(feature = "mtemplate")]
mod mtemplate;
#[cfg(any(feature = "upon", feature = "mtemplate"))]
mod names;
mod table;
#[cfg(feature = "upon")]
mod upon;

pub use self::table::*;

/// The generic forms.
pub mod typed {
    #[cfg(feature = "upon")]
    pub use super::upon::typed::*;
}
