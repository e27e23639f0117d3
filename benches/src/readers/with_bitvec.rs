//! bitvec's `load_be` on a shrinking slice, with no allocation.

use bitvec::prelude::*;

use super::MILLIMETRES;

struct Cursor<'a> {
    bits: &'a BitSlice<u8, Msb0>,
    scale: u64,
    sum: u64,
}

impl Cursor<'_> {
    /// Reads a variable, and adds it to the sum in steps of `step`.
    #[inline]
    fn measured(&mut self, width: usize, step: u64) -> Option<u64> {
        let raw: u64 = self.bits.get(..width)?.load_be();
        self.bits = self.bits.get(width..)?;
        self.sum += raw * step;
        Some(raw)
    }

    #[inline]
    fn plain(&mut self, width: usize) -> Option<u64> {
        self.measured(width, 1)
    }

    fn distance(&mut self) -> Option<u64> {
        self.measured(15, self.scale)
    }

    fn speed(&mut self) -> Option<u64> {
        self.measured(7, 5)
    }

    fn maybe(&mut self, content: impl FnOnce(&mut Self) -> Option<u64>) -> Option<u64> {
        if self.plain(1)? == 1 { content(self) } else { Some(0) }
    }

    fn iterated(&mut self, element: impl Fn(&mut Self) -> Option<u64>) -> Option<u64> {
        (0..self.plain(5)?).try_fold(0, |_, _| element(self))
    }

    fn first_and_iterated(&mut self, element: impl Fn(&mut Self) -> Option<u64>) -> Option<u64> {
        element(self)?;
        self.iterated(element)
    }

    fn group(&mut self) -> Option<u64> {
        self.maybe(|this| this.plain(10))?;
        self.plain(14)
    }

    fn link(&mut self) -> Option<u64> {
        self.distance()?;
        self.group()?;
        self.plain(1)?;
        self.plain(2)?;
        self.measured(6, 1000)
    }

    fn timer(&mut self) -> Option<u64> {
        self.plain(10)?;
        self.distance()
    }

    fn section(&mut self) -> Option<u64> {
        self.distance()?;
        self.maybe(Self::timer)
    }

    fn release(&mut self) -> Option<u64> {
        self.distance()?;
        self.speed()
    }

    fn authority(&mut self) -> Option<u64> {
        self.speed()?;
        self.speed()?;
        self.plain(10)?;
        self.iterated(Self::section)?;
        self.section()?;
        self.maybe(Self::timer)?;
        self.maybe(Self::release)?;
        self.maybe(|this| {
            this.distance()?;
            this.plain(10)?;
            this.release()
        })
    }

    fn gradient(&mut self) -> Option<u64> {
        self.distance()?;
        self.plain(1)?;
        self.plain(8)
    }

    fn static_speed(&mut self) -> Option<u64> {
        self.distance()?;
        self.speed()?;
        self.plain(1)?;
        self.iterated(|this| {
            this.plain(2)?;
            this.plain(4)?;
            this.speed()
        })
    }

    fn kilometre(&mut self) -> Option<u64> {
        self.group()?;
        self.distance()?;
        self.plain(1)?;
        self.plain(24)
    }
}

/// Reads with bitvec.
pub fn bitvec(bytes: &[u8]) -> Option<u64> {
    let mut cursor = Cursor { bits: bytes.view_bits(), scale: 0, sum: 0 };
    for width in [1, 7, 1, 3, 3, 2, 8, 10, 14, 1] {
        cursor.plain(width)?;
    }
    loop {
        let nid_packet = cursor.plain(8)?;
        if nid_packet == 255 {
            return Some(cursor.sum);
        }
        cursor.plain(2)?;
        cursor.measured(13, 0)?;
        cursor.scale = MILLIMETRES[cursor.plain(2)? as usize];
        match nid_packet {
            5 => cursor.first_and_iterated(Cursor::link),
            12 => cursor.authority(),
            21 => cursor.first_and_iterated(Cursor::gradient),
            27 => cursor.first_and_iterated(Cursor::static_speed),
            79 => cursor.first_and_iterated(Cursor::kilometre),
            _ => None,
        }?;
    }
}
