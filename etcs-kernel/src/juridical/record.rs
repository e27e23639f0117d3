//! A record, and the header that all records share.

use core::{fmt, slice};

use etcs_language::Version;

use super::journal::{Note, Source};
use super::{Journal, Message, Trigger};
use crate::context::Context;
use crate::driver::SystemMessages;
use crate::effects::Outbox;
use crate::position::Position;
use crate::track::{Texts, Words};
use crate::train::Vehicle;
use crate::units::{Distance, Instant, Speed};
use crate::{Config, Direction, GroupId, Level, Mode, Reason, Validity};

/// One message for the recording device. It is read from the kernel only when it is asked for.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub(super) journal: &'a Journal,
    header: &'a Header<'static>,
    note: &'a Note,
    pub(super) stores: Stores<'a>,
}

/// Where the content lies that is too large for the journal to copy.
#[derive(Clone, Copy)]
pub(crate) struct Stores<'a> {
    pub(crate) outbox: &'a Outbox,
    pub(crate) texts: &'a Texts,
    pub(crate) messages: &'a SystemMessages,
    pub(crate) data: &'a Vehicle,
    pub(crate) config: &'a Config,
}

impl<'a> Record<'a> {
    /// The state that the event has left, so the same for all its records (Subset-027 4.1.1.5).
    pub fn header(self) -> Header<'a> {
        Header { driver_id: self.stores.data.driver_id().valid().copied(), ..*self.header }
    }

    /// What has happened.
    pub fn message(self) -> Message<'a> {
        // If the event has also deleted what a note refers to, the header is all that is left to say.
        self.look_up().unwrap_or(Message::General(Trigger::Mode(self.header.mode)))
    }

    fn look_up(self) -> Option<Message<'a>> {
        let Self { journal, stores: Stores { outbox, texts, messages, data, config }, .. } = self;
        let bytes = journal.received.as_slice();
        Some(match *self.note {
            Note::Plain(message) => message,
            Note::Received(Source::Balise) => Message::Telegram(bytes),
            Note::Received(Source::Loop) => Message::Loop(bytes),
            Note::Received(Source::Radio(from)) => Message::Received { from, bytes },
            Note::Sent(to, span) => Message::Sent { to, bytes: outbox.bytes(span) },
            Note::TrainData => Message::TrainData {
                data: data.stored_train_data().stored().copied()?,
                traction_systems: data.traction_systems(config),
            },
            Note::TextShown(serial) => {
                let (_, words) = texts.on_display().find(|text| text.0 == serial)?;
                Message::TextShown { serial, words }
            }
            Note::TextRemoved(serial, q_text) => {
                let words =
                    q_text.map_or(Words::Plain(journal.texts.words_of(serial)), Words::Fixed);
                Message::TextRemoved { serial, q_text, words }
            }
            Note::SystemMessages => Message::SystemMessages(messages.shown()),
            Note::Monitoring => Message::Monitoring(journal.monitoring.as_ref()),
            Note::AdditionalData => Message::AdditionalData(&journal.additional),
        })
    }
}

impl PartialEq for Record<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.message() == other.message() && self.header() == other.header()
    }
}

impl Eq for Record<'_> {}

#[cfg(feature = "serde")]
impl serde::Serialize for Record<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;
        let mut fields = serializer.serialize_struct("Record", 2)?;
        fields.serialize_field("header", &self.header())?;
        fields.serialize_field("message", &self.message())?;
        fields.end()
    }
}

impl fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Record").field(&self.message()).field(&self.header()).finish()
    }
}

/// The common header (Subset-027 4.2.2.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Header<'a> {
    /// The time of the event. The caller knows what that is in UTC.
    pub time: Instant,
    /// The LRBG, with the status of the train position.
    pub lrbg: Validity<GroupId>,
    /// From the LRBG to the estimated front end: negative if the train faces the LRBG.
    pub distance_from_lrbg: Option<Distance>,
    /// Where the LRBG's nominal direction points. With the distance, it gives Q_DIRLRBG and Q_DLRBG.
    pub lrbg_nominal: Option<Direction>,
    /// L_DOUBTOVER.
    pub doubt_over: Distance,
    /// L_DOUBTUNDER.
    pub doubt_under: Distance,
    /// The estimated speed.
    pub speed: Speed,
    /// The driver ID, if it is valid.
    pub driver_id: Option<&'a str>,
    /// The ETCS identity of the on-board.
    pub nid_engine: u32,
    /// X of the operated system version.
    pub operated_version: u8,
    /// The level, if one is stored.
    pub level: Option<Level>,
    /// The mode.
    pub mode: Mode,
}

impl Header<'static> {
    /// Without the driver ID, which is looked up when a record is read.
    pub(crate) fn of(position: &Position, rbc: Option<Version>, now: &Context) -> Self {
        let lrbg = position.current_lrbg();
        Self {
            time: now.time,
            lrbg: position.lrbg(),
            distance_from_lrbg: lrbg.map(|lrbg| now.train.estimated_front - lrbg.location),
            lrbg_nominal: lrbg.and_then(|lrbg| lrbg.nominal),
            doubt_over: now.train.lrbg.behind,
            doubt_under: now.train.lrbg.ahead,
            speed: now.train.speed,
            driver_id: None,
            nid_engine: now.config.radio.nid_engine,
            operated_version: position.operated_version(rbc).x(),
            level: now.level,
            mode: now.mode,
        }
    }
}

/// The records of one event.
#[derive(Clone)]
pub(crate) struct Records<'a> {
    journal: &'a Journal,
    stores: Stores<'a>,
    notes: slice::Iter<'a, Note>,
    lost: bool,
}

impl Journal {
    pub(crate) fn records<'a>(&'a self, stores: Stores<'a>) -> Records<'a> {
        Records { journal: self, stores, notes: self.notes.iter(), lost: self.lost }
    }
}

impl Records<'_> {
    /// Once, the news that some were lost.
    pub(crate) fn take_loss(&mut self) -> Option<Reason> {
        core::mem::take(&mut self.lost).then_some(Reason::RECORDS_LOST)
    }
}

impl fmt::Debug for Records<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Record<'a>;

    fn next(&mut self) -> Option<Record<'a>> {
        let (journal, note) = (self.journal, self.notes.next()?);
        Some(Record { journal, header: journal.header.as_ref()?, note, stores: self.stores })
    }
}
