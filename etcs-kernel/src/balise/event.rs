//! What the balise and loop readers tell the kernel.

use etcs_language::{Error, LoopMessage, Telegram};

use crate::position::Stamp;

/// An input from the balise or loop reader.
///
/// [`Kernel::decode_balise`](crate::Kernel::decode_balise) and
/// [`Kernel::decode_loop`](crate::Kernel::decode_loop) make it from user bits. A version above 2.x
/// is not supported, whether it was decoded or not (3.17.3.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BaliseEvent<'a> {
    /// A balise has been passed and has given its user bits.
    #[non_exhaustive]
    Telegram {
        /// The telegram, or why the bits are none.
        telegram: Result<Telegram<'a>, Error>,
        /// Where the balise is.
        stamp: Stamp,
    },
    /// A balise has been passed and has given no user bits, as with a wrong check sum.
    #[non_exhaustive]
    Unreadable {
        /// Where the balise is.
        stamp: Stamp,
    },
    /// A message from a loop, or why its bits are none.
    Loop(Result<LoopMessage<'a>, Error>),
    /// The integrity check of the balise transmission raises or ends its alarm (3.15.7). It is
    /// judged at the last odometry reading, so give one just before it.
    Alarm(bool),
}

impl<'a> BaliseEvent<'a> {
    /// [`BaliseEvent::Telegram`], for a caller that has decoded the bits. Pass an error on as it is:
    /// the kernel uses the header in it.
    pub const fn telegram(telegram: Result<Telegram<'a>, Error>, stamp: Stamp) -> Self {
        Self::Telegram { telegram, stamp }
    }

    /// [`BaliseEvent::Unreadable`].
    pub const fn unreadable(stamp: Stamp) -> Self {
        Self::Unreadable { stamp }
    }
}
