//! Mutations that know the language. Its variables do not keep to bytes and its packets state their
//! lengths, so changes of bytes alone seldom get past the first packet.

use arbitrary::Unstructured;
use bitvec::prelude::*;
use etcs_language::fields::Fields;
use etcs_language::schema::{Kind, MAX_BYTES};
use etcs_language::{LoopHeader, Stored, TelegramHeader, Version, to_track, to_train};

/// An arbitrary valid `kind` of a known `version`.
pub fn valid(kind: Kind, version: Version, u: &mut Unstructured<'_>) -> arbitrary::Result<Vec<u8>> {
    macro_rules! bytes {
        ($header:ty) => {
            Stored::<$header, MAX_BYTES>::arbitrary_in(version, u)?.view().as_bytes().to_vec()
        };
    }
    Ok(match kind {
        Kind::Telegram => bytes!(TelegramHeader),
        Kind::Loop => bytes!(LoopHeader),
        Kind::ToTrain => bytes!(to_train::Header),
        Kind::ToTrack => bytes!(to_track::Header),
    })
}

/// Mutates the first `size` bytes of `data` as one of `kinds`, and gives their new number. Now and
/// then it puts a valid whole there, often it changes one variable, and else libFuzzer has its way.
pub fn transmission(
    kinds: &[Kind],
    session: Option<Version>,
    data: &mut [u8],
    size: usize,
    seed: u32,
) -> usize {
    let step = |state: &u64| Some(state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1));
    let mut random = std::iter::successors(Some(seed.into()), step).skip(2).map(|word| word >> 32);
    let mut next = || random.next().unwrap_or_default() as usize;
    let kind = kinds[next() % kinds.len()];
    let version = session.unwrap_or(Version::KNOWN[next() % Version::KNOWN.len()]);
    match next() % 64 {
        0 => {
            let noise: Vec<u8> = (0..next() % 512).map(|_| next() as u8).collect();
            if let Ok(bytes) = valid(kind, version, &mut Unstructured::new(&noise))
                && let Some(room) = data.get_mut(..bytes.len())
            {
                room.copy_from_slice(&bytes);
                return bytes.len();
            }
        }
        1..32 => {
            // A variable has about eight bits, and the walk ends where the valid ones do.
            let field = Fields::new(kind, version, &data[..size]).take(1 + next() % (size + 1));
            if let Some(field) = field.last() {
                let ones = field.variable.all_ones();
                let values = [0, ones, ones - 1, field.raw.wrapping_add(1), next() as u64];
                data.view_bits_mut::<Msb0>()[field.bit..][..field.width()]
                    .store_be(values[next() % values.len()]);
                return size;
            }
        }
        _ => {}
    }
    libfuzzer_sys::fuzzer_mutate(data, size, data.len())
}
