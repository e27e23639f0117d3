//! The content of a position report (3.4.2.3.3, 3.6.5.1.2, 3.6.5.2).

use etcs_language::to_track::{self, PositionReport, PositionReportOnTwoGroups, TrainState};
use etcs_language::values::{self, MMode, OrUnknown, QScale, ReportedDirection, Rounding};

use super::Lrbg;
use crate::place::{Interval, Place};
use crate::units::{Distance, Location};
use crate::words::{End, TrainPosition};
use crate::{Direction, GroupId, Level, Mode};

/// What a position report says of the train's integrity (3.6.5.2.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Integrity {
    #[default]
    Unknown,
    /// With the min safe rear end at the time when the train was last known to be whole.
    ConfirmedByDevice(Place),
    ConfirmedByDriver(Place),
    Lost,
}

/// All that goes into a position report.
pub(crate) struct Report<'a> {
    pub(crate) lrbg: Option<&'a Lrbg>,
    pub(crate) train: TrainPosition,
    /// The running direction or, at standstill, the last one.
    pub(crate) running: Direction,
    pub(crate) integrity: Integrity,
    pub(crate) mode: Mode,
    pub(crate) level: Option<Level>,
}

/// The three distances that share a Q_SCALE.
pub(crate) struct Distances {
    pub(crate) q_scale: QScale,
    pub(crate) d_lrbg: OrUnknown<values::Distance>,
    pub(crate) l_doubtover: OrUnknown<values::Distance>,
    pub(crate) l_doubtunder: OrUnknown<values::Distance>,
    /// From the estimated front end to where the RBC will read it.
    moved: Distance,
}

impl Distances {
    const UNKNOWN: Self = Self {
        q_scale: QScale::OneMetre,
        d_lrbg: OrUnknown::Unknown,
        l_doubtover: OrUnknown::Unknown,
        l_doubtunder: OrUnknown::Unknown,
        moved: Distance::ZERO,
    };

    /// D_LRBG is rounded to the nearest step, and the doubts outwards from there, so that the
    /// reported interval holds the whole confidence interval.
    fn measure(from_lrbg: Distance, behind: Distance, ahead: Distance, q_scale: QScale) -> Self {
        let measure = |distance: Distance, way| q_scale.measure(distance.millimetres(), way);
        let d_lrbg = measure(from_lrbg.abs(), Rounding::Nearest);
        let longer =
            d_lrbg.value().map_or(Distance::ZERO, |it| Distance::from(it) - from_lrbg.abs());
        let moved = if from_lrbg < Distance::ZERO { -longer } else { longer };
        Self {
            q_scale,
            d_lrbg,
            l_doubtover: measure(behind + moved, Rounding::Up),
            l_doubtunder: measure(ahead - moved, Rounding::Up),
            moved,
        }
    }

    /// In the finest scale that holds all three (7.5.1.129). The estimated front end is `from_lrbg`
    /// beyond the LRBG, and the true one up to `behind` in rear of it or `ahead` of it.
    pub(crate) fn finest(from_lrbg: Distance, behind: Distance, ahead: Distance) -> Self {
        let measure = |q_scale| Self::measure(from_lrbg, behind, ahead, q_scale);
        [QScale::TenCentimetres, QScale::OneMetre]
            .into_iter()
            .map(measure)
            .find(|it| ![it.d_lrbg, it.l_doubtover, it.l_doubtunder].contains(&OrUnknown::Unknown))
            .unwrap_or_else(|| measure(QScale::TenMetres))
    }
}

fn side_of(train: &TrainPosition, lrbg: Location) -> Direction {
    if train.estimated_front < lrbg { Direction::Backward } else { Direction::Forward }
}

impl Report<'_> {
    pub(crate) fn packet(&self) -> to_track::Report {
        let TrainPosition { estimated_front, lrbg: doubt, .. } = self.train;
        let distances = self.lrbg.map_or(Distances::UNKNOWN, |lrbg| {
            Distances::finest(estimated_front - lrbg.location, doubt.behind, doubt.ahead)
        });
        let (q_scale, train) = (distances.q_scale, self.state(&distances));
        let nid_lrbg = identity(self.lrbg.map(|lrbg| lrbg.id));
        match self.lrbg {
            // 3.4.2.3.3.1.
            Some(&Lrbg { nominal: None, previous, .. }) => {
                let nid_prvlrbg = identity(previous);
                let report = PositionReportOnTwoGroups { q_scale, nid_lrbg, nid_prvlrbg, train };
                to_track::Report::TwoGroups(report)
            }
            _ => to_track::Report::OneGroup(PositionReport { q_scale, nid_lrbg, train }),
        }
    }

    fn state(&self, distances: &Distances) -> TrainState {
        let side = self.lrbg.map_or(Direction::Forward, |lrbg| side_of(&self.train, lrbg.location));
        // Upwards, so that only a train at standstill reports no speed.
        let speed = values::Speed::rounded(self.train.speed.metres_per_hour().into(), Rounding::Up);
        TrainState {
            d_lrbg: distances.d_lrbg,
            q_dirlrbg: self.direction(Direction::Forward),
            q_dlrbg: self.direction(side),
            l_doubtover: distances.l_doubtover,
            l_doubtunder: distances.l_doubtunder,
            q_length: self.length(self.train.estimated_front + distances.moved),
            v_train: speed.into(),
            q_dirtrain: self.direction(self.running),
            m_mode: m_mode(self.mode),
            m_level: self.level.unwrap_or(Level::Zero).into(),
        }
    }

    /// Against the LRBG's orientation or, failing that, the move from the previous LRBG to it
    /// (3.4.2.3.3.2, 3.4.2.3.3.3).
    fn direction(&self, direction: Direction) -> ReportedDirection {
        match self.lrbg.and_then(|lrbg| lrbg.nominal.or(lrbg.previous.map(|_| lrbg.reached))) {
            Some(nominal) if nominal == direction => ReportedDirection::Nominal,
            Some(_) => ReportedDirection::Reverse,
            None => ReportedDirection::Unknown,
        }
    }

    /// 3.6.5.2.4, 3.6.5.2.5. A length that L_TRAININT cannot hold is no confirmation.
    fn length(&self, front: Location) -> values::Integrity {
        let safe = |rear: Place| {
            // A train that has run back since is still as long as it was.
            let rear = rear.location().min(self.train.locate(End::MinSafeRear, Interval::Lrbg));
            let length = (front - rear).millimetres();
            Some(values::Distance::safe_train_length(length))
                .filter(|it| it.millimetres() >= length)
        };
        let confirmed = match self.integrity {
            Integrity::Unknown => None,
            Integrity::ConfirmedByDevice(rear) => {
                safe(rear).map(values::Integrity::ConfirmedByDevice)
            }
            Integrity::ConfirmedByDriver(rear) => {
                safe(rear).map(values::Integrity::ConfirmedByDriver)
            }
            Integrity::Lost => Some(values::Integrity::Lost),
        };
        confirmed.unwrap_or(values::Integrity::NoInformation)
    }
}

fn identity(group: Option<GroupId>) -> OrUnknown<values::BaliseGroupId> {
    group.map_or(OrUnknown::Unknown, |group| OrUnknown::Value(group.into()))
}

fn m_mode(mode: Mode) -> MMode {
    match mode {
        // Nothing is sent in No Power, and Stand By follows it.
        Mode::NoPower | Mode::StandBy => MMode::StandBy,
        Mode::PassiveShunting => MMode::PassiveShunting,
        Mode::Shunting => MMode::Shunting,
        Mode::FullSupervision => MMode::FullSupervision,
        Mode::LimitedSupervision => MMode::LimitedSupervision,
        Mode::StaffResponsible => MMode::StaffResponsible,
        Mode::OnSight => MMode::OnSight,
        Mode::Sleeping => MMode::Sleeping,
        Mode::NonLeading => MMode::NonLeading,
        Mode::Unfitted => MMode::Unfitted,
        Mode::Trip => MMode::Trip,
        Mode::PostTrip => MMode::PostTrip,
        Mode::SystemFailure => MMode::SystemFailure,
        Mode::Isolation => MMode::Isolation,
        Mode::NationalSystem => MMode::NationalSystem,
        Mode::Reversing => MMode::Reversing,
    }
}

#[cfg(test)]
mod tests;
