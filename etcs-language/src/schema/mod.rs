//! The language as data: every variable, packet and message, for tools that work by name.
//!
//! All of it is generated from the same declarations as the typed decoder and encoder.
//!
//! ```
//! use etcs_language::Version;
//! use etcs_language::schema::{Context, Kind, Variable};
//!
//! let v_main = Variable::find("V_MAIN").unwrap();
//! let context = Context::new(Version::V2_0);
//! assert_eq!(v_main.meaning(32, context).to_string(), "160 km/h");
//! assert!(!v_main.admits(121, Version::V2_0));
//! assert_eq!(Kind::Telegram.packet(5, Version::V2_0).unwrap().title, "Linking");
//! ```

mod definition;
mod meaning;
mod table;
mod variable;

pub(crate) use definition::Optional;
pub use definition::{Case, Item, Media, MessageDefinition, PacketDefinition};
pub(crate) use meaning::{write_escaped, write_quantity};
pub(crate) use table::{MOST_PACKETS, MessageRule, PacketRule, Table};
pub use variable::{Context, Domain, NamedValue, Unit, ValueError, Variable};
pub(crate) use variable::{Spare, Values, is};

use crate::{Version, to_track, to_train};

/// The most bits of a balise telegram (Subset-036 4.3.1.2).
pub const MAX_TELEGRAM_BITS: usize = 830;

/// The most bytes of a radio message (7.5.1.48), and of a loop message here.
pub const MAX_BYTES: usize = 1023;

/// The four formats of chapter 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Kind {
    /// A balise telegram (8.4.2).
    Telegram,
    /// A loop message (8.4.3).
    Loop,
    /// A radio message from an RBC or a radio infill unit (8.4.4.6).
    ToTrain,
    /// A radio message from the train (8.4.4.7).
    ToTrack,
}

impl Kind {
    /// Whether it is a radio message, which takes its version from its session.
    #[inline]
    pub const fn is_radio(self) -> bool {
        matches!(self, Self::ToTrain | Self::ToTrack)
    }

    #[inline]
    pub(crate) const fn table(self) -> &'static Table<PacketRule> {
        match self {
            Self::ToTrack => &to_track::PACKETS,
            _ => &to_train::PACKETS,
        }
    }

    /// The most bits that it can have.
    #[inline]
    pub(crate) const fn max_bits(self) -> usize {
        match self {
            Self::Telegram => MAX_TELEGRAM_BITS,
            _ => 8 * MAX_BYTES,
        }
    }

    /// The packets of its direction in all versions, by number. Packet 255 is not among them.
    pub const fn packets(self) -> &'static [PacketDefinition] {
        match self {
            Self::ToTrack => to_track::PACKET_DEFINITIONS,
            _ => to_train::PACKET_DEFINITIONS,
        }
    }

    /// The packet of its direction that has this number in `version`.
    #[inline]
    pub fn packet(self, nid: u8, version: Version) -> Option<&'static PacketDefinition> {
        self.packets().get(self.table().place(nid)).filter(|packet| packet.exists_in(version))
    }

    /// Whether [`Self::packet`] gives one.
    #[inline]
    pub(crate) fn has_packet(self, nid: u8, version: Version) -> bool {
        let table = self.table();
        table.rules.get(table.place(nid)).is_some_and(|packet| packet.exists_in(version))
    }

    /// Its messages in all versions, by number; none unless it is a radio message.
    pub const fn messages(self) -> &'static [MessageDefinition] {
        match self {
            Self::Telegram | Self::Loop => &[],
            Self::ToTrain => to_train::MESSAGE_DEFINITIONS,
            Self::ToTrack => to_track::MESSAGE_DEFINITIONS,
        }
    }

    #[inline]
    const fn message_table(self) -> Option<&'static Table<MessageRule>> {
        match self {
            Self::Telegram | Self::Loop => None,
            Self::ToTrain => Some(&to_train::MESSAGES),
            Self::ToTrack => Some(&to_track::MESSAGES),
        }
    }

    /// The message that has this number in `version`.
    #[inline]
    pub fn message(self, nid: u8, version: Version) -> Option<&'static MessageDefinition> {
        self.messages().get(self.placed_message(nid, version)?.0)
    }

    /// Its place in [`Self::messages`], and its rule.
    #[inline]
    pub(crate) fn placed_message(
        self,
        nid: u8,
        version: Version,
    ) -> Option<(usize, &'static MessageRule)> {
        let table = self.message_table()?;
        let at = |place: usize| {
            let message = table.rules.get(place)?;
            (message.nid == nid && message.versions.contains(version)).then_some((place, message))
        };
        // A number that has changed its meaning has its two definitions one after the other.
        at(table.place(nid)).or_else(|| at(table.place(nid) + 1))
    }
}
