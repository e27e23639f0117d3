//! What each session is owed, and the order in which it goes out (3.6.5.1.4, 3.18.3.4, 5.5.3).

use etcs_language::Version;

use super::session::{Awaited, Link, Purpose, Role, TrainDataState};
use super::{Facts, Letter, Radio};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::words::{Fault, Function, Outgoing, StopOutcome};
use crate::{GroupId, Mode, Peer, Validity};

/// What has happened during this event. It is reported at the end, with its outcome (3.6.5.1.4.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct News {
    pub(super) report_due: bool,
    pub(super) mode_changed: bool,
    pub(super) mission_ended: bool,
}

/// A message that is to be sent now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dispatch {
    pub(crate) to: Peer,
    /// The version that the peer speaks.
    pub(crate) version: Version,
    pub(crate) t_train: u32,
    pub(crate) letter: Letter,
    /// Whether packet 5 goes with it.
    pub(crate) with_running_number: bool,
}

impl Radio {
    pub(super) fn post(&mut self, peer: Peer, letter: Letter) {
        if let Some(session) = self.sessions.with_mut(peer) {
            session.post(letter);
        }
    }

    /// Sends to the supervising RBC at the end of this event, if a session is established.
    pub(crate) fn tell_rbc(&mut self, message: Outgoing, now: &Context) {
        if let Some(rbc) = self.supervising_rbc() {
            self.tell(rbc, message, now);
        }
    }

    /// Sends to `peer` at the end of this event, if a session is established.
    pub(crate) fn tell(&mut self, peer: Peer, message: Outgoing, now: &Context) {
        match (message, self.sessions.with_mut(peer)) {
            (Outgoing::ShuntingRequest, Some(session)) => {
                session.ask(Awaited::ShuntingAnswer, now.time);
            }
            (Outgoing::EmergencyStop { nid_em, outcome }, _)
                if !now.rules.radio.reports_any_rejected_stop =>
            {
                let outcome = match outcome {
                    // No value says so, and the missing answer tells the RBC that the stop is not in force.
                    StopOutcome::ConditionalRejected => return,
                    StopOutcome::UnconditionalRejected => StopOutcome::Unconditional,
                    other => other,
                };
                self.post(peer, Letter::Other(Outgoing::EmergencyStop { nid_em, outcome }));
            }
            _ => self.post(peer, Letter::Other(message)),
        }
    }

    /// Ends this event with a position report (3.6.5.1.4).
    pub(crate) fn report_position(&mut self) {
        self.news.report_due = true;
    }

    /// Reports an error in level 2/3 (3.16.4.1). Only a safety critical fault is worth a new
    /// session (4.4.6.1.10 c).
    pub(crate) fn report_fault(
        &mut self,
        fault: Fault,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        if !now.under_rbc() {
            return;
        }
        let critical = fault == Fault::SafetyCritical;
        if critical {
            self.seek_rbc(now, facts, effects);
        } else if !now.runs(Function::ReportError) {
            return;
        }
        for session in self.sessions.with_rbcs() {
            if critical || session.is_established() {
                session.post_fault(fault);
            }
        }
    }

    /// The running number has been entered or changed, and not by the RBC (3.18.4.5.4, 6.6.3.4.2).
    pub(crate) fn send_running_number(&mut self) {
        for session in self.sessions.with_rbcs() {
            if session.speaks_version_1() {
                session.train_data = TrainDataState::NotSent;
            } else {
                session.owes_running_number = true;
                session.post(Letter::Report(None));
            }
        }
    }

    /// What an RBC is told first in a new session (3.6.5.1.4 h, 3.18.4.5.4).
    pub(super) fn greet_rbc(&mut self, peer: Peer, now: &Context, facts: &Facts) {
        let awaited = self.answer_to_mode(now, facts);
        let stands_by = now.mode == Mode::StandBy;
        let reports = now.runs(Function::ReportSession);
        let numbered = facts.has_running_number;
        let Some(session) = self.sessions.with_mut(peer) else { return };
        session.owes_running_number = numbered;
        if session.purpose == Purpose::StartOfMission {
            session.post(Letter::StartOfMission);
        } else if reports {
            let wanted = !stands_by || session.purpose == Purpose::StandByReport;
            session.report_mode(awaited.filter(|_| wanted), now.time);
            self.news.report_due |= session.role == Role::Entered;
        }
    }

    pub(super) fn forget_sent_train_data(&mut self) {
        for session in self.sessions.iter_mut() {
            session.train_data = TrainDataState::NotSent;
        }
    }

    /// Sends the valid Train Data of a leading engine to each RBC that lacks them (3.18.3.4).
    fn post_train_data(&mut self, now: &Context, facts: &Facts) {
        let leads = !matches!(now.mode, Mode::Sleeping | Mode::NonLeading);
        if !leads || !facts.has_train_data {
            return;
        }
        // The running number comes first in Start of Mission (5.4.3.2 D12), and is one of the
        // Train Data in version 1.
        let (numbered, starting) = (facts.has_running_number, facts.starting_mission);
        for session in self.sessions.with_rbcs() {
            if numbered || !(starting || session.speaks_version_1()) {
                session.post_train_data();
            }
        }
    }

    /// What the RBC has to answer to a report of the current mode (5.6.4.2, 5.11.4.1). In Stand By
    /// a session that the RBC left open would bar Start of Mission for good, in any level (5.4.3.2
    /// S0).
    fn answer_to_mode(&self, now: &Context, facts: &Facts) -> Option<Awaited> {
        let awaited = match now.mode {
            Mode::StandBy => return Some(Awaited::DismissalInStandBy),
            Mode::Shunting => Awaited::Dismissal,
            Mode::PostTrip if !facts.trip_exit_recognised => Awaited::TripExitRecognition,
            _ => return None,
        };
        now.under_rbc().then_some(awaited)
    }

    /// Whether this event will end with a position report.
    pub(super) fn report_is_due(&self, now: &Context) -> bool {
        self.news.report_due || self.mode_report_is_due(now)
    }

    fn mode_report_is_due(&self, now: &Context) -> bool {
        self.news.mode_changed && now.runs(Function::ReportModeChange)
    }

    /// 3.5.3.4 c), 4.4.6.1.10 b), 5.5.4.1.2.
    pub(super) fn mode_change_needs_session(&self, now: &Context) -> bool {
        self.mode_report_is_due(now)
            && (!self.news.mission_ended || now.mode == Mode::Sleeping)
            && now.runs(Function::Session)
    }

    /// Turns the news of this event into messages, for both RBCs of a handover (3.15.1.3.4).
    pub(crate) fn post_news(&mut self, now: &Context, facts: &Facts, effects: &mut Effects) {
        let (report_due, mode_changed) = (self.report_is_due(now), self.mode_report_is_due(now));
        let needs_session = self.mode_change_needs_session(now);
        let news = core::mem::take(&mut self.news);
        if report_due {
            let awaited = self.answer_to_mode(now, facts).filter(|_| mode_changed);
            for session in self.sessions.with_rbcs() {
                session.report_mode(awaited, now.time);
            }
        }
        self.post_train_data(now, facts);
        if news.mission_ended {
            self.report_end_of_mission(now);
        }
        if needs_session {
            self.seek_rbc_for_mode(now, facts, effects);
        }
    }

    /// 5.5.3.1, with both RBCs of a handover (3.15.1.3.4.1).
    fn report_end_of_mission(&mut self, now: &Context) {
        for session in self.sessions.iter_mut() {
            if session.is_with_rbc() && session.is_established() {
                session.ask(Awaited::DismissalAfterMission, now.time);
            } else {
                session.terminate(now.time);
            }
        }
    }

    /// Takes out the next message to send. `lrbg` is the one that a position report would give.
    pub(crate) fn next_dispatch(
        &mut self,
        lrbg: Validity<GroupId>,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Option<Dispatch> {
        loop {
            let (session, (letter, t_train)) = self.sessions.iter_mut().find_map(|session| {
                session.next_letter(now.time, effects).map(|next| (session, next))
            })?;
            let with_running_number = matches!(letter, Letter::Report(_) | Letter::StartOfMission)
                && core::mem::take(&mut session.owes_running_number);
            // 3.5.4.5: without a connection it counts as sent.
            let Some(to) = session.peer.filter(|_| session.link == Link::Up) else { continue };
            // 6.6.3.4.5: version 1 has neither packet 5 nor message 158.
            let with_running_number = with_running_number && !session.speaks_version_1();
            if session.speaks_version_1()
                && matches!(letter, Letter::Other(Outgoing::TextAcknowledged { .. }))
            {
                continue;
            }
            if letter.has_position() && session.is_with_rbc() {
                // 3.6.2.2.2.3
                session.may_omit_lrbg |= match lrbg {
                    Validity::Unknown => true,
                    Validity::Invalid(_) => letter == Letter::StartOfMission,
                    Validity::Valid(_) => false,
                };
                effects.cause(Effect::PositionReported);
            }
            let version = self.peer_version(to, facts);
            return Some(Dispatch { to, version, t_train, letter, with_running_number });
        }
    }
}
