//! Why a mode is entered, for the conditions of 4.6.3 that nobody raises with a reason of their own.

use crate::Reason;
use crate::reason::reasons;

reasons! {
    ISOLATED = "4.6.3", "the driver has isolated the on-board";
    DESK_OPENED_WHILE_SLEEPING = "4.6.3", "a desk of the sleeping engine is open";
    SLEEPING_ENDED = "4.6.3", "sleeping is no longer requested, and the train stands";
    POWERED = "4.6.3", "the on-board is powered";
    SHUNTING_SELECTED = "4.6.3", "the driver has selected Shunting";
    SHUNTING_GRANTED = "4.6.3", "the RBC has granted the driver's request for Shunting";
    TRIP_ACKNOWLEDGED = "4.6.3", "the driver has acknowledged the trip";
    MODE_ACKNOWLEDGED = "4.6.3", "the driver has acknowledged the proposed mode";
    AUTHORITY_ON_BOARD = "4.6.3", "an authority with its speed and gradient profiles is on board";
    SLEEPING_REQUESTED = "4.6.3", "sleeping is requested, with the desks closed and the train standing";
    SHUNTING_EXITED = "4.6.3", "the driver has selected the exit from Shunting";
    LEVEL_0_ENTERED = "4.6.3", "the level has changed to 0";
    SHUNTING_STOPPED_ON_DESK_OPENING = "4.6.3", "a desk is open, and trackside has ordered shunting to stop then";
    SHUNTING_RESUMED = "4.6.3", "a desk is open, and shunting goes on";
    SHUNTING_CONTINUED_PASSIVELY = "4.6.3", "the desk is closed, and the driver has chosen to continue shunting";
    DESK_CLOSED = "4.6.3", "the desks are closed";
    UNPOWERED = "4.6.3", "the on-board has no power";
    PASSIVE_SHUNTING_NOT_PERMITTED = "4.6.3", "the desks are closed, and passive shunting is not permitted";
    MODE_PROFILE_REACHED = "4.6.3", "the max safe front end has reached an area of the mode profile";
    NATIONAL_TRIP = "4.6.3", "the National System is left during its own trip procedure";
    OVERRIDE_SELECTED = "4.6.3", "the driver has selected Override";
    LEVEL_ENTERED_WITHOUT_AUTHORITY = "4.6.3", "level 1, 2 or 3 is entered without an authority";
    LEVEL_ENTERED_UNDER_OVERRIDE = "4.6.3", "level 1, 2 or 3 is entered while Override is active";
    NON_LEADING_SELECTED = "4.6.3", "the driver has selected Non Leading";
    NON_LEADING_ENDED = "4.6.3", "non leading is no longer permitted, and the train stands";
    LEVEL_NTC_ENTERED = "4.6.3", "the level has changed to NTC";
    LEVEL_ENTERED_AT_TRIP_ORDER = "4.6.3", "level 1 is entered at a signal that orders a trip";
    SAFETY_FAULT = "4.4.5.1.1", "the equipment has a fault that affects safety";
}

pub(super) const fn of(condition: u8) -> Reason {
    match condition {
        1 => Reason::ISOLATED,
        2 => Reason::DESK_OPENED_WHILE_SLEEPING,
        3 => Reason::SLEEPING_ENDED,
        4 => Reason::POWERED,
        5 => Reason::SHUNTING_SELECTED,
        6 => Reason::SHUNTING_GRANTED,
        7 | 62 | 63 | 68 => Reason::TRIP_ACKNOWLEDGED,
        8 | 15 | 50 | 58 | 59 | 60 | 70 => Reason::MODE_ACKNOWLEDGED,
        10 | 25 | 31 | 32 => Reason::AUTHORITY_ON_BOARD,
        14 => Reason::SLEEPING_REQUESTED,
        19 => Reason::SHUNTING_EXITED,
        21 => Reason::LEVEL_0_ENTERED,
        22 => Reason::SHUNTING_STOPPED_ON_DESK_OPENING,
        23 => Reason::SHUNTING_RESUMED,
        26 => Reason::SHUNTING_CONTINUED_PASSIVELY,
        27 | 28 => Reason::DESK_CLOSED,
        29 => Reason::UNPOWERED,
        30 => Reason::PASSIVE_SHUNTING_NOT_PERMITTED,
        34 | 40 | 51 | 61 | 71 | 72 | 73 | 74 => Reason::MODE_PROFILE_REACHED,
        35 | 38 => Reason::NATIONAL_TRIP,
        37 => Reason::OVERRIDE_SELECTED,
        39 => Reason::LEVEL_ENTERED_WITHOUT_AUTHORITY,
        44 | 45 => Reason::LEVEL_ENTERED_UNDER_OVERRIDE,
        46 => Reason::NON_LEADING_SELECTED,
        47 => Reason::NON_LEADING_ENDED,
        56 => Reason::LEVEL_NTC_ENTERED,
        67 => Reason::LEVEL_ENTERED_AT_TRIP_ORDER,
        _ => Reason::SAFETY_FAULT,
    }
}
