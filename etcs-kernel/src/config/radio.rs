//! The radio equipment of the engine.

use crate::Bounded;
use crate::words::{NetworkId, PhoneNumber};

/// The radio equipment of the engine.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct RadioConfig {
    /// The ETCS identity of the on-board, 24 bits (3.18.4.4). The default is 1.
    pub nid_engine: u32,
    /// The telephone number of each Mobile Terminal, so also how many sessions can be held at
    /// once. The default is two terminals, numbered 1 and 2.
    pub terminals: Bounded<PhoneNumber, 2>,
    /// The network to register with while none is stored (3.5.6.3). The default is 00101, which
    /// is set aside for tests.
    pub default_network: NetworkId,
}

impl Default for RadioConfig {
    fn default() -> Self {
        let numbers = [0x1FFF_FFFF_FFFF_FFFF, 0x2FFF_FFFF_FFFF_FFFF];
        Self {
            nid_engine: 1,
            terminals: numbers.map(PhoneNumber::from_bits).into(),
            default_network: NetworkId::from_bits(0x00101F),
        }
    }
}
