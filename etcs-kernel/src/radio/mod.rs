//! The radio: sessions with RBCs and Radio Infill Units (3.5), and what is said in them.
//!
//! The safe connection stays outside the kernel. The kernel asks for it with a [`RadioRequest`],
//! and the caller answers with a [`LinkEvent`]:
//!
//! | Request | Answer |
//! |---|---|
//! | `Register` | `Registered`, once the terminal has succeeded |
//! | `Connect` | `Connected` or `Failed` |
//! | `Disconnect` | `Released` |
//!
//! Messages go out as [`Action::Send`](crate::Action::Send) and come in as
//! [`RadioEvent::Message`], which [`Kernel::decode_radio`](crate::Kernel::decode_radio) makes from
//! the bytes.

mod calls;
mod connections;
mod contact;
mod handover;
mod hole;
mod infill;
mod interface;
mod network;
mod outgoing;
mod post;
mod receive;
mod session;
mod sessions;
mod timing;
mod views;

pub use crate::config::RadioConfig;
pub use crate::words::{NetworkId, ParseNumberError, PhoneNumber, RbcChoice, RbcContact};
pub use crate::words::{RadioRequest, Terminal};
pub use interface::{ConnectionStatus, LinkEvent, Priority, RadioEvent, RadioStatus, SessionState};
pub(crate) use outgoing::Letter;
pub(crate) use post::Dispatch;
pub(crate) use receive::Arrival;
pub(crate) use timing::{Cycle, time_stamp};

use etcs_language::Version;
use etcs_language::to_train::{Body, Packet};

use self::session::{Awaited, Exit, Session};
use self::timing::ticks;
use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::message::Accepted;
use crate::place::{Place, Relocation};
use crate::position::Border;
use crate::stored::{Disposal, Stored};
use crate::units::{Duration, Instant};
use crate::words::{ContactReaction, Function};
use crate::{Mode, Peer, Subject, Validity};

/// What the radio has to know of other parts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// Start of Mission is going on (5.4).
    pub(crate) starting_mission: bool,
    /// It waits for the outcome of step A31.
    pub(crate) opening_session: bool,
    /// The RBC has recognised the exit from Trip (5.11.2.2).
    pub(crate) trip_exit_recognised: bool,
    /// The Train Data are valid.
    pub(crate) has_train_data: bool,
    /// The train running number is valid.
    pub(crate) has_running_number: bool,
    /// The border of the last level transition.
    pub(crate) level_border: Option<Border>,
    /// Whether the table of priority has level 2 or 3, if one is stored.
    pub(crate) area_supports_rbc: Option<bool>,
    pub(crate) operated_version: Version,
    pub(crate) t_nvcontact: Option<Duration>,
    pub(crate) m_nvcontact: ContactReaction,
}

impl Facts {
    /// 5.4.3.2 S0.
    fn await_start_of_mission(&self, now: &Context) -> bool {
        now.mode == Mode::StandBy && !self.starting_mission
    }
}

/// The sessions, and the orders that open and end them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Radio {
    /// It survives No Power, to be revalidated (4.10).
    rbc_contact: Validity<RbcContact>,
    /// The driver's choice of the stored RBC or the short number, until an RBC answers or another
    /// is named. Neither gives a valid contact before (3.18.4.3.4, 5.4.3.3).
    chosen: Option<RbcChoice>,
    /// During Start of Mission, whether it has had no session so far (3.5.3.4 g).
    start_without_session: Option<bool>,
    /// [`Facts::area_supports_rbc`] when it was last followed.
    area_supports_rbc: Option<bool>,
    network: network::Network,
    sessions: sessions::Sessions,
    /// The last RBC that gave its version. It does not give it again when it calls (3.5.3.12).
    known_version: Option<(Peer, Version)>,
    handover: Option<handover::Handover>,
    infill: infill::Infill,
    contact: contact::Contact,
    hole: hole::Hole,
    news: post::News,
}

impl Radio {
    /// Follows the time and the train. `holes` are the start and the end of each announced radio hole.
    pub(crate) fn follow(
        &mut self,
        holes: impl Iterator<Item = (Place, Place)>,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        if !now.runs(Function::Session) {
            return;
        }
        self.follow_radio_hole(holes, now, facts, effects);
        self.follow_sessions(now, effects);
        self.follow_handover(now, facts, effects);
        self.follow_infill(now, effects);
        self.follow_contact(now, facts, effects);
        self.remove_closed_sessions(now, effects);
    }

    /// If no tick has come, what has run out before an input must not be saved by it.
    pub(crate) fn follow_timers(&mut self, now: &Context, facts: &Facts, effects: &mut Effects) {
        if now.runs(Function::Session) {
            self.follow_sessions(now, effects);
            self.follow_contact(now, facts, effects);
        }
    }

    /// Acts on the accepted orders and answers that concern the sessions.
    pub(crate) fn use_accepted(
        &mut self,
        accepted: &Accepted<'_>,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        if let Some(message) = accepted.message()
            && let Some(session) =
                accepted.source.peer().and_then(|peer| self.sessions.with_mut(peer))
        {
            match message.body() {
                Body::AcknowledgementOfTrainData(sent) => {
                    if let Err(reason) = session.acknowledge_train_data(ticks(sent)) {
                        effects.reject(Subject::Message(Some(message.nid_message())), reason);
                    }
                }
                Body::RecognitionOfExitFromTrip => {
                    session.stop_awaiting(Awaited::TripExitRecognition)
                }
                Body::ShRefused(sent) | Body::ShAuthorised(sent) => {
                    session.take_shunting_answer(ticks(sent))
                }
                _ => {}
            }
        }
        let mut packets = accepted.packets(&[42, 45, 131, 133, 143]);
        while let Some(packet) = &packets.next() {
            let used = match packet {
                Packet::SessionManagement(order) => {
                    self.take_session_order(order, accepted.source, now, facts, effects)
                }
                Packet::RbcTransitionOrder(order) => {
                    self.take_handover_order(order, &accepted.reference, now, facts, effects)
                }
                Packet::RadioInfillArea(order) => {
                    self.take_infill_area(order, &accepted.reference, now, effects)
                }
                Packet::RiuSessionManagement(order) => {
                    self.take_neighbour_order(order, accepted.source, now, effects)
                }
                Packet::RadioNetworkRegistration(order) => {
                    if let Some(nid_mn) = order.network.nid_mn() {
                        self.network.select(NetworkId::from_bits(nid_mn.raw() as u32));
                    }
                    Ok(())
                }
                _ => Ok(()),
            };
            if let Err(reason) = used {
                effects.reject(Subject::Packet(packet.nid_packet()), reason);
            }
        }
    }

    pub(crate) fn hear(
        &mut self,
        change: &Change,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        match *change {
            Change::Mode { from, to } => self.hear_mode(from, to, now, effects),
            Change::Level { from, to, by_driver } => {
                self.hear_level(from, to, by_driver, now, facts, effects)
            }
            Change::Dispose(data, how) => self.dispose(data, how, now),
            Change::Relocate(relocation) => self.relocate(relocation, now),
            Change::Lrbg(group) | Change::GroupMissed(group) => self.leave_infill_area(group),
            Change::TrainData => self.forget_sent_train_data(),
            Change::EndOfMission => {
                self.news.mission_ended = true;
                self.chosen = None;
            }
            _ => {}
        }
    }

    fn hear_mode(&mut self, from: Mode, to: Mode, now: &Context, effects: &mut Effects) {
        if to == Mode::NoPower {
            return self.power_off(now, effects);
        }
        if from == Mode::NoPower {
            self.network.restart();
        }
        for session in self.sessions.iter_mut() {
            session.stop_awaiting(Awaited::ShuntingAnswer);
            session.stop_awaiting(Awaited::TripExitRecognition);
            if from == Mode::StandBy {
                session.leave_stand_by();
            } else if to == Mode::StandBy {
                session.enter_stand_by();
            }
        }
        // Footnote 2 of 4.5.2. Power-on is left to Start of Mission, which a session would block.
        let silent = from == Mode::NoPower || (from, to) == (Mode::PassiveShunting, Mode::Shunting);
        self.news.mode_changed |= !silent;
    }

    fn dispose(&mut self, data: Stored, how: Disposal, now: &Context) {
        match data {
            Stored::RbcContact => {
                self.rbc_contact.dispose(how);
                self.chosen = None;
            }
            Stored::PeerVersion => self.known_version = None,
            Stored::RadioInfillArea => self.infill.dispose(how),
            Stored::RbcTransitionOrder => match (how, self.handover) {
                (Disposal::Beyond(limit), Some(order))
                    if order.border.place.location() <= limit.location() => {}
                _ => {
                    self.cancel_handover(now);
                    self.forget_handing_over_rbc(how, now);
                }
            },
            Stored::TrainData => self.forget_sent_train_data(),
            _ => {}
        }
    }

    fn relocate(&mut self, relocation: Relocation, now: &Context) {
        self.infill.relocate(relocation);
        self.hole.relocate(relocation);

        if relocation == Relocation::Turned {
            self.cancel_handover(now);
        }
        if let Some(handover) = &mut self.handover {
            handover.border.place.relocate(relocation);
        }
        for session in self.sessions.iter_mut() {
            match &mut session.exit {
                // The end that was to clear the border now leads back into the area.
                Exit::Crossing(_) if relocation == Relocation::Turned => {
                    session.exit = Exit::Inside
                }
                Exit::Crossing(border) => border.place.relocate(relocation),
                Exit::Inside | Exit::Outside => {}
            }
        }
    }

    /// Takes what has been retained through No Power (4.10).
    pub(crate) fn restore(
        &mut self,
        rbc_contact: Validity<RbcContact>,
        network: Option<NetworkId>,
    ) {
        (self.rbc_contact, self.network.stored) = (rbc_contact, network);
    }

    pub(crate) fn deadline(&self, now: &Context, facts: &Facts) -> Option<Instant> {
        let deadlines = [
            self.sessions.iter().filter_map(Session::deadline).min(),
            self.network.deadline(),
            self.contact.deadline(self.contact_limit(now, facts), now.time),
        ];
        Instant::earliest(&deadlines).filter(|_| now.runs(Function::Session))
    }
}
