//! What is compared with what, so that one insertion does not make all after it differ.

use std::hash::Hash;

use bitvec::prelude::*;
use etcs_language::Version;
use etcs_language::fields::{Field, Fields};
use etcs_language::notation::kind_name;
use etcs_language::schema::Kind;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::commands::decode::recognise::Decoded;
use crate::commands::decode::summary::title;

/// A valid telegram or message.
pub(super) struct Item {
    pub line: usize,
    pub kind: Kind,
    version: Version,
    /// Without fill or padding.
    bits: BitVec<u8, Msb0>,
}

impl Item {
    pub fn new(line: usize, decoded: &Decoded<'_>) -> Self {
        let mut bits = BitVec::from_slice(&decoded.bytes);
        bits.truncate(decoded.fields().last().map_or(0, |last| last.bit + last.width()));
        bits.set_uninitialized(false);
        Self { line, kind: decoded.kind, version: decoded.version, bits }
    }

    pub fn fields(&self) -> Vec<Field> {
        Fields::new(self.kind, self.version, self.bits.as_raw_slice()).collect()
    }
}

/// A variable in A and in B. It may be absent from one.
pub(super) type Change = [Option<Field>; 2];

/// The items of two files that are not alike, in pairs or alone. Those that are the same balise or
/// the same kind of message go together, and then those that are left in the same place.
pub(super) fn items<'a>(a: &'a [Item], b: &'a [Item]) -> Vec<[Option<&'a Item>; 2]> {
    let mut pairs = Vec::new();
    for (_, a, b) in runs(a, b, |item| item.bits.as_raw_slice()).filter(|(is_same, ..)| !is_same) {
        for (_, a, b) in runs(a, b, |item| (kind_name(item.kind), title(item.kind, &item.fields())))
        {
            if a.len() == b.len() {
                pairs.extend(a.iter().zip(b).map(|(a, b)| [Some(a), Some(b)]));
            } else {
                pairs.extend(alone(a, b));
            }
        }
    }
    pairs
}

/// The variables that differ. A packet that only one has is given by its NID_PACKET.
pub(super) fn changes(a: &Item, b: &Item) -> Vec<Change> {
    let (a, b) = (a.fields(), b.fields());
    let (a, b) = (packets(&a), packets(&b));
    let content = |packet: &&[Field]| packet.iter().map(|field| field.raw).collect::<Vec<_>>();
    let mut changes = Vec::new();
    for (_, a, b) in runs(&a, &b, content).filter(|(is_same, ..)| !is_same) {
        for (is_same, a, b) in runs(a, b, |packet| packet[0].packet) {
            if is_same {
                a.iter().zip(b).for_each(|(a, b)| compare(a, b, &mut changes));
            } else {
                changes
                    .extend(alone(a, b).map(|packet| packet.map(|it| it.map(|fields| fields[0]))));
            }
        }
    }
    changes
}

/// The header, and then each packet.
fn packets(fields: &[Field]) -> Vec<&[Field]> {
    fields.chunk_by(|_, next| next.name() != "NID_PACKET").collect()
}

fn compare(a: &[Field], b: &[Field], changes: &mut Vec<Change>) {
    // Under another Q_SCALE the same number is another distance.
    let measure =
        |field: &Field| field.variable.resolution(field.context).filter(|_| field.raw != 0);
    let differs = |(a, b): &(&Field, &Field)| {
        a.raw != b.raw
            || measure(a) != measure(b) && a.meaning().to_string() != b.meaning().to_string()
    };
    for (is_same, a, b) in runs(a, b, |field| (field.name(), field.iteration())) {
        if is_same {
            changes.extend(a.iter().zip(b).filter(differs).map(|(a, b)| [Some(*a), Some(*b)]));
        } else {
            changes.extend(alone(a, b).map(|change| change.map(|field| field.copied())));
        }
    }
}

fn alone<'a, T>(a: &'a [T], b: &'a [T]) -> impl Iterator<Item = [Option<&'a T>; 2]> {
    a.iter().map(|it| [Some(it), None]).chain(b.iter().map(|it| [None, Some(it)]))
}

/// Cuts `a` and `b` into runs that have the same keys, and runs between those.
fn runs<'a, T, K: Eq + Hash>(
    a: &'a [T],
    b: &'a [T],
    key: impl Fn(&'a T) -> K,
) -> impl Iterator<Item = (bool, &'a [T], &'a [T])> {
    let keys = |side: &'a [T]| side.iter().map(&key).collect::<Vec<_>>();
    let steps = capture_diff_slices(Algorithm::Myers, &keys(a), &keys(b));
    steps.into_iter().map(|step| {
        let (tag, in_a, in_b) = step.as_tag_tuple();
        (tag == DiffTag::Equal, &a[in_a], &b[in_b])
    })
}
