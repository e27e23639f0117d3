//! The list of packets to the train (7.4.1.1, 6.5.1.5.2).

use super::*;
use crate::Version;
use crate::schema::Kind;
use crate::wire::prelude::*;
use crate::wire::tables::packet_table;
use crate::wire::{Form, Reader, Writer};

/// The declarations of these packets have their headers as rows.
type Framed<F> = F;

packet_table! {
    /// A packet to the train. Packet 255 only ends a telegram, and is not one of them.
    from_train: false,
    unknown: UnknownPacket<'a>,

    0 => VirtualBaliseCoverMarker(VirtualBaliseCoverMarker)
        "7.4.2.0" "Virtual Balise Cover marker", BALISE in FROM_2_0;
    2 => SystemVersionOrder(SystemVersionOrder)
        "7.4.2.1" "System Version order", BALISE in FROM_1_1;
    3 => NationalValues(NationalValues<'a>)
        "7.4.2.1.1" "National Values", BALISE | RBC;
    5 => Linking(Linking<'a>)
        "7.4.2.2" "Linking", ANY;
    6 => VirtualBaliseCoverOrder(VirtualBaliseCoverOrder)
        "7.4.2.2.1" "Virtual Balise Cover order", BALISE in FROM_1_1;
    12 => Level1MovementAuthority(Level1MovementAuthority<'a>)
        "7.4.2.3" "Level 1 Movement Authority", BALISE | LOOP | RIU;
    13 => StaffResponsibleDistanceFromLoop(StaffResponsibleDistanceFromLoop<'a>)
        "7.4.2.3.1" "Staff Responsible distance information from loop", LOOP in FROM_2_0;
    15 => Level23MovementAuthority(Level23MovementAuthority<'a>)
        "7.4.2.4" "Level 2/3 Movement Authority", RBC;
    16 => RepositioningInformation(RepositioningInformation)
        "7.4.2.5" "Repositioning Information", BALISE;
    21 => GradientProfile(GradientProfile<'a>)
        "7.4.2.6" "Gradient Profile", ANY;
    27 => StaticSpeedProfile(StaticSpeedProfile<'a>)
        "7.4.2.7" "International Static Speed Profile", ANY;
    31 => FrmcsRbcTransitionOrder(FrmcsRbcTransitionOrder)
        "v4.0.0 7.4.2.7.1" "RBC transition order (FRMCS)", BALISE | RBC in FROM_2_3;
    32 => FrmcsSessionManagement(FrmcsSessionManagement)
        "v4.0.0 7.4.2.7.2" "Session Management (FRMCS)", BALISE | RBC in FROM_2_3;
    39 => ChangeOfTractionSystem(ChangeOfTractionSystem)
        "7.4.2.8" "Track Condition Change of traction system", ANY;
    40 => ChangeOfAllowedCurrent(ChangeOfAllowedCurrent)
        "7.4.2.8.1" "Track Condition Change of allowed current consumption", ANY in FROM_2_0;
    41 => LevelTransitionOrder(LevelTransitionOrder<'a>)
        "7.4.2.9" "Level Transition Order", ANY;
    42 => SessionManagement(SessionManagement)
        "7.4.2.10" "Session Management", BALISE | RBC;
    44 => ExternalData(ExternalData<'a>)
        "7.4.2.11" "Data used by applications outside ETCS", ANY;
    45 => RadioNetworkRegistration(RadioNetworkRegistration)
        "7.4.2.11.1" "Radio Network registration", BALISE | RBC | RIU;
    46 => ConditionalLevelTransitionOrder(ConditionalLevelTransitionOrder<'a>)
        "7.4.2.11.2" "Conditional Level Transition Order", BALISE;
    49 => BalisesForShuntingArea(BalisesForShuntingArea<'a>)
        "7.4.2.12" "List of balises for SH Area", ANY;
    51 => AxleLoadSpeedProfile(AxleLoadSpeedProfile<'a>)
        "7.4.2.13" "Axle Load Speed Profile", ANY;
    52 => PermittedBrakingDistance(PermittedBrakingDistance<'a>)
        "7.4.2.13.1" "Permitted Braking Distance Information", ANY in FROM_2_0;
    57 => MaRequestParameters(MaRequestParameters)
        "7.4.2.14" "Movement Authority Request Parameters", RBC;
    58 => PositionReportParameters(PositionReportParameters<'a>)
        "7.4.2.15" "Position Report Parameters", RBC;
    63 => BalisesInSrAuthority(BalisesInSrAuthority<'a>)
        "7.4.2.16" "List of Balises in SR Authority", RBC;
    64 => InhibitionOfRevocableTsrs(InhibitionOfRevocableTsrs)
        "7.4.2.16.1" "Inhibition of revocable TSRs from balises", RBC in FROM_2_0;
    65 => TemporarySpeedRestriction(TemporarySpeedRestriction)
        "7.4.2.17" "Temporary Speed Restriction", ANY;
    66 => TsrRevocation(TsrRevocation)
        "7.4.2.18" "Temporary Speed Restriction Revocation",
        ANY in UNTIL_2_1, BALISE | RBC in FROM_2_2;
    67 => BigMetalMasses(BigMetalMasses<'a>)
        "7.4.2.19" "Track Condition Big Metal Masses", BALISE, RBC in FROM_2_3;
    68 => TrackCondition(TrackCondition<'a>)
        "7.4.2.20" "Track Condition", ANY;
    69 => StationPlatforms(StationPlatforms<'a>)
        "7.4.2.20.1" "Track Condition Station Platforms", ANY in FROM_2_0;
    70 => RouteSuitability(RouteSuitability<'a>)
        "7.4.2.21" "Route Suitability Data", ANY;
    71 => AdhesionFactor(AdhesionFactor)
        "7.4.2.22" "Adhesion Factor", ANY;
    72 => PlainText(PlainText<'a>)
        "7.4.2.23" "Plain text message", BALISE | RBC in UNTIL_2_1;
    73 => PlainTextV2_2(PlainText<'a>)
        "v4.0.0 7.4.2.23" "Plain text message", BALISE | RBC in FROM_2_2;
    74 => FixedTextV2_2(FixedText)
        "v4.0.0 7.4.2.24" "Fixed text message", BALISE | RBC in FROM_2_2;
    76 => FixedText(FixedText)
        "7.4.2.24" "Fixed text message", BALISE | RBC in V2_0_AND_2_1;
    79 => GeographicalPosition(GeographicalPosition<'a>)
        "7.4.2.25" "Geographical Position Information", BALISE | RBC;
    80 => ModeProfile(ModeProfile<'a>)
        "7.4.2.26" "Mode profile", ANY;
    88 => LevelCrossing(LevelCrossing)
        "7.4.2.26.1" "Level Crossing information", ANY in FROM_2_0;
    90 => TrackAheadFree(TrackAheadFree)
        "7.4.2.26.2" "Track Ahead Free up to level 2/3 transition location", BALISE;
    131 => RbcTransitionOrder(RbcTransitionOrder)
        "7.4.2.27" "RBC transition order", BALISE | RBC;
    132 => DangerForShunting(DangerForShunting)
        "7.4.2.28" "Danger for Shunting information", BALISE;
    133 => RadioInfillArea(RadioInfillArea)
        "7.4.2.29" "Radio infill area information", BALISE;
    134 => EndOfLoopMarker(EndOfLoopMarker)
        "7.4.2.30" "EOLM Packet", BALISE;
    135 => StopShuntingOnDeskOpening(StopShuntingOnDeskOpening)
        "7.4.2.31" "Stop Shunting on desk opening", BALISE in FROM_1_1;
    136 => InfillLocationReference(InfillLocationReference)
        "7.4.2.32" "Infill location reference", BALISE | LOOP | RIU;
    137 => StopIfInStaffResponsible(StopIfInStaffResponsible)
        "7.4.2.33" "Stop if in Staff Responsible", BALISE;
    138 => ReversingArea(ReversingArea)
        "7.4.2.34" "Reversing area information", ANY;
    139 => ReversingSupervision(ReversingSupervision)
        "7.4.2.35" "Reversing supervision information", ANY;
    140 => TrainRunningNumberFromRbc(TrainRunningNumberFromRbc)
        "7.4.2.36" "Train running number from RBC", RBC;
    141 => DefaultGradientForTsr(DefaultGradientForTsr)
        "7.4.2.37" "Default Gradient for Temporary Speed Restriction", BALISE;
    143 => RiuSessionManagement(RiuSessionManagement)
        "7.4.2.37.1" "Session Management with neighbouring Radio Infill Unit", RIU in FROM_2_0;
    145 => InhibitionOfConsistencyReaction(InhibitionOfConsistencyReaction)
        "7.4.2.37.2" "Inhibition of balise group message consistency reaction",
        BALISE in FROM_1_1;
    180 => LssmaDisplayToggleOrder(LssmaDisplayToggleOrder)
        "v3.6.0 7.4.2.37.3" "LSSMA display toggle order", ANY in FROM_2_0;
    181 => GenericLsFunctionMarker(GenericLsFunctionMarker)
        "v3.6.0 7.4.2.37.4" "Generic LS function marker", BALISE in FROM_2_0;
    200 => VirtualBaliseCoverMarkerV1_1(VirtualBaliseCoverMarkerV1_1)
        "6.5.1.5.21" "Virtual Balise Cover marker", BALISE in V1_1;
    203 => NationalValuesForBrakingCurves(NationalValuesForBrakingCurves<'a>)
        "6.5.1.5.22" "National Values for braking curves", BALISE | RBC in V1_1;
    206 => TrackConditionV1_1(TrackCondition<'a> as AsVersion2<TrackCondition<'a>, Packet206>)
        "6.5.1.5.23" "Track Condition", ANY in V1_1;
    207 => RouteSuitabilityV1_1(RouteSuitability<'a> as AsVersion2<RouteSuitability<'a>>)
        "6.5.1.5.24" "Route Suitability Data", ANY in V1_1;
    239 => ChangeOfTractionSystemV1_1(ChangeOfTractionSystem as AsVersion2<ChangeOfTractionSystem>)
        "6.5.1.5.25" "Track Condition Change of traction system", ANY in V1_1;
    245 => RadioNetworkType(RadioNetworkType)
        "v4.0.0 6.5.2.3.16.2" "Radio Network type", BALISE | RBC | RIU in V2_3;
    254 => DefaultInformation(DefaultInformation)
        "7.4.2.38" "Default balise, loop or RIU information", BALISE | LOOP | RIU;
}

/// The packets that may only come first in a telegram (8.4.2.3, 6.5.1.6.4).
pub(crate) const COVER_MARKERS: [u8; 2] = [0, 200];

/// By NID_PACKET, the devices that may send a packet at any place.
pub(crate) static CARRIERS: [u32; 256] = PACKETS.carriers_by_number(&COVER_MARKERS);

crate::wire::macros::data! { ['a]
    /// A packet that the receiver does not know and must skip: one of a higher Y version
    /// (3.17.3.11), or packet 76 in version 1 (6.6.3.2.3).
    pub struct UnknownPacket<'a> {
        /// [`NID_PACKET`]
        pub nid_packet: u8,
        /// [`Q_DIR`]
        pub q_dir: QDir,
        /// All that follows L_PACKET.
        pub data: OtherData<'a>,
    }
}

/// What follows the number of an unknown packet.
pub(crate) type UnknownLayout = (DirectionAndLength, Remainder);

impl<'a> UnknownPacket<'a> {
    const fn nid_packet(&self) -> u8 {
        self.nid_packet
    }

    #[cold]
    #[inline(never)]
    fn read(bytes: &'a [u8], bit: usize, version: Version, nid_packet: u8) -> Option<Packet<'a>> {
        let reader = &mut Reader::loadable(bytes, bit, version)?;
        let q_dir = DirectionAndLength::read::<false>(reader);
        Some(Packet::Unknown(Self { nid_packet, q_dir, data: Remainder::read::<false>(reader) }))
    }

    /// Refuses a typed packet that the version lacks. The validation of the written bits cannot
    /// do that, since to it the packet is one to skip.
    fn refuse_if_skipped(packet: &Packet<'_>, writer: &mut Writer<'_>) {
        let nid = packet.nid_packet();
        let exists = Kind::ToTrain.has_packet(nid, writer.context.version);
        if !exists && !matches!(packet, Packet::Unknown(_)) {
            writer.refuse_packet(nid);
        }
    }

    fn write(&self, writer: &mut Writer<'_>) {
        DirectionAndLength::write(&self.q_dir, writer);
        Remainder::write(&self.data, writer);
    }
}
