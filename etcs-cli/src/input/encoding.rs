//! From a file's bytes to text.

use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Turns UTF-16 into UTF-8 and passes other text through. Refuses what is known not to be text.
pub(super) fn transcode(mut source: Box<dyn Read>) -> io::Result<Box<dyn Read>> {
    let head = first_read(&mut source)?;
    let encoding = utf_16(&head).map_err(|what| io::Error::new(ErrorKind::InvalidData, what))?;
    let whole = Cursor::new(head).chain(source);
    Ok(match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    })
}

/// The kind of UTF-16 that the first bytes show, if any, or why they are known not to be text.
fn utf_16(head: &[u8]) -> Result<Option<&'static Encoding>, &'static str> {
    match head {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err("it is a workbook or an archive; save it as CSV or text")
        }
        [0x1F, 0x8B, ..] => Err("it is compressed; unpack it first"),
        [0xD4, 0xC3, 0xB2, 0xA1, ..]
        | [0xA1, 0xB2, 0xC3, 0xD4, ..]
        | [10, 13, 13, 10, _, _, 0, 0, ..] => {
            Err("it is a packet capture; export the messages from Wireshark as hex or as dumps")
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("it is UTF-32; save it as UTF-8"),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => Ok(Some(UTF_16LE)),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => Ok(Some(UTF_16BE)),
        _ => Ok(None),
    }
}

/// What can be read without waiting for more than four bytes.
pub(super) fn first_read(source: &mut dyn Read) -> io::Result<Vec<u8>> {
    let (mut head, mut length) = (vec![0; 1 << 12], 0);
    while length < 4 {
        match source.read(&mut head[length..]) {
            Ok(0) => break,
            Ok(count) => length += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    head.truncate(length);
    Ok(head)
}

fn is_control(byte: &u8) -> bool {
    byte.is_ascii_control() && !byte.is_ascii_whitespace() && *byte != 0x1B
}

/// Whether the bytes have a character that no text has, unless it is UTF-16.
pub(super) fn has_controls(head: &[u8]) -> bool {
    head.iter().any(is_control)
}

/// Whether the bytes begin as UTF-16 does, or a format that is known not to be text.
pub(super) fn is_marked(head: &[u8]) -> bool {
    utf_16(head) != Ok(None)
}

/// Whether the bytes are ASCII that could be printed.
pub(super) fn is_plain_text(head: &[u8]) -> bool {
    head.is_ascii() && !has_controls(head)
}

/// Whether the bytes are of no known format, and too many of them are not those of any text.
pub(super) fn is_no_text(head: &[u8]) -> bool {
    let controls = head.iter().filter(|byte| is_control(byte)).count();
    let foreign: usize = head.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    !is_marked(head) && controls > head.len() / 64 && controls + foreign > head.len() / 4
}

/// Appends a line to `text`, reading as Windows-1252 whatever is not UTF-8.
pub(super) fn push_line(bytes: &[u8], text: &mut String) {
    // Files that were joined have a byte-order mark on later lines too.
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    if let Ok(line) = str::from_utf8(bytes) {
        return text.push_str(line);
    }
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
}
