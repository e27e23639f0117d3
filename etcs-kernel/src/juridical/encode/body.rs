//! The complementary variables of the messages that have no list (Subset-027 4.2.4).

use etcs_language::juridical::{
    self, BaliseGroupError, Body, CabStatus, CoverRemoved, CoverSet, DirectionController,
    EnteredRbc, MagneticShoeStatus, MonitoringType, Payload, RadioError, RbcEntry, RbcMessage,
    RiuMessage, SrLimits, StatusMessages,
};
use etcs_language::values::{
    Days, MAdhesion, MError, NetworkId, OrNone, OrUnknown, QText, Rounding,
};

use super::{CODES, country, kmh, metres, within_country};
use crate::juridical::{AdditionalData, Limits, Message, Record, SpecialBrake};
use crate::supervision::{Monitoring, SpeedStatus, SupervisionStatus};
use crate::track::Words;
use crate::train::{ColdMovement, Controller};
use crate::units::Speed;
use crate::words::{Cab, RbcChoice};
use crate::{Config, Peer};

/// `None` for Train Data and plain texts, whose bodies borrow from the encoder's stack.
pub(super) fn of(record: Record<'_>) -> Option<Body<'_>> {
    Some(match record.message() {
        Message::General(_) => Body::General,
        Message::EmergencyBrake(applied) => Body::EmergencyBrakeCommandState(applied),
        Message::ServiceBrake(applied) => Body::ServiceBrakeCommandState(applied),
        Message::Sent { to, bytes } => by_radio(to, bytes, true),
        Message::Telegram(bytes) => Body::TelegramFromBalise(Payload::new(bytes)),
        Message::Loop(bytes) => Body::MessageFromLoop(Payload::new(bytes)),
        Message::Received { from, bytes } => by_radio(from, bytes, false),
        Message::Driver(action) => {
            Body::DriversAction(juridical::DriverAction::from_raw(action as u8, CODES)?)
        }
        Message::GroupError { group, m_error } => Body::BaliseGroupError(BaliseGroupError {
            // NID_C cannot say "unknown".
            nid_c: group.map_or(0, |group| country(group.nid_c)),
            nid_errorbg: match group {
                Some(group) if group.nid_bg < 16_383 => group.nid_bg.into(),
                _ => OrUnknown::Unknown,
            },
            m_error: MError::from_raw(m_error, CODES)?,
        }),
        Message::RadioError { rbc, m_error } => {
            let (nid_c, nid_rbc) = identity(rbc);
            Body::RadioError(RadioError {
                nid_c,
                nid_rbc,
                m_error: MError::from_raw(m_error, CODES)?,
            })
        }
        Message::ColdMovement(found) => Body::ColdMovement(match found {
            ColdMovement::NotMoved => juridical::ColdMovement::NotMoved,
            ColdMovement::Moved => juridical::ColdMovement::Moved,
            ColdMovement::NotAvailable => juridical::ColdMovement::NotAvailable,
        }),
        Message::TextShown { words: Words::Fixed(q_text), .. } => {
            Body::StartFixedText(QText::from_raw(q_text, CODES)?)
        }
        Message::TextRemoved { words: Words::Fixed(q_text), .. } => {
            Body::StopFixedText(QText::from_raw(q_text, CODES)?)
        }
        Message::TrainData { .. } | Message::TextShown { .. } | Message::TextRemoved { .. } => {
            return None;
        }
        Message::Monitoring(status) => {
            Body::Monitoring(monitoring(status, record.journal.displayed))
        }
        Message::SystemStatus(_) | Message::SystemMessages(_) => {
            Body::SystemStatus(StatusMessages::from_raw(record.journal.system_messages))
        }
        Message::AdditionalData(data) => {
            Body::AdditionalData(additional(data, record.stores.config))
        }
        Message::SrLimits { .. } => {
            let (speed, distance) = record.journal.sr_limits;
            Body::SrLimits(SrLimits {
                d_sr: metres(distance, 100_000),
                v_sr: kmh(speed, Rounding::Down),
            })
        }
        Message::NtcSelected(nid_ntc) => Body::NtcSelected(nid_ntc),
        Message::SafetyCriticalFault => Body::SafetyCriticalFault,
        Message::CoverSet { cover, days } => Body::CoverSet(CoverSet {
            nid_vbcmk: cover.nid_vbcmk.min(63),
            nid_c: country(cover.nid_c),
            t_vbc: Days::from_days(days),
        }),
        Message::CoverRemoved(cover) => Body::CoverRemoved(CoverRemoved {
            nid_c: country(cover.nid_c),
            nid_vbcmk: cover.nid_vbcmk.min(63),
        }),
        Message::Sleeping(requested) => Body::SleepingInput(requested),
        Message::PassiveShunting(permitted) => Body::PassiveShuntingInput(permitted),
        Message::NonLeading(permitted) => Body::NonLeadingInput(permitted),
        Message::BrakeStatus { brake, active } => brake_status(brake, active),
        // The train interface always has both cabs.
        Message::Cab(cab) => Body::CabStatus(CabStatus {
            m_cab_a_status: cab == Some(Cab::A),
            m_cab_b_status: Some(cab == Some(Cab::B)),
        }),
        Message::DirectionController(position) => Body::DirectionController(match position {
            Controller::Neutral => DirectionController::Neutral,
            Controller::Backward => DirectionController::Backward,
            Controller::Forward => DirectionController::Forward,
        }),
        Message::TractionCutOff(applied) => Body::TractionCutOffCommandState(applied),
        Message::Lssma(speed) => Body::Lssma(shown(speed)),
    })
}

fn identity(peer: Peer) -> (u16, u16) {
    let (Peer::Rbc { nid_c, nid_rbc: nid } | Peer::Riu { nid_c, nid_riu: nid }) = peer;
    (country(nid_c), within_country(nid))
}

fn by_radio(peer: Peer, bytes: &[u8], is_sent: bool) -> Body<'_> {
    let ((nid_c, nid), message) = (identity(peer), Payload::new(bytes));
    let rbc = RbcMessage { nid_c, nid_rbc: nid, message };
    let riu = RiuMessage { nid_c, nid_riu: nid, message };
    match peer {
        Peer::Rbc { .. } if is_sent => Body::MessageToRbc(rbc),
        Peer::Rbc { .. } => Body::MessageFromRbc(rbc),
        Peer::Riu { .. } if is_sent => Body::MessageToRiu(riu),
        Peer::Riu { .. } => Body::MessageFromRiu(riu),
    }
}

fn shown(speed: Option<Speed>) -> OrNone<etcs_language::values::Speed> {
    speed.map_or(OrNone::None, |speed| kmh(speed, Rounding::Down).into())
}

/// Once monitoring has ended there are no values, and the type and status are the calmest.
fn monitoring(status: Option<&SpeedStatus>, displayed: Limits) -> juridical::Monitoring {
    use SupervisionStatus::{Indication, Normal};
    let when = |is_displayed: bool| status.filter(|_| is_displayed);
    // Subset-026 3.13.10.3.2, 3.13.10.4.4, 3.13.10.5
    let intervention = when(displayed.intervention_speed)
        .filter(|it| !matches!(it.status, Normal | Indication))
        .filter(|it| it.monitoring != Monitoring::Release);
    let distance = when(displayed.target_distance).and_then(|it| Some(it.target?.distance));
    juridical::Monitoring {
        m_sdmtype: match status.map(|it| (it.monitoring, it.in_pre_indication_area)) {
            Some((Monitoring::Release, _)) => MonitoringType::Release,
            Some((_, true)) => MonitoringType::PreIndication,
            Some((Monitoring::Target, _)) => MonitoringType::Target,
            Some((Monitoring::Ceiling, _)) | None => MonitoringType::Ceiling,
        },
        m_sdmsupstat: match status.map(|it| it.status).unwrap_or_default() {
            Normal => juridical::SupervisionStatus::Normal,
            Indication => juridical::SupervisionStatus::Indication,
            SupervisionStatus::Overspeed => juridical::SupervisionStatus::Overspeed,
            SupervisionStatus::Warning => juridical::SupervisionStatus::Warning,
            SupervisionStatus::Intervention => juridical::SupervisionStatus::Intervention,
        },
        v_perm: shown(when(displayed.permitted_speed).map(|it| it.permitted_speed)),
        v_sbi: shown(intervention.map(|it| it.intervention_speed)),
        v_target: shown(when(displayed.target_speed).and_then(|it| Some(it.target?.speed))),
        d_target: distance.map_or(OrNone::None, |it| metres(it, 32_766).into()),
        v_release: shown(when(displayed.release_speed).and_then(|it| it.release_speed)),
    }
}

fn additional(data: &AdditionalData, config: &Config) -> juridical::AdditionalData {
    // Subset-026 3.5.6.3
    let network = data.network.unwrap_or(config.radio.default_network);
    juridical::AdditionalData {
        m_adhesion: if data.slippery_rail { MAdhesion::Slippery } else { MAdhesion::NonSlippery },
        // A default that is no number leads to System Failure.
        nid_mn: if network.is_decimal() { network.into() } else { NetworkId::from_raw(0xFF_FFFF) },
        q_rbcentry: match data.rbc {
            None | Some(RbcChoice::Stored) => RbcEntry::LastKnown,
            Some(RbcChoice::ShortNumber) => RbcEntry::ShortNumber,
            // The kernel accepts none that is out of range.
            Some(RbcChoice::Entered(rbc)) => RbcEntry::Entered(EnteredRbc {
                nid_c: rbc.nid_c,
                nid_rbc: rbc.nid_rbc,
                nid_radio: rbc.number.into(),
            }),
        },
        nid_operational: data
            .running_number
            .map_or(OrUnknown::Unknown, |number| OrUnknown::Value(number.into())),
    }
}

fn brake_status(brake: SpecialBrake, active: bool) -> Body<'static> {
    match brake {
        SpecialBrake::Regenerative => Body::RegenerativeBrakeStatus(active),
        SpecialBrake::MagneticShoe if active => {
            Body::MagneticShoeBrakeStatus(MagneticShoeStatus::Active)
        }
        SpecialBrake::MagneticShoe => Body::MagneticShoeBrakeStatus(MagneticShoeStatus::NotActive),
        SpecialBrake::EddyCurrent => Body::EddyCurrentBrakeStatus(active),
        SpecialBrake::ElectroPneumatic => Body::ElectroPneumaticBrakeStatus(active),
        SpecialBrake::Additional => Body::AdditionalBrakeStatus(active),
    }
}
