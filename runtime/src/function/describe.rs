//! Reads the types of `parameters.rs` at run time, for a `Schema`.

use super::Returned;
use super::parameters::{COPIED, Converted, DURATION, Each, Needs, Optional, Reference, Returning};
use crate::data::profile::describe::{Accepts, DescribeCallable, DescribeParameter, Describer, Parameters, TypeId};
use crate::data::profile::finding::{self, Parameter};
use crate::data::profile::{Code, Coded, Need};
use crate::data::typed::Described;

impl<R: Returned, Takes: finding::Parameters> DescribeCallable for Returning<true, R, Takes> {
    fn callable(types: &mut Describer) -> Option<(Parameters, TypeId)> {
        Some((Takes::parameters(types), types.of::<R::ReturnedData>()))
    }
}

impl<R, Takes> DescribeCallable for Returning<false, R, Takes> {
    fn callable(_: &mut Describer) -> Option<(Parameters, TypeId)> {
        None
    }
}

macro_rules! parameters {
    ($([$($generics:tt)*] $parameter:ty $(where [$($bounds:tt)*])?: |$types:pat_param| $accepts:expr;)*) => {$(
        impl<$($generics)*> DescribeParameter for $parameter $(where $($bounds)*)? {
            fn accepts($types: &mut Describer) -> Accepts {
                $accepts
            }
        }
    )*};
}

parameters! {
    [N: Need] Needs<N>: |_| Accepts::Meeting(N::NEED);
    [const NEED: u8, Function] Converted<NEED, Function> where [Code<NEED>: Coded]:
        |_| Accepts::Meeting(<Code<NEED> as Coded>::Need::NEED);
    [Function] Converted<DURATION, Function>: |_| Accepts::Meeting(precast_common::Need::Duration);
    [Wanted: Described] Converted<COPIED, fn(Wanted)>: |types| Accepts::Variant(types.of::<Wanted>());
    [P: Parameter] Optional<P>: |types| Accepts::Optional(Box::new(P::accepts(types)));
    [N: Need, P: Parameter] Each<N, P>: |types| Accepts::Each(N::NEED, Box::new(P::accepts(types)));
    [Wanted: Described] Reference<true, Wanted>: |types| Accepts::Declared(types.of::<Wanted>());
    [Wanted: ?Sized] Reference<false, Wanted>: |_| Accepts::ANYTHING;
}
