//! Time stamps (3.16.3.2) and the timers that repeat a message (A.3.1).

use etcs_language::values::{OrUnknown, Timestamp};

use crate::units::{Duration, Instant};

/// The resolution of T_TRAIN in milliseconds.
const TICK: u64 = 10;
/// How many values T_TRAIN takes before it wraps around. The last bit pattern means "unknown".
const TURN: i64 = u32::MAX as i64;

/// The waiting time before a message is repeated.
pub(crate) const WAITING_TIME: Duration = Duration::from_secs(15);
/// How often a message is repeated after its first sending.
const REPETITIONS: u8 = 3;

pub(crate) fn time_stamp(t_train: u32) -> OrUnknown<Timestamp> {
    match t_train {
        u32::MAX => OrUnknown::Unknown,
        ticks => Timestamp::from_ticks(ticks).into(),
    }
}

pub(super) fn ticks(stamp: OrUnknown<Timestamp>) -> u32 {
    stamp.value().map_or(u32::MAX, Timestamp::ticks)
}

/// A time stamp with its wrap-around undone, so that stamps compare as the times do (3.16.3.2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stamp(i64);

impl Stamp {
    pub(crate) fn at(now: Instant) -> Self {
        Self((now.millis() / TICK) as i64)
    }

    /// The stamp with this T_TRAIN that is nearest to `now`, unless T_TRAIN is "unknown".
    pub(crate) fn received(t_train: u32, now: Instant) -> Option<Self> {
        let now = Self::at(now).0;
        let ahead = (i64::from(t_train) - now).rem_euclid(TURN);
        let offset = if ahead > TURN / 2 { ahead - TURN } else { ahead };
        (t_train != u32::MAX).then_some(Self(now + offset))
    }

    /// The stamp of a message sent after one stamped `previous`: stamps always rise (3.16.3.3.2).
    /// It leaves room for `more` messages of this instant, so that none need be ahead of the clock,
    /// which the trackside's estimate of it must never be (3.16.3.2.2).
    pub(crate) fn following(previous: Option<Self>, more: usize, now: Instant) -> Self {
        Self(Self::at(now).0 - more as i64)
            .max(Self(previous.map_or(0, |previous| previous.0.saturating_add(1))))
    }

    pub(crate) fn t_train(self) -> u32 {
        self.0.rem_euclid(TURN) as u32
    }

    /// The time that it stands for. A stamp from the future must not lengthen any timer.
    pub(crate) fn instant(self, now: Instant) -> Instant {
        now.min(Instant::from_millis(u64::try_from(self.0).unwrap_or(0).saturating_mul(TICK)))
    }
}

/// The stamps under which one message has been sent, repetitions included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sendings(Option<(u32, u32)>);

impl Sendings {
    pub(crate) fn note(&mut self, t_train: u32) {
        self.0 = Some((self.0.map_or(t_train, |(first, _)| first), t_train));
    }

    /// Whether an answer that names `t_train` is an answer to this message.
    pub(crate) fn include(self, t_train: u32) -> bool {
        let within = |(first, last): (u32, u32)| {
            t_train != u32::MAX && t_train.wrapping_sub(first) <= last.wrapping_sub(first)
        };
        self.0.is_some_and(within)
    }
}

/// The wait for the answer to a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Repetition {
    pub(crate) due: Instant,
    left: u8,
}

/// What to do when an answer is overdue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overdue {
    Repeat,
    GiveUp,
}

impl Repetition {
    pub(crate) fn start(now: Instant) -> Self {
        Self { due: now + WAITING_TIME, left: REPETITIONS }
    }

    /// Each sending gets the whole waiting time, however late the event that causes it.
    pub(crate) fn poll(&mut self, now: Instant) -> Option<Overdue> {
        if now < self.due {
            return None;
        }
        let Some(left) = self.left.checked_sub(1) else { return Some(Overdue::GiveUp) };
        *self = Self { due: now + WAITING_TIME, left };
        Some(Overdue::Repeat)
    }
}

/// A timer that fires at whole multiples of its period, and only once however late it is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cycle {
    pub(crate) due: Instant,
    period: Duration,
}

impl Cycle {
    /// A period of zero counts as one second, the resolution that periods are sent in.
    pub(crate) fn start(period: Duration, now: Instant) -> Self {
        let period = period.max(Duration::from_secs(1));
        Self { due: now + period, period }
    }

    pub(crate) fn fires(&mut self, now: Instant) -> bool {
        if now < self.due {
            return false;
        }
        let late = (now - self.due).millis().checked_rem(self.period.millis()).unwrap_or(0);
        self.due = now + (self.period - Duration::from_millis(late));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(millis: u64) -> Instant {
        Instant::from_millis(millis)
    }

    /// The first instant at which T_TRAIN is 0 again.
    const WRAP: u64 = 42_949_672_950;

    /// Clauses: 3.16.3.2.3, 7.5.1.154
    #[test]
    fn stamps_keep_their_order_and_time_across_the_wrap_around() {
        assert_eq!(Stamp::at(at(WRAP - 10)).t_train(), 4_294_967_294);
        assert_eq!(Stamp::at(at(WRAP)).t_train(), 0);

        let now = at(WRAP + 5000);
        let before = Stamp::received(4_294_967_195, now).unwrap();
        let after = Stamp::received(200, now).unwrap();
        assert!(before < after);
        assert_eq!(before.instant(now), at(WRAP - 1000));
        assert_eq!(after.instant(now), at(WRAP + 2000));
        assert_eq!(Stamp::received(u32::MAX, now), None);
    }

    /// Clauses: 3.16.3.2.2
    #[test]
    fn a_stamp_from_the_future_counts_as_now() {
        assert_eq!(Stamp::received(9000, at(1000)).unwrap().instant(at(1000)), at(1000));
    }

    /// Clauses: 3.16.3.3.2
    #[test]
    fn messages_of_one_instant_get_rising_stamps() {
        let first = Stamp::following(None, 1, at(1234));
        let second = Stamp::following(Some(first), 0, at(1234));
        let third = Stamp::following(Some(second), 0, at(1235));
        let later = Stamp::following(Some(third), 0, at(2000));
        assert_eq!([first, second, third, later].map(Stamp::t_train), [122, 123, 124, 200]);
    }

    #[test]
    fn an_answer_may_name_any_repetition() {
        let mut sendings = Sendings::default();
        assert!(!sendings.include(0));
        sendings.note(4_294_967_000);
        sendings.note(1205);
        assert!(sendings.include(4_294_967_000) && sendings.include(1205));
        assert!(!sendings.include(1206) && !sendings.include(u32::MAX));
    }

    /// Clauses: 3.6.5.1.5 a
    #[test]
    fn a_late_event_fires_a_cycle_once_and_leaves_its_phase() {
        let mut cycle = Cycle::start(Duration::from_secs(10), at(500));
        assert!(!cycle.fires(at(10_499)));
        assert!(cycle.fires(at(47_000)));
        assert!(!cycle.fires(at(47_001)));
        assert_eq!(cycle.due, at(50_500));
    }
}
