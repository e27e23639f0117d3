//! Events into a kernel, entries out.

use std::mem::discriminant;

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::radio::{LinkEvent, RadioEvent, RadioRequest, Terminal};
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::{Instant, Speed};
use etcs_kernel::{Event, Kernel, Mode, Peer};
use etcs_language::Version;
use serde_json::json;

use super::entry::renumber;
use super::input::{with_driver_input, with_train_input};
use super::{Duty, Entry, Header, Input};

/// A kernel, with the decoding before it and the naming of its actions after it.
#[derive(Clone, Debug)]
pub struct Player {
    kernel: Box<Kernel>,
    /// By the last odometry.
    speed: Speed,
    /// Whom each terminal has been connected to last.
    peers: Vec<(Terminal, Peer)>,
    quiet: bool,
    header: Header,
    /// The last state of each of the vehicle's signals.
    signals: Vec<TrainInput<'static>>,
}

impl Player {
    /// A kernel in No Power.
    pub fn new(header: &Header) -> Self {
        let kernel = Box::new(Kernel::new(header.config.clone()));
        let (quiet, header) = (header.quiet_start, header.clone());
        Self { kernel, speed: Speed::ZERO, peers: Vec::new(), quiet, header, signals: Vec::new() }
    }

    /// The kernel as the last event has left it.
    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    /// Plays one event. It fails, and changes nothing, where [`Input::check`] does.
    pub fn play(&mut self, now: Instant, input: &Input) -> Result<Vec<Entry>, serde_json::Error> {
        let event = match *input {
            Input::Tick => Event::Tick,
            Input::Odometry(odometry) => {
                self.speed = odometry.speed;
                Event::Odometry(odometry)
            }
            Input::Telegram { ref hex, stamp } => {
                Event::Balise(self.kernel.decode_balise(&hex.0, stamp))
            }
            Input::Unreadable { stamp } => Event::Balise(BaliseEvent::unreadable(stamp)),
            Input::Loop { ref hex } => Event::Balise(self.kernel.decode_loop(&hex.0)),
            Input::Alarm(raised) => Event::Balise(BaliseEvent::Alarm(raised)),
            Input::Link { terminal, state } => {
                if let LinkEvent::Connected(peer) = state {
                    self.note_peer(terminal, peer);
                }
                Event::Radio(RadioEvent::Link(terminal, state))
            }
            Input::Message { from, priority, ref hex } => {
                Event::Radio(self.kernel.decode_radio(from, priority, &hex.0))
            }
            Input::Driver(ref value) => {
                return with_driver_input(value, |input| self.handle(now, Event::Driver(input)));
            }
            Input::Train(ref value) => {
                return with_train_input(value, |input| {
                    self.note_signal(input);
                    self.handle(now, Event::Train(input))
                });
            }
            Input::Restart => {
                self.restart(now);
                return Ok(Vec::new());
            }
            Input::Status => {
                let (deadline, mut status) =
                    (json!(self.kernel.deadline()), json!(self.kernel.status()));
                renumber(&mut status, self.header.config.baseline);
                let keys = vec![("deadline_ms", deadline), ("status", status)];
                return Ok(vec![Entry::new(now, self.speed, "status", keys)]);
            }
            Input::Digest => {
                let keys = vec![("hex", json!(format!("{:016X}", self.kernel.digest())))];
                return Ok(vec![Entry::new(now, self.speed, "digest", keys)]);
            }
            Input::End => {
                let position = self.kernel.status().position.geographical_position;
                let metres = position.map(|distance| distance.millimetres() / 1000);
                return Ok(vec![Entry::new(
                    now,
                    self.speed,
                    "end",
                    vec![("geo_position_m", json!(metres))],
                )]);
            }
        };
        Ok(self.handle(now, event))
    }

    /// The version in which the kernel reads the messages of a session.
    pub fn version_of(&self, peer: Peer) -> Version {
        self.kernel.peer_version(peer)
    }

    /// All that the new kernel can say in No Power is that it brakes, which is no news.
    fn restart(&mut self, now: Instant) {
        *self.kernel = Kernel::new(self.header.config.clone());
        for event in self.signals.iter().copied().map(Event::Train).chain([Event::Tick]) {
            let _ = self.kernel.handle(now, event);
        }
    }

    fn note_signal(&mut self, input: TrainInput<'_>) {
        use TrainInput::*;
        let signal = match input {
            Cab(it) => Cab(it),
            DirectionController(it) => DirectionController(it),
            Sleeping(it) => Sleeping(it),
            PassiveShunting(it) => PassiveShunting(it),
            NonLeading(it) => NonLeading(it),
            BrakeStatus(it) => BrakeStatus(it),
            BrakePressure(it) => BrakePressure(it),
            ServiceBrakeFailed(it) => ServiceBrakeFailed(it),
            NationalTrip(it) => NationalTrip(it),
            _ => return,
        };
        self.signals.retain(|old| discriminant(old) != discriminant(&signal));
        self.signals.push(signal);
    }

    fn note_peer(&mut self, terminal: Terminal, peer: Peer) {
        self.peers.retain(|(known, _)| *known != terminal);
        self.peers.push((terminal, peer));
    }

    fn handle(&mut self, now: Instant, event: Event<'_>) -> Vec<Entry> {
        let actions = self.kernel.handle(now, event);
        let mut entries: Vec<Entry> =
            actions.map(|action| Entry::of(now, self.speed, action, &self.header)).collect();
        for entry in &mut entries {
            match entry.duty {
                Some(Duty::Request(RadioRequest::Connect {
                    terminal, peer: Some(peer), ..
                })) => {
                    self.note_peer(terminal, peer);
                }
                Some(Duty::Request(RadioRequest::Disconnect { terminal })) => {
                    let peer = self.peers.iter().find(|(known, _)| *known == terminal);
                    entry.keys.push(("peer", json!(peer.map(|(_, peer)| peer.to_string()))));
                }
                _ => {}
            }
        }
        self.quiet =
            self.quiet && matches!(self.kernel.status().mode, Mode::NoPower | Mode::StandBy);
        if self.quiet {
            entries.retain(|entry| !matches!(entry.action, "mode" | "brake" | "traction_cut_off"));
        }
        entries
    }
}
