//! Writes bits into the caller's buffer.

use crate::schema::{Context, Kind, Variable};
use crate::variables::{L_MESSAGE, L_PACKET, NID_MESSAGE, NID_PACKET};
use crate::wire::Declared;
use crate::{Error, ErrorKind, Version};

/// A buffer and a place in it. It keeps its first error, so that a layout is written without a
/// test after each variable.
pub struct Writer<'b> {
    buffer: &'b mut [u8],
    kind: Kind,
    /// The bits that both the buffer and the format have room for.
    room: usize,
    pub(crate) position: usize,
    /// The word that `position` is in. The buffer gets it when it is full.
    open: u64,
    pub(crate) context: Context,
    /// NID_PACKET and first bit of the packet being written.
    packet: Option<(u8, usize)>,
    /// Where its L_PACKET goes.
    length_at: Option<usize>,
    error: Option<Error>,
}

impl<'b> Writer<'b> {
    #[inline]
    pub(crate) fn new(buffer: &'b mut [u8], kind: Kind, version: Version) -> Self {
        Self {
            room: buffer.len().saturating_mul(8).min(kind.max_bits()),
            buffer,
            kind,
            position: 0,
            open: 0,
            context: Context::new(version),
            packet: None,
            length_at: None,
            error: None,
        }
    }

    #[cold]
    pub(crate) fn fail(&mut self, kind: ErrorKind, variable: Option<&'static Variable>) {
        let packet = self.packet.map(|(nid, _)| nid);
        self.error.get_or_insert(Error::new(kind, self.position, variable).in_packet(packet));
    }

    /// Fails because the version lacks the variable, or this value of it.
    #[cold]
    pub(crate) fn lacks(&mut self, variable: Option<&'static Variable>) {
        self.fail(ErrorKind::NotInVersion, variable);
    }

    /// Fails because the version lacks the message being written.
    #[cold]
    pub(crate) fn refuse_message(&mut self, nid: u8) {
        let error = Error::new(ErrorKind::UnknownMessage(nid), 0, Some(NID_MESSAGE::VARIABLE));
        self.error.get_or_insert(error);
    }

    /// Fails because the version lacks the packet that is to be written next.
    #[cold]
    pub(crate) fn refuse_packet(&mut self, nid: u8) {
        let error = Error::new(ErrorKind::UnknownPacket, self.position, Some(NID_PACKET::VARIABLE));
        self.error.get_or_insert(error.in_packet(Some(nid)));
    }

    pub(crate) fn error(&self) -> Option<Error> {
        self.error
    }

    /// Appends a variable, or fails if it has no value or one that is too wide or spare.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn variable(&mut self, variable: &'static Variable, raw: Option<u64>) {
        match raw {
            Some(raw) if variable.admits(raw, self.context.version) => {
                self.put(raw, variable.width);
            }
            _ => self.fail(ErrorKind::OutOfRange, Some(variable)),
        }
    }

    /// Appends the `width` low bits of `raw`.
    #[inline]
    pub(crate) fn put(&mut self, raw: u64, width: u32) {
        let end = self.position + width as usize;
        if end > self.room {
            return self.overflow(end);
        }
        let [here, next] = spread(self.position, raw, width);
        self.open |= here;
        if end / 64 != self.position / 64 {
            let full = core::mem::replace(&mut self.open, next);
            if let Some(word) = self.buffer.as_chunks_mut().0.get_mut(self.position / 64) {
                *word = full.to_be_bytes();
            }
        }
        self.position = end;
    }

    #[cold]
    fn overflow(&mut self, end: usize) {
        let too_long = end > self.kind.max_bits();
        self.fail(if too_long { ErrorKind::TooLong } else { ErrorKind::BufferTooSmall }, None);
    }

    /// Replaces `width` bits from `bit` on, up to the end of the open word.
    pub(crate) fn overwrite(&mut self, bit: usize, raw: u64, width: u32) {
        let parts = spread(bit, raw, width).into_iter().zip(spread(bit, u64::MAX, width));
        for (index, (value, mask)) in (bit / 64..).zip(parts) {
            if index >= self.position / 64 {
                self.open = self.open & !mask | value;
                return;
            }
            if let Some(word) = self.buffer.as_chunks_mut().0.get_mut(index) {
                *word = (u64::from_be_bytes(*word) & !mask | value).to_be_bytes();
            }
        }
    }

    #[inline]
    pub(crate) fn begin_packet(&mut self, nid: u8) {
        self.packet = Some((nid, self.position));
        self.put(u64::from(nid), NID_PACKET::VARIABLE.width);
    }

    /// Leaves room for L_PACKET, which [`Self::end_packet`] fills in.
    #[inline]
    pub(crate) fn reserve_length(&mut self) {
        self.length_at = Some(self.position);
        self.put(0, L_PACKET::VARIABLE.width);
    }

    /// Ends the open packet, if any, and gives its length.
    pub(crate) fn end_packet(&mut self) -> usize {
        let length = self.packet.take().map_or(0, |(_, start)| self.position - start);
        if let Some(at) = self.length_at.take() {
            self.overwrite(at, length as u64, L_PACKET::VARIABLE.width);
        }
        length
    }

    /// Fills the last byte and, in a radio message, L_MESSAGE. A telegram is filled with 1 bits,
    /// as its unused user bits are.
    pub(crate) fn finish(mut self) -> Result<&'b [u8], Error> {
        let length = self.position.div_ceil(8);
        let fill = if self.kind.is_radio() { 0 } else { u64::MAX };
        self.overwrite(self.position, fill, (8 * length - self.position) as u32);
        if self.kind.is_radio() {
            self.overwrite(8, length as u64, L_MESSAGE::VARIABLE.width);
        }
        let rest = self.buffer.get_mut(self.position / 64 * 8..length).unwrap_or_default();
        rest.iter_mut().zip(self.open.to_be_bytes()).for_each(|(byte, value)| *byte = value);
        match self.error {
            Some(error) => Err(error),
            None => Ok(self.buffer.get(..length).unwrap_or_default()),
        }
    }
}

/// The `width` low bits of `raw` at their place in the word that `bit` is in, and in the next.
#[inline]
fn spread(bit: usize, raw: u64, width: u32) -> [u64; 2] {
    let (high, used) = (raw.unbounded_shl(64_u32.wrapping_sub(width)), (bit % 64) as u32);
    [high >> used, high << 1 << (63 - used)]
}
