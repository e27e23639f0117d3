//! The bits that a cell or a word spells, in hex, 0 and 1, or base64.

use base64::Engine;
use base64::alphabet::{STANDARD, URL_SAFE};
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use bitvec::prelude::*;
use etcs_language::shaping::Format;

use super::framing::is_valid;
use crate::input::{SHORTEST_BYTES, hex, without_comment};

/// The value of `--format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// Hex digits, in a list, a table or a log
    Hex,
    /// 0 and 1, grouped or not
    Bits,
    /// Base64
    Base64,
    /// Raw bytes
    Binary,
    /// What xxd, hexdump -C, od -tx1 or Wireshark print
    Dump,
}

/// The bits of one telegram or message, as they were given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bits {
    /// Padded with 0 bits.
    pub bytes: Vec<u8>,
    /// How many bits were given.
    pub length: usize,
    /// What the input was taken for, unless it is plain hex or the user has said what it is. Such
    /// bits are to be trusted only as far as they can be checked.
    pub taken_for: Option<&'static str>,
}

impl Bits {
    /// The bits without the padding.
    pub fn as_bits(&self) -> &BitSlice<u8, Msb0> {
        &self.bytes.view_bits()[..self.length]
    }

    /// `fault`, and how the input was read if that may be its cause.
    pub fn explain(&self, fault: impl std::fmt::Display) -> String {
        match self.taken_for {
            Some(form) => {
                format!("{fault}; the input was taken for {form} (--format says what it is)")
            }
            None => fault.to_string(),
        }
    }

    /// Notes what the input was taken for, unless the user has `named` a form.
    pub(super) fn guessed(self, form: &'static str, named: Option<Form>) -> Self {
        Self { taken_for: self.taken_for.or(named.is_none().then_some(form)), ..self }
    }
}

impl From<Vec<u8>> for Bits {
    fn from(bytes: Vec<u8>) -> Self {
        Self { length: 8 * bytes.len(), bytes, taken_for: None }
    }
}

/// Reads `text` in the `named` form, or else in the one that it shows.
pub(super) fn read(text: &str, named: Option<Form>) -> Result<Bits, String> {
    let read = match named {
        Some(Form::Bits) => bits(text),
        Some(Form::Base64) => base64(text).map(Bits::from),
        Some(_) => hex::parse(text).map(Bits::from),
        None => recognise(text),
    };
    read.map_err(|fault| match unquoted(without_comment(text)) {
        "" if text.contains('"') => "a ditto mark is not read; write the bits out".to_owned(),
        number if is_spreadsheet_number(number) => {
            format!("a spreadsheet has turned the hex into the number {number}; {AS_TEXT}")
        }
        _ => fault,
    })
}

/// [`read`] for a table, whose cells a spreadsheet may have rounded without changing their look.
pub(in crate::input) fn read_cell(text: &str, named: Option<Form>) -> Result<Bits, String> {
    if named.is_none() && is_rounded(text) {
        return Err(format!(
            "a spreadsheet seems to have turned the hex into a number, for only zeros follow digit \
             {SPREADSHEET_DIGITS}; {AS_TEXT}. If the digits are right, put 0x before them or give \
             `--format hex` to decode"
        ));
    }
    read(text, named)
}

/// [`read`] for a list, which may be a spreadsheet's one column: only what is valid is above suspicion.
pub(super) fn read_listed(text: &str, named: Option<Form>) -> Result<Bits, String> {
    let bits = read(text, named)?;
    if is_rounded(text) && !is_valid(&bits.bytes) { read_cell(text, named) } else { Ok(bits) }
}

fn recognise(text: &str) -> Result<Bits, String> {
    let is_surely_hex = text.bytes().take(4).any(|c| c.is_ascii_hexdigit() && !b"01b".contains(&c));
    if !is_surely_hex && let Ok(bits) = bits(text) {
        // Nothing but zeros spells no telegram in either form, so only its length can tell.
        let fits = [Format::Short, Format::Long].iter().any(|it| it.user_bits() == bits.length);
        if fits || bits.as_bits().any() {
            return Ok(bits.guessed("a string of bits", None));
        }
    }
    // Mistyped hex is often good base64, but its bytes are then no telegram.
    hex::parse(text).map(Bits::from).or_else(|fault| match base64(text) {
        Ok(bytes) if is_valid(&bytes) => Ok(Bits::from(bytes).guessed("base64", None)),
        Ok(_) if looks_like_base64(text) => Err(format!(
            "{fault}, and as base64 this is no valid telegram or message; \
             give --format base64 to read it all the same"
        )),
        _ => Err(fault),
    })
}

fn unquoted(text: &str) -> &str {
    text.strip_prefix("=\"").unwrap_or(text).trim_matches(['"', '\'']).trim()
}

fn bits(text: &str) -> Result<Bits, String> {
    let is_gap = |c: char| c.is_whitespace() || matches!(c, '_' | ',' | '|' | '\'');
    let mut bits = BitVec::<u8, Msb0>::new();
    for group in unquoted(without_comment(text)).split(is_gap) {
        let digits = group.strip_prefix("0b").unwrap_or(group);
        if let Some(other) = digits.chars().find(|c| !matches!(c, '0' | '1')) {
            return Err(format!("`{}` is not a bit", other.escape_debug()));
        }
        bits.extend(digits.bytes().map(|digit| digit == b'1'));
    }
    if bits.is_empty() {
        return Err("there are no bits".to_owned());
    }
    bits.set_uninitialized(false);
    Ok(Bits { length: bits.len(), bytes: bits.into_vec(), taken_for: None })
}

/// Either alphabet, padded or not. `//` is data here, so only `#` or ` //` starts a comment.
pub(super) fn base64(text: &str) -> Result<Vec<u8>, String> {
    let text = text.split_once('#').map_or(text, |(text, _)| text).trim();
    let text = unquoted(text.split_once(" // ").map_or(text, |(text, _)| text));
    let alphabet = if text.contains(['-', '_']) { &URL_SAFE } else { &STANDARD };
    let config =
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
    match GeneralPurpose::new(alphabet, config).decode(text) {
        Ok(bytes) if bytes.is_empty() => Err("there is no base64".to_owned()),
        read => read.map_err(|error| format!("this is not base64: {error}")),
    }
}

fn looks_like_base64(text: &str) -> bool {
    let foreign = text.chars().filter(|c| !c.is_ascii_hexdigit()).count();
    text.len() > SHORTEST_BYTES && (text.ends_with('=') || foreign > text.len() / 4)
}

/// The significant digits that Excel and LibreOffice keep of a number.
const SPREADSHEET_DIGITS: usize = 15;

const AS_TEXT: &str = "import the column there as text, and save the file again";

/// `2.0028E+21`, `2002800001388000000000.00` or `2,002,800,001,388,000,000,000`.
fn is_spreadsheet_number(text: &str) -> bool {
    let is_number = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_digit() || matches!(c, '.' | ','))
    };
    let digits = || text.replace(['.', ','], "");
    match text.split_once(['E', 'e']) {
        Some((mantissa, exponent)) => {
            let is_marked = exponent.starts_with('+') || mantissa.contains(['.', ',']);
            is_marked && is_number(mantissa) && exponent.parse::<u16>().is_ok()
        }
        None => is_number(text) && is_rounded(&digits()),
    }
}

/// Whether `text` is a whole number as a spreadsheet prints it after it has lost digits.
fn is_rounded(text: &str) -> bool {
    let Some((kept, lost)) = text.as_bytes().split_at_checked(SPREADSHEET_DIGITS) else {
        return false;
    };
    // User bits that test a shaper may well be a byte and then zeros.
    let is_pattern = text.len() >= Format::Short.user_bits() / 4 && kept.ends_with(b"00000");
    // A zero or two at the end are common in a message's padding.
    lost.len() > 2
        && !is_pattern
        && kept[0] != b'0'
        && kept.iter().all(u8::is_ascii_digit)
        && lost.iter().all(|digit| *digit == b'0')
}
