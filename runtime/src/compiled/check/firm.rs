//! Tells the errors of `check = strict` from its warnings.
//!
//! A program that builds must go on building. So a mistake is an error only if it is firm, which means that it does not
//! rest on anything [tentative](Marks::IsTentative), such as the type of a tuple's item.

use super::*;

/// [`ask`] for `strict`. The first result names a mistake that is firm, and the second any other.
pub fn ask_strictly<C: Firm + Evidence, T, M>(
    _data: Is<T>,
    _mode: M,
    _check: Is<C>,
) -> Results<T, C, <C as Firm>::Firmly, M>
where
    T: Asked<With<C::Firmly, C>, M> + Asked<Unless<C, C::Firmly>, M>,
{
    unreachable!("checks stand in code that never runs")
}

/// Makes one result of [`ask_strictly`] the result of a call, for the lint to report.
pub fn show<T>(result: T) -> T {
    result
}

/// A question that can be asked of the firm facts alone.
pub trait Firm: Question {
    type Firmly: Question;
}

declare! {
    Question::Answer<D>;
    Tentative<P: Probe> = <MarksOf<P, D> as Marks>::IsTentative;
    FirmlyBad<C: Callee, P: Probe> = <First<C, D> as Parameter>::Refuses<P::Type<D>>;
    FirmlyNone<C: Callee, P: Probe> = <First<C, D> as Parameter>::RefusesNone<P::Type<D>>;
}

macro_rules! firmly {
    ($($name:ident<$($parameter:ident: $bound:path),*> = $firmly:ty;)*) => {$(
        impl<$($parameter: $bound),*> Firm for $name<$($parameter),*> {
            type Firmly = $firmly;
        }
    )*};
}

firmly! {
    Certain<> = Self;
    Impossible<> = Self;
    Member<K: MemberKey, P: Probe> = Unless<Self, Tentative<Self>>;
    Refuses<N: Need, P: Probe> = Unless<Self, Tentative<P>>;
    Unfit<N: Need, P: Probe> = Unless<Self, Tentative<Followed<P>>>;
    Unlike<A: Probe, B: Probe> = Unless<Self, Or<Tentative<A>, Tentative<B>>>;
    LacksVariant<P: Probe, Name: Digits> = Unless<Self, Tentative<P>>;
    Misprints<N: Need, Inner: Need, P: Probe> = Unless<Self, Tentative<Followed<P>>>;
    BadArgument<C: Callee, P: Probe> = Unless<FirmlyBad<C, P>, Or<Tentative<C::Origin>, Tentative<Followed<P>>>>;
    NoneArgument<C: Callee, P: Probe> = Unless<FirmlyNone<C, P>, Or<Tentative<C::Origin>, Tentative<P>>>;
    BadVariant<C: Callee, Name: Digits> = Impossible;
    Vacant<N: Need, P: Probe> = Impossible;
    Exposes<P: Probe> = Impossible;
    At<P: Probe, I: Position> = Impossible;
    And<A: Firm, B: Firm> = And<A::Firmly, B::Firmly>;
    Or<A: Firm, B: Firm> = Or<A::Firmly, B::Firmly>;
    Unless<Q: Firm, Earlier: Firm> = Unless<Q::Firmly, Earlier::Firmly>;
    Passes<Q: Question> = Self;
    With<Q: Firm, E: Evidence> = Q::Firmly;
}

type Answered<T, C, M> = <T as Asked<C, M>>::Result;
type Results<T, C, Firmly, M> = (Answered<T, With<Firmly, C>, M>, Answered<T, Unless<C, Firmly>, M>);
