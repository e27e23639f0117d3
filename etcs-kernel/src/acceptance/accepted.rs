//! What the filters let through of a message.

use etcs_language::to_train::{Message, Packet};

use super::received::{Part, Received, Source};
use crate::GroupId;
use crate::position::{Reference, TrainPosition};
use crate::units::Instant;

/// Some of the information in one part of a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Selection {
    /// The information that a radio message carries outside its packets.
    pub(crate) message: bool,
    /// A bit for each packet, in the order of [`Received::packets`]. Neither eight telegrams nor
    /// 1023 bytes hold more packets than this.
    packets: [u64; 6],
}

impl Selection {
    pub(crate) fn set(&mut self, index: usize, selected: bool) {
        if let Some(word) = self.packets.get_mut(index / 64) {
            *word = *word & !(1 << (index % 64)) | u64::from(selected) << (index % 64);
        }
    }

    pub(crate) fn contains(&self, index: usize) -> bool {
        self.packets.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    pub(crate) fn remove(&mut self, packets: Self) {
        for (word, other) in self.packets.iter_mut().zip(packets.packets) {
            *word &= !other;
        }
    }

    pub(crate) const fn everything() -> Self {
        Self { message: true, packets: [u64::MAX; 6] }
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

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
    received: Received<'a>,
    selection: Selection,
}

impl<'a> Accepted<'a> {
    pub(crate) fn new(
        received: Received<'a>,
        selection: Selection,
        train: TrainPosition,
        reference: Reference,
        infill: Option<GroupId>,
    ) -> Self {
        let Received { source, time, .. } = received;
        Self { source, reference, time, train, infill, received, selection }
    }

    fn numbered(&self) -> impl Iterator<Item = (usize, Packet<'a>)> + Clone + use<'a> {
        let part = self.infill.map_or(Part::Main, |_| Part::Infill);
        self.received.packets(part).enumerate()
    }

    /// The accepted packets, with the meaning of system version 2.
    pub(crate) fn packets(&self) -> impl Iterator<Item = Packet<'a>> + Clone + use<'a> {
        let selection = self.selection;
        self.numbered()
            .filter_map(move |(index, packet)| selection.contains(index).then_some(packet))
    }

    /// The country of a packet's first group, unless that names its own (7.5.1.121).
    pub(crate) fn country(&self) -> u16 {
        self.received.country()
    }

    /// The radio message, if what it says outside its packets is accepted.
    pub(crate) fn message(&self) -> Option<Message<'a>> {
        self.received.message().filter(|_| self.selection.message)
    }

    /// Takes back the packets that a store refuses, so that no other part uses them.
    pub(crate) fn withdraw(&mut self, mut refused: impl FnMut(&Packet<'a>) -> bool) {
        for (index, packet) in self.numbered() {
            if self.selection.contains(index) && refused(&packet) {
                self.selection.set(index, false);
            }
        }
    }
}
