//! A hasher that gives one value on every word size and byte order.
//!
//! The parts derive [`Hash`], so no field can be left out. What `core` hands a hasher depends on the
//! target in three ways, and each is undone here:
//!
//! - an integer is taken in big-endian order;
//! - a length or a discriminant, which has the size of a word, is taken by its value;
//! - a slice of integers comes as its length and then its memory, so each element is turned.
//!
//! The state holds no `usize` and no address of its own, and a text only within an enum, where no
//! length can come before it. `tests/digest.rs` sees to that.

use core::hash::{Hash, Hasher};

use crc::{CRC_64_XZ, Crc, Digest};

const CRC: &Crc<u64> = &Crc::<u64>::new(&CRC_64_XZ);

/// The CRC-64 of the portable form of `value`.
pub(crate) fn digest_of(value: &impl Hash) -> u64 {
    let mut hasher = Portable { crc: CRC.digest(), elements: 0 };
    value.hash(&mut hasher);
    hasher.finish()
}

/// Its methods stay out of line, since each field of the state calls one.
struct Portable {
    crc: Digest<'static, u64>,
    /// The length that has just been written, or 0 if it was something else.
    elements: usize,
}

impl Portable {
    #[inline(never)]
    fn take(&mut self, bytes: &[u8]) {
        self.elements = 0;
        self.crc.update(bytes);
    }
}

/// `Hasher` passes each signed integer on to its unsigned method.
macro_rules! big_endian {
    ($($write:ident($int:ty))*) => {$(
        #[inline(never)]
        fn $write(&mut self, value: $int) {
            self.take(&value.to_be_bytes());
        }
    )*};
}

impl Hasher for Portable {
    big_endian! { write_u8(u8) write_u16(u16) write_u32(u32) write_u64(u64) write_u128(u128) }

    /// A discriminant or a length. Nearly all fit a byte, and the rest follow an escape.
    #[inline(never)]
    fn write_isize(&mut self, value: isize) {
        match u8::try_from(value) {
            Ok(small) if small < u8::MAX => self.take(&[small]),
            _ => {
                self.write_u8(u8::MAX);
                self.write_u64((value as i64).cast_unsigned());
            }
        }
    }

    /// The length of a slice.
    #[inline(never)]
    fn write_usize(&mut self, length: usize) {
        self.write_isize(length.cast_signed());
        self.elements = length;
    }

    /// The memory of a slice of integers, or a text, which has no length before it.
    #[inline(never)]
    fn write(&mut self, mut bytes: &[u8]) {
        let width = bytes.len().checked_div(self.elements).unwrap_or(1);
        if cfg!(target_endian = "little") && width > 1 {
            while let Some((element, rest)) = bytes.split_at_checked(width) {
                element.iter().rev().for_each(|&byte| self.take(&[byte]));
                bytes = rest;
            }
        }
        self.take(bytes);
    }

    fn finish(&self) -> u64 {
        self.crc.clone().finalize()
    }
}

/// The expected bytes are written out, so these tests hold on any target, and fail if `core` ever
/// hands a value over in another way.
#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn is_taken_as(value: impl Hash, bytes: &[u8]) {
        assert_eq!(digest_of(&value), CRC.checksum(bytes));
    }

    #[test]
    fn the_check_value_is_that_of_crc_64_xz() {
        assert_eq!(digest_of(&(u64::from_be_bytes(*b"12345678"), b'9')), 0x995D_C9BB_DF19_39FA);
    }

    #[test]
    fn integers_are_big_endian() {
        is_taken_as((true, 0x0102_u16, 0x0304_0506_u32, 'a'), &[1, 1, 2, 3, 4, 5, 6, 0, 0, 0, 97]);
        is_taken_as((-1_i8, -2_i16, -3_i32), &[255, 255, 254, 255, 255, 255, 253]);
        is_taken_as(-256_i64, &[255, 255, 255, 255, 255, 255, 255, 0]);
        is_taken_as(1_u128 << 120 | 2, &[1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2]);
    }

    #[test]
    fn lengths_and_discriminants_do_not_show_the_word_size() {
        #[derive(Hash)]
        enum Far {
            Below = -1,
            Above = 256,
        }
        is_taken_as((None::<u8>, Some(7_u8)), &[0, 1, 7]);
        is_taken_as([(); 254], &[254]);
        is_taken_as([(); 255], &[255, 0, 0, 0, 0, 0, 0, 0, 255]);
        is_taken_as(Far::Above, &[255, 0, 0, 0, 0, 0, 0, 1, 0]);
        is_taken_as(Far::Below, &[255; 9]);
    }

    #[test]
    fn slices_of_integers_do_not_show_the_byte_order() {
        is_taken_as([1_u8, 2, 3, 4], &[4, 1, 2, 3, 4]);
        is_taken_as([0x0102_u16, 0x0304], &[2, 1, 2, 3, 4]);
        is_taken_as([[0x0102_i16], [0x0304]], &[2, 1, 1, 2, 1, 3, 4]);
        is_taken_as(heapless::Vec::<u32, 3, u8>::from_array([0x0102_0304]), &[1, 1, 2, 3, 4]);
        is_taken_as([0x0102_u64], &[1, 0, 0, 0, 0, 0, 0, 1, 2]);
        is_taken_as([0_u16; 0], &[0]);
    }

    #[test]
    fn a_text_is_never_taken_for_wide_integers() {
        is_taken_as(Some("ab"), &[1, b'a', b'b', 255]);
        is_taken_as(([7_u8], "ab"), &[1, 7, b'a', b'b', 255]);
        is_taken_as(["ab"].map(Some), &[1, 1, b'a', b'b', 255]);
    }
}
