//! What lies in the track. Positions are in metres on the line's axis.

use std::ops::RangeInclusive;

/// How far beyond the last balise a run ends.
const RUN_OUT: f64 = 200.0;

/// A direction on the line's axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    /// Towards greater positions.
    Up,
    /// Towards smaller ones.
    Down,
}

impl Heading {
    /// The direction of a signed length.
    pub fn towards(length: f64) -> Self {
        if length < 0.0 { Self::Down } else { Self::Up }
    }

    /// 1 or -1.
    pub fn sign(self) -> f64 {
        if self == Self::Up { 1.0 } else { -1.0 }
    }

    /// The other direction.
    pub fn opposite(self) -> Self {
        Self::towards(-self.sign())
    }
}

/// What the antenna gets from a balise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Signal {
    /// These user bits.
    Telegram(Vec<u8>),
    /// The balise is detected, and no more.
    Unreadable,
    /// The balise is missed.
    Nothing,
}

/// A balise.
#[derive(Clone, Debug, PartialEq)]
pub struct Balise {
    /// Where it lies.
    pub position: f64,
    /// What it gives.
    pub signal: Signal,
    /// A number that it shares with the balises that are replaced together with it.
    pub group: usize,
}

/// A Euroloop.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// Where it can be received.
    pub extent: RangeInclusive<f64>,
    /// What it sends.
    pub message: Vec<u8>,
}

/// A line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Track {
    /// In ascending order of position.
    balises: Vec<Balise>,
    /// The loops.
    pub loops: Vec<Loop>,
    /// Where each true gradient begins, ascending, and its rise in ‰. Without one it is level.
    pub slopes: Vec<(f64, f64)>,
}

impl Track {
    /// Lays balises, and takes up those that have the same group number.
    pub fn lay(&mut self, balises: Vec<Balise>) {
        self.balises.retain(|old| balises.iter().all(|new| new.group != old.group));
        self.balises.extend(balises);
        self.balises.sort_by(|a, b| a.position.total_cmp(&b.position));
    }

    /// The balises, in ascending order of position.
    pub fn balises(&self) -> &[Balise] {
        &self.balises
    }

    /// Where a run in this direction ends.
    pub fn end(&self, heading: Heading) -> f64 {
        let last = if heading == Heading::Up { self.balises.last() } else { self.balises.first() };
        last.map_or(0.0, |balise| balise.position) + RUN_OUT * heading.sign()
    }

    /// The balises that lie ahead of an antenna at `from`, nearest first. One that lies exactly
    /// there counts as below it, so that turning over a balise reads it once each way.
    pub(super) fn ahead(&self, from: f64, heading: Heading) -> impl Iterator<Item = &Balise> {
        let (below, above) =
            self.balises.split_at(self.balises.partition_point(|b| b.position <= from));
        let (below, above) =
            if heading == Heading::Up { (&[][..], above) } else { (below, &[][..]) };
        above.iter().chain(below.iter().rev())
    }

    /// The balises that an antenna passes on its way, in that order.
    pub(super) fn between(&self, from: f64, to: f64) -> Vec<Balise> {
        let passed = |balise: &&Balise| (balise.position <= from) != (balise.position <= to);
        self.ahead(from, Heading::towards(to - from)).take_while(passed).cloned().collect()
    }

    /// The mean gradient between two positions, in ‰ upwards.
    pub(super) fn gradient(&self, a: f64, b: f64) -> f64 {
        let (low, high) = (a.min(b), a.max(b));
        let ends = self.slopes.iter().skip(1).map(|&(start, _)| start).chain([f64::INFINITY]);
        let rise = |(&(start, slope), end): (&(f64, f64), f64)| {
            slope * (end.min(high) - start.max(low)).max(0.0)
        };
        self.slopes.iter().zip(ends).map(rise).sum::<f64>() / (high - low)
    }
}
