//! From a received message to acceptance: session, priority, sequence, LRBG (3.16.3).

use etcs_language::Error;
use etcs_language::schema::Media;
use etcs_language::to_train::{Body, Message, Packet};
use etcs_language::values::SessionOrder;

use super::session::{Link, Phase, Role, Session};
use super::timing::{Stamp, ticks};
use super::{Facts, Priority, Radio};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::message::{Content, Received, Reference, Source, applies, has_spare_value};
use crate::position::Position;
use crate::reason::reasons;
use crate::words::{Fault, Function, Outgoing, StopOutcome};
use crate::{GroupId, Peer, Reason, Subject};

reasons! {
    RBC_MAY_NOT_CALL = "3.5.3.1", "only the on-board initiates a session";
    NO_CONNECTION = "3.5.2.1", "there is no safe connection with the sender";
    SESSION_NOT_ESTABLISHED = "3.5.3", "the session is not established yet";
    SESSION_TERMINATING = "3.5.5.6", "the on-board has terminated the session";
    SESSION_MESSAGE_UNEXPECTED = "3.5", "this step of a session is not the one that is due";
    MESSAGE_MALFORMED = "3.16.3.1.1", "the radio message cannot be decoded";
    MESSAGE_OF_OTHER_VERSION = "3.17.3.2", "the message is not read in its session's version";
    MESSAGE_FROM_WRONG_SENDER = "8.5.3", "this kind of trackside equipment does not send that";
    MESSAGE_UNKNOWN = "3.17.3.11", "the message belongs to a higher system version";
    WRONG_PRIORITY = "3.16.3.1.3.1", "only an emergency stop may come as high priority data";
    OUT_OF_SEQUENCE = "3.16.3.3.3", "the time stamp is not later than the one before";
    LRBG_NOT_REPORTED = "3.6.2.2.2", "the message refers to a group that is not a recent LRBG";
    LRBG_OMITTED = "3.6.2.2.2.3", "the LRBG is \"unknown\", but the RBC knows the train's position";
    RBC_NOT_RESPONSIBLE = "3.15.1.3.5", "this RBC does not supervise the train";
}

/// Why a message is not used, and the error that its sender is told of (3.16.3.1.1.2).
struct Refusal(Reason, Option<Fault>);

impl Refusal {
    const fn inconsistent(reason: Reason) -> Self {
        Self(reason, Some(Fault::RadioMessage))
    }
}

/// A message as it has come, with what other parts have to say about it.
#[derive(Clone, Copy)]
pub(crate) struct Arrival<'a, 'p> {
    pub(crate) from: Peer,
    pub(crate) priority: Priority,
    pub(crate) message: Result<Message<'a>, Error>,
    pub(crate) position: &'p Position,
    /// Whether the mode accepts message 38 (4.8.4).
    pub(crate) initiation: Result<(), Reason>,
}

impl Radio {
    /// Checks a message, and takes the steps of the session. Returns what is left for the filters of 4.8.
    pub(crate) fn receive<'a>(
        &mut self,
        arrival: &Arrival<'a, '_>,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Option<Received<'a>> {
        let Arrival { from, message, .. } = *arrival;
        let Refusal(reason, fault) = match self.check_and_use_message(arrival, now, facts, effects)
        {
            Ok(received) => return received,
            Err(refusal) => refusal,
        };
        let nid_message =
            message.map_or_else(|error| error.nid_message(), |it| Some(it.nid_message()));
        effects.reject(Subject::Message(nid_message), reason);
        // Packet 4 is for RBCs only.
        if let (Some(fault), Peer::Rbc { .. }) = (fault, from) {
            effects.cause(Effect::RadioFault(from, fault));
            if let Some(session) = self.sessions.with_mut(from) {
                session.post_fault(fault);
            }
        }
        None
    }

    fn check_and_use_message<'a>(
        &mut self,
        arrival: &Arrival<'a, '_>,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Result<Option<Received<'a>>, Refusal> {
        let Arrival { from, priority, .. } = *arrival;
        if !now.runs(Function::RadioCorrectness) {
            return Err(Refusal(Reason::RADIO_NOT_ACTIVE, None));
        }
        let session = self.sessions.with(from).filter(|session| session.link == Link::Up);
        let session = session.ok_or(Refusal(Reason::NO_CONNECTION, None))?;
        let message = (arrival.message.as_ref().ok())
            .filter(|message| !has_spare_value(message.packets(), &now.rules.track))
            .ok_or(Refusal::inconsistent(Reason::MESSAGE_MALFORMED))?;
        let in_session = session.is_established() && !now.rules.radio.rbc_may_call;
        if in_session && matches!(message.body(), Body::InitiationOfSession) {
            return Err(Refusal::inconsistent(Reason::RBC_MAY_NOT_CALL));
        }
        check_place_in_session(session, priority, message)?;
        let stamp = match priority {
            Priority::Normal => check_sequence(session, message, now)?,
            // 3.16.3.1.4
            Priority::High => None,
        };
        let role = session.role;
        let reference = check_lrbg(session, message, arrival.position, now).inspect_err(|_| {
            // 3.10.1.4: the RBC must learn at once that it needs another way to stop the train.
            self.refuse_emergency_stop(from, message, now);
        })?;

        // The message is consistent.
        let time = stamp.map_or(now.time, |stamp| stamp.instant(now.time));
        if role == Role::Supervising && stamp.is_some() {
            self.renew_contact(time, effects);
        }
        let Some(session) = self.sessions.with_mut(from) else { return Ok(None) };
        if stamp.is_some() {
            (session.received, session.heard) = (stamp, Some(time));
        }
        session.may_omit_lrbg &= reference.group.is_none();
        if priority == Priority::Normal && message.header().m_ack {
            session.acknowledge(stamp.map_or(u32::MAX, Stamp::t_train));
        }

        let (content, source) = (Content::Radio(*message), Source::Radio(from));
        let received = Received { content, source, reference, time };
        match message.body() {
            Body::SystemVersion(version) => self.agree_version(from, version, now, facts, effects),
            Body::InitiationOfSession => {
                self.take_initiation(from, arrival.initiation, now, facts)?
            }
            Body::AcknowledgementOfTermination => session.phase = Phase::Closed,
            Body::Unknown(_) => return Err(Refusal(Reason::MESSAGE_UNKNOWN, None)),
            // Or its authorities would be refused for good, should it take over later (4.8.3 [3]).
            Body::AcknowledgementOfTrainData(sent) if role == Role::Bystander => {
                session.acknowledge_train_data(ticks(sent)).map_err(|it| Refusal(it, None))?;
            }
            _ if role == Role::Bystander => {
                self.hear_bystander(from, message, &received, now, effects)
            }
            _ => {
                // 3.8.2.4: one that waits for the level transition is received all the same.
                if !now.under_rbc() && message.packets().skip_to(|nid, _| nid == 15) {
                    effects.cause(Effect::AuthorityWaits);
                }
                return Ok(Some(received));
            }
        }
        Ok(None)
    }

    /// Message 38, if level and mode accept it (4.8). If not, the RBC's call is ended.
    fn take_initiation(
        &mut self,
        from: Peer,
        by_mode: Result<(), Reason>,
        now: &Context,
        facts: &Facts,
    ) -> Result<(), Refusal> {
        let accepted = if now.under_rbc() { by_mode } else { Err(Reason::NOT_IN_THIS_LEVEL) };
        match (accepted, self.sessions.with_mut(from)) {
            (Ok(()), _) => self.join_session(from, now, facts),
            (Err(_), Some(session)) if session.is_opening() => session.terminate(now.time),
            (Err(_), _) => {}
        }
        accepted.map_err(|reason| Refusal(reason, None))
    }

    /// An RBC that does not supervise can only have its own session terminated (3.15.1.3.5).
    fn hear_bystander(
        &mut self,
        from: Peer,
        message: &Message<'_>,
        received: &Received<'_>,
        now: &Context,
        effects: &mut Effects,
    ) {
        let reference = &received.reference;
        let (mut dismissed, mut more) = (false, !matches!(message.body(), Body::General));
        let mut packets = message.packets();
        while let Some(packet) = &packets.next() {
            if !applies(packet.q_dir(), reference) {
                continue;
            }
            let ends = matches!(packet, Packet::SessionManagement(order)
                if order.q_rbc == SessionOrder::Terminate
                    && self.rbc_to_leave(order, Source::Radio(from)) == Ok(from));
            dismissed |= ends;
            more |= !ends;
        }
        if more {
            effects.reject(received.subject(), Reason::RBC_NOT_RESPONSIBLE);
            self.refuse_emergency_stop(from, message, now);
        }
        if let Some(session) = self.sessions.with_mut(from).filter(|_| dismissed) {
            session.terminate(now.time);
        }
    }

    /// 3.10.1.4.
    fn refuse_emergency_stop(&mut self, from: Peer, message: &Message<'_>, now: &Context) {
        let (nid_em, outcome) = match message.body() {
            Body::ConditionalEmergencyStop(stop) => (stop.nid_em, StopOutcome::ConditionalRejected),
            Body::UnconditionalEmergencyStop(nid_em) => {
                (nid_em, StopOutcome::UnconditionalRejected)
            }
            _ => return,
        };
        self.tell(from, Outgoing::EmergencyStop { nid_em, outcome }, now);
    }
}

/// 3.16.3.3.3, 3.16.3.3.4.
fn check_sequence(
    session: &Session,
    message: &Message<'_>,
    now: &Context,
) -> Result<Option<Stamp>, Refusal> {
    let initiates = matches!(message.body(), Body::SystemVersion(_) | Body::InitiationOfSession);
    let t_train = message.header().t_train.value();
    match t_train.and_then(|time| Stamp::received(time.ticks(), now.time)) {
        None if initiates && now.rules.radio.opens_without_time_stamp => Ok(None),
        stamp if stamp > session.received => Ok(stamp),
        _ => Err(Refusal(Reason::OUT_OF_SEQUENCE, Some(Fault::RadioSequence))),
    }
}

/// 3.6.2.2.2 c), 3.6.2.2.2.3. Neither a session's own messages nor an unconditional emergency
/// stop may fail on a reference that they do not use, and an RIU refers to a main signal.
fn check_lrbg(
    session: &Session,
    message: &Message<'_>,
    position: &Position,
    now: &Context,
) -> Result<Reference, Refusal> {
    let lrbg = message.header().nid_lrbg.value();
    let verdict = matches!(message.body(), Body::TrainRejected | Body::TrainAccepted);
    if verdict && session.speaks_version_1() && now.rules.radio.version_1_verdict_has_no_lrbg {
        return Ok(position.reference_to_train(now));
    }
    let needs_none = !session.is_with_rbc()
        || is_session_step(message)
        || matches!(message.body(), Body::UnconditionalEmergencyStop(_));
    if lrbg.is_none() && !session.may_omit_lrbg && !needs_none {
        return Err(Refusal::inconsistent(Reason::LRBG_OMITTED));
    }
    (position.reference_to(lrbg.map(GroupId::from), now))
        .or_else(|| needs_none.then(|| position.reference_to_train(now)))
        .ok_or(Refusal::inconsistent(Reason::LRBG_NOT_REPORTED))
}

fn is_session_step(message: &Message<'_>) -> bool {
    matches!(
        message.body(),
        Body::SystemVersion(_) | Body::InitiationOfSession | Body::AcknowledgementOfTermination
    )
}

/// Whether this message can come from this peer, with this priority, at this point of the session.
fn check_place_in_session(
    session: &Session,
    priority: Priority,
    message: &Message<'_>,
) -> Result<(), Refusal> {
    let body = message.body();
    let unexpected = match (session.phase, &body) {
        (Phase::Opening { .. }, Body::SystemVersion(_))
        | (Phase::Invited { .. } | Phase::Established, Body::InitiationOfSession)
        | (Phase::Terminating(_), Body::AcknowledgementOfTermination) => None,
        (Phase::Terminating(_), _) => Some(Reason::SESSION_TERMINATING),
        _ if is_session_step(message) => Some(Reason::SESSION_MESSAGE_UNEXPECTED),
        (Phase::Established, _) => None,
        _ => Some(Reason::SESSION_NOT_ESTABLISHED),
    };
    if let Some(reason) = unexpected {
        return Err(Refusal(reason, None));
    }

    let may_send =
        message.media().contains(if session.is_with_rbc() { Media::RBC } else { Media::RIU });
    let urgent =
        matches!(body, Body::ConditionalEmergencyStop(_) | Body::UnconditionalEmergencyStop(_));
    let same_version = session.version.is_none_or(|version| version.x() == message.version().x());
    if !may_send {
        Err(Refusal::inconsistent(Reason::MESSAGE_FROM_WRONG_SENDER))
    } else if priority == Priority::High && !urgent {
        Err(Refusal::inconsistent(Reason::WRONG_PRIORITY))
    } else if !same_version && !is_session_step(message) {
        Err(Refusal::inconsistent(Reason::MESSAGE_OF_OTHER_VERSION))
    } else {
        Ok(())
    }
}
