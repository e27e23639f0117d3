//! The outputs of one event, held until the caller has read them.

use etcs_language::Version;
use etcs_language::values::{QDir, User};
use heapless::Vec;

use crate::words::{Brake, DriverRequest, RadioRequest, TrainOrder};
use crate::{GroupId, Level, Mode, Peer, Reason, Subject};

/// Outputs that one event can give.
const OUTPUTS: usize = 96;
/// Places that only brake, mode and level outputs may take.
const RESERVED: usize = 16;
/// Bytes of messages that one event can give.
const BYTES: usize = 2048;

/// A run of the outbox's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    start: u16,
    end: u16,
}

/// An action that borrows nothing, and is much smaller than one with a message.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Output {
    Brake { brake: Brake, applied: bool, reason: Reason },
    TractionCutOff { applied: bool, reason: Reason },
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

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(crate) struct Outbox {
    outputs: Vec<Output, OUTPUTS>,
    bytes: Vec<u8, BYTES>,
    lost: bool,
}

impl Outbox {
    pub(super) fn clear(&mut self) {
        self.outputs.clear();
        self.bytes.clear();
        self.lost = false;
    }

    pub(super) fn push(&mut self, output: Output) {
        // A message can overflow a store with each of its packets, which is one piece of news.
        if matches!(output, Output::Overflow(_)) && self.outputs.contains(&output) {
            return;
        }
        let vital = matches!(
            output,
            Output::Brake { .. }
                | Output::TractionCutOff { .. }
                | Output::Mode(..)
                | Output::Level(..)
        );
        let has_room = vital || self.outputs.len() < OUTPUTS - RESERVED;
        self.lost |= !(has_room && self.outputs.push(output).is_ok());
    }

    /// Copies the bytes that an output refers to. Without room for them, that output is lost.
    pub(super) fn keep(&mut self, mut bytes: impl Iterator<Item = u8>) -> Option<Span> {
        let start = self.bytes.len() as u16;
        let kept = bytes.all(|byte| self.bytes.push(byte).is_ok());
        self.lost |= !kept;
        kept.then_some(Span { start, end: self.bytes.len() as u16 })
    }

    /// In the order in which they arose.
    pub(crate) fn outputs(&self) -> &[Output] {
        &self.outputs
    }

    pub(crate) fn bytes(&self, span: Span) -> &[u8] {
        self.bytes.get(span.start.into()..span.end.into()).unwrap_or_default()
    }

    pub(crate) fn has_lost_any(&self) -> bool {
        self.lost
    }
}
