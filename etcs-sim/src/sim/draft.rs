//! A message from an RBC or RIU before it is sent.

use std::fmt::{self, Display};

use etcs_kernel::GroupId;
use etcs_kernel::radio::Priority;
use etcs_kernel::units::Duration;
use etcs_language::Version;

use super::Station;
use crate::recording::Transmission;

/// Writes `value` over `width` bits from `bit` on, as far as `bytes` reach.
pub fn overwrite(bytes: &mut [u8], bit: usize, width: usize, value: u64) {
    for (place, at) in (bit..bit + width).rev().enumerate() {
        if let Some(byte) = bytes.get_mut(at / 8) {
            let mask = 0x80 >> (at % 8);
            *byte = if value >> place & 1 == 1 { *byte | mask } else { *byte & !mask };
        }
    }
}

/// What becomes of a message's time stamp when it is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stamping {
    /// It is the train's time, less this age.
    Aged(Duration),
    /// It stays as it is.
    Keep,
}

/// A message that waits for its turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outgoing {
    /// The message.
    pub bytes: Vec<u8>,
    /// What becomes of its time stamp.
    pub stamping: Stamping,
    /// How it is sent.
    pub priority: Priority,
}

impl Outgoing {
    /// A message of normal priority.
    pub fn new(bytes: Vec<u8>, stamping: Stamping) -> Self {
        Self { bytes, stamping, priority: Priority::Normal }
    }

    pub(super) fn fresh(bytes: Vec<u8>) -> Self {
        Self::new(bytes, Stamping::Aged(Duration::ZERO))
    }
}

/// The header and the own variables of a message. It is displayed in the text notation.
#[derive(Clone, Debug)]
pub struct Draft {
    version: Version,
    nid_message: u8,
    nid_lrbg: u64,
    variables: Vec<(&'static str, String)>,
}

impl Draft {
    /// The variables between a message's header and its packets (8.7), but for a second T_TRAIN.
    pub fn own_variables(nid_message: u8) -> &'static [&'static str] {
        match nid_message {
            2 => &["Q_SCALE", "D_SR"],
            15 => &["NID_EM", "Q_SCALE", "D_REF", "Q_DIR", "D_EMERGENCYSTOP"],
            16 | 18 => &["NID_EM"],
            33 => &["Q_SCALE", "D_REF"],
            34 => &["Q_SCALE", "D_REF", "Q_DIR", "D_TAFDISPLAY", "L_TAFDISPLAY"],
            45 => &["Q_ORIENTATION"],
            _ => &[],
        }
    }

    /// A message of `station`, with the values that it would give by itself.
    pub fn new(station: &Station, nid_message: u8, lrbg: Option<GroupId>, q_dir: u8) -> Self {
        let version = station.language();
        let default = |&name: &&'static str| {
            let value = match name {
                "Q_SCALE" => 1,
                "Q_DIR" => q_dir.into(),
                "D_SR" => 32767,
                // In version 1 only a shifted authority has it (6.5.1.6).
                "D_REF" if version.x() == 1 && nid_message != 33 => return None,
                _ => 0,
            };
            Some((name, u32::to_string(&value)))
        };
        let mut variables: Vec<_> =
            Self::own_variables(nid_message).iter().filter_map(default).collect();
        variables.extend(match nid_message {
            8 => Some(("T_TRAIN", station.time_stamp_of(129).unwrap_or(0).to_string())),
            27 | 28 => Some(("T_TRAIN", station.time_stamp_of(130).unwrap_or(0).to_string())),
            32 => Some(("M_VERSION", version.raw().to_string())),
            _ => None,
        });
        let nid_lrbg = lrbg.map_or(Transmission::UNKNOWN_LRBG, |id| {
            u64::from(id.nid_c) << 14 | u64::from(id.nid_bg)
        });
        Self { version, nid_message, nid_lrbg, variables }
    }

    /// Gives one of its own variables a value in the text notation.
    pub fn set(&mut self, name: &str, value: &str) {
        self.variables
            .iter_mut()
            .filter(|(own, _)| *own == name)
            .for_each(|(_, old)| *old = value.into());
    }
}

impl Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { version, nid_message, nid_lrbg, .. } = self;
        // The time stamp is "unknown" until the message is sent.
        write!(
            f,
            "to-train {version} message {nid_message} T_TRAIN={} M_ACK=0 NID_LRBG={nid_lrbg}",
            u32::MAX
        )?;
        self.variables.iter().try_for_each(|(name, value)| write!(f, " {name}={value}"))
    }
}
