//! Information that waits for a level transition or a handover (4.8.5).

use etcs_language::to_train::MessageBuf;
use etcs_language::{LoopMessageBuf, TelegramBuf};
use heapless::Vec;

use super::{Information, Sorted};
use crate::collections::VecExt;
use crate::effects::{Change, Effects};
use crate::message::{Content, Numbers, Part, Received, Reference, Selection, Source};
use crate::place::Relocation;
use crate::reason::reasons;
use crate::stored::Stored;
use crate::units::Instant;
use crate::words::TrainPosition;
use crate::{Peer, Reason};

reasons! {
    TRANSITION_BUFFER_FULL = "4.8.5.3", "the transition buffer was full, and its oldest set is replaced";
}

/// 4.8.5.1, 4.8.5.2.
pub(crate) const SETS: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(crate) struct TransitionBuffer {
    /// For the announced level.
    level: Sets,
    /// From the Accepting RBC.
    handover: Sets,
}

impl TransitionBuffer {
    /// Stores what has to wait of the main part and of the infill part of a message.
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(crate) fn keep(
        &mut self,
        received: &Received<'_>,
        train: &TrainPosition,
        [main, infill]: [&Sorted; 2],
        effects: &mut Effects,
    ) {
        for (sets, selections) in [
            (&mut self.level, [&main.for_level, &infill.for_level]),
            (&mut self.handover, [&main.for_handover, &infill.for_handover]),
        ] {
            if !selections.iter().all(|it| it.is_empty()) && sets.store(received, train, selections)
            {
                effects.overflow(Reason::TRANSITION_BUFFER_FULL);
            }
        }
    }

    /// The level transition is made (4.8.5.5).
    pub(crate) fn release_for_level(&mut self) {
        self.level.release();
    }

    /// The level order is replaced by one for another level (4.8.5.4 a).
    pub(crate) fn delete_for_level(&mut self) {
        self.level.clear();
    }

    /// The RBC whose information waits for a handover.
    pub(crate) fn awaited_rbc(&self) -> Option<Peer> {
        self.handover.peer()
    }

    /// Releases its information once it supervises, and deletes that if it is no longer the
    /// Accepting RBC (4.8.5.5, 4.8.5.4 b).
    pub(crate) fn follow_handover(&mut self, supervises: bool, accepts: bool) {
        if supervises {
            self.handover.release();
        } else if !accepts {
            self.handover.clear();
        }
    }

    pub(crate) fn hear(&mut self, change: &Change) {
        match *change {
            // 4.8.5.4
            Change::Dispose(Stored::LevelOrder, _) => self.level.clear(),
            Change::SessionTerminated(peer) => {
                self.level.forget(peer);
                self.handover.forget(peer);
            }
            Change::Relocate(relocation) => {
                self.level.relocate(relocation);
                self.handover.relocate(relocation);
            }
            _ => {}
        }
    }

    /// Takes out the oldest set that is to be evaluated again.
    pub(crate) fn next_released(&mut self) -> Option<Set> {
        [&mut self.level, &mut self.handover].into_iter().find(|it| it.released > 0)?.take_oldest()
    }

    /// Whether both an authority and track description from an RBC wait here (5.17.2.2 D5).
    pub(crate) fn holds_described_authority(&self) -> bool {
        let holds = |wanted: fn(Information) -> bool| {
            let mut sets = self.level.sets.iter().chain(&self.handover.sets);
            sets.any(|set| !set.of_rbc(wanted).is_empty())
        };
        holds(|it| it == Information::MovementAuthority) && holds(Information::describes_track)
    }

    /// Deletes the RBCs' authorities, linking and track description (3.18.3.7 b).
    pub(crate) fn delete_route(&mut self) {
        self.level.delete_route();
        self.handover.delete_route();
    }
}

/// Sets of information, oldest first.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
struct Sets {
    sets: Vec<Set, SETS>,
    /// How many of them, from the oldest, are to be evaluated again.
    released: u8,
}

/// The part of a message that is neither accepted nor rejected yet (4.8.5.2.1).
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Set {
    bits: Bits,
    source: Source,
    reference: Reference,
    time: Instant,
    train: TrainPosition,
    /// Of the main part and of the infill part.
    selections: [Selection; 2],
}

#[derive(Clone, Debug, PartialEq, Hash)]
#[allow(clippy::large_enum_variant, reason = "there is no heap to move a variant to")]
enum Bits {
    Group(Vec<TelegramBuf, 8>),
    Loop(LoopMessageBuf),
    Radio(MessageBuf),
}

impl Set {
    fn new(
        received: &Received<'_>,
        train: &TrainPosition,
        selections: [&Selection; 2],
    ) -> Option<Self> {
        let bits = match received.content {
            Content::Group(telegrams) => Bits::Group(Vec::from_slice(telegrams).ok()?),
            Content::Loop(message) => Bits::Loop(LoopMessageBuf::new(message)?),
            Content::Radio(message) => Bits::Radio(MessageBuf::new(message)?),
        };
        let Received { source, reference, time, .. } = *received;
        Some(Self {
            bits,
            source,
            reference,
            time,
            train: *train,
            selections: selections.map(|it| *it),
        })
    }

    /// The waiting packets with the `wanted` information, if an RBC has sent them.
    fn of_rbc(&self, wanted: fn(Information) -> bool) -> Selection {
        let ([main, _], received) = (self.selections, self.received());
        let mut found = Selection::NOTHING;
        let mut packets = received.packets(Part::Main, &main, Numbers::ALL);
        while self.source.rbc().is_some()
            && let Some(packet) = &packets.next()
        {
            let nid_message = received.message().map(|message| message.nid_message());
            let information = Information::of_packet(packet.nid_packet(), nid_message);
            found.set(packets.index(), information.is_some_and(wanted));
        }
        found
    }

    pub(crate) fn reference(&self) -> Reference {
        self.reference
    }

    /// Takes what is known of its group now. The train of that time keeps its distance from the
    /// group (4.8.5.7).
    pub(crate) fn refer_to(&mut self, reference: Reference) {
        self.train.estimated_front +=
            reference.origin.location() - self.reference.origin.location();
        self.reference = reference;
    }

    /// Where the train was when the message came.
    pub(crate) fn train(&self) -> &TrainPosition {
        &self.train
    }

    pub(crate) fn offered(&self) -> &[Selection; 2] {
        &self.selections
    }

    pub(crate) fn received(&self) -> Received<'_> {
        let content = match &self.bits {
            Bits::Group(telegrams) => Content::Group(telegrams),
            Bits::Loop(message) => Content::Loop(message.view()),
            Bits::Radio(message) => Content::Radio(message.view()),
        };
        Received { content, source: self.source, reference: self.reference, time: self.time }
    }
}

impl Sets {
    /// Stores a set, and returns whether it has replaced the oldest (4.8.5.3).
    fn store(
        &mut self,
        received: &Received<'_>,
        train: &TrainPosition,
        selections: [&Selection; 2],
    ) -> bool {
        let Some(set) = Set::new(received, train, selections) else { return false };
        let full = self.sets.is_full();
        if full {
            self.take_oldest();
        }
        _ = self.sets.push(set);
        full
    }

    fn clear(&mut self) {
        self.sets.clear();
        self.released = 0;
    }

    /// Has all stored sets evaluated again (4.8.5.5).
    fn release(&mut self) {
        self.released = self.sets.len() as u8;
    }

    fn take_oldest(&mut self) -> Option<Set> {
        self.released = self.released.saturating_sub(1);
        self.sets.take_at(0)
    }

    /// Deletes the sets from `peer` (4.8.5.4 c).
    fn forget(&mut self, peer: Peer) {
        self.sets.retain(|set| set.source.peer() != Some(peer));
        self.released = self.released.min(self.sets.len() as u8);
    }

    /// A set of which nothing is left gives up its room.
    fn delete_route(&mut self) {
        self.sets.retain_mut(|set| {
            let route = set.of_rbc(Information::describes_route);
            let [main, infill] = &mut set.selections;
            main.remove(route);
            !(main.is_empty() && infill.is_empty())
        });
        self.released = self.released.min(self.sets.len() as u8);
    }

    /// The peer of the oldest set.
    fn peer(&self) -> Option<Peer> {
        self.sets.first().and_then(|set| set.source.peer())
    }

    fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            return self.clear();
        }
        for set in &mut self.sets {
            set.reference.origin.relocate(relocation);
        }
    }
}
