//! Variables in which each bit stands for something.

/// `struct Name(integer) { MEMBER "meaning" = bit, … }`, counting from the lowest bit.
macro_rules! sets {
    ($($(#[$doc:meta])* pub struct $name:ident($integer:ty) {
        $($member:ident $meaning:literal = $bit:literal,)+
    })*) => {$(
        $crate::wire::macros::data! { []
            $(#[$doc])*
            #[derive(Default, Hash)]
            pub struct $name($integer);
        }

        impl $name {
            /// The empty set.
            pub const NONE: Self = Self(0);
            $(#[doc = $meaning] pub const $member: Self = Self(1 << $bit);)+
            pub(crate) const VALUES: &'static [$crate::schema::NamedValue] =
                &[$($crate::schema::is(1 << $bit, $meaning)),+];

            /// The set of those bits of `raw` that are not spare.
            pub const fn from_raw(raw: $integer) -> Self {
                Self(raw & ($(Self::$member.0)|+))
            }

            /// The value on the wire.
            pub const fn raw(self) -> $integer {
                self.0
            }

            /// Whether all of `other` is in the set.
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }
        }

        impl core::ops::BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl $crate::wire::Value for $name {
            #[inline]
            fn from_raw(raw: u64, _: &$crate::schema::Variable, _: $crate::schema::Context) -> Self {
                Self(raw as $integer)
            }

            #[inline]
            fn to_raw(self, _: &$crate::schema::Variable, _: $crate::schema::Context) -> Option<u64> {
                Some(u64::from(self.0))
            }
        }
    )*};
}
pub(crate) use sets;

sets! {
    /// NC_TRAIN: the other international categories that a train belongs to (7.5.1.84).
    pub struct TrainCategories(u16) {
        FREIGHT_P "freight train in P" = 0,
        FREIGHT_G "freight train in G" = 1,
        PASSENGER "passenger train" = 2,
    }

    /// NC_TRAIN in version 1, which also holds the cant deficiency (6.6.3.4.5 \[3b\]).
    pub struct TrainCategoriesV1(u16) {
        CANT_275 "cant deficiency 275 mm" = 0,
        CANT_80 "cant deficiency 80 mm" = 1,
        CANT_100 "cant deficiency 100 mm" = 2,
        CANT_130 "cant deficiency 130 mm" = 3,
        CANT_150 "cant deficiency 150 mm" = 4,
        CANT_165 "cant deficiency 165 mm" = 5,
        CANT_180 "cant deficiency 180 mm" = 6,
        CANT_225 "cant deficiency 225 mm" = 7,
        CANT_300 "cant deficiency 300 mm" = 8,
        FREIGHT_P "freight train in P" = 9,
        FREIGHT_G "freight train in G" = 10,
        PASSENGER "passenger train" = 11,
        CANT_245 "cant deficiency 245 mm" = 12,
        CANT_210 "cant deficiency 210 mm" = 13,
    }

    /// M_LINEGAUGE: the loading gauges that a line allows; never empty (7.5.1.67.1).
    pub struct LineGauges(u16) {
        G1 "G1" = 0,
        GA "GA" = 1,
        GB "GB" = 2,
        GC "GC" = 3,
    }

    /// M_LINEAXLELOADCAT: the axle load categories that a line allows; never empty
    /// (v4.0.0 7.5.1.67.2).
    pub struct LineAxleLoadCategories(u16) {
        A "A" = 0,
        HS17 "HS17" = 1,
        B1 "B1" = 2,
        B2 "B2" = 3,
        C2 "C2" = 4,
        C3 "C3" = 5,
        C4 "C4" = 6,
        D2 "D2" = 7,
        D3 "D3" = 8,
        D4 "D4" = 9,
        D4XL "D4XL" = 10,
        E4 "E4" = 11,
        E5 "E5" = 12,
    }

    /// Q_MARQSTREASON: why a train asks for a movement authority (7.5.1.118.3).
    pub struct RequestReasons(u16) {
        START_SELECTED "start selected" = 0,
        PERTURBATION_LOCATION "time before the perturbation location" = 1,
        TIMER "time before a timer expires" = 2,
        TRACK_DESCRIPTION_DELETED "track description deleted" = 3,
        TRACK_AHEAD_FREE "track ahead free" = 4,
    }
}
