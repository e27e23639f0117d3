//! An RBC or a Radio Infill Unit: the trackside end of a session (3.5).

use std::collections::VecDeque;

use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{GroupId, Peer};
use etcs_language::to_train::{Body, Message};
use etcs_language::{Version, notation};

use super::radio::LATENCY;
use super::{Draft, Outgoing, Stamping, overwrite};
use crate::recording::Transmission;

/// After this much silence an RBC sends an empty message.
const KEEP_CONTACT: Duration = Duration::from_secs(1);
/// Where T_TRAIN stands in every message, and where a message's own variables begin (8.4.4.6).
const TIME_STAMP_BIT: usize = 18;
pub(super) const BODY_BIT: usize = 75;
/// Values of M_MODE (7.5.1.72).
const STAND_BY: u64 = 6;
const POST_TRIP: u64 = 8;

/// How much a station does by itself. Each does all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Conduct {
    /// Nothing.
    Silent,
    /// It keeps contact and acknowledges the end of a session.
    Contact,
    /// It conducts Start of Mission.
    StartOfMission,
    /// It also grants shunting, recognises the exit from Trip, and ends the session after a mission.
    Complete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Session {
    Closed,
    /// The train has sent message 155.
    Initiated,
    /// The system version has gone out.
    Offered,
    Established,
}

/// An RBC or RIU.
#[derive(Clone, Debug)]
pub struct Station {
    peer: Peer,
    /// The system version that it announces.
    pub version: Version,
    /// Whether it refuses connections.
    pub refuses: bool,
    conduct: Conduct,
    connected: bool,
    session: Session,
    lrbg: Option<GroupId>,
    /// The last reported M_MODE.
    mode: Option<u64>,
    /// The time stamp of the last message of each kind.
    time_stamps: Vec<(u8, u32)>,
    /// The train's last time stamp, and when it was given (3.16.3.2.2).
    clock: (u32, Instant),
    /// Messages not yet answered, with their number in the log.
    inbox: Vec<(usize, Transmission)>,
    outbox: VecDeque<Outgoing>,
    last_sent: Instant,
    last_stamp: Option<u32>,
}

impl Station {
    /// A station without a connection.
    pub fn new(peer: Peer, version: Version, conduct: Conduct) -> Self {
        Self {
            peer,
            version,
            refuses: false,
            conduct,
            connected: false,
            session: Session::Closed,
            lrbg: None,
            mode: None,
            time_stamps: Vec::new(),
            clock: (0, Instant::ZERO),
            inbox: Vec::new(),
            outbox: VecDeque::new(),
            last_sent: Instant::ZERO,
            last_stamp: None,
        }
    }

    /// Its identity.
    pub fn peer(&self) -> Peer {
        self.peer
    }

    /// Its country.
    pub fn nid_c(&self) -> u16 {
        self.peer.nid_c()
    }

    /// The version that its messages are written in: its own, unless no such one is defined.
    pub fn language(&self) -> Version {
        if Version::KNOWN.contains(&self.version) {
            self.version
        } else if self.version.x() == 1 {
            Version::V1_1
        } else {
            Version::V2_0
        }
    }

    /// Sets whether it does nothing by itself, or all.
    pub fn set_silent(&mut self, silent: bool) {
        self.conduct = if silent { Conduct::Silent } else { Conduct::Complete };
    }

    /// The LRBG of the train's last report.
    pub fn reported_lrbg(&self) -> Option<GroupId> {
        self.lrbg
    }

    /// Whether a connection is up.
    pub fn is_connected(&self) -> bool {
        self.connected
    }

    /// Whether the session allows this message now. A silent station leaves that to the script.
    pub fn may_send(&self, nid_message: u8) -> bool {
        self.connected
            && match nid_message {
                _ if self.conduct == Conduct::Silent => true,
                32 => self.session != Session::Closed,
                38 | 39 => true,
                8 => self.session == Session::Established && self.time_stamp_of(129).is_some(),
                _ => self.session == Session::Established,
            }
    }

    /// Queues a message.
    pub fn send(&mut self, mut message: Outgoing) {
        if self.session == Session::Initiated && announced_version(&message.bytes).is_some() {
            self.session = Session::Offered;
        } else if message.bytes.first() == Some(&38)
            && message.stamping == Stamping::Aged(Duration::ZERO)
        {
            message.stamping = Stamping::Keep;
        }
        self.outbox.push_back(message);
    }

    /// Queues a message that was written from a [`Draft`], so that message 32 gets its true version.
    pub fn send_drafted(&mut self, mut message: Outgoing) {
        if message.bytes.first() == Some(&32) && self.version != self.language() {
            overwrite(&mut message.bytes, BODY_BIT, 7, self.version.raw().into());
        }
        self.send(message);
    }

    pub(super) fn awaits_version(&self) -> bool {
        self.connected && self.session == Session::Initiated
    }

    pub(super) fn conducts_start(&self) -> bool {
        self.conduct >= Conduct::StartOfMission
    }

    pub(super) fn time_stamp_of(&self, nid_message: u8) -> Option<u32> {
        self.time_stamps.iter().find(|(number, _)| *number == nid_message).map(|&(_, stamp)| stamp)
    }

    pub(super) fn connect(&mut self) {
        self.connected = true;
    }

    /// A session outlives a connection that is lost (3.5.4.1).
    pub(super) fn disconnect(&mut self, lost: bool) {
        self.connected = false;
        self.inbox.clear();
        self.outbox.clear();
        if !lost {
            self.session = Session::Closed;
        }
    }

    /// Opens a session from the trackside (3.5.3.10).
    pub(super) fn initiate(&mut self) {
        self.lrbg = None;
        self.say(38, "");
    }

    pub(super) fn leave_unanswered(&mut self, record: usize) {
        self.inbox.retain(|(number, _)| *number != record);
    }

    pub(super) fn hear(&mut self, message: &Transmission, record: usize, now: Instant) {
        let (true, Some(&number), Some(stamp)) =
            (self.connected, message.bytes.first(), message.raw("T_TRAIN"))
        else {
            return;
        };
        match number {
            155 => {
                (self.session, self.lrbg, self.mode) = (Session::Initiated, None, None);
                self.time_stamps.clear();
            }
            154 | 159 => self.session = Session::Established,
            156 => self.session = Session::Closed,
            _ => {}
        }
        self.clock = (stamp as u32, now);
        self.time_stamps.retain(|(known, _)| *known != number);
        self.time_stamps.push((number, stamp as u32));
        if message.raw("NID_LRBG").is_some() {
            self.lrbg = message.lrbg();
        }
        self.inbox.push((record, message.clone()));
    }

    pub(super) fn answer(&mut self) {
        for (_, message) in std::mem::take(&mut self.inbox) {
            let mode = message.raw("M_MODE");
            let (start, complete) = (self.conducts_start(), self.conduct == Conduct::Complete);
            if complete && mode == Some(POST_TRIP) && self.mode != mode {
                self.say(6, "");
            }
            self.mode = mode.or(self.mode);
            // Version 1 gives no reason for a request. In version 2, bit 0 is the driver's Start.
            let started = message.raw("Q_MARQSTREASON").is_none_or(|reasons| reasons & 1 == 1);
            match message.bytes[0] {
                155 if start && self.awaits_version() => self.say(32, ""),
                156 if self.conduct >= Conduct::Contact => self.say(39, ""),
                157 if start => match message.raw("Q_STATUS") {
                    Some(0) if complete => self.say(43, ""),
                    Some(1) => {}
                    _ => self.say(41, ""),
                },
                129 if start => self.say(8, ""),
                132 if start
                    && started
                    && (mode == Some(STAND_BY) || complete && mode == Some(POST_TRIP)) =>
                {
                    self.say(2, "")
                }
                130 if complete => self.say(28, ""),
                150 if complete => self.order_termination(),
                _ => {}
            }
        }
    }

    fn order_termination(&mut self) {
        if let Peer::Rbc { nid_c, nid_rbc } = self.peer {
            let number = super::phone_number(nid_rbc).bits();
            let order = format!(
                "packet 42 Q_DIR=2 Q_RBC=0 NID_C={nid_c} NID_RBC={nid_rbc} NID_RADIO={number} Q_SLEEPSESSION=0"
            );
            self.say(24, &order);
        }
    }

    fn write(&self, nid_message: u8, packets: &str) -> Option<Outgoing> {
        let text = format!("{} {packets}", Draft::new(self, nid_message, self.lrbg, 2));
        let encoded = notation::parse(&text);
        debug_assert!(encoded.is_ok(), "{text}: {encoded:?}");
        encoded.ok().map(|encoded| Outgoing::fresh(encoded.bytes))
    }

    fn say(&mut self, nid_message: u8, packets: &str) {
        self.write(nid_message, packets).into_iter().for_each(|message| self.send_drafted(message));
    }

    pub(super) fn is_busy(&self) -> bool {
        self.connected && !(self.inbox.is_empty() && self.outbox.is_empty())
    }

    fn keeps_contact(&self) -> bool {
        let is_rbc = matches!(self.peer, Peer::Rbc { .. });
        is_rbc
            && self.connected
            && self.session == Session::Established
            && self.conduct >= Conduct::Contact
    }

    pub(super) fn due(&self, now: Instant) -> Option<Instant> {
        if self.is_busy() {
            Some(now + LATENCY)
        } else {
            self.keeps_contact().then_some(self.last_sent + KEEP_CONTACT)
        }
    }

    /// The message that goes out now, and whether it only keeps contact. At most one goes out in
    /// each tick of T_TRAIN, so that time stamps rise and none is ahead of the train (3.16.3.2.3).
    pub(super) fn next_message(&mut self, now: Instant) -> Option<(Outgoing, bool)> {
        if !self.connected || now < self.last_sent + LATENCY {
            return None;
        }
        let idle = !self.is_busy() && self.keeps_contact() && now >= self.last_sent + KEEP_CONTACT;
        let mut message = if idle { self.write(24, "") } else { self.outbox.pop_front() }?;
        if let Stamping::Aged(age) = message.stamping {
            let ticks = |time: Duration| (time.millis() / LATENCY.millis()) as u32;
            let since = |time: Instant| ticks(time - Instant::ZERO);
            let stamp = self
                .clock
                .0
                .wrapping_add(since(now).wrapping_sub(since(self.clock.1)))
                .wrapping_sub(ticks(age));
            // The train's stamps run ahead of its clock when it sends several messages at once.
            let next =
                self.last_stamp.map(|last| last.wrapping_add(1)).filter(|_| age == Duration::ZERO);
            let stamp = next.filter(|next| (stamp.wrapping_sub(*next) as i32) < 0).unwrap_or(stamp);
            if age == Duration::ZERO {
                self.last_stamp = Some(stamp);
            }
            overwrite(&mut message.bytes, TIME_STAMP_BIT, 32, stamp.into());
        }
        self.last_sent = now;
        Some((message, idle))
    }
}

/// The version that these bytes announce, if they decode as message 32.
pub(super) fn announced_version(bytes: &[u8]) -> Option<Version> {
    match Message::decode(bytes, Version::V2_0).ok()?.body() {
        Body::SystemVersion(version) => Some(version),
        _ => None,
    }
}
