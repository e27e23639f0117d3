//! The mobile terminals, and the connections to RBCs and RIUs.

use etcs_kernel::Peer;
use etcs_kernel::radio::{LinkEvent, NetworkId, PhoneNumber, RadioRequest, Terminal};
use etcs_kernel::units::{Duration, Instant};
use etcs_language::Version;

use super::timetable::Timetable;
use super::{Conduct, Setup, Station};
use crate::recording::{Hex, Input, Transmission};

/// How long a message or an answer of the radio equipment takes: one tick of T_TRAIN.
pub(super) const LATENCY: Duration = Duration::from_millis(10);
/// How long it takes to learn that a call is refused.
const REFUSAL: Duration = Duration::from_secs(1);

/// The telephone number of a simulated RBC.
pub fn phone_number(nid_rbc: u16) -> PhoneNumber {
    format!("7{nid_rbc}").parse().unwrap_or(PhoneNumber::SHORT)
}

/// All between the kernel and the trackside's radio.
#[derive(Clone, Debug)]
pub struct Radio {
    stations: Vec<Station>,
    /// How a station behaves that nobody has declared.
    default: (Version, Conduct),
    timetable: Timetable,
    terminals: Vec<Terminal>,
    /// The network that each terminal has been asked to register to.
    networks: Vec<(Terminal, NetworkId)>,
    network_is_up: bool,
    connections: Vec<(Terminal, Peer)>,
    /// What the kernel will be told, and when.
    news: Vec<(Instant, Terminal, LinkEvent)>,
    /// The RBC that the driver enters.
    home: Peer,
    last_rbc: Peer,
    last_riu: Peer,
    now: Instant,
}

impl Radio {
    pub(super) fn new(setup: &Setup) -> Self {
        let first =
            |wanted: fn(&Peer) -> bool| setup.stations.iter().map(Station::peer).find(wanted);
        let nid_c = setup.country;
        let home = first(|peer| matches!(peer, Peer::Rbc { .. }))
            .unwrap_or(Peer::Rbc { nid_c, nid_rbc: 1 });
        Self {
            stations: setup.stations.clone(),
            default: (setup.version, setup.conduct),
            timetable: setup.timetable.clone(),
            terminals: [Terminal::First, Terminal::Second][..setup.config.radio.terminals.len()]
                .to_vec(),
            networks: Vec::new(),
            network_is_up: true,
            connections: Vec::new(),
            news: Vec::new(),
            home,
            last_rbc: home,
            last_riu: first(|peer| matches!(peer, Peer::Riu { .. }))
                .unwrap_or(Peer::Riu { nid_c, nid_riu: 1 }),
            now: Instant::ZERO,
        }
    }

    /// The station with this identity, which exists from now on if it did not.
    pub fn station(&mut self, peer: Peer) -> &mut Station {
        let known = self.stations.iter().position(|station| station.peer() == peer);
        let index = known.unwrap_or_else(|| {
            self.stations.push(Station::new(peer, self.default.0, self.default.1));
            self.stations.len() - 1
        });
        &mut self.stations[index]
    }

    pub(super) fn home(&self) -> Peer {
        self.home
    }

    /// The RBC that the train has been connected to last, or else the one that the driver enters.
    pub fn last_rbc(&self) -> Peer {
        self.last_rbc
    }

    /// The RIU likewise.
    pub fn last_riu(&self) -> Peer {
        self.last_riu
    }

    /// The messages of a line's file.
    pub fn timetable(&self) -> &Timetable {
        &self.timetable
    }

    fn tell(&mut self, delay: Duration, terminal: Terminal, event: LinkEvent) {
        self.news.push((self.now + delay, terminal, event));
    }

    /// Sets whether terminals can register. Connections that are up stay so.
    pub fn set_network(&mut self, up: bool) {
        self.network_is_up = up;
        for (terminal, network) in self.networks.clone() {
            self.tell(
                Duration::ZERO,
                terminal,
                if up { LinkEvent::Registered(network) } else { LinkEvent::Unregistered },
            );
        }
    }

    /// Breaks the connection to `peer`, if there is one.
    pub fn drop_connection(&mut self, peer: Peer) -> bool {
        let terminal = self
            .connections
            .iter()
            .find(|(_, other)| *other == peer)
            .map(|&(terminal, _)| terminal);
        terminal.inspect(|&terminal| self.hang_up(terminal, LinkEvent::Lost)).is_some()
    }

    /// Lets `peer` call the train, if a terminal is free.
    pub fn call(&mut self, peer: Peer) -> bool {
        let is_free =
            |terminal: &Terminal| self.connections.iter().all(|(used, _)| used != terminal);
        let Some(terminal) = self.terminals.iter().copied().find(is_free) else { return false };
        self.tell(Duration::ZERO, terminal, LinkEvent::Connected(peer));
        self.station(peer).initiate();
        true
    }

    /// Keeps the stations from answering the message that is this record of the log.
    pub fn leave_unanswered(&mut self, record: usize) {
        self.stations.iter_mut().for_each(|station| station.leave_unanswered(record));
    }

    fn hang_up(&mut self, terminal: Terminal, event: LinkEvent) {
        self.news.retain(|&(_, other, event)| {
            other != terminal || matches!(event, LinkEvent::Registered(_))
        });
        if let Some(index) = self.connections.iter().position(|(used, _)| *used == terminal) {
            let (_, peer) = self.connections.remove(index);
            self.station(peer).disconnect(event == LinkEvent::Lost);
        }
        self.tell(LATENCY, terminal, event);
    }

    /// The on-board has lost its power, and is told nothing more.
    pub(super) fn power_off(&mut self) {
        self.stations.iter_mut().for_each(|station| station.disconnect(false));
        self.connections.clear();
        self.networks.clear();
        self.news.clear();
    }

    pub(super) fn request(&mut self, request: RadioRequest) {
        match request {
            RadioRequest::Register { terminal, network, .. } => {
                self.networks.retain(|(other, _)| *other != terminal);
                self.networks.push((terminal, network));
                if self.network_is_up {
                    self.tell(LATENCY, terminal, LinkEvent::Registered(network));
                }
            }
            RadioRequest::Connect { terminal, peer, .. } => {
                let peer = peer.unwrap_or(self.home);
                if self.station(peer).refuses || !self.network_is_up {
                    self.tell(REFUSAL, terminal, LinkEvent::Failed);
                } else {
                    self.tell(LATENCY, terminal, LinkEvent::Connected(peer));
                }
            }
            RadioRequest::Disconnect { terminal } => self.hang_up(terminal, LinkEvent::Released),
            _ => {}
        }
    }

    /// Takes a message from the train, which is this record of the log.
    pub(super) fn carry(&mut self, to: Peer, message: &Transmission, record: usize) {
        let now = self.now;
        self.station(to).hear(message, record, now);
    }

    /// When something is next to arrive.
    pub(super) fn due(&self) -> Option<Instant> {
        let messages = self.stations.iter().filter_map(|station| station.due(self.now));
        self.news.iter().map(|&(at, ..)| at).chain(messages).min()
    }

    /// Whether a dialogue is going on.
    pub(super) fn is_busy(&self) -> bool {
        self.news.iter().any(|&(at, ..)| at <= self.now + LATENCY)
            || self.stations.iter().any(Station::is_busy)
    }

    /// Lets time pass, and the stations answer what they have heard before.
    pub(super) fn advance(&mut self, now: Instant) {
        self.now = now;
        for station in &mut self.stations {
            self.timetable.tell_version(station);
            station.answer();
        }
    }

    /// Hands the stations the rows that are due with the train's front at `front`.
    pub(super) fn pass(&mut self, front: f64, supervising: Option<Peer>) {
        self.timetable.hand_out(front, supervising, &mut self.stations);
    }

    /// The next thing that has arrived, and whether it only keeps contact.
    pub(super) fn next_arrival(&mut self) -> Option<(Input, bool)> {
        if let Some(index) = self.news.iter().position(|&(at, ..)| at <= self.now) {
            let (_, terminal, state) = self.news.remove(index);
            if let LinkEvent::Connected(peer) = state {
                self.connections.push((terminal, peer));
                self.station(peer).connect();
                *if matches!(peer, Peer::Rbc { .. }) {
                    &mut self.last_rbc
                } else {
                    &mut self.last_riu
                } = peer;
            }
            return Some((Input::Link { terminal, state }, false));
        }
        self.stations.iter_mut().find_map(|station| {
            let (outgoing, idle) = station.next_message(self.now)?;
            let (from, priority) = (station.peer(), outgoing.priority);
            Some((Input::Message { from, priority, hex: Hex(outgoing.bytes) }, idle))
        })
    }
}
