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
    pub(crate) position: usize,
    pub(crate) context: Context,
    /// NID_PACKET and first bit of the packet being written.
    packet: Option<(u8, usize)>,
    /// Where its L_PACKET goes.
    length_at: Option<usize>,
    error: Option<Error>,
}

impl<'b> Writer<'b> {
    pub(crate) fn new(buffer: &'b mut [u8], kind: Kind, version: Version) -> Self {
        let context = Context::new(version);
        Self { buffer, kind, position: 0, context, packet: None, length_at: None, error: None }
    }

    #[cold]
    pub(crate) fn fail(&mut self, kind: ErrorKind, variable: Option<&'static Variable>) {
        let packet = self.packet.map(|(nid, _)| nid);
        self.error.get_or_insert(Error::new(kind, self.position, variable).in_packet(packet));
    }

    /// Fails because the version lacks the message being written.
    #[cold]
    pub(crate) fn refuse_message(&mut self, nid: u8) {
        let error = Error::new(ErrorKind::UnknownMessage(nid), 0, Some(NID_MESSAGE::VARIABLE));
        self.error.get_or_insert(error);
    }

    pub(crate) fn error(&self) -> Option<Error> {
        self.error
    }

    /// Appends a variable, or fails if it has no value or one that is too wide or spare.
    pub(crate) fn variable(&mut self, variable: &'static Variable, raw: Option<u64>) {
        match raw {
            Some(raw) if variable.admits(raw, self.context.version) => {
                self.put(raw, variable.width);
            }
            _ => self.fail(ErrorKind::OutOfRange, Some(variable)),
        }
    }

    /// Appends the `width` low bits of `raw`.
    pub(crate) fn put(&mut self, raw: u64, width: u32) {
        let end = self.position + width as usize;
        if end > self.kind.max_bits() {
            self.fail(ErrorKind::TooLong, None);
        } else if end.div_ceil(8) > self.buffer.len() {
            self.fail(ErrorKind::BufferTooSmall, None);
        } else {
            self.overwrite(self.position, raw, width);
            self.position = end;
        }
    }

    /// Replaces `width` bits from `bit` on.
    pub(crate) fn overwrite(&mut self, bit: usize, raw: u64, width: u32) {
        let align = |bits: u64| u128::from(bits).unbounded_shl(128 - width) >> (bit % 8);
        let (value, mask) = (align(raw).to_be_bytes(), align(u64::MAX).to_be_bytes());
        let touched = (bit % 8 + width as usize).div_ceil(8);
        let bytes = self.buffer.iter_mut().skip(bit / 8).take(touched);
        for ((byte, value), mask) in bytes.zip(value).zip(mask) {
            *byte = *byte & !mask | value;
        }
    }

    pub(crate) fn begin_packet(&mut self, nid: u8) {
        self.packet = Some((nid, self.position));
        self.put(u64::from(nid), NID_PACKET::VARIABLE.width);
    }

    /// Leaves room for L_PACKET, which [`Self::end_packet`] fills in.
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
        match self.error {
            Some(error) => Err(error),
            None => Ok(self.buffer.get(..length).unwrap_or_default()),
        }
    }
}
