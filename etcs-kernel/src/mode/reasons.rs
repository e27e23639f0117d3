//! Why a mode is entered, for the conditions of 4.6.3 that nobody raises with a reason of their own.
//!
//! The text names the condition. The clause is the most specific one that asks for the transition,
//! and 4.6.3 itself where no other does.

use super::Facts;
use crate::reason::reasons;
use crate::words::{Condition, Mode};
use crate::{Level, Reason};

reasons! {
    ISOLATED = "4.4.3.3.1", "the driver has isolated the on-board: condition 1 of 4.6.3";
    DESK_OPENED_WHILE_SLEEPING = "4.4.6.1.7", "a desk of the sleeping engine is open: condition 2 of 4.6.3";
    SLEEPING_ENDED = "4.4.6.1.8", "sleeping is no longer requested, and the train stands: condition 3 of 4.6.3";
    POWERED = "4.4.7.1.2", "the on-board is powered: condition 4 of 4.6.3";
    SH_SELECTED = "5.6.2.2 A050", "the driver has selected Shunting: condition 5 of 4.6.3";
    SH_GRANTED = "5.6.2.2 A050", "the RBC has granted the driver's request for Shunting: condition 6 of 4.6.3";
    TRIP_ACKNOWLEDGED = "4.4.14.1.1", "the driver has acknowledged the trip: condition 7 of 4.6.3";
    SR_ACKNOWLEDGED_AT_START = "5.4.3.2 S24", "the driver has acknowledged Staff Responsible: condition 8 of 4.6.3";
    SR_ACKNOWLEDGED_AFTER_TRIP = "5.11.2.2 S160", "the driver has acknowledged Staff Responsible: condition 8 of 4.6.3";
    AUTHORITY_AT_START = "5.4.3.2 S21", "Train Data and an authority with its profiles are on board: condition 10 of 4.6.3";
    SAFETY_FAULT = "4.4.5.1.1", "the equipment has a fault that affects safety: condition 13 of 4.6.3";
    SLEEPING_REQUESTED = "4.4.6.1.5", "sleeping is requested, with the desks closed and the train standing: condition 14 of 4.6.3";
    OS_ACKNOWLEDGED_AHEAD = "5.9.3.6", "the driver has acknowledged On Sight ahead of its area: condition 15 of 4.6.3";
    OS_ACKNOWLEDGED_INSIDE = "5.9.5.2", "the driver has acknowledged On Sight inside its area: condition 15 of 4.6.3";
    SH_EXITED = "4.6.3", "the driver has selected the exit from Shunting: condition 19 of 4.6.3";
    LEVEL_0_ENTERED = "4.6.3", "the level has changed to 0: condition 21 of 4.6.3";
    SH_STOPPED_ON_DESK_OPENING = "4.4.20.1.9", "a desk is open, and trackside has ordered shunting to stop then: condition 22 of 4.6.3";
    SH_RESUMED = "4.4.20.1.8", "a desk is open, and shunting goes on: condition 23 of 4.6.3";
    LEVEL_ENTERED_WITH_AUTHORITY = "4.4.9.1.2", "level 1, 2 or 3 is entered with an authority and its profiles: condition 25 of 4.6.3";
    SH_CONTINUED_PASSIVELY = "4.4.20.1.6", "the desks are closed, and the driver has chosen to continue shunting: condition 26 of 4.6.3";
    SH_NOT_CONTINUED = "4.4.20.1.6", "the desks are closed, and the driver has not chosen to continue shunting: condition 27 of 4.6.3";
    DESK_CLOSED = "5.12.2.3", "the desks are closed: condition 28 of 4.6.3";
    POWER_LOST = "4.4.4.1.1", "the on-board has no power: condition 29 of 4.6.3";
    PASSIVE_SHUNTING_NOT_PERMITTED = "4.4.20.1.6", "the desks are closed, and passive shunting is not permitted: condition 30 of 4.6.3";
    AUTHORITY_IN_LEVEL_2_OR_3 = "4.4.9.1.2", "an authority with its profiles is on board, and asks for no other mode: condition 31 of 4.6.3";
    AUTHORITY_IN_LEVEL_1 = "4.4.9.1.2", "an authority with its profiles is on board, and asks for no other mode: condition 32 of 4.6.3";
    LEVEL_ENTERED_IN_OS_AREA = "5.9.4.1", "level 1, 2 or 3 is entered inside an On Sight area: condition 34 of 4.6.3";
    SH_SELECTED_IN_NATIONAL_TRIP = "5.6.2.2 A030", "Shunting is selected during a trip of the National System: condition 35 of 4.6.3";
    OVERRIDE_SELECTED = "5.8.3.1 a", "the driver has selected Override: condition 37 of 4.6.3";
    NTC_LEFT_IN_NATIONAL_TRIP = "4.6.3", "level NTC is left during a trip of the National System: condition 38 of 4.6.3";
    NO_AUTHORITY_FROM_0_TO_1 = "5.10.3.4.1", "level 1 is entered from level 0 without an authority: condition 39 of 4.6.3";
    NO_AUTHORITY_FROM_0_TO_2_OR_3 = "5.10.3.2.3", "level 2 or 3 is entered from level 0 without an authority: condition 39 of 4.6.3";
    NO_AUTHORITY_FROM_NTC_TO_1 = "5.10.3.8.1", "level 1 is entered from level NTC without an authority: condition 39 of 4.6.3";
    NO_AUTHORITY_FROM_NTC_TO_2_OR_3 = "5.10.3.7.3", "level 2 or 3 is entered from level NTC without an authority: condition 39 of 4.6.3";
    OS_ORDERED_HERE = "5.9.2", "On Sight is ordered where the max safe front end already is: condition 40 of 4.6.3";
    OS_AREA_REACHED = "5.9.3.7", "the max safe front end has reached an On Sight area: condition 40 of 4.6.3";
    LEVEL_1_ENTERED_UNDER_OVERRIDE = "5.8.3.1 c", "level 1 is entered while Override is active: condition 44 of 4.6.3";
    LEVEL_2_OR_3_ENTERED_UNDER_OVERRIDE = "5.8.3.1 c", "level 2 or 3 is entered while Override is active: condition 45 of 4.6.3";
    NON_LEADING_SELECTED = "4.4.15.1.1.2", "the driver has selected Non Leading, and the train permits it: condition 46 of 4.6.3";
    NON_LEADING_ENDED = "4.4.15.1.1.3", "non leading is no longer permitted, and the train stands: condition 47 of 4.6.3";
    SH_ACKNOWLEDGED_AHEAD = "5.7.3.5", "the driver has acknowledged Shunting ahead of its area: condition 50 of 4.6.3";
    SH_ACKNOWLEDGED_INSIDE = "5.7.4.2", "the driver has acknowledged Shunting inside its area: condition 50 of 4.6.3";
    SH_ORDERED_HERE = "5.7.2.3", "Shunting is ordered where the max safe front end already is: condition 51 of 4.6.3";
    SH_AREA_REACHED = "5.7.3.6", "the max safe front end has reached a shunting area: condition 51 of 4.6.3";
    LEVEL_NTC_ENTERED = "4.6.3", "the level has changed to NTC: condition 56 of 4.6.3";
    SN_ACKNOWLEDGED = "5.4.3.2 S22", "the driver has acknowledged the National System: condition 58 of 4.6.3";
    RV_ACKNOWLEDGED = "5.13.1.5", "the driver has acknowledged Reversing: condition 59 of 4.6.3";
    UN_ACKNOWLEDGED = "5.4.3.2 S23", "the driver has acknowledged Unfitted: condition 60 of 4.6.3";
    LEVEL_ENTERED_IN_SH_AREA = "5.7.2.3", "level 1, 2 or 3 is entered inside a shunting area: condition 61 of 4.6.3";
    TRIP_ACKNOWLEDGED_IN_LEVEL_0 = "5.11.2.2 A145", "the driver has acknowledged the trip in level 0: condition 62 of 4.6.3";
    TRIP_ACKNOWLEDGED_IN_LEVEL_NTC = "5.11.2.2 A150", "the driver has acknowledged the trip in level NTC: condition 63 of 4.6.3";
    LEVEL_ENTERED_AT_TRIP_ORDER = "3.11.6.4", "level 1 is entered at a signal that orders a trip: condition 67 of 4.6.3";
    TRIP_ACKNOWLEDGED_WITHOUT_TRAIN_DATA = "5.11.2.2 A140", "the driver has acknowledged the trip, and no Train Data are valid: condition 68 of 4.6.3";
    LS_ACKNOWLEDGED_AHEAD = "5.19.3.6", "the driver has acknowledged Limited Supervision ahead of its area: condition 70 of 4.6.3";
    LS_ACKNOWLEDGED_INSIDE = "5.19.5.2", "the driver has acknowledged Limited Supervision inside its area: condition 70 of 4.6.3";
    LEVEL_ENTERED_IN_LS_AREA = "5.19.4.1", "level 1, 2 or 3 is entered inside a Limited Supervision area: condition 71 of 4.6.3";
    LS_ORDERED_HERE = "5.19.2", "Limited Supervision is ordered where the max safe front end already is: condition 72 of 4.6.3";
    LS_AREA_REACHED = "5.19.3.7", "the max safe front end has reached a Limited Supervision area: condition 72 of 4.6.3";
    OS_FOLLOWS_LS = "5.9.1.1", "the max safe front end is in an On Sight area: condition 73 of 4.6.3";
    LS_FOLLOWS_OS = "4.4.19.1.2", "the max safe front end is in a Limited Supervision area: condition 74 of 4.6.3";
}

/// The reason for leaving the mode `from` by `condition`.
pub(super) fn of(condition: Condition, from: Mode, facts: &Facts) -> Reason {
    use Condition::*;
    let starts = matches!(from, Mode::StandBy | Mode::PostTrip);
    let level_1 = facts.level == Some(Level::One);
    match condition {
        DriverIsolates => Reason::ISOLATED,
        DeskOpen => Reason::DESK_OPENED_WHILE_SLEEPING,
        SleepingEnded => Reason::SLEEPING_ENDED,
        Powered => Reason::POWERED,
        ShuntingSelected => Reason::SH_SELECTED,
        ShuntingGranted => Reason::SH_GRANTED,
        TripAcknowledged => Reason::TRIP_ACKNOWLEDGED,
        SrAcknowledged if from == Mode::StandBy => Reason::SR_ACKNOWLEDGED_AT_START,
        SrAcknowledged => Reason::SR_ACKNOWLEDGED_AFTER_TRIP,
        AuthorityAtStart => Reason::AUTHORITY_AT_START,
        SleepingRequested => Reason::SLEEPING_REQUESTED,
        OsAcknowledged if starts => Reason::OS_ACKNOWLEDGED_INSIDE,
        OsAcknowledged => Reason::OS_ACKNOWLEDGED_AHEAD,
        ShuntingExited => Reason::SH_EXITED,
        Level0Entered => Reason::LEVEL_0_ENTERED,
        DeskOpenWithStopShunting => Reason::SH_STOPPED_ON_DESK_OPENING,
        DeskOpenWithoutStopShunting => Reason::SH_RESUMED,
        EtcsEnteredWithAuthority => Reason::LEVEL_ENTERED_WITH_AUTHORITY,
        ShuntingContinuedPassively => Reason::SH_CONTINUED_PASSIVELY,
        ShuntingNotContinued => Reason::SH_NOT_CONTINUED,
        DesksClosed => Reason::DESK_CLOSED,
        Unpowered => Reason::POWER_LOST,
        PassiveShuntingNotPermitted => Reason::PASSIVE_SHUNTING_NOT_PERMITTED,
        AuthorityInLevel2Or3 => Reason::AUTHORITY_IN_LEVEL_2_OR_3,
        AuthorityInLevel1 => Reason::AUTHORITY_IN_LEVEL_1,
        EtcsEnteredInOsArea => Reason::LEVEL_ENTERED_IN_OS_AREA,
        ShuntingSelectedInNationalTrip => Reason::SH_SELECTED_IN_NATIONAL_TRIP,
        OverrideSelected => Reason::OVERRIDE_SELECTED,
        NtcLeftInNationalTrip => Reason::NTC_LEFT_IN_NATIONAL_TRIP,
        EtcsEnteredWithoutAuthority if from == Mode::Unfitted && level_1 => {
            Reason::NO_AUTHORITY_FROM_0_TO_1
        }
        EtcsEnteredWithoutAuthority if from == Mode::Unfitted => {
            Reason::NO_AUTHORITY_FROM_0_TO_2_OR_3
        }
        EtcsEnteredWithoutAuthority if level_1 => Reason::NO_AUTHORITY_FROM_NTC_TO_1,
        EtcsEnteredWithoutAuthority => Reason::NO_AUTHORITY_FROM_NTC_TO_2_OR_3,
        InOsArea if facts.area_reached => Reason::OS_AREA_REACHED,
        InOsArea => Reason::OS_ORDERED_HERE,
        Level1EnteredUnderOverride => Reason::LEVEL_1_ENTERED_UNDER_OVERRIDE,
        Level2Or3EnteredUnderOverride => Reason::LEVEL_2_OR_3_ENTERED_UNDER_OVERRIDE,
        NonLeadingSelected => Reason::NON_LEADING_SELECTED,
        NonLeadingEnded => Reason::NON_LEADING_ENDED,
        ShAcknowledged if starts => Reason::SH_ACKNOWLEDGED_INSIDE,
        ShAcknowledged => Reason::SH_ACKNOWLEDGED_AHEAD,
        InShArea if facts.area_reached => Reason::SH_AREA_REACHED,
        InShArea => Reason::SH_ORDERED_HERE,
        LevelNtcEntered => Reason::LEVEL_NTC_ENTERED,
        SnAcknowledged => Reason::SN_ACKNOWLEDGED,
        RvAcknowledged => Reason::RV_ACKNOWLEDGED,
        UnAcknowledged => Reason::UN_ACKNOWLEDGED,
        EtcsEnteredInShArea => Reason::LEVEL_ENTERED_IN_SH_AREA,
        TripAcknowledgedInLevel0 => Reason::TRIP_ACKNOWLEDGED_IN_LEVEL_0,
        TripAcknowledgedInLevelNtc => Reason::TRIP_ACKNOWLEDGED_IN_LEVEL_NTC,
        Level1EnteredAtTripOrder => Reason::LEVEL_ENTERED_AT_TRIP_ORDER,
        TripAcknowledgedWithoutTrainData => Reason::TRIP_ACKNOWLEDGED_WITHOUT_TRAIN_DATA,
        LsAcknowledged if starts => Reason::LS_ACKNOWLEDGED_INSIDE,
        LsAcknowledged => Reason::LS_ACKNOWLEDGED_AHEAD,
        EtcsEnteredInLsArea => Reason::LEVEL_ENTERED_IN_LS_AREA,
        InLsArea if facts.area_reached => Reason::LS_AREA_REACHED,
        InLsArea => Reason::LS_ORDERED_HERE,
        InOsAreaAfterLs => Reason::OS_FOLLOWS_LS,
        InLsAreaAfterOs => Reason::LS_FOLLOWS_OS,
        // These are raised with their reason, so only a fault could bring one here.
        SafetyFault
        | BaliseVersionTooHigh
        | EoaOverpassedInLevel1
        | EoaOverpassedInLevel2Or3
        | LinkingReactionTrip
        | TripOrder
        | UnconditionalEmergencyStop
        | GroupNotInSrList
        | RadioContactLost
        | SrDistanceOverpassed
        | FormerEoaOverpassed
        | StopIfInShunting
        | GroupNotInShList
        | StopIfInSr
        | LinkedGroupInWrongDirection
        | InRearOfTrackDescription => Reason::SAFETY_FAULT,
    }
}
