//! Speed and distance monitoring through the whole kernel: an odometry event in Full Supervision,
//! and rebuilding the curves with every store that they are built from full.
#![allow(missing_docs, clippy::expect_used)]

use std::hint::black_box;

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::brake::Commands;
use etcs_kernel::braking::BrakeStatus;
use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::position::{Cab, Odometer, Odometry, Stamp};
use etcs_kernel::supervision::Monitoring;
use etcs_kernel::train::{ColdMovement, Controller, TrainData, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant, Speed};
use etcs_kernel::{Action, Config, Event, Kernel, Level, Mode};
use etcs_language::{Telegram, notation};

const PERIOD: Duration = Duration::from_millis(100);

/// A kernel with its clock and its odometer.
#[derive(Clone)]
struct Train {
    kernel: Box<Kernel>,
    now: Instant,
    run: Distance,
}

impl Train {
    /// In Staff Responsible, level 1.
    fn start() -> Self {
        let kernel = Box::new(Kernel::new(Config::default()));
        let mut train = Self { kernel, now: Instant::ZERO, run: Distance::ZERO };
        for event in [
            Event::Train(TrainInput::power_on(None, ColdMovement::NotAvailable)),
            Event::Train(TrainInput::Cab(Some(Cab::A))),
            Event::Train(TrainInput::DirectionController(Controller::Forward)),
            Event::Odometry(train.reading(Speed::ZERO)),
            Event::Driver(DriverInput::DriverId("1")),
            Event::Driver(DriverInput::Level(Level::One)),
            Event::Driver(DriverInput::TrainData(&TrainData::default())),
            Event::Driver(DriverInput::RunningNumber("1")),
            Event::Driver(DriverInput::Start),
            Event::Driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::StaffResponsible))),
        ] {
            train.handle(event);
        }
        train
    }

    fn handle(&mut self, event: Event<'_>) {
        self.now += PERIOD;
        for action in self.kernel.handle(self.now, event) {
            assert!(!matches!(action, Action::Rejected { .. } | Action::Overflow(_)), "{action:?}");
        }
    }

    fn reading(&self, speed: Speed) -> Odometry {
        let doubt = Distance::from_millimetres(self.run.millimetres() / 200);
        Odometry::new(Odometer::new(self.run, doubt), speed, Cab::A)
    }

    /// Passes a group of balises that are 1 m apart, with one of `packets` in each.
    fn pass_group(&mut self, nid_bg: usize, packets: &[String]) {
        for (n_pig, packet) in packets.iter().enumerate() {
            self.run += Distance::from_metres(1);
            let reading = self.reading(Speed::from_kmh(36));
            self.handle(Event::Odometry(reading));
            let n_total = packets.len() - 1;
            let text = format!(
                "telegram 2.0 NID_C = 1 NID_BG = {nid_bg} N_PIG = {n_pig} N_TOTAL = {n_total} {packet}"
            );
            let bytes = notation::parse(&text).expect("a telegram").bytes;
            let stamp = Stamp::new(reading.odometer, Distance::from_metres(1));
            self.handle(Event::Balise(BaliseEvent::telegram(Telegram::decode(&bytes), stamp)));
        }
    }

    /// The readings of a run at just under the permitted speed, up to release speed monitoring.
    fn drive(mut self) -> Vec<Odometry> {
        let (mut readings, mut speed) = (Vec::new(), Speed::from_kmh(36));
        while let Some(shown) =
            self.kernel.status().speed.filter(|s| s.monitoring != Monitoring::Release)
        {
            speed = (speed + Speed::from_metres_per_hour(180))
                .min(shown.permitted_speed - Speed::from_kmh(3));
            if speed < Speed::from_kmh(5) {
                break;
            }
            self.run += speed.distance_in(PERIOD);
            readings.push(self.reading(speed));
            self.handle(Event::Odometry(self.reading(speed)));
            assert_eq!(
                (self.kernel.status().mode, self.kernel.commands()),
                (Mode::FullSupervision, Commands::default())
            );
        }
        readings
    }
}

/// A packet whose `count` elements are written by `element`.
fn list(packet: u8, count: usize, element: impl Fn(usize) -> String) -> String {
    let resume = if matches!(packet, 51 | 68) { "Q_TRACKINIT = 0" } else { "" };
    format!(
        "packet {packet} Q_DIR = nominal {resume} {}",
        (0..count).map(element).collect::<Vec<_>>().join(" ")
    )
}

fn authority(metres: usize) -> String {
    format!(
        "packet 12 Q_DIR = nominal V_MAIN = 160 km/h V_EMA = 0 T_EMA = 1023 L_ENDSECTION = {metres} \
         D_DP = 200 V_RELEASEDP = 126"
    )
}

/// Gradients from `first` on, one every `length` metres.
fn gradients(count: usize, first: usize, length: usize) -> String {
    list(21, count, |n| {
        format!(
            "D_GRADIENT = {} Q_GDIR = {} G_A = {}",
            if n == 0 { first } else { length },
            n % 2,
            1 + n * 5 % 9
        )
    })
}

/// 10 km with a gradient every 500 m and two speed restrictions.
fn plain_line() -> Train {
    let speeds = [(0, 140), (4000, 80), (600, 140), (3900, 60)];
    let speeds = list(27, 4, |n| {
        format!("D_STATIC = {} V_STATIC = {} km/h Q_FRONT = 0", speeds[n].0, speeds[n].1)
    });
    let mut train = Train::start();
    train.pass_group(1, &[authority(10_000), speeds, gradients(21, 0, 500)]);
    train
}

/// Ten groups that each describe 600 m more: 60 speeds and gradients, 30 TSRs and axle load
/// restrictions, 20 track conditions, 10 slippery areas and level crossings, 5 braking distances.
fn full_stores() -> Train {
    let mut train = Train::start();
    for group in 0..10 {
        let from = 600 * group;
        let speed = |n: usize| 60 + (group * 6 + n) * 37 % 20 * 5;
        let step = |n, first, length| if n == 0 { from + first } else { length };
        let tsr = |n| {
            let (id, start) = (group * 3 + n, from + 210 + 130 * n);
            format!(
                "packet 65 Q_DIR = nominal NID_TSR = {id} D_TSR = {start} L_TSR = 20 Q_FRONT = 1 V_TSR = {} km/h ",
                speed(n) - 15
            )
        };
        let mut packets = vec![
            list(27, 6, |n| {
                format!("D_STATIC = {} V_STATIC = {} km/h Q_FRONT = 1", step(n, 0, 100), speed(n))
            }),
            gradients(6, from, 100),
            (0..3).map(tsr).collect(),
            list(51, 3, |n| {
                format!(
                    "D_AXLELOAD = {} L_AXLELOAD = 20 Q_FRONT = 1 M_AXLELOADCAT = 0 V_AXLELOAD = {} km/h",
                    step(n, 250, 130),
                    speed(n) - 10
                )
            }),
            list(68, 2, |n| {
                format!(
                    "D_TRACKCOND = {} L_TRACKCOND = 50 M_TRACKCOND = {}",
                    step(n, 300, 100),
                    6 + (group + n) % 3
                )
            }),
            format!(
                "packet 71 Q_DIR = nominal D_ADHESION = {} L_ADHESION = 50 M_ADHESION = 0 \
                 packet 88 Q_DIR = nominal NID_LX = {group} D_LX = {} L_LX = 10 Q_LXSTATUS = 1 V_LX = 20 km/h Q_STOPLX = 0",
                from + 330,
                6500 + 20 * group
            ),
        ];
        if group % 2 == 0 {
            packets.push(format!(
                "packet 52 Q_DIR = nominal Q_TRACKINIT = 0 D_PBD = 900 Q_GDIR = 0 G_PBDSR = 5 Q_PBDSR = 1 D_PBDSR = {} L_PBDSR = 30",
                from + 560
            ));
        }
        packets.extend((group == 0).then(|| authority(7000)));
        train.pass_group(group + 1, &packets);
    }
    train
}

fn supervision(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("supervision");
    for (name, train) in [("plain line", plain_line()), ("full stores", full_stores())] {
        let readings = train.clone().drive();
        assert!(readings.len() > 2000, "the train has stopped early");
        group.throughput(Throughput::Elements(readings.len() as u64));
        group.bench_function(format!("odometry/{name}"), |bencher| {
            let run = |train: &mut Train| {
                readings.iter().for_each(|&reading| train.handle(Event::Odometry(reading)))
            };
            bencher.iter_batched_ref(|| train.clone(), run, BatchSize::LargeInput);
        });

        // A change in the status of the brakes makes the kernel build everything anew.
        let (mut train, mut status) = (train, BrakeStatus::default());
        group.throughput(Throughput::Elements(1));
        group.bench_function(format!("rebuild/{name}"), |bencher| {
            bencher.iter(|| {
                status.adhesion_independent ^= true;
                train.handle(Event::Train(TrainInput::BrakeStatus(black_box(status))));
            });
        });
    }
    group.finish();
}

criterion_group!(benches, supervision);
criterion_main!(benches);
