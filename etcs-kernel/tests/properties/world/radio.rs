//! The radio equipment, two RBCs and an infill unit.

use etcs_kernel::radio::{LinkEvent, Priority, RadioEvent, RadioRequest, Terminal};
use etcs_kernel::units::Duration;
use etcs_kernel::{Event, Mode, Peer};
use etcs_language::Version;
use etcs_language::schema::{Kind, Media};

use super::World;
use super::cargo::Cargo;
use super::draft::{COUNTRY, Values};
use super::line::{ORIGIN, nid_bg};
use super::watch::Output;

const RBC: Peer = Peer::Rbc { nid_c: COUNTRY, nid_rbc: 1 };
const PEERS: [Peer; 3] =
    [RBC, Peer::Rbc { nid_c: COUNTRY, nid_rbc: 2 }, Peer::Riu { nid_c: COUNTRY, nid_riu: 1 }];
const UNKNOWN_LRBG: u64 = 0xFF_FFFF;
/// A train that asks again after each answer is left waiting after this many.
const LONGEST_DIALOGUE: usize = 8;

impl World<'_> {
    /// Answers what the kernel has asked of the radio and of the trackside.
    pub(super) fn answer_radio(&mut self) {
        for _ in 0..LONGEST_DIALOGUE {
            match self.unanswered.pop_front() {
                Some(Output::Request(request)) => self.serve(request),
                Some(Output::Message { to, nid, t_train, .. }) => self.reply(to, nid, t_train),
                None => break,
            }
        }
    }

    fn serve(&mut self, request: RadioRequest) {
        let (terminal, event) = match request {
            RadioRequest::Register { terminal, network, .. } => {
                (terminal, LinkEvent::Registered(network))
            }
            RadioRequest::Connect { terminal, peer, .. } => {
                let connected = LinkEvent::Connected(peer.unwrap_or(RBC));
                (terminal, self.choose.mostly(connected, 8, &[LinkEvent::Failed]))
            }
            RadioRequest::Disconnect { terminal } => (terminal, LinkEvent::Released),
            _ => return,
        };
        self.give(Event::Radio(RadioEvent::Link(terminal, event)));
    }

    fn reply(&mut self, to: Peer, nid: u8, t_train: u64) {
        let mode = self.watch.mode();
        let answer = match nid {
            155 => 32,
            157 => self.choose.mostly(41, 4, &[43, 43, 40]),
            129 => 8,
            130 => self.choose.mostly(28, 4, &[27]),
            132 if matches!(mode, Mode::StandBy | Mode::PostTrip) => self.choose.mostly(2, 3, &[3]),
            132 | 149 if self.choose.flag() => 3,
            136 if mode == Mode::PostTrip => 6,
            150 => 24,
            153 => 37,
            156 => 39,
            _ => return,
        };
        let given =
            [("T_TRAIN", t_train), ("M_VERSION", self.version.raw().into()), ("D_SR", 32767)];
        let cargo = if nid == 150 { Cargo::Contact } else { Cargo::Nothing };
        let given = if self.choose.one_in(3) { &given[..2] } else { &given };
        self.message(to, answer, given, cargo);
    }

    pub(super) fn supervising_rbc(&self) -> Peer {
        self.watch.kernel().status().radio.supervising_rbc.unwrap_or(RBC)
    }

    /// Any message, mostly from the supervising RBC.
    pub(super) fn any_message(&mut self) {
        let from = self.choose.mostly(self.supervising_rbc(), 4, &PEERS);
        let cargo = self.any_cargo();
        let nid = match (from, cargo) {
            (Peer::Riu { .. }, Cargo::Authority(_)) => 37,
            (_, Cargo::Authority(_)) => self.choose.mostly(3, 3, &[9, 33]),
            (_, Cargo::Nothing) => self.choose.pick(&[15, 15, 16, 18, 18, 34, 45, 2]),
            _ => self.choose.mostly(24, 4, &[2, 3, 6, 8, 27, 28, 32, 37, 38, 39, 40, 41, 43]),
        };
        self.message(from, nid, &[], cargo);
    }

    /// Message `nid` with these variables, the packets that it needs, and `cargo`.
    pub(super) fn message(&mut self, from: Peer, nid: u8, given: Values<'_>, cargo: Cargo) {
        let version = self.watch.kernel().peer_version(from).min(Version::V2_1);
        let Some(definition) = Kind::ToTrain.message(nid, version) else { return };
        self.wait(Duration::from_millis(20));
        let age = self.choose.mostly(0, 16, &[1, 100, 10_000, 1 << 31, u64::from(u32::MAX) - 100]);
        let t_train = (self.now.millis() / 10 % u64::from(u32::MAX)).wrapping_sub(age);
        let older = u64::from(COUNTRY) << 14 | u64::from(nid_bg(self.last_group - self.facing()));
        let reported = self.reported_lrbg.unwrap_or(UNKNOWN_LRBG);
        let lrbg = self.choose.mostly(reported, 12, &[older, UNKNOWN_LRBG]);
        let header = [
            ("NID_MESSAGE", nid.into()),
            ("T_TRAIN", t_train & u64::from(u32::MAX)),
            ("M_ACK", self.choose.one_in(4).into()),
            ("NID_LRBG", lrbg),
        ];
        let mut draft = self.draft(Kind::ToTrain, version, &header);
        draft.variables(&mut self.choose, definition.layout, given);

        let group = (lrbg & 0x3FFF) as i64 - ORIGIN;
        let may_come = |nid, _| definition.optional_media(nid, version) != Media::NONE;
        if nid == 37 {
            self.infill(&mut draft, group);
        }
        if !definition.mandatory.is_empty() && !matches!(cargo, Cargo::Authority(_)) {
            self.load(&mut draft, Cargo::Authority(Mode::FullSupervision), group, may_come);
        }
        self.load(&mut draft, cargo, group, may_come);
        let bytes = self.transmit(draft);
        let urgent = self.choose.one_in(if matches!(nid, 15 | 16) { 2 } else { 64 });
        let priority = if urgent { Priority::High } else { Priority::Normal };
        self.give_decoded(
            Event::Radio(self.watch.kernel().decode_radio(from, priority, &bytes)),
            &bytes,
        );
    }

    /// Something that the radio equipment says unasked.
    pub(super) fn any_link_event(&mut self) {
        use LinkEvent::*;
        let terminal = self.choose.pick(&[Terminal::First, Terminal::Second]);
        let network = self.watch.kernel().status().radio.network;
        let registered = Registered(network.unwrap_or_else(|| "00101".parse().unwrap()));
        let connected = Connected(self.choose.pick(&PEERS));
        let events =
            [Lost, Lost, connected, registered, Unregistered, OutOfOrder, Failed, Released];
        let event = self.choose.pick(&events);
        self.give(Event::Radio(RadioEvent::Link(terminal, event)));
    }
}
