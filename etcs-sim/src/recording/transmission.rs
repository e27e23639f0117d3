//! The bytes of a telegram or message, with what it takes to read them.

use etcs_kernel::GroupId;
use etcs_language::fields::{self, Field, Fields};
use etcs_language::schema::Kind;
use etcs_language::{Error, Version};

/// A telegram, a loop message or a radio message. It need not be valid.
#[derive(Clone, Debug, PartialEq)]
pub struct Transmission {
    /// What it is.
    pub kind: Kind,
    /// The version of the session. A telegram and a loop message carry their own.
    pub version: Version,
    /// Its bits.
    pub bytes: Vec<u8>,
}

impl Transmission {
    /// NID_LRBG "unknown".
    pub const UNKNOWN_LRBG: u64 = (1 << 24) - 1;

    /// A balise telegram.
    pub fn telegram(bytes: Vec<u8>) -> Self {
        Self { kind: Kind::Telegram, version: Version::V2_0, bytes }
    }

    /// Its variables, as far as they can be read.
    pub fn fields(&self) -> impl Iterator<Item = Field> {
        Fields::new(self.kind, self.version, &self.bytes)
    }

    /// The raw value of the first variable of this name.
    pub fn raw(&self, name: &str) -> Option<u64> {
        self.fields().find(|field| field.name() == name).map(|field| field.raw)
    }

    /// The group and the N_PIG that a telegram's header names.
    pub fn balise(&self) -> Option<(GroupId, u64)> {
        let id = GroupId { nid_c: self.raw("NID_C")? as u16, nid_bg: self.raw("NID_BG")? as u16 };
        Some((id, self.raw("N_PIG")?))
    }

    /// The LRBG that a radio message names, unless that is "unknown" (7.5.1.90).
    pub fn lrbg(&self) -> Option<GroupId> {
        self.raw("NID_LRBG").and_then(Self::group_of)
    }

    /// The group that a value of NID_LRBG names.
    pub(crate) fn group_of(raw: u64) -> Option<GroupId> {
        let id = GroupId { nid_c: (raw >> 14) as u16, nid_bg: raw as u16 & 0x3FFF };
        (raw != Self::UNKNOWN_LRBG).then_some(id)
    }

    /// The number of each packet but the last of a telegram.
    pub fn packets(&self) -> impl Iterator<Item = u64> {
        let numbers = self.fields().filter(|field| field.name() == "NID_PACKET");
        numbers.map(|field| field.raw).filter(|&number| number != 255)
    }

    /// Why it does not decode, if it does not.
    pub fn fault(&self) -> Option<Error> {
        fields::validate(self.kind, self.version, &self.bytes).err()
    }
}
