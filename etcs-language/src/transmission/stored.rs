//! A telegram or message that owns its bytes.

use core::fmt;

use super::{Format, Frame, Transmission};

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
        let bytes = self.bytes.get(..usize::from(self.frame.bits).div_ceil(8)).unwrap_or_default();
        Transmission { bytes, header: self.header, frame: self.frame }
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
