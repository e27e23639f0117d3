//! Two kernels that take the same events, and are compared after each.
//!
//! The mission runs twice. The second time one channel's odometer is wrong by a millimetre in one
//! reading. That changes no action and no command, but the digests show it at once.

use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::position::{Cab, Odometer, Odometry};
use etcs_kernel::train::{ColdMovement, Controller, TrainData, TrainInput};
use etcs_kernel::units::{Distance, Instant, Speed};
use etcs_kernel::{Config, Event, Kernel, Level, Mode};

/// The first thing in which the channels differ.
#[derive(Debug, PartialEq)]
enum Difference {
    Actions,
    Commands,
    State,
}

/// Gives each channel its own copy of one event. A real unit has a processor for each, and they
/// exchange what is compared here.
fn step(
    [left, right]: &mut [Kernel; 2],
    now: Instant,
    events: [Event<'_>; 2],
) -> Result<(), Difference> {
    if left.handle(now, events[0]) != right.handle(now, events[1]) {
        Err(Difference::Actions)
    } else if left.commands() != right.commands() {
        Err(Difference::Commands)
    } else if left.digest() != right.digest() {
        Err(Difference::State)
    } else {
        // Only now may the actions be carried out.
        Ok(())
    }
}

/// Runs both channels, an event a second, up to the first at which they differ.
fn run(left: &[Event<'_>], right: &[Event<'_>]) -> Option<(u64, Difference)> {
    let mut channels = [Kernel::new(Config::default()), Kernel::new(Config::default())];
    for (second, (&ours, &theirs)) in (0..).zip(left.iter().zip(right)) {
        let outcome = step(&mut channels, Instant::from_millis(1000 * second), [ours, theirs]);
        let [left, right] = channels.each_ref().map(Kernel::digest);
        println!("{second:3} s  {left:016X} {right:016X}  {}", channels[0].status().mode);
        if let Err(difference) = outcome {
            // Nothing says which channel is right, so the unit must brake without either.
            println!("       the channels differ ({difference:?}): emergency brake");
            return Some((second, difference));
        }
    }
    None
}

fn odometry(millimetres: i64, kmh: u32) -> Event<'static> {
    let odometer = Odometer::new(Distance::from_millimetres(millimetres), Distance::ZERO);
    Event::Odometry(Odometry::new(odometer, Speed::from_kmh(kmh), Cab::A))
}

fn main() {
    let train = TrainData::default();
    let mission = [
        Event::Train(TrainInput::power_on(None, ColdMovement::NotMoved)),
        odometry(0, 0),
        Event::Train(TrainInput::Cab(Some(Cab::A))),
        Event::Driver(DriverInput::DriverId("4711")),
        Event::Driver(DriverInput::Level(Level::One)),
        Event::Driver(DriverInput::TrainData(&train)),
        Event::Driver(DriverInput::RunningNumber("3051")),
        Event::Driver(DriverInput::Start),
        Event::Driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::StaffResponsible))),
        Event::Train(TrainInput::DirectionController(Controller::Forward)),
        odometry(500, 3),
        odometry(1500, 4),
        odometry(3000, 6),
    ];
    println!("Both channels are sound");
    assert_eq!(run(&mission, &mission), None);

    println!("\nOne reads 1 mm too much at 11 s");
    let mut faulty = mission;
    faulty[11] = odometry(1501, 4);
    assert_eq!(run(&mission, &faulty), Some((11, Difference::State)));
}
