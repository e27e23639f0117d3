//! Message 2 (Subset-027 4.2.4.2). What is rounded makes the train no better than it is: times go
//! up, and decelerations and their factors down.

use etcs_language::juridical::{
    self, Body, BrakeInterface, ElectroPneumaticInterface, EmergencySection, GammaBrakes,
    GammaCombination, Header, LambdaBrakes, LambdaCombination, MagneticShoeInterface,
    ServiceSection,
};
use etcs_language::to_track::{self, NationalSystem};
use etcs_language::values::{
    self, Deceleration, MAirtight, Milliseconds, OrUnknown, Percent, Rounding, TrainCategories,
};
use etcs_language::{Error, List};
use heapless::Vec;

use super::{country, kmh, stepped};
use crate::Config;
use crate::braking::{
    BrakePosition, Brakes, Equipment, Factor, Gamma, InUse, Lambda, SpecialBrakes, SpeedSteps,
    Train,
};
use crate::collections::fitting;
use crate::train::{TractionSystem, TrainData};
use crate::units::{Acceleration, Duration, Speed};

/// Of four special brakes.
const COMBINATIONS: usize = 16;
/// Subset-026 3.13.2.2.3.1.2
const SECTIONS: usize = 7;

/// All that the message says beside the brake parameters.
struct Draft<'a, 'b> {
    header: &'a Header,
    data: &'a TrainData,
    traction_systems: &'a [TractionSystem],
    config: &'a Config,
    buffer: &'b mut [u8],
}

pub(super) fn encode<'b>(
    header: &Header,
    data: &TrainData,
    traction_systems: &[TractionSystem],
    config: &Config,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    let draft = Draft { header, data, traction_systems, config, buffer };
    match &data.train.brakes {
        Brakes::Lambda(lambda) => draft.of_lambda(lambda),
        Brakes::Gamma(gamma) => draft.of_gamma(gamma),
    }
}

// The lists are on the stack, so each has a frame that no other record pays for.
impl<'b> Draft<'_, 'b> {
    /// The time is that for a target speed of zero (Subset-026 A.3.9.4).
    #[inline(never)]
    fn of_lambda(self, lambda: &Lambda) -> Result<&'b [u8], Error> {
        let equipment = &self.config.train.braking;
        let fitted = fitted(equipment) - SpecialBrakes::MAGNETIC_SHOE;
        let combination = |(raw, active): (u8, _)| LambdaCombination {
            // Without the magnetic shoe brake, the next bit moves down.
            m_brake_lambda_conf: LambdaBrakes::from_raw(raw & 0b011 | raw >> 1 & 0b100),
            t_brake_service: build_up(
                lambda.basic_service_time(&self.data.train, InUse::of(active, equipment).service),
            ),
        };
        let combinations: Vec<_, COMBINATIONS> = fitting(subsets(fitted).map(combination));
        self.finish(juridical::Brakes::Lambda(juridical::Lambda {
            m_brake_percentage: Percent::from_percent(lambda.brake_percentage.min(250) as u8),
            combinations: List::new(&combinations),
        }))
    }

    #[inline(never)]
    fn of_gamma(self, gamma: &Gamma) -> Result<&'b [u8], Error> {
        let equipment = &self.config.train.braking;
        let all = || subsets(fitted(equipment)).map(|(raw, it)| (raw, InUse::of(it, equipment)));
        let mut sections = Vec::<(Vec<_, SECTIONS, u8>, Vec<_, SECTIONS, u8>), COMBINATIONS>::new();
        for (_, in_use) in all() {
            let in_use = in_use.for_deceleration();
            let emergency =
                steps(gamma.emergency.get(in_use.emergency)).map(|(from, step)| EmergencySection {
                    v_brake_emergency_comp: from,
                    a_brake_emergency_comp: deceleration(step.deceleration),
                    m_kdry_rst: step.kdry_rst.map(factor),
                    m_kwet_rst: factor(step.kwet_rst),
                });
            let service =
                steps(gamma.service.get(in_use.service)).map(|(from, step)| ServiceSection {
                    v_brake_service_comp: from,
                    a_brake_service_comp: deceleration(*step),
                });
            _ = sections.push((fitting(emergency), fitting(service)));
        }
        let combinations =
            all().zip(&sections).map(|((raw, in_use), (emergency, service))| GammaCombination {
                m_brake_gamma_conf: GammaBrakes::from_raw(raw),
                t_brake_emergency: build_up(*gamma.emergency_build_up.get(in_use.emergency)),
                emergency: List::new(emergency),
                t_brake_service: build_up(*gamma.service_build_up.get(in_use.service)),
                service: List::new(service),
            });
        let combinations: Vec<_, COMBINATIONS> = fitting(combinations);
        self.finish(juridical::Brakes::Gamma(List::new(&combinations)))
    }

    /// What packet 11 has too is rounded as it is there.
    fn finish(self, q_brake_capt_type: juridical::Brakes<'_>) -> Result<&'b [u8], Error> {
        let Self { header, data, traction_systems, config, buffer } = self;
        let Train { length, max_speed, brake_position, rotating_mass, traction_cut_off, .. } =
            &data.train;
        let traction = |system: &TractionSystem| to_track::TractionSystem {
            m_voltage: TractionSystem { nid_ctraction: country(system.nid_ctraction), ..*system }
                .into(),
        };
        let traction: Vec<_, { TractionSystem::MOST }> =
            fitting(traction_systems.iter().map(traction));
        let national = config.levels.national_systems.iter();
        let national: Vec<_, 31> = fitting(national.map(|&nid_ntc| NationalSystem { nid_ntc }));
        let equipment = &config.train.braking;
        let body = Body::TrainData(juridical::TrainData {
            v_maxtrain: values::Speed::rounded(max_speed.metres_per_hour().into(), Rounding::Down),
            nc_cdtrain: data.cant_deficiency.into(),
            nc_train: TrainCategories::from_raw(data.nc_train()),
            l_train: values::Distance::train_length(length.millimetres()),
            t_traction_cut_off: time(*traction_cut_off, 10),
            m_brake_position: match brake_position {
                BrakePosition::PassengerP => juridical::BrakePosition::PassengerP,
                BrakePosition::FreightP => juridical::BrakePosition::FreightP,
                BrakePosition::FreightG => juridical::BrakePosition::FreightG,
            },
            m_nom_rot_mass: rotating_mass.and_then(percent).map_or(OrUnknown::Unknown, Into::into),
            m_regenerativebrake: interface(equipment, SpecialBrakes::REGENERATIVE),
            m_eddycurrentbrake: interface(equipment, SpecialBrakes::EDDY_CURRENT),
            m_magneticshoebrake: match interface(equipment, SpecialBrakes::MAGNETIC_SHOE) {
                BrakeInterface::None | BrakeInterface::Service => MagneticShoeInterface::None,
                _ => MagneticShoeInterface::Emergency,
            },
            m_electropneumaticbrake: match interface(equipment, SpecialBrakes::ELECTRO_PNEUMATIC) {
                BrakeInterface::None => ElectroPneumaticInterface::None,
                BrakeInterface::Service => ElectroPneumaticInterface::Service,
                // Subset-026 table 3 has none that affects the emergency brake alone.
                _ => ElectroPneumaticInterface::Both,
            },
            q_tractioncutoffinterface: equipment.traction_cut_off_interface,
            q_servicebrakeinterface: equipment.service_brake_interface,
            q_servicebrakefeedback: equipment.service_brake_feedback.is_some(),
            q_brake_capt_type,
            m_loadinggauge: data.loading_gauge.into(),
            n_axle: config
                .train
                .axles
                .filter(|&it| it < 1023)
                .map_or(OrUnknown::Unknown, Into::into),
            m_axleloadcat: data.axle_load.into(),
            traction_systems: List::new(&traction),
            national_systems: List::new(&national),
            m_airtight: if data.airtight { MAirtight::Fitted } else { MAirtight::NotFitted },
        });
        juridical::encode(header, &body, buffer)
    }
}

/// The special brakes that select a parameter.
fn fitted(equipment: &Equipment) -> SpecialBrakes {
    let InUse { emergency, service } = InUse::of(SpecialBrakes::ALL, equipment);
    emergency | service
}

/// Each combination of the brakes that are `fitted`, by ascending M_BRAKE_GAMMA_CONF, and that value.
fn subsets(fitted: SpecialBrakes) -> impl Iterator<Item = (u8, SpecialBrakes)> {
    let of = |raw: u8| {
        let bit = |bit: u8, brake| if raw & bit == 0 { SpecialBrakes::NONE } else { brake };
        bit(1, SpecialBrakes::REGENERATIVE)
            | bit(2, SpecialBrakes::EDDY_CURRENT)
            | bit(4, SpecialBrakes::MAGNETIC_SHOE)
            | bit(8, SpecialBrakes::ELECTRO_PNEUMATIC)
    };
    let all = (0..COMBINATIONS as u8).map(move |raw| (raw, of(raw)));
    all.filter(move |(_, brakes)| fitted.contains(*brakes))
}

fn interface(equipment: &Equipment, brake: SpecialBrakes) -> BrakeInterface {
    let emergency = equipment.emergency_special_brakes.contains(brake);
    match (emergency, equipment.service_special_brakes.contains(brake)) {
        (false, false) => BrakeInterface::None,
        (true, false) => BrakeInterface::Emergency,
        (false, true) => BrakeInterface::Service,
        (true, true) => BrakeInterface::Both,
    }
}

/// Each step with its lowest speed.
fn steps<V: Copy>(model: &SpeedSteps<V, 6>) -> impl Iterator<Item = (values::Speed, &V)> {
    let lowest = core::iter::once(Speed::ZERO).chain(model.boundaries());
    lowest.map(|speed| kmh(speed, Rounding::Nearest)).zip(model.values())
}

/// For a variable of twelve bits that counts steps of `step` milliseconds.
fn time(time: Duration, step: u32) -> Milliseconds {
    let millis = i64::try_from(time.millis()).unwrap_or(i64::MAX);
    Milliseconds::from_milliseconds(stepped(millis, step, Rounding::Up, step.saturating_mul(4095)))
}

fn build_up(build_up: Duration) -> Milliseconds {
    time(build_up, 50)
}

fn deceleration(value: Acceleration) -> Deceleration {
    let rounded = stepped(value.micrometres_per_s2().into(), 10_000, Rounding::Down, 2_550_000);
    Deceleration::from_mm_per_s2((rounded / 1000) as u16)
}

fn factor(value: Factor) -> values::Factor {
    let rounded = stepped(value.ten_thousandths().into(), 500, Rounding::Down, 15_500);
    values::Factor::from_thousandths((rounded / 10) as u16)
}

/// M_NOM_ROT_MASS, unless it is above 15 %.
fn percent(share: Factor) -> Option<Percent> {
    let rounded = stepped(share.ten_thousandths().into(), 100, Rounding::Nearest, u32::MAX) / 100;
    (rounded <= 15).then_some(Percent::from_percent(rounded as u8))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Clauses: Subset-027 4.2.4.2
    #[test]
    fn each_combination_of_the_brakes_with_an_interface_is_listed() {
        let equipment = Equipment {
            emergency_special_brakes: SpecialBrakes::REGENERATIVE,
            service_special_brakes: SpecialBrakes::ELECTRO_PNEUMATIC,
            ..Equipment::default()
        };
        assert!(subsets(fitted(&equipment)).map(|(raw, _)| raw).eq([0, 1, 8, 9]));
    }
}
