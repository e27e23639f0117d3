//! The national values of speed and distance monitoring (3.13.2.3.7).

use super::invalid::{Checks, Invalid, Range};
use super::{Factor, LengthSteps, SpeedSteps};
use crate::units::Acceleration;

/// A confidence level on the emergency brake's safe deceleration on dry rails (M_NVEBCL).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ConfidenceLevel(u8);

impl ConfidenceLevel {
    /// 99.9999999 %, the default.
    pub const HIGHEST: Self = Self(9);

    /// From the value of M_NVEBCL: 0 is 50 %, 1 is 90 %, 2 is 99 % and so on. A spare value is
    /// the highest level.
    pub const fn new(m_nvebcl: u8) -> Self {
        if m_nvebcl < Self::HIGHEST.0 { Self(m_nvebcl) } else { Self::HIGHEST }
    }

    /// The value of M_NVEBCL, from 0 to 9.
    pub const fn m_nvebcl(self) -> u8 {
        Self::new(self.0).0
    }
}

/// Kv_int of conventional passenger trains (3.13.2.3.7.11.4, 3.13.6.2.1.8.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PassengerKv {
    /// Up to this maximum emergency deceleration, subset a applies.
    pub a_nvp12: Acceleration,
    /// From this maximum emergency deceleration on, subset b applies.
    pub a_nvp23: Acceleration,
    /// The factors of subset a and of subset b, in up to five steps.
    pub steps: SpeedSteps<(Factor, Factor), 4>,
}

/// What a special value of A_NVMAXREDADH asks to be shown in ceiling speed monitoring (7.5.0.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum AdhesionDisplay {
    #[default]
    None,
    /// 3.13.10.3.9.
    Target,
    /// 3.13.10.3.10.
    TimeToIndication,
}

impl AdhesionDisplay {
    /// What `a_nvmaxredadh` asks for, if it is above the highest value that is a limit.
    pub(super) fn of(a_nvmaxredadh: Acceleration) -> Option<Self> {
        match a_nvmaxredadh.micrometres_per_s2() {
            ..=3_000_000 => None,
            3_050_000 => Some(Self::Target),
            3_100_000 => Some(Self::TimeToIndication),
            _ => Some(Self::None),
        }
    }
}

/// The national values that shape the curves, finer than packet 3 carries them.
///
/// The default is that of A.3.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct NationalValues {
    /// The service brake may be commanded in target speed monitoring.
    pub q_nvsbtsmperm: bool,
    /// The emergency brake is revoked under the permitted speed, not only at standstill.
    pub q_nvemrrls: bool,
    /// The guidance curve is used.
    pub q_nvguiperm: bool,
    /// The service brake feedback is used.
    pub q_nvsbfbperm: bool,
    /// The inaccuracy of the speed measurement is not compensated.
    pub q_nvinhsmicperm: bool,
    /// The most deceleration under reduced adhesion: of a passenger train in P with a brake
    /// independent of adhesion, of one without, and of a freight train (3.13.2.3.7.7).
    ///
    /// Under v3.6.0 the values 3.05, 3.10 and 3.15 m/s² are the special values 61 to 63 of
    /// A_NVMAXREDADH, and they and all others above 3 m/s² limit nothing.
    pub a_nvmaxredadh: [Acceleration; 3],
    /// The available adhesion, from 0 (wet rails) to 1 (dry rails).
    pub m_nvavadh: Factor,
    /// The confidence level that selects Kdry_rst.
    pub m_nvebcl: ConfidenceLevel,
    /// Kv_int of freight trains, in up to five steps.
    pub kv_int_freight: SpeedSteps<Factor, 4>,
    /// Kv_int of passenger trains.
    pub kv_int_passenger: PassengerKv,
    /// Kr_int, in up to five steps.
    pub kr_int: LengthSteps<Factor, 4>,
    /// Kt_int.
    pub kt_int: Factor,
}

impl Default for NationalValues {
    fn default() -> Self {
        let kv_int = Factor::from_percent(70);
        Self {
            q_nvsbtsmperm: true,
            q_nvemrrls: false,
            q_nvguiperm: false,
            q_nvsbfbperm: false,
            q_nvinhsmicperm: false,
            a_nvmaxredadh: [1_000_000, 700_000, 700_000].map(Acceleration::from_micrometres_per_s2),
            m_nvavadh: Factor::ZERO,
            m_nvebcl: ConfidenceLevel::HIGHEST,
            kv_int_freight: SpeedSteps::new(kv_int),
            kv_int_passenger: PassengerKv {
                a_nvp12: Acceleration::ZERO,
                a_nvp23: Acceleration::ZERO,
                steps: SpeedSteps::new((kv_int, kv_int)),
            },
            kr_int: LengthSteps::new(Factor::from_percent(90)),
            kt_int: Factor::from_percent(110),
        }
    }
}

impl NationalValues {
    /// Checks each value against the range of its variable in packet 3.
    pub fn validate(&self) -> Result<(), Invalid> {
        const DECELERATION: Range = Range::deceleration(0, 3_150_000);
        const KV: Range = Range::factor(0, 25_400);
        const KR_KT: Range = Range::factor(0, 15_500);
        const ADHESION: Range = Range::factor(0, 10_000);
        let (mut check, passenger) = (Checks(Ok(())), &self.kv_int_passenger);
        check.all(&DECELERATION, "a_nvmaxredadh", &self.a_nvmaxredadh);
        check.one(&ADHESION, "m_nvavadh", self.m_nvavadh);
        check.all(&KV, "kv_int_freight", self.kv_int_freight.values());
        for (a, b) in passenger.steps.values() {
            check.one(&KV, "kv_int_passenger", *a);
            check.one(&KV, "kv_int_passenger", *b);
        }
        check.one(&DECELERATION, "a_nvp12", passenger.a_nvp12);
        check.one(&DECELERATION, "a_nvp23", passenger.a_nvp23);
        check.all(&KR_KT, "kr_int", self.kr_int.values());
        check.one(&KR_KT, "kt_int", self.kt_int);
        check.0
    }
}
