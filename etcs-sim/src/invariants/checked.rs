//! The checks of each event, and what they must remember.

use std::hint::black_box;

use etcs_kernel::brake::Brake;
use etcs_kernel::juridical::{self, Record, Utc};
use etcs_kernel::track::TrackStatus;
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Event, Mode, Reason};
use etcs_language::juridical::Message;

use super::authority::AuthorityWatch;
use super::{OnBoard, Violation, transitions};

const RECORD_REFUSALS: [Reason; 4] = [
    Reason::RETAINED_RECORD_CUT,
    Reason::RETAINED_RECORD_DAMAGED,
    Reason::RETAINED_RECORD_NEWER,
    Reason::RETAINED_RECORD_OUT_OF_RANGE,
];

/// An on-board whose [invariants](super::Invariant) are checked after every event.
#[derive(Clone, Debug)]
pub struct Checked<U> {
    unit: Box<U>,
    /// A clone, and how many more events it gets.
    clone: Option<(Box<U>, usize)>,
    is_hasty: bool,
    now: Instant,
    deadline: Option<Instant>,
    heard: Heard,
    authority: AuthorityWatch,
    /// The last record of the unit that this one has replaced.
    inherited: Option<Vec<u8>>,
}

/// What a caller knows who has only the actions.
#[derive(Clone, Debug)]
struct Heard {
    mode: Mode,
    /// The emergency brake, the service brake and the traction cut-off.
    commanded: [bool; 3],
    record: Option<Vec<u8>>,
}

impl Heard {
    const NOTHING: Self = Self { mode: Mode::NoPower, commanded: [false; 3], record: None };

    fn take(&mut self, action: &Action<'_>) -> Result<(), Violation> {
        let (command, applied) = match *action {
            Action::Brake { brake, applied, .. } => (usize::from(brake == Brake::Service), applied),
            Action::TractionCutOff { applied, .. } => (2, applied),
            Action::Mode { mode, .. } => {
                let old = std::mem::replace(&mut self.mode, mode);
                require!(TransitionInTable, transitions::is_allowed(old, mode), "{old} to {mode}");
                return Ok(());
            }
            Action::Retain(record) => {
                self.record = Some(record.to_vec());
                return Ok(());
            }
            _ => return Ok(()),
        };
        let was = std::mem::replace(&mut self.commanded[command], applied);
        require!(CommandGivenOnce, was != applied, "{action:?}");
        Ok(())
    }
}

impl<U: OnBoard> Checked<U> {
    /// Goes around a `unit` that has had no event yet.
    pub fn new(unit: U) -> Self {
        Self {
            unit: Box::new(unit),
            clone: None,
            is_hasty: false,
            now: Instant::ZERO,
            deadline: None,
            heard: Heard::NOTHING,
            authority: AuthorityWatch::default(),
            inherited: None,
        }
    }

    /// What is checked.
    pub fn unit(&self) -> &U {
        &self.unit
    }

    /// Goes on with a `unit` that has had no event yet, as when the computer starts again.
    pub fn replace(&mut self, unit: U) {
        let (is_hasty, inherited) = (self.is_hasty, self.heard.record.take());
        *self = Self { is_hasty, inherited, ..Self::new(unit) };
    }

    /// The status takes longer to make than most events to handle. In haste it is judged only after
    /// a change of mode or of LRBG, a telegram that has packets or a message, so that a fault which it
    /// shows may be noticed later, or not if it has passed by then. Nor are juridical records encoded.
    pub fn set_haste(&mut self, is_hasty: bool) {
        self.is_hasty = is_hasty;
    }

    /// A clone gets the next `events` too, unless there is one already. It must give the same actions,
    /// and end with an equal kernel.
    pub fn compare_with_clone(&mut self, events: usize)
    where
        U: Clone,
    {
        self.clone.get_or_insert_with(|| (self.unit.clone(), events));
    }

    /// A copy for an event or two, which is checked in haste and has no clone of its own.
    #[cfg(feature = "arbitrary")]
    pub(crate) fn fork(&self) -> Self
    where
        U: Clone,
    {
        let (unit, heard) = (self.unit.clone(), self.heard.clone());
        let (authority, inherited) = (self.authority.clone(), self.inherited.clone());
        Self { unit, clone: None, is_hasty: true, heard, authority, inherited, ..*self }
    }

    /// The last time at which a tick must cause nothing, or a day from now if none is due.
    #[cfg(feature = "arbitrary")]
    pub(crate) fn last_idle_time(&self) -> Instant {
        use etcs_kernel::units::Duration;
        let tomorrow = self.now + Duration::from_secs(24 * 3600);
        self.deadline.map_or(tomorrow, |due| due - Duration::from_millis(1))
    }

    /// Gives `event` to the unit, and each of its actions to `act`.
    ///
    /// # Errors
    ///
    /// The first invariant that is broken. After that, further ones mean nothing.
    pub fn handle(
        &mut self,
        now: Instant,
        event: Event<'_>,
        mut act: impl FnMut(Action<'_>),
    ) -> Result<(), Violation> {
        let is_idle = matches!(event, Event::Tick)
            && now >= self.now
            && self.heard.mode != Mode::NoPower
            && self.deadline.is_none_or(|deadline| now < deadline);
        let has_feedback =
            self.unit.kernel().config().train.braking.service_brake_feedback.is_some();
        self.now = self.now.max(now);
        let (is_new, mode) = (self.heard.record.is_none(), self.heard.mode);
        let (mut has_refused, mut news) = (false, self.authority.before(&event));

        {
            let mut others = self.clone.as_mut().map(|(clone, _)| clone.handle(now, event));
            for action in self.unit.handle(now, event) {
                let is_due = !is_idle || has_feedback && may_follow_feedback(&action);
                require!(IdleBeforeDeadline, is_due, "{action:?} before {:?}", self.deadline);
                if let Some(other) = others.as_mut().map(Iterator::next) {
                    require!(CloneAgrees, other == Some(action), "{other:?} for {action:?}");
                }
                match action {
                    Action::Rejected { reason, .. } => {
                        has_refused |= RECORD_REFUSALS.contains(&reason);
                    }
                    Action::Record(record) if !self.is_hasty => check_juridical(record)?,
                    _ => {}
                }
                self.heard.take(&action)?;
                news.hear(&action);
                act(action);
            }
            let more = others.and_then(|mut others| others.next());
            require!(CloneAgrees, more.is_none(), "only the clone gives {more:?}");
        }

        self.check_outputs()?;
        if has_refused {
            self.check_refusal(now, event, is_new)?;
        }
        let is_notable = self.authority.after(&event, &news) || mode != self.heard.mode;
        if is_notable || !self.is_hasty {
            self.check_status()?;
        }
        self.check_clone()
    }

    fn check_outputs(&mut self) -> Result<(), Violation> {
        let (Heard { mode, commanded, record }, commands) = (&self.heard, self.unit.commands());
        // 4.4.13.1.2, 4.4.5.1.2, 4.4.4.1.2
        let stops = matches!(mode, Mode::Trip | Mode::SystemFailure | Mode::NoPower);
        require!(StoppedByMode, !stops || commands.emergency_brake.is_some(), "none in {mode}");
        let given = [commands.emergency_brake, commands.service_brake, commands.traction_cut_off];
        require!(CommandHasAction, given.map(|it| it.is_some()) == *commanded, "{commands:?}");
        let retained = self.unit.retained();
        require!(RecordHasAction, retained == record.as_deref(), "it is {retained:02X?}");
        // So a tick at the deadline also makes progress.
        let (deadline, now) = (self.unit.deadline(), self.now);
        require!(DeadlineAhead, deadline.is_none_or(|it| it > now), "{deadline:?} at {now:?}");
        self.deadline = deadline;
        Ok(())
    }

    fn check_refusal(&self, now: Instant, event: Event<'_>, is_new: bool) -> Result<(), Violation> {
        let Event::Train(TrainInput::PowerOn { retained, cold_movement, .. }) = event else {
            return Ok(());
        };
        require!(OwnRecordAccepted, retained != self.inherited.as_deref(), "{retained:02X?}");
        if is_new {
            let config = self.unit.kernel().config().clone();
            let mut bare = Box::new(etcs_kernel::Kernel::new(config));
            let _ = bare.handle(now, Event::Train(TrainInput::power_on(None, cold_movement)));
            let kept = self.unit.retained();
            require!(RefusedRecordUnused, kept == bare.retained(), "{kept:02X?} is kept");
        }
        Ok(())
    }

    fn check_status(&mut self) -> Result<(), Violation> {
        let (status, heard) = (self.unit.status(), self.heard.mode);
        require!(ModeHasAction, status.mode == heard, "{} after one for {heard}", status.mode);
        let shown = status.commands;
        require!(
            CommandHasAction,
            shown == self.unit.kernel().commands(),
            "the status has {shown:?}"
        );
        if !self.is_hasty {
            read_lists(&status.track);
        }
        self.authority.check(&status)
    }

    fn check_clone(&mut self) -> Result<(), Violation> {
        let spent = self.clone.take_if(|(_, left)| {
            *left = left.saturating_sub(1);
            *left == 0
        });
        if let Some((clone, _)) = spent {
            let (clone, kernel) = (clone.kernel(), self.unit.kernel());
            require!(CloneAgrees, clone == kernel, "its kernel has come to differ");
            require!(CloneAgrees, clone.digest() == kernel.digest(), "its digest differs");
        }
        Ok(())
    }
}

fn check_juridical(record: Record<'_>) -> Result<(), Violation> {
    let mut buffer = [0; juridical::MAX_BYTES];
    let decoded = record.encode(Utc::UNKNOWN, &mut buffer).and_then(Message::decode);
    let (read, meant) = (decoded.map(|it| it.nid_message()), record.message().nid_message());
    require!(JuridicalEncodes, read == Ok(meant), "message {meant} comes back as {read:?}");
    Ok(())
}

/// These lists are only worked out when a display reads them, which must not panic either.
fn read_lists(track: &TrackStatus<'_>) {
    track.texts.iter().for_each(|it| _ = black_box(it));
    track.conditions.iter().for_each(|it| _ = black_box(it));
    track.train_outputs.iter().for_each(|it| _ = black_box(it));
    track.platforms.iter().for_each(|it| _ = black_box(it));
}

/// The service brake feedback starts at the event after the one that exceeds the indication limit
/// (A.3.10.4), even if that is a tick. The limits then move on, which can end a command.
fn may_follow_feedback(action: &Action<'_>) -> bool {
    use juridical::Message::*;
    match action {
        Action::Brake { applied, .. } | Action::TractionCutOff { applied, .. } => !applied,
        Action::Record(record) => matches!(
            record.message(),
            Monitoring(_) | EmergencyBrake(false) | ServiceBrake(false) | TractionCutOff(false)
        ),
        _ => false,
    }
}
