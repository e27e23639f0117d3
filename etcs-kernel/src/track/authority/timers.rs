//! The four timers of a movement authority (3.8.4.1 to 3.8.4.4).

use super::{Authority, Margin, Release};
use crate::Reason;
use crate::place::Place;
use crate::reason::reasons;
use crate::stored::Situation;
use crate::units::{Duration, Instant, Speed};
use crate::words::{End, TrainPosition};

reasons! {
    END_SECTION_TIMED_OUT = "3.8.4.1.2", "the End Section timer has expired: the authority ends at the train";
    SECTION_TIMED_OUT = "3.8.4.2.2", "a Section timer has expired: the authority ends where that section begins";
    LOA_SPEED_TIMED_OUT = "3.8.4.3.2", "the speed at the Limit of Authority has timed out and is now zero";
    OVERLAP_TIMED_OUT = "3.8.4.4.2", "the overlap is no longer available";
}

/// A running Section timer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SectionTimer {
    pub(crate) expiry: Instant,
    pub(crate) stop: Place,
}

/// An End Section or Overlap timer, which the max safe front end starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Timer {
    pub(super) start: Place,
    time_out: Option<Duration>,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    Waiting,
    Running(Instant),
    /// Its start was passed before it was given, nobody knows when.
    Overdue,
}

impl Timer {
    pub(crate) fn new(start: Place, time_out: Option<Duration>) -> Self {
        Self { start, time_out, state: State::Waiting }
    }

    /// The first instant at which a timer is greater than its time-out.
    pub(crate) fn expiry_after(started: Instant, time_out: Duration) -> Instant {
        started + time_out + Duration::from_millis(1)
    }

    /// 3.8.4.1.3, 3.8.4.1.4, 3.8.4.4.4 and 3.8.4.4.5.
    fn succeed(&mut self, former: Option<Self>, train: &TrainPosition) {
        if train.has_passed(End::MaxSafeFront, self.start) {
            self.state = match former.map(|timer| timer.state) {
                Some(running @ State::Running(_)) => running,
                _ => State::Overdue,
            };
        }
    }

    /// The start is passed between two readings of the odometer, so the timer is dated back by
    /// the time that the overshoot took, though not to before the last reading.
    fn watch_start(&mut self, train: &TrainPosition, now: Instant, last_reading: Instant) {
        if self.state == State::Waiting && train.has_passed(End::MaxSafeFront, self.start) {
            let overshoot = train.distance_to(End::MaxSafeFront, self.start).millimetres();
            let speed = u64::from(train.speed.metres_per_hour());
            let ago = overshoot.unsigned_abs().saturating_mul(3600).checked_div(speed);
            let passed = Instant::from_millis(now.millis().saturating_sub(ago.unwrap_or(u64::MAX)));
            self.state = State::Running(passed.max(last_reading));
        }
    }

    fn expiry(&self) -> Option<Instant> {
        match self.state {
            State::Waiting => None,
            State::Running(started) => Some(Self::expiry_after(started, self.time_out?)),
            State::Overdue => Some(Instant::ZERO),
        }
    }
}

impl Authority {
    /// Takes over from `former` the timers that go on running.
    pub(in crate::track) fn succeed(
        &mut self,
        former: Option<&Self>,
        train: &TrainPosition,
        now: Instant,
    ) {
        if let Some(timer) = &mut self.end_timer {
            timer.succeed(former.and_then(|former| former.end_timer), train);
        }
        if let Some((_, timer)) = &mut self.overlap {
            timer.succeed(former.and_then(|former| Some(former.overlap?.1)), train);
        }
        self.stop_section_timers(train);
        self.observed = (train.odometer, now);
    }

    /// Runs the timers up to `now`, and acts on one that has expired. Call it until it returns
    /// `None`: a timer that has acted is gone.
    pub(crate) fn run_timers(
        &mut self,
        train: &TrainPosition,
        now: Instant,
    ) -> Option<(Situation, Reason)> {
        let due = |expiry: Option<Instant>| expiry.is_some_and(|expiry| expiry <= now);
        self.start_timers(train, now);

        // Expiry comes first: if both happened since the last event, their order is unknown.
        let mut sections = self.sections.iter();
        let revoked = sections.find(|section| due(section.timer.map(|timer| timer.expiry)));
        let reason = if let Some(entry) = revoked.map(|section| section.entry) {
            self.stop_at(entry);
            self.danger_point = Some(Margin { end: entry, release: Release::National });
            Reason::SECTION_TIMED_OUT
        } else if due(self.end_timer.and_then(|timer| timer.expiry())) {
            self.end_timer = None;
            return Some((Situation::ShortenedToTrain, Reason::END_SECTION_TIMED_OUT));
        } else if let Some((overlap, _)) = self.overlap.take_if(|(_, timer)| {
            due(timer.expiry()) || (timer.state != State::Waiting && train.at_standstill())
        }) {
            self.confine(overlap.end);
            Reason::OVERLAP_TIMED_OUT
        } else if due(self.target_expiry) {
            Reason::LOA_SPEED_TIMED_OUT
        } else {
            self.stop_section_timers(train);
            return None;
        };
        self.target_speed = Speed::ZERO;
        self.target_expiry = None;
        Some((Situation::ShortenedByTimer(self.full_length()), reason))
    }

    fn start_timers(&mut self, train: &TrainPosition, now: Instant) {
        let (odometer, last_reading) = self.observed;
        let overlap = self.overlap.as_mut().map(|(_, timer)| timer);
        for timer in self.end_timer.iter_mut().chain(overlap) {
            timer.watch_start(train, now, last_reading);
        }
        if odometer != train.odometer || train.at_standstill() {
            self.observed = (train.odometer, now);
        }
    }

    /// Where the max safe front end starts the End Section timer and the Overlap timer.
    pub(in crate::track) fn timer_starts(&self) -> impl Iterator<Item = Place> {
        let timers = self.end_timer.into_iter().chain(self.overlap.map(|(_, timer)| timer));
        timers.map(|timer| timer.start)
    }

    /// 3.8.4.2.3.
    fn stop_section_timers(&mut self, train: &TrainPosition) {
        for section in &mut self.sections {
            section.timer.take_if(|timer| train.has_passed(End::MinSafeFront, timer.stop));
        }
    }

    /// When the first Section timer or the LOA speed timer expires (3.8.2.3 b).
    pub(crate) fn expiry(&self) -> Option<Instant> {
        let sections = self.sections.iter().filter_map(|section| Some(section.timer?.expiry));
        Instant::earliest(&[sections.min(), self.target_expiry])
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        let end = self.end_timer.and_then(|timer| timer.expiry());
        let overlap = self.overlap.and_then(|(_, timer)| timer.expiry());
        Instant::earliest(&[end, overlap, self.expiry()])
    }
}
