//! A telegram or message that owns its bytes.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Format, Frame, LoopMessage, LoopMessageBuf, Radio, Transmission};
use crate::schema::MAX_BYTES;

/// A copy of a [`Transmission`] in `N` bytes of its own, to keep or to send later. It is used
/// through its aliases, such as [`TelegramBuf`](super::TelegramBuf).
#[derive(Clone, Copy)]
pub struct Stored<H, const N: usize> {
    bytes: [u8; N],
    header: H,
    frame: Frame,
}

impl<H: Format, const N: usize> Stored<H, N> {
    /// A copy, if it has no more than `N` bytes.
    pub fn new(transmission: Transmission<'_, H>) -> Option<Self> {
        (transmission.as_bytes().len() <= N).then(|| Self::copy_of(transmission))
    }

    /// A copy of one that is known to fit.
    pub(super) fn copy_of(source: Transmission<'_, H>) -> Self {
        let mut bytes = [0; N];
        bytes.iter_mut().zip(source.as_bytes()).for_each(|(byte, source)| *byte = *source);
        Self { bytes, header: source.header, frame: source.frame }
    }

    /// The telegram or message, without a second validation.
    pub fn view(&self) -> Transmission<'_, H> {
        Transmission { bytes: self.as_bytes(), header: self.header, frame: self.frame }
    }

    /// Its bytes, as [`Transmission::as_bytes`] gives them.
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.frame.bits).div_ceil(8)).unwrap_or_default()
    }
}

impl From<LoopMessage<'_>> for LoopMessageBuf {
    fn from(message: LoopMessage<'_>) -> Self {
        Self::copy_of(message)
    }
}

impl<H: Radio> From<Transmission<'_, H>> for Stored<H, MAX_BYTES> {
    fn from(message: Transmission<'_, H>) -> Self {
        Self::copy_of(message)
    }
}

impl<H: Format, const N: usize> AsRef<[u8]> for Stored<H, N> {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<H: Format> Hash for Transmission<'_, H> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        self.identity().hash(state);
    }
}

impl<H: Format, const N: usize> Hash for Stored<H, N> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        self.view().hash(state);
    }
}

impl<H: Format, const N: usize> PartialEq for Stored<H, N> {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl<H: Format, const N: usize> Eq for Stored<H, N> {}

impl<H: Format, const N: usize> fmt::Debug for Stored<H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
