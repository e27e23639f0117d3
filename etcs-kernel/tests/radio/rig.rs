//! A kernel at standstill whose radio equipment and RBCs are played by hand.

use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::position::Cab;
use etcs_kernel::radio::{
    LinkEvent, Priority, RadioEvent, RadioRequest, RbcChoice, RbcContact, Terminal,
};
use etcs_kernel::train::{ColdMovement, TrainData, TrainInput};
use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{Action, Config, Event, Kernel, Level, Mode, Peer, Reason};
use etcs_language::{Version, notation};

pub const RBC: Peer = Peer::Rbc { nid_c: 1, nid_rbc: 1 };
pub const OTHER_RBC: Peer = Peer::Rbc { nid_c: 1, nid_rbc: 2 };
pub const RIU: Peer = Peer::Riu { nid_c: 1, nid_riu: 7 };

/// A message from the train.
#[derive(Clone, Debug)]
pub struct Sent {
    pub to: Peer,
    pub number: u8,
    fields: Vec<(&'static str, u64)>,
}

impl Sent {
    /// Every raw value of the variable `name`.
    pub fn values(&self, name: &str) -> Vec<u64> {
        self.fields.iter().filter(|(own, _)| *own == name).map(|&(_, raw)| raw).collect()
    }
}

/// What one event has given.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub sent: Vec<Sent>,
    pub requests: Vec<RadioRequest>,
    pub rejected: Vec<Reason>,
    pub informed: Vec<Reason>,
    pub overflows: Vec<Reason>,
}

impl Outcome {
    pub fn numbers(&self) -> Vec<u8> {
        self.sent.iter().map(|sent| sent.number).collect()
    }

    pub fn values(&self, name: &str) -> Vec<u64> {
        self.sent.iter().flat_map(|sent| sent.values(name)).collect()
    }
}

pub struct Rig {
    pub kernel: Kernel,
    pub now: Instant,
}

impl Rig {
    /// Powered and registered, with the desk open.
    pub fn new(config: Config, now: Instant) -> Self {
        let mut rig = Self { kernel: Kernel::new(config), now };
        let cold_movement = ColdMovement::NotAvailable;
        for request in rig.train(TrainInput::power_on(None, cold_movement)).requests {
            if let RadioRequest::Register { terminal, network, .. } = request {
                rig.link(terminal, LinkEvent::Registered(network));
            }
        }
        rig.train(TrainInput::Cab(Some(Cab::A)));
        rig
    }

    /// Goes through Start of Mission in level 2 until message 155 is sent.
    pub fn call(&mut self) -> Outcome {
        let contact = RbcContact { nid_c: 1, nid_rbc: 1, number: "71".parse().unwrap() };
        self.driver(DriverInput::DriverId("1"));
        self.driver(DriverInput::Level(Level::Two));
        self.driver(DriverInput::Rbc(RbcChoice::Entered(contact)));
        self.link(Terminal::First, LinkEvent::Connected(RBC))
    }

    /// Goes on until message 129 is sent.
    pub fn enter_train_data(&mut self, version: Version, data: &TrainData) -> Outcome {
        self.call();
        self.rbc(32, &format!("M_VERSION={}", version.raw()));
        self.rbc(41, "");
        assert_eq!(self.driver(DriverInput::TrainData(data)).numbers(), []);
        self.driver(DriverInput::RunningNumber("3051"))
    }

    /// In level 2 and Staff Responsible, in session with [`RBC`] on the first terminal.
    pub fn on_mission(version: Version, now: Instant) -> Self {
        let mut rig = Self::new(Config::default(), now);
        let stamp =
            rig.enter_train_data(version, &TrainData::default()).values("T_TRAIN").pop().unwrap();
        rig.rbc(8, &format!("T_TRAIN={stamp}"));
        rig.driver(DriverInput::Start);
        rig.rbc(2, "Q_SCALE=1 D_SR=32767");
        rig.driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::StaffResponsible)));
        assert_eq!(rig.kernel.status().mode, Mode::StaffResponsible);
        rig
    }

    /// Handles `event` at `now`, and lets a tenth of a second pass.
    pub fn handle(&mut self, event: Event<'_>) -> Outcome {
        let mut outcome = Outcome::default();
        for action in self.kernel.handle(self.now, event) {
            match action {
                Action::Send { to, message, .. } => {
                    assert!(message.version() <= etcs_language::Version::V2_0);
                    let fields = message.fields().map(|field| (field.name(), field.raw)).collect();
                    outcome.sent.push(Sent { to, number: message.nid_message(), fields });
                }
                Action::Radio(request) => outcome.requests.push(request),
                Action::Rejected { reason, .. } => outcome.rejected.push(reason),
                Action::Inform(reason) => outcome.informed.push(reason),
                Action::Overflow(reason) => outcome.overflows.push(reason),
                _ => {}
            }
        }
        assert!(self.kernel.deadline().is_none_or(|deadline| deadline > self.now));
        self.now += Duration::from_millis(100);
        outcome
    }

    pub fn wait(&mut self, seconds: u64) -> Outcome {
        self.now += Duration::from_secs(seconds);
        self.handle(Event::Tick)
    }

    pub fn driver(&mut self, input: DriverInput<'_>) -> Outcome {
        self.handle(Event::Driver(input))
    }

    pub fn train(&mut self, input: TrainInput<'_>) -> Outcome {
        self.handle(Event::Train(input))
    }

    pub fn link(&mut self, terminal: Terminal, event: LinkEvent) -> Outcome {
        self.handle(Event::Radio(RadioEvent::Link(terminal, event)))
    }

    /// The train's clock as T_TRAIN.
    pub fn stamp(&self) -> u64 {
        self.now.millis() / 10 % u64::from(u32::MAX)
    }

    pub fn receive(&mut self, from: Peer, priority: Priority, bytes: &[u8]) -> Outcome {
        let event = self.kernel.decode_radio(from, priority, bytes);
        self.handle(Event::Radio(event))
    }

    /// A fresh message from [`RBC`] that asks for no acknowledgement.
    pub fn rbc(&mut self, number: u8, body: &str) -> Outcome {
        self.receive(RBC, Priority::Normal, &message(number, self.stamp(), false, body))
    }
}

/// A message of version 2.0 with the LRBG "unknown".
pub fn message(number: u8, stamp: u64, acknowledge: bool, body: &str) -> Vec<u8> {
    let header = format!("T_TRAIN={stamp} M_ACK={} NID_LRBG=16777215", u8::from(acknowledge));
    notation::parse(&format!("to-train 2.0 message {number} {header} {body}")).unwrap().bytes
}
