//! The messages from the train (8.6). The language writes them in the session's version.

use etcs_language::to_track::{
    AcknowledgementOfEmergencyStop, Body, EndOfMission, ErrorReporting, Header,
    Level23TransitionInformation, MaRequest, Message, NationalSystem, Packet, RadioInfillRequest,
    Report, ShorteningAnswer, SomPositionReport, SupportedSystemVersions, TelephoneNumber,
    TelephoneNumbers, TextAcknowledged, TractionSystem, TrainDataMessage, TrainRunningNumber,
    ValidatedTrainData, VehicleData,
};
use etcs_language::values::{
    AxleLoadCategory, CantDeficiency, Distance, LoadingGauge, MAirtight, MError, OrShortNumber,
    OrUnknown, QEmergencyStop, QInfill, QStatus, RadioNumber, RequestReasons, Rounding, Speed,
    Traction, TrainCategories, TrainRunningNumberDigits,
};
use etcs_language::{List, Version};
use heapless::Vec;

use super::Reports;
use crate::collections::fitting;
use crate::config::Voltage;
use crate::context::Context;
use crate::effects::Effects;
use crate::position::Position;
use crate::radio::{Dispatch, Letter, time_stamp};
use crate::reason::reasons;
use crate::train::{self, Vehicle};
use crate::words::{Fault, Outgoing, PhoneNumber, StopOutcome};
use crate::{Config, GroupId, Reason, Subject, Validity};

reasons! {
    MESSAGE_NOT_ENCODED = "8.4.4.7", "a message is not sent: a configured value is out of range";
}

/// Room for the longest message: Train Data with 31 traction systems and 31 National Systems.
const MESSAGE_BYTES: usize = 160;
/// The most that N_AXLE can say.
const MOST_AXLES: u16 = 1022;

/// All that a message is made of beside its content.
struct Envelope<'a> {
    version: Version,
    header: Header,
    /// Whether packet 5 goes with it.
    with_running_number: bool,
    buffer: &'a mut [u8],
}

impl<'a> Envelope<'a> {
    fn seal(self, body: &Body<'_>, packets: &[Packet<'_>]) -> Option<Message<'a>> {
        let packets = packets.iter().copied();
        Message::encode(self.version, &self.header, body, packets, self.buffer).ok()
    }
}

/// What a message may say of the train.
pub(crate) struct Contents<'a> {
    config: &'a Config,
    vehicle: &'a Vehicle,
    report: Report,
    lrbg: Validity<GroupId>,
}

impl Reports {
    pub(crate) fn contents<'a>(
        &self,
        vehicle: &'a Vehicle,
        position: &Position,
        now: &Context<'a>,
    ) -> Contents<'a> {
        Contents {
            config: now.config,
            vehicle,
            report: position.report(self.integrity, now),
            lrbg: position.lrbg(),
        }
    }
}

impl Contents<'_> {
    pub(crate) fn send(&self, dispatch: Dispatch, effects: &mut Effects) {
        let Dispatch { to, version, t_train, letter, with_running_number } = dispatch;
        let header =
            Header { t_train: time_stamp(t_train), nid_engine: self.config.radio.nid_engine };
        let highest = self.config.baseline.rules().position.highest_version();
        let (version, buffer) = (version.min(highest), &mut [0; MESSAGE_BYTES]);
        match self.encode(letter, Envelope { version, header, with_running_number, buffer }) {
            Some(message) => effects.send(to, &message),
            None => effects.reject(Subject::Input, Reason::MESSAGE_NOT_ENCODED),
        }
    }

    /// The message of `letter`, unless a value does not fit its variable.
    fn encode<'a>(&self, letter: Letter, envelope: Envelope<'a>) -> Option<Message<'a>> {
        // Room for a packet of the letter's own, and for packet 5.
        let mut packets = Vec::<_, 2>::new();
        let body = match letter {
            Letter::TrainData => return self.encode_train_data(envelope),
            Letter::Established { introduces: true } => return self.encode_introduction(envelope),
            Letter::Established { introduces: false } => Body::SessionEstablished,
            Letter::Report(fault) => {
                if let Some(m_error) = fault.map(m_error) {
                    _ = packets.push(Packet::ErrorReporting(ErrorReporting { m_error }));
                }
                Body::TrainPositionReport(self.report)
            }
            Letter::Acknowledgement(t_train) => Body::Acknowledgement(time_stamp(t_train)),
            Letter::EndOfMission => {
                Body::EndOfMission(EndOfMission { q_desk: None, report: self.report })
            }
            Letter::Infill { main_signal, entering } => {
                Body::RadioInfillRequest(RadioInfillRequest {
                    nid_c: main_signal.nid_c,
                    nid_bg: main_signal.nid_bg,
                    q_infill: if entering { QInfill::Enter } else { QInfill::Exit },
                    report: self.report,
                })
            }
            Letter::Incompatible => Body::NoCompatibleVersion,
            Letter::Initiation => Body::InitiationOfSession,
            Letter::Termination => Body::TerminationOfSession,
            Letter::StartOfMission => {
                let q_status = match self.lrbg {
                    Validity::Unknown => QStatus::Unknown,
                    Validity::Invalid(_) => QStatus::Invalid,
                    Validity::Valid(_) => QStatus::Valid,
                };
                Body::SomPositionReport(SomPositionReport { q_status, report: self.report })
            }
            Letter::Other(message) => {
                if let Outgoing::MaRequest { border: Some(group), .. } = message {
                    let border = Level23TransitionInformation { nid_ltrbg: group.into() };
                    _ = packets.push(Packet::Level23TransitionInformation(border));
                }
                self.body_of(message, envelope.version)
            }
        };
        if let Some(nid_operational) =
            self.nid_operational().filter(|_| envelope.with_running_number)
        {
            _ = packets.push(Packet::TrainRunningNumber(TrainRunningNumber { nid_operational }));
        }
        envelope.seal(&body, &packets)
    }

    fn nid_operational(&self) -> Option<TrainRunningNumberDigits> {
        let number = self.vehicle.running_number()?;
        Some(TrainRunningNumberDigits::from_raw(number.nid_operational().into()))
    }

    /// Message 159 with packet 2, or with packet 3 for an older peer (v3.6.0 6.6.4.1.2).
    fn encode_introduction<'a>(&self, envelope: Envelope<'a>) -> Option<Message<'a>> {
        if envelope.version >= Version::V2_1 {
            let versions = List::new(self.config.baseline.rules().position.versions);
            let packet = Packet::SupportedSystemVersions(SupportedSystemVersions { versions });
            return envelope.seal(&Body::SessionEstablished, &[packet]);
        }
        let entry = |&number: &PhoneNumber| TelephoneNumber {
            nid_radio: match number {
                PhoneNumber::SHORT => OrShortNumber::ShortNumber,
                _ => RadioNumber::from_raw(number.bits()).into(),
            },
        };
        let numbers: Vec<_, 2> = fitting(self.config.radio.terminals.iter().map(entry));
        let packet = Packet::TelephoneNumbers(TelephoneNumbers { numbers: List::new(&numbers) });
        envelope.seal(&Body::SessionEstablished, &[packet])
    }

    /// Message 129 (3.18.3.4). The length is rounded up and the speed down.
    fn encode_train_data<'a>(&self, envelope: Envelope<'a>) -> Option<Message<'a>> {
        let data = self.vehicle.train_data()?;
        let traction: Vec<_, { train::TractionSystem::MOST }> =
            fitting(self.vehicle.traction_systems(self.config).iter().map(traction_system));
        let national: Vec<_, 31> = fitting(
            self.config.levels.national_systems.iter().map(|&nid_ntc| NationalSystem { nid_ntc }),
        );
        let axles = self.config.train.axles.filter(|&axles| axles <= MOST_AXLES);
        let packet = ValidatedTrainData {
            nc_cdtrain: CantDeficiency::from_raw(data.cant_deficiency as u8, Version::V2_0)?,
            nc_train: TrainCategories::from_raw(data.nc_train()),
            l_train: Distance::train_length(data.train.length.millimetres()),
            vehicle: VehicleData {
                v_maxtrain: Speed::rounded(
                    data.train.max_speed.metres_per_hour().into(),
                    Rounding::Down,
                ),
                m_loadinggauge: LoadingGauge::from_raw(data.loading_gauge as u8, Version::V2_0)?,
                m_axleloadcat: AxleLoadCategory::from_raw(data.axle_load as u8, Version::V2_0)?,
                m_airtight: if data.airtight { MAirtight::Fitted } else { MAirtight::NotFitted },
                n_axle: axles.map_or(OrUnknown::Unknown, OrUnknown::Value),
                traction_systems: List::new(&traction),
            },
            national_systems: List::new(&national),
        };
        let number = self.nid_operational().map_or(OrUnknown::Unknown, OrUnknown::Value);
        let train_data = packet.in_version(envelope.version, number);
        let message = TrainDataMessage { report: self.report, train_data };
        envelope.seal(&Body::ValidatedTrainData(message), &[])
    }

    fn body_of(&self, message: Outgoing, version: Version) -> Body<'static> {
        match message {
            Outgoing::ShuntingRequest => Body::RequestForShunting(self.report),
            Outgoing::MaRequest { reasons, .. } => {
                let q_marqstreason = RequestReasons::from_raw(reasons.into());
                Body::MaRequest(MaRequest { q_marqstreason, report: self.report })
            }
            Outgoing::Shortening { request, granted } => {
                let answer = ShorteningAnswer { t_train: time_stamp(request), report: self.report };
                if granted {
                    Body::ShorteningGranted(answer)
                } else {
                    Body::ShorteningRejected(answer)
                }
            }
            Outgoing::EmergencyStop { nid_em, outcome } => {
                let q_emergencystop = match outcome {
                    StopOutcome::EoaUpdated => QEmergencyStop::Accepted,
                    StopOutcome::EoaUnchanged => QEmergencyStop::AcceptedWithoutUpdate,
                    StopOutcome::Unconditional => QEmergencyStop::Unconditional,
                    // 6.6.3.4.5 [5]
                    StopOutcome::UnconditionalRejected if version.x() == 1 => {
                        QEmergencyStop::Unconditional
                    }
                    StopOutcome::ConditionalPassed
                    | StopOutcome::ConditionalRejected
                    | StopOutcome::UnconditionalRejected => QEmergencyStop::Rejected,
                };
                Body::AcknowledgementOfEmergencyStop(AcknowledgementOfEmergencyStop {
                    nid_em,
                    q_emergencystop,
                    report: self.report,
                })
            }
            Outgoing::TrackAheadFree => Body::TrackAheadFreeGranted(self.report),
            Outgoing::TextAcknowledged { nid_textmessage } => {
                Body::TextAcknowledged(TextAcknowledged { nid_textmessage, report: self.report })
            }
        }
    }
}

fn traction_system(system: &train::TractionSystem) -> TractionSystem {
    let of_voltage = match system.voltage {
        Voltage::Ac25kv => Traction::Ac25Kv,
        Voltage::Ac15kv => Traction::Ac15Kv,
        Voltage::Dc3kv => Traction::Dc3Kv,
        Voltage::Dc1500v => Traction::Dc1500V,
        Voltage::Dc750v => Traction::Dc750V,
    };
    TractionSystem { m_voltage: of_voltage(system.nid_ctraction) }
}

const fn m_error(fault: Fault) -> MError {
    match fault {
        Fault::Linking => MError::LinkingConsistency,
        Fault::LinkedGroup => MError::LinkedGroupConsistency,
        Fault::UnlinkedGroup => MError::UnlinkedGroupConsistency,
        Fault::RadioMessage => MError::RadioConsistency,
        Fault::RadioSequence => MError::RadioSequence,
        Fault::SafeConnection => MError::SafeRadioConnection,
        Fault::SafetyCritical => MError::SafetyCriticalFault,
        Fault::DoubleLinking => MError::DoubleLinking,
        Fault::DoubleRepositioning => MError::DoubleRepositioning,
    }
}
