//! What the filters let through of a message.

use etcs_language::to_train::{Message, Packet};

use super::packets::{Numbers, Selection, Walk};
use super::received::{Part, Received, Source};
use crate::GroupId;
use crate::message::Reference;
use crate::units::Instant;
use crate::words::TrainPosition;

/// The accepted information of one message, either all infill or none.
pub(crate) struct Accepted<'a> {
    pub(crate) source: Source,
    /// For infill information, the group at the next main signal.
    pub(crate) reference: Reference,
    /// Where its timers start.
    pub(crate) time: Instant,
    /// Where the train was when the message came (4.8.5.7).
    pub(crate) train: TrainPosition,
    /// The group at the next main signal, if this is infill information.
    pub(crate) infill: Option<GroupId>,
    /// It comes from a transition buffer.
    pub(crate) waited: bool,
    received: &'a Received<'a>,
    selection: Selection,
}

impl<'a> Accepted<'a> {
    pub(crate) fn new(
        received: &'a Received<'a>,
        selection: Selection,
        train: TrainPosition,
        reference: Reference,
        infill: Option<GroupId>,
    ) -> Self {
        let Received { source, time, .. } = *received;
        Self { source, reference, time, train, infill, waited: false, received, selection }
    }

    fn walk(&self, numbers: Numbers) -> Walk<'a, 'a> {
        let part = self.infill.map_or(Part::Main, |_| Part::Infill);
        self.received.packets(part, &self.selection, numbers)
    }

    /// The accepted packets of these numbers, with the meaning of system version 2.
    pub(crate) fn packets(&self, numbers: &[u8]) -> impl Iterator<Item = Packet<'a>> + use<'a> {
        self.walk(Numbers::of(numbers))
    }

    /// All the accepted packets, likewise: those of the numbers `first`, and then the others.
    pub(crate) fn all_packets(&self, first: &[u8]) -> [Walk<'a, 'a>; 2] {
        let first = Numbers::of(first);
        [self.walk(first), self.walk(first.others())]
    }

    /// Whether either part of the message has this packet for the train's direction, accepted or not.
    pub(crate) fn comes_with(&self, nid_packet: u8) -> bool {
        let mut parts = [Part::Main, Part::Infill].into_iter().zip(self.received.divide().parts);
        parts.any(|(part, all)| {
            self.received.packets(part, &all, Numbers::of(&[nid_packet])).next().is_some()
        })
    }

    /// The country of a packet's first group, unless that names its own (7.5.1.121).
    pub(crate) fn country(&self) -> u16 {
        self.received.country()
    }

    /// The radio message, if what it says outside its packets is accepted.
    pub(crate) fn message(&self) -> Option<&'a Message<'a>> {
        self.received.message().filter(|_| self.selection.message)
    }

    /// Takes back the packets that a store refuses, so that no other part uses them.
    pub(crate) fn withdraw(&mut self, numbers: &[u8]) {
        let mut packets = self.walk(Numbers::of(numbers));
        while packets.next().is_some() {
            self.selection.set(packets.index(), false);
        }
    }
}
