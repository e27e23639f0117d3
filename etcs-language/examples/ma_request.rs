//! Builds message 132, the request for a movement authority, with no heap.

use etcs_language::to_track::{
    Body, Header, MaRequest, Message, PositionReport, Report, TrainState,
};
use etcs_language::values::{
    BaliseGroupId, Distance, Integrity, Level, MMode, QScale, ReportedDirection, RequestReasons,
    Speed, Timestamp,
};
use etcs_language::{Error, Version};

fn main() -> Result<(), Error> {
    let report = PositionReport {
        q_scale: QScale::OneMetre,
        nid_lrbg: BaliseGroupId { nid_c: 1, nid_bg: 321 }.into(),
        train: TrainState {
            d_lrbg: Distance::from_metres(850).into(),
            q_dirlrbg: ReportedDirection::Nominal,
            q_dlrbg: ReportedDirection::Nominal,
            l_doubtover: Distance::from_metres(20).into(),
            l_doubtunder: Distance::from_metres(20).into(),
            q_length: Integrity::NoInformation,
            v_train: Speed::from_kmh(120).into(),
            q_dirtrain: ReportedDirection::Nominal,
            m_mode: MMode::FullSupervision,
            m_level: Level::Level2,
        },
    };
    let header = Header { t_train: Timestamp::from_ticks(1200).into(), nid_engine: 4711 };
    let body = Body::MaRequest(MaRequest {
        q_marqstreason: RequestReasons::TIMER,
        report: Report::OneGroup(report),
    });

    // The same value goes out in the layout of whichever version the session has.
    let mut buffer = [0; 32];
    for version in [Version::V1_0, Version::V2_0] {
        let message = Message::encode(version, &header, &body, [], &mut buffer)?;
        println!("{version}: {:02X?}", message.as_bytes());
    }
    Ok(())
}
