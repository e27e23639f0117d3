//! The decisions of one run as bytes, and changes to them that keep the steps apart.

use std::vec::Vec;

use arbitrary::{Arbitrary, Unstructured};

/// How many steps a script from a seed has.
const SEEDED_STEPS: usize = 16;
/// Mutations add no step beyond this many, since a long run takes long to find little more.
const MOST_STEPS: usize = 32;
/// A part's length is one byte.
const LONGEST_PART: usize = u8::MAX as usize;

/// The decisions of one run: those of its start, and those of each step.
///
/// The start chooses the level, the mode, the line's version, the clock, the engine and its train. A
/// step is something that happens, such as a run to the next group or a handover, with the answers of
/// the radio and the driver. Each part has bytes of its own, so a change to one leaves the others
/// their meaning. The byte 0, which also follows the last, is always the plainest decision.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    start: Vec<u8>,
    steps: Vec<Vec<u8>>,
    record: Option<Vec<u8>>,
}

impl Script {
    /// Reads any bytes: the start and then the steps, each after its length.
    pub fn from_bytes(mut bytes: &[u8]) -> Self {
        let mut parts = core::iter::from_fn(|| {
            let length = usize::from(*bytes.split_off_first()?).min(bytes.len());
            bytes.split_off(..length).map(<[u8]>::to_vec)
        });
        Self { start: parts.next().unwrap_or_default(), steps: parts.collect(), record: None }
    }

    /// What [`Self::from_bytes`] reads, with as many whole parts as fit into `most` bytes.
    pub fn to_bytes(&self, most: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        for part in [&self.start].into_iter().chain(&self.steps) {
            if bytes.len() + 1 + part.len() > most {
                break;
            }
            bytes.push(part.len() as u8);
            bytes.extend(part);
        }
        bytes
    }

    /// A random script, which is the same for the same seed.
    pub fn from_seed(seed: u64) -> Self {
        let mut random = Random(seed);
        let start = random.start();
        Self { start, steps: (0..SEEDED_STEPS).map(|_| random.step()).collect(), record: None }
    }

    /// The first power-on gets `record` as its retained record. Its length and its CRC are mostly put
    /// right first, so that its body is read. [`Self::to_bytes`] leaves it out.
    #[must_use]
    pub fn with_record(self, record: &[u8]) -> Self {
        Self { record: Some(record.to_vec()), ..self }
    }

    /// The bytes of the start.
    pub fn start(&self) -> &[u8] {
        &self.start
    }

    /// The bytes of each step.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.steps.iter().map(Vec::as_slice)
    }

    /// What [`Self::with_record`] was given.
    pub fn record(&self) -> Option<&[u8]> {
        self.record.as_deref()
    }

    /// Adds, removes, repeats, moves or changes a step, or seldom changes the start.
    pub fn mutate(&mut self, seed: u64) {
        let (mut random, steps) = (Random(seed), &mut self.steps);
        let (one, other) = (random.below(steps.len().max(1)), random.below(steps.len() + 1));
        let has_room = steps.len() < MOST_STEPS;
        match (random.below(32), steps.get_mut(one)) {
            (0, _) => random.change(&mut self.start),
            (1..8, _) | (_, None) if has_room => steps.insert(other, random.step()),
            (8..10, Some(step)) if has_room => {
                let again = step.clone();
                steps.insert(other, again);
            }
            (1..14, Some(_)) => drop(steps.remove(one)),
            (14..16, Some(_)) => {
                let step = steps.remove(one);
                steps.insert(other.min(steps.len()), step);
            }
            (16..20, Some(step)) => *step = random.step(),
            (_, Some(step)) => random.change(step),
            (_, None) => {}
        }
    }

    /// Puts some consecutive steps of `other` in the place of some of its own.
    pub fn cross(&mut self, other: &Self, seed: u64) {
        let mut random = Random(seed);
        let theirs = other.steps.iter().skip(random.below(other.steps.len().max(1)));
        let theirs = theirs.take(1 + random.below(6)).cloned();
        let from = random.below(self.steps.len() + 1);
        let to = self.steps.len().min(from + random.below(8));
        self.steps.splice(from..to, theirs);
        self.steps.truncate(MOST_STEPS);
    }
}

impl<'a> Arbitrary<'a> for Script {
    fn arbitrary(source: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        <&[u8]>::arbitrary(source).map(Self::from_bytes)
    }

    fn arbitrary_take_rest(source: Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(Self::from_bytes(source.take_rest()))
    }
}

/// A linear congruential generator. A seed must mean the same with every version of every crate.
struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15).wrapping_mul(0x5851_F42D_4C95_7F2D);
        (self.0 >> 33) as usize % count
    }

    fn byte(&mut self) -> u8 {
        self.below(256) as u8
    }

    fn start(&mut self) -> Vec<u8> {
        (0..40).map(|_| self.byte()).collect()
    }

    /// If every decision were random, few steps would get far. So most bytes of most are plain.
    fn step(&mut self) -> Vec<u8> {
        let (length, one_in) = (8 << self.below(5), 1 + self.below(4));
        let random_one = |place| place < 3 || self.below(one_in) == 0;
        let places: Vec<bool> = (0..length).map(random_one).collect();
        places.into_iter().map(|is_random| if is_random { self.byte() } else { 0 }).collect()
    }

    /// Changes one decision, or all from there on. The early ones are more likely to be used.
    fn change(&mut self, part: &mut Vec<u8>) {
        let reach = 1 + self.below((part.len() + 16).min(LONGEST_PART));
        let place = self.below(reach);
        part.resize(part.len().max(place + 1), 0);
        let count = if self.below(4) == 0 { 1 + self.below(32) } else { 1 };
        let is_plain = self.below(8) == 0;
        for byte in part.iter_mut().skip(place).take(count) {
            *byte = if is_plain { 0 } else { self.byte() };
        }
    }
}
