//! The actions of one event, held until the caller has read them.

use etcs_language::bitvec::slice::BitSlice;
use etcs_language::to_train::ExternalData;
use etcs_language::values::{OtherData, QDir, User};
use etcs_language::{Version, to_track};
use heapless::Vec;

use crate::brake::Brake;
use crate::driver::DriverRequest;
use crate::juridical::Records;
use crate::radio::RadioRequest;
use crate::reason::reasons;
use crate::track::TrainOrder;
use crate::{Action, GroupId, Level, Mode, Peer, Reason, Subject};

/// Actions that one event can give.
const SLOTS: usize = 96;
/// Slots that only brake, mode and level actions may take.
const RESERVED: usize = 16;
/// Bytes of messages that one event can give.
const BYTES: usize = 2048;

reasons! {
    ACTIONS_LOST = "3.14.1", "one event gave more actions than the kernel holds; the commands stand";
}

const LOST: Action<'static> = Action::Overflow(Reason::ACTIONS_LOST);

/// A run of the outbox's bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Span {
    start: u16,
    end: u16,
}

/// An [`Action`] that borrows nothing, and is much smaller than one with a message.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Slot {
    Brake(Brake, bool, Reason),
    TractionCutOff(bool, Reason),
    Mode(Mode, Reason),
    Level(Level, Reason),
    Lrbg(GroupId),
    Rejected(Subject, Reason),
    Overflow(Reason),
    Radio(RadioRequest),
    Send(Peer, Version, Span),
    Request(DriverRequest),
    Inform(Reason),
    Train(TrainOrder),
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

    pub(crate) fn push(&mut self, action: Action<'_>) {
        // A message can overflow a store with each of its packets, which is one piece of news.
        if let Action::Overflow(new) = action
            && self.slots.iter().any(|slot| matches!(*slot, Slot::Overflow(old) if old == new))
        {
            return;
        }
        let kept = self.slot_for(&action).is_some_and(|slot| {
            let vital = matches!(
                slot,
                Slot::Brake(..) | Slot::TractionCutOff(..) | Slot::Mode(..) | Slot::Level(..)
            );
            (vital || self.slots.len() < SLOTS - RESERVED) && self.slots.push(slot).is_ok()
        });
        self.lost |= !kept;
    }

    pub(crate) fn reject(&mut self, subject: Subject, reason: Reason) {
        self.push(Action::Rejected { subject, reason });
    }

    /// Reports that a store was full.
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn overflow(&mut self, reason: Reason) {
        self.push(Action::Overflow(reason));
    }

    /// Copies what `action` borrows, if there is room for it.
    fn slot_for(&mut self, action: &Action<'_>) -> Option<Slot> {
        Some(match *action {
            Action::Brake { brake, applied, reason } => Slot::Brake(brake, applied, reason),
            Action::TractionCutOff { applied, reason } => Slot::TractionCutOff(applied, reason),
            Action::Mode { mode, reason } => Slot::Mode(mode, reason),
            Action::Level { level, reason } => Slot::Level(level, reason),
            Action::Lrbg(group) => Slot::Lrbg(group),
            Action::Rejected { subject, reason } => Slot::Rejected(subject, reason),
            Action::Overflow(reason) => Slot::Overflow(reason),
            Action::Radio(request) => Slot::Radio(request),
            Action::Send { to, message } => {
                Slot::Send(to, message.version(), self.keep(message.as_bytes().iter().copied())?)
            }
            Action::Request(request) => Slot::Request(request),
            Action::Inform(reason) => Slot::Inform(reason),
            Action::Train(order) => Slot::Train(order),
            Action::Forward(ExternalData { q_dir, user, data }) => Slot::Forward {
                q_dir,
                user,
                data: self.keep(data.bytes())?,
                bits: data.0.len() as u16,
            },
            // These have stores of their own: see `Actions::followed_by`.
            Action::Retain(_) | Action::Record(_) => return None,
        })
    }

    fn keep(&mut self, mut bytes: impl Iterator<Item = u8>) -> Option<Span> {
        let start = self.bytes.len() as u16;
        let kept = bytes.all(|byte| self.bytes.push(byte).is_ok());
        kept.then_some(Span { start, end: self.bytes.len() as u16 })
    }

    /// The action at `index`, without decoding the messages before it.
    pub(crate) fn get(&self, index: usize) -> Option<Action<'_>> {
        self.slots.get(index).map(|slot| self.actions().action_of(slot))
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

    fn action_of(&self, slot: &Slot) -> Action<'a> {
        match *slot {
            Slot::Brake(brake, applied, reason) => Action::Brake { brake, applied, reason },
            Slot::TractionCutOff(applied, reason) => Action::TractionCutOff { applied, reason },
            Slot::Mode(mode, reason) => Action::Mode { mode, reason },
            Slot::Level(level, reason) => Action::Level { level, reason },
            Slot::Lrbg(group) => Action::Lrbg(group),
            Slot::Rejected(subject, reason) => Action::Rejected { subject, reason },
            Slot::Overflow(reason) => Action::Overflow(reason),
            Slot::Radio(request) => Action::Radio(request),
            // These bytes have passed the same decoding when they were encoded.
            Slot::Send(to, version, span) => to_track::Message::decode(self.bytes(span), version)
                .map_or(LOST, |message| Action::Send { to, message }),
            Slot::Request(request) => Action::Request(request),
            Slot::Inform(reason) => Action::Inform(reason),
            Slot::Train(order) => Action::Train(order),
            Slot::Forward { q_dir, user, data, bits } => {
                let data = BitSlice::try_from_slice(self.bytes(data)).unwrap_or_default();
                let data = OtherData(data.get(..usize::from(bits)).unwrap_or_default());
                Action::Forward(ExternalData { q_dir, user, data })
            }
        }
    }
}

impl<'a> Iterator for Actions<'a> {
    type Item = Action<'a>;

    fn next(&mut self) -> Option<Action<'a>> {
        match self.slots.next() {
            Some(slot) => Some(self.action_of(slot)),
            None if core::mem::take(&mut self.lost) => Some(LOST),
            None => {
                self.retained.take().map(Action::Retain).or_else(|| self.records.as_mut()?.next())
            }
        }
    }
}
