//! What validation needs of each packet and message, taken from the definitions at compile time.
//!
//! Decoding reaches these tables and not the definitions. So a program that only decodes does not
//! carry every title and layout, which are 30 kB on a Cortex-M.

use super::definition::{Check, Optional, PacketSet};
use super::{Media, MessageDefinition, PacketDefinition};
use crate::{Version, Versions};

/// These fields of a [`PacketDefinition`].
#[derive(Clone, Copy)]
pub(crate) struct PacketRule {
    nid: u8,
    carriers: u32,
}

impl PacketRule {
    const fn of(packet: &PacketDefinition) -> Self {
        Self { nid: packet.nid, carriers: packet.carriers }
    }

    #[inline]
    pub fn exists_in(&self, version: Version) -> bool {
        Media::of_version(self.carriers, version) != Media::NONE
    }
}

/// These fields of a [`MessageDefinition`].
#[derive(Clone, Copy)]
pub(crate) struct MessageRule {
    pub nid: u8,
    pub versions: Versions,
    pub media: Media,
    pub mandatory: &'static [&'static [u8]],
    optional: &'static [Optional],
    pub carriers: &'static Carriers,
    pub check: Check,
}

impl MessageRule {
    pub const fn of(message: &MessageDefinition) -> Self {
        let MessageDefinition {
            nid, versions, media, mandatory, optional, carriers, check, ..
        } = *message;
        Self { nid, versions, media, mandatory, optional, carriers, check }
    }

    pub fn takes_optional_packets(&self, version: Version) -> bool {
        self.optional.iter().any(|row| row.versions.contains(version))
    }
}

/// `map` for constants, which cannot be given a function.
macro_rules! of_each {
    ($($rule:ident: $definition:ident),+) => {$(
        impl $rule {
            /// The rules of `N` definitions, in their order.
            #[expect(clippy::indexing_slicing, reason = "runs at compile time")]
            pub const fn of_each<const N: usize>(definitions: &[$definition]) -> [Self; N] {
                let (mut rules, mut place) = ([Self::of(&definitions[0]); N], 1);
                while place < N {
                    rules[place] = Self::of(&definitions[place]);
                    place += 1;
                }
                rules
            }
        }
    )+};
}

of_each!(PacketRule: PacketDefinition, MessageRule: MessageDefinition);

/// The packets or the messages of one direction, with an index by number.
pub(crate) struct Table<T: 'static> {
    pub rules: &'static [T],
    places: [u8; 256],
}

#[expect(clippy::indexing_slicing, reason = "runs at compile time, or with a byte")]
impl<T> Table<T> {
    /// `nids` has the number of each rule.
    pub const fn new(rules: &'static [T], nids: &[u8]) -> Self {
        let (mut places, mut place) = ([u8::MAX; 256], nids.len());
        while place > 0 {
            place -= 1;
            places[nids[place] as usize] = place as u8;
        }
        Self { rules, places }
    }

    /// The place of the first rule of this number, or one past them all.
    #[inline]
    pub const fn place(&self, nid: u8) -> usize {
        self.places[nid as usize] as usize
    }
}

/// The most packets of one direction. A longer table does not compile.
pub(crate) const MOST_PACKETS: usize = 64;

/// By the place of each packet, the devices that may use it; see [`Media::in_version`].
pub(crate) type Carriers = [u32; MOST_PACKETS];

impl Table<PacketRule> {
    /// By its number, the devices that may use each packet other than those `left_out`.
    #[expect(clippy::indexing_slicing, reason = "runs at compile time")]
    pub const fn carriers_by_number(&self, left_out: &[u8]) -> [u32; 256] {
        let (mut carriers, mut packets) = ([0; 256], self.rules);
        while let [packet, rest @ ..] = packets {
            if !PacketSet::new(left_out).contains(packet.nid) {
                carriers[packet.nid as usize] = packet.carriers;
            }
            packets = rest;
        }
        carriers
    }

    /// What `rows` allow of the packets, within the media and versions of each.
    #[expect(clippy::indexing_slicing, reason = "runs at compile time")]
    pub const fn carriers(&self, mut rows: &[Optional]) -> Carriers {
        let mut carriers = [0; MOST_PACKETS];
        while let [row, rest @ ..] = rows {
            let (allowed, mut place) = (row.media.in_versions(row.versions), 0);
            while place < self.rules.len() {
                let packet = &self.rules[place];
                if row.packets.contains(packet.nid) {
                    carriers[place] |= allowed & packet.carriers;
                }
                place += 1;
            }
            rows = rest;
        }
        carriers
    }
}
