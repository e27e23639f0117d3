//! Texts in arrays of `char`.

use core::ffi::c_char;
use core::fmt::{self, Display, Write};
use core::str::FromStr;

use crate::fault::{ETCS_ERROR_TEXT, Outcome, Refusal};

/// The room that is left.
struct Writer<'a>(core::slice::IterMut<'a, c_char>);

impl Write for Writer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // A text is cut between characters, and keeps its zero byte.
        let fits = text.floor_char_boundary(self.0.len().saturating_sub(1));
        text.bytes().take(fits).zip(&mut self.0).for_each(|(from, to)| *to = from as c_char);
        if fits == text.len() { Ok(()) } else { Err(fmt::Error) }
    }
}

/// As much of a value's text as fits, and zero bytes after it.
pub(crate) fn shown<const N: usize>(value: &dyn Display) -> [c_char; N] {
    let mut text = [0; N];
    let _ = write!(Writer(text.iter_mut()), "{value}");
    text
}

/// What stands before the first zero byte.
pub(crate) fn str_of<'a>(text: &'a [c_char], name: &'static str) -> Outcome<&'a str> {
    // SAFETY: it is a reference, and `char` is a byte.
    let bytes: &[u8] = unsafe { crate::pointers::items(text.as_ptr().cast(), text.len(), name)? };
    let text = bytes.iter().position(|&byte| byte == 0).and_then(|end| bytes.get(..end));
    text.and_then(|text| str::from_utf8(text).ok()).ok_or(Refusal::new(ETCS_ERROR_TEXT, name))
}

pub(crate) fn parsed<T: FromStr>(text: &[c_char], name: &'static str) -> Outcome<T> {
    str_of(text, name)?.parse().map_err(|_| Refusal::new(ETCS_ERROR_TEXT, name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_text_is_cut_between_characters_and_keeps_its_zero_byte() {
        assert_eq!(str_of(&shown::<4>(&"abc"), ""), Ok("abc"));
        assert_eq!(str_of(&shown::<4>(&"abcd"), ""), Ok("abc"));
        assert_eq!(str_of(&shown::<4>(&format_args!("a{}{}", '‰', 1)), ""), Ok("a"));
    }
}
