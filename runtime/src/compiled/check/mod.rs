//! The questions that `template!` puts to rustc about a template's types.
//!
//! A [`Probe`] is the way from the data's type to another type, and a [`Question`] is asked of probes. For
//! `{{range .Age}}`, the probe is `Member<Age>`, where `Age` stands for the name's key, and the question is whether the
//! need `Range` refuses that member's type. Neither mentions the data's own type, so rustc can infer that late.
//!
//! [`ask`] gives `()` if all is well, and otherwise a type that names the mistake. Generated code drops that result
//! under the lint `unused_results`, whose `reason` quotes the template. Under `strict`, `firm` tells the errors from
//! the warnings.

use std::marker::PhantomData;
pub use std::marker::PhantomData as Is;

pub use self::firm::{ask_strictly, show};
pub use super::mistakes::*;
use crate::builtins::web::number::ResultOf;
use crate::data::profile::finding::{Finding, Parameter, Parameters};
use crate::data::profile::marks::{Copied, Marks};
pub use crate::data::profile::positions::Next;
use crate::data::profile::positions::Position;
use crate::data::profile::truth::{self, LazyTruth, No, Not, Outcome, Settled, Truth, Yes};
use crate::data::profile::variants::{self, Selection};
pub use crate::data::profile::variants::{Among, Except};
use crate::data::profile::{self, Class, ClassOf, Contents, ContentsOf, Need, Of, Profile, ProfileOf, TypeTest, Types};
pub use crate::data::profile::{class, need};
use crate::data::typed::names::{self, Holds, NoMembers, OwnSignature};
use crate::data::typed::trie::{Digits, MemberKey};
use crate::data::typed::{Described, described};

/// Ends the code that can run, so that rustc type-checks and lints what follows but does not borrow-check it.
///
/// `_mode` is an integer literal. The result becomes `!` only when rustc gives the literal its default type, at the end
/// of the function. That is too late for rustc to warn that the checks are unreachable.
pub fn stop<M: Mode>(_mode: M) -> M::Never {
    unreachable!("checks stand in code that never runs")
}

/// Captures the type of the reference to the data, for [`ask`].
pub fn subject<D: Reference>(_data: &D) -> Is<D::Static> {
    PhantomData
}

/// Changes a reference's lifetime to `'static`, since rustc reuses its answers only for types whose lifetimes it knows.
/// The checks come after [`stop`], so the data need not really live that long.
pub trait Reference {
    type Static;
}

impl<T: ?Sized + 'static> Reference for &T {
    type Static = &'static T;
}

/// The result of the check `C`: `()`, or a type that names the mistake. `_mode` is an integer literal; see [`Settled`].
///
/// The check is passed as a value, since rustc would prove the bounds a second time if it were a type argument.
pub fn ask<C, T: Asked<C, M>, M>(_data: Is<T>, _mode: M, _check: Is<C>) -> T::Result {
    unreachable!("checks stand in code that never runs")
}

/// Keeps rustc from starting on a question before it knows the data's type.
pub trait Asked<C, M> {
    type Result;
}

impl<T: Described, C: Question + Evidence, M: Mode> Asked<C, M> for T
where
    C::Answer<T>: Settled<M>,
{
    type Result = M::Result<C::Answer<T>, Pending<C, T>>;
}

/// Turns an answer into the result of [`ask`]. The mode is `i32` if rustc knows the answer. It is `u8` if the answer
/// depends on a type parameter, and then nothing is reported.
pub trait Mode {
    type Result<Answer: Truth, Shown: Outcome>;
    type Never;
}

impl Mode for i32 {
    type Result<Answer: Truth, Shown: Outcome> = Answer::OrUnit<Shown>;
    type Never = <fn() -> ! as Outcome>::Type;
}

impl Mode for u8 {
    type Result<Answer: Truth, Shown: Outcome> = ();
    type Never = <i32 as Mode>::Never;
}

/// The way to a type from that of the data, `D`.
pub trait Probe {
    type Type<D: Described>: Described;
    /// What the way there adds to the marks of the type itself.
    type Marks<D: Described>: Marks;
}

/// A method or function whose parameters a check asks about. [`Later`] drops the first parameter, so `Later<Later<F>>`
/// starts at the third.
pub trait Callee {
    type Parameters<D: Described>: Parameters;
    /// The way to the method.
    type Origin: Probe;
    /// Whether it is the method of a locked value, which can take arguments from the same lock.
    type IsInLock<D: Described>: Truth;
}

/// A question whose answer is [`Yes`] if the template has a mistake.
pub trait Question {
    type Answer<D: Described>: Truth;
}

/// The types that a message shows.
pub trait Evidence {
    type Shown<D: Described>;
}

/// Declares each type with its one implementation of `$trait`, in which `$D` is the data's type. A probe's second value is
/// its marks.
macro_rules! declare {
    ($trait:ident::$item:ident<$D:ident>; $($name:ident<$($parameter:ident: $bound:path),*> = $value:ty $(, $marks:ty)?;)*) => {$(
        pub struct $name<$($parameter),*>(PhantomData<($($parameter,)*)>);

        impl<$($parameter: $bound),*> $trait for $name<$($parameter),*> {
            type $item<$D: Described> = $value;
            $(type Marks<$D: Described> = $marks;)?
        }
    )*};
}

mod firm;

/// The keys, items and other contents of the type that `P` leads to.
type Inside<P, D> = ContentsOf<profile::Followed<<P as Probe>::Type<D>>>;
type First<C, D> = <<C as Callee>::Parameters<D> as Parameters>::First;
type AtPosition<P, I, D> = <I as Position>::In<<Inside<P, D> as Contents>::Positions>;
/// All the marks of the value that `P` leads to.
type MarksOf<P, D> = (<P as Probe>::Marks<D>, <ProfileOf<<P as Probe>::Type<D>> as Profile>::Marks);

declare! {
    Probe::Type<D>;
    Data<> = D, ();
    Exactly<T: Described> = T, ();
    Function<F: Signature> = <F::Finding as Finding>::Value, ();
    Followed<P: Probe> = profile::Followed<P::Type<D>>, MarksOf<P, D>;
    Key<P: Probe> = <Inside<P, D> as Contents>::Key, Within<P, D>;
    Item<P: Probe> = <Inside<P, D> as Contents>::Item, Within<P, D>;
    Element<P: Probe> = <Inside<P, D> as Contents>::Element, Within<P, D>;
    Slice<P: Probe> = <Inside<P, D> as Contents>::Slice, Within<P, D>;
    At<P: Probe, I: Position> =
        <AtPosition<P, I, D> as Finding>::Value, (Within<P, D>, <AtPosition<P, I, D> as Finding>::Marks);
    Computed<A: Probe, B: Probe> = ResultOf<profile::Followed<A::Type<D>>, profile::Followed<B::Type<D>>>, ();
    Narrowed<P: Probe, S: Selection> = variants::Narrowed<profile::Followed<P::Type<D>>, S>, P::Marks<D>;
}

/// The marks that the contents of what `P` leads to get from it. A locked list hands out clones of its items.
type Within<P, D> = (Behind<Followed<Followed<P>>, D>, Copied);

/// The marks of the way `P` that hold for all that lies further on. rustc works them out only if they are needed.
pub struct Behind<P, D>(PhantomData<(P, D)>);

impl<P: Probe, D: Described> Marks for Behind<P, D> {
    type IsTentative = <P::Marks<D> as Marks>::IsTentative;
    type IsLocked = <P::Marks<D> as Marks>::IsLocked;
    type MayBeCopy = No;
    type MayBeAbsent = No;
    type MayBeUnset = No;
}

/// The member `K` of what `P` leads to.
pub struct Member<K, P = Data>(PhantomData<(K, P)>);

impl<K: MemberKey, P: Probe> Probe for Member<K, P> {
    type Type<D: Described> = <names::Verdict<P::Type<D>, K> as Finding>::Value;
    type Marks<D: Described> = (Behind<P, D>, <names::Verdict<P::Type<D>, K> as Finding>::Marks);
}

/// A value of the class `C` that the template itself makes.
pub struct Constant<C>(PhantomData<C>);

described!([C: Class] Constant<C>, NoMembers; Of<C>);

/// The type that `#[funcs]` leaves beside a function.
pub trait Signature {
    type Finding: Finding;
}

impl<F: Holds<OwnSignature, Type: Finding>> Signature for F {
    type Finding = F::Type;
}

impl<P: Probe, K: MemberKey> Callee for Member<K, P> {
    type Parameters<D: Described> = <names::Verdict<P::Type<D>, K> as Finding>::Parameters;
    type Origin = Self;
    type IsInLock<D: Described> = <MarksOf<Followed<P>, D> as Marks>::IsLocked;
}

impl<F: Signature> Callee for Function<F> {
    type Parameters<D: Described> = <F::Finding as Finding>::Parameters;
    type Origin = Exactly<()>;
    type IsInLock<D: Described> = No;
}

pub struct Later<C>(PhantomData<C>);

impl<C: Callee> Callee for Later<C> {
    type Parameters<D: Described> = <C::Parameters<D> as Parameters>::Later;
    type Origin = C::Origin;
    type IsInLock<D: Described> = C::IsInLock<D>;
}

declare! {
    Question::Answer<D>;
    Certain<> = Yes;
    Impossible<> = No;
    Refuses<N: Need, P: Probe> = profile::Refuses<N, P::Type<D>>;
    Unlike<A: Probe, B: Probe> = truth::Or<IsUnlike<A::Type<D>, B::Type<D>>, IsUnlike<B::Type<D>, A::Type<D>>>;
    LacksVariant<P: Probe, Name: Digits> = <ProfileOf<P::Type<D>> as Profile>::LacksVariant<Name>;
    Misprints<N: Need, Inner: Need, P: Probe> = IsMisprinted<N, Inner, profile::Followed<P::Type<D>>>;
    BadArgument<C: Callee, P: Probe> = truth::Or<
        <First<C, D> as Parameter>::Refuses<P::Type<D>>,
        <First<C, D> as Parameter>::AlsoRefuses<P::Type<D>, truth::And<<MarksOf<Followed<P>, D> as Marks>::IsLocked, Not<C::IsInLock<D>>>>,
    >;
    NoneArgument<C: Callee, P: Probe> = truth::Or<
        <First<C, D> as Parameter>::RefusesNone<P::Type<D>>,
        IsVacant<
            MarksOf<P, D>,
            <First<C, D> as Parameter>::Refuses<Constant<class::Nil>>,
            <First<C, D> as Parameter>::RefusesNone<Option<P::Type<D>>>,
        >,
    >;
    BadVariant<C: Callee, Name: Digits> = <First<C, D> as Parameter>::LacksVariant<Name>;
    Vacant<N: Need, P: Probe> = IsVacant<MarksOf<P, D>, N::Nil, N::Pointer>;
    Exposes<P: Probe> = profile::exposure::Exposes<P::Type<D>>;
    And<A: Question, B: Question> = <A::Answer<D> as Truth>::AndThen<Pending<B, D>>;
    Or<A: Question, B: Question> = truth::Or<A::Answer<D>, B::Answer<D>>;
    Unless<Q: Question, Earlier: Question> = <Q::Answer<D> as Truth>::AndThen<Pending<Passes<Earlier>, D>>;
    Passes<Q: Question> = Not<Q::Answer<D>>;
    Unfit<N: Need, P: Probe> = profile::Refuses<N, profile::Followed<P::Type<D>>>;
    With<Q: Question, E: Evidence> = Q::Answer<D>;
}

/// As a question, `Member<K, P>` asks whether the receiver lacks the member.
impl<P: Probe, K: MemberKey> Question for Member<K, P> {
    type Answer<D: Described> = <names::Verdict<P::Type<D>, K> as Finding>::IsLacking;
}

/// As a question, `At<P, I>` asks whether that position is past the end of a tuple.
impl<P: Probe, I: Position> Question for At<P, I> {
    type Answer<D: Described> = <AtPosition<P, I, D> as Finding>::IsLacking;
}

/// A question or evidence for the data `D`, which rustc works out only if the result is needed.
pub struct Pending<Q, D>(PhantomData<(Q, D)>);

impl<Q: Question, D: Described> LazyTruth for Pending<Q, D> {
    type Truth = Q::Answer<D>;
}

impl<E: Evidence, D: Described> Outcome for Pending<E, D> {
    type Type = E::Shown<D>;
}

/// Whether a value with the marks `M` can be missing or a nil pointer where that is refused.
type IsVacant<M, RefusesMissing, RefusesNone> =
    truth::Or<truth::And<<M as Marks>::MayBeAbsent, RefusesMissing>, truth::And<<M as Marks>::MayBeUnset, RefusesNone>>;
type IsUnlike<A, B> = profile::Refuses<<ClassOf<A> as Class>::Equal, B>;
/// Whether a `T` prints through its `Display` here, as it does under any verb that accepts a string.
type PrintsAsText<N, T> = truth::And<Not<<N as Need>::Text>, <ProfileOf<T> as Profile>::HasPrintedForm>;
type HasMisprintedPart<N, T> = <<ContentsOf<T> as Contents>::Parts as Types>::AnyIs<MisprintedPart<N>>;
/// Whether a `printf` verb with the need `N` cannot print a `T`. The items of a list must meet the need `Item`, and the
/// parts of any other value must meet `N`.
type IsMisprinted<N, Item, T> = truth::And<
    Not<PrintsAsText<N, T>>,
    truth::Or<
        truth::Or<profile::Refuses<N, T>, HasMisprintedPart<Item, T>>,
        truth::And<profile::Refuses<need::List, T>, HasMisprintedPart<N, T>>,
    >,
>;

/// Tests whether a verb with the need `N` cannot print one field, key or item.
pub struct MisprintedPart<N>(PhantomData<N>);

impl<N: Need> TypeTest for MisprintedPart<N> {
    type Answer<T: Described> = truth::And<Not<PrintsAsText<N, T>>, profile::Refuses<N, T>>;
}

/// Implements [`Evidence`] for the mistakes. Generated code writes `WrongType<P>` with a probe, and the warning shows
/// the type that the probe leads to, as in `WrongType<bool>`.
macro_rules! evidence {
    ($($name:ident $(<$($probe:ident),*>)?),*) => {$(
        impl$(<$($probe: Probe),*>)? Evidence for $name$(<$($probe),*>)? {
            type Shown<D: Described> = $name$(<$($probe::Type<D>),*>)?;
        }
    )*};
}

evidence!(TemplateMistake, WrongType<P>, NoSuchMember<P>, NoSuchVariant<P>, MayBeNone<P>);
evidence!(SkippedField<P>, Incomparable<A, B>, WrongKey<A, B>);

impl<P: Probe, C: Callee> Evidence for WrongArgument<P, C> {
    type Shown<D: Described> = WrongArgument<P::Type<D>, <C::Parameters<D> as Parameters>::Written>;
}

impl<C: Callee> Evidence for WrongArgumentFor<C> {
    type Shown<D: Described> = WrongArgumentFor<<C::Parameters<D> as Parameters>::Written>;
}

/// The commonest questions, [`Member`], [`Unfit`] and [`Exposes`], are their own evidence, so that generated code can
/// leave out [`With`].
impl<P: Probe, K> Evidence for Member<K, P> {
    type Shown<D: Described> = NoSuchMember<profile::Followed<P::Type<D>>>;
}

impl<Q, E: Evidence> Evidence for With<Q, E> {
    type Shown<D: Described> = E::Shown<D>;
}

impl<N, P: Probe> Evidence for Unfit<N, P> {
    type Shown<D: Described> = WrongType<P::Type<D>>;
}

impl<P: Probe> Evidence for Exposes<P> {
    type Shown<D: Described> = SkippedField<P::Type<D>>;
}

impl<Q: Evidence, Earlier> Evidence for Unless<Q, Earlier> {
    type Shown<D: Described> = Q::Shown<D>;
}
