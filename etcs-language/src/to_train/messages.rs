//! The radio messages to the train (8.5.3, 8.7), and their optional packets (8.4.4.4.1).

use super::*;
use crate::Version;
use crate::schema::Optional;
use crate::version::ranges::*;
use crate::wire::prelude::*;
use crate::wire::tables::message_table;
use crate::wire::{Form, Reader, Writer};

/// The common optional packets of all versions (8.4.4.4.1.1, 6.5.1.6.6), other than packet 67.
const COMMON: [u8; 37] = [
    3, 5, 31, 32, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 72, 73, 74,
    76, 79, 88, 131, 138, 139, 140, 180, 203, 206, 207, 239, 245,
];

/// Packet 67 is common in version 3.0. Version 2.3 has it in message 4 alone
/// (v4.0.0 6.5.2.3.17.1, 6.5.2.3.18.1).
const METAL_MASSES: Optional = Optional::new(&[67], FROM_3_0);

message_table! {
    /// What a message to the train has between its header and its optional packets.
    unknown: UnknownMessage<'a>,

    2 => SrAuthorisation(distance: SrAuthorisation)
        "8.7.1" "SR Authorisation", RBC, takes [Optional::new(&[63], ALL)];
    3 => MovementAuthority(authority: Level23MovementAuthority<'a> as Mandatory<15>)
        "8.7.2" "Movement Authority", RBC, needs [[15]],
        takes [Optional::new(&COMMON, ALL), METAL_MASSES, Optional::new(&[21, 27, 49, 80], ALL)];
    4 => SmAuthorisation(authorisation: SmAuthorisation<'a>)
        "v4.0.0 8.7.2.1" "SM Authorisation", RBC in FROM_2_3, needs [[15], [21], [27]],
        takes [Optional::new(&[
            3, 5, 31, 39, 40, 44, 45, 51, 58, 64, 65, 66, 67, 68, 69, 71, 73, 74, 79, 88, 131, 140,
            245,
        ], ALL)];
    5 => SmRefused(t_train_of_request: OrUnknown<Timestamp> as T_TRAIN)
        "v4.0.0 8.7.2.2" "SM Refused", RBC in FROM_2_3;
    6 => RecognitionOfExitFromTrip
        "8.7.3" "Recognition of exit from TRIP mode", RBC;
    7 => AcknowledgementOfConsistLength(t_train_of_message: OrUnknown<Timestamp> as T_TRAIN)
        "v4.0.0 8.7.3.1" "Acknowledgement of safe consist length info for SM", RBC in FROM_2_3;
    8 => AcknowledgementOfTrainData(t_train_of_message: OrUnknown<Timestamp> as T_TRAIN)
        "8.7.4" "Acknowledgement of Train Data", RBC;
    9 => RequestToShortenMa(authority: Level23MovementAuthority<'a> as Mandatory<15>)
        "8.7.5" "Request to Shorten MA", RBC, needs [[15]],
        takes [Optional::new(&[80], ALL), Optional::new(&[49], FROM_2_0)];
    15 => ConditionalEmergencyStop(stop: ConditionalEmergencyStop)
        "8.7.6" "Conditional Emergency Stop", RBC;
    16 => UnconditionalEmergencyStop(nid_em: u8 as NID_EM)
        "8.7.7" "Unconditional Emergency Stop", RBC;
    18 => RevocationOfEmergencyStop(nid_em: u8 as NID_EM)
        "8.7.8" "Revocation of Emergency Stop", RBC;
    24 => General
        "8.7.9" "General message", RBC | RIU,
        takes [
            Optional::new(&COMMON, ALL).from(Media::RBC),
            METAL_MASSES.from(Media::RBC),
            Optional::new(&[21, 27], ALL).from(Media::RBC),
            Optional::new(&[45, 143, 180, 245, 254], ALL).from(Media::RIU),
            Optional::new(&[44], FROM_2_0).from(Media::RIU)
        ];
    27 => ShRefused(t_train_of_request: OrUnknown<Timestamp> as T_TRAIN)
        "8.7.10" "SH Refused", RBC;
    28 => ShAuthorised(t_train_of_request: OrUnknown<Timestamp> as T_TRAIN)
        "8.7.11" "SH Authorised", RBC,
        takes [Optional::new(&[3, 44, 49], ALL), Optional::new(&COMMON, V1)];
    32 => SystemVersion(m_version: Version as M_VERSION)
        "8.7.12" "RBC/RIU System Version", RBC | RIU;
    33 => MaWithShiftedLocationReference(authority: MaWithShiftedLocationReference<'a>)
        "8.7.13" "MA with Shifted Location Reference", RBC, needs [[15]],
        takes [
            Optional::new(&COMMON, ALL),
            METAL_MASSES,
            Optional::new(&[21, 27, 80], ALL),
            Optional::new(&[49], FROM_2_0)
        ];
    34 => TrackAheadFreeRequest(request: TrackAheadFreeRequest)
        "8.7.14" "Track Ahead Free Request", RBC;
    37 => InfillMa(authority: InfillMa<'a>)
        "8.7.15" "Infill MA", RIU, needs [[136], [12]],
        takes [
            Optional::new(&[
                5, 21, 27, 39, 40, 41, 44, 51, 52, 65, 66, 68, 69, 70, 71, 80, 88, 138, 139, 206,
                207, 239,
            ], ALL),
            Optional::new(&[49], FROM_2_0)
        ];
    38 => InitiationOfSession
        "8.7.16" "Initiation of a communication session", RBC in UNTIL_2_0;
    38 => AcknowledgementOfSessionEstablishment
        "v4.0.0 8.7.16" "Acknowledgement of session establishment", RBC | RIU in FROM_2_3;
    39 => AcknowledgementOfTermination
        "8.7.17" "Acknowledgement of termination of a communication session", RBC | RIU;
    40 => TrainRejected
        "8.7.18" "Train Rejected", RBC;
    41 => TrainAccepted
        "8.7.19" "Train Accepted", RBC;
    43 => SomPositionReportConfirmed
        "8.7.21" "SoM position report confirmed by RBC", RBC;
    45 => AssignmentOfCoordinateSystem(q_orientation: Orientation as Q_ORIENTATION)
        "8.7.22" "Assignment of coordinate system", RBC;
}

/// Whether the header of a message has NID_LRBG: all do but one (v4.0.0 8.7.16).
pub(crate) const fn has_nid_lrbg(nid_message: u8, version: Version) -> bool {
    nid_message != 38 || !FROM_2_3.contains(version)
}

const PACKET_12: u8 = 12;
const PACKET_15: u8 = 15;
const PACKET_21: u8 = 21;
const PACKET_27: u8 = 27;
const PACKET_136: u8 = 136;

groups! {
    /// Message 2 (8.7.1).
    pub struct SrAuthorisation {
        q_scale: QScale = Q_SCALE,
        d_sr: OrInfinite<Distance> = D_SR,
    }

    /// Message 4: an authorisation for Supervised Manoeuvre (v4.0.0 8.7.2.1).
    pub struct SmAuthorisation<'a> {
        /// The time stamp of the request.
        t_train: OrUnknown<Timestamp> = T_TRAIN,
        q_scale: QScale = Q_SCALE,
        d_ref: Distance = D_REF,
        v_sm: Speed = V_SM,
        authority: Level23MovementAuthority<'a> = Mandatory<PACKET_15>,
        gradients: GradientProfile<'a> = Mandatory<PACKET_21>,
        speeds: StaticSpeedProfile<'a> = Mandatory<PACKET_27>,
    }

    /// Message 15 (8.7.6, 6.5.1.6.7).
    pub struct ConditionalEmergencyStop {
        nid_em: u8 = NID_EM,
        q_scale: QScale = Q_SCALE,
        /// Always 0 in version 1 (6.6.3.3.2).
        d_ref: Distance = InVersion1Always<ZERO, D_REF>,
        q_dir: QDir = Q_DIR,
        d_emergencystop: Distance = D_EMERGENCYSTOP,
    }

    /// Message 33 (8.7.13).
    pub struct MaWithShiftedLocationReference<'a> {
        q_scale: QScale = Q_SCALE,
        d_ref: Distance = D_REF,
        authority: Level23MovementAuthority<'a> = Mandatory<PACKET_15>,
    }

    /// Message 34 (8.7.14, 6.5.1.6.8).
    pub struct TrackAheadFreeRequest {
        q_scale: QScale = Q_SCALE,
        /// Always 0 in version 1 (6.6.3.3.2).
        d_ref: Distance = InVersion1Always<ZERO, D_REF>,
        q_dir: QDir = Q_DIR,
        d_tafdisplay: Distance = D_TAFDISPLAY,
        l_tafdisplay: Distance = L_TAFDISPLAY,
    }

    /// Message 37 (8.7.15).
    pub struct InfillMa<'a> {
        reference: InfillLocationReference = Mandatory<PACKET_136>,
        authority: Level1MovementAuthority<'a> = Mandatory<PACKET_12>,
    }
}

crate::wire::macros::data! { ['a]
    /// A message of a higher Y version that the receiver does not know (3.17.3.11 b).
    pub struct UnknownMessage<'a> {
        /// [`NID_MESSAGE`]
        pub nid_message: u8,
        /// All that follows the header, padding included.
        pub data: OtherData<'a>,
    }
}

impl<'a> UnknownMessage<'a> {
    const fn nid_message(&self) -> u8 {
        self.nid_message
    }

    fn read<const MEND: bool>(nid_message: u8, reader: &mut Reader<'a>) -> Self {
        Self { nid_message, data: Remainder::read::<MEND>(reader) }
    }

    fn write(&self, writer: &mut Writer<'_>) {
        Remainder::write(&self.data, writer);
    }
}
