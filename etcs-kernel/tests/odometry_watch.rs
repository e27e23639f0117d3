//! The watch over the odometer. The train runs in Stand By, whose own brake is the service brake.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::position::{Cab, Odometer, Odometry, Stamp};
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant, Speed};
use etcs_kernel::{Config, Event, Kernel, Reason};
use proptest::prelude::*;

/// 90 km/h.
const MM_PER_MS: i64 = 25;

struct Bench(Box<Kernel>);

impl Bench {
    fn new(timeout: Option<u64>) -> Self {
        let mut config = Config::default();
        config.position.odometry_timeout = timeout.map(Duration::from_millis);
        let mut bench = Self(Box::new(Kernel::new(config)));
        bench.give(0, Event::Train(TrainInput::power_on(None, ColdMovement::NotAvailable)));
        bench
    }

    fn give(&mut self, millis: i64, event: Event<'_>) -> Option<Reason> {
        _ = self.0.handle(Instant::from_millis(millis.cast_unsigned()), event);
        self.0.commands().emergency_brake
    }

    fn read(&mut self, millis: i64, millimetres: i64, kmh: u32) -> Option<Reason> {
        let odometer = Odometer::new(Distance::from_millimetres(millimetres), Distance::ZERO);
        self.give(millis, Event::Odometry(Odometry::new(odometer, Speed::from_kmh(kmh), Cab::A)))
    }

    /// Reads ten times a second, truly for 5 s and then as `fault` says. Gives the first brake.
    fn fail(&mut self, fault: impl Fn(i64) -> (i64, u32)) -> Option<(i64, Reason)> {
        (0..300).map(|n| n * 100).find_map(|time| {
            let (at, kmh) = if time < 5000 { (time * MM_PER_MS, 90) } else { fault(time) };
            Some((time, self.read(time, at, kmh)?))
        })
    }
}

#[test]
fn silence_brakes_at_the_deadline_and_until_standstill() {
    let mut bench = Bench::new(Some(2000));
    bench.read(0, 0, 90);
    bench.read(1000, 25_000, 90);
    assert_eq!(bench.0.deadline(), Some(Instant::from_millis(3000)));
    assert_eq!(bench.give(2999, Event::Tick), None);
    assert_eq!(bench.give(3000, Event::Tick), Some(Reason::ODOMETRY_SILENT));
    assert_eq!(bench.0.deadline(), None);
    assert_eq!(bench.read(4000, 100_000, 90), Some(Reason::ODOMETRY_SILENT));
    assert_eq!(bench.read(24_000, 350_000, 0), None);
}

#[test]
fn an_overdue_reading_brakes_without_a_tick() {
    let mut bench = Bench::new(Some(2000));
    bench.read(0, 0, 90);
    assert_eq!(bench.read(2000, 50_000, 90), None);
    assert_eq!(bench.read(4001, 100_025, 90), Some(Reason::ODOMETRY_SILENT));
}

#[test]
fn nothing_is_watched_by_default() {
    let mut bench = Bench::new(None);
    assert_eq!(bench.fail(|_| (125_000, 90)), None);
    assert_eq!((bench.0.deadline(), bench.give(90_000, Event::Tick)), (None, None));
}

#[test]
fn a_standing_train_owes_no_reading_until_it_meets_a_balise() {
    let mut bench = Bench::new(Some(2000));
    bench.read(0, 0, 0);
    assert_eq!((bench.0.deadline(), bench.give(60_000, Event::Tick)), (None, None));
    let odometer = Odometer::new(Distance::from_metres(50), Distance::ZERO);
    let stamp = Stamp::new(odometer, Distance::from_metres(1));
    bench.give(70_000, Event::Balise(BaliseEvent::unreadable(stamp)));
    assert_eq!(bench.give(72_000, Event::Tick), Some(Reason::ODOMETRY_SILENT));
}

#[test]
fn each_contradiction_brakes_soon_after_the_time_out() {
    let faults: [fn(i64) -> (i64, u32); 5] = [
        |_| (125_000, 90),
        |time| (time * MM_PER_MS, 0),
        |time| (time / 1000 * 1000 * MM_PER_MS, 0),
        |time| (time * MM_PER_MS, 30),
        |time| (250_000 - time * MM_PER_MS, 90),
    ];
    for fault in faults {
        let (time, reason) = Bench::new(Some(2000)).fail(fault).unwrap();
        assert_eq!(reason, Reason::ODOMETRY_CONTRADICTORY);
        assert!((6900..=9000).contains(&time), "{time}");
    }
}

#[test]
fn a_speed_frozen_at_zero_does_not_release_the_brake() {
    let mut bench = Bench::new(Some(2000));
    let (braked, _) = bench.fail(|time| (time * MM_PER_MS, 0)).unwrap();
    for time in (braked + 100..20_000).step_by(100) {
        assert!(bench.read(time, time * MM_PER_MS, 0).is_some());
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    /// The train speeds up to `top` and stops again. The odometer slips as far as it says, the
    /// speed is noisy, and each reading is up to 1 s late.
    #[test]
    fn an_honest_odometer_is_never_braked(
        top in 1..80_i64,
        period in 100..900_i64,
        slip_percent in -30..=30_i64,
        towards_b: bool,
        noise in prop::collection::vec((0..=1000_i64, -3..=3_i64), 16),
    ) {
        let mut bench = Bench::new(Some(2000));
        let (mut arrival, end) = (0, 2000 * top);
        for (time, &(late, percent)) in (0..end + 5000).step_by(period as usize).zip(noise.iter().cycle()) {
            // At 1 m/s², the speed in mm/s is the time in ms.
            let left = (end - time).max(0);
            let run = if time < left { time * time / 2000 } else { top * top * 1000 - left * left / 2000 };
            let slip = run * slip_percent / 100;
            let (sign, towards) = if towards_b { (-1, Cab::B) } else { (1, Cab::A) };
            let odometer = Odometer::new(
                Distance::from_millimetres(sign * (run + slip)),
                Distance::from_millimetres(slip.abs()),
            );
            let speed = time.min(left) * 36 * (100 + percent) / 1000;
            let speed = Speed::from_metres_per_hour(speed as u32);
            arrival = (time + late).max(arrival);
            let reading = Odometry::new(odometer, speed, towards);
            prop_assert_eq!(bench.give(arrival, Event::Odometry(reading)), None);
        }
    }
}
