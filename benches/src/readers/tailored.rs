//! Validation and then reading, by hand and for the corpus alone: version 2.0, and packets 5, 12,
//! 21, 27 and 79 in this order. It has no types, no errors and no dispatch, so it shows how much is
//! left to gain for a codec that makes the same two passes.

use std::hint::{cold_path, select_unpredictable};

use super::{MILLIMETRES, load};

/// The bits of a telegram's header.
const HEADER: u64 = 50;
/// The bits of a packet's header and Q_SCALE.
const SCALED: u64 = 25;
/// A bit for each valid pair of Q_DIFF and NC_CDDIFF or NC_DIFF.
const CATEGORIES: u64 = 0x7_0007_07FF;

/// Validates and reads a telegram like those of the corpus.
pub fn tailored(bytes: &[u8]) -> Option<u64> {
    validate(bytes)?;
    Some(read(bytes))
}

/// The variable of `width` bits that comes after `before` others in `word`.
#[inline(always)]
fn field(word: u64, before: u32, width: u32) -> u64 {
    word >> (64 - before - width) & ((1 << width) - 1)
}

/// All ones if the qualifier after `before` bits is 1, else 0.
#[inline(always)]
fn mask(word: u64, before: u32) -> u64 {
    ((word << before) as i64 >> 63) as u64
}

macro_rules! require {
    ($condition:expr) => {
        let holds: bool = $condition;
        if !holds {
            cold_path();
            return None;
        }
    };
}

/// Whether a speed is at most 600 km/h, or one of the `specials` highest values.
#[inline(always)]
fn is_speed(raw: u64, specials: u64) -> bool {
    (raw + specials) % 128 <= 120 + specials
}

/// The end of `count` elements from `bit` on; `$element` gives the end of the one at `$at`. To
/// spare a mispredicted branch one is always checked: the valid one at `$instead`, if there is none.
macro_rules! elements {
    ($count:expr, $bit:expr, or $instead:expr, |$at:ident| $element:block) => {{
        let (mut count, bit) = ($count, $bit);
        let $at = select_unpredictable(count > 0, bit, $instead);
        let mut $at = select_unpredictable(count > 0, $element, bit);
        while count > 1 {
            cold_path();
            ($at, count) = ($element, count - 1);
        }
        $at
    }};
}

#[inline(always)]
fn check_linking(bytes: &[u8], start: u64, word: u64) -> Option<u64> {
    let bit = start + 31 + (mask(word, 40) & 10);
    let word = load(bytes, bit);
    require!(field(word, 0, 2) != 3);
    Some(elements!(field(word, 8, 5), bit + 13, or start, |bit| {
        let word = load(bytes, bit + 15);
        let country = mask(word, 0) & 10;
        require!(field(word << country, 16, 2) != 3);
        bit + 39 + country
    }))
}

#[inline(always)]
fn check_authority(bytes: &[u8], start: u64, word: u64) -> Option<u64> {
    require!(is_speed(field(word, 25, 7), 0) && is_speed(field(word, 32, 7), 0));
    let mut bit = elements!(field(word, 49, 5), start + 29, or start + 29, |bit| {
        bit + 16 + (mask(load(bytes, bit + 15), 0) & 25)
    });
    let word = load(bytes, bit + 15);
    let timer = mask(word, 0) & 25;
    bit += 17 + timer + (mask(word << timer, 1) & 25);
    // The danger point and the overlap, which each end with a release speed.
    for width in [22, 47] {
        let word = load(bytes, bit);
        require!(is_speed(field(word & mask(word, 0), width - 6, 7), 2));
        bit += 1 + (mask(word, 0) & u64::from(width));
    }
    Some(bit)
}

#[inline(always)]
fn check_gradients(_: &[u8], start: u64, word: u64) -> Option<u64> {
    Some(start + 29 + 24 * field(word, 49, 5))
}

#[inline(always)]
fn check_speed(bytes: &[u8], start: u64, word: u64) -> Option<u64> {
    let is_category =
        |word: u64| CATEGORIES >> field(word, 0, 6) & 1 == 1 && is_speed(field(word, 6, 7), 0);
    let (count, mut bit) = (field(word, 23, 5), start + 28);
    require!(is_speed(field(word, 15, 7), 1));
    require!(is_category(select_unpredictable(count > 0, load(bytes, bit), 0)));
    let end = bit + 13 * count;
    while bit + 13 < end {
        cold_path();
        bit += 13;
        require!(is_category(load(bytes, bit)));
    }
    Some(end)
}

#[inline(always)]
fn check_speeds(bytes: &[u8], start: u64, word: u64) -> Option<u64> {
    let counter = check_speed(bytes, start, word << SCALED)?;
    let mut bit = counter + 5;
    for _ in 0..field(load(bytes, counter), 0, 5) {
        bit = check_speed(bytes, bit, load(bytes, bit))?;
    }
    Some(bit)
}

#[inline(always)]
fn check_kilometres(bytes: &[u8], start: u64, word: u64) -> Option<u64> {
    let is_position = |raw: u64| (raw + 1) % (1 << 24) <= 10_000_000;
    // Loads begin early, so that none is among the last eight bytes.
    let end = start + 60 + (mask(word, 25) & 10);
    let word = load(bytes, end - 56);
    require!(is_position(field(word, 27, 24)));
    Some(elements!(field(word, 51, 5), end, or start, |bit| {
        let end = bit + 55 + (mask(load(bytes, bit), 0) & 10);
        require!(is_position(field(load(bytes, end - 56), 32, 24)));
        end
    }))
}

#[inline(always)]
fn validate(bytes: &[u8]) -> Option<()> {
    require!(bytes.len() >= 14);
    let header = load(bytes, 0);
    require!(field(header, 0, 9) == 0x140 && field(header, 15, 2) != 3);
    let (mut bit, mut word) = (HEADER, load(bytes, HEADER));
    macro_rules! packets {
        ($($nid:literal $check:ident),+) => {$(
            // NID_PACKET and Q_DIR in one comparison.
            require!(field(word, 0, 10).wrapping_sub(4 * $nid) < 3 && field(word, 23, 2) != 3);
            let end = bit + field(word, 10, 13);
            let next = load(bytes, end);
            require!($check(bytes, bit + SCALED, word)? == end);
            (bit, word) = (end, next);
        )+};
    }
    packets!(5 check_linking, 12 check_authority, 21 check_gradients, 27 check_speeds, 79 check_kilometres);
    require!(field(word, 0, 8) == 255 && bit + 8 <= 830.min(8 * bytes.len() as u64));
    Some(())
}

/// The second pass, within a packet.
struct Content<'a> {
    bytes: &'a [u8],
    bit: u64,
    millimetres: u64,
    sum: u64,
}

impl Content<'_> {
    #[inline(always)]
    fn load(&self) -> u64 {
        load(self.bytes, self.bit)
    }

    /// The element that `first` begins with, N_ITER, and as many more. An element is given its
    /// bits, and gives those that follow it.
    #[inline(always)]
    fn list(&mut self, first: u64, element: impl Fn(&mut Self, u64) -> u64) {
        let count = field(element(self, first), 0, 5);
        self.bit += 5;
        self.sum += count;
        for _ in 0..count {
            element(self, self.load());
        }
    }

    #[inline(always)]
    fn link(&mut self, word: u64) -> u64 {
        let country = mask(word, 15);
        let rest = word << (country & 10) << 16;
        self.bit += 39 + (country & 10);
        self.sum += field(word, 0, 15) * self.millimetres + field(word, 15, 1);
        self.sum += field(word & country, 16, 10) + field(rest, 0, 14) + field(rest, 14, 1);
        self.sum += field(rest, 15, 2) + field(rest, 17, 6) * 1000;
        rest << 23
    }

    /// Passes a qualifier and, if it is 1, `width` bits. Gives those, or 0.
    #[inline(always)]
    fn qualified(&mut self, word: u64, width: u64) -> u64 {
        self.bit += 1 + (mask(word, 0) & width);
        self.sum += field(word, 0, 1);
        (word & mask(word, 0)) << 1
    }

    #[inline(always)]
    fn timer(&mut self, word: u64) {
        let timer = self.qualified(word, 25);
        self.sum += field(timer, 0, 10) + field(timer, 10, 15) * self.millimetres;
    }

    #[inline(always)]
    fn authority(&mut self, word: u64) {
        let count = field(word, 24, 5);
        self.bit += 29;
        self.sum += (field(word, 0, 7) + field(word, 7, 7)) * 5 + field(word, 14, 10) + count;
        for _ in 0..count + 1 {
            let word = self.load();
            self.bit += 15;
            self.sum += field(word, 0, 15) * self.millimetres;
            self.timer(word << 15);
        }
        let word = self.load();
        self.timer(word);
        let danger = self.qualified(word << (mask(word, 0) & 25) << 1, 22);
        let overlap = self.qualified(self.load(), 47);
        let distances = field(danger, 0, 15) + field(overlap, 0, 15) + field(overlap, 25, 15);
        let speeds = field(danger, 15, 7) + field(overlap, 40, 7);
        self.sum += distances * self.millimetres + speeds * 5 + field(overlap, 15, 10);
    }

    #[inline(always)]
    fn gradient(&mut self, word: u64) -> u64 {
        self.bit += 24;
        self.sum += field(word, 0, 15) * self.millimetres + field(word, 15, 1) + field(word, 16, 8);
        word << 24
    }

    #[inline(always)]
    fn static_speed(&mut self, word: u64) -> u64 {
        let count = field(word, 23, 5);
        self.bit += 28;
        self.sum += field(word, 0, 15) * self.millimetres + field(word, 15, 7) * 5;
        self.sum += field(word, 22, 1) + count;
        for _ in 0..count {
            let word = self.load();
            self.bit += 13;
            self.sum += field(word, 0, 2) + field(word, 2, 4) + field(word, 6, 7) * 5;
        }
        self.load()
    }

    #[inline(always)]
    fn kilometre(&mut self, word: u64) -> u64 {
        self.sum += field(self.qualified(word, 10), 0, 10);
        let word = self.load();
        self.bit += 54;
        self.sum += field(word, 0, 14) + field(word, 14, 15) * self.millimetres;
        self.sum += field(word, 29, 1) + field(word, 30, 24);
        self.load()
    }
}

#[inline(always)]
fn read(bytes: &[u8]) -> u64 {
    let (mut header, mut it) =
        (load(bytes, 0), Content { bytes, bit: 0, millimetres: 0, sum: 255 });
    for width in [1, 7, 1, 3, 3, 2, 8, 10, 14, 1] {
        it.sum += field(header, 0, width);
        header <<= width;
    }
    let (mut end, mut next) = (HEADER, load(bytes, HEADER));
    // Reads a packet's header, and gives 32 bits of what follows.
    let mut begin = |it: &mut Content<'_>, nid: u64| {
        let (word, l_packet, q_scale) = (next, field(next, 10, 13), field(next, 23, 2));
        (it.bit, end) = (end + SCALED, end + l_packet);
        next = load(bytes, end);
        it.millimetres = MILLIMETRES[q_scale as usize];
        it.sum += nid + field(word, 8, 2) + l_packet + q_scale;
        word << SCALED
    };
    begin(&mut it, 5);
    it.list(it.load(), Content::link);
    let word = begin(&mut it, 12);
    it.authority(word);
    let word = begin(&mut it, 21);
    it.list(word, Content::gradient);
    let word = begin(&mut it, 27);
    it.list(word, Content::static_speed);
    let word = begin(&mut it, 79);
    it.list(word, Content::kilometre);
    it.sum
}
