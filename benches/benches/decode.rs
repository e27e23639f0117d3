//! The codec against other ways to read telegrams and messages, and its cost for each kind of input.
//!
//! An iteration goes through a whole set of inputs. A summary at the end gives the time of one, the
//! rate and the ratios, from rounds in which the contenders take turns, so that a change in the
//! load of the machine hits all alike.
#![allow(clippy::unwrap_used, missing_docs)]

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};
use etcs_benches::every_packet::{self, Sample};
use etcs_benches::generate::Generator;
use etcs_benches::{corpus, readers};
use etcs_language::fields::Fields;
use etcs_language::schema::{Kind, MAX_BYTES};
use etcs_language::{LoopMessage, Telegram, to_track, to_train};

/// The inputs of one iteration: too many branches for a predictor to learn.
const INPUTS: usize = 4 * corpus::TELEGRAMS;
const ROUNDS: usize = 31;

type Read = fn(&[u8]) -> Option<u64>;

/// One benchmark: `pass` goes through all inputs once, and asserts their checksum.
struct Case<'a> {
    name: String,
    inputs: usize,
    bits: usize,
    pass: Box<dyn Fn() + 'a>,
}

impl<'a> Case<'a> {
    fn new(name: &str, inputs: &[Vec<u8>], pass: impl Fn() + 'a) -> Self {
        let bits = inputs.iter().map(|input| 8 * input.len()).sum();
        Self { name: name.into(), inputs: inputs.len(), bits, pass: Box::new(pass) }
    }

    /// Reads inputs that lie one after another in memory.
    fn reading(name: &str, inputs: &[Vec<u8>], read: Read, expected: u64) -> Self {
        let (all, lengths) = (inputs.concat(), inputs.iter().map(Vec::len).collect::<Vec<_>>());
        Self::new(name, inputs, move || {
            let (mut rest, read) = (all.as_slice(), black_box(read));
            let sums =
                lengths.iter().map(|length| read(rest.split_off(..*length).unwrap()).unwrap());
            assert_eq!(sums.sum::<u64>(), expected);
        })
    }
}

const TELEGRAM_READERS: [(&str, Read); 5] = [
    ("etcs", readers::etcs),
    ("floor", readers::floor),
    ("nom", readers::nom),
    ("bitvec", readers::bitvec),
    ("deku", readers::deku),
];

const MESSAGE_READERS: [(&str, Read); 3] =
    [("etcs", readers::etcs_radio), ("floor", readers::floor_radio), ("nom", readers::nom_radio)];

/// The readers of one corpus, which must all give the checksum of the last.
fn contenders<'a>(inputs: &[Vec<u8>], readers: &[(&str, Read)]) -> Vec<Case<'a>> {
    let (_, last) = readers.last().unwrap();
    let expected = inputs.iter().map(|input| last(input).unwrap()).sum();
    readers.iter().map(|&(name, read)| Case::reading(name, inputs, read, expected)).collect()
}

/// The stored telegrams, whose packets are in ascending order, several times over.
fn ascending() -> Vec<Vec<u8>> {
    let mut inputs: Vec<_> = corpus::stored().into_iter().cycle().take(INPUTS).collect();
    Generator::new(1).shuffle(&mut inputs);
    inputs
}

/// `count` inputs that `make` gives, read by the codec and checked by the model.
fn made<'a>(
    name: &str,
    (read, model): (Read, Read),
    count: usize,
    mut make: impl FnMut(&mut Generator) -> Option<Vec<u8>>,
) -> Case<'a> {
    let mut generator = Generator::new(3);
    let made = std::iter::repeat_with(|| make(&mut generator));
    let inputs: Vec<_> = made.take(1000 * count).flatten().take(count).collect();
    assert_eq!(inputs.len(), count, "the generator seldom gives an input for {name}");
    Case::reading(name, &inputs, read, inputs.iter().map(|input| model(input).unwrap()).sum())
}

const TELEGRAM: (Read, Read) = (readers::etcs, readers::deku);
const MESSAGE: (Read, Read) = (readers::etcs_radio, readers::deku_radio);

/// Each core packet, in the smallest telegram or message that may carry it.
fn packets<'a>() -> Vec<Case<'a>> {
    let cases = [0, 1, 5, 12, 15, 21, 27, 57, 58, 79, 136].map(|nid| {
        let readers = if matches!(nid, 0 | 1 | 15 | 57 | 58) { MESSAGE } else { TELEGRAM };
        made(&nid.to_string(), readers, INPUTS, |generator| match nid {
            0 | 1 => Some(generator.authority_request(nid)),
            15 => Some(generator.message_to_train(3, &[])),
            57 | 58 => Some(generator.message_to_train(3, &[nid])),
            _ => Some(generator.telegram(&[nid])).filter(|bytes| bytes.len() < 104),
        })
    });
    cases.into()
}

fn messages<'a>() -> Vec<Case<'a>> {
    vec![
        made("9", MESSAGE, INPUTS, |generator| Some(generator.message_to_train(9, &[]))),
        made("132", MESSAGE, INPUTS, |generator| {
            let nid_packet = generator.below(2) as u8;
            Some(generator.authority_request(nid_packet))
        }),
    ]
}

/// Telegrams that end in the last of their 104 bytes, and messages of 1023 bytes.
fn largest<'a>() -> Vec<Case<'a>> {
    vec![
        made("telegram", TELEGRAM, corpus::TELEGRAMS, |generator| {
            generator.more_elements = 68;
            let bytes = generator.telegram(&corpus::PACKETS);
            (bytes.len() == 104 && Telegram::decode(&bytes).is_ok()).then_some(bytes)
        }),
        made("message", MESSAGE, 256, |generator| {
            generator.more_elements = 100;
            let bytes = generator.message_to_train(3, &[5, 21, 27, 57, 58, 79]);
            (bytes.len() == MAX_BYTES).then_some(bytes)
        }),
    ]
}

/// Validation of telegrams alone, with the walk over their fields, and with encoding them again.
fn steps<'a>(inputs: &[Vec<u8>]) -> Vec<Case<'a>> {
    let bytes = inputs.iter().map(Vec::len).sum::<usize>() as u64;
    let validate: Read = |bytes| Some(Telegram::decode(bytes).ok()?.as_bytes().len() as u64);
    let walk: Read = |bytes| Some(bytes_walked(Telegram::decode(bytes).ok()?.fields()) as u64);
    let encode: Read = |bytes| {
        let (telegram, buffer) = (Telegram::decode(bytes).ok()?, &mut [0; 104]);
        let again = Telegram::encode(&telegram.header(), telegram.packets(), buffer).ok()?;
        (again.as_bytes() == bytes).then_some(bytes.len() as u64)
    };
    let steps = [("validate", validate), ("fields", walk), ("encode", encode)];
    steps.map(|(name, read)| Case::reading(name, inputs, read, bytes)).into()
}

fn bytes_walked(fields: Fields<'_>) -> usize {
    fields.map(|field| black_box(&field).width()).sum::<usize>().div_ceil(8)
}

/// Evaluates `$work` with the decoded sample as `$it`, whatever its format.
macro_rules! decoded {
    ($sample:ident, |$it:ident| $work:expr) => {
        decoded!($sample, |$it: _Format| $work, $work)
    };
    ($sample:ident, |$it:ident: $format:ident| $spot:expr, $radio:expr) => {{
        let Sample { kind, version, bytes, .. } = $sample;
        match kind {
            Kind::Telegram => decoded!(@ $it: $format = Telegram<'a>, (bytes), $spot),
            Kind::Loop => decoded!(@ $it: $format = LoopMessage<'a>, (bytes), $spot),
            Kind::ToTrain => decoded!(@ $it: $format = to_train::Message<'a>, (bytes, *version), $radio),
            Kind::ToTrack => decoded!(@ $it: $format = to_track::Message<'a>, (bytes, *version), $radio),
        }
    }};
    (@ $it:ident: $format:ident = $type:ty, $arguments:tt, $work:expr) => {{
        type $format<'a> = $type;
        let $it = $format::decode $arguments.unwrap();
        $work
    }};
}

/// Every packet in every version, in a random order: each packet built, each field walked, and all
/// encoded again.
fn whole_language<'a>() -> Vec<Case<'a>> {
    let generator = &mut Generator::new(4);
    let rounds = std::iter::repeat_with(|| every_packet::samples(generator));
    let mut samples: Vec<_> = rounds.take(8).flatten().collect();
    generator.shuffle(&mut samples);
    let inputs: Vec<_> = samples.iter().map(|sample| sample.bytes.clone()).collect();
    let case = |name, check: fn(&Sample, &mut [u8]) -> bool| {
        let samples = samples.clone();
        Case::new(name, &inputs, move || {
            let buffer = &mut [0; MAX_BYTES];
            assert!(samples.iter().all(|sample| check(sample, buffer)));
        })
    };
    vec![
        case("packets", |sample, _| {
            let count = decoded!(sample, |it| it.packets().inspect(|it| _ = black_box(it)).count());
            count == sample.packets.len()
        }),
        case("fields", |sample, _| {
            decoded!(sample, |it| bytes_walked(it.fields())) == sample.bytes.len()
        }),
        case("encode", |sample, buffer| {
            let again = decoded!(
                sample,
                |it: Format| Format::encode(&it.header(), it.packets(), buffer).unwrap().as_bytes(),
                Format::encode(
                    it.version(),
                    &it.header(),
                    &it.body(),
                    it.optional_packets(),
                    buffer
                )
                .unwrap()
                .as_bytes()
            );
            again == sample.bytes
        }),
    ]
}

/// Runs a group in criterion, and gives the summary of those cases that its filter lets through.
fn run(criterion: &mut Criterion, name: &str, cases: &[Case<'_>]) -> String {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    let mut timed = Vec::new();
    for case in cases {
        let mut calls = 0;
        group.throughput(Throughput::Elements(case.inputs as u64));
        group.bench_function(&case.name, |bencher| {
            calls += 1;
            bencher.iter(&case.pass);
        });
        // A test run calls it once.
        if calls > 1 {
            timed.push((case, Vec::new()));
        }
    }
    group.finish();
    for _ in 0..ROUNDS {
        for (case, seconds) in &mut timed {
            let start = Instant::now();
            (case.pass)();
            seconds.push(start.elapsed().as_secs_f64());
        }
    }
    timed.iter_mut().for_each(|(_, seconds)| seconds.sort_by(f64::total_cmp));
    let etcs = timed.iter().find(|(case, _)| case.name == "etcs").map(|(_, it)| it[ROUNDS / 2]);
    let row = |(case, seconds): &(&Case<'_>, Vec<f64>)| {
        let (median, inputs) = (seconds[ROUNDS / 2], case.inputs as f64);
        format!(
            "{:<20} {:>6} {:>9.1} {:>10.2} {:>7.2} {}\n",
            format!("{name}/{}", case.name),
            case.bits / case.inputs,
            median / inputs * 1e9,
            inputs / median / 1e6,
            case.bits as f64 / median / 1e9,
            etcs.map_or(String::new(), |etcs| format!("{:>9.2}", median / etcs)),
        )
    };
    timed.iter().map(row).collect()
}

fn main() {
    let criterion = &mut Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .configure_from_args();
    let level_1: Vec<_> = corpus::generated(true).take(INPUTS).collect();
    let level_2: Vec<_> = corpus::level_2().take(INPUTS).collect();
    let summary = [
        run(criterion, "decode", &contenders(&level_1, &TELEGRAM_READERS)),
        run(criterion, "ascending", &contenders(&ascending(), &TELEGRAM_READERS[..3])),
        run(criterion, "level-2", &contenders(&level_2, &MESSAGE_READERS)),
        run(criterion, "step", &steps(&level_1)),
        run(criterion, "every-packet", &whole_language()),
        run(criterion, "packet", &packets()),
        run(criterion, "message", &messages()),
        run(criterion, "largest", &largest()),
    ];
    criterion.final_summary();
    println!("\nMedians of {ROUNDS} rounds   bits   ns each  million/s  Gbit/s time/etcs");
    print!("{}", summary.concat());
}
