//! Message 2 (4.2.4.2).

use core::marker::PhantomData;

use super::qualifiers::*;
use super::variables::*;
use crate::Version;
use crate::schema::Item;
use crate::to_track::{NationalSystem, TractionSystem};
use crate::wire::iterated::NeverEmpty;
use crate::wire::macros::choices;
use crate::wire::prelude::*;
use crate::wire::{Form, Layout, Reader, Writer};

groups! {
    /// Message 2.
    pub struct TrainData<'a> {
        v_maxtrain: Speed = V_MAXTRAIN,
        nc_cdtrain: CantDeficiency = NC_CDTRAIN,
        nc_train: TrainCategories = NC_TRAIN,
        l_train: Distance = L_TRAIN,
        t_traction_cut_off: Milliseconds = T_TRACTION_CUT_OFF,
        m_brake_position: BrakePosition = M_BRAKE_POSITION,
        m_nom_rot_mass: OrUnknown<Percent> = M_NOM_ROT_MASS,
        m_regenerativebrake: BrakeInterface = M_REGENERATIVEBRAKE,
        m_eddycurrentbrake: BrakeInterface = M_EDDYCURRENTBRAKE,
        m_magneticshoebrake: MagneticShoeInterface = M_MAGNETICSHOEBRAKE,
        m_electropneumaticbrake: ElectroPneumaticInterface = M_ELECTROPNEUMATICBRAKE,
        q_tractioncutoffinterface: bool = Q_TRACTIONCUTOFFINTERFACE,
        q_servicebrakeinterface: bool = Q_SERVICEBRAKEINTERFACE,
        q_servicebrakefeedback: bool = Q_SERVICEBRAKEFEEDBACK,
        q_brake_capt_type: Brakes<'a> = Choice<Q_BRAKE_CAPT_TYPE, Brakes<'a>>,
        m_loadinggauge: LoadingGauge = M_LOADINGGAUGE,
        n_axle: OrUnknown<u16> = N_AXLE,
        m_axleloadcat: AxleLoadCategory = M_AXLELOADCAT,
        traction_systems: List<'a, TractionSystem> = Iterated<TractionSystem>,
        national_systems: List<'a, NationalSystem> = Iterated<NationalSystem>,
        m_airtight: MAirtight = M_AIRTIGHT,
    }

    /// The brakes of a train that the conversion model applies to.
    pub struct Lambda<'a> {
        m_brake_percentage: Percent = M_BRAKE_PERCENTAGE,
        /// One to sixteen.
        combinations: List<'a, LambdaCombination> = NeverEmpty<LambdaCombination, N_BRAKE_CONF>,
    }

    /// A lambda train with some of its special brakes.
    pub struct LambdaCombination {
        m_brake_lambda_conf: LambdaBrakes = M_BRAKE_LAMBDA_CONF,
        t_brake_service: Milliseconds = T_BRAKE_SERVICE,
    }

    /// A gamma train with some of its special brakes.
    pub struct GammaCombination<'a> {
        m_brake_gamma_conf: GammaBrakes = M_BRAKE_GAMMA_CONF,
        t_brake_emergency: Milliseconds = T_BRAKE_EMERGENCY,
        /// One to seven.
        emergency: List<'a, EmergencySection> = Iterated<EmergencySection, N_BRAKE_SECTIONS>,
        t_brake_service: Milliseconds = T_BRAKE_SERVICE,
        /// One to seven.
        service: List<'a, ServiceSection> = Iterated<ServiceSection, N_BRAKE_SECTIONS>,
    }

    /// A step of the model of the emergency brake.
    pub struct EmergencySection {
        v_brake_emergency_comp: Speed = V_BRAKE_EMERGENCY_COMP,
        a_brake_emergency_comp: Deceleration = A_BRAKE_EMERGENCY_COMP,
        m_kdry_rst: [Factor; CONFIDENCE_LEVELS] = ByConfidenceLevel<M_KDRY_RST>,
        m_kwet_rst: Factor = M_KWET_RST,
    }

    /// A step of the model of the service brake.
    pub struct ServiceSection {
        v_brake_service_comp: Speed = V_BRAKE_SERVICE_COMP,
        a_brake_service_comp: Deceleration = A_BRAKE_SERVICE_COMP,
    }
}

choices! {
    /// Q_BRAKE_CAPT_TYPE, and the brake parameters that follow it.
    pub enum Brakes<'a> {
        Lambda(brakes: Lambda<'a> = Lambda<'a>) "lambda" = 0,
        Gamma(combinations: List<'a, GammaCombination<'a>> =
            NeverEmpty<GammaCombination<'a>, N_BRAKE_CONF>) "gamma" = 1,
    }
}

/// The values of M_NVEBCL (Subset-026 7.5.1.75.1).
const CONFIDENCE_LEVELS: usize = 10;

/// `F` once for each value of M_NVEBCL, with no counter.
struct ByConfidenceLevel<F>(PhantomData<F>);

impl<F: Layout> Layout for ByConfidenceLevel<F> {
    const ITEM: Item = Item::Group(&[F::ITEM; CONFIDENCE_LEVELS]);

    fn width(version: Version) -> Option<u32> {
        Some(F::width(version)? * CONFIDENCE_LEVELS as u32)
    }

    fn check(reader: &mut Reader<'_>) -> bool {
        (0..CONFIDENCE_LEVELS).all(|_| F::check(reader))
    }
}

impl<'a, T, F: Form<'a, T>> Form<'a, [T; CONFIDENCE_LEVELS]> for ByConfidenceLevel<F> {
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> [T; CONFIDENCE_LEVELS] {
        core::array::from_fn(|_| F::read::<MEND>(reader))
    }

    fn write(values: &[T; CONFIDENCE_LEVELS], writer: &mut Writer<'_>) {
        values.iter().for_each(|value| F::write(value, writer));
    }
}
