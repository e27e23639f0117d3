//! Subset-036 4.3.2 a bit at a time, in the standard's own indices and with no regard for speed.
//! Element i of a telegram is bit b_i, so the first bit transmitted is the last element.

use std::sync::LazyLock;

use bitvec::prelude::*;
use etcs_language::shaping::Error;

/// B2 as a set: bit w, from the left, says whether word w is valid.
const VALID: &str = "\
    00000000000000007FFFFFFC7FFFFFFE424BBE500E11C03E5005C0287A31800A\
    5FF38F303403CCEE7F03FCFC0FFFF0526CFFFF8C0FFFF32E4033F0FC3FFFCF32\
    4C03FCFC1F09E006708FFFF03F7F8B024009FFF01C1FC03E7701C02C3CF7CCFA\
    530F8C5C1403A00E7C0388300AF9F3025FFFFEF41CFFC02E400080000FFFFFFC\
    3FFFFFF0000100027403FF382F7FFFFA40CF9F500C11C03E7005C0283A31F0CA\
    5F33EF3C340380EE7C03F8380FFF900240D1FEFC0FFFF10E600790F83F3FC032\
    4CF3FFFC3F0FCC0274CFFFF031FFFF364A0FFFF03F3FC0FE7733C02C0CF1CFFA\
    50018C5E1403A00A7C0388700A7DD2427FFFFFFE3FFFFFFE0000000000000000";

static WORDS: LazyLock<Vec<usize>> =
    LazyLock::new(|| (0..2048).filter(|&word| is_valid(word)).collect());

const F_LONG: &str = "11011011111";
const F_SHORT: &str = "10110101011";
const G_LONG: &str = "1011100010000111001110011010011110100010111011010101001000111011101000010011";
const G_SHORT: &str =
    "1001111101111001000011000010111111101111011111001010010010100011110001001011";

pub fn is_valid(word: usize) -> bool {
    char::from(VALID.as_bytes()[word / 4]).to_digit(16).unwrap() & 8 >> (word % 4) != 0
}

pub fn from_wire(bits: &BitSlice<u8, Msb0>) -> Vec<bool> {
    bits.iter().by_vals().rev().collect()
}

/// The bytes of a telegram, padded with 0 bits.
pub fn to_wire(b: &[bool]) -> Vec<u8> {
    let byte =
        |bits: &[bool]| bits.iter().rev().zip(0..).map(|(&b, i)| u8::from(b) << (7 - i)).sum();
    b.rchunks(8).map(byte).collect()
}

/// The integer b_(i-1) … b_(i-width), with indices modulo n.
pub fn number(b: &[bool], i: isize, width: isize) -> usize {
    (1..=width)
        .fold(0, |v, j| v * 2 + usize::from(b[(i - j).rem_euclid(b.len() as isize) as usize]))
}

fn push(bits: &mut Vec<bool>, value: usize, width: usize) {
    bits.extend((0..width).rev().map(|i| value >> i & 1 == 1));
}

/// Bits n-1 to 95 from left to right: 4.3.2.2 and 4.3.2.3, the control and the scrambling bits.
pub fn head(user: &[bool], control: usize, scrambling: usize) -> Vec<bool> {
    let mut blocks: Vec<_> =
        (1..=user.len() as isize / 10).rev().map(|k| number(user, 10 * k, 10)).collect();
    blocks[0] = blocks.iter().sum::<usize>() % 1024;
    let mut register = (2_801_775_573 * scrambling as u64) as u32;
    let mut bits = Vec::new();
    for block in blocks {
        let mut scrambled = 0;
        for i in (0..10).rev() {
            let s = (block >> i & 1) as u32 ^ register >> 31;
            register = [31, 30, 29, 27, 25, 0].iter().fold(register << 1, |r, h| r ^ s << h);
            scrambled = scrambled * 2 + s as usize;
        }
        push(&mut bits, WORDS[scrambled], 11);
    }
    push(&mut bits, control, 3);
    push(&mut bits, scrambling, 12);
    bits
}

/// The candidate telegram with these extra shaping bits: 4.3.2.4.
pub fn complete(head: &[bool], extra: usize) -> Vec<bool> {
    let (f, g) = if head.len() > 341 { (F_LONG, G_LONG) } else { (F_SHORT, G_SHORT) };
    let [f, g] = [f, g].map(|digits| u128::from_str_radix(digits, 2).unwrap());
    let product = (0..=10).filter(|i| f >> i & 1 == 1).fold(0, |sum, i| sum ^ g << i);
    let mut bits = head.to_vec();
    push(&mut bits, extra, 10);
    let mut rest = 0;
    for &bit in bits.iter().chain(&[false; 85]) {
        rest = rest << 1 | u128::from(bit);
        if rest >> 85 == 1 {
            rest ^= product;
        }
    }
    bits.extend((0..85).rev().map(|i| (rest ^ g) >> i & 1 == 1));
    bits.reverse();
    bits
}

fn longest_run(b: &[bool], i: isize) -> usize {
    let twice_round = 0..2 * b.len() as isize / 11;
    let valid: Vec<_> = twice_round.map(|word| is_valid(number(b, i - 11 * word, 11))).collect();
    valid.split(|valid| !valid).map(<[bool]>::len).max().unwrap()
}

/// The first condition of 4.3.2.5 that fails.
pub fn conditions(b: &[bool]) -> Result<(), Error> {
    let n = b.len();
    let multiples = || (11..=n as isize).rev().filter(|i| i % 11 == 0);
    if let Some(i) = multiples().find(|&i| !is_valid(number(b, i, 11))) {
        return Err(Error::Alphabet { bit: n - i as usize });
    }
    for i in 1..11 {
        let far = if n == 1023 { 10 } else { 6 };
        if longest_run(b, i) > if (i + 1) % 11 == 0 || (i - 1) % 11 == 0 { 2 } else { far } {
            return Err(Error::OffSynchParsing);
        }
    }
    for i in multiples().filter(|_| n == 1023) {
        let distance = |k| (number(b, i, 22) ^ number(b, i - 341 - k, 22)).count_ones();
        if distance(0) < 3 || [1, -1, 2, -2, 3, -3].into_iter().any(|k| distance(k) < 2) {
            return Err(Error::Aperiodicity);
        }
    }
    for k in 1..=4 {
        let v: Vec<_> = (0..n).map(|j| b[(j << k) % n]).collect();
        if (0..11).any(|i| longest_run(&v, i) > 30) {
            return Err(Error::UnderSampling);
        }
    }
    Ok(())
}
