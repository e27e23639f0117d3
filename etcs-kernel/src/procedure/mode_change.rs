//! How the procedures lead to a mode, and what they do when it changes (5.5 to 5.7, 5.9, 5.19).

use super::limits::national_speed;
use super::{DataChange, Entry, Procedures, Start, Surroundings, Zone, front};
use crate::context::Context;
use crate::effects::{Change, Effect, Effects};
use crate::reason::reasons;
use crate::units::Speed;
use crate::words::{Act, Brake, Condition, End, Input, Outgoing, Release};
use crate::{Level, Mode, Reason};

reasons! {
    SH_NOT_ACKNOWLEDGED = "5.7.2.4", "the driver has not acknowledged Shunting";
    OS_NOT_ACKNOWLEDGED = "5.9.2.4", "the driver has not acknowledged On Sight";
    LS_NOT_ACKNOWLEDGED = "5.19.2.4", "the driver has not acknowledged Limited Supervision";
}

impl Procedures {
    /// Finds the mode that the mode profile requires, and brakes for a missing acknowledgement.
    pub(crate) fn follow_mode_profile(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let mode = now.mode;
        if !self.is_held_at_end_of_authority(seen, now) {
            // 5.9.4.1, 5.19.4.1
            let evaluated = now.level.is_some_and(Level::is_etcs);
            let national = seen.track.national();
            let areas = seen.track.mode_profile().filter(|_| evaluated);
            let zones = areas.map(|(area, request)| Zone {
                mode: request.mode,
                start: area.start,
                speed: request.speed.or(national_speed(national, request.mode)).unwrap_or_default(),
                acknowledgement: request.acknowledgement,
            });
            self.profile.follow(zones, mode, &now.train);
        }
        if self.profile.brake_due.is_some_and(|due| due <= now.time) {
            effects.demand_brake(Brake::Service, not_acknowledged(mode), Release::Withdrawal);
        }
    }

    /// An area that ends at the EOA is left only with a new authority (5.9.6.2.2, 5.19.6.2.2).
    fn is_held_at_end_of_authority(&self, seen: &Surroundings, now: &Context) -> bool {
        matches!(now.mode, Mode::OnSight | Mode::LimitedSupervision)
            && seen
                .track
                .authority_end()
                .is_some_and(|end| now.train.has_passed(End::MinSafeFront, end.eoa))
    }

    /// The driver acknowledges the mode that has come, or one that is proposed.
    pub(crate) fn acknowledge_mode(&mut self, mode: Mode, now: &Context, effects: &mut Effects) {
        if mode == now.mode {
            self.profile.brake_due = None;
            effects.withdraw_brake(not_acknowledged(mode));
        } else {
            self.profile.acknowledge_ahead(mode);
            effects.cause(Effect::Act(Act::Acknowledge(mode)));
        }
    }

    /// 5.6.2.2 D020.
    pub(crate) fn select_shunting(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        // 5.4.3.2 S10, 5.4.5.3 g)
        if now.mode == Mode::StandBy {
            seen.delete_invalid_position(effects);
        }
        if now.under_rbc() {
            effects.cause(Effect::TellRbc(Outgoing::ShuntingRequest));
        } else {
            effects.cause(Effect::Act(Act::SelectShunting));
        }
    }

    /// 4.4.20.1.5.
    pub(crate) fn continue_shunting_on_desk_closure(&mut self) {
        self.shunting.continue_on_desk_closure = true;
    }

    /// Ends what belongs to the current mode, before 4.10 deletes anything.
    pub(crate) fn leave_mode(
        &mut self,
        to: Mode,
        condition: Condition,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        use Mode::*;
        match condition {
            Condition::ShAcknowledged | Condition::InShArea | Condition::EtcsEnteredInShArea => {
                self.shunting.speed = speed_of_shunting_area(seen);
            }
            // 5.6.2.2 A050
            Condition::ShuntingSelected => self.shunting.list = None,
            _ => {}
        }
        // 5.4.3.3
        if now.mode == StandBy
            && matches!(to, NonLeading | StaffResponsible | Unfitted | NationalSystem)
        {
            seen.delete_invalid_position(effects);
        }
        effects.withdraw_brake(not_acknowledged(now.mode));

        self.step = None;
        self.start = Start::NotSelected;
        self.trip_exit = None;
        // The modes of a mission in which the driver may change the Train Data.
        let uses_train_data = to != StandBy && now.rules.tables.inputs.offers(Input::TrainData, to);
        self.entry.take_if(|entry| *entry == Entry::SrLimits || !uses_train_data);
        if !uses_train_data && !matches!(to, Trip | PostTrip) {
            self.data_change = DataChange::default();
            self.needs_rbc_contact &= to == NonLeading;
        }
        self.overriding.enter_mode(to);
        self.shunting.enter_mode(to);
        self.profile.enter_mode();
    }

    /// Begins the mode that `condition` has brought, and begins or ends the mission (5.4.6, 5.5.2).
    pub(crate) fn begin_mode(
        &mut self,
        condition: Condition,
        now: &Context,
        effects: &mut Effects,
    ) {
        use Mode::*;
        if condition.precedes_acknowledgement() {
            self.profile.await_acknowledgement(now.time);
        }
        if now.mode == LimitedSupervision {
            self.lssma.enter_limited_supervision(now.time);
        }
        if now.mode == StaffResponsible {
            self.sr.begin(front(now));
        }
        match now.mode {
            FullSupervision | LimitedSupervision | StaffResponsible | OnSight | NonLeading
            | Unfitted | NationalSystem => self.on_mission = true,
            StandBy | Sleeping | Shunting if self.on_mission => {
                self.on_mission = false;
                effects.announce(Change::EndOfMission);
            }
            NoPower => self.on_mission = false,
            _ => {}
        }
    }
}

/// The reason of the brake command for a mode that a mode profile has brought.
const fn not_acknowledged(mode: Mode) -> Reason {
    match mode {
        Mode::Shunting => Reason::SH_NOT_ACKNOWLEDGED,
        Mode::LimitedSupervision => Reason::LS_NOT_ACKNOWLEDGED,
        _ => Reason::OS_NOT_ACKNOWLEDGED,
    }
}

/// 3.11.7.1.1: what the mode profile gives in place of the national value. Of the nearest shunting
/// areas, which have one start, the slowest counts.
fn speed_of_shunting_area(seen: &Surroundings) -> Option<Speed> {
    let mut areas =
        seen.track.mode_profile().filter(|(_, it)| it.mode == Mode::Shunting).peekable();
    let start = areas.peek()?.0.start;
    let speeds = areas.filter(|(area, _)| area.start == start).map(|(_, request)| request.speed);
    speeds.min_by_key(|speed| speed.unwrap_or(seen.track.national().v_nvshunt))?
}
