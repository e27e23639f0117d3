//! The times between the supervision limits (3.13.9.3).

use super::Model;
use super::fixed::{T_BS2_LOCKED, T_DRIVER, T_INDICATION_MIN, T_WARNING};
use super::kinematics::{Micros, micros};
use crate::units::Speed;

/// What the service brake feedback has done to T_bs1 and T_bs2 (A.3.10.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Reduction {
    #[default]
    None,
    /// They are this many millionths of T_bs.
    Share(u32),
    Locked,
}

/// What the times depend on. The pairs are for a target speed of zero, and for any other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Timing {
    t_be: [Micros; 2],
    t_bs: [Micros; 2],
    t_traction_cut_off: Micros,
    traction_cut_off: bool,
    /// The service brake command is available for use (3.13.10.4.9).
    service_brake: bool,
    /// The service brake feedback is available for use (A.3.10.2).
    feedback: bool,
    /// What T_indication has beside its share of T_bs.
    t_reaction: Micros,
}

/// The times for one target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Times {
    pub(super) bs1: Micros,
    pub(super) bs2: Micros,
    pub(super) traction: Micros,
    pub(super) berem: Micros,
    pub(super) indication: Micros,
}

impl Timing {
    pub(super) fn new(model: &Model<'_>) -> Self {
        let Model { equipment, national, .. } = model;
        let rules = &model.baseline.rules().braking;
        let target_speeds = [Speed::ZERO, Speed::MAX];
        Self {
            t_be: target_speeds.map(|speed| model.t_be(speed)),
            t_bs: target_speeds.map(|speed| model.t_bs(speed)),
            t_traction_cut_off: micros(model.train.traction_cut_off),
            traction_cut_off: equipment.traction_cut_off_interface,
            service_brake: equipment.service_brake_interface && national.q_nvsbtsmperm,
            feedback: equipment.service_brake_feedback.is_some() && national.q_nvsbfbperm,
            t_reaction: if rules.indication_adds_t_driver { T_DRIVER } else { 0 },
        }
    }

    /// As if traction were cut off only with the emergency brake (3.13.9.3.2.3 b).
    pub(super) fn without_cut_off(self) -> Self {
        Self { traction_cut_off: false, ..self }
    }

    /// As if there were no service brake feedback (3.13.9.3.3.3).
    pub(super) fn without_feedback(self) -> Self {
        Self { feedback: false, ..self }
    }

    pub(super) fn times(&self, target_speed: Speed, reduction: Reduction) -> Times {
        let pick =
            |[stop, other]: [Micros; 2]| if target_speed == Speed::ZERO { stop } else { other };
        let (t_be, t_bs) = (pick(self.t_be), pick(self.t_bs));
        // 3.13.9.3.3.3 to 3.13.9.3.3.5
        let reduced = match reduction {
            Reduction::None => t_bs,
            Reduction::Share(millionths) => (t_bs * u64::from(millionths)).div_ceil(1_000_000),
            Reduction::Locked => 0,
        };
        let (bs1, bs2) = match (self.service_brake, self.feedback) {
            (false, _) => (0, 0),
            (true, false) => (t_bs, t_bs),
            (true, true) => (reduced, reduced.max(T_BS2_LOCKED)),
        };
        // 3.13.9.3.2.3
        let cut_off_earlier = if self.traction_cut_off { T_WARNING + bs2 } else { 0 };
        let traction = self.t_traction_cut_off.saturating_sub(cut_off_earlier);
        // 3.13.9.3.6.2, 3.13.9.3.6.4
        let indication = if self.feedback { 0 } else { (t_bs * 4).div_ceil(5) };
        Times {
            bs1,
            bs2,
            traction,
            berem: t_be.saturating_sub(traction),
            indication: indication.max(T_INDICATION_MIN) + self.t_reaction,
        }
    }
}
