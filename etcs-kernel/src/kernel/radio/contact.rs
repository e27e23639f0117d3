//! Supervision of the safe radio connection (3.16.3.4), and radio holes.

use crate::brake::{Brake, Release};
use crate::mode::{Condition, Function};
use crate::position::TrainPosition;
use crate::radio::{ContactLimit, Fault, Link, Role};
use crate::reason::reasons;
use crate::track::ContactReaction;
use crate::units::Instant;
use crate::{Action, Kernel, Mode, Reason};

reasons! {
    RADIO_CONTACT_LOST = "3.16.3.4.1", "no safe message has come from the RBC within T_NVCONTACT";
}

impl Kernel {
    /// Counts T_NVCONTACT from `since`, which also ends its brake command (3.14.1.7).
    pub(super) fn renew_contact(&mut self, since: Instant) {
        self.radio.contact.renew(since);
        self.withdraw_brake(Reason::RADIO_CONTACT_LOST);
    }

    /// An RBC that was last `heard` then begins to supervise. Its silence in a radio hole does not
    /// count (3.16.3.4.1.3).
    pub(super) fn begin_contact(&mut self, heard: Instant) {
        self.renew_contact(heard.max(self.radio.hole.exit_time));
    }

    pub(super) fn follow_radio_hole(&mut self, train: &TrainPosition) {
        let holes = self.track.radio_holes().map(|hole| (hole.start, hole.end));
        if self.radio.hole.follow(holes, train, self.now) {
            // 3.16.3.4.1.3, 3.5.3.4 e)
            self.radio.contact.renew(self.now);
            if !self.is_shunting() && self.mode() != Mode::StandBy {
                self.seek_rbc();
            }
        }
    }

    pub(super) fn contact_limit(&self) -> ContactLimit {
        let supervised =
            self.under_rbc() && self.runs(Function::SafeConnection) && !self.radio.hole.is_inside();
        let national = self.track.national();
        Some((national.t_nvcontact.filter(|_| supervised)?, national.m_nvcontact))
    }

    pub(super) fn follow_contact(&mut self) {
        if self.radio.contact.is_lost(self.contact_limit(), self.now) {
            self.react_to_lost_contact();
        }

        let radio = &mut self.radio;
        if radio.contact.must_reconnect(self.now)
            && let Some(session) = radio.sessions.of_mut(Role::Supervising)
            && let Some(terminal) = session.terminal.filter(|_| session.link == Link::Up)
        {
            radio.network.release(terminal, self.now, &mut self.out);
            session.hang_up(self.now);
            // The first report went over a connection that may have been dead.
            session.post_fault(Fault::SafeConnection);
        }
    }

    /// 3.16.3.4.2, 3.16.3.4.4.
    fn react_to_lost_contact(&mut self) {
        let reason = Reason::RADIO_CONTACT_LOST;
        self.record_radio_fault(self.supervising_rbc(), Some(Fault::SafeConnection));
        if let Some(session) = self.radio.sessions.of_mut(Role::Supervising) {
            session.post_fault(Fault::SafeConnection);
        }
        match self.track.national().m_nvcontact {
            ContactReaction::Trip => self.raise(Condition::RadioContactLost, reason),
            ContactReaction::ServiceBrake => {
                self.demand_brake(Brake::Service, reason, Release::StandstillAndShorten);
            }
            ContactReaction::None => return,
        }
        self.out.push(Action::Inform(reason));
    }
}
