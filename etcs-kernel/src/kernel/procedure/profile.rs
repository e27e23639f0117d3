//! The mode profile to the mode that it requires, and the brake for a missing acknowledgement (5.7,
//! 5.9, 5.19).

use super::limits::national_speed;
use crate::brake::{Brake, Release};
use crate::position::{End, TrainPosition};
use crate::procedure::Zone;
use crate::reason::reasons;
use crate::{Kernel, Level, Mode, Reason};

reasons! {
    SH_NOT_ACKNOWLEDGED = "5.7.2.4", "the driver has not acknowledged Shunting";
    OS_NOT_ACKNOWLEDGED = "5.9.2.4", "the driver has not acknowledged On Sight";
    LS_NOT_ACKNOWLEDGED = "5.19.2.4", "the driver has not acknowledged Limited Supervision";
}

impl Kernel {
    #[inline(never)]
    pub(super) fn follow_mode_profile(&mut self, train: &TrainPosition) {
        let mode = self.mode();
        if !self.is_held_at_end_of_authority(train) {
            // 5.9.4.1, 5.19.4.1
            let evaluated = self.level().is_some_and(Level::is_etcs);
            let national = self.track.national();
            let areas = self.track.mode_profile().filter(|_| evaluated);
            let zones = areas.map(|(area, request)| Zone {
                mode: request.mode,
                start: area.start,
                speed: request.speed.or(national_speed(national, request.mode)).unwrap_or_default(),
                acknowledgement: request.acknowledgement,
            });
            self.procedures.profile.follow(zones, mode, train);
        }
        if self.procedures.profile.brake_due.is_some_and(|due| due <= self.now) {
            self.demand_brake(Brake::Service, not_acknowledged(mode), Release::Withdrawal);
        }
    }

    /// An area that ends at the EOA is left only with a new authority (5.9.6.2.2, 5.19.6.2.2).
    fn is_held_at_end_of_authority(&self, train: &TrainPosition) -> bool {
        matches!(self.mode(), Mode::OnSight | Mode::LimitedSupervision)
            && self
                .track
                .authority_end()
                .is_some_and(|end| train.has_passed(End::MinSafeFront, end.eoa))
    }
}

/// The reason of the brake command for a mode that a mode profile has brought.
pub(super) const fn not_acknowledged(mode: Mode) -> Reason {
    match mode {
        Mode::Shunting => Reason::SH_NOT_ACKNOWLEDGED,
        Mode::LimitedSupervision => Reason::LS_NOT_ACKNOWLEDGED,
        _ => Reason::OS_NOT_ACKNOWLEDGED,
    }
}
