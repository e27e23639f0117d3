//! The codec against five other ways to read a telegram, and its cost for each kind of input.
//!
//! An iteration goes through a whole set of inputs. A summary at the end gives the time of one, the
//! rate and the ratios, from rounds in which the contenders take turns, so that a change in the
//! load of the machine hits all alike.
#![allow(clippy::unwrap_used, missing_docs)]

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};
use etcs_benches::generate::Generator;
use etcs_benches::readers::typed::{self, Sum};
use etcs_benches::{corpus, model, readers};
use etcs_language::schema::MAX_BYTES;
use etcs_language::{Telegram, Version, to_track, to_train};

/// The inputs of one iteration: too many branches for a predictor to learn.
const INPUTS: usize = 4 * corpus::TELEGRAMS;
const SESSION: Version = Version::V2_0;
const ROUNDS: usize = 15;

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

/// The corpus, several times over in different orders.
fn corpus_inputs() -> Vec<Vec<u8>> {
    let mut inputs: Vec<_> = corpus::stored().into_iter().cycle().take(INPUTS).collect();
    Generator::new(1).shuffle(&mut inputs);
    inputs
}

fn contenders<'a>(inputs: &[Vec<u8>], count: usize) -> Vec<Case<'a>> {
    let expected = inputs.iter().map(|input| readers::floor(input).unwrap()).sum();
    let readers: [(_, Read); 7] = [
        ("etcs", readers::etcs),
        ("etcs-loop", readers::etcs_loop),
        ("floor", readers::floor),
        ("nom", readers::nom),
        ("bitvec", readers::bitvec),
        ("deku", readers::deku),
        ("tailored", readers::tailored),
    ];
    let case = |(name, read)| Case::reading(name, inputs, read, expected);
    readers.into_iter().take(count).map(case).collect()
}

/// What an input is decoded as.
#[derive(Clone, Copy)]
enum Kind {
    Telegram,
    ToTrain,
    ToTrack,
}

impl Kind {
    /// Validates, and reads every variable.
    fn reader(self) -> Read {
        fn sum<T>(decoded: Option<T>, read: impl FnOnce(&T, &mut Sum)) -> Option<u64> {
            let mut sum = Sum(0);
            read(&decoded?, &mut sum);
            Some(sum.0)
        }
        match self {
            Self::Telegram => readers::etcs,
            Self::ToTrain => {
                |bytes| sum(to_train::Message::decode(bytes, SESSION).ok(), typed::message_to_train)
            }
            Self::ToTrack => {
                |bytes| sum(to_track::Message::decode(bytes, SESSION).ok(), typed::message_to_track)
            }
        }
    }

    /// What the reader must give, by the model.
    fn checksum(self, bytes: &[u8]) -> u64 {
        let mut sum = 0;
        let content = |value: model::Value| {
            sum += if matches!(value.name, "l_packet" | "l_message") { 0 } else { value.physical };
        };
        match self {
            Self::Telegram => return readers::deku(bytes).unwrap(),
            Self::ToTrain => model::message_to_train(bytes, SESSION.raw(), content).unwrap(),
            Self::ToTrack => model::message_to_track(bytes, SESSION.raw(), content).unwrap(),
        }
        sum
    }

    /// Decodes `count` inputs; `make` may give none.
    fn case<'a>(
        self,
        name: &str,
        count: usize,
        mut make: impl FnMut(&mut Generator) -> Option<Vec<u8>>,
    ) -> Case<'a> {
        let mut generator = Generator::new(3);
        let made = std::iter::repeat_with(|| make(&mut generator));
        let inputs: Vec<_> = made.take(1000 * count).flatten().take(count).collect();
        assert_eq!(inputs.len(), count, "the generator seldom gives an input for {name}");
        let expected = inputs.iter().map(|input| self.checksum(input)).sum();
        Case::reading(name, &inputs, self.reader(), expected)
    }
}

/// Each core packet, in the smallest telegram or message that may carry it.
fn packets<'a>() -> Vec<Case<'a>> {
    let cases = [0, 1, 5, 12, 15, 21, 27, 57, 58, 79, 136].map(|nid| {
        let kind = match nid {
            0 | 1 => Kind::ToTrack,
            15 | 57 | 58 => Kind::ToTrain,
            _ => Kind::Telegram,
        };
        kind.case(&nid.to_string(), INPUTS, |generator| match nid {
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
        Kind::ToTrain.case("9", INPUTS, |generator| Some(generator.message_to_train(9, &[]))),
        Kind::ToTrack.case("132", INPUTS, |generator| {
            let nid_packet = generator.below(2) as u8;
            Some(generator.authority_request(nid_packet))
        }),
    ]
}

/// Telegrams that end in the last of their 104 bytes, and messages of 1023 bytes.
fn largest<'a>() -> Vec<Case<'a>> {
    vec![
        Kind::Telegram.case("telegram", corpus::TELEGRAMS, |generator| {
            generator.more_elements = 68;
            let bytes = generator.telegram(&corpus::PACKETS);
            (bytes.len() == 104 && Telegram::decode(&bytes).is_ok()).then_some(bytes)
        }),
        Kind::ToTrain.case("message", 256, |generator| {
            generator.more_elements = 100;
            let bytes = generator.message_to_train(3, &[5, 21, 27, 57, 58, 79]);
            (bytes.len() == MAX_BYTES).then_some(bytes)
        }),
    ]
}

/// Validation alone, and encoding of packets whose lists are still views of decoded bits.
fn steps(inputs: &[Vec<u8>]) -> Vec<Case<'_>> {
    let bytes: usize = inputs.iter().map(Vec::len).sum();
    let validate: Read = |bytes| Some(Telegram::decode(bytes).ok()?.as_bytes().len() as u64);
    let decoded = inputs.iter().map(|input| Telegram::decode(input).unwrap());
    let values: Vec<(_, Vec<_>)> =
        decoded.map(|it| (it.header(), it.packets().collect())).collect();
    let encode = move || {
        let mut buffer = [0; 104];
        for ((header, packets), input) in values.iter().zip(inputs) {
            let telegram = Telegram::encode(header, packets.iter().copied(), &mut buffer).unwrap();
            assert_eq!(telegram.as_bytes(), input);
        }
    };
    vec![
        Case::reading("validate", inputs, validate, bytes as u64),
        Case::new("encode", inputs, encode),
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
            "{:<18} {:>6} {:>9.1} {:>10.2} {:>7.2} {}\n",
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
    let inputs = corpus_inputs();
    let shuffled: Vec<_> = corpus::generated(true).take(INPUTS).collect();
    let summary = [
        run(criterion, "decode", &contenders(&inputs, 7)),
        run(criterion, "shuffled", &contenders(&shuffled, 4)),
        run(criterion, "step", &steps(&inputs)),
        run(criterion, "packet", &packets()),
        run(criterion, "message", &messages()),
        run(criterion, "largest", &largest()),
    ];
    criterion.final_summary();
    println!("\nMedians of {ROUNDS} rounds    bits   ns each  million/s  Gbit/s time/etcs");
    print!("{}", summary.concat());
}
