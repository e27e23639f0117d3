//! What chapters 7.4 and 8 say of a packet or a message, as data.

use core::fmt;
use core::ops::BitOr;

use super::Variable;
use super::table::{Carriers, MessageRule};
use crate::{Version, Versions};

/// A row of a layout, or several.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Item {
    /// One variable.
    Variable(&'static Variable),
    /// These items in turn.
    Group(&'static [Item]),
    /// A qualifier, and the items that its value calls for (7.3.3.9).
    #[non_exhaustive]
    Choice {
        /// The variable that decides.
        qualifier: &'static Variable,
        /// Nothing follows a value that has no case.
        cases: &'static [Case],
    },
    /// A counter, and as many elements (7.3.3.6).
    #[non_exhaustive]
    Repeat {
        /// N_ITER or L_TEXT.
        counter: &'static Variable,
        /// The items of one element.
        element: &'static [Item],
    },
    /// Items that changed with a system version.
    #[non_exhaustive]
    ByVersion {
        /// The first version of the new layout.
        since: Version,
        /// The old layout.
        before: &'static [Item],
        /// The new layout.
        from: &'static [Item],
    },
    /// The rest of this packet of version 1.1 follows the tables of version 2.0.
    AsVersion2,
    /// Bits without a meaning in the language, up to the end of the packet or message.
    OtherData,
}

/// What follows one value of a qualifier.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Case {
    /// The value of the qualifier.
    pub raw: u64,
    /// The versions in which the case applies.
    pub versions: Versions,
    /// What follows.
    pub items: &'static [Item],
}

/// A set of trackside devices (7.3.3.10).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Media(u8);

impl Media {
    /// No device.
    pub const NONE: Self = Self(0);
    /// A balise.
    pub const BALISE: Self = Self(1);
    /// A loop.
    pub const LOOP: Self = Self(2);
    /// A radio block centre.
    pub const RBC: Self = Self(4);
    /// A radio infill unit.
    pub const RIU: Self = Self(8);
    /// All four.
    pub const ANY: Self = Self(15);

    /// Whether all of `other` is in the set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn common(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The set at its place in a word that has four bits for each known version.
    #[inline]
    pub(crate) const fn in_version(self, version: Version) -> u32 {
        (self.0 as u32) << (4 * version.rank())
    }

    /// The set that such a word has for `version`.
    #[inline]
    pub(crate) const fn of_version(word: u32, version: Version) -> Self {
        Self((word >> (4 * version.rank())) as u8).common(Self::ANY)
    }

    /// [`Self::in_version`] for a range of versions.
    pub(crate) const fn in_versions(self, versions: Versions) -> u32 {
        let (mut word, mut known) = (0, Version::KNOWN);
        while let [version, rest @ ..] = known {
            if versions.contains(*version) {
                word |= self.in_version(*version);
            }
            known = rest;
        }
        word
    }
}

impl BitOr for Media {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.and(other)
    }
}

impl fmt::Display for Media {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = [
            (Self::BALISE, "balise"),
            (Self::LOOP, "loop"),
            (Self::RBC, "RBC"),
            (Self::RIU, "RIU"),
        ];
        let mut present = names.iter().filter(|(medium, _)| self.contains(*medium)).enumerate();
        present.try_for_each(|(index, (_, name))| {
            write!(f, "{}{name}", if index == 0 { "" } else { ", " })
        })
    }
}

/// Checks the variables that begin at a bit, and gives the bit after them unless one is spare.
/// That bit may lie past the end of the bytes.
pub(crate) type Check = fn(&[u8], usize, Version) -> Option<usize>;

/// The definition of a packet (7.4).
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct PacketDefinition {
    /// NID_PACKET.
    pub nid: u8,
    /// Its name.
    pub title: &'static str,
    /// The clause that defines it, after its issue of Subset-026 unless that is v3.3.0.
    pub clause: &'static str,
    /// What follows NID_PACKET.
    pub layout: &'static [Item],
    /// See [`Media::in_version`].
    #[cfg_attr(feature = "serde", serde(rename = "media", serialize_with = "media_by_version"))]
    pub(crate) carriers: u32,
}

#[cfg(feature = "serde")]
fn media_by_version<S: serde::Serializer>(word: &u32, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(Version::KNOWN.iter().map(|&it| (it, Media::of_version(*word, it))))
}

impl PacketDefinition {
    /// The devices that send it, or that it is sent to, in `version`.
    #[inline]
    pub const fn media(&self, version: Version) -> Media {
        Media::of_version(self.carriers, version)
    }

    /// Whether `version` has it.
    #[inline]
    pub const fn exists_in(&self, version: Version) -> bool {
        self.media(version).0 != 0
    }
}

/// A set of packet numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PacketSet([u8; 32]);

impl PacketSet {
    #[expect(clippy::indexing_slicing, reason = "runs at compile time")]
    pub const fn new(mut nids: &[u8]) -> Self {
        let mut bits = [0; 32];
        while let [nid, rest @ ..] = nids {
            bits[*nid as usize / 8] |= 1 << (*nid % 8);
            nids = rest;
        }
        Self(bits)
    }

    #[expect(clippy::indexing_slicing, reason = "a byte cannot be out of range")]
    pub const fn contains(&self, nid: u8) -> bool {
        self.0[nid as usize / 8] >> (nid % 8) & 1 == 1
    }
}

/// A row of the tables of optional packets (8.4.4.4). It applies to those of its packets that the
/// version has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Optional {
    pub packets: PacketSet,
    pub versions: Versions,
    /// The devices that may use the row, among those that use the message.
    pub media: Media,
}

impl Optional {
    pub const fn new(nids: &[u8], versions: Versions) -> Self {
        Self { packets: PacketSet::new(nids), versions, media: Media::ANY }
    }

    pub const fn from(self, media: Media) -> Self {
        Self { media, ..self }
    }
}

/// The definition of a radio message (8.6, 8.7).
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct MessageDefinition {
    /// NID_MESSAGE.
    pub nid: u8,
    /// Its name.
    pub title: &'static str,
    /// The clause that defines it, after its issue of Subset-026 unless that is v3.3.0.
    pub clause: &'static str,
    /// The versions that have it.
    pub versions: Versions,
    /// The devices that send it, or that it is sent to.
    pub media: Media,
    /// The variables between the header and the packets.
    pub layout: &'static [Item],
    /// The packets that it must have, in order; each is one of the numbers given.
    pub mandatory: &'static [&'static [u8]],
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) optional: &'static [Optional],
    /// The same, worked out for each packet.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) carriers: &'static Carriers,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) check: Check,
}

impl MessageDefinition {
    /// The devices for which packet `nid` is an optional packet of this message in `version`,
    /// if the version has the packet.
    pub fn optional_media(&self, nid: u8, version: Version) -> Media {
        let rows = self.optional.iter();
        rows.filter(|row| row.versions.contains(version) && row.packets.contains(nid))
            .fold(Media::NONE, |media, row| media | row.media)
            .common(self.media)
    }

    /// Whether it can have optional packets in `version`.
    pub fn takes_optional_packets(&self, version: Version) -> bool {
        MessageRule::of(self).takes_optional_packets(version)
    }
}
