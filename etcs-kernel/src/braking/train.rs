//! The train data of speed and distance monitoring (3.13.2.2).

use super::invalid::{Checks, Invalid, Range};
use super::{Combinations, Decelerations, Factor, SpeedSteps};
use crate::units::{Acceleration, Distance, Duration, Speed};

/// The brake position (3.13.2.2.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum BrakePosition {
    /// Passenger train in P.
    PassengerP,
    /// Freight train in P.
    FreightP,
    /// Freight train in G.
    FreightG,
}

/// The train data that braking depends on.
///
/// The default is 200 m long, runs 160 km/h, and is a passenger train in P, 135 % braked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Train {
    /// L_TRAIN.
    pub length: Distance,
    /// V_MAXTRAIN.
    pub max_speed: Speed,
    /// The brake position.
    pub brake_position: BrakePosition,
    /// The emergency and the full service brake.
    pub brakes: Brakes,
    /// The normal service brake. Without it there is no guidance curve.
    pub normal_service: Option<NormalService>,
    /// M_rotating_nom as a share of the train's weight, if known (3.13.2.2.10).
    pub rotating_mass: Option<Factor>,
    /// T_traction_cut_off: from the command until traction is sure to be gone (3.13.2.2.2).
    pub traction_cut_off: Duration,
}

/// How the brakes are described (3.13.2.2.1.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[expect(clippy::large_enum_variant, reason = "there is no heap to put the models on")]
#[non_exhaustive]
pub enum Brakes {
    /// By a brake percentage, for the conversion model (3.13.3).
    Lambda(Lambda),
    /// By braking models (3.13.2.2.3).
    Gamma(Gamma),
}

impl Brakes {
    /// Brakes known by their percentage alone.
    pub const fn lambda(brake_percentage: u16) -> Self {
        Self::Lambda(Lambda::new(brake_percentage))
    }
}

/// The brakes of a lambda train.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Lambda {
    /// λ, in %.
    pub brake_percentage: u16,
    /// T_brake_basic_sb where the train does better than the reference value, which stays the
    /// maximum (A.3.9.6, 3.13.2.2.6.3).
    pub service_build_up: Option<Combinations<Duration, 7>>,
}

impl Lambda {
    /// Brakes of this percentage, with the reference build-up times.
    pub const fn new(brake_percentage: u16) -> Self {
        Self { brake_percentage, service_build_up: None }
    }
}

/// The brakes of a gamma train, for each combination of the special brakes of Table 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Gamma {
    /// A_brake_emergency(V) with its correction factors, in up to seven steps.
    pub emergency: Combinations<SpeedSteps<EmergencyStep, 6>, 7>,
    /// A_brake_service(V).
    pub service: Combinations<Decelerations, 3>,
    /// T_brake_emergency.
    pub emergency_build_up: Combinations<Duration, 15>,
    /// T_brake_service.
    pub service_build_up: Combinations<Duration, 7>,
}

/// One step of a gamma train's emergency brake model (3.13.2.2.9.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EmergencyStep {
    /// The nominal deceleration.
    pub deceleration: Acceleration,
    /// Kdry_rst for each value of M_NVEBCL.
    pub kdry_rst: [Factor; 10],
    /// Kwet_rst.
    pub kwet_rst: Factor,
}

/// The normal service brake, which the guidance curve follows (3.13.2.2.3.1.9, 3.13.2.2.9.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct NormalService {
    /// The models for both brake positions in P.
    pub in_p: NormalServiceSet,
    /// The models for a freight train in G.
    pub in_g: NormalServiceSet,
    /// Kn+(V), for uphill gradients, in up to five steps.
    pub kn_plus: SpeedSteps<Acceleration, 4>,
    /// Kn-(V), for downhill gradients, in up to five steps.
    pub kn_minus: SpeedSteps<Acceleration, 4>,
}

/// Three models of A_brake_normal_service(V), chosen by A_brake_service(0) (3.13.2.2.3.1.10).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct NormalServiceSet {
    /// Up to this full service deceleration, the first model applies.
    pub a_sb01: Acceleration,
    /// Above this full service deceleration, the third model applies.
    pub a_sb12: Acceleration,
    /// The models, for the weakest full service brake first.
    pub models: [Decelerations; 3],
}

impl Default for Train {
    fn default() -> Self {
        let (length, max_speed) = (Distance::from_metres(200), Speed::from_kmh(160));
        Self::new(length, max_speed, BrakePosition::PassengerP, Brakes::lambda(135))
    }
}

const DECELERATION: Range = Range::deceleration(0, 10_000_000);
const TIME: Range = Range::new(0, 120_000, 3, " s");

const fn length_up_to(metres: i64) -> Range {
    Range::new(1000, metres * 1000, 3, " m")
}

const fn speed_up_to(kmh: i64) -> Range {
    Range::new(1000, kmh * 1000, 3, " km/h")
}

impl Train {
    /// A train whose rotating mass is unknown and whose traction ends at once.
    pub const fn new(
        length: Distance,
        max_speed: Speed,
        brake_position: BrakePosition,
        brakes: Brakes,
    ) -> Self {
        Self {
            length,
            max_speed,
            brake_position,
            brakes,
            normal_service: None,
            rotating_mass: None,
            traction_cut_off: Duration::ZERO,
        }
    }

    /// Checks that such a train can exist, and that the conversion model holds for a lambda train.
    pub fn validate(&self) -> Result<(), Invalid> {
        let mut check = Checks(Ok(()));
        match &self.brakes {
            Brakes::Lambda(lambda) => self.check_lambda(lambda, &mut check),
            Brakes::Gamma(gamma) => {
                check.one(&const { length_up_to(4095) }, "length", self.length);
                check.one(&const { speed_up_to(600) }, "max_speed", self.max_speed);
                gamma.check(&mut check);
            }
        }
        check.all(&const { Range::new(0, 10_000, 2, " %") }, "rotating_mass", &self.rotating_mass);
        check.one(&TIME, "traction_cut_off", self.traction_cut_off);
        if let Some(normal_service) = &self.normal_service {
            normal_service.check(&mut check);
        }
        check.0
    }

    fn check_lambda(&self, lambda: &Lambda, check: &mut Checks) {
        const WHY: &str = " for the conversion model (3.13.3.2.1)";
        const PASSENGER: Range = length_up_to(900).because(WHY);
        const FREIGHT: Range = length_up_to(1500).because(WHY);
        const SPEED: Range = speed_up_to(200).because(WHY);
        const PERCENTAGE: Range = Range::new(30, 250, 0, " %").because(WHY);
        let passenger = self.brake_position == BrakePosition::PassengerP;
        check.one(if passenger { &PASSENGER } else { &FREIGHT }, "length", self.length);
        check.one(&SPEED, "max_speed", self.max_speed);
        check.one(&PERCENTAGE, "brake_percentage", lambda.brake_percentage);
        if let Some(times) = &lambda.service_build_up {
            check.all(&TIME, "service_build_up", times.values());
        }
    }
}

impl Gamma {
    /// Brakes with these decelerations and build-up times.
    pub const fn new(
        emergency: Combinations<SpeedSteps<EmergencyStep, 6>, 7>,
        service: Combinations<Decelerations, 3>,
        emergency_build_up: Combinations<Duration, 15>,
        service_build_up: Combinations<Duration, 7>,
    ) -> Self {
        Self { emergency, service, emergency_build_up, service_build_up }
    }

    fn check(&self, check: &mut Checks) {
        const BRAKING: Range = Range::deceleration(10_000, 10_000_000);
        const SHARE: Range = Range::factor(100, 10_000);
        for model in self.emergency.values() {
            check_boundaries(check, "emergency step speed", model);
            for step in model.values() {
                check.one(&BRAKING, "emergency deceleration", step.deceleration);
                check.all(&SHARE, "kdry_rst", &step.kdry_rst);
                check.one(&SHARE, "kwet_rst", step.kwet_rst);
            }
        }
        for model in self.service.values() {
            check_boundaries(check, "service step speed", model);
            check.all(&BRAKING, "service deceleration", model.values());
        }
        check.all(&TIME, "emergency_build_up", self.emergency_build_up.values());
        check.all(&TIME, "service_build_up", self.service_build_up.values());
    }
}

impl NormalService {
    fn check(&self, check: &mut Checks) {
        for set in [&self.in_p, &self.in_g] {
            check.one(&DECELERATION, "a_sb01", set.a_sb01);
            check.one(&DECELERATION, "a_sb12", set.a_sb12);
            for model in &set.models {
                check_boundaries(check, "normal service step speed", model);
                check.all(&DECELERATION, "normal service deceleration", model.values());
            }
        }
        for (name, kn) in [("kn_plus", &self.kn_plus), ("kn_minus", &self.kn_minus)] {
            check_boundaries(check, name, kn);
            check.all(&DECELERATION, name, kn.values());
        }
    }
}

/// Deserialised steps have not been through [`SpeedSteps::above`], so their order is checked too.
fn check_boundaries<V: Copy, const N: usize>(
    check: &mut Checks,
    field: &'static str,
    steps: &SpeedSteps<V, N>,
) {
    let mut least = 0;
    for boundary in steps.boundaries() {
        check.one(&Range::new(least, 600_000, 3, " km/h"), field, boundary);
        least = i64::from(boundary.metres_per_hour());
    }
}
