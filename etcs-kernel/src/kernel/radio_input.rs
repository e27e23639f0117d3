//! The turns of the radio and of the reports, and what they are given.

use etcs_language::Version;
use etcs_language::to_train::Message;

use super::Kernel;
use crate::Peer;
use crate::acceptance::Information;
use crate::driver::StartOfMission;
use crate::message::Accepted;
use crate::radio::{Arrival, Facts, Priority, RadioEvent};
use crate::reports::Outlook;

impl Kernel {
    /// The system version of the messages from `peer`. Those that open and end a session
    /// are the same in every version (3.5.2.3), so it is of use before the peer has given it too.
    pub fn peer_version(&self, peer: Peer) -> Version {
        self.radio.peer_version(peer, &self.radio_facts())
    }

    /// Decodes what `from` has sent as this kernel reads it: in the version of their session, and
    /// skipping what only a higher Y version knows (3.17.3.11).
    pub fn decode_radio<'a>(
        &self,
        from: Peer,
        priority: Priority,
        bytes: &'a [u8],
    ) -> RadioEvent<'a> {
        let message = Message::decode_as(bytes, self.peer_version(from), self.highest_version());
        let undecoded = if message.is_ok() { &[] } else { bytes };
        RadioEvent::Message { from, priority, message, undecoded }
    }

    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn take_radio(&mut self, event: &RadioEvent<'_>) {
        let facts = &self.radio_facts();
        turn!(self, |now, effects| self.radio.follow_timers(now, facts, effects));
        match *event {
            RadioEvent::Link(terminal, event) => {
                turn!(self, |now, effects| {
                    self.radio.take_link_event(terminal, event, now, effects)
                });
            }
            RadioEvent::Message { from, priority, message, .. } => {
                let initiation = self
                    .acceptance_facts(self.now)
                    .check_mode(Information::SessionInitiation, false);
                let received = turn!(self, |now, effects| {
                    let arrival =
                        Arrival { from, priority, message, position: &self.position, initiation };
                    self.radio.receive(&arrival, now, facts, effects)
                });
                if let Some(received) = &received {
                    self.accept(received);
                }
            }
        }
    }

    pub(super) fn use_for_radio(&mut self, accepted: &Accepted<'_>) {
        let facts = &self.radio_facts();
        turn!(self, |now, effects| {
            self.radio.use_accepted(accepted, now, facts, effects);
            self.reports.use_accepted(accepted, &self.radio, now, effects);
        });
    }

    pub(super) fn follow_radio(&mut self) {
        turn!(self, |now, effects| self.reports.follow(now, effects));
        let facts = &self.radio_facts();
        turn!(self, |now, effects| {
            let holes = self.track.radio_holes().map(|hole| (hole.start, hole.end));
            self.radio.follow(holes, now, facts, effects);
        });
    }

    /// Sends all that the event has made due, so that each report shows its outcome (3.6.5.1.4.1).
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn report_to_trackside(&mut self) {
        let (facts, ordered, lrbg) =
            (&self.radio_facts(), self.levels.ordered(), self.position.lrbg());
        let outlook = if self.reports.looks_ahead() { self.outlook() } else { Outlook::default() };
        turn!(self, |now, effects| {
            self.radio.post_news(now, facts, effects);
            self.reports.request_authority(outlook, ordered, &self.radio, now, effects);
        });
        while let Some(dispatch) =
            turn!(self, |now, effects| self.radio.next_dispatch(lrbg, now, facts, effects))
        {
            let contents = self.reports.contents(&self.vehicle, &self.position, &context!(self));
            contents.send(dispatch, &mut self.effects);
        }
        turn!(self, |now, effects| self.radio.manage_connections(now, facts, effects));
    }

    fn outlook(&self) -> Outlook {
        Outlook {
            end: self.track.authority_end().map(|end| end.eoa.location()),
            time_to_pre_indication: self.supervision.time_to_pre_indication(&context!(self)),
            first_expiry: self.track.authority_expiry(),
        }
    }

    pub(super) fn radio_facts(&self) -> Facts {
        let national = self.track.national();
        Facts {
            starting_mission: self.procedures.starting_mission(),
            opening_session: self.procedures.step() == Some(StartOfMission::Session),
            trip_exit_recognised: self.procedures.trip_exit_recognised().is_some(),
            has_train_data: self.vehicle.has_valid_train_data(),
            has_running_number: self.vehicle.running_number().is_some(),
            level_border: self.levels.border(),
            area_supports_rbc: self
                .levels
                .priorities()
                .valid()
                .map(|table| table.iter().any(|level| level.uses_rbc())),
            operated_version: self.position.system_version(self.radio.rbc_version(self.level())),
            t_nvcontact: national.t_nvcontact,
            m_nvcontact: national.m_nvcontact,
        }
    }
}
