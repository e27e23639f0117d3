//! From user bits to transmitted bits (Subset-036 4.3.2).

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use super::alphabet::is_valid;
use super::check_bits::{CHECK_BITS, Code};
use super::scrambler::{self, Blocks, Scrambler};
use super::words::{self, CONTROL_BITS, Words, tail_word};
use super::{Error, Format, conditions, receiver};

/// The 1023 or 341 bits that a balise transmits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shaped {
    format: Format,
    bytes: [u8; 128],
}

impl Shaped {
    /// A copy of 128 or 43 bytes that are fit to be transmitted.
    #[cfg(feature = "serde")]
    pub(crate) fn checked(shaped: &[u8]) -> Result<Self, Error> {
        check_conditions(shaped)?;
        receiver::words_of(shaped).map(Self::of_words)
    }

    fn of_words(words: Words) -> Self {
        Self { format: words.format, bytes: words::pack::<11, 128>(words.all()) }
    }

    /// Long or short.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The bits in 128 or 43 bytes, padded with 0 bits.
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.format.shaped_bits().div_ceil(8)).unwrap_or_default()
    }

    /// The bits in the order of transmission.
    pub fn as_bits(&self) -> &BitSlice<u8, Msb0> {
        words::leading_bits(&self.bytes, self.format.shaped_bits())
    }
}

/// Shapes a telegram, filled with 1 bits to the user bits of `format` (Subset-036 4.3.2).
///
/// Of all shapings that meet the conditions of 4.3.2.5, the result is the one with the lowest
/// scrambling bits and then the lowest extra shaping bits.
///
/// The user bits end within a byte. The rest of that byte is taken for padding if it is all 0 or
/// all 1 bits; [`shape_bits`] leaves no such doubt.
pub fn shape(user: &[u8], format: Format) -> Result<Shaped, Error> {
    let padding = 0xFF >> (format.user_bits() % 8);
    match user.get(format.user_bits() / 8..) {
        None | Some([]) => search(user, format),
        Some([last]) if last & padding == 0 || last & padding == padding => search(user, format),
        Some(_) => Err(Error::TooManyUserBits { bits: user.len().saturating_mul(8), format }),
    }
}

/// [`shape`] for any number of bits up to the user bits of `format`.
pub fn shape_bits(user: &BitSlice<u8, Msb0>, format: Format) -> Result<Shaped, Error> {
    if user.len() > format.user_bits() {
        return Err(Error::TooManyUserBits { bits: user.len(), format });
    }
    search(&words::aligned(user), format)
}

/// Checks that 128 or 43 bytes are fit to be transmitted: the checks of [`deshape`], and every
/// condition of Subset-036 4.3.2.5. This is for testing a balise's data, and not for a receiver,
/// which must not check under-sampling (4.3.4.3).
///
/// [`deshape`]: super::deshape
pub fn check_conditions(shaped: &[u8]) -> Result<(), Error> {
    let words = receiver::words_of(shaped)?;
    if receiver::check_aligned(&words)? {
        return Err(Error::InversionBit);
    }
    conditions::check(&words)
}

fn search(user: &[u8], format: Format) -> Result<Shaped, Error> {
    let mut blocks: Blocks = words::array(words::unpack::<10>(user).take(format.data_words()));
    scrambler::sum_into_first(&mut blocks);
    (0..1 << 12)
        .filter(|scrambling_bits| is_valid(CONTROL_BITS << 8 | scrambling_bits >> 4))
        .find_map(|scrambling_bits| candidate(&blocks, format, scrambling_bits))
        .map(Shaped::of_words)
        .ok_or(Error::NoValidShaping)
}

/// The first telegram with these scrambling bits that meets every condition.
fn candidate(blocks: &Blocks, format: Format, scrambling_bits: u16) -> Option<Words> {
    let mut scrambler = Scrambler::new(scrambling_bits);
    let data = blocks.iter().take(format.data_words());
    let mut words = Words::new(format, data.map(|&block| scrambler.scramble_to_word(block)));
    if conditions::data_parses_off_synch(&words) {
        return None;
    }

    // The check bits are linear in the extra shaping bits, so one division serves all 1024.
    let code = Code::of(format);
    let fixed = u128::from(CONTROL_BITS << 12 | scrambling_bits) << (CHECK_BITS + 10);
    words.set_tail(fixed);
    let base = fixed | code.remainder(words.all()) ^ code.g;
    (0..1 << 7)
        .filter(|high| is_valid(scrambling_bits << 7 | high))
        .flat_map(|high| high << 3..(high + 1) << 3)
        .map(|extra| base ^ u128::from(extra) << CHECK_BITS ^ code.overflow(extra))
        // Half of all words are valid: a branch for each would be mispredicted half the time.
        .filter(|&tail| (0..8).fold(true, |valid, i| valid & is_valid(tail_word(tail, i))))
        .find_map(|tail| {
            words.set_tail(tail);
            conditions::check(&words).is_ok().then_some(words)
        })
}
