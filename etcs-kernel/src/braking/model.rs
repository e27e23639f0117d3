//! A train's decelerations and build-up times (3.13.4.3, 3.13.6).

use super::conversion::{self, equivalent_time};
use super::fixed::{M_ROTATING_MAX, M_ROTATING_MIN};
use super::kinematics::{Micros, duration, micros};
use super::{
    AdhesionDisplay, BrakePosition, BrakeStatus, Brakes, Decelerations, Equipment, Factor, Gamma,
    Gradient, Invalid, Lambda, NationalValues, SpecialBrakes, Train,
};
use crate::baseline::Baseline;
use crate::units::{Acceleration, Duration, Speed};

/// How a train brakes in a country, on level track with good adhesion.
#[derive(Clone, Debug)]
pub struct Model<'a> {
    pub(super) train: &'a Train,
    pub(super) equipment: &'a Equipment,
    pub(super) national: &'a NationalValues,
    pub(super) baseline: Baseline,
    status: BrakeStatus,
    source: Source<'a>,
}

#[derive(Clone, Debug)]
enum Source<'a> {
    Converted { lambda: &'a Lambda, emergency: Decelerations, service: Decelerations },
    Given(&'a Gamma),
}

/// The special brakes that contribute to the emergency and to the service brake.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct InUse {
    pub(crate) emergency: SpecialBrakes,
    pub(crate) service: SpecialBrakes,
}

impl InUse {
    /// Those of the `active` ones that select a build-up time (Table 4).
    pub(crate) fn of(active: SpecialBrakes, equipment: &Equipment) -> Self {
        Self {
            emergency: active & equipment.emergency_special_brakes,
            service: (active & equipment.service_special_brakes) - SpecialBrakes::MAGNETIC_SHOE,
        }
    }

    /// Those of them that also select a deceleration (Table 4).
    pub(crate) fn for_deceleration(self) -> Self {
        let ep = SpecialBrakes::ELECTRO_PNEUMATIC;
        Self { emergency: self.emergency - ep, service: self.service - ep }
    }
}

impl Lambda {
    /// T_brake_basic_sb of `train` with these special brakes (A.3.9.6).
    pub(crate) fn basic_service_time(&self, train: &Train, in_use: SpecialBrakes) -> Duration {
        duration(self.t_brake_basic_sb(train, in_use))
    }

    fn t_brake_basic_sb(&self, train: &Train, in_use: SpecialBrakes) -> Micros {
        let reference = conversion::basic_service_time(train.brake_position, train.length);
        let own = self.service_build_up.as_ref().map(|times| micros(*times.get(in_use)));
        own.map_or(reference, |own| own.min(reference))
    }
}

impl<'a> Model<'a> {
    /// The model of a train whose brakes are in `status`. It fails as [`Train::validate`] does.
    pub fn new(
        train: &'a Train,
        equipment: &'a Equipment,
        national: &'a NationalValues,
        status: BrakeStatus,
    ) -> Result<Self, Invalid> {
        train.validate()?;
        let source = match &train.brakes {
            Brakes::Gamma(gamma) => Source::Given(gamma),
            Brakes::Lambda(lambda) => {
                let percentage = u8::try_from(lambda.brake_percentage).unwrap_or(0);
                Source::Converted {
                    lambda,
                    emergency: conversion::basic_deceleration(percentage),
                    // A.3.7.1
                    service: conversion::basic_deceleration(percentage.min(135)),
                }
            }
        };
        Ok(Self { train, equipment, national, baseline: Baseline::V3_3_0, status, source })
    }

    /// The same train under the rules of `baseline`. A new model follows v3.3.0.
    #[must_use]
    pub fn for_baseline(self, baseline: Baseline) -> Self {
        Self { baseline, ..self }
    }

    /// A_brake_emergency(V): the nominal deceleration of the emergency brake.
    pub fn emergency(&self, speed: Speed) -> Acceleration {
        match &self.source {
            Source::Converted { emergency, .. } => *emergency.at(speed),
            Source::Given(gamma) => {
                gamma.emergency.get(self.table_4().emergency).at(speed).deceleration
            }
        }
    }

    /// A_brake_safe(V): the emergency deceleration with all correction factors (3.13.6.2.1.4).
    pub fn safe_emergency(&self, speed: Speed) -> Acceleration {
        self.safe_with(self.table_4().emergency, speed)
    }

    /// A_brake_service(V): the deceleration of the full service brake.
    pub fn service(&self, speed: Speed) -> Acceleration {
        *self.service_with(self.table_4().service).at(speed)
    }

    /// A_gradient: the deceleration due to a gradient, negative downhill (3.13.4.3.2).
    pub fn gradient(&self, gradient: Gradient) -> Acceleration {
        gradient_deceleration(gradient, self.train.rotating_mass)
    }

    /// A_MAXREDADH: the most deceleration under reduced adhesion (3.13.6.2.1.6). It is
    /// [`Acceleration::MAX`] where the national value sets no limit.
    pub fn reduced_adhesion(&self) -> Acceleration {
        self.adhesion_display().map_or(self.a_maxredadh(), |_| Acceleration::MAX)
    }

    /// What A_MAXREDADH asks for in place of a limit, if it is a special value.
    pub(super) fn adhesion_display(&self) -> Option<AdhesionDisplay> {
        let special = self.baseline.rules().braking.adhesion_limit_has_special_values;
        AdhesionDisplay::of(self.a_maxredadh()).filter(|_| special)
    }

    fn a_maxredadh(&self) -> Acceleration {
        let [independent, passenger, freight] =
            self.national.a_nvmaxredadh.map(|most| most.max(Acceleration::ZERO));
        let helped = self.equipment.adhesion_independent_brake && self.status.adhesion_independent;
        match self.train.brake_position {
            BrakePosition::PassengerP if helped => independent,
            BrakePosition::PassengerP => passenger,
            BrakePosition::FreightP | BrakePosition::FreightG => freight,
        }
    }

    /// T_brake_emergency: the nominal build-up time of the emergency brake.
    pub fn emergency_build_up(&self, target_speed: Speed) -> Duration {
        duration(self.t_brake_emergency(target_speed))
    }

    /// T_be: the safe build-up time of the emergency brake (3.13.6.2.2.3).
    pub fn safe_build_up(&self, target_speed: Speed) -> Duration {
        duration(self.t_be(target_speed))
    }

    /// T_bs: the build-up time of the full service brake (3.13.6.3.2.4).
    pub fn service_build_up(&self, target_speed: Speed) -> Duration {
        duration(self.t_bs(target_speed))
    }

    /// The emergency and the service steps of the conversion model, for a lambda train (A.3.7).
    pub fn converted(&self) -> Option<(&Decelerations, &Decelerations)> {
        match &self.source {
            Source::Converted { emergency, service, .. } => Some((emergency, service)),
            Source::Given(_) => None,
        }
    }

    fn active(&self) -> InUse {
        InUse::of(self.status.special, self.equipment)
    }

    /// The active special brakes that select a deceleration (Table 4).
    pub(super) fn table_4(&self) -> InUse {
        self.active().for_deceleration()
    }

    fn t_brake_emergency(&self, target_speed: Speed) -> Micros {
        let Train { brake_position, length, .. } = *self.train;
        match &self.source {
            Source::Given(gamma) => micros(*gamma.emergency_build_up.get(self.active().emergency)),
            Source::Converted { .. } => {
                let basic = conversion::basic_emergency_time(brake_position, length);
                equivalent_time(basic, brake_position, target_speed)
            }
        }
    }

    pub(super) fn t_be(&self, target_speed: Speed) -> Micros {
        let kt_int = match self.source {
            Source::Converted { .. } => self.national.kt_int,
            Source::Given(_) => Factor::ONE,
        };
        (self.t_brake_emergency(target_speed) * wide(kt_int)).div_ceil(10_000)
    }

    pub(super) fn t_bs(&self, target_speed: Speed) -> Micros {
        let (brake_position, active) = (self.train.brake_position, self.active().service);
        match &self.source {
            Source::Given(gamma) => micros(*gamma.service_build_up.get(active)),
            Source::Converted { lambda, .. } => {
                let basic = lambda.t_brake_basic_sb(self.train, active);
                equivalent_time(basic, brake_position, target_speed)
            }
        }
    }

    pub(super) fn safe_with(&self, brakes: SpecialBrakes, speed: Speed) -> Acceleration {
        let national = self.national;
        // The validated decelerations are at most 10 m/s², which these products have room for.
        let safe = match &self.source {
            Source::Converted { emergency, .. } => {
                let kr_int = wide(*national.kr_int.at(self.train.length));
                magnitude(*emergency.at(speed)) * kr_int * self.kv_int(emergency, speed)
                    / 100_000_000_000
            }
            Source::Given(gamma) => {
                let step = gamma.emergency.get(brakes).at(speed);
                let kdry = step.kdry_rst.get(usize::from(national.m_nvebcl.m_nvebcl()));
                let kdry = kdry.map_or(0, |kdry| wide(*kdry));
                let (kwet, weight) =
                    (wide(step.kwet_rst), wide(national.m_nvavadh.min(Factor::ONE)));
                let wet = kwet * 10_000 + weight * (10_000 - kwet);
                magnitude(step.deceleration) * kdry * wet / 1_000_000_000_000
            }
        };
        Acceleration::from_micrometres_per_s2(i32::try_from(safe).unwrap_or(0))
    }

    /// Kv_int(V) in 10⁻⁷ (3.13.6.2.1.8).
    fn kv_int(&self, emergency: &Decelerations, speed: Speed) -> u64 {
        if self.train.brake_position != BrakePosition::PassengerP {
            return wide(*self.national.kv_int_freight.at(speed)) * 1000;
        }
        let kv = &self.national.kv_int_passenger;
        let (a, b) = *kv.steps.at(speed);
        let (a, b) = (wide(a) * 1000, wide(b) * 1000);
        let a_ebmax = emergency.values_up_to(self.train.max_speed).max();
        let a_ebmax = a_ebmax.copied().unwrap_or_default();
        if a_ebmax <= kv.a_nvp12 {
            a
        } else if a_ebmax >= kv.a_nvp23 {
            b
        } else {
            let (from_a, to_b) = (magnitude(a_ebmax - kv.a_nvp12), magnitude(kv.a_nvp23 - a_ebmax));
            (a * to_b + b * from_a).checked_div(from_a + to_b).unwrap_or(0)
        }
    }

    /// The speeds at which [`Self::safe_with`] may change, in any order.
    pub(super) fn safe_boundaries(&self, brakes: SpecialBrakes) -> impl Iterator<Item = Speed> {
        let mut boundaries = heapless::Vec::<Speed, 10>::new();
        let mut add = |speed| _ = boundaries.push(speed);
        match &self.source {
            Source::Given(gamma) => gamma.emergency.get(brakes).boundaries().for_each(add),
            Source::Converted { emergency, .. } => {
                emergency.boundaries().for_each(&mut add);
                if self.train.brake_position == BrakePosition::PassengerP {
                    self.national.kv_int_passenger.steps.boundaries().for_each(add);
                } else {
                    self.national.kv_int_freight.boundaries().for_each(add);
                }
            }
        }
        boundaries.into_iter()
    }

    pub(super) fn service_with(&self, brakes: SpecialBrakes) -> &Decelerations {
        match &self.source {
            Source::Converted { service, .. } => service,
            Source::Given(gamma) => gamma.service.get(brakes),
        }
    }

    /// A_brake_normal_service(V) (3.13.2.2.3.1.9, 3.13.2.2.3.1.10).
    pub(super) fn normal_service_with(&self, brakes: SpecialBrakes) -> Option<&Decelerations> {
        let normal = self.train.normal_service.as_ref()?;
        let in_g = self.train.brake_position == BrakePosition::FreightG;
        let set = if in_g { &normal.in_g } else { &normal.in_p };
        let [weak, middle, strong] = &set.models;
        Some(match *self.service_with(brakes).at(Speed::ZERO) {
            full if full <= set.a_sb01 => weak,
            full if full <= set.a_sb12 => middle,
            _ => strong,
        })
    }
}

/// 3.13.4.3.2. An unknown rotating mass is the one that helps least.
pub(super) fn gradient_deceleration(gradient: Gradient, rotating: Option<Factor>) -> Acceleration {
    let unknown = if gradient > Gradient::LEVEL { M_ROTATING_MAX } else { M_ROTATING_MIN };
    let mass = 10_000 + i64::from(rotating.unwrap_or(unknown).ten_thousandths());
    let rise = i64::from(gradient.millimetres_per_km());
    let deceleration = i32::try_from((98_100 * rise).div_euclid(mass));
    Acceleration::from_micrometres_per_s2(deceleration.unwrap_or(i32::MIN))
}

fn wide(factor: Factor) -> u64 {
    factor.ten_thousandths().into()
}

fn magnitude(deceleration: Acceleration) -> u64 {
    deceleration.micrometres_per_s2().unsigned_abs().into()
}
