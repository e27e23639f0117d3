//! A consistent message on its way to the filters.

use etcs_language::to_train::{Body, Message, Packet};
use etcs_language::values::QDir;
use etcs_language::{LoopMessage, TelegramBuf};

use crate::effects::Effects;
use crate::message::{Numbers, Reference};
use crate::units::Instant;
use crate::words::{Outgoing, StopOutcome};
use crate::{GroupId, Peer, Reason, Subject};

/// The bits of a message.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Content<'a> {
    /// The telegrams that make a balise group message, with duplicates resolved.
    Group(&'a [TelegramBuf]),
    Loop(LoopMessage<'a>),
    Radio(Message<'a>),
}

/// Who sent a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Group(GroupId),
    Loop { nid_c: u16, nid_loop: u16 },
    Radio(Peer),
}

impl Source {
    pub(crate) fn peer(self) -> Option<Peer> {
        match self {
            Self::Radio(peer) => Some(peer),
            _ => None,
        }
    }

    pub(crate) fn rbc(self) -> Option<Peer> {
        self.peer().filter(|peer| matches!(peer, Peer::Rbc { .. }))
    }
}

/// A message that has passed the consistency checks of 3.16.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Received<'a> {
    pub(crate) content: Content<'a>,
    pub(crate) source: Source,
    pub(crate) reference: Reference,
    /// Where its timers start: the time stamp, or when the first balise was passed (3.8.4.2.1).
    pub(crate) time: Instant,
}

/// The two parts of a message. Packet 136 divides each telegram between them (8.4.1.3.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Main,
    Infill,
}

impl<'a> Received<'a> {
    pub(crate) fn message(&self) -> Option<&Message<'a>> {
        match &self.content {
            Content::Radio(message) => Some(message),
            _ => None,
        }
    }

    pub(crate) fn subject(&self) -> Subject {
        match self.source {
            Source::Group(group) => Subject::Group(Some(group)),
            Source::Loop { .. } => Subject::Loop,
            Source::Radio(_) => Subject::Message(self.message().map(|m| m.nid_message())),
        }
    }

    /// The reference, shifted if message 33 says so (3.6.3.2.5).
    pub(crate) fn shifted_reference(&self) -> Reference {
        let mut reference = self.reference;
        if let Some(Body::MaWithShiftedLocationReference(shifted)) = self.body() {
            let nominal = reference.nominal.unwrap_or(reference.ahead);
            reference.origin = reference.origin + nominal.along(shifted.d_ref.into());
        }
        reference
    }

    pub(crate) fn body(&self) -> Option<Body<'a>> {
        self.message().map(|message| message.body())
    }

    /// The country of the message: for a radio message that of its LRBG, if it names one.
    pub(super) fn country(&self) -> u16 {
        match self.source {
            Source::Group(GroupId { nid_c, .. }) | Source::Loop { nid_c, .. } => nid_c,
            Source::Radio(Peer::Rbc { nid_c, .. } | Peer::Riu { nid_c, .. }) => {
                self.reference.group.map_or(nid_c, |lrbg| lrbg.nid_c)
            }
        }
    }

    /// The group that the infill part refers to.
    pub(crate) fn infill_group(&self) -> Option<GroupId> {
        let [_, infill] = self.divide().parts;
        let mut packets = self.packets(Part::Infill, &infill, Numbers::of(&[136]));
        let Some(Packet::InfillLocationReference(infill)) = &packets.next() else { return None };
        let nid_c = infill.group.nid_c.unwrap_or(self.country());
        Some(GroupId { nid_c, nid_bg: infill.group.nid_bg })
    }

    /// Even a rejected emergency stop is acknowledged (3.10.1.4).
    pub(crate) fn reject(&self, reason: Reason, effects: &mut Effects) {
        effects.reject(self.subject(), reason);
        let stop = match self.body() {
            Some(Body::ConditionalEmergencyStop(stop)) => {
                Some((stop.nid_em, StopOutcome::ConditionalRejected))
            }
            Some(Body::UnconditionalEmergencyStop(nid_em)) => {
                Some((nid_em, StopOutcome::UnconditionalRejected))
            }
            _ => None,
        };
        if let (Some(peer), Some((nid_em, outcome))) = (self.source.peer(), stop) {
            effects.tell(peer, Outgoing::EmergencyStop { nid_em, outcome });
        }
    }
}

/// Whether information is valid for the train's direction (3.6.3.1.3, 3.6.3.1.4).
pub(crate) fn applies(q_dir: QDir, reference: &Reference) -> bool {
    match q_dir {
        QDir::Both => true,
        QDir::Nominal => reference.nominal == Some(reference.ahead),
        QDir::Reverse => reference.nominal == Some(reference.ahead.opposite()),
    }
}
