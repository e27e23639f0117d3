//! A record, and the header that all records share.

use core::fmt;
use core::ops::Range;

use super::Message;
use crate::units::{Distance, Instant, Speed};
use crate::{Action, Direction, GroupId, Kernel, Level, Mode, Reason, Validity};

/// One message for the recording device. It is read from the kernel only when it is asked for.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    kernel: &'a Kernel,
    index: u8,
}

impl<'a> Record<'a> {
    /// The state that the event has left, so the same for all its records (Subset-027 4.1.1.5).
    pub fn header(self) -> Header<'a> {
        self.kernel.juridical_header()
    }

    /// What has happened.
    pub fn message(self) -> Message<'a> {
        self.kernel.juridical_message(self.index)
    }
}

impl PartialEq for Record<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.message() == other.message() && self.header() == other.header()
    }
}

impl Eq for Record<'_> {}

impl fmt::Debug for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Record").field(&self.message()).field(&self.header()).finish()
    }
}

/// The common header (Subset-027 4.2.2.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// The records of one event as actions, and after them the news that some were lost.
#[derive(Clone)]
pub(crate) struct Records<'a> {
    pub(crate) kernel: &'a Kernel,
    pub(crate) indices: Range<u8>,
    pub(crate) lost: bool,
}

impl fmt::Debug for Records<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Action<'a>;

    fn next(&mut self) -> Option<Action<'a>> {
        match self.indices.next() {
            Some(index) => Some(Action::Record(Record { kernel: self.kernel, index })),
            None => {
                core::mem::take(&mut self.lost).then_some(Action::Overflow(Reason::RECORDS_LOST))
            }
        }
    }
}
