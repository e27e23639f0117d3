//! The actions of one event, held until the caller has read them.

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;
use etcs_language::to_train::ExternalData;
use etcs_language::values::{OtherData, QDir, User};
use heapless::Vec;

use crate::juridical::Records;
use crate::reason::reasons;
use crate::{Action, Peer, Reason, Subject};

/// Actions that one event can give.
const SLOTS: usize = 96;
/// Slots that only brake, mode and level actions may take.
const RESERVED: usize = 16;
/// Bytes of messages that one event can give.
const BYTES: usize = 2048;

reasons! {
    ACTIONS_LOST = "3.14.1", "one event gave more actions than the kernel holds; the commands stand";
}

/// A run of the outbox's bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Span {
    start: u16,
    end: u16,
}

#[derive(Clone, Debug, PartialEq)]
enum Slot {
    Plain(Action<'static>),
    Send(Peer, Span),
    Forward { q_dir: QDir, user: User, data: Span, bits: u16 },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Outbox {
    slots: Vec<Slot, SLOTS>,
    bytes: Vec<u8, BYTES>,
    lost: bool,
}

impl Outbox {
    pub(crate) fn clear(&mut self) {
        self.slots.clear();
        self.bytes.clear();
        self.lost = false;
    }

    pub(crate) fn push(&mut self, action: Action<'static>) {
        self.put(Slot::Plain(action));
    }

    pub(crate) fn reject(&mut self, subject: Subject, reason: Reason) {
        self.push(Action::Rejected { subject, reason });
    }

    pub(crate) fn send(&mut self, to: Peer, message: &[u8]) {
        if let Some(span) = self.keep(message.iter().copied()) {
            self.put(Slot::Send(to, span));
        }
    }

    pub(crate) fn forward(&mut self, packet: &ExternalData<'_>) {
        let ExternalData { q_dir, user, data: OtherData(bits) } = *packet;
        let byte = |bits: &BitSlice<u8, Msb0>| {
            bits.iter().by_vals().zip((0..8).rev()).map(|(bit, at)| u8::from(bit) << at).sum()
        };
        if let Some(data) = self.keep(bits.chunks(8).map(byte)) {
            self.put(Slot::Forward { q_dir, user, data, bits: bits.len() as u16 });
        }
    }

    fn put(&mut self, slot: Slot) {
        let vital = matches!(
            slot,
            Slot::Plain(
                Action::Brake { .. }
                    | Action::TractionCutOff { .. }
                    | Action::Mode { .. }
                    | Action::Level { .. }
            )
        );
        let room = vital || self.slots.len() < SLOTS - RESERVED;
        self.lost |= !room || self.slots.push(slot).is_err();
    }

    fn keep(&mut self, mut bytes: impl Iterator<Item = u8>) -> Option<Span> {
        let start = self.bytes.len() as u16;
        let kept = bytes.all(|byte| self.bytes.push(byte).is_ok());
        self.lost |= !kept;
        kept.then_some(Span { start, end: self.bytes.len() as u16 })
    }

    pub(crate) fn actions(&self) -> Actions<'_> {
        Actions {
            slots: self.slots.iter(),
            bytes: &self.bytes,
            lost: self.lost,
            retained: None,
            records: None,
        }
    }
}

/// The actions of one event, in the order in which they arose.
#[derive(Clone, Debug)]
#[must_use = "the actions of an event are gone at the next one"]
pub struct Actions<'a> {
    slots: core::slice::Iter<'a, Slot>,
    bytes: &'a [u8],
    lost: bool,
    retained: Option<&'a [u8]>,
    records: Option<Records<'a>>,
}

impl<'a> Actions<'a> {
    /// Adds what is kept outside the outbox, and so takes no room from the other actions.
    pub(crate) fn followed_by(self, retained: Option<&'a [u8]>, records: Records<'a>) -> Self {
        Self { retained, records: Some(records), ..self }
    }

    fn bytes(&self, span: Span) -> &'a [u8] {
        self.bytes.get(span.start.into()..span.end.into()).unwrap_or_default()
    }
}

impl<'a> Iterator for Actions<'a> {
    type Item = Action<'a>;

    fn next(&mut self) -> Option<Action<'a>> {
        match self.slots.next() {
            Some(&Slot::Plain(action)) => Some(action),
            Some(&Slot::Send(to, span)) => Some(Action::Send { to, bytes: self.bytes(span) }),
            Some(&Slot::Forward { q_dir, user, data, bits }) => {
                let data = BitSlice::try_from_slice(self.bytes(data)).unwrap_or_default();
                let data = OtherData(data.get(..usize::from(bits)).unwrap_or_default());
                Some(Action::Forward(ExternalData { q_dir, user, data }))
            }
            None if core::mem::take(&mut self.lost) => Some(Action::Overflow(Reason::ACTIONS_LOST)),
            None => {
                self.retained.take().map(Action::Retain).or_else(|| self.records.as_mut()?.next())
            }
        }
    }
}
