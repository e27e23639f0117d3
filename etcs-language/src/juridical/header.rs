//! The common header (4.2.2.2, 4.2.3).

use super::variables::{DAY, HOUR, MINUTES, MONTH, SECONDS, TTS, V_TRAIN, YEAR};
use super::{DriverId, HeaderLevel};
use crate::Version;
use crate::wire::prelude::*;

groups! {
    /// Fields 3 to 11 of every message. NID_MESSAGE and L_MESSAGE follow from its body.
    pub struct Header {
        /// When the event happened.
        time: Utc,
        /// Where the train was.
        train_position: TrainPosition,
        v_train: OrStandstill<Speed> = V_TRAIN,
        /// Who drove it.
        driver_id: DriverId,
        nid_engine: u32 = NID_ENGINE,
        /// The operated system version.
        m_version: Version = M_VERSION,
        m_level: HeaderLevel = M_LEVEL,
        m_mode: MMode = M_MODE_V2_0,
    }

    /// DATE and TIME (4.2.3.3, 4.2.3.4). It is displayed as `YY-MM-DD hh:mm:ss.sss`.
    pub struct Utc {
        year: OrUnknown<u8> = YEAR,
        month: OrUnknown<u8> = MONTH,
        day: OrUnknown<u8> = DAY,
        hour: OrUnknown<u8> = HOUR,
        minutes: OrUnknown<u8> = MINUTES,
        seconds: OrUnknown<u8> = SECONDS,
        tts: OrUnknown<Milliseconds> = TTS,
    }

    /// TRAIN_POSITION (4.2.3.5).
    pub struct TrainPosition {
        q_scale: QScale = Q_SCALE,
        nid_lrbg: OrUnknown<BaliseGroupId> = NID_LRBG,
        d_lrbg: OrUnknown<Distance> = D_LRBG,
        q_dirlrbg: ReportedDirection = Q_DIRLRBG,
        q_dlrbg: ReportedDirection = Q_DLRBG,
        l_doubtover: OrUnknown<Distance> = L_DOUBTOVER,
        l_doubtunder: OrUnknown<Distance> = L_DOUBTUNDER,
    }
}

impl TrainPosition {
    /// That of a train without an LRBG.
    pub const UNKNOWN: Self = Self {
        q_scale: QScale::OneMetre,
        nid_lrbg: OrUnknown::Unknown,
        d_lrbg: OrUnknown::Unknown,
        q_dirlrbg: ReportedDirection::Unknown,
        q_dlrbg: ReportedDirection::Unknown,
        l_doubtover: OrUnknown::Unknown,
        l_doubtunder: OrUnknown::Unknown,
    };
}
