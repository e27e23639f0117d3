//! Writes bits into the caller's buffer.

use crate::error::Salvage;
use crate::schema::{Context, Kind, Variable};
use crate::variables::{L_MESSAGE, L_PACKET, NID_MESSAGE, NID_PACKET};
use crate::wire::Declared;
use crate::{Error, ErrorKind, Version};

/// A buffer and a place in it. It keeps its first error, so that a layout is written without a
/// test after each variable.
pub struct Writer<'b> {
    buffer: &'b mut [u8],
    /// Whether it is a radio message, which [`Self::finish`] gives its length.
    is_radio: bool,
    /// The most bits of the format.
    most: usize,
    /// The bits that both the buffer and the format have room for.
    room: usize,
    /// The bits of the word being written, which the buffer gets when it is full. The word ends at
    /// bit `word_end`: after 64 bits, or sooner where the room does. Its low `free` bits are empty.
    open: u64,
    word_start: usize,
    word_end: usize,
    free: u32,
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
        Self { is_radio: kind.is_radio(), ..Self::of_at_most(kind.max_bits(), buffer, version) }
    }

    /// For a format of at `most` so many bits that is not a radio message.
    #[inline]
    pub(crate) fn of_at_most(most: usize, buffer: &'b mut [u8], version: Version) -> Self {
        let room = buffer.len().saturating_mul(8).min(most);
        Self {
            buffer,
            is_radio: false,
            most,
            room,
            open: 0,
            word_start: 0,
            word_end: room.min(64),
            free: room.min(64) as u32,
            context: Context::new(version),
            packet: None,
            length_at: None,
            error: None,
        }
    }

    /// The bits written so far.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.word_end - self.free as usize
    }

    #[cold]
    pub(crate) fn fail(&mut self, kind: ErrorKind, variable: Option<&'static Variable>) {
        let packet = self.packet.map(|(nid, _)| nid);
        self.error.get_or_insert(Error::new(kind, self.position(), variable).in_packet(packet));
    }

    /// Fails because a list lacks the element that stands before its counter.
    #[cold]
    pub(crate) fn refuse_empty_list(&mut self, counter: &'static Variable) {
        let is_first = self.error.is_none();
        self.fail(ErrorKind::OutOfRange, Some(counter));
        self.error = self.error.map(|it| if is_first { it.with(Salvage::EmptyList) } else { it });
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
        let error =
            Error::new(ErrorKind::UnknownPacket, self.position(), Some(NID_PACKET::VARIABLE));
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

    /// Appends `raw`, which has no more than `width` bits, from 1 to 64.
    #[inline]
    pub(crate) fn put(&mut self, raw: u64, width: u32) {
        match self.free.checked_sub(width) {
            Some(free) => (self.free, self.open) = (free, self.open | raw << free),
            None => self.put_across(raw, width),
        }
    }

    /// [`Self::put`] where the open word has too little room.
    #[inline(never)]
    fn put_across(&mut self, raw: u64, width: u32) {
        let end = self.position() + width as usize;
        if end > self.room {
            let too_long = end > self.most;
            return self
                .fail(if too_long { ErrorKind::TooLong } else { ErrorKind::BufferTooSmall }, None);
        }
        let full = self.open | raw.unbounded_shr(width - self.free);
        if let Some(word) = self.buffer.as_chunks_mut().0.get_mut(self.word_start / 64) {
            *word = full.to_be_bytes();
        }
        (self.word_start, self.word_end) = (self.word_end, self.room.min(self.word_end + 64));
        self.free = (self.word_end - end) as u32;
        self.open = raw << self.free;
    }

    /// The bits that the open word lacks of 64.
    #[inline]
    fn shortfall(&self) -> u32 {
        (self.word_start + 64 - self.word_end) as u32
    }

    /// Puts `raw` into the `width` bits from `bit` on, which have been written as zeros.
    #[inline]
    pub(crate) fn fill_in(&mut self, bit: usize, raw: u64, width: u32) {
        let (high, used) = (raw.unbounded_shl(64_u32.wrapping_sub(width)), (bit % 64) as u32);
        self.merge(bit / 64, high >> used);
        if used + width > 64 {
            self.merge(bit / 64 + 1, high << 1 << (63 - used));
        }
    }

    /// Sets `bits` in word number `index`.
    #[inline]
    fn merge(&mut self, index: usize, bits: u64) {
        if index >= self.word_start / 64 {
            self.open |= bits.unbounded_shr(self.shortfall());
        } else if let Some(word) = self.buffer.as_chunks_mut().0.get_mut(index) {
            *word = (u64::from_be_bytes(*word) | bits).to_be_bytes();
        }
    }

    #[inline]
    pub(crate) fn begin_packet(&mut self, nid: u8) {
        self.packet = Some((nid, self.position()));
        self.put(u64::from(nid), NID_PACKET::VARIABLE.width);
    }

    /// Leaves room for L_PACKET, which [`Self::end_packet`] fills in.
    #[inline]
    pub(crate) fn reserve_length(&mut self) {
        self.length_at = Some(self.position());
        self.put(0, L_PACKET::VARIABLE.width);
    }

    /// Ends the open packet, if any, and gives its length.
    #[inline]
    pub(crate) fn end_packet(&mut self) -> usize {
        let length = self.packet.take().map_or(0, |(_, start)| self.position() - start);
        if let Some(at) = self.length_at.take() {
            self.fill_in(at, length as u64, L_PACKET::VARIABLE.width);
        }
        length
    }

    /// Fills the last byte and, in a radio message, L_MESSAGE. A telegram is filled with 1 bits,
    /// as its unused user bits are.
    pub(crate) fn finish(&mut self) -> Result<&'b [u8], Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        let (bits, length) = (self.position(), self.position().div_ceil(8));
        let mut fill = u64::MAX.unbounded_shr((bits - self.word_start) as u32);
        if self.is_radio {
            self.fill_in(8, length as u64, L_MESSAGE::VARIABLE.width);
            fill = 0;
        }
        let last = self.open.unbounded_shl(self.shortfall()) | fill;
        let written = core::mem::take(&mut self.buffer).get_mut(..length).unwrap_or_default();
        if let Some((before, tail)) = written.split_last_chunk_mut::<8>() {
            // One store, which ends with the last byte and keeps what the word before has there.
            let kept = self.word_start.wrapping_sub(8 * before.len()) as u32;
            let old = u64::from_be_bytes(*tail) & !u64::MAX.unbounded_shr(kept);
            *tail = (old | last.unbounded_shr(kept)).to_be_bytes();
        } else {
            written.iter_mut().zip(last.to_be_bytes()).for_each(|(byte, value)| *byte = value);
        }
        Ok(written)
    }
}
