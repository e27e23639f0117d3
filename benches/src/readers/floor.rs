//! One pass by hand that checks nothing, with one load for each run of variables and no branch on a
//! qualifier.

use super::{FIRST_TO_TRACK, MILLIMETRES, load};

/// At least 57 bits, or all that are left, in the high end of a word.
#[derive(Clone, Copy)]
struct Word(u64);

impl Word {
    #[inline(always)]
    fn take(&mut self, width: u32) -> u64 {
        let raw = self.0 >> (64 - width);
        self.0 <<= width;
        raw
    }

    /// Reads a qualifier, and gives it with a word that is 0 unless it is 1.
    #[inline(always)]
    fn qualified(mut self) -> (u64, Self) {
        let present = self.take(1);
        (present, Self(self.0 & present.wrapping_neg()))
    }
}

struct Pass<'a> {
    bytes: &'a [u8],
    bit: u64,
    millimetres: u64,
    sum: u64,
}

impl Pass<'_> {
    /// Loads the bits from here on, and moves on by `width`.
    #[inline(always)]
    fn load(&mut self, width: u64) -> Word {
        let word = load(self.bytes, self.bit);
        self.bit += width;
        Word(word)
    }

    /// Q_NEWCOUNTRY, NID_C and NID_BG.
    #[inline(always)]
    fn group(&mut self, word: &mut Word) {
        let (present, mut country) = word.qualified();
        word.0 <<= 1 + 10 * present;
        self.bit += 10 * present;
        self.sum += present + country.take(10) + word.take(14);
    }

    /// N_ITER, which `word` begins with.
    #[inline(always)]
    fn counter(&mut self, mut word: Word) -> u64 {
        let count = word.take(5);
        self.bit += 5;
        self.sum += count;
        count
    }

    /// One element, N_ITER, and as many more. An element gives the bits that follow it.
    #[inline(always)]
    fn list(&mut self, element: impl Fn(&mut Self) -> Word) {
        let after = element(self);
        for _ in 0..self.counter(after) {
            element(self);
        }
    }

    #[inline(always)]
    fn link(&mut self) -> Word {
        let mut word = self.load(39);
        self.sum += word.take(15) * self.millimetres;
        self.group(&mut word);
        self.sum += word.take(1) + word.take(2) + word.take(6) * 1000;
        word
    }

    #[inline(always)]
    fn timer(&mut self, word: Word) {
        let (present, mut timer) = word.qualified();
        self.bit += 25 * present;
        self.sum += present + timer.take(10) + timer.take(15) * self.millimetres;
    }

    #[inline(always)]
    fn section(&mut self) {
        let mut word = self.load(16);
        self.sum += word.take(15) * self.millimetres;
        self.timer(word);
    }

    #[inline(always)]
    fn authority(&mut self, mut word: Word, has_v_main: bool) {
        self.bit += if has_v_main { 24 } else { 17 };
        let v_main = if has_v_main { word.take(7) } else { 0 };
        self.sum += (v_main + word.take(7)) * 5 + word.take(10);
        for _ in 0..=self.counter(word) {
            self.section();
        }
        let word = self.load(1);
        self.timer(word);
        let (present, mut danger) = self.load(1).qualified();
        self.bit += 22 * present;
        self.sum += present + danger.take(15) * self.millimetres + danger.take(7) * 5;
        let (present, mut overlap) = self.load(1).qualified();
        self.bit += 47 * present;
        let (d_startol, t_ol, d_ol) = (overlap.take(15), overlap.take(10), overlap.take(15));
        self.sum += present + (d_startol + d_ol) * self.millimetres + t_ol + overlap.take(7) * 5;
    }

    #[inline(always)]
    fn gradient(&mut self) -> Word {
        let mut word = self.load(24);
        self.sum += word.take(15) * self.millimetres + word.take(1) + word.take(8);
        word
    }

    #[inline(always)]
    fn static_speed(&mut self) -> Word {
        let mut word = self.load(23);
        self.sum += word.take(15) * self.millimetres + word.take(7) * 5 + word.take(1);
        for _ in 0..self.counter(word) {
            let mut word = self.load(13);
            self.sum += word.take(2) + word.take(4) + word.take(7) * 5;
        }
        self.load(0)
    }

    #[inline(always)]
    fn kilometre(&mut self) -> Word {
        let mut word = self.load(31);
        self.group(&mut word);
        self.sum += word.take(15) * self.millimetres + word.take(1);
        let mut word = self.load(24);
        self.sum += word.take(24);
        word
    }

    /// Packet 58, whose `word` has 32 bits left.
    #[inline(always)]
    fn report_parameters(&mut self, mut word: Word) {
        self.bit += 26;
        self.sum += word.take(8) + word.take(15) * self.millimetres + word.take(3);
        for _ in 0..self.counter(word) {
            let mut word = self.load(16);
            self.sum += word.take(15) * self.millimetres + word.take(1);
        }
    }

    /// The packet to the train that `word` begins with. It gives the word of the next one.
    #[inline(always)]
    fn packet<const RADIO: bool>(&mut self, mut word: Word) -> Option<Word> {
        let (nid_packet, q_dir, l_packet) = (word.take(8), word.take(2), word.take(13));
        // By L_PACKET the next packet need not wait for this one.
        let end = self.bit + l_packet;
        let (next, mut unscaled) = (Word(load(self.bytes, end)), word);
        let q_scale = word.take(2);
        self.bit += 25;
        self.sum += nid_packet + q_dir + q_scale;
        self.millimetres = MILLIMETRES[q_scale as usize];
        match nid_packet {
            5 => self.list(Self::link),
            12 if !RADIO => self.authority(word, true),
            15 if RADIO => self.authority(word, false),
            21 => self.list(Self::gradient),
            27 => self.list(Self::static_speed),
            // It has no Q_SCALE.
            57 if RADIO => {
                self.sum += unscaled.take(8) + unscaled.take(10) + unscaled.take(8) - q_scale;
            }
            58 if RADIO => self.report_parameters(word),
            79 => self.list(Self::kilometre),
            _ => return None,
        }
        self.bit = end;
        Some(next)
    }

    /// Packet 0 or 1 from the train.
    #[inline(always)]
    fn position_report(&mut self) {
        let mut word = self.load(47);
        let (nid_packet, _l_packet, q_scale) = (word.take(8), word.take(13), word.take(2));
        self.sum += nid_packet + q_scale + word.take(24);
        self.sum += self.load(24 * nid_packet).take(24) * nid_packet;
        let mut word = self.load(51);
        let mut steps = word.take(15);
        self.sum += word.take(2) + word.take(2);
        steps += word.take(15) + word.take(15);
        let q_length = word.take(2);
        // 1 for the values 1 and 2.
        let has_length = (q_length + 1) >> 1 & 1;
        self.sum += steps * MILLIMETRES[q_scale as usize] + q_length;
        let mut word = self.load(0);
        self.sum += { word }.take(15) * 1000 * has_length;
        word.0 <<= 15 * has_length;
        self.sum += word.take(7) * 5 + word.take(2) + word.take(4);
        let m_level = word.take(3);
        self.sum += m_level + word.take(8) * u64::from(m_level == 1);
    }
}

/// Reads a telegram that must be valid.
pub fn floor(bytes: &[u8]) -> Option<u64> {
    bytes.first_chunk::<8>()?;
    let mut pass = Pass { bytes, bit: 0, millimetres: 0, sum: 0 };
    let mut header = pass.load(50);
    for width in [1, 7, 1, 3, 3, 2, 8, 10, 14, 1] {
        pass.sum += header.take(width);
    }
    let mut word = pass.load(0);
    while word.0 >> 56 != 255 {
        word = pass.packet::<false>(word)?;
    }
    Some(pass.sum + 255)
}

/// Reads a radio message that must be valid.
pub fn floor_radio(bytes: &[u8]) -> Option<u64> {
    bytes.first_chunk::<8>()?;
    let mut pass = Pass { bytes, bit: 0, millimetres: 0, sum: 0 };
    let mut header = pass.load(50);
    let (nid_message, l_message) = (header.take(8), header.take(10));
    pass.sum += nid_message + header.take(32);
    if nid_message >= FIRST_TO_TRACK.into() {
        let has_reason = u64::from(nid_message == 132);
        let mut word = pass.load(24 + 5 * has_reason);
        pass.sum += word.take(24) + word.take(5) * has_reason;
        pass.position_report();
        return Some(pass.sum);
    }
    let mut word = pass.load(25);
    pass.sum += word.take(1) + word.take(24);
    word = pass.load(0);
    while pass.bit + 8 <= 8 * l_message {
        word = pass.packet::<true>(word)?;
    }
    Some(pass.sum)
}
