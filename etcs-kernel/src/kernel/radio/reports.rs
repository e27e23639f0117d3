//! When the RBC is sent the position (3.6.5), the Train Data (3.18.3.4) and the running number.

use etcs_language::to_train::PositionReportParameters;
use etcs_language::values::{MLoc, QLgtLoc};

use crate::mode::Function;
use crate::place::Relocation;
use crate::position::{End, Integrity, Reference, TrainPosition};
use crate::radio::{
    Awaited, IntegrityNews, Letter, Purpose, ReportParameters, Role, TrainDataState,
};
use crate::units::{Distance, Duration};
use crate::{Kernel, Mode, Peer};

impl Kernel {
    /// Packet 58. It replaces all earlier parameters (3.6.5.1.7).
    pub(super) fn take_report_parameters(
        &mut self,
        packet: &PositionReportParameters<'_>,
        reference: &Reference,
    ) {
        let mut distance = Distance::ZERO;
        // 3.6.2.2.1: with the LRBG "unknown" they count from nothing.
        let locations = packet.locations.into_iter().filter(|_| reference.group.is_some());
        let locations = locations.map(|location| {
            distance += Distance::from(location.d_loc);
            let end = match location.q_lgtloc {
                QLgtLoc::MinSafeRearEnd => End::MinSafeRear,
                QLgtLoc::MaxSafeFrontEnd => End::MaxSafeFront,
            };
            (reference.at(distance), end)
        });
        self.radio.reporting.parameters = Some(ReportParameters::new(
            packet.t_cycloc.value().map(Duration::from),
            packet.d_cycloc.value().map(Distance::from),
            packet.m_loc == MLoc::EveryGroup,
            locations,
            self.now,
        ));
        self.report_if(packet.m_loc == MLoc::Now, Function::ReportAsRequested);
    }

    fn report_if(&mut self, condition: bool, function: Function) {
        self.radio.news.report_due |= condition && self.runs(function);
    }

    pub(super) fn follow_reports(&mut self, train: &TrainPosition) {
        let due = self.radio.reporting.follow(train, self.now);
        self.report_if(due.standstill, Function::ReportStandstill);
        self.report_if(due.by_parameters, Function::ReportAsRequested);
    }

    /// A group has become the LRBG (3.6.5.1.4 j, 3.6.5.1.5 d).
    pub(super) fn report_group(&mut self) {
        match &self.radio.reporting.parameters {
            Some(parameters) => {
                self.report_if(parameters.at_every_group, Function::ReportAsRequested)
            }
            None => self.report_if(true, Function::ReportEveryGroup),
        }
    }

    /// 3.6.5.2, 3.6.5.1.4 c) and d).
    pub(in crate::kernel) fn note_integrity(&mut self, news: IntegrityNews) {
        let newly_lost = news == IntegrityNews::Lost && self.radio.integrity != Integrity::Lost;
        // 3.6.5.2.4: without the train's length, nothing says where its rear end is.
        let usable = news == IntegrityNews::Lost || self.known_train_length().is_some();
        self.radio.integrity =
            if usable { news.for_train(&self.train()) } else { Integrity::Unknown };
        self.report_if(newly_lost, Function::ReportIntegrityLost);
        self.report_if(
            news == IntegrityNews::ConfirmedByDriver,
            Function::ReportIntegrityConfirmed,
        );
    }

    /// A confirmation is about the old rear end, so a turn voids it.
    pub(super) fn relocate_integrity(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned && self.radio.integrity != Integrity::Lost {
            self.radio.integrity = Integrity::Unknown;
        }
    }

    /// What an RBC is told first in a new session (3.6.5.1.4 h, 3.18.4.5.4).
    pub(super) fn greet_rbc(&mut self, peer: Peer) {
        let awaited = self.answer_to_mode();
        let stands_by = self.mode() == Mode::StandBy;
        let reports = self.runs(Function::ReportSession);
        let numbered = self.running_number().is_some();
        let Some(session) = self.radio.sessions.with_mut(peer) else { return };
        session.owes_running_number = numbered;
        if session.purpose == Purpose::StartOfMission {
            session.post(Letter::StartOfMission);
        } else if reports {
            let wanted = !stands_by || session.purpose == Purpose::StandByReport;
            session.report_mode(awaited.filter(|_| wanted), self.now);
            self.radio.news.report_due |= session.role == Role::Entered;
        }
    }

    /// Sends the valid Train Data of a leading engine to each RBC that lacks them (3.18.3.4).
    fn post_train_data(&mut self) {
        let leads = !matches!(self.mode(), Mode::Sleeping | Mode::NonLeading);
        if !leads || !self.has_valid_train_data() {
            return;
        }
        // The running number comes first in Start of Mission (5.4.3.2 D12), and is one of the
        // Train Data in version 1.
        let (numbered, starting) = (self.running_number().is_some(), self.starting_mission());
        for session in self.radio.sessions.with_rbcs() {
            if numbered || !(starting || session.speaks_version_1()) {
                session.post_train_data();
            }
        }
    }

    /// The running number has been entered or changed, and not by the RBC (3.18.4.5.4, 6.6.3.4.2).
    pub(in crate::kernel) fn send_running_number(&mut self) {
        for session in self.radio.sessions.with_rbcs() {
            if session.speaks_version_1() {
                session.train_data = TrainDataState::NotSent;
            } else {
                session.owes_running_number = true;
                session.post(Letter::Report(None));
            }
        }
    }

    /// What the RBC has to answer to a report of the current mode (5.6.4.2, 5.11.4.1). In Stand By
    /// a session that the RBC left open would bar Start of Mission for good, in any level (5.4.3.2
    /// S0).
    fn answer_to_mode(&self) -> Option<Awaited> {
        let awaited = match self.mode() {
            Mode::StandBy => return Some(Awaited::DismissalInStandBy),
            Mode::Shunting => Awaited::Dismissal,
            Mode::PostTrip if self.trip_exit_recognised().is_none() => Awaited::TripExitRecognition,
            _ => return None,
        };
        self.under_rbc().then_some(awaited)
    }

    /// Whether this event will end with a position report.
    pub(super) fn report_is_due(&self) -> bool {
        self.radio.news.report_due || self.mode_report_is_due()
    }

    fn mode_report_is_due(&self) -> bool {
        self.radio.news.mode_changed && self.runs(Function::ReportModeChange)
    }

    /// Turns the news of this event into messages, for both RBCs of a handover (3.15.1.3.4).
    pub(super) fn post_news(&mut self) {
        let (report_due, mode_changed) = (self.report_is_due(), self.mode_report_is_due());
        let needs_session = self.mode_change_needs_session();
        let news = core::mem::take(&mut self.radio.news);
        if report_due {
            let awaited = self.answer_to_mode().filter(|_| mode_changed);
            for session in self.radio.sessions.with_rbcs() {
                session.report_mode(awaited, self.now);
            }
        }
        self.post_train_data();
        if news.mission_ended {
            self.report_end_of_mission();
        }
        if needs_session {
            self.seek_rbc();
        }
    }

    /// 3.5.3.4 c), 4.4.6.1.10 b), 5.5.4.1.2.
    pub(super) fn mode_change_needs_session(&self) -> bool {
        self.mode_report_is_due()
            && (!self.radio.news.mission_ended || self.mode() == Mode::Sleeping)
            && self.runs(Function::Session)
    }
}
