//! The texts' brakes, and what the driver answers and selects (3.12.3, 3.15.5, 3.18.4.6, 5.18.8).

use super::text::Circumstances;
use super::{Track, Window};
use crate::Reason;
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::reason::reasons;
use crate::words::{Brake, Function, Outgoing, Release};

reasons! {
    TEXT_NOT_ACKNOWLEDGED = "3.12.3.4.7", "a text was not acknowledged in time";
    URGENT_TEXT_NOT_ACKNOWLEDGED = "3.12.3.4.7", "a text that commands the emergency brake was not acknowledged in time";
    ADHESION_NOT_SELECTABLE = "3.18.4.6.2.1", "the national values do not let the driver change the adhesion";
}

impl Track {
    /// Starts and ends the texts, and commands the brakes that they ask for (3.14.1.7.5).
    pub(super) fn follow_texts(&mut self, now: &Context, effects: &mut Effects) {
        self.texts.follow(&Circumstances {
            train: &now.train,
            now: now.time,
            mode: now.mode,
            level: now.level,
            managed: now.runs(Function::Text),
        });
        let commands = [
            (Brake::Service, Reason::TEXT_NOT_ACKNOWLEDGED),
            (Brake::Emergency, Reason::URGENT_TEXT_NOT_ACKNOWLEDGED),
        ];
        for ((brake, reason), commanded) in commands.into_iter().zip(&mut self.text_brakes) {
            let was_commanded = core::mem::replace(commanded, self.texts.commands(brake));
            if *commanded {
                effects.demand_brake(brake, reason, Release::Withdrawal);
            } else if was_commanded {
                effects.withdraw_brake(reason);
            }
        }
    }

    /// The driver acknowledges the oldest text that asks for it (3.12.3.5.2).
    pub(crate) fn acknowledge_text(&mut self, operates_version_1: bool, effects: &mut Effects) {
        let confirmation = self.texts.acknowledge(operates_version_1);
        if let Some((rbc, nid_textmessage)) = confirmation.and_then(|asked| asked.report) {
            effects.tell(rbc, Outgoing::TextAcknowledged { nid_textmessage });
        }
    }

    /// 3.15.5.4.
    pub(crate) fn confirm_track_ahead_free(&mut self, effects: &mut Effects) {
        if self.track_ahead_free_requested() {
            self.track_ahead_free = Window::default();
            effects.cause(Effect::TellRbc(Outgoing::TrackAheadFree));
        }
    }

    /// 3.18.4.6.2.1.
    pub(crate) fn select_slippery_rail(&mut self, slippery: bool) -> Result<(), Reason> {
        if !self.national().q_nvdriver_adhes {
            return Err(Reason::ADHESION_NOT_SELECTABLE);
        }
        self.slippery_by_driver = slippery;
        self.revise();
        Ok(())
    }

    /// 5.18.8.2.
    pub(crate) fn show_tunnel_stopping_areas(&mut self, shown: bool) {
        self.conditions.tunnels_shown = shown;
    }
}
