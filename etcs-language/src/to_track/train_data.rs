//! The packets that describe the train.

use crate::Version;
use crate::wire::prelude::*;
use crate::wire::{Form, Reader, Writer};

groups! {
    /// Packet 11 from version 2.0 on (7.4.3.5).
    pub struct ValidatedTrainData<'a> {
        nc_cdtrain: CantDeficiency = NC_CDTRAIN,
        nc_train: TrainCategories = NC_TRAIN,
        l_train: Distance = L_TRAIN,
        /// What it shares with packet 12.
        vehicle: VehicleData<'a>,
        national_systems: List<'a, NationalSystem> = Iterated<NationalSystem>,
    }

    /// Packet 11 in version 1 (6.6.3.4.5 \[3\]).
    pub struct ValidatedTrainDataV1<'a> {
        nid_operational: OrUnknown<TrainRunningNumberDigits> = NID_OPERATIONAL,
        nc_train: TrainCategoriesV1 = NC_TRAIN_V1,
        l_train: Distance = L_TRAIN,
        v_maxtrain: Speed = V_MAXTRAIN,
        m_loadinggauge: u8 = M_LOADINGGAUGE_V1,
        m_axleload: AxleLoad = M_AXLELOAD,
        m_airtight: MAirtight = M_AIRTIGHT,
        traction_systems: List<'a, TractionSystemV1> = Iterated<TractionSystemV1>,
        national_systems: List<'a, NationalSystem> = Iterated<NationalSystem>,
    }

    /// Packet 12 (v4.0.0 7.4.3.5.1).
    pub struct DefaultTrainData<'a> {
        nc_cdtrain: CantDeficiency = NC_CDTRAIN,
        nc_train: TrainCategories = NC_TRAIN,
        /// What it shares with packet 11.
        vehicle: VehicleData<'a>,
    }

    /// The rows that packets 11 and 12 share.
    pub struct VehicleData<'a> {
        v_maxtrain: Speed = V_MAXTRAIN,
        m_loadinggauge: LoadingGauge = M_LOADINGGAUGE,
        m_axleloadcat: AxleLoadCategory = M_AXLELOADCAT,
        m_airtight: MAirtight = M_AIRTIGHT,
        n_axle: OrUnknown<u16> = N_AXLE,
        traction_systems: List<'a, TractionSystem> = Iterated<TractionSystem>,
    }

    /// A traction system that the engine can use.
    pub struct TractionSystem {
        m_voltage: Traction = Choice<M_VOLTAGE, Traction>,
    }

    /// A traction system that the engine can use, in version 1.
    pub struct TractionSystemV1 {
        m_traction: u8 = M_TRACTION,
    }

    /// A national system that the train has.
    pub struct NationalSystem {
        nid_ntc: u8 = NID_NTC,
    }

    /// Packet 10 (v4.0.0 7.4.3.4.3).
    pub struct SafeConsistLength {
        lengths: Option<ConsistLengths> = If<Q_SAFECONSISTLENGTH, ConsistLengths>,
    }

    /// The lengths of the consist on both sides of the front end of the engine.
    pub struct ConsistLengths {
        l_consistfrontenginenom: Distance = L_CONSISTFRONTENGINENOM,
        l_consistfrontenginemin: Distance = L_CONSISTFRONTENGINEMIN,
        l_consistfrontenginemax: Distance = L_CONSISTFRONTENGINEMAX,
        l_consistrearenginenom: Distance = L_CONSISTREARENGINENOM,
        l_consistrearenginemin: Distance = L_CONSISTREARENGINEMIN,
        l_consistrearenginemax: Distance = L_CONSISTREARENGINEMAX,
    }
}

/// Packet 11 in any version.
pub type TrainData<'a> = Versioned<ValidatedTrainDataV1<'a>, ValidatedTrainData<'a>>;

type Packet11<'a> = Changed<ValidatedTrainDataV1<'a>, ValidatedTrainData<'a>>;

same_layout!(['a] TrainData<'a> => Packet11<'a>);

impl<'a> Form<'a, Self> for TrainData<'a> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
        Packet11::read::<MEND>(reader)
    }

    fn write(data: &Self, writer: &mut Writer<'_>) {
        Packet11::write(data, writer);
    }
}

impl<'a> ValidatedTrainData<'a> {
    /// Packet 11 for a session of `version`. For version 1 it is translated, and then includes
    /// the train running number (6.6.3.4.5 \[3\]).
    pub fn in_version(
        self,
        version: Version,
        nid_operational: OrUnknown<TrainRunningNumberDigits>,
    ) -> TrainData<'a> {
        if version.x() != 1 {
            return Versioned::Current(self);
        }
        Versioned::Version1(ValidatedTrainDataV1 {
            nid_operational,
            nc_train: TrainCategoriesV1::new(self.nc_cdtrain, self.nc_train),
            l_train: self.l_train,
            v_maxtrain: self.vehicle.v_maxtrain,
            m_loadinggauge: 0,
            m_axleload: self.vehicle.m_axleloadcat.into(),
            m_airtight: self.vehicle.m_airtight,
            traction_systems: List::default(),
            national_systems: self.national_systems,
        })
    }
}
