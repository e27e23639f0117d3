//! How often a packet may come in one message (8.4.1.4).

use core::ops::Range;

use super::Telegram;
use crate::Version;
use crate::schema::{Kind, MAX_TELEGRAM_BITS};
use crate::variables::{NID_C, NID_LX, NID_TSR, NID_VBCMK, Q_SCALE, Q_VBCO};
use crate::wire::framing::{PACKET_HEADER_BITS, PacketHeader};
use crate::wire::{Declared, load};

const INFILL_REFERENCE: u8 = 136;
/// The packets in which the same bits mean something else in version 1 (6.5.1.5).
const AMBIGUOUS: [u8; 4] = [39, 51, 68, 70];
const COVER_BITS: u32 = NID_VBCMK::VARIABLE.width + NID_C::VARIABLE.width;

/// A packet of which a message may have only one instance for each direction.
#[derive(Clone, Copy, Default)]
struct Instance {
    nid: u8,
    /// What tells it from others of its type, where the type may be repeated.
    identity: u16,
    /// See [`PacketHeader::directions`].
    directions: u8,
    start: u16,
    end: u16,
}

impl Instance {
    fn is_of_one_kind_with(&self, other: &Self) -> bool {
        (self.identity, self.nid) == (other.identity, other.nid)
            && self.directions & other.directions != 0
    }
}

/// The instances in a run of valid packets.
#[derive(Clone, Copy)]
struct Instances<'a> {
    kind: Kind,
    bytes: &'a [u8],
    version: Version,
    position: usize,
    end: usize,
}

impl Instances<'_> {
    /// `None` for a packet that may come any number of times (8.4.1.4.1 to 8.4.1.4.9; v3.6.0
    /// 8.4.1.5).
    fn identity(&self, nid: u8, start: usize) -> Option<u16> {
        self.kind.has_packet(nid, self.version).then_some(())?;
        // The `width` bits that follow the header and `before` more.
        let variable = |before: u32, width: u32| {
            let bit = start + (PACKET_HEADER_BITS + before) as usize;
            (load(self.bytes, bit) >> (64 - width)) as u16
        };
        let (scale, tsr) = (Q_SCALE::VARIABLE.width, NID_TSR::VARIABLE);
        match nid {
            44 => None,
            _ if self.kind == Kind::ToTrack => Some(0),
            0 | 145 | 200 => None,
            254 if self.kind == Kind::Telegram => None,
            6 => Some(variable(Q_VBCO::VARIABLE.width, COVER_BITS)),
            // All ones is a TSR that cannot be revoked.
            65 => Some(variable(scale, tsr.width)).filter(|&it| u64::from(it) != tsr.all_ones()),
            66 => Some(variable(0, tsr.width)),
            88 => Some(variable(scale, NID_LX::VARIABLE.width)),
            _ => Some(0),
        }
    }
}

impl Iterator for Instances<'_> {
    type Item = Instance;

    fn next(&mut self) -> Option<Instance> {
        while self.position < self.end {
            let start = self.position;
            let header = PacketHeader::new(load(self.bytes, start), self.kind == Kind::ToTrack);
            self.position += header.length;
            if let Some(identity) = self.identity(header.nid, start) {
                let (start, end, directions) =
                    (start as u16, self.position as u16, header.directions());
                return Some(Instance { nid: header.nid, identity, directions, start, end });
            }
        }
        None
    }
}

/// Two bits for each number of a byte: the directions for which it has come.
#[derive(Clone, Copy, Default)]
struct Seen([u64; 8]);

impl Seen {
    /// Notes `number` for `directions`, and tells whether it has come for one of them before.
    fn note(&mut self, number: u8, directions: u8) -> bool {
        let bits = u64::from(directions) << (number % 32 * 2);
        let Some(word) = self.0.get_mut(usize::from(number / 32)) else { return false };
        core::mem::replace(word, *word | bits) & bits != 0
    }
}

/// The first bit of the first packet that is one too many, among the valid ones in `bits`.
#[inline(never)]
pub(super) fn find(
    kind: Kind,
    bytes: &[u8],
    version: Version,
    bits: Range<usize>,
) -> Option<usize> {
    let all = Instances { kind, bytes, version, position: bits.start, end: bits.end };
    // A message can have 261 revocations. Only one whose identity has been seen is looked for.
    let [mut types, mut tsrs, mut revocations, mut others] = [Seen::default(); 4];
    for instance in all {
        let (seen, number) = match instance.nid {
            65 => (&mut tsrs, instance.identity as u8),
            66 => (&mut revocations, instance.identity as u8),
            6 | 88 => (&mut others, instance.identity as u8),
            nid => (&mut types, nid),
        };
        let bit = usize::from(instance.start);
        if seen.note(number, instance.directions)
            && (Instances { end: bit, ..all }).any(|it| it.is_of_one_kind_with(&instance))
        {
            return Some(bit);
        }
    }
    None
}

impl<'a> Telegram<'a> {
    /// Whether two telegrams of a balise group hold different instances of a packet that their
    /// message may have only once for a direction (8.4.1.4). A duplicate is no contradiction, and
    /// infill information is compared only with infill information (8.4.1.4.4).
    ///
    /// Decoding has made this check within each telegram.
    pub fn contradicts(&self, other: &Telegram<'_>) -> bool {
        const MOST: usize = MAX_TELEGRAM_BITS / PACKET_HEADER_BITS as usize;
        let (mut ours, mut count) = ([Instance::default(); MOST], 0);
        for (place, instance) in ours.iter_mut().zip(self.instances()) {
            (*place, count) = (instance, count + 1);
        }
        let ours = ours.get(..count).unwrap_or_default();
        other.instances().any(|theirs| {
            let rival = |it: &&Instance| it.is_of_one_kind_with(&theirs);
            ours.iter().filter(rival).any(|it| !self.duplicates(it, other, &theirs))
        })
    }

    /// Infill information gets two direction bits of its own.
    fn instances(&self) -> impl Iterator<Item = Instance> + use<'a> {
        let (position, end) = (self.frame.packets.into(), self.frame.end.into());
        let (kind, bytes, version) = (Kind::Telegram, self.bytes, self.tables());
        let mut infill = 0;
        Instances { kind, bytes, version, position, end }.map(move |mut instance| {
            if instance.nid == INFILL_REFERENCE {
                infill |= instance.directions;
                // It may be for one direction here and for both there, if it names the same group.
                instance.start += PACKET_HEADER_BITS as u16;
            }
            instance.directions =
                instance.directions & !infill | (instance.directions & infill) << 2;
            instance
        })
    }

    /// A duplicate has the same bits and the same meaning.
    fn duplicates(&self, ours: &Instance, other: &Telegram<'_>, theirs: &Instance) -> bool {
        let same_meaning =
            self.tables().x() == other.tables().x() || !AMBIGUOUS.contains(&ours.nid);
        same_meaning && self.has_bits_of(ours, other, theirs)
    }

    fn has_bits_of(&self, ours: &Instance, other: &Telegram<'_>, theirs: &Instance) -> bool {
        let length = usize::from(ours.end - ours.start);
        let word = |bytes, of: &Instance, offset: usize| {
            load(bytes, usize::from(of.start) + offset) >> (64 - (length - offset).min(32))
        };
        length == usize::from(theirs.end - theirs.start)
            && (0..length.div_ceil(32))
                .map(|index| 32 * index)
                .all(|offset| word(self.bytes, ours, offset) == word(other.bytes, theirs, offset))
    }
}
