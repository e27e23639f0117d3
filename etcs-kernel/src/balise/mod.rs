//! Balise groups, linking and their consistency (3.4, 3.16.2), and loops (3.9.2).
//!
//! The reader reports each balise once for each time that the antenna passes it, in the order of
//! passing. The kernel puts the groups together.

mod consistency;
mod cover;
mod eolm;
mod event;
mod flaw;
mod groups;
mod linking;
mod loops;
mod message;
mod metal;
mod packets;
mod passage;
mod reader;
mod telegram;

use etcs_language::TelegramBuf;

pub use crate::identity::{AnnouncedLoop, CoverId};
pub(crate) use cover::{Covers, SetBy};
pub(crate) use eolm::Eolm;
pub use event::BaliseEvent;
pub(crate) use message::GroupMessage;

use crate::collections::fitting;
use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::message::Reference;
use crate::place::{Place, Relocation};
use crate::position::{Position, PositionStatus};
use crate::stored::{Disposal, Stored};
use crate::units::Instant;
use crate::words::{Condition, End, Function, TrainPosition};
use crate::{Bounded, Direction, GroupId, Mode, Reason, Validity};
use flaw::{Flaw, Standing};
use linking::Linking;
use passage::{Concluded, Passage};

/// What a group's message says about passing the signal that it stands at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Signal {
    Proceed,
    Stop,
}

/// What is known of the balises under and ahead of the train.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Balises {
    passage: Option<Passage>,
    /// The valid telegrams of `passage`.
    telegrams: message::Telegrams,
    /// What `passage` says, if its message lacks nothing but a duplicate that may still come.
    pending: Option<Signal>,
    concluded: Option<Concluded>,
    /// The last telegram that was not ignored, if it was valid.
    last_telegram: Option<TelegramBuf>,
    /// The group of the last balise that was ignored without a reaction (3.17.3.5 e).
    too_new: Option<GroupId>,
    linking: Linking,
    /// The group whose message is being accepted was announced for repositioning (3.8.5.2.2).
    repositioning: bool,
    covers: Covers,
    metal: metal::MetalMasses,
    eolm: Validity<Eolm>,
}

/// What the balises follow and hear.
impl Balises {
    /// Returns whether the readers are listened to. Their event may come before the tick that ends
    /// a cover.
    pub(crate) fn begin_input(&mut self, now: &Context<'_>) -> bool {
        let listens = now.runs(Function::TrainPosition);
        if listens {
            self.covers.expire(now.time);
        }
        listens
    }

    /// The balise transmission raises or ends its alarm (3.15.7).
    pub(crate) fn take_alarm(&mut self, raised: bool, position: &Position) {
        if raised {
            self.metal.raise_alarm(position.odometer().estimate);
        } else {
            self.metal.end_alarm();
        }
    }

    pub(crate) fn follow(&mut self, position: &Position, now: &Context<'_>, effects: &mut Effects) {
        self.covers.expire(now.time);
        if !now.runs(Function::TrainPosition) {
            return;
        }
        self.metal.forget_passed(&now.train);
        // In Reversing the function is not active, and the alarm is ignored (4.4.18.1.11).
        if now.runs(Function::BigMetalMasses)
            && let Some(reason) = self.metal.malfunction(position, now)
        {
            effects.raise(Condition::SafetyFault, reason);
        }
    }

    pub(crate) fn hear(&mut self, change: &Change) {
        match *change {
            Change::Dispose(Stored::Linking, Disposal::Beyond(limit)) => {
                self.linking.delete_beyond(limit.location());
            }
            Change::Dispose(Stored::Linking, _) => self.linking = Linking::default(),
            Change::Dispose(Stored::BigMetalMasses, Disposal::Beyond(limit)) => {
                self.metal.reset_beyond(limit.location(), Direction::Forward);
            }
            Change::Dispose(Stored::BigMetalMasses, _) => self.metal.reset(),
            Change::Dispose(Stored::Eolm, how) => self.eolm.dispose(how),
            Change::Relocate(relocation) => {
                self.linking.relocate(relocation);
                self.metal.relocate(relocation);
                if relocation == Relocation::Turned {
                    self.eolm.turn();
                }
            }
            Change::Lrbg(_) => self.linking.note_lrbg(),
            Change::Mode { to: Mode::NoPower, .. } => self.power_off(),
            _ => {}
        }
    }

    /// What the reader has said does not outlast the power.
    fn power_off(&mut self) {
        self.passage = None;
        self.telegrams = message::Telegrams::default();
        self.pending = None;
        self.concluded = None;
        self.too_new = None;
        self.metal.end_alarm();
    }

    /// Goes on with what was retained through No Power (4.11).
    pub(crate) fn restore(&mut self, eolm: Validity<Eolm>, covers: Covers) {
        (self.eolm, self.covers) = (eolm, covers);
    }

    /// The driver sets a virtual balise cover (3.15.9.2).
    pub(crate) fn set_drivers_cover(
        &mut self,
        id: CoverId,
        days: u8,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let set = self.store_cover(id, days, SetBy::Driver, now, effects);
        self.covers.expire(now.time);
        set
    }

    /// 3.15.9.5 c.
    pub(crate) fn remove_drivers_cover(&mut self, id: CoverId) -> Result<(), Reason> {
        self.covers.remove(id).then_some(()).ok_or(Reason::COVER_NOT_STORED)
    }
}

/// What the other parts read.
impl Balises {
    /// The reference of infill information (3.6.2.3.1): `None` unless linking announces `group`
    /// ahead, and so once it has been read or missed (3.8.4.6.4, 3.9.2.11).
    pub(crate) fn infill_reference(&self, group: GroupId, device: &Reference) -> Option<Reference> {
        let link = self.linking.get(group).filter(|_| device.ahead == Direction::Forward)?;
        Some(Reference { group: Some(group), origin: link.place, ..*device })
    }

    /// Whether the group whose message is being accepted was announced for repositioning.
    pub(crate) fn repositioning_announced(&self) -> bool {
        self.repositioning
    }

    /// Whether a signal's message has been read, and waits only for a duplicate. If that is missed,
    /// the message acts where it was read, and before all that lies beyond (A.3.5.2).
    pub(crate) fn signal_is_pending(&self) -> bool {
        self.pending.is_some()
    }

    /// Whether such a message may replace or end an authority whose `eoa` is passed.
    pub(crate) fn replaces_passed_end(&self, eoa: Option<Place>, train: &TrainPosition) -> bool {
        self.pending == Some(Signal::Proceed)
            && eoa.is_some_and(|eoa| train.has_passed(End::MinSafeAntenna, eoa))
    }

    pub(crate) fn eolm(&self) -> Validity<Eolm> {
        self.eolm
    }

    pub(crate) fn covers(&self) -> &Covers {
        &self.covers
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.covers.deadline()
    }

    /// Adds what is expected of the balises and loops ahead.
    pub(crate) fn status(&self, position: PositionStatus) -> PositionStatus {
        PositionStatus {
            expected_group: self.linking.expected().map(|link| link.group),
            announced_loop: self.eolm.valid().map(|eolm| eolm.announced),
            covers: Bounded(fitting(self.covers.ids())),
            ..position
        }
    }
}
