//! What the driver may do now: table 4.7.2, and the conditions that the procedures add to it.

use super::{Control, DriverInput, StartOfMission as Step};
use crate::context::Context;
use crate::procedure::{Procedures, Start, Surroundings};
use crate::reason::{reasons, require};
use crate::words::Indication;
use crate::{Level, Mode, Reason};

reasons! {
    NO_DESK_OPEN = "4.4.7.1.4", "no desk is open";
    NOT_OFFERED_IN_THIS_MODE = "4.7.2", "the driver cannot do that in this mode";
    NOT_OFFERED_AT_THIS_STEP = "5.4.5.3", "the driver cannot do that at this step of Start of Mission";
    NOT_OFFERED_IN_THIS_LEVEL = "4.7.2.1.2", "the driver cannot do that in this level";
    ONLY_AT_STANDSTILL = "4.7.2.1.2", "the driver can do that only at standstill";
    ONLY_WITH_TRAIN_DATA = "4.7.2.1.2", "the driver can do that only with valid Train Data";
    ONLY_WITH_RUNNING_NUMBER = "5.8.2.1 c", "the driver can do that only with a train running number";
    ONLY_WITH_SESSION = "4.7.2.1.2", "the driver can do that only during a session with the RBC";
    ALREADY_SELECTED = "4.7.2.1.2", "the driver has selected that already";
    DRIVER_ID_FIXED_WHILE_RUNNING = "3.18.4.1.2", "the national values allow no change of driver ID while running";
    ADHESION_NOT_FOR_DRIVER = "3.18.4.6.2.1", "the national values do not let the driver change the adhesion";
    RBC_CONTACT_FIXED = "3.18.4.3.3", "the RBC contact changes only by trackside order now";
    NON_LEADING_NOT_PERMITTED = "4.4.15.1.1.2", "the train does not permit non leading";
    TOO_FAST_FOR_OVERRIDE = "5.8.2.1 a", "the train is too fast for Override";
    TRIP_EXIT_AWAITED = "5.11.2.2 S120", "the RBC has not recognised the exit from Trip";
    EMERGENCY_STOP_NOT_REVOKED = "5.11.2.2 S130", "the RBC has not revoked every emergency stop";
}

/// The on-board as the driver's desk sees it.
pub(crate) struct Desk<'a> {
    pub(crate) now: Context<'a>,
    pub(crate) seen: Surroundings<'a>,
    pub(crate) procedures: &'a Procedures,
}

impl Desk<'_> {
    /// Says why the driver may not give an input now, if that is so. One without a control needs
    /// only an open desk.
    pub(crate) fn admit(&self, input: &DriverInput<'_>) -> Result<(), Reason> {
        let of_network = self.now.rules.procedure.radio_data_at_standstill
            && !matches!(input, DriverInput::Rbc(_));
        match input.control() {
            Some(Control::RbcContact) if of_network => self.permit(Control::RadioNetwork),
            Some(control) => self.permit(control),
            None => require(self.seen.vehicle.cab_is_active(), Reason::NO_DESK_OPEN),
        }
    }

    /// Whether the train stands where it may reverse (5.13.1.3).
    pub(super) fn reversing_is_allowed(&self) -> bool {
        self.now.shows(Indication::ReversingAllowed)
            && self.seen.track.reversing_permitted()
            && self.now.train.at_standstill()
    }

    /// Says why the driver may not use `control` now, if that is so.
    pub(super) fn permit(&self, control: Control) -> Result<(), Reason> {
        if control == Control::Isolation {
            return Ok(());
        }
        let mode = self.now.mode;
        require(self.now.offers(control.row()), Reason::NOT_OFFERED_IN_THIS_MODE)?;
        require(self.seen.vehicle.cab_is_active(), Reason::NO_DESK_OPEN)?;
        if mode == Mode::StandBy {
            require(self.step_offers(control), Reason::NOT_OFFERED_AT_THIS_STEP)?;
        }

        let (train, national) = (self.now.train, self.seen.track.national());
        let rules = &self.now.rules.procedure;
        let standstill = require(train.at_standstill(), Reason::ONLY_AT_STANDSTILL);
        let train_data =
            require(self.seen.vehicle.has_valid_train_data(), Reason::ONLY_WITH_TRAIN_DATA);
        match control {
            Control::TrainData
            | Control::Level
            | Control::Integrity
            | Control::ExitShunting
            | Control::SrLimits
            | Control::RadioNetwork => standstill,
            Control::RbcContact if rules.radio_data_at_standstill => {
                standstill.and(require(self.now.under_rbc(), Reason::NOT_OFFERED_IN_THIS_LEVEL))
            }
            Control::DriverId => require(
                train.at_standstill() || national.m_nvderun,
                Reason::DRIVER_ID_FIXED_WHILE_RUNNING,
            ),
            Control::Adhesion => {
                require(national.q_nvdriver_adhes, Reason::ADHESION_NOT_FOR_DRIVER)
            }
            Control::RbcContact => require(
                mode == Mode::StandBy || self.procedures.needs_rbc_contact(),
                Reason::RBC_CONTACT_FIXED,
            ),
            Control::Start => train_data.and(self.permit_start()),
            Control::Shunting => standstill.and(self.permit_shunting()),
            Control::NonLeading => standstill.and(require(
                self.seen.vehicle.signals().non_leading,
                Reason::NON_LEADING_NOT_PERMITTED,
            )),
            // 5.8.2.1
            Control::Override => {
                require(train.speed <= national.v_nvallowovtrp, Reason::TOO_FAST_FOR_OVERRIDE)?;
                let offered = match mode {
                    Mode::StandBy => self.now.under_rbc(),
                    // It would give Staff Responsible, which the other levels lack (4.4.11.2.1).
                    Mode::PostTrip => self.now.under_rbc() || self.now.level == Some(Level::One),
                    _ => true,
                };
                require(offered, Reason::NOT_OFFERED_IN_THIS_LEVEL)?;
                let numbered = self.seen.vehicle.running_number().is_some()
                    || !rules.override_needs_running_number;
                let data = train_data.and(require(numbered, Reason::ONLY_WITH_RUNNING_NUMBER));
                if mode == Mode::Shunting { Ok(()) } else { data }
            }
            Control::Language
            | Control::RunningNumber
            | Control::ContinueShunting
            | Control::VirtualBaliseCover
            | Control::Isolation => Ok(()),
        }
    }

    /// 5.4.3.2 and 5.4.5.3.
    fn step_offers(&self, control: Control) -> bool {
        use Control::*;
        match self.procedures.step() {
            _ if control == Language => true,
            Some(Step::DriverId) => {
                matches!(control, DriverId | RunningNumber | VirtualBaliseCover)
            }
            Some(Step::Level) => control == Level,
            Some(Step::RbcContact) => matches!(control, RbcContact | RadioNetwork),
            Some(Step::TrainData) => control == TrainData,
            Some(Step::RunningNumber) => control == RunningNumber,
            Some(Step::Choice | Step::Ready) => {
                control != RbcContact || self.now.rules.procedure.radio_data_at_standstill
            }
            _ => false,
        }
    }

    fn permit_start(&self) -> Result<(), Reason> {
        require(self.procedures.start() == Start::NotSelected, Reason::ALREADY_SELECTED)?;
        match self.now.mode {
            Mode::StandBy => Ok(()),
            Mode::PostTrip if self.now.level == Some(Level::One) => Ok(()),
            _ => require(self.now.under_rbc(), Reason::NOT_OFFERED_IN_THIS_LEVEL)
                .and(self.permit_asking_rbc()),
        }
    }

    fn permit_shunting(&self) -> Result<(), Reason> {
        if !self.now.under_rbc() {
            return Ok(());
        }
        require(!self.seen.radio.awaits_shunting_answer(), Reason::ALREADY_SELECTED)?;
        self.permit_asking_rbc()
    }

    /// In Post Trip this is the way to 5.11.2.2 S140.
    fn permit_asking_rbc(&self) -> Result<(), Reason> {
        require(self.seen.has_rbc_session(), Reason::ONLY_WITH_SESSION)?;
        if self.now.mode == Mode::PostTrip {
            require(self.procedures.trip_exit_recognised().is_some(), Reason::TRIP_EXIT_AWAITED)?;
            require(!self.seen.track.emergency_stopped(), Reason::EMERGENCY_STOP_NOT_REVOKED)?;
        }
        Ok(())
    }
}
