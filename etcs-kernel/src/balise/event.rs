//! What the balise and loop readers tell the kernel.

use etcs_language::{Error, LoopMessage, Telegram};

use crate::position::Stamp;

/// An input from the balise or loop reader.
///
/// Decode with `decode_as(bytes, Version::V2_0)`, so that the packets of a later version 2 are
/// skipped as 3.17.3.11 says. Pass an error on as it is: the kernel uses the header in it. A
/// version above 2.x is not supported, whether it was decoded or not (3.17.3.5).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum BaliseEvent<'a> {
    /// A balise has been passed and has given its user bits.
    Telegram {
        /// The telegram, or why the bits are none.
        telegram: Result<Telegram<'a>, Error>,
        /// Where the balise is.
        stamp: Stamp,
    },
    /// A balise has been passed and has given no user bits, as with a wrong check sum.
    Unreadable {
        /// Where the balise is.
        stamp: Stamp,
    },
    /// A message from a loop, or why its bits are none.
    Loop(Result<LoopMessage<'a>, Error>),
    /// The integrity check of the balise transmission raises or ends its alarm (3.15.7).
    Alarm(bool),
}
