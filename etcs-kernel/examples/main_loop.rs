//! An on-board main loop with no heap.
//!
//! [`run`] wires the equipment to the kernel and needs only `core`. The [`Bench`] under it stands
//! in for a train: it goes through Start of Mission and then passes a signal at danger.

use etcs_kernel::brake::Commands;
use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::position::{Cab, Odometer, Odometry, Stamp};
use etcs_kernel::radio::{LinkEvent, Priority, RadioEvent, RadioRequest, Terminal};
use etcs_kernel::train::{ColdMovement, Controller, TrainData, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant, Speed};
use etcs_kernel::{Action, Config, Event, Kernel, Level, Mode, Peer, Status};

/// What the equipment delivers.
#[derive(Clone, Copy)]
#[expect(dead_code, reason = "the bench has no radio")]
enum Input<'a> {
    Timeout,
    Odometry(Odometry),
    Balise { user_bits: &'a [u8], stamp: Stamp },
    Link(Terminal, LinkEvent),
    Message { from: Peer, priority: Priority, bytes: &'a [u8] },
    Driver(DriverInput<'a>),
    Train(TrainInput<'a>),
}

/// The equipment around the kernel.
trait Equipment<'a> {
    /// Waits for the next input, but not past `deadline`. `None` is the end of power.
    fn wait(&mut self, deadline: Option<Instant>) -> Option<(Instant, Input<'a>)>;
    fn command(&mut self, commands: Commands);
    fn operate_radio(&mut self, request: RadioRequest);
    fn send(&mut self, to: Peer, message: &[u8]);
    fn save(&mut self, record: &[u8]);
    fn show(&mut self, status: &Status<'_>);
}

fn run<'a>(kernel: &mut Kernel, equipment: &mut impl Equipment<'a>) {
    while let Some((now, input)) = equipment.wait(kernel.deadline()) {
        let event = match input {
            Input::Timeout => Event::Tick,
            Input::Odometry(odometry) => Event::Odometry(odometry),
            // Bad bits go to the kernel too: it decides what they mean.
            Input::Balise { user_bits, stamp } => {
                Event::Balise(kernel.decode_balise(user_bits, stamp))
            }
            Input::Link(terminal, state) => Event::Radio(RadioEvent::Link(terminal, state)),
            Input::Message { from, priority, bytes } => {
                Event::Radio(kernel.decode_radio(from, priority, bytes))
            }
            Input::Driver(input) => Event::Driver(input),
            Input::Train(input) => Event::Train(input),
        };
        for action in kernel.handle(now, event) {
            match action {
                Action::Radio(request) => equipment.operate_radio(request),
                Action::Send { to, message, .. } => equipment.send(to, message.as_bytes()),
                Action::Retain(record) => equipment.save(record),
                _ => {}
            }
        }
        // The brakes follow the state, so no missed action can lose a command.
        equipment.command(kernel.commands());
        equipment.show(&kernel.status());
    }
}

/// Plays a list of inputs, one a second, and prints what changes.
struct Bench<'a> {
    inputs: core::iter::Zip<core::ops::RangeFrom<u64>, core::slice::Iter<'a, Input<'a>>>,
    commands: Commands,
    mode: Mode,
}

impl<'a> Equipment<'a> for Bench<'a> {
    fn wait(&mut self, _deadline: Option<Instant>) -> Option<(Instant, Input<'a>)> {
        self.inputs.next().map(|(second, &input)| (Instant::from_millis(1000 * second), input))
    }

    fn command(&mut self, commands: Commands) {
        let before = core::mem::replace(&mut self.commands, commands);
        if let (None, Some(reason)) = (before.emergency_brake, commands.emergency_brake) {
            println!("emergency brake: {reason}");
        }
    }

    fn operate_radio(&mut self, request: RadioRequest) {
        println!("radio: {request:?}");
    }

    fn send(&mut self, to: Peer, message: &[u8]) {
        println!("to {to}: {message:02X?}");
    }

    fn save(&mut self, record: &[u8]) {
        println!("saved {} bytes", record.len());
    }

    fn show(&mut self, status: &Status<'_>) {
        if core::mem::replace(&mut self.mode, status.mode) != status.mode {
            println!("mode {}", status.mode);
        }
    }
}

fn main() {
    let odometer = |metres| Odometer::new(Distance::from_metres(metres), Distance::ZERO);
    let at = |metres, kmh| Odometry::new(odometer(metres), Speed::from_kmh(kmh), Cab::A);
    let stamp = Stamp::new(odometer(8), Distance::from_metres(1));
    // A single balise with packet 12, V_MAIN = 0, for both directions.
    let signal_at_danger = [
        0xA0, 0x00, 0x7F, 0x80, 0x20, 0x03, 0xC3, 0x20, 0x24, 0xA0, 0x00, 0x7F, 0xE0, 0x00, 0x14,
        0x1F, 0xFF,
    ];
    let train = TrainData::default();

    let inputs = [
        // `retained` is what `save` was given last, if anything.
        Input::Train(TrainInput::power_on(None, ColdMovement::NotMoved)),
        Input::Odometry(at(0, 0)),
        Input::Train(TrainInput::Cab(Some(Cab::A))),
        Input::Driver(DriverInput::DriverId("4711")),
        Input::Driver(DriverInput::Level(Level::One)),
        Input::Driver(DriverInput::TrainData(&train)),
        Input::Driver(DriverInput::RunningNumber("3051")),
        Input::Driver(DriverInput::Start),
        Input::Driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::StaffResponsible))),
        Input::Train(TrainInput::DirectionController(Controller::Forward)),
        Input::Odometry(at(4, 15)),
        Input::Balise { user_bits: &signal_at_danger, stamp },
    ];
    let mut bench =
        Bench { inputs: (0..).zip(&inputs), commands: Commands::default(), mode: Mode::NoPower };
    let mut config = Config::default();
    // Without this, nothing notices an odometer that has failed.
    config.position.odometry_timeout = Some(Duration::from_secs(2));
    run(&mut Kernel::new(config), &mut bench);
    assert_eq!(bench.mode, Mode::Trip);
}
