//! The actions of one event, as the caller reads them.

use etcs_language::bitvec::slice::BitSlice;
use etcs_language::to_track;
use etcs_language::to_train::ExternalData;
use etcs_language::values::OtherData;

use crate::effects::{Outbox, Output};
use crate::juridical::Records;
use crate::reason::reasons;
use crate::{Action, Reason};

reasons! {
    ACTIONS_LOST = "3.14.1", "one event gave more actions than the kernel holds; the commands stand";
}

const LOST: Action<'static> = Action::Overflow(Reason::ACTIONS_LOST);

/// The actions of one event, in the order in which they arose. Two are equal if what is left
/// of them is, and with the feature `serde` that is serialised as a list.
#[derive(Clone, Debug)]
#[must_use = "the actions of an event are gone at the next one"]
pub struct Actions<'a> {
    outbox: &'a Outbox,
    outputs: core::slice::Iter<'a, Output>,
    lost: bool,
    retained: Option<&'a [u8]>,
    records: Option<Records<'a>>,
}

impl<'a> Actions<'a> {
    pub(crate) fn of(outbox: &'a Outbox) -> Self {
        let (outputs, lost) = (outbox.outputs().iter(), outbox.has_lost_any());
        Self { outbox, outputs, lost, retained: None, records: None }
    }

    /// Adds what is kept outside the outbox, and so takes no room from the other actions.
    pub(crate) fn followed_by(self, retained: Option<&'a [u8]>, records: Records<'a>) -> Self {
        Self { retained, records: Some(records), ..self }
    }

    fn action_of(&self, output: Output) -> Action<'a> {
        let outbox = self.outbox;
        match output {
            Output::Brake { brake, applied, reason } => Action::Brake { brake, applied, reason },
            Output::TractionCutOff { applied, reason } => {
                Action::TractionCutOff { applied, reason }
            }
            Output::Mode(mode, reason) => Action::Mode { mode, reason },
            Output::Level(level, reason) => Action::Level { level, reason },
            Output::Lrbg(group) => Action::Lrbg(group),
            Output::Rejected(subject, reason) => Action::Rejected { subject, reason },
            Output::Overflow(reason) => Action::Overflow(reason),
            Output::Radio(request) => Action::Radio(request),
            // These bytes have passed the same decoding when they were encoded.
            Output::Send(to, version, span) => {
                to_track::Message::decode(outbox.bytes(span), version)
                    .map_or(LOST, |message| Action::Send { to, message })
            }
            Output::Request(request) => Action::Request(request),
            Output::Inform(reason) => Action::Inform(reason),
            Output::Train(order) => Action::Train(order),
            Output::Forward { q_dir, user, data, bits } => {
                let data = BitSlice::try_from_slice(outbox.bytes(data)).unwrap_or_default();
                let data = OtherData(data.get(..usize::from(bits)).unwrap_or_default());
                Action::Forward(ExternalData { q_dir, user, data })
            }
        }
    }
}

impl PartialEq for Actions<'_> {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.clone(), other.clone())
    }
}

impl Eq for Actions<'_> {}

#[cfg(feature = "serde")]
impl serde::Serialize for Actions<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        crate::collections::serialize_list(self.clone().count(), self.clone(), serializer)
    }
}

impl<'a> Iterator for Actions<'a> {
    type Item = Action<'a>;

    fn next(&mut self) -> Option<Action<'a>> {
        match self.outputs.next() {
            Some(&output) => Some(self.action_of(output)),
            None if core::mem::take(&mut self.lost) => Some(LOST),
            None => self.retained.take().map(Action::Retain).or_else(|| {
                let records = self.records.as_mut()?;
                records
                    .next()
                    .map(Action::Record)
                    .or_else(|| records.take_loss().map(Action::Overflow))
            }),
        }
    }

    /// Skips messages without decoding them: the C interface reads each action by its index.
    fn nth(&mut self, index: usize) -> Option<Action<'a>> {
        let outputs = self.outputs.by_ref().take(index).count();
        for _ in outputs..index {
            self.next()?;
        }
        self.next()
    }
}
