//! The radio messages from the train (8.5.2, 8.6), and their optional packets (8.4.4.4).

use super::*;
use crate::schema::Optional;
use crate::version::ranges::{ALL, FROM_2_2};
use crate::wire::prelude::*;
use crate::wire::tables::message_table;
use crate::wire::{Form, Reader, Writer};

const REPORT: [u8; 2] = [0, 1];

message_table! {
    /// What a message from the train has between its header and its optional packets.

    129 => ValidatedTrainData(data: TrainDataMessage<'a>)
        "8.6.1" "Validated Train Data", RBC, needs [REPORT, [11]];
    130 => RequestForShunting(report: Report)
        "8.6.2" "Request for Shunting", RBC, needs [REPORT];
    131 => RequestForSupervisedManoeuvre(consist: ConsistLengthMessage)
        "v4.0.0 8.6.2.1" "Request for Supervised Manoeuvre", RBC in FROM_2_3, needs [REPORT, [10]],
        takes [Optional::new(&[12], ALL)];
    132 => MaRequest(request: MaRequest)
        "8.6.3" "MA Request", RBC, needs [REPORT], takes [Optional::new(&[9], ALL)];
    133 => SafeConsistLength(consist: ConsistLengthMessage)
        "v4.0.0 8.6.3.1" "Safe consist length information for SM", RBC in FROM_2_3,
        needs [REPORT, [10]];
    136 => TrainPositionReport(report: Report)
        "8.6.4" "Train Position Report", RBC | RIU, needs [REPORT],
        takes [Optional::new(&[4, 5, 44], ALL)];
    137 => ShorteningGranted(answer: ShorteningAnswer)
        "8.6.5" "Request to shorten MA is granted", RBC, needs [REPORT];
    138 => ShorteningRejected(answer: ShorteningAnswer)
        "8.6.6" "Request to shorten MA is rejected", RBC, needs [REPORT];
    146 => Acknowledgement(t_train_of_message: OrUnknown<Timestamp> as T_TRAIN)
        "8.6.7" "Acknowledgement", RBC | RIU;
    147 => AcknowledgementOfEmergencyStop(acknowledgement: AcknowledgementOfEmergencyStop)
        "8.6.8" "Acknowledgement of Emergency Stop", RBC, needs [REPORT];
    149 => TrackAheadFreeGranted(report: Report)
        "8.6.9" "Track Ahead Free Granted", RBC, needs [REPORT];
    150 => EndOfMission(end: EndOfMission)
        "8.6.10" "End of Mission", RBC, needs [REPORT];
    153 => RadioInfillRequest(request: RadioInfillRequest)
        "8.6.11" "Radio infill request", RIU, needs [REPORT];
    154 => NoCompatibleVersion
        "8.6.12" "No compatible version supported", RBC | RIU;
    155 => InitiationOfSession
        "8.6.13" "Initiation of a communication session", RBC | RIU;
    156 => TerminationOfSession
        "8.6.14" "Termination of a communication session", RBC | RIU;
    157 => SomPositionReport(report: SomPositionReport)
        "8.6.15" "SoM Position Report", RBC, needs [REPORT],
        takes [Optional::new(&[4, 5, 44], ALL), Optional::new(&[10, 11], FROM_2_2)];
    158 => TextAcknowledged(acknowledgement: TextAcknowledged)
        "8.6.16" "Text message acknowledged by driver", RBC in FROM_2_0, needs [REPORT];
    159 => SessionEstablished
        "8.6.17" "Session Established", RBC | RIU, takes [Optional::new(&[2, 3], ALL)];
}

impl Body<'_> {
    /// The position report, packet 0 or 1, unless it is a message without one.
    pub const fn position_report(&self) -> Option<Report> {
        match *self {
            Self::RequestForShunting(report)
            | Self::TrainPositionReport(report)
            | Self::TrackAheadFreeGranted(report)
            | Self::ValidatedTrainData(TrainDataMessage { report, .. })
            | Self::RequestForSupervisedManoeuvre(ConsistLengthMessage { report, .. })
            | Self::SafeConsistLength(ConsistLengthMessage { report, .. })
            | Self::MaRequest(MaRequest { report, .. })
            | Self::ShorteningGranted(ShorteningAnswer { report, .. })
            | Self::ShorteningRejected(ShorteningAnswer { report, .. })
            | Self::AcknowledgementOfEmergencyStop(AcknowledgementOfEmergencyStop {
                report, ..
            })
            | Self::EndOfMission(EndOfMission { report, .. })
            | Self::RadioInfillRequest(RadioInfillRequest { report, .. })
            | Self::SomPositionReport(SomPositionReport { report, .. })
            | Self::TextAcknowledged(TextAcknowledged { report, .. }) => Some(report),
            Self::Acknowledgement(_)
            | Self::NoCompatibleVersion
            | Self::InitiationOfSession
            | Self::TerminationOfSession
            | Self::SessionEstablished => None,
        }
    }
}

const PACKET_10: u8 = 10;
const PACKET_11: u8 = 11;

groups! {
    /// The header of a message from the train, after NID_MESSAGE and L_MESSAGE (8.4.4.7.1).
    pub struct Header {
        t_train: OrUnknown<Timestamp> = T_TRAIN,
        nid_engine: u32 = NID_ENGINE,
    }

    /// Message 129 (8.6.1).
    pub struct TrainDataMessage<'a> {
        /// Packet 0 or 1.
        report: Report,
        train_data: TrainData<'a> = MandatoryFromTrain<PACKET_11>,
    }

    /// Messages 131 and 133 (v4.0.0 8.6.2.1, 8.6.3.1).
    pub struct ConsistLengthMessage {
        /// Packet 0 or 1.
        report: Report,
        consist: SafeConsistLength = MandatoryFromTrain<PACKET_10>,
    }

    /// Message 132 (8.6.3).
    pub struct MaRequest {
        /// Version 1 is only told whether track description was deleted (6.6.3.4.5 \[4\]).
        q_marqstreason: RequestReasons = ByVersion<V2_0, TrackDeleted, Q_MARQSTREASON>,
        /// Packet 0 or 1.
        report: Report,
    }

    /// Messages 137 and 138 (8.6.5, 8.6.6).
    pub struct ShorteningAnswer {
        /// The time stamp of the request.
        t_train: OrUnknown<Timestamp> = T_TRAIN,
        /// Packet 0 or 1.
        report: Report,
    }

    /// Message 147 (8.6.8).
    pub struct AcknowledgementOfEmergencyStop {
        nid_em: u8 = NID_EM,
        q_emergencystop: QEmergencyStop = Q_EMERGENCYSTOP,
        /// Packet 0 or 1.
        report: Report,
    }

    /// Message 150 (8.6.10).
    pub struct EndOfMission {
        /// `None` before version 2.3.
        q_desk: Option<QDesk> = Since<V2_3, Q_DESK>,
        /// Packet 0 or 1.
        report: Report,
    }

    /// Message 153 (8.6.11).
    pub struct RadioInfillRequest {
        /// The country of the group at the main signal.
        nid_c: u16 = NID_C,
        /// The group at the main signal.
        nid_bg: u16 = NID_BG,
        q_infill: QInfill = Q_INFILL,
        /// Packet 0 or 1.
        report: Report,
    }

    /// Message 157 (8.6.15).
    pub struct SomPositionReport {
        q_status: QStatus = Q_STATUS,
        /// Packet 0 or 1.
        report: Report,
    }

    /// Message 158 (8.6.16).
    pub struct TextAcknowledged {
        nid_textmessage: u8 = NID_TEXTMESSAGE,
        /// Packet 0 or 1.
        report: Report,
    }
}

/// Q_TRACKDEL, as the one reason for a request that version 1 knows.
struct TrackDeleted;

same_layout!([] TrackDeleted => Q_TRACKDEL);

impl<'a> Form<'a, RequestReasons> for TrackDeleted {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> RequestReasons {
        let deleted: bool = Q_TRACKDEL::read::<MEND>(reader);
        if deleted { RequestReasons::TRACK_DESCRIPTION_DELETED } else { RequestReasons::NONE }
    }

    fn write(reasons: &RequestReasons, writer: &mut Writer<'_>) {
        Q_TRACKDEL::write(&reasons.contains(RequestReasons::TRACK_DESCRIPTION_DELETED), writer);
    }
}
