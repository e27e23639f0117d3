//! Commands and supervision statuses (3.13.10, Tables 5 to 15).
//!
//! The rows of the tables are bands between the limits. So each target, and the ceiling, is asked
//! for the last limit that the train has exceeded, and the most urgent answer picks the row.
//! v3.6.0 has fewer rows, and keeps the numbers of those that remain.

use super::{Monitoring, SupervisionStatus};
use crate::Reason;
use crate::braking::{Ceiling, Limits, Motion};
use crate::reason::reasons;
use crate::units::Speed;
use crate::words::Commands;

reasons! {
    CEILING_SBI_EXCEEDED = "3.13.10.3.3", "the speed is above the service brake intervention limit";
    CEILING_EBI_EXCEEDED = "3.13.10.3.3", "the speed is above the emergency brake intervention limit";
    TARGET_WARNING_EXCEEDED = "3.13.10.4.10", "the train has exceeded the warning limit while approaching a target";
    TARGET_SBI_EXCEEDED = "3.13.10.4.10", "the train has exceeded the service brake intervention limit while approaching a target";
    TARGET_EBI_EXCEEDED = "3.13.10.4.10", "the train has exceeded the emergency brake intervention limit while approaching a target";
    RELEASE_SPEED_EXCEEDED = "3.13.10.5.4", "the speed is above the release speed";
    SVL_ENDANGERED = "3.13.9.1.2", "the train accelerates too hard under its release speed to stop at the supervised location";
}

/// The last supervision limit that the train has exceeded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exceeded {
    /// t1, t2; r1, r2.
    #[default]
    Nothing,
    /// t3; r3.
    Indication,
    /// t4 to t6.
    Permitted,
    /// t7 to t9.
    Warning,
    /// t10 to t12.
    Sbi,
    /// t13 to t15.
    Ebi,
}

impl Exceeded {
    /// Table 5, and the rows of Tables 8 and 9 that are above the MRSP.
    pub(super) fn of_ceiling(speed: Speed, ceiling: &Ceiling) -> Self {
        match speed {
            _ if speed <= ceiling.permitted => Self::Nothing,
            _ if speed <= ceiling.warning => Self::Permitted,
            _ if speed <= ceiling.sbi => Self::Warning,
            _ if speed <= ceiling.ebi => Self::Sbi,
            _ => Self::Ebi,
        }
    }

    /// Tables 8 and 9. A limit counts only above its `floor`: the ceiling limit at the target, or
    /// the release speed.
    pub(super) fn of_target(motion: &Motion, limits: &Limits, floor: &Ceiling) -> Self {
        let by_location = match limits.front_end {
            _ if limits.ebi.is_some_and(|ebi| motion.max_safe_front > ebi) => Self::Ebi,
            front if front > limits.floi => Self::Sbi,
            front if front > limits.warning => Self::Warning,
            front if front > limits.permitted => Self::Permitted,
            front if front > limits.indication => Self::Indication,
            _ => Self::Nothing,
        };
        by_location.min(Self::of_ceiling(motion.speed, floor))
    }
}

/// What decides the commands and the status in one pass.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Verdict {
    pub(super) monitoring: Monitoring,
    pub(super) exceeded: Exceeded,
    /// A calculated release speed is kept to, but the train is beyond the EBI of its SvL.
    pub(super) svl_endangered: bool,
    pub(super) standstill: bool,
    /// The service brake command may be used in this type of monitoring (3.13.10.2.3).
    pub(super) service_brake: bool,
    /// Q_NVEMRRLS.
    pub(super) early_emergency_release: bool,
    /// Target speed monitoring has the Normal status.
    pub(super) normal_status: bool,
    /// The displayed target is the same, and it is a stop or below the speed (3.13.10.4.14).
    pub(super) indication_stays: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Intervention {
    pub(super) status: SupervisionStatus,
    traction_cut_off: bool,
    service: Option<Reason>,
    /// The emergency brake instead of the service brake, which is revoked like it (3.13.10.2.4).
    stand_in: Option<Reason>,
    pub(super) emergency: Option<Reason>,
}

impl Intervention {
    pub(super) fn commands(&self) -> Commands {
        Commands {
            emergency_brake: self.emergency.or(self.stand_in),
            service_brake: self.service,
            traction_cut_off: self.traction_cut_off.then_some(Reason::TARGET_WARNING_EXCEEDED),
        }
    }

    /// Takes a pass that follows one in monitoring `before`.
    pub(super) fn apply(&mut self, before: Monitoring, verdict: &Verdict) {
        self.revoke(before, verdict);
        self.trigger(verdict);
        let braking = self.emergency.or(self.stand_in).or(self.service).is_some();
        // Tables 7, 12 and 15.
        self.status = match (verdict.monitoring, verdict.exceeded) {
            // 3.13.10.2.5
            _ if braking => SupervisionStatus::Intervention,
            (Monitoring::Release, _) | (_, Exceeded::Indication) => SupervisionStatus::Indication,
            // 3.13.10.4.17 of v3.6.0
            (Monitoring::Target, Exceeded::Nothing) if !verdict.normal_status => {
                SupervisionStatus::Indication
            }
            (Monitoring::Target, Exceeded::Nothing)
                if self.status == SupervisionStatus::Indication && verdict.indication_stays =>
            {
                SupervisionStatus::Indication
            }
            (_, Exceeded::Nothing) => SupervisionStatus::Normal,
            (_, Exceeded::Permitted) if self.status != SupervisionStatus::Warning => {
                SupervisionStatus::Overspeed
            }
            _ => SupervisionStatus::Warning,
        };
    }

    /// Tables 6, 10, 11 and 14.
    fn revoke(&mut self, before: Monitoring, verdict: &Verdict) {
        let in_release = verdict.monitoring == Monitoring::Release;
        let under_permitted = !in_release && verdict.exceeded <= Exceeded::Indication;
        // 3.13.10.6.3
        self.traction_cut_off &= verdict.monitoring == Monitoring::Target && !under_permitted;
        // 3.13.10.6.4
        if under_permitted || verdict.standstill || (in_release && before == Monitoring::Target) {
            (self.service, self.stand_in) = (None, None);
        }
        if verdict.standstill || (under_permitted && verdict.early_emergency_release) {
            self.emergency = None;
        }
    }

    /// Tables 5, 8, 9 and 13.
    fn trigger(&mut self, verdict: &Verdict) {
        let (sbi, ebi) = match verdict.monitoring {
            Monitoring::Ceiling => {
                (Some(Reason::CEILING_SBI_EXCEEDED), Reason::CEILING_EBI_EXCEEDED)
            }
            Monitoring::Target => (Some(Reason::TARGET_SBI_EXCEEDED), Reason::TARGET_EBI_EXCEEDED),
            Monitoring::Release => (None, Reason::RELEASE_SPEED_EXCEEDED),
        };
        self.traction_cut_off |=
            verdict.monitoring == Monitoring::Target && verdict.exceeded >= Exceeded::Warning;
        if verdict.exceeded >= Exceeded::Sbi {
            let command =
                if verdict.service_brake { &mut self.service } else { &mut self.stand_in };
            *command = command.or(sbi);
        }
        if verdict.exceeded == Exceeded::Ebi {
            self.emergency.get_or_insert(ebi);
        } else if verdict.svl_endangered {
            self.emergency.get_or_insert(Reason::SVL_ENDANGERED);
        }
    }
}
