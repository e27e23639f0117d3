//! The objects of `fields`, which are nearly all of the JSON that `etcs decode` prints.

use std::fmt::Write;
use std::io;

use etcs_language::fields::Field;
use etcs_language::schema::Domain;

use super::recognise::Decoded;

const SLOT_BITS: u32 = 13;

/// Writes fields. Those of narrow variables, such as qualifiers, come again and again, so their
/// text is kept.
pub(super) struct FieldWriter {
    /// By [`Key::slot`].
    known: Vec<Option<Known>>,
    meaning: String,
}

impl Default for FieldWriter {
    fn default() -> Self {
        Self { known: vec![None; 1 << SLOT_BITS], meaning: String::new() }
    }
}

impl FieldWriter {
    /// Appends the array of the fields.
    pub fn write(&mut self, out: &mut Vec<u8>, decoded: &Decoded<'_>) -> io::Result<()> {
        out.push(b'[');
        for field in decoded.fields() {
            self.field(out, &field, Key::of(&field, decoded))?;
        }
        out.pop_if(|last| *last == b',');
        out.push(b']');
        Ok(())
    }

    /// Appends an object and a comma.
    fn field(&mut self, out: &mut Vec<u8>, field: &Field, key: Option<Key>) -> io::Result<()> {
        if let Some(key) = key
            && let Some(known) = &self.known[key.slot()]
            && known.key == key
        {
            known.before_bit.append_to(out);
            number(out, field.bit as u64)?;
            known.after_bit.append_to(out);
            return Ok(());
        }
        let start = out.len();
        // The name of a variable needs no escape.
        out.extend_from_slice(br#"{"name":""#);
        out.extend_from_slice(field.name().as_bytes());
        out.extend_from_slice(br#"","value":"#);
        number(out, field.raw)?;
        out.extend_from_slice(br#","bit":"#);
        let before_bit = start..out.len();
        number(out, field.bit as u64)?;
        let after_bit = out.len()..;
        out.extend_from_slice(br#","width":"#);
        number(out, field.width() as u64)?;
        out.extend_from_slice(br#","meaning":"#);
        self.meaning.clear();
        write!(self.meaning, "{}", field.meaning()).map_err(io::Error::other)?;
        serde_json::to_writer(&mut *out, &self.meaning)?;
        out.extend_from_slice(b"},");
        if let Some(key) = key
            && let Some(before_bit) = Short::new(&out[before_bit])
            && let Some(after_bit) = Short::new(&out[after_bit])
        {
            self.known[key.slot()] = Some(Known { key, before_bit, after_bit });
        }
        Ok(())
    }
}

/// The object of a field, but for the value of `bit`.
#[derive(Clone)]
struct Known {
    key: Key,
    before_bit: Short<48>,
    after_bit: Short<64>,
}

/// All that the text of a narrow variable depends on.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    /// The address of the definition, since two definitions of one name compare equal.
    variable: usize,
    /// The raw value, its version, and the format and version that give a number its title.
    value: u32,
}

impl Key {
    fn of(field: &Field, decoded: &Decoded<'_>) -> Option<Self> {
        let is_scaled = matches!(field.variable.domain, Domain::ScaledDistance { .. });
        let (kind, tables) = (decoded.kind, decoded.version);
        (field.width() <= 8 && !is_scaled).then(|| Self {
            variable: std::ptr::from_ref(field.variable).addr(),
            value: u32::from_le_bytes([
                field.raw as u8,
                field.context.version.raw(),
                kind as u8,
                tables.raw(),
            ]),
        })
    }

    /// Fibonacci hashing.
    fn slot(self) -> usize {
        let bits = (self.variable as u64) << 32 | u64::from(self.value);
        (bits.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize
    }
}

/// Up to `N` bytes. Copying all `N` is quicker than a branch on the length, which varies at random.
#[derive(Clone)]
struct Short<const N: usize> {
    bytes: [u8; N],
    length: u8,
}

impl<const N: usize> Short<N> {
    fn new(text: &[u8]) -> Option<Self> {
        let mut bytes = [0; N];
        bytes.get_mut(..text.len())?.copy_from_slice(text);
        Some(Self { bytes, length: text.len() as u8 })
    }

    fn append_to(&self, out: &mut Vec<u8>) {
        let end = out.len() + usize::from(self.length);
        out.extend_from_slice(&self.bytes);
        out.truncate(end);
    }
}

/// Appends a number; as a [`Short`] if it has up to five digits.
#[inline(always)]
fn number(out: &mut Vec<u8>, value: u64) -> io::Result<()> {
    if value > 99_999 {
        return Ok(serde_json::to_writer(out, &value)?);
    }
    let above = |power: u32| u64::from(value as u32 / power);
    let (a, b, c, d, e) = (above(10_000), above(1000), above(100), above(10), value);
    let digits =
        a | (b - 10 * a) << 8 | (c - 10 * b) << 16 | (d - 10 * c) << 24 | (e - 10 * d) << 32;
    let zeros = (digits | 1 << 32).trailing_zeros() / 8;
    let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
    Short { bytes: text.to_le_bytes(), length: 5 - zeros as u8 }.append_to(out);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_display_does() {
        for value in (0..101_000).chain([u64::MAX]) {
            let mut out = b":".to_vec();
            number(&mut out, value).unwrap();
            assert_eq!(out, format!(":{value}").as_bytes());
        }
    }
}
