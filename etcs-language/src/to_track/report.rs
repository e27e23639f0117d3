//! Position reports.

use crate::wire::macros::data;
use crate::wire::prelude::*;
use crate::wire::{Form, Reader, Writer};

groups! {
    /// Packet 0 (7.4.3.1).
    pub struct PositionReport {
        q_scale: QScale = Q_SCALE,
        nid_lrbg: OrUnknown<BaliseGroupId> = NID_LRBG,
        /// The rest, with directions relative to the LRBG.
        train: TrainState,
    }

    /// Packet 1 (7.4.3.2).
    pub struct PositionReportOnTwoGroups {
        q_scale: QScale = Q_SCALE,
        nid_lrbg: OrUnknown<BaliseGroupId> = NID_LRBG,
        nid_prvlrbg: OrUnknown<BaliseGroupId> = NID_PRVLRBG,
        /// The rest, where "nominal" is from the previous LRBG towards the LRBG.
        train: TrainState,
    }

    /// The rows that packets 0 and 1 share. [`QScale::measure`] and [`Speed::rounded`] give values
    /// that they can hold.
    pub struct TrainState {
        d_lrbg: OrUnknown<Distance> = D_LRBG,
        q_dirlrbg: ReportedDirection = Q_DIRLRBG,
        q_dlrbg: ReportedDirection = Q_DLRBG,
        l_doubtover: OrUnknown<Distance> = L_DOUBTOVER,
        l_doubtunder: OrUnknown<Distance> = L_DOUBTUNDER,
        q_length: Integrity = Choice<Q_LENGTH, Integrity>,
        v_train: OrStandstill<Speed> = V_TRAIN,
        q_dirtrain: ReportedDirection = Q_DIRTRAIN,
        m_mode: MMode = ByVersion<V2_2, M_MODE_V2_0, M_MODE>,
        m_level: Level = Choice<M_LEVEL, Level>,
    }
}

data! { []
    /// Packet 0 or 1, which most messages from the train have (8.4.4.7.1).
    pub enum Report {
        /// Packet 0.
        OneGroup(PositionReport),
        /// Packet 1.
        TwoGroups(PositionReportOnTwoGroups),
    }
}

impl Report {
    /// The LRBG.
    pub const fn nid_lrbg(&self) -> OrUnknown<BaliseGroupId> {
        match self {
            Self::OneGroup(report) => report.nid_lrbg,
            Self::TwoGroups(report) => report.nid_lrbg,
        }
    }

    /// The position, speed, mode and level.
    pub const fn train(&self) -> TrainState {
        match self {
            Self::OneGroup(report) => report.train,
            Self::TwoGroups(report) => report.train,
        }
    }
}

same_layout!([] Report => ());

impl<'a> Form<'a, Self> for Report {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
        let nid_packet = { *reader }.take(8);
        if nid_packet & 1 == 0 {
            Self::OneGroup(MandatoryFromTrain::<0>::read::<MEND>(reader))
        } else {
            Self::TwoGroups(MandatoryFromTrain::<1>::read::<MEND>(reader))
        }
    }

    fn write(report: &Self, writer: &mut Writer<'_>) {
        match report {
            Self::OneGroup(report) => MandatoryFromTrain::<0>::write(report, writer),
            Self::TwoGroups(report) => MandatoryFromTrain::<1>::write(report, writer),
        }
    }
}
