//! Whatever the driver and the train do, the dialogue keeps its word and the mode makes sense.

use etcs_kernel::driver::{DriverInput, DriverRequest};
use etcs_kernel::position::{Cab, Odometer, Odometry};
use etcs_kernel::radio::{LinkEvent, RadioConfig, RadioEvent, RbcChoice, Terminal};
use etcs_kernel::train::{ColdMovement, TrainData, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant, Speed};
use etcs_kernel::{Action, Config, Event, Kernel, Level, Mode, Subject};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

const LEVELS: [Level; 4] = [Level::Zero, Level::Ntc(1), Level::One, Level::Two];
const POWER_ON: TrainInput<'static> = TrainInput::power_on(None, ColdMovement::NotMoved);

/// Inputs whose values are in range, so that only the moment can be wrong.
fn selections(data: &TrainData) -> Vec<DriverInput<'_>> {
    use DriverInput::*;
    let mut inputs = vec![
        DriverId("7"),
        RunningNumber("1"),
        NoRadioNetwork,
        BeginTrainData,
        TrainData(data),
        BeginSrLimits,
        SrLimits { speed: None, distance: Some(Distance::from_metres(5)) },
        CancelEntry,
        SlipperyRail(true),
        ConfirmIntegrity,
        Start,
        Override,
        Shunting,
        ContinueShunting,
        ExitShunting,
        NonLeading,
    ];
    inputs.extend(LEVELS.map(Level));
    inputs
}

fn signals() -> Vec<TrainInput<'static>> {
    use TrainInput::{NationalTrip, NonLeading, PassiveShunting, Sleeping};
    let cabs = [None, Some(Cab::A), Some(Cab::A), Some(Cab::B)].map(TrainInput::Cab);
    let switches = [Sleeping, PassiveShunting, NonLeading, NationalTrip];
    let mut inputs: Vec<_> = switches.iter().flat_map(|set| [set(true), set(false)]).collect();
    inputs.extend(cabs);
    inputs.extend([POWER_ON, POWER_ON, TrainInput::PowerOff, TrainInput::TrainDataToValidate]);
    inputs
}

fn answer(request: DriverRequest, data: &TrainData, choice: usize) -> DriverInput<'_> {
    match request {
        DriverRequest::DriverId => DriverInput::DriverId("7"),
        DriverRequest::Level => DriverInput::Level(LEVELS[choice % LEVELS.len()]),
        DriverRequest::RbcContact => DriverInput::Rbc(RbcChoice::ShortNumber),
        DriverRequest::TrainData => DriverInput::TrainData(data),
        DriverRequest::RunningNumber => DriverInput::RunningNumber("1"),
        DriverRequest::Acknowledge(what) => DriverInput::Acknowledge(what),
        DriverRequest::Start => DriverInput::Start,
        _ => DriverInput::TrackAheadFree,
    }
}

struct Bench {
    kernel: Kernel,
    now: Instant,
    run: Distance,
    modes: Vec<Mode>,
}

impl Bench {
    /// Returns whether the driver's input was refused. Radio calls fail, and registration succeeds.
    fn send(&mut self, event: Event<'_>) -> bool {
        let actions: Vec<_> = self.kernel.handle(self.now, event).collect();
        let refused = actions
            .iter()
            .any(|action| matches!(action, Action::Rejected { subject: Subject::Driver, .. }));
        let network = RadioConfig::default().default_network;
        for link in [LinkEvent::Registered(network), LinkEvent::Failed] {
            let event = Event::Radio(RadioEvent::Link(Terminal::First, link));
            let mut later = self.kernel.handle(self.now, event);
            assert!(!later.any(|action| matches!(action, Action::Mode { .. })), "not settled");
        }
        self.check();
        refused
    }

    fn check(&mut self) {
        let status = self.kernel.status();
        let level_fits = match status.mode {
            Mode::Unfitted => status.level == Some(Level::Zero),
            Mode::NationalSystem => status.level == Some(Level::Ntc(1)),
            Mode::StaffResponsible | Mode::PostTrip => status.level.is_some_and(Level::is_etcs),
            _ => true,
        };
        assert!(level_fits, "{} in level {:?}", status.mode, status.level);
        if matches!(status.mode, Mode::Unfitted | Mode::NationalSystem | Mode::StaffResponsible) {
            assert!(status.driver.train_data.valid().is_some() && status.driver.on_mission);
        }
        if matches!(status.mode, Mode::Trip | Mode::NoPower) {
            assert!(status.commands.emergency_brake.is_some());
        }
        assert!(self.kernel.deadline().is_none_or(|deadline| deadline > self.now));
        if !self.modes.contains(&status.mode) {
            self.modes.push(status.mode);
        }
    }

    fn step(&mut self, kind: u8, choice: usize, data: &TrainData) {
        self.now += Duration::from_secs(1);
        let status = self.kernel.status().driver;
        match kind {
            0..5 if !status.requests.is_empty() => {
                let request = status.requests[choice % status.requests.len()];
                assert!(!self.send(Event::Driver(answer(request, data, choice))), "{request:?}");
            }
            0..8 => {
                let inputs = selections(data);
                let input = inputs[choice % inputs.len()];
                let allowed = input.control().map(|control| status.allowed.contains(&control));
                let refused = self.send(Event::Driver(input));
                assert!(allowed.is_none_or(|allowed| allowed != refused), "{input:?}");
            }
            8 => {
                let inputs = signals();
                self.send(Event::Train(inputs[choice % inputs.len()]));
            }
            _ => {
                let metres = if choice.is_multiple_of(3) { 5 } else { 0 };
                self.run += Distance::from_metres(metres.into());
                let odometer = Odometer::new(self.run, Distance::ZERO);
                let speed = Speed::from_metres_per_hour(3600 * metres);
                self.send(Event::Odometry(Odometry::new(odometer, speed, Cab::A)));
            }
        }
    }
}

/// Clauses: 4.7.2, 4.4.4.1.2, 4.4.10.2.1, 4.4.11.2.1, 4.4.13.1.2, 4.4.14.2.1, 4.4.17.2.1, 5.4.6.1
#[test]
fn what_is_asked_or_allowed_is_accepted_and_nothing_else() {
    let mut config = Config::default();
    config.levels.national_systems.push(1).unwrap();
    let data = TrainData::default();
    let reached = std::cell::RefCell::new(Vec::new());
    let rng_seed = RngSeed::Fixed(6);
    let settings =
        ProptestConfig { cases: 70, rng_seed, failure_persistence: None, ..Default::default() };
    let steps = proptest::collection::vec((0..10_u8, 0..1000_usize), 1..300);
    let outcome = TestRunner::new(settings).run(&steps, |steps| {
        let (kernel, modes) = (Kernel::new(config.clone()), reached.take());
        let mut bench = Bench { kernel, now: Instant::ZERO, run: Distance::ZERO, modes };
        bench.send(Event::Train(POWER_ON));
        bench.send(Event::Train(TrainInput::Cab(Some(Cab::A))));
        for (kind, choice) in steps {
            bench.step(kind, choice, &data);
        }
        reached.replace(bench.modes);
        Ok(())
    });
    outcome.unwrap();
    // All but SF, IS and the four modes that need trackside.
    assert_eq!(reached.borrow().len(), 11, "{reached:?}");
}
