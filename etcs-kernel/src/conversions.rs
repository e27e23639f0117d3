//! Joins the kernel's types to those that the language and `core` have for the same things.
//!
//! `From` loses nothing that a variable can hold. `TryFrom` refuses, and never rounds.

use core::fmt;
use core::str::FromStr;

use etcs_language::to_train::Cover;
use etcs_language::{Version, values};

use crate::balise::CoverId;
use crate::braking::{ConfidenceLevel, Factor};
use crate::radio::{NetworkId, PhoneNumber};
use crate::train::{AxleLoad, CantDeficiency, LoadingGauge, OtherCategories};
use crate::train::{RunningNumber, TractionSystem, Voltage};
use crate::units::{Acceleration, Distance, Duration, Speed};
use crate::{GroupId, Mode, Peer};

/// A value that has no counterpart in the type that it is converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConversionError(&'static str);

impl fmt::Display for ConversionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}", self.0)
    }
}

impl core::error::Error for ConversionError {}

/// `From => To: |value| result;`
macro_rules! from {
    ($($(#[$doc:meta])* $from:ty => $to:ty: |$value:ident| $result:expr;)*) => {$(
        $(#[$doc])*
        impl From<$from> for $to {
            fn from($value: $from) -> Self {
                $result
            }
        }
    )*};
}

/// `From => To, "what it must be": |value| option;`
macro_rules! try_from {
    ($($from:ty => $to:ty, $expected:literal: |$value:ident| $option:expr;)*) => {$(
        #[doc = concat!("It takes ", $expected, ".")]
        impl TryFrom<$from> for $to {
            type Error = ConversionError;

            fn try_from($value: $from) -> Result<Self, ConversionError> {
                $option.ok_or(ConversionError($expected))
            }
        }
    )*};
}

from! {
    values::Days => Duration: |time| Self::from_secs(u64::from(time.days()) * 86_400);
    Duration => core::time::Duration: |time| Self::from_millis(time.millis());
    values::TrackKilometre => Distance: |it| Self::from_metres(it.metres().into());
    values::Deceleration => Acceleration:
        |it| Self::from_micrometres_per_s2(i32::from(it.mm_per_s2()) * 1000);
    /// It saturates at 6.5535, beyond what any variable holds.
    values::Factor => Factor: |it| Self::from_ten_thousandths(it.thousandths().saturating_mul(10));
    values::MNvEbcl => ConfidenceLevel: |it| it.raw(Version::HIGHEST).map_or(Self::HIGHEST, Self::new);
    ConfidenceLevel => values::MNvEbcl:
        |it| Self::from_raw(it.m_nvebcl(), Version::HIGHEST).unwrap_or(Self::NineNines);

    values::NetworkId => NetworkId: |id| Self::from_bits(id.raw() as u32);
    NetworkId => values::NetworkId: |id| Self::from_raw(id.bits().into());
    values::RadioNumber => PhoneNumber: |number| Self::from_bits(number.raw());
    values::OrShortNumber<values::RadioNumber> => PhoneNumber:
        |number| number.value().map_or(Self::SHORT, Self::from);
    PhoneNumber => values::OrShortNumber<values::RadioNumber>: |number| match number {
        PhoneNumber::SHORT => Self::ShortNumber,
        _ => Self::Value(values::RadioNumber::from_raw(number.bits())),
    };
    RunningNumber => values::TrainRunningNumberDigits:
        |number| Self::from_raw(number.nid_operational().into());
    Cover => CoverId: |cover| Self { nid_c: cover.nid_c, nid_vbcmk: cover.nid_vbcmk };
    CoverId => Cover: |cover| Self { nid_c: cover.nid_c, nid_vbcmk: cover.nid_vbcmk };

    values::TrainCategories => OtherCategories: |set| Self {
        freight_p: set.contains(values::TrainCategories::FREIGHT_P),
        freight_g: set.contains(values::TrainCategories::FREIGHT_G),
        passenger: set.contains(values::TrainCategories::PASSENGER),
    };
    OtherCategories => values::TrainCategories: |it| {
        let member = |is_member, member| if is_member { member } else { Self::NONE };
        member(it.freight_p, Self::FREIGHT_P)
            | member(it.freight_g, Self::FREIGHT_G)
            | member(it.passenger, Self::PASSENGER)
    };
    TractionSystem => values::Traction: |system| match system.voltage {
        Voltage::Ac25kv => Self::Ac25Kv(system.nid_ctraction),
        Voltage::Ac15kv => Self::Ac15Kv(system.nid_ctraction),
        Voltage::Dc3kv => Self::Dc3Kv(system.nid_ctraction),
        Voltage::Dc1500v => Self::Dc1500V(system.nid_ctraction),
        Voltage::Dc750v => Self::Dc750V(system.nid_ctraction),
    };
}

try_from! {
    Speed => values::Speed, "a multiple of 5 km/h up to 600 km/h": |speed| {
        let rounded = Self::rounded(speed.metres_per_hour().into(), values::Rounding::Down);
        Some(rounded).filter(|&rounded| Speed::from(rounded) == speed)
    };
    Distance => values::Distance, "a distance of at most 2147 km": |distance| {
        Some(Self::from_millimetres(distance.millimetres())).filter(|&it| Distance::from(it) == distance)
    };
    Duration => values::Seconds, "whole seconds up to 65535": |time| {
        let seconds = u16::try_from(time.millis() / 1000).ok().map(Self::from_seconds);
        seconds.filter(|&seconds| Duration::from(seconds) == time)
    };
    PhoneNumber => values::RadioNumber, "a number of decimal digits":
        |number| number.is_decimal().then(|| Self::from_raw(number.bits()));
    values::TrainRunningNumberDigits => RunningNumber, "one to eight decimal digits":
        |digits| u32::try_from(digits.raw()).ok().and_then(Self::from_nid_operational);
    values::Traction => TractionSystem, "the traction system of a fitted line": |traction| {
        let system = |voltage, nid_ctraction| Some(Self { voltage, nid_ctraction });
        match traction {
            values::Traction::NotFitted => None,
            values::Traction::Ac25Kv(nid) => system(Voltage::Ac25kv, nid),
            values::Traction::Ac15Kv(nid) => system(Voltage::Ac15kv, nid),
            values::Traction::Dc3Kv(nid) => system(Voltage::Dc3kv, nid),
            values::Traction::Dc1500V(nid) => system(Voltage::Dc1500v, nid),
            values::Traction::Dc750V(nid) => system(Voltage::Dc750v, nid),
        }
    };
}

/// Joins two enums. The language's may grow: a category that the kernel lacks then counts as the one
/// that the track restricts most.
macro_rules! categories {
    ($($ours:ident = $theirs:ident, else $other:ident { $($our:ident = $their:ident),* })*) => {$(
        from! {
            $ours => values::$theirs: |it| match it { $($ours::$our => Self::$their,)* };
            values::$theirs => $ours:
                |it| match it { $(values::$theirs::$their => Self::$our,)* _ => Self::$other };
        }
    )*};
}

categories! {
    AxleLoad = AxleLoadCategory, else E5 {
        A = A, Hs17 = Hs17, B1 = B1, B2 = B2, C2 = C2, C3 = C3, C4 = C4, D2 = D2, D3 = D3, D4 = D4,
        D4xl = D4Xl, E4 = E4, E5 = E5
    }
    CantDeficiency = CantDeficiency, else Mm80 {
        Mm80 = Mm80, Mm100 = Mm100, Mm130 = Mm130, Mm150 = Mm150, Mm165 = Mm165, Mm180 = Mm180,
        Mm210 = Mm210, Mm225 = Mm225, Mm245 = Mm245, Mm275 = Mm275, Mm300 = Mm300
    }
    LoadingGauge = LoadingGauge, else OutOfGauge {
        OutOfGauge = NotInteroperable, G1 = G1, Ga = Ga, Gb = Gb, Gc = Gc
    }
}

macro_rules! modes {
    ($($mode:ident),*) => {
        try_from! {
            Mode => values::MMode, "a mode other than No Power":
                |mode| match mode { $(Mode::$mode => Some(Self::$mode),)* Mode::NoPower => None };
            values::MMode => Mode, "a mode of baseline 3":
                |mode| match mode { $(values::MMode::$mode => Some(Self::$mode),)* _ => None };
        }
    };
}

modes! {
    StandBy, PassiveShunting, Shunting, FullSupervision, LimitedSupervision, StaffResponsible,
    OnSight, Sleeping, NonLeading, Unfitted, Trip, PostTrip, SystemFailure, Isolation,
    NationalSystem, Reversing
}

impl Speed {
    /// In km/h, for a display or a plot.
    pub fn kmh(self) -> f64 {
        f64::from(self.metres_per_hour()) / 1000.0
    }

    /// In m/s, for a display or a plot.
    pub fn metres_per_second(self) -> f64 {
        f64::from(self.metres_per_hour()) / 3600.0
    }
}

/// From `NID_C/NID_BG`, as it is displayed.
impl FromStr for GroupId {
    type Err = values::IdentityError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<values::BaliseGroupId>().map(Self::from)
    }
}

/// From `RBC 426/7` or `RIU 426/7`, as it is displayed.
impl FromStr for Peer {
    type Err = ConversionError;

    fn from_str(text: &str) -> Result<Self, ConversionError> {
        // 3.18.4.4: their identities have the widths of a balise group's.
        let id = |kind| text.strip_prefix(kind)?.parse::<GroupId>().ok();
        let rbc = id("RBC ").map(|id| Self::Rbc { nid_c: id.nid_c, nid_rbc: id.nid_bg });
        let riu = id("RIU ").map(|id| Self::Riu { nid_c: id.nid_c, nid_riu: id.nid_bg });
        rbc.or(riu).ok_or(ConversionError("RBC or RIU and an identity, such as `RBC 426/7`"))
    }
}
