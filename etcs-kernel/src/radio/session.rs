//! One communication session (3.5.3 to 3.5.5) and its connection status (3.5.7).

use etcs_language::Version;
use heapless::Vec;

use super::outgoing::{Faults, Letter};
use super::timing::{Overdue, Repetition, Sendings, Stamp, WAITING_TIME};
use super::{ConnectionStatus, SessionState};
use crate::collections::VecExt;
use crate::effects::Effects;
use crate::position::Border;
use crate::reason::reasons;
use crate::units::{Duration, Instant};
use crate::words::{Fault, Outgoing, PhoneNumber, Terminal};
use crate::{Peer, Reason};

/// How often Start of Mission tries to set up a connection (A.3.1).
pub(super) const ATTEMPTS: u8 = 3;
/// How long a session outlives its connection (A.3.1).
const MAINTAINED: Duration = Duration::from_secs(300);
/// The "connection status" timer (A.3.1).
const STATUS_DELAY: Duration = Duration::from_secs(45);
/// More messages than one event gives for one peer.
const LETTERS: usize = 12;

reasons! {
    TOO_MANY_MESSAGES = "3.16.3.5", "one event gave more messages than are held: the last are lost";
    SHUNTING_REQUEST_UNANSWERED = "5.6.4.1.2", "the RBC has not answered the request for shunting";
    OTHER_TRAIN_DATA_ACKNOWLEDGED = "3.18.3.4.1", "these are not the Train Data that were last sent";
}

/// What the peer is to this train.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// The RBC whose information is used.
    Supervising,
    /// The Accepting RBC, while the border lies ahead.
    Accepting,
    /// The Accepting RBC, from the border until it is sent a position report (3.15.1.3.5).
    Entered,
    /// An RBC that may only end its session, such as the Handing Over RBC after the handover.
    Bystander,
    /// A Radio Infill Unit.
    Infill,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    /// The on-board is calling, without end unless `attempts` says how many are left (3.5.3.7).
    Opening {
        attempts: Option<u8>,
    },
    /// An RBC has called, and has until then to initiate the session (3.5.3.10).
    Invited {
        until: Instant,
    },
    Established,
    Terminating(Repetition),
    /// Over; its connection is still to be released.
    Closed,
}

/// What a session was opened for (3.5.3.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Purpose {
    /// Step A31 of a Start of Mission that is still going on.
    StartOfMission,
    /// The driver has chosen the RBC at another time.
    DriverChoice,
    /// Only to report that Stand By has been entered.
    StandByReport,
    Running,
}

/// The safe connection of a session.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Link {
    Down,
    Calling,
    Up,
}

/// The answer that a message is repeated for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Awaited {
    /// Message 27 or 28 (5.6.4.1).
    ShuntingAnswer,
    /// Message 6 (5.11.4.1).
    TripExitRecognition,
    /// The order to terminate, after a position report (3.5.5.1 e, 5.6.4.2, 5.15.4.3).
    Dismissal,
    /// The same, only so that Start of Mission can begin (5.4.3.2 S0).
    DismissalInStandBy,
    /// The order to terminate, after End of Mission (5.5.4.1.1).
    DismissalAfterMission,
}

impl Awaited {
    fn letter(self) -> Letter {
        match self {
            Self::ShuntingAnswer => Letter::Other(Outgoing::ShuntingRequest),
            Self::TripExitRecognition | Self::Dismissal | Self::DismissalInStandBy => {
                Letter::Report(None)
            }
            Self::DismissalAfterMission => Letter::EndOfMission,
        }
    }

    fn is_dismissal(self) -> bool {
        matches!(self, Self::Dismissal | Self::DismissalInStandBy | Self::DismissalAfterMission)
    }
}

/// How far the train has left the area of an RBC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Exit {
    Inside,
    /// The front has passed this border, and the min safe rear end has not.
    Crossing(Border),
    Outside,
}

/// What the peer knows of the Train Data (3.18.3.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum TrainDataState {
    NotSent,
    Sent(Sendings),
    Acknowledged,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Session {
    /// Unknown until a call to the short number is answered.
    pub(super) peer: Option<Peer>,
    pub(super) number: PhoneNumber,
    pub(super) role: Role,
    pub(super) phase: Phase,
    pub(super) link: Link,
    pub(super) terminal: Option<Terminal>,
    /// Known once the session is established with a compatible peer.
    pub(super) version: Option<Version>,
    pub(super) purpose: Purpose,
    /// Whether the call is made only to report a change of mode, with a limit on its attempts.
    for_mode_report: bool,
    pub(super) exit: Exit,
    pub(super) train_data: TrainDataState,
    /// Whether the next position report is to carry the train running number.
    pub(super) owes_running_number: bool,
    /// Whether the peer may name the LRBG "unknown" (3.6.2.2.2.3).
    pub(super) may_omit_lrbg: bool,
    /// The stamp of the latest consistent message.
    pub(super) received: Option<Stamp>,
    /// Its time, which is not after its arrival whatever the stamp says.
    pub(super) heard: Option<Instant>,
    pub(super) indication: ConnectionStatus,
    sent: Option<Stamp>,
    /// When it ends if the lost connection has not come back.
    expires: Option<Instant>,
    status_timer: Option<Instant>,
    awaited: Option<(Awaited, Repetition)>,
    shunting_request: Sendings,
    faults: Faults,
    letters: Vec<Letter, LETTERS>,
    /// Whether a message has found no room.
    overflowed: bool,
}

impl Session {
    /// A session that the on-board is about to call for.
    pub(super) fn new(peer: Option<Peer>, number: PhoneNumber, role: Role) -> Self {
        Self {
            peer,
            number,
            role,
            phase: Phase::Opening { attempts: None },
            link: Link::Down,
            terminal: None,
            version: None,
            purpose: Purpose::Running,
            for_mode_report: false,
            exit: Exit::Inside,
            train_data: TrainDataState::NotSent,
            owes_running_number: false,
            may_omit_lrbg: false,
            received: None,
            heard: None,
            indication: ConnectionStatus::NoConnection,
            sent: None,
            expires: None,
            status_timer: None,
            awaited: None,
            shunting_request: Sendings::default(),
            faults: Faults::default(),
            letters: Vec::new(),
            overflowed: false,
        }
    }

    /// A session for which an RBC has called.
    pub(super) fn invited(peer: Peer, terminal: Terminal, now: Instant) -> Self {
        Self {
            phase: Phase::Invited { until: now + WAITING_TIME },
            link: Link::Up,
            terminal: Some(terminal),
            indication: ConnectionStatus::Up,
            ..Self::new(Some(peer), PhoneNumber::SHORT, Role::Bystander)
        }
    }

    pub(super) fn state(&self) -> SessionState {
        match self.phase {
            Phase::Opening { .. } | Phase::Invited { .. } => SessionState::Opening,
            Phase::Established => SessionState::Established,
            Phase::Terminating(_) => SessionState::Terminating,
            Phase::Closed => SessionState::Closed,
        }
    }

    pub(super) fn is_opening(&self) -> bool {
        self.state() == SessionState::Opening
    }

    pub(super) fn is_established(&self) -> bool {
        self.phase == Phase::Established
    }

    /// Whether it is established or being established, and not on its way out.
    pub(super) fn is_live(&self) -> bool {
        self.is_opening() || self.is_established()
    }

    pub(super) fn is_with_rbc(&self) -> bool {
        self.role != Role::Infill
    }

    /// Whether its call may reach the peer of `other`, which cannot take a second connection. The
    /// short number may lead to any RBC.
    pub(super) fn may_meet(&self, other: &Self) -> bool {
        self.peer == other.peer
            || self.peer.is_none()
                && other.is_with_rbc()
                && other.link == Link::Up
                && !other.is_live()
    }

    pub(super) fn speaks_version_1(&self) -> bool {
        self.version.is_some_and(|version| version.x() == 1)
    }

    /// The time of the latest consistent message, or `now` if none had a time stamp.
    pub(super) fn last_heard(&self, now: Instant) -> Instant {
        self.heard.unwrap_or(now)
    }

    /// The front has passed the border of this RBC's area, which also ends a call (3.5.3.7 a).
    pub(super) fn leave(&mut self, border: Border, now: Instant) {
        if self.is_opening() {
            self.terminate(now);
        } else if self.exit == Exit::Inside {
            self.exit = Exit::Crossing(border);
        }
    }

    /// The train needs this RBC again, though it may have begun to leave it. That takes back no End
    /// of Mission (5.5.4.1.1), nor keeps a session that an `idle` Stand By waits to be rid of.
    pub(super) fn stay(&mut self, idle: bool) {
        self.exit = Exit::Inside;
        match &mut self.awaited {
            Some((awaited @ Awaited::Dismissal, _)) if idle => {
                *awaited = Awaited::DismissalInStandBy
            }
            _ => self.stop_awaiting(Awaited::Dismissal),
        }
    }

    /// A session that has taken the place of the one of step A31 carries that step on (5.4.3.2).
    pub(super) fn serve_start_of_mission(&mut self) {
        if self.is_opening() && self.purpose != Purpose::StartOfMission {
            self.purpose = Purpose::StartOfMission;
            if let Phase::Opening { attempts } = &mut self.phase {
                *attempts = Some(ATTEMPTS);
            }
        }
    }

    /// 3.5.3.7 a) of v3.6.0.
    pub(super) fn limit_to_mode_report(&mut self) {
        if let Phase::Opening { attempts } = &mut self.phase {
            attempts.get_or_insert(ATTEMPTS);
            self.for_mode_report = true;
        }
    }

    /// The call has got another reason than a change of mode.
    pub(super) fn lift_limit(&mut self) {
        if core::mem::take(&mut self.for_mode_report)
            && self.purpose == Purpose::Running
            && let Phase::Opening { attempts } = &mut self.phase
        {
            *attempts = None;
        }
    }

    /// Start of Mission cannot begin while a call lasts (5.4.3.2 S0), so Stand By limits it.
    pub(super) fn enter_stand_by(&mut self) {
        if let Phase::Opening { attempts } = &mut self.phase
            && (attempts.is_none() || self.for_mode_report)
        {
            attempts.get_or_insert(ATTEMPTS);
            self.purpose = Purpose::StandByReport;
        }
    }

    /// Takes back what was done only to let Start of Mission begin.
    pub(super) fn leave_stand_by(&mut self) {
        self.stop_awaiting(Awaited::DismissalInStandBy);
        if self.purpose == Purpose::StandByReport {
            self.purpose = Purpose::Running;
            if let Phase::Opening { attempts } = &mut self.phase
                && !self.for_mode_report
            {
                *attempts = None;
            }
        }
    }

    /// The safe connection is set up.
    pub(super) fn connect(&mut self, peer: Peer, terminal: Terminal) {
        self.peer = Some(peer);
        self.terminal = Some(terminal);
        self.link = Link::Up;
        self.expires = None;
        self.status_timer = None;
        self.indication = ConnectionStatus::Up;
        if let Phase::Opening { .. } = self.phase {
            self.queue(Letter::Initiation);
        }
        // 3.18.3.4.2
        if let TrainDataState::Sent(_) = self.train_data {
            self.post(Letter::TrainData);
        }
    }

    /// The connection has ended or could not be set up. Returns whether that was the last attempt in
    /// Stand By, of which the driver is told.
    pub(super) fn disconnect(&mut self, now: Instant) -> bool {
        self.link = Link::Down;
        match self.phase {
            Phase::Opening { attempts: Some(0 | 1) } => {
                self.phase = Phase::Closed;
                return self.purpose != Purpose::Running;
            }
            // Between two attempts the terminal is free to change its network (3.5.6.5 c).
            Phase::Opening { attempts } => {
                self.phase = Phase::Opening { attempts: attempts.map(|left| left - 1) };
                self.terminal = None;
            }
            Phase::Invited { .. } => self.phase = Phase::Closed,
            Phase::Established | Phase::Terminating(_) => {
                self.expires.get_or_insert(now + MAINTAINED);
            }
            Phase::Closed => {}
        }
        false
    }

    /// The on-board has released the connection and keeps the session (condition 5 of 3.5.7.5).
    pub(super) fn hang_up(&mut self, now: Instant) {
        self.disconnect(now);
        self.indication = ConnectionStatus::NoConnection;
    }

    /// 3.5.5.2 if it is established, and 3.5.5.7 before.
    pub(super) fn terminate(&mut self, now: Instant) {
        // 3.5.4.3: a Radio Infill Unit is not called again only to be left.
        let unreachable = self.role == Role::Infill && self.link != Link::Up;
        if self.is_opening() || unreachable {
            self.phase = Phase::Closed;
        } else if self.is_established() {
            self.queue(Letter::Termination);
            self.phase = Phase::Terminating(Repetition::start(now));
            self.awaited = None;
        }
    }

    /// Sends `letter` at the end of the event, if the session is established (3.5.5.3).
    pub(super) fn post(&mut self, letter: Letter) {
        if self.is_established() {
            self.queue(letter);
        }
    }

    /// Message 146. It is owed for the message that establishes the session too (3.16.3.5.1).
    pub(super) fn acknowledge(&mut self, t_train: u32) {
        if self.is_live() {
            self.queue(Letter::Acknowledgement(t_train));
        }
    }

    fn queue(&mut self, letter: Letter) {
        if !self.letters.contains(&letter) {
            self.overflowed |= self.letters.push(letter).is_err();
        }
    }

    /// Sends the Train Data, unless the peer has been sent them.
    pub(super) fn post_train_data(&mut self) {
        if self.is_established() && self.train_data == TrainDataState::NotSent {
            self.train_data = TrainDataState::Sent(Sendings::default());
            self.queue(Letter::TrainData);
        }
    }

    /// Message 8, which names the Train Data by their time stamp.
    pub(super) fn acknowledge_train_data(&mut self, t_train: u32) -> Result<(), Reason> {
        match self.train_data {
            TrainDataState::Sent(sendings) if sendings.include(t_train) => {
                self.train_data = TrainDataState::Acknowledged;
                Ok(())
            }
            TrainDataState::Acknowledged => Ok(()),
            _ => Err(Reason::OTHER_TRAIN_DATA_ACKNOWLEDGED),
        }
    }

    /// Sends a position report, and repeats it if its mode needs an answer from this RBC.
    pub(super) fn report_mode(&mut self, awaited: Option<Awaited>, now: Instant) {
        match awaited {
            Some(awaited) if awaited.is_dismissal() || self.role == Role::Supervising => {
                self.ask(awaited, now);
            }
            _ => self.post(Letter::Report(None)),
        }
    }

    /// Keeps `fault` until the connection lets it be reported (3.16.4.1).
    pub(super) fn post_fault(&mut self, fault: Fault) {
        self.faults.insert(fault);
    }

    /// Sends the message that asks for `awaited`, and repeats it until that comes.
    pub(super) fn ask(&mut self, awaited: Awaited, now: Instant) {
        self.post(awaited.letter());
        let outlasts = awaited == Awaited::Dismissal && self.awaits(Awaited::DismissalInStandBy);
        let leaving = !outlasts && self.awaited.is_some_and(|(earlier, _)| earlier.is_dismissal());
        if self.is_established() && (!leaving || awaited == Awaited::DismissalAfterMission) {
            self.awaited = Some((awaited, Repetition::start(now)));
            self.shunting_request = Sendings::default();
        }
    }

    pub(super) fn awaits(&self, awaited: Awaited) -> bool {
        self.awaited.is_some_and(|(own, _)| own == awaited)
    }

    pub(super) fn stop_awaiting(&mut self, awaited: Awaited) {
        self.awaited.take_if(|(own, _)| *own == awaited);
    }

    pub(super) fn answers_shunting_request(&self, t_train: u32) -> bool {
        self.awaits(Awaited::ShuntingAnswer) && self.shunting_request.include(t_train)
    }

    pub(super) fn take_shunting_answer(&mut self, t_train: u32) {
        if self.answers_shunting_request(t_train) {
            self.awaited = None;
        }
    }

    /// The next message to send, with its T_TRAIN. Each error gets a report of its own, because a
    /// report holds only one.
    pub(super) fn next_letter(
        &mut self,
        now: Instant,
        effects: &mut Effects,
    ) -> Option<(Letter, u32)> {
        if core::mem::take(&mut self.overflowed) {
            effects.overflow(Reason::TOO_MANY_MESSAGES);
        }
        let can_report = self.is_established() && self.link == Link::Up;
        let mut letter = self.letters.take_at(0);
        if can_report
            && matches!(letter, None | Some(Letter::Report(None)))
            && let Some(fault) = self.faults.take_first()
        {
            letter = Some(Letter::Report(Some(fault)));
        }
        let letter = letter?;

        let stamp = Stamp::following(self.sent, self.letters.len(), now);
        self.sent = Some(stamp);
        match (letter, &mut self.train_data) {
            (Letter::TrainData, TrainDataState::Sent(sendings)) => sendings.note(stamp.t_train()),
            (Letter::Other(Outgoing::ShuntingRequest), _) => {
                self.shunting_request.note(stamp.t_train());
            }
            _ => {}
        }
        Some((letter, stamp.t_train()))
    }

    /// Runs the timers of the dialogue. Returns what the driver is to be told.
    pub(super) fn follow(&mut self, now: Instant) -> Option<Reason> {
        match &mut self.phase {
            Phase::Invited { until } if *until <= now => self.phase = Phase::Closed,
            Phase::Terminating(repetition) => match repetition.poll(now) {
                Some(Overdue::Repeat) => self.queue(Letter::Termination),
                Some(Overdue::GiveUp) => self.phase = Phase::Closed,
                None => {}
            },
            _ => {}
        }
        let (awaited, repetition) = self.awaited.as_mut()?;
        let awaited = *awaited;
        match repetition.poll(now)? {
            Overdue::Repeat => self.post(awaited.letter()),
            Overdue::GiveUp => {
                self.awaited = None;
                self.terminate(now);
                if awaited == Awaited::ShuntingAnswer {
                    return Some(Reason::SHUNTING_REQUEST_UNANSWERED);
                }
            }
        }
        None
    }

    /// Whether the connection has been lost for so long that the session is over (3.5.4.2.1).
    pub(super) fn has_expired(&self, now: Instant) -> bool {
        self.phase != Phase::Closed && self.expires.is_some_and(|expires| expires <= now)
    }

    /// Ends an expired session. One that the train still needs begins anew, and its attempt to
    /// connect and its indication carry on (3.5.3.4 f, 3.5.4.3.1).
    /// With `recall`, it needs that of an RBC whose border it is still crossing.
    pub(super) fn expire(&mut self, recall: bool) {
        let recalled = recall && matches!(self.exit, Exit::Crossing(_));
        let leaving = !recalled && (self.exit != Exit::Inside || self.role == Role::Bystander)
            || self.awaited.is_some_and(|(awaited, _)| awaited.is_dismissal());
        if leaving || !self.is_established() {
            self.phase = Phase::Closed;
            return;
        }
        // 4.4.6.1.10 c): this report is owed whatever becomes of the session.
        let critical = self.faults.contains(Fault::SafetyCritical);
        *self = Self {
            exit: self.exit,
            link: self.link,
            terminal: self.terminal,
            indication: self.indication,
            status_timer: self.status_timer,
            ..Self::new(self.peer, self.number, self.role)
        };
        if critical {
            self.post_fault(Fault::SafetyCritical);
        }
    }

    /// Table 1 of 3.5.7.5, while the connection is not up.
    pub(super) fn indicate(&mut self, in_radio_hole: bool, now: Instant) {
        if self.link == Link::Up {
            return;
        }
        if in_radio_hole {
            self.indication = ConnectionStatus::NoConnection;
            self.status_timer = None;
        } else if self.status_timer.take_if(|due| *due <= now).is_some() {
            self.indication = ConnectionStatus::Lost;
        } else if self.indication != ConnectionStatus::Lost {
            let calling = self.link == Link::Calling && self.purpose != Purpose::StartOfMission;
            if calling || self.indication == ConnectionStatus::Up || self.expires.is_some() {
                self.status_timer.get_or_insert(now + STATUS_DELAY);
            }
        }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        let phase = match self.phase {
            Phase::Invited { until } => Some(until),
            Phase::Terminating(repetition) => Some(repetition.due),
            _ => None,
        };
        let awaited = self.awaited.map(|(_, repetition)| repetition.due);
        Instant::earliest(&[phase, awaited, self.expires, self.status_timer])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::effects::Output;

    /// No event is known to give so many, so they are posted directly.
    #[test]
    fn a_thirteenth_message_of_one_event_is_reported_and_not_sent() {
        let (mut session, mut effects) =
            (Session::new(None, PhoneNumber::SHORT, Role::Supervising), Effects::default());
        session.phase = Phase::Established;
        (0..13).for_each(|t_train| session.post(Letter::Acknowledgement(t_train)));

        let sent = core::iter::from_fn(|| session.next_letter(Instant::ZERO, &mut effects)).count();
        assert_eq!(sent, 12);
        assert_eq!(effects.outbox().outputs(), [Output::Overflow(Reason::TOO_MANY_MESSAGES)]);
    }
}
