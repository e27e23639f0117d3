//! The telegrams that make the message of a balise group.

use etcs_language::{Telegram, TelegramBuf};

use super::passage::BALISES;
use crate::message::{Content, Received, Reference, Source};
use crate::position::{Group, Link, Odometer};
use crate::units::Instant;

/// The message of a group that is consistent and taken into account.
pub(crate) struct GroupMessage {
    pub(crate) group: Group,
    /// Its announcement.
    pub(crate) link: Option<Link>,
    /// Where its last telegram was received, and so where it acts (A.3.5.2).
    pub(crate) read_at: Odometer,
    /// NID_C and X of the system version, unless the group only locates the train (3.14.3.6).
    pub(crate) header: Option<(u16, u8)>,
    /// Only the duplicate that is left out holds default information (3.16.2.4.8.1).
    pub(super) hides_default: bool,
    pub(super) time: Instant,
    pub(super) telegrams: Telegrams,
}

impl GroupMessage {
    pub(crate) fn received(&self, reference: Reference) -> Received<'_> {
        let (content, source) = (Content::Group(&self.telegrams.all), Source::Group(self.group.id));
        Received { content, source, reference, time: self.time }
    }
}

/// The valid telegrams of the group that is being passed, one for each N_PIG.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Telegrams {
    all: heapless::Vec<TelegramBuf, BALISES>,
    /// A bit for each pair that contradict each other. Comparing each telegram as it comes spares
    /// the event of the last one most of that work.
    contradictions: u64,
}

impl Telegrams {
    pub(crate) fn add(&mut self, telegram: &Telegram<'_>) {
        let n_pig = telegram.header().n_pig;
        self.retain(|other| other != n_pig);
        for other in self.all.iter().map(TelegramBuf::view) {
            if other.contradicts(telegram) {
                self.contradictions |= pair(n_pig, other.header().n_pig);
            }
        }
        // N_PIG has as many values as there is room.
        let _ = self.all.push((*telegram).into());
    }

    /// Keeps those whose N_PIG is `used`.
    pub(crate) fn retain(&mut self, used: impl Fn(u8) -> bool) {
        self.all.retain(|telegram| {
            let n_pig = telegram.view().header().n_pig;
            let kept = used(n_pig);
            if !kept {
                (0..BALISES as u8).for_each(|other| self.contradictions &= !pair(n_pig, other));
            }
            kept
        });
    }

    /// Whether two of them hold different instances of a packet that may occur only once
    /// (8.4.1.4). Which of them counted would depend on the direction of passage.
    pub(crate) fn contradict_each_other(&self) -> bool {
        self.contradictions != 0
    }
}

fn pair(one: u8, other: u8) -> u64 {
    1_u64.wrapping_shl(8 * u32::from(one.min(other)) + u32::from(one.max(other)))
}
