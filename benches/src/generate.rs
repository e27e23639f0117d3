//! Valid telegrams and messages from a seed, written from the tables of Subset-026 without the
//! codec, so that its input does not depend on it.

use bitvec::prelude::*;

/// Writes random values that are not spare.
pub struct Generator {
    state: u64,
    /// The value of M_VERSION, or the version of the session.
    pub m_version: u8,
    /// The chance in percent that a list of a packet has one more element.
    pub more_elements: u64,
    bits: BitVec<u8, Msb0>,
}

impl Generator {
    /// A generator for version 2.0 whose lists are short, as in a level 1 telegram.
    pub fn new(seed: u64) -> Self {
        Self { state: seed, m_version: 0x20, more_elements: 28, bits: BitVec::new() }
    }

    /// A number below `bound` (SplitMix64).
    pub fn below(&mut self, bound: u64) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) % bound
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
    }

    /// A telegram with these packets, filled to a byte with 1 bits. It may be too long.
    pub fn telegram(&mut self, packets: &[u8]) -> Vec<u8> {
        self.put(1, 1);
        self.put(7, u64::from(self.m_version));
        self.put(1, 0);
        let n_total = self.below(8);
        self.up_to(3, n_total);
        self.put(3, n_total);
        self.up_to(2, 2);
        self.any(&[8, 10, 14, 1]);
        packets.iter().for_each(|nid| self.packet(*nid));
        self.put(8, 255);
        self.finish(true)
    }

    /// Message 3 or 9 with packet 15, or message 24, and these optional packets. It may be too long.
    pub fn message_to_train(&mut self, nid_message: u8, optional: &[u8]) -> Vec<u8> {
        self.message(nid_message, |this| {
            this.any(&[32, 1, 24]);
            let mandatory = (nid_message != 24).then_some(&15);
            mandatory.into_iter().chain(optional).for_each(|nid| this.packet(*nid));
        })
    }

    /// Message 132 with packet 0 or 1.
    pub fn authority_request(&mut self, nid_packet: u8) -> Vec<u8> {
        self.message(132, |this| {
            this.any(&[32, 24, if this.is_version_1() { 1 } else { 5 }]);
            this.position_report(nid_packet);
        })
    }

    /// Message 136 with packet 0 or 1.
    pub fn train_position_report(&mut self, nid_packet: u8) -> Vec<u8> {
        self.message(136, |this| {
            this.any(&[32, 24]);
            this.position_report(nid_packet);
        })
    }

    fn message(&mut self, nid_message: u8, content: impl FnOnce(&mut Self)) -> Vec<u8> {
        self.put(8, u64::from(nid_message));
        self.put(10, 0);
        content(self);
        let length = self.bits.len().div_ceil(8);
        self.bits[8..18].store_be(length);
        self.finish(false)
    }

    fn finish(&mut self, fill: bool) -> Vec<u8> {
        self.bits.set_uninitialized(fill);
        std::mem::take(&mut self.bits).into_vec()
    }

    fn is_version_1(&self) -> bool {
        self.m_version < 0x20
    }

    fn put(&mut self, width: usize, raw: u64) -> u64 {
        let start = self.bits.len();
        self.bits.resize(start + width, false);
        self.bits[start..].store_be(raw);
        raw
    }

    /// A value up to `max`, which itself comes often: it is special, or the last before the spare.
    fn up_to(&mut self, width: usize, max: u64) -> u64 {
        let raw = if self.below(16) == 0 { max } else { self.below(max + 1) };
        self.put(width, raw)
    }

    /// Variables of these widths that have no spare value.
    fn any(&mut self, widths: &[usize]) {
        for &width in widths {
            self.up_to(width, (1 << width) - 1);
        }
    }

    /// A value up to `max` or, sometimes, one of the `specials` highest.
    fn or_special(&mut self, width: usize, max: u64, specials: u64) {
        if self.below(8) == 0 {
            let raw = (1 << width) - 1 - self.below(specials);
            self.put(width, raw);
        } else {
            self.up_to(width, max);
        }
    }

    /// A qualifier that is 1 with a chance of `percent`, and then what it calls for.
    fn maybe(&mut self, percent: u64, content: impl FnOnce(&mut Self)) {
        let present = self.below(100) < percent;
        if self.put(1, u64::from(present)) == 1 {
            content(self);
        }
    }

    fn iterated(&mut self, percent: u64, element: impl Fn(&mut Self)) {
        let count = (0..31).take_while(|_| self.below(100) < percent).count();
        self.put(5, count as u64);
        (0..count).for_each(|_| element(self));
    }

    fn first_and_iterated(&mut self, element: impl Fn(&mut Self)) {
        element(self);
        self.iterated(self.more_elements, element);
    }

    /// L_PACKET of the packet that begins at `start`, and its content.
    fn with_length(&mut self, start: usize, content: impl FnOnce(&mut Self)) {
        let at = self.bits.len();
        self.put(13, 0);
        content(self);
        let length = self.bits.len() - start;
        self.bits[at..at + 13].store_be(length);
    }

    fn packet(&mut self, nid: u8) {
        let start = self.bits.len();
        self.put(8, u64::from(nid));
        self.up_to(2, 2);
        self.with_length(start, |this| {
            if !matches!(nid, 57 | 136) {
                this.up_to(2, 2);
            }
            match nid {
                5 => this.first_and_iterated(Self::link),
                12 | 15 => this.authority(nid == 12),
                21 => this.first_and_iterated(|this| this.any(&[15, 1, 8])),
                27 => this.first_and_iterated(Self::static_speed),
                57 => this.any(&[8, 10, 8]),
                58 => {
                    this.any(&[8, 15]);
                    this.up_to(3, 2);
                    this.iterated(this.more_elements, |this| this.any(&[15, 1]));
                }
                79 => this.first_and_iterated(Self::kilometre),
                _ => this.group(),
            }
        });
    }

    fn group(&mut self) {
        self.maybe(20, |this| this.any(&[10]));
        self.any(&[14]);
    }

    fn link(&mut self) {
        self.any(&[15]);
        self.group();
        self.any(&[1]);
        self.up_to(2, 2);
        self.any(&[6]);
    }

    fn authority(&mut self, has_v_main: bool) {
        let timer = |this: &mut Self| this.maybe(20, |this| this.any(&[10, 15]));
        let section = |this: &mut Self| {
            this.any(&[15]);
            timer(this);
        };
        if has_v_main {
            self.up_to(7, 120);
        }
        self.up_to(7, 120);
        self.any(&[10]);
        self.iterated(self.more_elements, section);
        section(self);
        timer(self);
        for (percent, widths) in [(50, &[15][..]), (25, &[15, 10, 15])] {
            self.maybe(percent, |this| {
                this.any(widths);
                this.or_special(7, 120, 2);
            });
        }
    }

    fn static_speed(&mut self) {
        self.any(&[15]);
        self.or_special(7, 120, 1);
        self.any(&[1]);
        self.iterated(self.more_elements.min(81), |this| {
            let highest_category = match this.is_version_1() {
                true => 13,
                false if this.up_to(2, 2) == 0 => 10,
                false => 2,
            };
            this.up_to(4, highest_category);
            this.up_to(7, 120);
        });
    }

    fn kilometre(&mut self) {
        self.group();
        self.any(&[15, 1]);
        if self.is_version_1() { self.any(&[20]) } else { self.or_special(24, 9_999_999, 1) }
    }

    fn position_report(&mut self, nid: u8) {
        let start = self.bits.len();
        self.put(8, u64::from(nid));
        self.with_length(start, |this| {
            this.up_to(2, 2);
            this.any(if nid == 0 { &[24, 15] } else { &[24, 24, 15] });
            this.up_to(2, 2);
            this.up_to(2, 2);
            this.any(&[15, 15]);
            if matches!(this.up_to(2, 3), 1 | 2) {
                this.any(&[15]);
            }
            this.up_to(7, 120);
            this.up_to(2, 2);
            this.up_to(4, if this.is_version_1() { 14 } else { 15 });
            if this.up_to(3, 4) == 1 {
                this.any(&[8]);
            }
        });
    }
}
