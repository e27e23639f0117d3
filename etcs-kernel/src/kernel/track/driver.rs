//! What the driver is shown of the track, and what the driver answers.

use crate::brake::{Brake, Release};
use crate::kernel::Kernel;
use crate::mode::Function;
use crate::place::Place;
use crate::position::{End, TrainPosition};
use crate::radio::Outgoing;
use crate::reason::reasons;
use crate::track::{Area, Circumstances, Display, TrackCondition, TrackStatus, Window};
use crate::{Mode, Reason};

reasons! {
    TEXT_NOT_ACKNOWLEDGED = "3.12.3.4.7", "a text was not acknowledged in time";
    URGENT_TEXT_NOT_ACKNOWLEDGED = "3.12.3.4.7", "a text that commands the emergency brake was not acknowledged in time";
    ADHESION_NOT_SELECTABLE = "3.18.4.6.2.1", "the national values do not let the driver change the adhesion";
}

impl Kernel {
    pub(in crate::kernel) fn track_status(&self) -> TrackStatus<'_> {
        let train = self.train();
        let display = Display {
            train,
            mode: self.mode(),
            supervised: self.runs(Function::MonitorAuthority),
            texts: self.runs(Function::Text),
            track_ahead_free: self.runs(Function::TrackAheadFree),
            conditions: self.managed_conditions(),
            config: self.config.track,
            stopping_areas: [self.non_stopping_area(&train), self.tunnel_stopping_area(&train)],
        };
        let basis = self.supervision.basis.filter(|basis| basis.mode == Mode::FullSupervision);
        let outlook =
            basis.and_then(|it| self.supervision.monitor.outlook(&it.setting.ends, &train));
        self.track.status(display, outlook)
    }

    /// The area in which a full service braking would leave some of the train (5.18.4.2).
    #[cfg_attr(for_size, inline(never))]
    fn non_stopping_area(&self, train: &TrainPosition) -> Option<Area> {
        let beyond_sbi = |end, foot: Place| {
            let limits = self.service_braking_limits(foot.location());
            limits.is_some_and(|(sbi, _)| train.locate(end, foot.interval()) >= sbi)
        };
        let mut areas = self.track.areas_of(TrackCondition::NonStoppingArea);
        let closest = areas.find(|area| !beyond_sbi(End::MinSafeFront, area.end + train.length));
        closest.filter(|area| beyond_sbi(End::MaxSafeFront, area.start))
    }

    /// The closest area in which the train can still be stopped (5.18.8.3).
    fn tunnel_stopping_area(&self, train: &TrainPosition) -> Option<Area> {
        let mut areas = self.track.areas_of(TrackCondition::TunnelStoppingArea);
        areas.find(|area| {
            self.track.conditions.tunnels_shown
                && self
                    .service_braking_limits(area.end.location())
                    .is_some_and(|(_, limit)| train.estimated_front < limit)
        })
    }

    /// Starts and ends the texts, and commands the brakes that they ask for (3.14.1.7.5).
    pub(super) fn follow_texts(&mut self, train: &TrainPosition) {
        let (mode, level, managed) = (self.mode(), self.level(), self.runs(Function::Text));
        self.track.texts.follow(&Circumstances { train, now: self.now, mode, level, managed });
        let commands = [
            (Brake::Service, Reason::TEXT_NOT_ACKNOWLEDGED),
            (Brake::Emergency, Reason::URGENT_TEXT_NOT_ACKNOWLEDGED),
        ];
        let due = commands.map(|(brake, _)| self.track.texts.commands(brake));
        let were_due = core::mem::replace(&mut self.track.text_brakes, due);
        for (((brake, reason), due), was_due) in commands.into_iter().zip(due).zip(were_due) {
            if due {
                self.demand_brake(brake, reason, Release::Withdrawal);
            } else if was_due {
                self.withdraw_brake(reason);
            }
        }
    }

    /// The driver acknowledges the oldest text that asks for it (3.12.3.5.2).
    pub(in crate::kernel) fn acknowledge_text(&mut self) {
        let confirmation = self.track.texts.acknowledge(self.operates_version_1());
        if let Some((rbc, nid_textmessage)) = confirmation.and_then(|asked| asked.report) {
            self.tell(rbc, Outgoing::TextAcknowledged { nid_textmessage });
        }
    }

    /// 3.15.5.4.
    pub(in crate::kernel) fn confirm_track_ahead_free(&mut self) {
        if self.track.track_ahead_free_requested() {
            self.track.track_ahead_free = Window::default();
            self.tell_rbc(Outgoing::TrackAheadFree);
        }
    }

    pub(in crate::kernel) fn select_slippery_rail(&mut self, slippery: bool) -> Result<(), Reason> {
        self.track
            .select_slippery_rail(slippery)
            .then_some(())
            .ok_or(Reason::ADHESION_NOT_SELECTABLE)
    }

    /// 5.18.8.2.
    pub(in crate::kernel) fn show_tunnel_stopping_areas(&mut self, shown: bool) {
        self.track.conditions.tunnels_shown = shown;
    }
}
