//! From received bits to user bits (Subset-036 4.3.4). Steps are those of 4.3.4.1.

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use super::check_bits::Code;
use super::scrambler::{self, Blocks, Scrambler};
use super::words::{self, CONTROL_BITS, Words};
use super::{Error, Format, alphabet};

/// The 830 or 210 user bits of a telegram that passed the receiver's checks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deshaped {
    format: Format,
    inverted: bool,
    bytes: [u8; 104],
}

impl Deshaped {
    /// The user bits that 104 or 27 bytes begin with.
    #[cfg(any(feature = "serde", feature = "arbitrary"))]
    pub(crate) fn new(user: &[u8], inverted: bool) -> Option<Self> {
        let format =
            Format::BOTH.into_iter().find(|it| it.user_bits().div_ceil(8) == user.len())?;
        let blocks: Blocks = words::array(words::unpack::<10>(user).take(format.data_words()));
        Some(Self { format, inverted, bytes: words::pack::<10, 104>(&blocks) })
    }

    /// Long or short.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether every bit arrived inverted. The user bits are right all the same, but the kernel is
    /// to be told (Subset-036 4.3.4.2).
    pub fn was_inverted(&self) -> bool {
        self.inverted
    }

    /// The user bits in 104 or 27 bytes, padded with 0 bits.
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.format.user_bits().div_ceil(8)).unwrap_or_default()
    }

    /// The user bits.
    pub fn as_bits(&self) -> &BitSlice<u8, Msb0> {
        words::leading_bits(&self.bytes, self.format.user_bits())
    }
}

/// A telegram in a stream of received bits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Found {
    /// Its user bits.
    pub telegram: Deshaped,
    /// The index in the stream of a bit that is the telegram's first.
    pub start: usize,
    /// How many bits of the stream were needed. A search for a later telegram goes on from here.
    pub end: usize,
}

/// Checks and deshapes one telegram of 128 or 43 bytes (Subset-036 4.3.4). The padding of the last
/// byte is ignored. Nothing is ever corrected.
///
/// One copy of a telegram has no extra bits to compare (4.3.4.4), so a receiver uses [`find`].
pub fn deshape(shaped: &[u8]) -> Result<Deshaped, Error> {
    deshape_words(&words_of(shaped)?)
}

/// [`deshape`] for exactly 1023 or 341 bits.
pub fn deshape_bits(shaped: &BitSlice<u8, Msb0>) -> Result<Deshaped, Error> {
    let format = Format::BOTH.into_iter().find(|format| format.shaped_bits() == shaped.len());
    deshape_words(&window(shaped, format.ok_or(Error::Length { bits: shaped.len() })?))
}

/// Finds the first telegram of either format in the bits received during one passage of a balise,
/// wherever it starts and whether inverted or not (Subset-036 4.3.4.1).
///
/// That takes 1100 bits without a fault for a long telegram and 462 for a short one, or two whole
/// copies once 7500 bits have gone by. If there is none, the error is that of the last window that
/// repeated, or else [`Error::ExtraBits`].
pub fn find(stream: &BitSlice<u8, Msb0>) -> Result<Found, Error> {
    let mut watches = Format::BOTH.map(|format| Watch { format, repeated: 0, judged: false });
    let mut failure = Error::ExtraBits;
    for end in 1..=stream.len() {
        for watch in &mut watches {
            if !watch.repeats_anew(stream, end) {
                continue;
            }
            match synchronise(stream, end, watch.format) {
                Ok(found) => return Ok(found),
                Err(Error::UnknownFormat) => return Err(Error::UnknownFormat),
                Err(error) => failure = error,
            }
        }
    }
    Err(failure)
}

/// Steps 1 and 3 for one format. They come before step 2 because they cost one comparison a bit.
struct Watch {
    format: Format,
    /// How many of the latest bits equal those one telegram earlier.
    repeated: usize,
    /// While the repetition lasts, every window holds the same ring of bits: one verdict does.
    judged: bool,
}

impl Watch {
    /// Takes in the bit before `end`, and says whether a window that ends there is to be judged.
    fn repeats_anew(&mut self, stream: &BitSlice<u8, Msb0>, end: usize) -> bool {
        let length = self.format.shaped_bits();
        let bit = |back: usize| stream.get(end.checked_sub(back)?).map(|bit| *bit);
        if bit(1) != bit(1 + length) {
            (self.repeated, self.judged) = (0, false);
            return false;
        }
        self.repeated += 1;
        let extra_bits = match self.format {
            Format::Long => 77,
            Format::Short => 121,
        };
        let needed = if end > 7500 + length + extra_bits { length } else { extra_bits };
        self.repeated >= needed && !core::mem::replace(&mut self.judged, true)
    }
}

/// Steps 2 and 4, then the rest, for the window that ends at `end`.
fn synchronise(stream: &BitSlice<u8, Msb0>, end: usize, format: Format) -> Result<Found, Error> {
    let length = format.shaped_bits();
    let first = end.saturating_sub(length);
    let words = window(stream.get(first..end).unwrap_or_default(), format);
    let code = Code::of(format);
    let remainder = code.remainder(words.all());
    if !code.has_parity(remainder) {
        return Err(Error::Parity);
    }
    let turn = match code.elapsed_bits(remainder, format).ok_or(Error::Synchronisation)? {
        0 => 0,
        elapsed => length - elapsed,
    };
    Ok(Found { telegram: deshape_words(&words.rotated(turn))?, start: first + turn, end })
}

fn window(bits: &BitSlice<u8, Msb0>, format: Format) -> Words {
    Words::new(format, words::unpack::<11>(&words::aligned(bits)))
}

pub(super) fn words_of(shaped: &[u8]) -> Result<Words, Error> {
    let format = Format::of_shaped_bytes(shaped.len())
        .ok_or(Error::Length { bits: shaped.len().saturating_mul(8) })?;
    Ok(Words::new(format, words::unpack::<11>(shaped)))
}

/// Steps 2 to 8 for a telegram that should start with its first bit. Gives the inversion bit.
pub(super) fn check_aligned(words: &Words) -> Result<bool, Error> {
    let code = Code::of(words.format);
    let remainder = code.remainder(words.all());
    if remainder != code.g {
        return Err(if code.has_parity(remainder) {
            Error::Synchronisation
        } else {
            Error::Parity
        });
    }
    if let Some(index) = words.all().iter().position(|&word| !alphabet::is_valid(word)) {
        return Err(Error::Alphabet { bit: index * 11 });
    }
    match words.control_and_scrambling_bits().0 ^ CONTROL_BITS {
        0b000 => Ok(false),
        0b111 => Ok(true),
        _ => Err(Error::UnknownFormat),
    }
}

fn deshape_words(received: &Words) -> Result<Deshaped, Error> {
    let inverted = check_aligned(received)?;
    let words = if inverted { &received.inverted() } else { received };
    let mut scrambler = Scrambler::new(words.control_and_scrambling_bits().1);
    let scrambled = words.data().iter().filter_map(|&word| alphabet::block(word));
    let mut blocks: Blocks = words::array(scrambled.map(|block| scrambler.descramble(block)));
    scrambler::restore_first(&mut blocks);
    Ok(Deshaped { format: words.format, inverted, bytes: words::pack::<10, 104>(&blocks) })
}
