//! The limits that the mode sets, and Override, which lifts some (3.11.7, 4.4.11, 5.8).

use crate::collections::then;
use crate::driver::Indication;
use crate::mode::{Act, Function};
use crate::place::Place;
use crate::track::NationalValues;
use crate::units::Speed;
use crate::{Kernel, Level, Mode};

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

impl Kernel {
    /// The lower of the mode related and the Override related speed restriction.
    pub(in crate::kernel) fn mode_speed(&self) -> Option<Speed> {
        let (mode, national) = (self.mode(), self.track.national());
        if !self.runs(Function::ModeRestriction) {
            return None;
        }
        let given = match mode {
            Mode::Shunting => self.procedures.shunting.speed,
            Mode::StaffResponsible => self.procedures.sr.speed,
            Mode::OnSight | Mode::LimitedSupervision => {
                let zone = self.procedures.profile.required;
                zone.filter(|zone| zone.mode == mode).map(|zone| zone.speed)
            }
            Mode::Reversing => self.track.reversing_limit().map(|limit| limit.speed),
            _ => None,
        };
        let limit = given.or(national_speed(national, mode))?;
        // 5.8.3.6 leaves out level NTC, where the train may be shunting.
        let restricted = self.runs(Function::OverrideSpeed)
            && !matches!(self.level(), Some(Level::Ntc(_)))
            && self.override_is_active();
        Some(if restricted { limit.min(national.v_nvsupovtrp) } else { limit })
    }

    /// The end of the SR distance, in Staff Responsible and if it is finite.
    pub(in crate::kernel) fn sr_end(&self) -> Option<Place> {
        let end = self.procedures.sr.end(self.track.national().d_nvstff);
        end.filter(|_| self.runs(Function::MonitorSrDistance))
    }

    pub(in crate::kernel) fn override_is_active(&self) -> bool {
        self.procedures.overriding.is_active(self.now, self.track.national(), || self.train())
    }

    /// 5.8.3.
    pub(super) fn select_override(&mut self) {
        let (train, front, former_sr_end) = (self.train(), self.front(), self.sr_end());
        let overriding = &mut self.procedures.overriding;
        overriding.select(self.now, former_sr_end, &train);
        match self.modes.current {
            Mode::Shunting | Mode::Unfitted | Mode::NationalSystem => return,
            Mode::StaffResponsible => {}
            Mode::StandBy | Mode::PostTrip => overriding.former_eoas = [Some(front), None],
            mode => {
                // 3.12.2.4, 5.9.3.5, 5.16.1.1: a temporary end is the EOA while it is supervised.
                let temporary = self.track.temporary_ends(mode, &train).map(|end| end.place);
                let given = self.track.authority_end().map(|end| end.eoa);
                overriding.former_eoas = [given, then(temporary, given).min()];
            }
        }
        self.procedures.sr.return_to_national_values(front);
        self.modes.news.act = Some(Act::SelectOverride);
    }

    /// Whether the train stands where it may reverse (5.13.1.3).
    pub(super) fn reversing_is_allowed(&self) -> bool {
        Indication::ReversingAllowed.exists_in(self.mode())
            && self.track.reversing_permitted()
            && self.train().at_standstill()
    }

    /// The estimated front end.
    pub(super) fn front(&self) -> Place {
        self.train().estimated_front.into()
    }
}
