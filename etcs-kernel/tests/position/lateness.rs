//! Odometry that arrives after the telegrams of balises that were passed later.

use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::{Cab, Odometer, Stamp};
use etcs_kernel::train::{Controller, TrainInput};
use etcs_kernel::units::{Distance, Duration};
use etcs_kernel::{Config, Level, Mode, Reason};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::*;

/// The groups lie this far apart, in metres. The first gives the authority and announces the rest.
const APART: i64 = 100;
const GROUPS: u16 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ending {
    Stands,
    RollsBack,
    LastBaliseMissed,
}

#[derive(Clone, Copy, Debug)]
struct Run {
    cab: Cab,
    /// The engine shunts backwards over the groups, in place of leading a train over them.
    backwards: bool,
    kmh: u32,
    /// Between two readings, in milliseconds.
    period: i64,
    /// What the odometer claims, in ‰.
    doubt: i64,
    /// From the last balise to where the train stops, in millimetres.
    overrun: i64,
    ending: Ending,
}

enum Input {
    Reading(Odometer, u32, Cab),
    Balise(Odometer, u16, i64),
}

fn other(cab: Cab) -> Cab {
    if cab == Cab::A { Cab::B } else { Cab::A }
}

impl Run {
    fn heading(&self) -> Cab {
        if self.backwards { other(self.cab) } else { self.cab }
    }

    /// After running `on` millimetres, and then `back`.
    fn odometer(&self, on: i64, back: i64) -> Odometer {
        let estimate = if self.heading() == Cab::A { on - back } else { back - on };
        let doubt = (on + back) * self.doubt / 1000;
        Odometer::new(Distance::from_millimetres(estimate), Distance::from_millimetres(doubt))
    }

    /// All inputs, with the milliseconds at which they arrive.
    fn inputs(&self, lateness: i64) -> Vec<(i64, Input)> {
        let time_at = |millimetres: i64| millimetres * 36 / (10 * i64::from(self.kmh));
        let place = |group: u16, n_pig: i64| (i64::from(group) * APART + 3 * n_pig) * 1000;
        let mut inputs = Vec::from_iter((1..=GROUPS).flat_map(|group| {
            [0, 1].map(|n_pig| {
                let at = place(group, n_pig);
                (time_at(at), Input::Balise(self.odometer(at, 0), group, n_pig))
            })
        }));
        let mut end = place(GROUPS, 1) + self.overrun;
        if self.ending == Ending::LastBaliseMissed {
            inputs.pop();
            end += 20_000;
        }
        let stop = time_at(end) + 1;
        for time in (0..=(stop + 6000) / self.period).map(|step| step * self.period) {
            // It stands for a second, and may then roll back at 1 m/s.
            let back = if self.ending == Ending::RollsBack { time - stop - 1000 } else { 0 };
            let reading = if time < stop {
                let on = (time * 10 * i64::from(self.kmh) / 36).min(end);
                Input::Reading(self.odometer(on, 0), self.kmh, self.heading())
            } else if back > 0 {
                Input::Reading(self.odometer(end, back), 4, other(self.heading()))
            } else {
                Input::Reading(self.odometer(end, 0), 0, self.heading())
            };
            inputs.push((time + lateness, reading));
        }
        inputs.sort_by_key(|(time, _)| *time);
        inputs
    }

    fn started(&self) -> Rig {
        let mut rig = Rig::standby(Config::default());
        rig.input(TrainInput::Cab(None));
        rig.input(TrainInput::Cab(Some(self.cab)));
        let mut rig = rig.start_mission(Level::One);
        if self.backwards {
            rig.driver(DriverInput::Shunting);
            rig.input(TrainInput::DirectionController(Controller::Backward));
        }
        rig
    }

    /// The mode at the end, the LRBGs, and the reasons for which movement or balises have braked.
    fn reactions(&self, lateness: i64) -> (Mode, Vec<u16>, Vec<Reason>) {
        let mut rig = self.started();
        let start = rig.now;
        let authority = AUTHORITY.replace("100 km/h", "200 km/h");
        let links = linking(&[(APART, 2, TRIP), (APART, 3, TRIP)]);
        for (time, input) in self.inputs(lateness) {
            let now = start + Duration::from_millis(time.unsigned_abs());
            match input {
                Input::Reading(odometer, kmh, towards) => {
                    rig.at_time(now).odometry(odometer, kmh, towards);
                }
                Input::Balise(odometer, group, n_pig) => {
                    let packets = match (group, n_pig) {
                        (1, 0) => &authority,
                        (1, 1) => &links,
                        _ => "",
                    };
                    let header = format!("NID_BG = {group} N_PIG = {n_pig} N_TOTAL = 1");
                    rig.at_time(now).telegram(Stamp::new(odometer, m(1)), &header, packets);
                }
            }
        }
        let watched = [Reason::ROLLED_AWAY, Reason::MOVED_IN_REVERSE];
        let moved = rig.log.service_brakes.iter().filter(|reason| watched.contains(reason));
        (rig.mode(), rig.log.lrbgs.clone(), moved.chain(&rig.log.information).copied().collect())
    }
}

fn run() -> impl Strategy<Value = Run> {
    let cab = prop_oneof![Just(Cab::A), Just(Cab::B)];
    let ending =
        prop_oneof![Just(Ending::Stands), Just(Ending::RollsBack), Just(Ending::LastBaliseMissed)];
    let doubt = prop_oneof![Just(0), 1..50_i64];
    (cab, any::<bool>(), 15..=30_u32, 100..1000_i64, doubt, 0..9000_i64, ending).prop_map(
        |(cab, backwards, kmh, period, doubt, overrun, ending)| Run {
            cab,
            backwards,
            kmh,
            period,
            doubt,
            overrun,
            ending,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(3142),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Clauses: 3.14.2.4, 3.14.3.2, 3.16.2.1.3, 3.16.2.4.1
    #[test]
    fn late_odometry_changes_no_reaction(
        run in run(),
        lateness in prop_oneof![Just(1000), 0..1000_i64],
    ) {
        let late = run.reactions(lateness);
        prop_assert_eq!(&late, &run.reactions(0));
        let (mode, lrbgs, reasons) = late;
        let missed = run.ending == Ending::LastBaliseMissed;
        prop_assert_eq!(mode == Mode::Trip, missed && !run.backwards);
        prop_assert_eq!(lrbgs, Vec::from_iter(1..=GROUPS - u16::from(missed)));
        prop_assert_eq!(reasons.contains(&Reason::ROLLED_AWAY), run.ending == Ending::RollsBack);
    }
}

/// Clauses: 3.14.2.4, 3.16.2.1.3
#[test]
fn at_160_km_h_late_odometry_neither_trips_nor_loses_a_group() {
    for (cab, doubt, lateness) in [(Cab::A, 20, 100), (Cab::B, 20, 500), (Cab::B, 0, 1000)] {
        let ending = Ending::Stands;
        let run = Run { cab, backwards: false, kmh: 160, period: 100, doubt, overrun: 0, ending };
        assert_eq!(run.reactions(lateness), (Mode::FullSupervision, vec![1, 2, 3], vec![]));
    }
}

/// Clauses: 3.14.2.4
#[test]
fn a_roll_back_to_short_of_a_balise_is_not_taken_for_a_late_reading() {
    // An exact odometer tells nothing by its amounts, so the direction or the time must.
    for (kmh, wait) in [(2, 0), (0, 1001)] {
        let mut rig = Rig::supervised("");
        rig.run_to(190);
        rig.telegram(stamp(200), "NID_BG = 2", "");
        rig.now += Duration::from_millis(wait);
        rig.odometry(stamp(195).odometer, kmh, Cab::B);
        assert_eq!(rig.log.service_brakes, [Reason::ROLLED_AWAY]);
    }
}
