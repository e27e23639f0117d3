//! All reasons to brake, to the train interface (3.14.1).

use crate::brake::{Brake, Commands, Release, ServiceBrake};
use crate::position::TrainPosition;
use crate::reason::reasons;
use crate::stored::Situation;
use crate::{Action, Kernel, Mode, Reason};

reasons! {
    BRAKED_IN_NO_POWER = "4.4.4.1.2", "the on-board has no power";
    BRAKED_IN_SYSTEM_FAILURE = "4.4.5.1.2", "the on-board has failed";
    BRAKED_IN_TRIP = "4.4.13.1.2", "the train is tripped";
}

impl Kernel {
    /// Commands a brake. Repeating a demand with the same reason changes nothing.
    pub(in crate::kernel) fn demand_brake(
        &mut self,
        brake: Brake,
        reason: Reason,
        release: Release,
    ) {
        if !self.brakes.demand(brake, reason, release) {
            self.out.overflow(Reason::TOO_MANY_BRAKE_REASONS);
        }
    }

    pub(in crate::kernel) fn withdraw_brake(&mut self, reason: Reason) {
        self.brakes.withdraw(reason);
    }

    /// The brake command whose release the driver is asked to acknowledge (3.14.1.8).
    pub(in crate::kernel) fn brake_to_acknowledge(&self) -> Option<Reason> {
        self.brakes.awaiting_acknowledgement().filter(|_| self.train().at_standstill())
    }

    pub(in crate::kernel) fn acknowledge_brake(&mut self) {
        if self.brake_to_acknowledge().is_some() {
            self.brakes.acknowledge();
        }
    }

    /// Ends the brake commands that standstill ends. It comes before the monitoring, which must
    /// see the shortened authority before the brake is released.
    pub(in crate::kernel) fn release_at_standstill(&mut self) {
        if self.train().at_standstill() && self.brakes.reach_standstill() {
            self.enter_situation(Situation::ShortenedToTrain);
        }
    }

    /// 3.13.10.2.2: two modes without monitoring can be entered at speed, and no permitted speed
    /// is left there to revoke the command before standstill.
    pub(super) fn keep_emergency_brake_of_monitoring(&mut self, train: &TrainPosition) {
        if let Some(reason) = self.supervision.monitor.emergency_intervention()
            && matches!(self.mode(), Mode::StandBy | Mode::NationalSystem)
            && !train.at_standstill()
        {
            self.demand_brake(Brake::Emergency, reason, Release::Standstill);
        }
    }

    pub(in crate::kernel) fn brake_commands(&self) -> Commands {
        let by_mode = match self.mode() {
            // 4.4.3.1.1: the on-board is cut off from the brakes.
            Mode::Isolation => return Commands::default(),
            Mode::NoPower => Some(Reason::BRAKED_IN_NO_POWER),
            // The command names what has brought the mode about, which is what a reader asks.
            Mode::SystemFailure => self.modes.reason().or(Some(Reason::BRAKED_IN_SYSTEM_FAILURE)),
            Mode::Trip => self.modes.reason().or(Some(Reason::BRAKED_IN_TRIP)),
            _ => None,
        };
        let monitoring = self.supervision.monitor.commands();
        let emergency_brake = by_mode.or(monitoring.emergency_brake);
        let equipment = &self.config.train.braking;
        let traction_cut_off =
            monitoring.traction_cut_off.filter(|_| equipment.traction_cut_off_interface);
        let service_brake = match (equipment.service_brake_interface, self.service_brake_failed()) {
            (false, _) => ServiceBrake::NoInterface,
            (true, true) => ServiceBrake::Failed,
            (true, false) => ServiceBrake::Working,
        };
        self.brakes
            .commands(Commands { emergency_brake, traction_cut_off, ..monitoring }, service_brake)
    }

    /// Gives an action for each command that has changed.
    pub(in crate::kernel) fn command_brakes(&mut self) {
        let now = self.brake_commands();
        let before = self.brakes.report(now);
        let change =
            |command: fn(&Commands) -> Option<Reason>| match (command(&before), command(&now)) {
                (None, Some(reason)) => Some((true, reason)),
                (Some(reason), None) => Some((false, reason)),
                _ => None,
            };
        let changes = [
            (Brake::Emergency, change(|commands| commands.emergency_brake)),
            (Brake::Service, change(|commands| commands.service_brake)),
        ];
        // Applications first, so that one brake hands over to the other without a gap.
        for wanted in [true, false] {
            for (brake, change) in changes {
                if let Some((applied, reason)) = change.filter(|(applied, _)| *applied == wanted) {
                    self.out.push(Action::Brake { brake, applied, reason });
                }
            }
        }
        if let Some((applied, reason)) = change(|commands| commands.traction_cut_off) {
            self.out.push(Action::TractionCutOff { applied, reason });
        }
    }
}
