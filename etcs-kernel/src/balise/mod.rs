//! Balise groups, linking and their consistency (3.4, 3.16.2), and loops (3.9.2).
//!
//! The reader reports each balise once for each time that the antenna passes it, in the order of
//! passing. The kernel puts the groups together.

mod cover;
mod eolm;
mod event;
mod flaw;
mod linking;
mod message;
mod metal;
mod passage;
mod telegram;

pub use cover::CoverId;
pub(crate) use cover::{COVERS, Covers, SetBy};
pub use eolm::AnnouncedLoop;
pub(crate) use eolm::Eolm;
pub use event::BaliseEvent;
pub(crate) use flaw::{Flaw, Standing};
pub(crate) use linking::{Found, Link, Linking, Meeting};
pub(crate) use passage::{Concluded, Group, Passage, Sequel};
pub(crate) use telegram::Reading;

use etcs_language::TelegramBuf;

use crate::{GroupId, Validity};

/// What a group's message says about passing the signal that it stands at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signal {
    Proceed,
    Stop,
}

/// What is known of the balises under and ahead of the train.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Balises {
    pub(crate) passage: Option<Passage>,
    /// The valid telegrams of `passage`.
    pub(crate) telegrams: message::Telegrams,
    /// What `passage` says, if its message lacks nothing but a duplicate that may still come.
    pub(crate) pending: Option<Signal>,
    pub(crate) concluded: Option<Concluded>,
    /// The last telegram that was not ignored, if it was valid.
    pub(crate) last_telegram: Option<TelegramBuf>,
    /// The group of the last balise that was ignored without a reaction (3.17.3.5 e).
    pub(crate) too_new: Option<GroupId>,
    pub(crate) linking: Linking,
    /// The group whose message is being accepted was announced for repositioning (3.8.5.2.2).
    pub(crate) repositioning: bool,
    pub(crate) covers: Covers,
    pub(crate) metal: metal::MetalMasses,
    pub(crate) eolm: Validity<Eolm>,
}

impl Balises {
    /// What the reader has said does not outlast the power.
    pub(crate) fn power_off(&mut self) {
        self.passage = None;
        self.telegrams.retain(&|_| false);
        self.pending = None;
        self.concluded = None;
        self.too_new = None;
        self.metal.end_alarm();
    }
}
