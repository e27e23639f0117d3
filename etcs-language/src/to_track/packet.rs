//! The list of packets from the train (7.4.1.2), and the short ones among them.

use super::*;
use crate::Version;
use crate::wire::prelude::*;
use crate::wire::tables::packet_table;

type Framed<F> = WithLength<F>;

packet_table! {
    /// A packet from the train.
    from_train: true,

    0 => PositionReport(PositionReport)
        "7.4.3.1" "Position Report", RBC | RIU;
    1 => PositionReportOnTwoGroups(PositionReportOnTwoGroups)
        "7.4.3.2" "Position Report based on two balise groups", RBC | RIU;
    2 => SupportedSystemVersions(SupportedSystemVersions<'a>)
        "v3.6.0 7.4.3.3" "Onboard supported system versions", RBC | RIU in FROM_2_1;
    3 => TelephoneNumbers(TelephoneNumbers<'a>)
        "7.4.3.3" "Onboard telephone numbers", RBC | RIU in UNTIL_2_1;
    4 => ErrorReporting(ErrorReporting)
        "7.4.3.4" "Error Reporting", RBC;
    5 => TrainRunningNumber(TrainRunningNumber)
        "7.4.3.4.1" "Train running number", RBC in FROM_2_0;
    9 => Level23TransitionInformation(Level23TransitionInformation)
        "7.4.3.4.2" "Level 2/3 transition information", RBC;
    10 => SafeConsistLength(SafeConsistLength)
        "v4.0.0 7.4.3.4.3" "Safe consist length information for Supervised Manoeuvre",
        RBC in FROM_2_3;
    11 => ValidatedTrainData(TrainData<'a>)
        "7.4.3.5" "Validated train data", RBC;
    12 => DefaultTrainData(DefaultTrainData<'a>)
        "v4.0.0 7.4.3.5.1" "Default train data for Supervised Manoeuvre", RBC in FROM_2_3;
    44 => ExternalData(ExternalData<'a>)
        "7.4.3.6" "Data used by applications outside ETCS", RBC | RIU;
}

impl Packet<'_> {
    /// Whether 6.6.3.4.5 [2] keeps the packet from a receiver of `version`.
    pub(crate) fn is_deleted_in(&self, version: Version) -> bool {
        use MError::{DoubleLinking, DoubleRepositioning};
        let Self::ErrorReporting(report) = self else { return false };
        version.x() == 1 && matches!(report.m_error, DoubleLinking | DoubleRepositioning)
    }
}

groups! {
    /// Packet 2: the versions that the on-board can operate (v3.6.0 7.4.3.3).
    pub struct SupportedSystemVersions<'a> {
        /// [`M_VERSION`], N_ITER and as many more.
        versions: List<'a, Version> = FirstAndIterated<Version>,
    }

    /// Packet 3: the numbers under which the on-board can be called (7.4.3.3).
    pub struct TelephoneNumbers<'a> {
        numbers: List<'a, TelephoneNumber> = Iterated<TelephoneNumber>,
    }

    /// One of the [`TelephoneNumbers`].
    pub struct TelephoneNumber {
        nid_radio: OrShortNumber<RadioNumber> = NID_RADIO,
    }

    /// Packet 4 (7.4.3.4).
    pub struct ErrorReporting {
        m_error: MError = M_ERROR,
    }

    /// Packet 5 (7.4.3.4.1).
    pub struct TrainRunningNumber {
        nid_operational: TrainRunningNumberDigits = NID_OPERATIONAL,
    }

    /// Packet 9: the group at the transition that the train runs towards (7.4.3.4.2).
    pub struct Level23TransitionInformation {
        nid_ltrbg: BaliseGroupId = NID_LTRBG,
    }

    /// Packet 44: data from an application outside ETCS (7.4.3.6).
    pub struct ExternalData<'a> {
        nid_xuser: u16 = NID_XUSER,
        data: OtherData<'a> = Remainder,
    }
}
