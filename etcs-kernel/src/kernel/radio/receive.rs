//! From a received message to acceptance: session, priority, sequence, LRBG (3.16.3).

use etcs_language::schema::Media;
use etcs_language::to_train::{Body, Message, Packet};
use etcs_language::values::SessionOrder;
use etcs_language::{Error, Version};

use super::encode::ticks;
use crate::acceptance::{Content, Information, Received, Source, applies};
use crate::mode::Function;
use crate::position::Reference;
use crate::radio::{
    Fault, Link, Outgoing, Phase, Priority, RadioEvent, Role, Session, Stamp, StopOutcome,
};
use crate::reason::reasons;
use crate::{GroupId, Kernel, Peer, Reason, Subject};

reasons! {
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

impl Kernel {
    /// The system version of the messages from `peer`. Those that open and end a session
    /// are the same in every version (3.5.2.3), so it is of use before the peer has given it too.
    pub fn peer_version(&self, peer: Peer) -> Version {
        let known = self.radio.known_version.filter(|&(known, _)| known == peer);
        let operated =
            if self.operates_version_1() { Version::V1_1 } else { Self::HIGHEST_VERSION };
        (self.radio.sessions.with(peer).and_then(|session| session.version))
            .or(known.map(|(_, version)| version))
            .unwrap_or(operated)
    }

    /// Decodes what `from` has sent as this kernel reads it: in the version of their session, and
    /// skipping what only a higher Y version knows (3.17.3.11).
    pub fn decode_radio<'a>(
        &self,
        from: Peer,
        priority: Priority,
        bytes: &'a [u8],
    ) -> RadioEvent<'a> {
        let message = Message::decode_as(bytes, self.peer_version(from), Self::HIGHEST_VERSION);
        let undecoded = if message.is_ok() { &[] } else { bytes };
        RadioEvent::Message { from, priority, message, undecoded }
    }

    pub(super) fn take_message(
        &mut self,
        from: Peer,
        priority: Priority,
        message: &Result<Message<'_>, Error>,
    ) {
        let nid_message =
            message.as_ref().map_or_else(|error| error.nid_message(), |it| Some(it.nid_message()));
        if let Err(Refusal(reason, fault)) =
            self.check_and_use_message(from, priority, message.as_ref().ok())
        {
            self.out.reject(Subject::Message(nid_message), reason);
            self.record_radio_fault(Some(from), fault);
            // Packet 4 is for RBCs only.
            let session =
                self.radio.sessions.with_mut(from).filter(|session| session.is_with_rbc());
            if let (Some(fault), Some(session)) = (fault, session) {
                session.post_fault(fault);
            }
        }
    }

    #[cfg_attr(for_size, inline(never))]
    fn check_and_use_message(
        &mut self,
        from: Peer,
        priority: Priority,
        message: Option<&Message<'_>>,
    ) -> Result<(), Refusal> {
        if !self.runs(Function::RadioCorrectness) {
            return Err(Refusal(Reason::RADIO_NOT_ACTIVE, None));
        }
        let session = self.radio.sessions.with(from).filter(|session| session.link == Link::Up);
        let session = session.ok_or(Refusal(Reason::NO_CONNECTION, None))?;
        let message = message.ok_or(Refusal::inconsistent(Reason::MESSAGE_MALFORMED))?;
        check_place_in_session(session, priority, message)?;
        let stamp = match priority {
            Priority::Normal => self.check_sequence(session, message)?,
            // 3.16.3.1.4
            Priority::High => None,
        };
        let role = session.role;
        let reference = self.check_lrbg(session, message).inspect_err(|_| {
            // 3.10.1.4: the RBC must learn at once that it needs another way to stop the train.
            if let Body::ConditionalEmergencyStop(stop) = message.body() {
                let outcome = StopOutcome::ConditionalRejected;
                self.tell(from, Outgoing::EmergencyStop { nid_em: stop.nid_em, outcome });
            }
        })?;

        // The message is consistent.
        let time = stamp.map_or(self.now, |stamp| stamp.instant(self.now));
        if role == Role::Supervising && stamp.is_some() {
            self.renew_contact(time);
        }
        let Some(session) = self.radio.sessions.with_mut(from) else { return Ok(()) };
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
            Body::SystemVersion(version) => self.agree_version(from, version),
            Body::InitiationOfSession => self.take_initiation(from)?,
            Body::AcknowledgementOfTermination => session.phase = Phase::Closed,
            Body::Unknown(_) => return Err(Refusal(Reason::MESSAGE_UNKNOWN, None)),
            // Or its authorities would be refused for good, should it take over later (4.8.3 [3]).
            Body::AcknowledgementOfTrainData(sent) if role == Role::Bystander => {
                session.acknowledge_train_data(ticks(sent)).map_err(|it| Refusal(it, None))?;
            }
            _ if role == Role::Bystander => self.hear_bystander(from, message, &received),
            _ => {
                // 3.8.2.4: one that waits for the level transition is received all the same.
                if !self.under_rbc() && message.packets().skip_to(|nid, _| nid == 15) {
                    self.radio.requests.answer();
                }
                self.accept(&received);
            }
        }
        Ok(())
    }

    /// 3.16.3.3.3, 3.16.3.3.4.
    fn check_sequence(
        &self,
        session: &Session,
        message: &Message<'_>,
    ) -> Result<Option<Stamp>, Refusal> {
        let initiates =
            matches!(message.body(), Body::SystemVersion(_) | Body::InitiationOfSession);
        let t_train = message.header().t_train.value();
        match t_train.and_then(|time| Stamp::received(time.ticks(), self.now)) {
            None if initiates => Ok(None),
            stamp if stamp > session.received => Ok(stamp),
            _ => Err(Refusal(Reason::OUT_OF_SEQUENCE, Some(Fault::RadioSequence))),
        }
    }

    /// 3.6.2.2.2 c), 3.6.2.2.2.3. Neither a session's own messages nor an unconditional emergency
    /// stop may fail on a reference that they do not use, and an RIU refers to a main signal.
    fn check_lrbg(&self, session: &Session, message: &Message<'_>) -> Result<Reference, Refusal> {
        let lrbg = message.header().nid_lrbg.value().map(GroupId::from);
        let needs_none = !session.is_with_rbc()
            || is_session_step(message)
            || matches!(message.body(), Body::UnconditionalEmergencyStop(_));
        if lrbg.is_none() && !session.may_omit_lrbg && !needs_none {
            return Err(Refusal::inconsistent(Reason::LRBG_OMITTED));
        }
        (self.reference_to(lrbg))
            .or_else(|| self.reference_to(None).filter(|_| needs_none))
            .ok_or(Refusal::inconsistent(Reason::LRBG_NOT_REPORTED))
    }

    /// Message 38, if level and mode accept it (4.8). If not, the RBC's call is ended.
    fn take_initiation(&mut self, from: Peer) -> Result<(), Refusal> {
        let level = self.under_rbc().then_some(()).ok_or(Reason::NOT_IN_THIS_LEVEL);
        let facts = self.acceptance_facts(self.now);
        let accepted = level.and_then(|()| facts.check_mode(Information::SessionInitiation, false));
        match (accepted, self.radio.sessions.with_mut(from)) {
            (Ok(()), _) => self.join_session(from),
            (Err(_), Some(session)) if session.is_opening() => session.terminate(self.now),
            (Err(_), _) => {}
        }
        accepted.map_err(|reason| Refusal(reason, None))
    }

    /// An RBC that does not supervise can only have its own session terminated (3.15.1.3.5).
    fn hear_bystander(&mut self, from: Peer, message: &Message<'_>, received: &Received<'_>) {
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
            self.reject_message(received, Reason::RBC_NOT_RESPONSIBLE);
        }
        if let Some(session) = self.radio.sessions.with_mut(from).filter(|_| dismissed) {
            session.terminate(self.now);
        }
    }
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
