//! Paths, addresses, identifiers and URLs, which are strings to a template.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::stand_in::texts;
use super::typed::{Erased, leaf_shape};
use super::{Data, Deferred, Key, Type, View};
use crate::{Any, Result, Value};

texts!(IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6);
texts!(PathBuf, OsString; |path| borrowed = path.to_str(), owned = path.to_string_lossy().into_owned());

#[cfg(feature = "url")]
texts!(url::Url; |url| borrowed = Some(url.as_str()), owned = url.to_string());
#[cfg(feature = "uuid")]
texts!(uuid::Uuid);

/// Implements `Data` for pointers to a path. Any part of the path that is not Unicode becomes U+FFFD.
macro_rules! borrowed_paths {
    ($($type:ty),*) => {$(
        impl Data for $type {
            #[inline]
            fn view(&self) -> View<'_> {
                self.to_str().map_or(View::Deferred(self), View::Str)
            }

            #[inline]
            fn data_type() -> Type {
                Type::Str
            }

            #[inline]
            fn detached(&self) -> Option<Value> {
                let owned = ToOwned::to_owned(&**self);
                owned.detached()
            }
        }

        impl Deferred for $type {
            #[inline]
            fn resolve(&self) -> Result<Any<'_>> {
                Ok(self.detached().unwrap_or_default().into())
            }
        }

        impl Key for $type {}

        leaf_shape!([] $type, Erased; super::profile::Text);
    )*};
}

borrowed_paths!(&Path, Box<Path>, Rc<Path>, Arc<Path>, Cow<'_, Path>);
borrowed_paths!(&OsStr, Box<OsStr>, Rc<OsStr>, Arc<OsStr>, Cow<'_, OsStr>);
