//! What every format has around its body: a mark, the format, the length and a CRC.

use crc::{CRC_32_ISCSI, Crc, NoTable};
use deku::prelude::{DekuReader, DekuWriter, Reader, Writer};

use super::Retained;
use super::format::Body;
use super::stream::{Sink, Source};
use crate::Reason;
use crate::reason::reasons;
use crate::units::Instant;

/// No record of this release is longer.
pub const MAX_BYTES: usize = 1024;

const MARK: [u8; 4] = *b"ETCS";
const FIRST_FORMAT: u16 = 1;
/// It adds a flag for the generic LS function marker. It is written only if that is set, so that
/// earlier releases read every record whose data they know.
const MARKER_FORMAT: u16 = 2;
const HEAD: usize = 8;
const TAIL: usize = 4;
/// Records are rare and short, so a table would not repay its kilobyte.
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISCSI);

reasons! {
    RETAINED_RECORD_CUT = "4.11", "the retained record is cut short, so its data are unknown";
    RETAINED_RECORD_DAMAGED = "4.11", "the retained record fails its check, so its data are unknown";
    RETAINED_RECORD_NEWER = "4.11", "the retained record is of a newer format, so its data are unknown";
    RETAINED_RECORD_OUT_OF_RANGE = "4.11",
        "the retained record holds a value that cannot be, so its data are unknown";
}

pub(super) type Bytes = heapless::Vec<u8, MAX_BYTES, u16>;

impl Retained {
    /// The record of these data. The longest fits, so it is never `None`.
    pub(super) fn write(&self, now: Instant) -> Option<Bytes> {
        let mut body = Bytes::new();
        let mut writer = Writer::new(Sink(&mut body));
        Body::of(self, now).to_writer(&mut writer, ()).ok()?;
        let length = writer.bits_written / 8;
        body.truncate(length);
        if self.ls_marker {
            body.push(1).ok()?;
        }
        frame(if self.ls_marker { MARKER_FORMAT } else { FIRST_FORMAT }, &body)
    }

    /// All the data of a record, or none.
    pub(crate) fn read(record: &[u8], now: Instant) -> Result<Self, Reason> {
        let (body, ls_marker) = match unframe(record)? {
            (FIRST_FORMAT, body) => (body, false),
            (MARKER_FORMAT, [body @ .., flag @ (0 | 1)]) => (body, *flag == 1),
            (0..=MARKER_FORMAT, _) => return Err(Reason::RETAINED_RECORD_OUT_OF_RANGE),
            _ => return Err(Reason::RETAINED_RECORD_NEWER),
        };
        let mut reader = Reader::new(Source(body));
        let read = read_body(&mut reader);
        let whole = read.as_ref().filter(|_| reader.bits_read / 8 == body.len());
        let data = whole.and_then(|body| body.data(now));
        data.map(|data| Self { ls_marker, ..data }).ok_or(Reason::RETAINED_RECORD_OUT_OF_RANGE)
    }
}

fn read_body(reader: &mut Reader<Source<'_>>) -> Option<Body> {
    Body::from_reader_with_ctx(reader, ()).ok()
}

pub(super) fn frame(format: u16, body: &[u8]) -> Option<Bytes> {
    let length = u16::try_from(HEAD + body.len() + TAIL).ok()?;
    let mut record = Bytes::new();
    for part in [&MARK[..], &format.to_be_bytes(), &length.to_be_bytes(), body] {
        record.extend_from_slice(part).ok()?;
    }
    record.extend_from_slice(&CRC.checksum(&record).to_be_bytes()).ok()?;
    Some(record)
}

/// The format and the body. What follows the record, such as the rest of a memory page, is not looked at.
pub(super) fn unframe(bytes: &[u8]) -> Result<(u16, &[u8]), Reason> {
    let &[mark @ .., f0, f1, l0, l1] =
        bytes.first_chunk::<HEAD>().ok_or(Reason::RETAINED_RECORD_CUT)?;
    if mark != MARK {
        return Err(Reason::RETAINED_RECORD_DAMAGED);
    }
    let length = usize::from(u16::from_be_bytes([l0, l1]));
    let record = bytes.get(..length).ok_or(Reason::RETAINED_RECORD_CUT)?;
    let body = record
        .split_last_chunk::<TAIL>()
        .filter(|(checked, crc)| CRC.checksum(checked).to_be_bytes() == **crc)
        .and_then(|(checked, _)| checked.get(HEAD..))
        .ok_or(Reason::RETAINED_RECORD_DAMAGED)?;
    Ok((u16::from_be_bytes([f0, f1]), body))
}
