//! What the train tells trackside of its own accord: its position (3.6.5) and its need of an
//! authority (3.8.2). The messages are written last in an event, so that each shows its outcome.

mod encode;
mod position;
mod requests;

pub(crate) use requests::Outlook;

use etcs_language::to_train::{
    Body, MaRequestParameters, Packet, PositionReportParameters, TrackAheadFree,
};
use etcs_language::values::{MLoc, QLgtLoc};

use self::position::{ReportParameters, Reporting};
use self::requests::{Motives, RequestParameters, Requests};
use crate::context::Context;
use crate::effects::{Change, Effect, Effects};
use crate::message::{Accepted, Reference, Source};
use crate::place::Relocation;
use crate::position::Integrity;
use crate::radio::{Radio, SessionState};
use crate::stored::Stored;
use crate::units::{Distance, Duration, Instant};
use crate::words::{End, Function, IntegrityNews, Outgoing};
use crate::{GroupId, Level, Mode};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Reports {
    reporting: Reporting,
    integrity: Integrity,
    requests: Requests,
}

impl Reports {
    /// Takes the parameters of reports and requests, and the answers to a request.
    pub(crate) fn use_accepted(
        &mut self,
        accepted: &Accepted<'_>,
        radio: &Radio,
        now: &Context,
        effects: &mut Effects,
    ) {
        if accepted.message().is_some_and(|it| matches!(it.body(), Body::SrAuthorisation(_))) {
            self.requests.answer();
        }
        for packet in accepted.packets(&[15, 57, 58, 90]) {
            match &packet {
                Packet::Level23MovementAuthority(_) => self.requests.answer(),
                Packet::MaRequestParameters(packet) => self.take_request_parameters(packet, now),
                Packet::PositionReportParameters(packet) => {
                    self.take_report_parameters(packet, &accepted.reference, now, effects)
                }
                Packet::TrackAheadFree(packet) => {
                    self.take_track_ahead_free(packet, accepted.source, radio)
                }
                _ => {}
            }
        }
    }

    pub(crate) fn hear(&mut self, change: &Change, now: &Context, effects: &mut Effects) {
        match *change {
            Change::Mode { to: Mode::NoPower, .. } => *self = Self::default(),
            Change::Dispose(Stored::ReportParameters, _) => self.reporting.parameters = None,
            Change::Dispose(Stored::MaRequestParameters, _) => {
                self.requests.set_parameters(RequestParameters::default(), now.time)
            }
            Change::Dispose(Stored::TrainData, _) => self.integrity = Integrity::Unknown,
            Change::Relocate(relocation) => {
                self.reporting.relocate(relocation);
                // A confirmation is about the old rear end, so a turn voids it.
                if relocation == Relocation::Turned && self.integrity != Integrity::Lost {
                    self.integrity = Integrity::Unknown;
                }
            }
            // 3.6.5.1.4 j), 3.6.5.1.5 d)
            Change::Lrbg(_) => match &self.reporting.parameters {
                Some(it) => report_if(it.at_every_group, Function::ReportAsRequested, now, effects),
                None => report_if(true, Function::ReportEveryGroup, now, effects),
            },
            _ => {}
        }
    }

    /// `in_session` says whether there is anybody to report to.
    pub(crate) fn deadline(&self, in_session: bool, now: &Context) -> Option<Instant> {
        let deadlines =
            [self.reporting.deadline().filter(|_| in_session), self.requests.deadline()];
        Instant::earliest(&deadlines).filter(|_| now.runs(Function::Session))
    }
}

/// Position reports.
impl Reports {
    /// Packet 58. It replaces all earlier parameters (3.6.5.1.7).
    fn take_report_parameters(
        &mut self,
        packet: &PositionReportParameters<'_>,
        reference: &Reference,
        now: &Context,
        effects: &mut Effects,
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
        self.reporting.parameters = Some(ReportParameters::new(
            packet.t_cycloc.value().map(Duration::from),
            packet.d_cycloc.value().map(Distance::from),
            packet.m_loc == MLoc::EveryGroup,
            locations,
            now.time,
        ));
        report_if(packet.m_loc == MLoc::Now, Function::ReportAsRequested, now, effects);
    }

    /// 3.6.5.1.4 a), 3.6.5.1.5.
    pub(crate) fn follow(&mut self, now: &Context, effects: &mut Effects) {
        if now.runs(Function::Session) {
            let due = self.reporting.follow(&now.train, now.time);
            report_if(due.standstill, Function::ReportStandstill, now, effects);
            report_if(due.by_parameters, Function::ReportAsRequested, now, effects);
        }
    }

    /// 3.6.5.2, 3.6.5.1.4 c) and d).
    pub(crate) fn note_integrity(
        &mut self,
        news: IntegrityNews,
        train_length: Option<Distance>,
        now: &Context,
        effects: &mut Effects,
    ) {
        let newly_lost = news == IntegrityNews::Lost && self.integrity != Integrity::Lost;
        // 3.6.5.2.4: without the train's length, nothing says where its rear end is.
        let usable = news == IntegrityNews::Lost || train_length.is_some();
        self.integrity = if usable { news.for_train(&now.train) } else { Integrity::Unknown };
        report_if(newly_lost, Function::ReportIntegrityLost, now, effects);
        let confirmed = news == IntegrityNews::ConfirmedByDriver;
        report_if(confirmed, Function::ReportIntegrityConfirmed, now, effects);
    }
}

/// Requests for an authority.
impl Reports {
    /// Packet 57.
    fn take_request_parameters(&mut self, packet: &MaRequestParameters, now: &Context) {
        let parameters = RequestParameters {
            t_mar: packet.t_mar.value().map(Duration::from),
            t_timeoutrqst: packet.t_timeoutrqst.value().map(Duration::from),
            t_cycrqst: packet.t_cycrqst.value().map(Duration::from),
        };
        self.requests.set_parameters(parameters, now.time);
    }

    /// Packet 90 (3.8.2.7.1).
    fn take_track_ahead_free(&mut self, packet: &TrackAheadFree, source: Source, radio: &Radio) {
        if let Source::Group(sender) = source
            && radio.rbc_session() == SessionState::Established
        {
            let nid_c = packet.group.nid_c.unwrap_or(sender.nid_c);
            self.requests.raise_for_border(GroupId { nid_c, nid_bg: packet.group.nid_bg });
        }
    }

    /// 3.8.2.7.
    pub(crate) fn request_on_start(&mut self) {
        self.requests.raise(Motives::START);
    }

    /// 3.8.2.7.3.
    pub(crate) fn request_after_deletion(&mut self) {
        self.requests.raise(Motives::TRACK_DELETED);
    }

    /// An authority that waits for the level transition answers a request all the same (3.8.2.4).
    pub(crate) fn note_waiting_authority(&mut self) {
        self.requests.answer();
    }

    /// Another RBC has taken over, which knows nothing of the request.
    pub(crate) fn request_again(&mut self) {
        self.requests.ask_again();
    }

    /// Whether [`Self::request_authority`] has any use for an [`Outlook`].
    pub(crate) fn looks_ahead(&self) -> bool {
        self.requests.look_ahead()
    }

    /// Sends the request that is due.
    pub(crate) fn request_authority(
        &mut self,
        outlook: Outlook,
        ordered_level: Option<Level>,
        radio: &Radio,
        now: &Context,
        effects: &mut Effects,
    ) {
        self.requests.follow(possible_motives(ordered_level, radio, now), outlook, now.time);
        if let Some((motives, border)) =
            self.requests.take(radio.supervising_is_established(), now.time)
        {
            effects.cause(Effect::TellRbc(Outgoing::MaRequest { reasons: motives.0, border }));
        }
    }
}

fn report_if(condition: bool, function: Function, now: &Context, effects: &mut Effects) {
    if condition && now.runs(function) {
        effects.cause(Effect::ReportPosition);
    }
}

/// The reasons for a request that the mode and the level allow (4.5.2).
fn possible_motives(ordered_level: Option<Level>, radio: &Radio, now: &Context) -> Motives {
    if !now.under_rbc() {
        let announced = ordered_level.is_some_and(Level::uses_rbc);
        let runs = now.runs(Function::RequestMaOnTrackAheadFree);
        return Motives::TRACK_AHEAD_FREE.when(announced && runs);
    }
    // Without a session the driver has to select Start again (5.4.5.1).
    let in_session = radio.rbc_session() != SessionState::Closed;
    Motives::START.when(now.runs(Function::RequestMaOnStart) && in_session)
        | (Motives::PRE_INDICATION | Motives::TIMER).when(now.runs(Function::RequestMaInTime))
        | Motives::TRACK_DELETED.when(now.runs(Function::RequestMaOnDeletion))
}
