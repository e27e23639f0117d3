//! The common header (Subset-027 4.2.3).

use etcs_language::juridical::{self, DriverId, HeaderLevel, TrainPosition, Utc};
use etcs_language::values::{
    BaliseGroupId, MMode, OrStandstill, OrUnknown, ReportedDirection, Rounding,
};

use super::{country, kmh, within_country};
use crate::juridical::{Header, Record};
use crate::position::Distances;
use crate::units::{Distance, Speed};
use crate::{Direction, Level};

pub(super) fn of(record: Record<'_>, time: Utc) -> juridical::Header {
    let header = record.header();
    let versions = &record.stores.config.baseline.rules().position;
    juridical::Header {
        time,
        train_position: position(&header).unwrap_or(TrainPosition::UNKNOWN),
        v_train: match header.speed {
            Speed::ZERO => OrStandstill::Standstill,
            // Upwards, as in a position report.
            speed => kmh(speed, Rounding::Up).into(),
        },
        driver_id: header.driver_id.and_then(|id| id.parse().ok()).unwrap_or(DriverId::UNKNOWN),
        // A larger one leads to System Failure, which has to be recorded too.
        nid_engine: header.nid_engine.min(0xFF_FFFF),
        // Subset-026 3.17.2.1.1
        m_version: versions
            .version_of(header.operated_version)
            .unwrap_or(versions.highest_version()),
        m_level: match header.level {
            // M_LEVEL cannot say "none", and a position report says level 0 as well.
            None | Some(Level::Zero) => HeaderLevel::Level0,
            Some(Level::Ntc(_)) => HeaderLevel::Ntc,
            Some(Level::One) => HeaderLevel::Level1,
            Some(Level::Two) => HeaderLevel::Level2,
            Some(Level::Three) => HeaderLevel::Level3,
        },
        // M_MODE has no value for No Power, so the loss of power has the mode that it came in.
        m_mode: record
            .journal
            .powered_mode
            .and_then(|it| it.try_into().ok())
            .unwrap_or(MMode::StandBy),
    }
}

/// The distances are those of a position report. There is no previous LRBG to give a direction to
/// a single balise.
fn position(header: &Header<'_>) -> Option<TrainPosition> {
    let (lrbg, from_lrbg) = (header.lrbg.stored()?, header.distance_from_lrbg?);
    let Distances { q_scale, d_lrbg, l_doubtover, l_doubtunder, .. } =
        Distances::finest(from_lrbg, header.doubt_over, header.doubt_under);
    let reported = |direction| match header.lrbg_nominal {
        Some(nominal) if nominal == direction => ReportedDirection::Nominal,
        Some(_) => ReportedDirection::Reverse,
        None => ReportedDirection::Unknown,
    };
    let side = if from_lrbg < Distance::ZERO { Direction::Backward } else { Direction::Forward };
    let id = BaliseGroupId { nid_c: country(lrbg.nid_c), nid_bg: within_country(lrbg.nid_bg) };
    Some(TrainPosition {
        q_scale,
        // A group may have the identity that means "unknown".
        nid_lrbg: if id.raw() == Some(0xFF_FFFF) { OrUnknown::Unknown } else { id.into() },
        d_lrbg,
        q_dirlrbg: reported(Direction::Forward),
        q_dlrbg: reported(side),
        l_doubtover,
        l_doubtunder,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::Instant;
    use crate::{GroupId, Mode, Validity};

    /// Clauses: Subset-027 4.2.3.5
    #[test]
    fn the_position_counts_from_the_lrbg_and_in_its_orientation() {
        let header = Header {
            time: Instant::ZERO,
            lrbg: Validity::Valid(GroupId { nid_c: 426, nid_bg: 7 }),
            distance_from_lrbg: Some(Distance::from_metres(-120)),
            lrbg_nominal: Some(Direction::Backward),
            doubt_over: Distance::from_metres(5),
            doubt_under: Distance::from_metres(6),
            speed: Speed::ZERO,
            driver_id: None,
            nid_engine: 1,
            operated_version: 2,
            level: None,
            mode: Mode::StandBy,
        };
        let it = position(&header).unwrap();
        assert_eq!(it.nid_lrbg, BaliseGroupId { nid_c: 426, nid_bg: 7 }.into());
        let distances = [it.d_lrbg, it.l_doubtover, it.l_doubtunder];
        let millimetres = distances.map(|it| it.value().unwrap().millimetres());
        assert_eq!(millimetres, [120_000, 5000, 6000]);
        let directions = [it.q_dirlrbg, it.q_dlrbg];
        assert_eq!(directions, [ReportedDirection::Reverse, ReportedDirection::Nominal]);

        assert_eq!(position(&Header { lrbg: Validity::Unknown, ..header }), None);
    }
}
