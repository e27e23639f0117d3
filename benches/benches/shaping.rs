//! Shaping and deshaping of telegrams in both formats. Times are for 256 telegrams, because the
//! search for a valid shaping takes longer for some user bits than for others.
#![allow(clippy::unwrap_used, missing_docs)]

use std::hint::black_box;

use bitvec::prelude::*;
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use etcs_language::shaping::{Format, check_conditions, deshape, find, shape};

const TELEGRAMS: u64 = 256;

fn user_bits(seed: u64, format: Format) -> Vec<u8> {
    let next = |x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let bytes = std::iter::successors(Some(seed), next).skip(2).map(|x| (x >> 56) as u8);
    bytes.take(format.user_bits() / 8).collect()
}

fn shaping(criterion: &mut Criterion) {
    for (name, format) in [("long", Format::Long), ("short", Format::Short)] {
        let users: Vec<_> = (0..TELEGRAMS).map(|seed| user_bits(seed, format)).collect();
        let shaped: Vec<_> = users.iter().map(|user| shape(user, format).unwrap()).collect();
        let streams: Vec<BitVec<u8, Msb0>> = (shaped.iter().zip(0..))
            .map(|(sent, i)| sent.as_bits().iter().cycle().skip(7 * i).take(1100).collect())
            .collect();

        let mut group = criterion.benchmark_group(format!("shaping/{name}"));
        group.throughput(Throughput::Elements(TELEGRAMS));
        let mut measure = |name, work: &dyn Fn(usize)| {
            group.bench_function(name, |b| {
                b.iter(|| (0..users.len()).map(black_box).for_each(work))
            });
        };
        measure("shape", &|i| _ = black_box(shape(&users[i], format).unwrap()));
        measure("deshape", &|i| _ = black_box(deshape(shaped[i].as_bytes()).unwrap()));
        measure("check_conditions", &|i| check_conditions(shaped[i].as_bytes()).unwrap());
        measure("find", &|i| _ = black_box(find(&streams[i]).unwrap()));
        group.finish();
    }
}

criterion_group!(benches, shaping);
criterion_main!(benches);
