//! Service brake feedback (A.3.10). Pressures are in pascals.

use super::targets::Mrdt;
use crate::braking::{Feedback, Pressure, Reduction};
use crate::units::{Duration, Instant};

/// p0 - p1: the drop at which the train starts to brake.
const BRAKING: i32 = 30_000;
/// p0 - p2: the drop at which the times are locked.
const LOCKING: i32 = 60_000;
/// p0 - p3: the drop at full service brake.
const FULL: i32 = 150_000;
const HIGHEST: i32 = 550_000;
const SECOND: Duration = Duration::from_secs(1);

/// How far the pressure has dropped below its reference: p0 - p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Application(i32);

/// The reference pressure p0 (A.3.10.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum ReferencePressure {
    #[default]
    Unknown,
    Settling {
        around: i32,
        since: Instant,
    },
    Known {
        p0: i32,
        p: i32,
        adapted: Instant,
    },
}

impl ReferencePressure {
    /// Takes the pressure that holds from `now` on.
    pub(crate) fn follow(
        &mut self,
        now: Instant,
        measured: Pressure,
        kind: Feedback,
    ) -> Option<Application> {
        let pascals = i32::from(measured.kilopascals()) * 1000;
        let pipe = match kind {
            Feedback::BrakePipe => pascals,
            // A.3.10.3
            Feedback::BrakeCylinder { k1 } => {
                let drop =
                    (i64::from(pascals) * 10_000).checked_div(k1.ten_thousandths().into())?;
                500_000 - i32::try_from(drop).ok()?
            }
        };
        let p = pipe.min(HIGHEST);
        *self = match *self {
            Self::Known { mut p0, p: before, adapted } => {
                let seconds = (now - adapted).millis() / SECOND.millis();
                // After two minutes at one pressure there is nothing left to adapt.
                for _ in 0..seconds.min(120) {
                    p0 += match p0 - before {
                        _ if before > p0 => 1_500,
                        1..BRAKING => -500,
                        _ => 0,
                    };
                }
                Self::Known { p0, p, adapted: adapted + Duration::from_secs(seconds) }
            }
            _ if !(400_000..=HIGHEST).contains(&pipe) => Self::Unknown,
            Self::Settling { around, since } if (p - around).abs() <= 20_000 => {
                let stable = now - since >= Duration::from_secs(3);
                if stable { Self::Known { p0: p, p, adapted: now } } else { *self }
            }
            _ => Self::Settling { around: p, since: now },
        };
        match *self {
            Self::Known { p0, .. } => Some(Application(p0.saturating_sub(p))),
            _ => None,
        }
    }
}

/// One pass of the algorithm of A.3.10.4. `may_start` says that the feedback can become active.
pub(super) fn reduce(
    before: Reduction,
    application: Option<Application>,
    may_start: bool,
) -> Reduction {
    let Application(drop) = application.unwrap_or(Application(0));
    match before {
        Reduction::Locked => Reduction::Locked,
        Reduction::None if !may_start || drop < BRAKING => Reduction::None,
        _ if drop >= LOCKING => Reduction::Locked,
        _ => Reduction::Share(((FULL - drop.max(0)).unsigned_abs() * 20).div_ceil(3)),
    }
}

/// Whether T_bs1 is shorter under `reduction` than it was `before`.
pub(super) fn is_shorter(reduction: Reduction, before: Reduction) -> bool {
    let millionths = |reduction| match reduction {
        Reduction::None => 1_000_000,
        Reduction::Share(millionths) => millionths,
        Reduction::Locked => 0,
    };
    millionths(reduction) < millionths(before)
}

/// Q_displaylocked_P, Q_displaylocked_SBI and Q_displaylocked_TD (A.3.10.4 of v3.6.0).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Locks {
    permitted: bool,
    intervention: bool,
    distance: bool,
}

impl Locks {
    /// The values to display after those `shown` (3.13.10.4.8.1). `reduced` locks them all.
    pub(super) fn hold(&mut self, reduced: bool, shown: &Mrdt, new: Mrdt) -> Mrdt {
        fn held<T: Ord>(locked: &mut bool, reduced: bool, shown: T, new: T) -> T {
            *locked = (*locked || reduced) && new >= shown;
            if *locked { shown } else { new }
        }
        let Self { permitted, intervention, distance } = self;
        Mrdt {
            permitted: held(permitted, reduced, shown.permitted, new.permitted),
            intervention: held(intervention, reduced, shown.intervention, new.intervention),
            distance: held(distance, reduced, shown.distance, new.distance),
            ..new
        }
    }
}
