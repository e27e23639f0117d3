//! The limits that the mode sets, and Override, which lifts some (3.11.7, 4.4.11, 5.8).

use super::{Procedures, Surroundings, front};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::place::Place;
use crate::reason::reasons;
use crate::track::{NationalValues, Track};
use crate::units::{Distance, Speed};
use crate::words::{Act, Condition, Function};
use crate::{Level, Mode, Reason};

reasons! {
    FORMER_EOA_PASSED = "5.8.3.1.2", "the train has passed the former EOA after Override has ended: condition 43 of 4.6.3";
}

/// The national speed limit of a mode that has one (3.11.7.1).
pub(super) fn national_speed(national: &NationalValues, mode: Mode) -> Option<Speed> {
    match mode {
        Mode::Shunting => Some(national.v_nvshunt),
        Mode::LimitedSupervision => Some(national.v_nvlimsuperv),
        Mode::StaffResponsible => Some(national.v_nvstff),
        Mode::OnSight => Some(national.v_nvonsight),
        Mode::Unfitted => Some(national.v_nvunfit),
        _ => None,
    }
}

fn in_ntc(now: &Context) -> bool {
    matches!(now.level, Some(Level::Ntc(_)))
}

impl Procedures {
    /// The lower of the mode related and the Override related speed restriction.
    pub(crate) fn mode_speed(&self, track: &Track, now: &Context) -> Option<Speed> {
        let (mode, national) = (now.mode, track.national());
        if !now.runs(Function::ModeRestriction) {
            return None;
        }
        let given = match mode {
            Mode::Shunting => self.shunting.speed,
            Mode::StaffResponsible => self.sr.speed,
            Mode::OnSight | Mode::LimitedSupervision => {
                let zone = self.profile.required;
                zone.filter(|zone| zone.mode == mode).map(|zone| zone.speed)
            }
            Mode::Reversing => track.reversing_limit().map(|limit| limit.speed),
            _ => None,
        };
        let limit = given.or(national_speed(national, mode))?;
        // 5.8.3.6 leaves out level NTC, where the train may be shunting.
        let restricted = now.runs(Function::OverrideSpeed)
            && !in_ntc(now)
            && self.override_is_active(track, now);
        Some(if restricted { limit.min(national.v_nvsupovtrp) } else { limit })
    }

    /// The end of the SR distance, in Staff Responsible and if it is finite.
    pub(crate) fn sr_end(&self, track: &Track, now: &Context) -> Option<Place> {
        let end = self.sr.end(track.national().d_nvstff);
        end.filter(|_| now.runs(Function::MonitorSrDistance))
    }

    /// The SR speed, and what is left of the SR distance if it is finite.
    pub(crate) fn sr_limits(&self, track: &Track, now: &Context) -> (Speed, Option<Distance>) {
        let national = track.national();
        let left = |end: Place| end.location() - now.train.estimated_front;
        (self.sr.speed.unwrap_or(national.v_nvstff), self.sr.end(national.d_nvstff).map(left))
    }

    pub(crate) fn override_is_active(&self, track: &Track, now: &Context) -> bool {
        self.overriding.is_active(now.time, track.national(), &now.train)
    }

    /// 5.8.3.7.
    pub(crate) fn override_is_shown(&self, track: &Track, now: &Context) -> bool {
        let taken_into_ntc = in_ntc(now) && !self.overriding.was_selected_in_ntc();
        self.override_is_active(track, now)
            && (!taken_into_ntc || now.rules.procedure.override_shown_into_ntc)
    }

    /// 5.8.3.
    pub(crate) fn select_override(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let former_sr_end = self.sr_end(seen.track, now);
        self.overriding.select(now.time, former_sr_end, in_ntc(now), &now.train);
        match now.mode {
            Mode::Shunting | Mode::Unfitted | Mode::NationalSystem => return,
            Mode::StaffResponsible => {}
            Mode::StandBy | Mode::PostTrip => {
                self.overriding.former_eoas = [Some(front(now)), None]
            }
            mode => {
                // 3.12.2.4, 5.9.3.5, 5.16.1.1: a temporary end is the EOA while it is supervised.
                let temporary = seen.track.temporary_ends(mode, &now.train).map(|end| end.place);
                let given = seen.track.authority_end().map(|end| end.eoa);
                self.overriding.former_eoas = [given, temporary.chain(given).min()];
            }
        }
        self.sr.return_to_national_values(front(now));
        effects.cause(Effect::Act(Act::SelectOverride));
    }

    /// Follows Override to where the train is, and trips for a former EOA in rear of it. None trips
    /// once a level or an authority has come that ends Staff Responsible (5.8.3.1.3 b).
    pub(crate) fn supervise_former_eoa(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        // A.3.5.2.2.
        if seen.signal_is_pending && self.override_is_active(seen.track, now) {
            return;
        }
        self.overriding.follow(now.time, seen.track.national(), &now.train);
        if self.overriding.is_overpassed(&now.train)
            && now.level.is_some_and(Level::is_etcs)
            && !seen.track.authorises_movement()
        {
            effects.raise(Condition::FormerEoaOverpassed, Reason::FORMER_EOA_PASSED);
        }
    }

    /// The same, once every message of the event has been judged under Override (5.8.4.1 d to g).
    pub(crate) fn follow_override(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        self.supervise_former_eoa(seen, now, effects);
        self.overriding.finish_message();
    }
}
