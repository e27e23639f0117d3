//! The radio equipment, two RBCs and an infill unit.

use etcs_language::schema::{Kind, Media, PacketDefinition};
use etcs_language::{Version, to_track};

use super::OwnedEvent;
use super::cargo::{CONTACT, Cargo};
use super::draft::{COUNTRY, Values};
use super::line::{ORIGIN, nid_bg};
use super::play::Play;
use crate::radio::{LinkEvent, NetworkId, Priority, RadioEvent, RadioRequest, Terminal};
use crate::units::Duration;
use crate::{Event, Mode, Peer};

pub(super) const RBC: Peer = Peer::Rbc { nid_c: COUNTRY, nid_rbc: 1 };
pub(super) const NEXT_RBC: Peer = Peer::Rbc { nid_c: COUNTRY, nid_rbc: 2 };
pub(super) const RIU: Peer = Peer::Riu { nid_c: COUNTRY, nid_riu: 1 };
const PEERS: [Peer; 3] = [RBC, NEXT_RBC, RIU];
const UNKNOWN_LRBG: u32 = 0xFF_FFFF;
/// A train that asks again after each answer is left waiting after this many.
const LONGEST_DIALOGUE: usize = 8;

/// Something that the radio is to answer.
#[derive(Clone, Copy, Debug)]
pub(super) enum Question {
    Request(RadioRequest),
    Message { to: Peer, nid: u8, t_train: u64 },
}

impl Question {
    pub(super) fn of(to: Peer, message: to_track::Message<'_>) -> Self {
        // T_TRAIN follows NID_MESSAGE and L_MESSAGE, which take 18 bits (8.4.4.7.1).
        let head = message.as_bytes().first_chunk().map_or(0, |head| u64::from_be_bytes(*head));
        Self::Message { to, nid: message.nid_message(), t_train: head >> 14 & u64::from(u32::MAX) }
    }
}

impl Play<'_> {
    /// Answers what the kernel has asked of the radio and of the trackside.
    pub(super) fn answer_radio(&mut self) {
        for _ in 0..LONGEST_DIALOGUE {
            match self.world.questions.pop_front() {
                Some(Question::Request(request)) => self.serve(request),
                Some(Question::Message { to, nid, t_train }) => self.reply(to, nid, t_train),
                None => break,
            }
        }
    }

    pub(super) fn link(&mut self, terminal: Terminal, event: LinkEvent) {
        self.give(Event::Radio(RadioEvent::Link(terminal, event)));
    }

    fn serve(&mut self, request: RadioRequest) {
        match request {
            RadioRequest::Register { terminal, network } => {
                self.link(terminal, LinkEvent::Registered(network));
            }
            RadioRequest::Connect { terminal, peer, .. } => {
                let connected = LinkEvent::Connected(peer.unwrap_or(RBC));
                let event = self.choose.mostly(connected, 8, &[LinkEvent::Failed]);
                self.link(terminal, event);
            }
            RadioRequest::Disconnect { terminal } => self.link(terminal, LinkEvent::Released),
        }
    }

    fn reply(&mut self, to: Peer, nid: u8, t_train: u64) {
        let mode = self.world.mode;
        let (answer, cargo): (u8, &[Cargo]) = match nid {
            155 => (32, &[]),
            157 => (self.choose.mostly(41, 4, &[43, 43, 40]), &[]),
            129 => (8, &[]),
            130 if self.choose.one_in(4) => (27, &[]),
            130 if self.choose.flag() => (28, &[Cargo::Any]),
            130 => (28, &[]),
            132 if matches!(mode, Mode::StandBy | Mode::PostTrip) => match self.choose.below(6) {
                0..3 => (2, &[]),
                3 => (2, &[Cargo::Any]),
                4 => (3, &[]),
                _ => (3, &[Cargo::Authority(Mode::OnSight)]),
            },
            132 | 149 if self.choose.flag() => (3, &[]),
            136 if mode == Mode::PostTrip => (6, &[]),
            150 if self.choose.flag() => (24, &[CONTACT]),
            150 => (24, &[Cargo::Packet(42, &[("Q_RBC", 0)])]),
            153 => (37, &[]),
            156 => (39, &[]),
            _ => return,
        };
        let version = self.choose.mostly(self.world.version, 16, Version::KNOWN).raw().into();
        let d_sr = self.choose.mostly(32767, 3, &[300, 1200, 0]);
        self.message(
            to,
            answer,
            &[("T_TRAIN", t_train), ("M_VERSION", version), ("D_SR", d_sr)],
            cargo,
        );
    }

    /// Any message, mostly from the supervising RBC.
    pub(super) fn any_message(&mut self) {
        let cargo = self.any_cargo();
        let from = self.choose.mostly(self.seen.rbc, 4, &PEERS);
        let nid = match (from, cargo) {
            (Peer::Riu { .. }, [Cargo::Authority(_), ..]) => 37,
            (_, [Cargo::Authority(_), ..]) => self.choose.mostly(3, 3, &[9, 33]),
            (_, []) => self.choose.pick(&[15, 15, 16, 18, 18, 34, 45, 2]),
            _ => self.choose.mostly(24, 4, &[2, 3, 6, 8, 27, 28, 32, 37, 38, 39, 40, 41, 43]),
        };
        self.message(from, nid, &[], cargo);
    }

    /// Message `nid` with these variables, the packets that it needs, and `cargo`.
    pub(super) fn message(&mut self, from: Peer, nid: u8, given: Values<'_>, cargo: &[Cargo]) {
        let version = self.bench.kernel().peer_version(from).min(Version::V2_1);
        let Some(definition) = Kind::ToTrain.message(nid, version) else { return };
        self.wait(Duration::from_millis(20));
        let (mut age, mut lrbg) = (0, self.world.reported_lrbg.unwrap_or(UNKNOWN_LRBG));
        let mut is_urgent = matches!(nid, 15 | 16) && self.choose.flag();
        if self.choose.one_in(8) {
            let older = nid_bg(self.world.last_group - self.seen.facing);
            match self.choose.below(8) {
                0..3 => {
                    age = self.choose.pick(&[1, 100, 10_000, 1 << 31, u64::from(u32::MAX) - 100])
                }
                3..6 => lrbg = u32::from(COUNTRY) << 14 | u32::from(older),
                6 => lrbg = UNKNOWN_LRBG,
                _ => is_urgent = true,
            }
        }
        let t_train = (self.world.now.millis() / 10 % u64::from(u32::MAX)).wrapping_sub(age);
        // 8.4.4.6.1
        let m_ack = self.choose.one_in(4).into();
        let header = [(nid.into(), 8), (0, 10), (t_train, 32), (m_ack, 1), (lrbg.into(), 24)];
        let group = match lrbg {
            UNKNOWN_LRBG => self.world.last_group,
            _ => i64::from(lrbg & 0x3FFF) - ORIGIN,
        };
        let mut draft = self.draft((Kind::ToTrain, version), group, &header);
        draft.variables(&mut self.choose, definition.layout, given);

        let sender = if matches!(from, Peer::Riu { .. }) { Media::RIU } else { Media::RBC };
        let may_come = |it: &PacketDefinition| {
            it.media(version).contains(sender)
                && definition.optional_media(it.nid, version).contains(sender)
        };
        if nid == 37 {
            self.load(&mut draft, &[Cargo::Infill], group, &may_come);
        }
        if !definition.mandatory.is_empty() && !matches!(cargo, [Cargo::Authority(_), ..]) {
            self.load(&mut draft, &[Cargo::Authority(Mode::FullSupervision)], group, &may_come);
        }
        self.load(&mut draft, cargo, group, &may_come);
        let bytes = self.transmit(draft);
        let priority = if is_urgent { Priority::High } else { Priority::Normal };
        self.give(OwnedEvent::Message(from, priority, bytes));
    }

    /// Something that the radio equipment says unasked.
    pub(super) fn any_link_event(&mut self) {
        use LinkEvent::*;
        let terminal = self.choose.pick(&[Terminal::First, Terminal::Second]);
        let network = self.bench.kernel().status().radio.network;
        let registered = Registered(network.unwrap_or(NetworkId::from_bits(0x00101F)));
        let connected = Connected(self.choose.pick(&PEERS));
        let events =
            [Lost, Lost, connected, registered, Unregistered, OutOfOrder, Failed, Released];
        let event = self.choose.pick(&events);
        self.link(terminal, event);
    }
}
