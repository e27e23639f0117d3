//! What the balise and loop readers tell the kernel.

use etcs_language::{Error, LoopMessage, Telegram, Version};

use crate::position::Stamp;

/// An input from the balise or loop reader.
///
/// [`Kernel::decode_balise`](crate::Kernel::decode_balise) and
/// [`Kernel::decode_loop`](crate::Kernel::decode_loop) make it from user bits. A version above 2.x
/// is not supported, whether it was decoded or not (3.17.3.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum BaliseEvent<'a> {
    /// A balise has been passed and has given its user bits.
    #[non_exhaustive]
    Telegram {
        /// The telegram, or why the bits are none.
        #[cfg_attr(feature = "serde", serde(borrow))]
        telegram: Result<Telegram<'a>, Error>,
        /// Where the balise is.
        stamp: Stamp,
        /// The user bits if they are no telegram, for the juridical record.
        #[cfg_attr(feature = "serde", serde(borrow))]
        #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::bytes"))]
        undecoded: &'a [u8],
    },
    /// A balise has been passed and has given no user bits, as with a wrong check sum.
    #[non_exhaustive]
    Unreadable {
        /// Where the balise is.
        stamp: Stamp,
    },
    /// A message from a loop, or why its bits are none.
    #[cfg_attr(feature = "serde", serde(borrow))]
    Loop(Result<LoopMessage<'a>, Error>),
    /// The integrity check of the balise transmission raises or ends its alarm (3.15.7). It is
    /// judged at the last odometry reading, allowing for the way since then.
    Alarm(bool),
    /// Bits from a loop that are no message. The kernel reacts as to [`BaliseEvent::Loop`] with the
    /// error, and can record the bits too.
    #[non_exhaustive]
    UndecodedLoop {
        /// Why they are no message.
        error: Error,
        /// The user bits.
        #[cfg_attr(feature = "serde", serde(borrow))]
        #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::bytes"))]
        undecoded: &'a [u8],
    },
}

impl<'a> BaliseEvent<'a> {
    /// [`BaliseEvent::Telegram`], for a caller that has decoded the bits. Pass an error on as it is:
    /// the kernel uses the header in it. Its juridical record then has no bits.
    pub const fn telegram(telegram: Result<Telegram<'a>, Error>, stamp: Stamp) -> Self {
        Self::Telegram { telegram, stamp, undecoded: &[] }
    }

    /// The event for a balise's `user_bits`, as an on-board of version `highest` reads them.
    pub(crate) fn of_balise(user_bits: &'a [u8], stamp: Stamp, highest: Version) -> Self {
        let telegram = Telegram::decode_as(user_bits, highest);
        let undecoded = if telegram.is_ok() { &[] } else { user_bits };
        Self::Telegram { telegram, stamp, undecoded }
    }

    /// Likewise for a loop's.
    pub(crate) fn of_loop(user_bits: &'a [u8], highest: Version) -> Self {
        match LoopMessage::decode_as(user_bits, highest) {
            Ok(message) => Self::Loop(Ok(message)),
            Err(error) => Self::UndecodedLoop { error, undecoded: user_bits },
        }
    }

    /// [`BaliseEvent::Unreadable`].
    pub const fn unreadable(stamp: Stamp) -> Self {
        Self::Unreadable { stamp }
    }
}
