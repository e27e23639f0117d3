//! The commands in force, and the actions that tell of their changes (3.14.1).

use super::{Brakes, ServiceBrake};
use crate::effects::{Effects, Output};
use crate::reason::reasons;
use crate::words::{Brake, Commands};
use crate::{Config, Mode, Reason};

reasons! {
    BRAKED_IN_NO_POWER = "4.4.4.1.2", "the on-board has no power";
    BRAKED_IN_SYSTEM_FAILURE = "4.4.5.1.2", "the on-board has failed";
    BRAKED_IN_TRIP = "4.4.13.1.2", "the train is tripped";
}

/// What the commands depend on beside the demands and the configuration.
pub(crate) struct Surroundings {
    pub(crate) mode: Mode,
    /// What has brought the mode about.
    pub(crate) mode_reason: Option<Reason>,
    /// What speed and distance monitoring commands.
    pub(crate) monitoring: Commands,
    pub(crate) service_brake_failed: bool,
}

impl Brakes {
    pub(crate) fn in_force(&self, given: &Surroundings, config: &Config) -> Commands {
        let Surroundings { mode, monitoring, .. } = *given;
        let by_mode = match mode {
            // 4.4.3.1.1: the on-board is cut off from the brakes.
            Mode::Isolation => return Commands::default(),
            Mode::NoPower => Some(Reason::BRAKED_IN_NO_POWER),
            // The command names what has brought the mode about, which is what a reader asks.
            Mode::SystemFailure => given.mode_reason.or(Some(Reason::BRAKED_IN_SYSTEM_FAILURE)),
            Mode::Trip => given.mode_reason.or(Some(Reason::BRAKED_IN_TRIP)),
            _ => None,
        };
        let emergency_brake = by_mode.or(monitoring.emergency_brake);
        let equipment = &config.train.braking;
        let traction_cut_off =
            monitoring.traction_cut_off.filter(|_| equipment.traction_cut_off_interface);
        let service_brake = match (equipment.service_brake_interface, given.service_brake_failed) {
            (false, _) => ServiceBrake::NoInterface,
            (true, true) => ServiceBrake::Failed,
            (true, false) => ServiceBrake::Working,
        };
        self.commands(Commands { emergency_brake, traction_cut_off, ..monitoring }, service_brake)
    }

    /// Gives an action for each command that has changed.
    pub(crate) fn report(&mut self, now: Commands, effects: &mut Effects) {
        let before = core::mem::replace(&mut self.reported, now);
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
                    effects.output(Output::Brake { brake, applied, reason });
                }
            }
        }
        if let Some((applied, reason)) = change(|commands| commands.traction_cut_off) {
            effects.output(Output::TractionCutOff { applied, reason });
        }
    }
}
