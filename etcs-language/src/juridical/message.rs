//! A whole message (4.2.2).

use core::fmt;

use super::variables::{L_MESSAGE, NID_MESSAGE};
use super::{Body, Fields, Header, MAX_BYTES, TABLES};
use crate::wire::forms::Cases;
use crate::wire::{Declared, Form, Reader, Writer, bits_at};
use crate::{Error, ErrorKind};

const LENGTH_AT: usize = NID_MESSAGE::VARIABLE.width as usize;
const LENGTH_BITS: u32 = L_MESSAGE::VARIABLE.width;
const HEADER_AT: usize = LENGTH_AT + LENGTH_BITS as usize;

/// Writes a message into `buffer`, and fills its last byte with 0 bits.
///
/// It refuses all that decoding would, and never rounds. [`MAX_BYTES`] hold any message.
pub fn encode<'b>(
    header: &Header,
    body: &Body<'_>,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    let mut writer = Writer::of_at_most(8 * MAX_BYTES, buffer, TABLES);
    writer.put(body.nid_message().into(), LENGTH_AT as u32);
    writer.put(0, LENGTH_BITS);
    Header::write(header, &mut writer);
    body.write(&mut writer);
    let length = writer.position().div_ceil(8);
    if let padding @ 1.. = 8 * length - writer.position() {
        writer.put(0, padding as u32);
    }
    writer.fill_in(LENGTH_AT, length as u64, LENGTH_BITS);
    writer.finish().map_err(|error| match error.kind() {
        ErrorKind::TooLong => at_length(ErrorKind::OutOfRange),
        _ => error,
    })
}

/// L_MESSAGE of the message that `bytes` begin with, if there are the three that say it.
pub fn stated_length(bytes: &[u8]) -> Option<usize> {
    let head: &[u8; HEADER_AT.div_ceil(8)] = bytes.first_chunk()?;
    Some(bits_at(head, LENGTH_AT, LENGTH_BITS) as usize)
}

fn at_length(kind: ErrorKind) -> Error {
    Error::new(kind, LENGTH_AT, Some(L_MESSAGE::VARIABLE))
}

/// A valid message. It borrows the bytes, and nothing that is read from it can fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Message<'a>(&'a [u8]);

impl<'a> Message<'a> {
    /// Validates the bytes of one message.
    ///
    /// The bits that fill its last byte may be any. So may a [`Payload`](super::Payload), since
    /// a faulty telegram is recorded too.
    pub fn decode(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut fields = Fields::new(bytes);
        if let Some(field) = fields.find(|field| field.is_spare()) {
            let spare = ErrorKind::SpareValue(field.raw as u64);
            return Err(Error::new(spare, field.bit, Some(field.variable)));
        }
        let stated = stated_length(bytes);
        let is_whole = stated.is_some_and(|stated| stated <= bytes.len());
        let actual = match fields.end() {
            (bit, cut @ Some(_)) if !is_whole => {
                return Err(Error::new(ErrorKind::Truncated, bit, cut));
            }
            (_, Some(_)) => None,
            (bit, None) if Some(bit.div_ceil(8)) != stated => Some(bit.div_ceil(8)),
            _ if Some(bytes.len()) != stated => Some(bytes.len()),
            _ => return Ok(Self(bytes)),
        };
        Err(at_length(ErrorKind::WrongLength {
            stated: stated.unwrap_or_default() as u16,
            actual: actual.and_then(|actual| actual.try_into().ok()),
        }))
    }

    /// NID_MESSAGE.
    pub fn nid_message(&self) -> u8 {
        self.0.first().copied().unwrap_or_default()
    }

    /// The common header.
    pub fn header(&self) -> Header {
        self.read_header().0
    }

    /// The complementary variables.
    pub fn body(&self) -> Body<'a> {
        <Body<'a> as Cases<'a>>::read::<false>(self.nid_message().into(), &mut self.read_header().1)
    }

    /// Every variable by name, in the order of transmission.
    pub fn fields(&self) -> Fields<'a> {
        Fields::new(self.0)
    }

    /// Its bytes.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    fn read_header(&self) -> (Header, Reader<'a>) {
        let mut reader = Reader::new(self.0, HEADER_AT, TABLES);
        (Header::read::<false>(&mut reader), reader)
    }
}

impl fmt::Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Message").field(&self.header()).field(&self.body()).finish()
    }
}
