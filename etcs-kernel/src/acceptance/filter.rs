//! The three filters of 4.8.1.2: level, handover, mode.

use super::Information;
use super::by_level::{LevelException, LevelRule};
use super::by_mode::ModeException;
use crate::baseline::TrackRules;
use crate::reason::reasons;
use crate::{Level, Mode, Peer, Reason};

reasons! {
    NOT_IN_THIS_LEVEL = "4.8.3", "the level does not accept this information from this medium";
    TRAIN_DATA_UNACKNOWLEDGED = "4.8.3", "the RBC has not yet acknowledged the Train Data";
    NO_RBC_LEVEL_ORDERED = "4.8.3", "no transition to level 2 or 3 is ordered";
    LEVEL_ORDER_PENDING = "4.8.3", "a level transition order takes precedence over a conditional one";
    NO_IMMEDIATE_LEVEL_ORDER = "4.8.3", "it does not come with an immediate order to level 1, 2 or 3";
    NOT_FROM_ACCEPTING_RBC = "4.8.2.1", "the Accepting RBC does not supervise the train yet";
    NOT_IN_THIS_MODE = "4.8.4", "the mode does not accept this information";
    TRIP_EXIT_NOT_RECOGNISED = "4.8.4", "no RBC has recognised the exit from Trip before this information";
    NOT_IN_POST_TRIP_WITHOUT_RBC = "4.8.4", "Post Trip accepts this information only in level 2 or 3";
    NO_CAB_FOR_INFORMATION = "4.8.4", "Stand By accepts this information only with an active cab";
    NO_TRAIN_DATA_FOR_INFORMATION = "4.8.4", "Stand By accepts this information only with valid Train Data";
    ONLY_ANNOUNCEMENTS = "4.8.4", "Post Trip accepts only the announcement of a level transition";
    NO_ANNOUNCEMENTS = "4.8.4", "a shunting movement accepts no announcement of a transition";
    NOT_DURING_OVERRIDE = "4.8.4", "this information is not accepted while Override is active";
    NOT_DURING_EMERGENCY_STOP = "4.8.3", "this information is not accepted until every emergency stop is revoked";
    RBC_OF_HANDOVER = "4.8.3", "the order is to call the RBC that a handover leads to";
    NOT_INSIDE_LS_AREA = "4.8.4", "the message has no Limited Supervision area that holds the max safe front end";
    INFILL_NOT_IN_THIS_MODE = "4.8.4.1.1", "only Full and Limited Supervision accept infill information";
}

/// What the filters read of the on-board, for one message.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) rules: &'static TrackRules,
    pub(crate) mode: Mode,
    pub(crate) level: Level,
    /// The level of the stored order, or of the one in this message (4.8.1.3).
    pub(crate) ordered_level: Option<Level>,
    /// This message has an immediate or a conditional order.
    pub(crate) order_is_immediate: bool,
    /// A transition is announced, or this message has a level transition order.
    pub(crate) level_order_pending: bool,
    pub(crate) cab_active: bool,
    pub(crate) valid_train_data: bool,
    pub(crate) override_active: bool,
    /// The message is more recent than the RBC's recognition of the exit from Trip.
    pub(crate) after_trip_exit: bool,
    pub(crate) from_rbc: bool,
    pub(crate) from_accepting_rbc: bool,
    pub(crate) train_data_unacknowledged: bool,
    pub(crate) emergency_stopped: bool,
    /// The RBC of the stored RBC transition order.
    pub(crate) handover_rbc: Option<Peer>,
    pub(crate) last_known_rbc: Option<Peer>,
}

/// One piece of information in a message.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(crate) information: Information,
    /// A level or RBC transition order for a further location.
    pub(crate) announcement: bool,
    pub(crate) infill: bool,
    /// An order to call an RBC that an RBC transition order names.
    pub(crate) calls_rbc_of_handover: bool,
    /// It comes with a Limited Supervision area that holds the max safe front end.
    pub(crate) inside_ls_area: bool,
}

impl Item {
    /// One to which no exception for its content applies.
    pub(super) fn of(information: Information) -> Self {
        Self {
            information,
            announcement: false,
            infill: false,
            calls_rbc_of_handover: false,
            inside_ls_area: false,
        }
    }
}

/// What becomes of an item that is not rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Use,
    WaitForLevel,
    WaitForHandover,
}

impl Facts {
    pub(crate) fn filter(&self, item: Item) -> Result<Verdict, Reason> {
        // Infill information goes where its location reference goes.
        let reference_waits =
            item.infill && self.check_level(Item::of(Information::InfillReference))?;
        if self.check_level(item)? || reference_waits {
            return Ok(Verdict::WaitForLevel);
        }
        if self.check_handover(item.information)? {
            return Ok(Verdict::WaitForHandover);
        }
        if item.infill && Information::InfillReference.in_mode(self.mode, self.rules).is_none() {
            return Err(Reason::INFILL_NOT_IN_THIS_MODE);
        }
        self.check_in_mode(item)?;
        Ok(Verdict::Use)
    }

    /// Whether the information has to wait for the ordered level.
    fn check_level(&self, item: Item) -> Result<bool, Reason> {
        let ordered = |test: fn(Level) -> bool| self.ordered_level.is_some_and(test);
        match item.information.in_level(self.level, self.from_rbc, self.rules) {
            LevelRule::Accepted => Ok(false),
            LevelRule::Unless(exception) => {
                let (holds, reason) = match exception {
                    LevelException::TrainDataUnacknowledgedOrStopped if self.emergency_stopped => {
                        (true, Reason::NOT_DURING_EMERGENCY_STOP)
                    }
                    LevelException::CallsRbcOfHandover => {
                        (item.calls_rbc_of_handover, Reason::RBC_OF_HANDOVER)
                    }
                    LevelException::TrainDataUnacknowledged
                    | LevelException::TrainDataUnacknowledgedOrStopped => {
                        (self.train_data_unacknowledged, Reason::TRAIN_DATA_UNACKNOWLEDGED)
                    }
                    LevelException::NoRbcLevelOrdered => {
                        (!ordered(Level::uses_rbc), Reason::NO_RBC_LEVEL_ORDERED)
                    }
                    LevelException::LevelOrderPending => {
                        (self.level_order_pending, Reason::LEVEL_ORDER_PENDING)
                    }
                    LevelException::NoImmediateEtcsOrder => (
                        !(self.order_is_immediate && ordered(Level::is_etcs)),
                        Reason::NO_IMMEDIATE_LEVEL_ORDER,
                    ),
                };
                if holds { Err(reason) } else { Ok(false) }
            }
            LevelRule::Buffered { for_level_1, for_level_2_3 }
                if (for_level_1 && self.ordered_level == Some(Level::One))
                    || (for_level_2_3 && ordered(Level::uses_rbc)) =>
            {
                // The order waits for the end of a shunting movement; the information would be stale.
                match self.mode {
                    Mode::Shunting | Mode::PassiveShunting => Err(Reason::NOT_IN_THIS_MODE),
                    _ => Ok(true),
                }
            }
            LevelRule::Buffered { .. } | LevelRule::Rejected => Err(Reason::NOT_IN_THIS_LEVEL),
        }
    }

    /// Whether the information has to wait for its RBC to supervise (4.8.2.1 c).
    fn check_handover(&self, information: Information) -> Result<bool, Reason> {
        use Information::*;
        match information {
            _ if !self.from_accepting_rbc => Ok(false),
            TrainDataAcknowledgement
            | TracksideVersion
            | SessionInitiation
            | SessionManagement
            | TerminationAcknowledgement => Ok(false),
            CooperativeShortening | StopRevocation | LssmaToggleOn | LssmaToggleOff => {
                Err(Reason::NOT_FROM_ACCEPTING_RBC)
            }
            _ => Ok(true),
        }
    }

    pub(crate) fn check_mode(
        &self,
        information: Information,
        announcement: bool,
    ) -> Result<(), Reason> {
        self.check_in_mode(Item { announcement, ..Item::of(information) })
    }

    fn check_in_mode(&self, item: Item) -> Result<(), Reason> {
        let Item { information, announcement, .. } = item;
        for exception in
            information.in_mode(self.mode, self.rules).ok_or(Reason::NOT_IN_THIS_MODE)?
        {
            let (met, reason) = match exception {
                ModeException::AfterTripExit if self.level.uses_rbc() => {
                    (self.after_trip_exit, Reason::TRIP_EXIT_NOT_RECOGNISED)
                }
                ModeException::AfterTripExit => (false, Reason::NOT_IN_POST_TRIP_WITHOUT_RBC),
                ModeException::CabActive => (self.cab_active, Reason::NO_CAB_FOR_INFORMATION),
                ModeException::ValidTrainData => {
                    (self.valid_train_data, Reason::NO_TRAIN_DATA_FOR_INFORMATION)
                }
                ModeException::OnlyAnnouncement => (announcement, Reason::ONLY_ANNOUNCEMENTS),
                ModeException::NoOverride => (!self.override_active, Reason::NOT_DURING_OVERRIDE),
                ModeException::InsideLsArea => (item.inside_ls_area, Reason::NOT_INSIDE_LS_AREA),
                ModeException::OnlyImmediate => (!announcement, Reason::NO_ANNOUNCEMENTS),
            };
            if !met {
                return Err(reason);
            }
        }
        Ok(())
    }
}
