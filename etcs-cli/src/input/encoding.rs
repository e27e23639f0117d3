//! From a file's bytes to text.

use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Turns UTF-16 into UTF-8 and passes other text through. Refuses what is known not to be text.
pub(super) fn transcode(mut source: Box<dyn Read>) -> io::Result<Box<dyn Read>> {
    let head = head(&mut source)?;
    let refuse = |what| Err(io::Error::new(ErrorKind::InvalidData, what));
    let encoding = match head[..] {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return refuse("it is a workbook or an archive; save it as CSV or text");
        }
        [0x1F, 0x8B, ..] => return refuse("it is compressed; unpack it first"),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return refuse("it is UTF-32; save it as UTF-8");
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => Some(UTF_16BE),
        _ => None,
    };
    let whole = Cursor::new(head).chain(source);
    Ok(match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    })
}

/// The first four bytes, unless the input ends sooner.
fn head(source: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    source.take(4).read_to_end(&mut head)?;
    Ok(head)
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
