//! Which row of the tables of 4.8 each packet and message belongs to.

use etcs_language::schema::Kind;
use etcs_language::to_train::Packet;
use etcs_language::values::{Distance, OrNow};

use super::Information;
use super::filter::Item;
use crate::baseline::TrackRules;
use crate::message::{Part, Received};

// What the language declares has a row or a reason to have none, and so cannot vanish unnoticed.
const _: () = {
    let mut packets = Kind::ToTrain.packets();
    while let [packet, rest @ ..] = packets {
        assert!(
            Information::of_packet(packet.nid, None).is_some() != packet_needs_no_row(packet.nid),
            "a packet needs either a row of 4.8 or a place in `packet_needs_no_row`"
        );
        packets = rest;
    }
    let mut messages = Kind::ToTrain.messages();
    while let [message, rest @ ..] = messages {
        assert!(
            Information::of_message(message.nid).is_some() != message_needs_no_row(message.nid),
            "a message needs either a row of 4.8 or a place in `message_needs_no_row`"
        );
        messages = rest;
    }
};

const fn packet_needs_no_row(nid_packet: u8) -> bool {
    match nid_packet {
        // Used before acceptance (4.8.2.2, 4.8.2.3).
        0 | 145 | 200 => true,
        // Translated into a packet of version 2 (6.6.3.2.3).
        203 | 206 | 207 | 239 => true,
        // Of later baselines, and unknown to this one (3.17.3.11).
        31 | 32 | 73 | 74 | 245 => true,
        _ => false,
    }
}

const fn message_needs_no_row(nid_message: u8) -> bool {
    match nid_message {
        // They only carry packets.
        3 | 24 | 33 | 37 => true,
        // They open or close a session, and the radio uses them.
        32 | 38 | 39 => true,
        // Of later baselines, and unknown to this one (3.17.3.11).
        4 | 5 | 7 => true,
        _ => false,
    }
}

impl Received<'_> {
    /// A packet of this message as the filters see it.
    pub(super) fn item(&self, packet: &Packet<'_>, part: Part, rules: &TrackRules) -> Option<Item> {
        let nid_message = self.message().map(|message| message.nid_message());
        let announcement = match packet {
            Packet::LevelTransitionOrder(order) => order.d_leveltr != OrNow::Now,
            Packet::RbcTransitionOrder(order) => order.d_rbctr != Distance::ZERO,
            _ => false,
        };
        let information = match packet {
            Packet::LssmaDisplayToggleOrder(_) | Packet::GenericLsFunctionMarker(_)
                if !rules.knows_lssma_orders =>
            {
                return None;
            }
            Packet::LssmaDisplayToggleOrder(it) if it.t_lssma.is_none() => {
                Information::LssmaToggleOff
            }
            _ => Information::of_packet(packet.nid_packet(), nid_message)?,
        };
        Some(Item { announcement, infill: part == Part::Infill, ..Item::of(information) })
    }

    /// What a radio message says outside its packets, as the filters see it.
    pub(super) fn own_item(&self) -> Option<Item> {
        let information = Information::of_message(self.message()?.nid_message())?;
        Some(Item::of(information))
    }
}

impl Information {
    /// The row of a packet, which may depend on the message around it. `None` if it needs none or is
    /// unknown (3.17.3.11).
    pub(super) const fn of_packet(nid_packet: u8, nid_message: Option<u8>) -> Option<Self> {
        Some(match (nid_packet, nid_message) {
            (15 | 49 | 80, Some(9)) => Self::CooperativeShortening,
            (49, Some(28)) => Self::ShuntingAuthorised,
            (2, _) => Self::VersionOrder,
            (3, _) => Self::NationalValues,
            (5, _) => Self::Linking,
            (6, _) => Self::VirtualBaliseCover,
            // V_MAIN has the same cells as the authority in its packet.
            (12 | 15 | 49 | 80, _) => Self::MovementAuthority,
            (13, _) => Self::SrDistanceFromLoop,
            (16, _) => Self::Repositioning,
            (21, _) => Self::Gradient,
            (27, _) => Self::StaticSpeed,
            // The store of packet 68 leaves out the conditions that the mode does not manage.
            (39 | 40 | 68 | 69, _) => Self::TrackConditions,
            (41, _) => Self::LevelOrder,
            (42, _) => Self::SessionManagement,
            (44, _) => Self::ExternalData,
            (45, _) => Self::NetworkRegistration,
            (46, _) => Self::ConditionalLevelOrder,
            (51, _) => Self::AxleLoad,
            (52, _) => Self::BrakingDistance,
            (57, _) => Self::MaRequestParameters,
            (58, _) => Self::ReportParameters,
            (63, _) => Self::SrAuthorisation,
            (64, _) => Self::TsrInhibition,
            (65, _) => Self::Tsr,
            (66, _) => Self::TsrRevocation,
            (67, _) => Self::BigMetalMasses,
            (70, _) => Self::RouteSuitability,
            (71, _) => Self::Adhesion,
            (72, _) => Self::PlainText,
            (76, _) => Self::FixedText,
            (79, _) => Self::GeographicalPosition,
            (88, _) => Self::LevelCrossing,
            (90, _) => Self::TrackAheadFreeToBorder,
            (131, _) => Self::RbcTransitionOrder,
            (132, _) => Self::DangerForShunting,
            (133, _) => Self::RadioInfillArea,
            (134, _) => Self::Eolm,
            (135, _) => Self::StopShunting,
            (136, _) => Self::InfillReference,
            (137, _) => Self::StopIfInSr,
            (138, _) => Self::ReversingArea,
            (139, _) => Self::ReversingSupervision,
            (140, _) => Self::TrainRunningNumber,
            (141, _) => Self::DefaultGradient,
            (143, _) => Self::NeighbouringRiu,
            // Its content tells this row from the one for toggling off.
            (180, _) => Self::LssmaToggleOn,
            (181, _) => Self::LsMarker,
            (254, _) => Self::DefaultTelegram,
            _ => return None,
        })
    }

    /// The row of what a message says outside its packets.
    const fn of_message(nid_message: u8) -> Option<Self> {
        Some(match nid_message {
            2 => Self::SrAuthorisation,
            6 => Self::TripExitRecognition,
            8 => Self::TrainDataAcknowledgement,
            9 => Self::CooperativeShortening,
            15 => Self::ConditionalStop,
            16 => Self::UnconditionalStop,
            18 => Self::StopRevocation,
            27 => Self::ShuntingRefused,
            28 => Self::ShuntingAuthorised,
            34 => Self::TrackAheadFreeRequest,
            40 => Self::TrainRejected,
            41 => Self::TrainAccepted,
            43 => Self::PositionConfirmed,
            45 => Self::CoordinateAssignment,
            _ => return None,
        })
    }

    /// Whether it is an authority, linking or track description (3.7.1.1).
    pub(crate) fn describes_route(self) -> bool {
        matches!(self, Self::MovementAuthority | Self::Linking) || self.describes_track()
    }

    /// Whether it is track description (3.7.1.1 c).
    pub(crate) fn describes_track(self) -> bool {
        matches!(
            self,
            Self::StaticSpeed
                | Self::Gradient
                | Self::AxleLoad
                | Self::BrakingDistance
                | Self::TrackConditions
                | Self::RouteSuitability
                | Self::ReversingArea
                | Self::Adhesion
        )
    }

    /// Whether it means nothing without a balise group to refer to (3.6.2.2.1).
    pub(crate) fn needs_location_reference(self) -> bool {
        self.describes_route()
            || matches!(
                self,
                Self::CooperativeShortening
                    | Self::Tsr
                    | Self::LevelCrossing
                    | Self::RbcTransitionOrder
                    | Self::ConditionalStop
                    | Self::TrackAheadFreeRequest
                    | Self::CoordinateAssignment
            )
    }
}
