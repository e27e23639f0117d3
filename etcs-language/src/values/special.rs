//! Values that are either ordinary or special (7.3.2.2).

use core::fmt;

use super::{Deceleration, Speed};
use crate::schema::{Context, Unit, Variable};
use crate::wire::Value;
use crate::wire::macros::data;

/// `enum Name { Ordinary(Type), Special "words", … }`. The special variants stand for the special
/// values of the variable, in the order of its declaration.
macro_rules! special {
    ($($(#[$doc:meta])* pub enum $name:ident $(<$parameter:ident>)? {
        $ordinary:ident($type:ty), $($special:ident $words:literal,)+
    })*) => {$(
        data! { []
            $(#[$doc])*
            #[derive(Hash)]
            pub enum $name $(<$parameter>)? {
                /// An ordinary value.
                $ordinary($type),
                $(#[doc = concat!("The special value \"", $words, "\".")] $special,)+
            }
        }

        impl $(<$parameter: Copy>)? $name $(<$parameter>)? {
            /// The ordinary value, or `None` for a special one.
            #[inline]
            pub const fn value(self) -> Option<$type> {
                if let Self::$ordinary(value) = self { Some(value) } else { None }
            }
        }

        impl $(<$parameter>)? From<$type> for $name $(<$parameter>)? {
            fn from(value: $type) -> Self {
                Self::$ordinary(value)
            }
        }

        impl $(<$parameter: Value>)? Value for $name $(<$parameter>)? {
            const UNIT: Option<Unit> = <$type>::UNIT;
            const SPECIALS: usize = [$($words),+].len();

            #[cfg_attr(for_speed, inline(always))]
            fn from_raw(raw: u64, variable: &Variable, context: Context) -> Self {
                let mut value = Self::$ordinary(<$type as Value>::from_raw(raw, variable, context));
                let mut specials = variable.values.iter();
                $(if specials.next().is_some_and(|special| special.is(raw, context.version)) {
                    value = Self::$special;
                })+
                value
            }

            #[cfg_attr(for_speed, inline(always))]
            fn to_raw(self, variable: &Variable, context: Context) -> Option<u64> {
                if let Self::$ordinary(value) = self {
                    let raw = value.to_raw(variable, context)?;
                    return variable.named(raw, context.version).is_none().then_some(raw);
                }
                let place = [$(matches!(self, Self::$special)),+].iter().position(|it| *it)?;
                let special = variable.values.get(place)?;
                special.versions.contains(context.version).then_some(special.raw)
            }
        }

        impl $(<$parameter: fmt::Display>)? fmt::Display for $name $(<$parameter>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Self::$ordinary(value) => value.fmt(f),
                    $(Self::$special => f.pad($words),)+
                }
            }
        }
    )*};
}
pub(super) use special;

// The wide tags make the timers and the danger point of an authority larger than a register. The
// compiler would pack each into one, at a cost of some 5 % of the time to read a telegram.
special! {
    /// A time, distance or current that may have no limit.
    #[repr(u32)]
    pub enum OrInfinite<T> { Value(T), Infinite "infinite", }

    /// A value that may be unknown.
    pub enum OrUnknown<T> { Value(T), Unknown "unknown", }

    /// The distance to where an order applies, or at once (7.5.1.9, 7.5.1.36).
    pub enum OrNow<T> { Value(T), Now "now", }

    /// A value of a profile, or the end of the profile (7.5.1.37, 7.5.1.76, 7.5.1.171).
    pub enum OrEnd<T> { Value(T), End "end", }

    /// The time or distance that triggers something, or no such trigger.
    pub enum OrNever<T> { Value(T), Never "never", }

    /// A time or distance condition on the display of a text, or none.
    pub enum OrNoCondition<T> { Value(T), NoCondition "no condition", }

    /// The speed of a mode profile (7.5.1.159).
    pub enum OrNationalValue<T> { Value(T), NationalValue "national value", }

    /// The identity of an RBC (7.5.1.96).
    pub enum OrLastKnown<T> { Value(T), LastKnown "last known RBC", }

    /// A subscriber number (7.5.1.95).
    pub enum OrShortNumber<T> { Value(T), ShortNumber "short number", }

    /// The speed in a position report, which can say "standstill" from version 2.3 (7.5.1.172).
    pub enum OrStandstill<T> { Value(T), Standstill "standstill", }

    /// A value that is displayed to the driver, or none (Subset-027 4.2.4.20).
    pub enum OrNone<T> { Value(T), None "none", }

    /// A release speed (7.5.1.168, 7.5.1.169).
    #[repr(u32)]
    pub enum ReleaseSpeed {
        Value(Speed),
        CalculatedOnBoard "calculated on-board",
        NationalValue "national value",
    }

    /// The most deceleration to count on where adhesion is reduced (7.5.0.1). The special values
    /// exist from version 2.1.
    pub enum AdhesionLimit {
        Value(Deceleration),
        NoneWithTargetInformation "no limit, show target information",
        NoneWithTimeToIndication "no limit, show time to indication",
        NoneWithoutDisplay "no limit, show nothing more",
    }

    /// M_MCOUNT (7.5.1.71).
    pub enum MessageCounter { Value(u8), NeverFits "never fits", AlwaysFits "always fits", }

    /// NID_TSR (7.5.1.99).
    pub enum TsrIdentity { Revocable(u8), NonRevocable "non-revocable", }
}
