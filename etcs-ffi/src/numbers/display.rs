//! What the display shows.

use etcs_kernel::driver::{Indication, SystemMessage};
use etcs_kernel::supervision::{Monitoring, SupervisionStatus};

/// The type of speed and distance monitoring (3.13.10.1.2): one of `ETCS_MONITORING_*`.
pub type etcs_monitoring = u32;
/// CSM: there is nothing to brake for yet.
pub const ETCS_MONITORING_CEILING: etcs_monitoring = 1;
/// TSM: the train approaches a target.
pub const ETCS_MONITORING_TARGET: etcs_monitoring = 2;
/// RSM: the train approaches the EOA at the release speed.
pub const ETCS_MONITORING_RELEASE: etcs_monitoring = 3;

numbered! {
    Monitoring:
    Monitoring::Ceiling = ETCS_MONITORING_CEILING,
    Monitoring::Target = ETCS_MONITORING_TARGET,
    Monitoring::Release = ETCS_MONITORING_RELEASE,
}

/// The supervision status (3.13.10.1.1): one of `ETCS_SUPERVISION_*`.
pub type etcs_supervision = u32;
/// No limit is exceeded.
pub const ETCS_SUPERVISION_NORMAL: etcs_supervision = 1;
/// It is time to brake.
pub const ETCS_SUPERVISION_INDICATION: etcs_supervision = 2;
/// The permitted speed is exceeded.
pub const ETCS_SUPERVISION_OVERSPEED: etcs_supervision = 3;
/// The warning limit is exceeded.
pub const ETCS_SUPERVISION_WARNING: etcs_supervision = 4;
/// A brake is commanded.
pub const ETCS_SUPERVISION_INTERVENTION: etcs_supervision = 5;

numbered! {
    SupervisionStatus:
    SupervisionStatus::Normal = ETCS_SUPERVISION_NORMAL,
    SupervisionStatus::Indication = ETCS_SUPERVISION_INDICATION,
    SupervisionStatus::Overspeed = ETCS_SUPERVISION_OVERSPEED,
    SupervisionStatus::Warning = ETCS_SUPERVISION_WARNING,
    SupervisionStatus::Intervention = ETCS_SUPERVISION_INTERVENTION,
}

/// A row of the outputs of 4.7.2: one of `ETCS_INDICATION_*`.
pub type etcs_indication = u32;
/// The mode.
pub const ETCS_INDICATION_MODE: etcs_indication = 1;
/// The level.
pub const ETCS_INDICATION_LEVEL: etcs_indication = 2;
/// The estimated speed.
pub const ETCS_INDICATION_TRAIN_SPEED: etcs_indication = 3;
/// The permitted speed.
pub const ETCS_INDICATION_PERMITTED_SPEED: etcs_indication = 4;
/// The speed of the first line of intervention.
pub const ETCS_INDICATION_INTERVENTION_SPEED: etcs_indication = 5;
/// The speed at the target.
pub const ETCS_INDICATION_TARGET_SPEED: etcs_indication = 6;
/// The distance to the target.
pub const ETCS_INDICATION_TARGET_DISTANCE: etcs_indication = 7;
/// The release speed.
pub const ETCS_INDICATION_RELEASE_SPEED: etcs_indication = 8;
/// The type of monitoring and the supervision status.
pub const ETCS_INDICATION_SUPERVISION_STATUS: etcs_indication = 9;
/// Why the train is tripped.
pub const ETCS_INDICATION_TRIP_REASON: etcs_indication = 10;
/// The Train Data.
pub const ETCS_INDICATION_TRAIN_DATA: etcs_indication = 11;
/// The driver ID.
pub const ETCS_INDICATION_DRIVER_ID: etcs_indication = 12;
/// The train running number.
pub const ETCS_INDICATION_RUNNING_NUMBER: etcs_indication = 13;
/// The identity and number of the RBC.
pub const ETCS_INDICATION_RBC_CONTACT: etcs_indication = 14;
/// The virtual balise covers.
pub const ETCS_INDICATION_VIRTUAL_BALISE_COVERS: etcs_indication = 15;
/// That a brake is commanded.
pub const ETCS_INDICATION_BRAKE: etcs_indication = 16;
/// Fixed text messages.
pub const ETCS_INDICATION_FIXED_TEXT: etcs_indication = 17;
/// Plain text messages.
pub const ETCS_INDICATION_PLAIN_TEXT: etcs_indication = 18;
/// That the train may reverse.
pub const ETCS_INDICATION_REVERSING_ALLOWED: etcs_indication = 19;
/// Track conditions, but for those of the next.
pub const ETCS_INDICATION_TRACK_CONDITIONS: etcs_indication = 20;
/// Sounding the horn, non-stopping areas and tunnel stopping areas.
pub const ETCS_INDICATION_HORN_AND_STOPPING_AREAS: etcs_indication = 21;
/// The track kilometre.
pub const ETCS_INDICATION_GEOGRAPHICAL_POSITION: etcs_indication = 22;
/// That Override is active.
pub const ETCS_INDICATION_OVERRIDE: etcs_indication = 23;
/// That a level crossing is not protected.
pub const ETCS_INDICATION_LEVEL_CROSSING: etcs_indication = 24;
/// That the RBC has refused Shunting.
pub const ETCS_INDICATION_SHUNTING_REFUSED: etcs_indication = 25;
/// That the RBC has not answered a request for Shunting.
pub const ETCS_INDICATION_SHUNTING_NOT_ANSWERED: etcs_indication = 26;
/// That an emergency stop is in force.
pub const ETCS_INDICATION_EMERGENCY_STOPS: etcs_indication = 27;
/// That the track under the train is not yet all known.
pub const ETCS_INDICATION_ENTRY_IN_FS_OR_OS: etcs_indication = 28;
/// The level that lies ahead.
pub const ETCS_INDICATION_LEVEL_ANNOUNCEMENT: etcs_indication = 29;
/// The question whether the track ahead is free.
pub const ETCS_INDICATION_TRACK_AHEAD_FREE: etcs_indication = 30;
/// That the rail is slippery.
pub const ETCS_INDICATION_SLIPPERY_RAIL: etcs_indication = 31;
/// The proposal of Staff Responsible.
pub const ETCS_INDICATION_SR_PROPOSED: etcs_indication = 32;
/// The proposal of On Sight, Limited Supervision or Shunting.
pub const ETCS_INDICATION_OS_LS_SH_PROPOSED: etcs_indication = 33;
/// The proposal of National System mode.
pub const ETCS_INDICATION_SN_PROPOSED: etcs_indication = 34;
/// The proposal of Unfitted.
pub const ETCS_INDICATION_UN_PROPOSED: etcs_indication = 35;
/// The proposal of Reversing.
pub const ETCS_INDICATION_RV_PROPOSED: etcs_indication = 36;
/// A fault of trackside.
pub const ETCS_INDICATION_TRACKSIDE_MALFUNCTION: etcs_indication = 37;
/// That the Train Data have changed from another source.
pub const ETCS_INDICATION_TRAIN_DATA_CHANGE: etcs_indication = 38;
/// The operated system version.
pub const ETCS_INDICATION_SYSTEM_VERSION: etcs_indication = 39;
/// That no radio network could be registered to.
pub const ETCS_INDICATION_REGISTRATION_FAILED: etcs_indication = 40;
/// The state of the safe radio connection.
pub const ETCS_INDICATION_RADIO_CONNECTION: etcs_indication = 41;
/// The local time.
pub const ETCS_INDICATION_LOCAL_TIME: etcs_indication = 42;
/// The gradients ahead.
pub const ETCS_INDICATION_GRADIENT: etcs_indication = 43;
/// The most restrictive speed profile ahead.
pub const ETCS_INDICATION_MRSP: etcs_indication = 44;
/// The Indication location ahead.
pub const ETCS_INDICATION_INDICATION_LOCATION: etcs_indication = 45;
/// The first target at zero speed.
pub const ETCS_INDICATION_FIRST_STOP_TARGET: etcs_indication = 46;
/// Why a brake is commanded.
pub const ETCS_INDICATION_BRAKE_REASON: etcs_indication = 47;
/// That trackside has a system version which the on-board lacks.
pub const ETCS_INDICATION_TRACKSIDE_NOT_COMPATIBLE: etcs_indication = 48;
/// That the RBC has rejected the train.
pub const ETCS_INDICATION_TRAIN_REJECTED: etcs_indication = 49;
/// That the route is unsuitable.
pub const ETCS_INDICATION_ROUTE_UNSUITABILITY: etcs_indication = 50;
/// The time to Indication (v3.6.0).
pub const ETCS_INDICATION_TIME_TO_INDICATION: etcs_indication = 51;
/// The lowest supervised speed within the authority (v3.6.0).
pub const ETCS_INDICATION_LSSMA: etcs_indication = 52;
/// The radio network (v3.6.0).
pub const ETCS_INDICATION_RADIO_NETWORK: etcs_indication = 53;
/// The set speed of the cruise control (v3.6.0).
pub const ETCS_INDICATION_SET_SPEED: etcs_indication = 54;
/// That a National System is not available (v3.6.0).
pub const ETCS_INDICATION_NTC_NOT_AVAILABLE: etcs_indication = 55;
/// That a National System needs data (v3.6.0).
pub const ETCS_INDICATION_NTC_DATA_NEED: etcs_indication = 56;
/// That a National System has failed (v3.6.0).
pub const ETCS_INDICATION_NTC_FAILED: etcs_indication = 57;

numbered! {
    Indication:
    Indication::Mode = ETCS_INDICATION_MODE,
    Indication::Level = ETCS_INDICATION_LEVEL,
    Indication::TrainSpeed = ETCS_INDICATION_TRAIN_SPEED,
    Indication::PermittedSpeed = ETCS_INDICATION_PERMITTED_SPEED,
    Indication::InterventionSpeed = ETCS_INDICATION_INTERVENTION_SPEED,
    Indication::TargetSpeed = ETCS_INDICATION_TARGET_SPEED,
    Indication::TargetDistance = ETCS_INDICATION_TARGET_DISTANCE,
    Indication::ReleaseSpeed = ETCS_INDICATION_RELEASE_SPEED,
    Indication::SupervisionStatus = ETCS_INDICATION_SUPERVISION_STATUS,
    Indication::TripReason = ETCS_INDICATION_TRIP_REASON,
    Indication::TrainData = ETCS_INDICATION_TRAIN_DATA,
    Indication::DriverId = ETCS_INDICATION_DRIVER_ID,
    Indication::RunningNumber = ETCS_INDICATION_RUNNING_NUMBER,
    Indication::RbcContact = ETCS_INDICATION_RBC_CONTACT,
    Indication::VirtualBaliseCovers = ETCS_INDICATION_VIRTUAL_BALISE_COVERS,
    Indication::Brake = ETCS_INDICATION_BRAKE,
    Indication::FixedText = ETCS_INDICATION_FIXED_TEXT,
    Indication::PlainText = ETCS_INDICATION_PLAIN_TEXT,
    Indication::ReversingAllowed = ETCS_INDICATION_REVERSING_ALLOWED,
    Indication::TrackConditions = ETCS_INDICATION_TRACK_CONDITIONS,
    Indication::HornAndStoppingAreas = ETCS_INDICATION_HORN_AND_STOPPING_AREAS,
    Indication::GeographicalPosition = ETCS_INDICATION_GEOGRAPHICAL_POSITION,
    Indication::Override = ETCS_INDICATION_OVERRIDE,
    Indication::LevelCrossing = ETCS_INDICATION_LEVEL_CROSSING,
    Indication::ShuntingRefused = ETCS_INDICATION_SHUNTING_REFUSED,
    Indication::ShuntingNotAnswered = ETCS_INDICATION_SHUNTING_NOT_ANSWERED,
    Indication::EmergencyStops = ETCS_INDICATION_EMERGENCY_STOPS,
    Indication::EntryInFsOrOs = ETCS_INDICATION_ENTRY_IN_FS_OR_OS,
    Indication::LevelAnnouncement = ETCS_INDICATION_LEVEL_ANNOUNCEMENT,
    Indication::TrackAheadFree = ETCS_INDICATION_TRACK_AHEAD_FREE,
    Indication::SlipperyRail = ETCS_INDICATION_SLIPPERY_RAIL,
    Indication::SrProposed = ETCS_INDICATION_SR_PROPOSED,
    Indication::OsLsShProposed = ETCS_INDICATION_OS_LS_SH_PROPOSED,
    Indication::SnProposed = ETCS_INDICATION_SN_PROPOSED,
    Indication::UnProposed = ETCS_INDICATION_UN_PROPOSED,
    Indication::RvProposed = ETCS_INDICATION_RV_PROPOSED,
    Indication::TracksideMalfunction = ETCS_INDICATION_TRACKSIDE_MALFUNCTION,
    Indication::TrainDataChange = ETCS_INDICATION_TRAIN_DATA_CHANGE,
    Indication::SystemVersion = ETCS_INDICATION_SYSTEM_VERSION,
    Indication::RegistrationFailed = ETCS_INDICATION_REGISTRATION_FAILED,
    Indication::RadioConnection = ETCS_INDICATION_RADIO_CONNECTION,
    Indication::LocalTime = ETCS_INDICATION_LOCAL_TIME,
    Indication::Gradient = ETCS_INDICATION_GRADIENT,
    Indication::Mrsp = ETCS_INDICATION_MRSP,
    Indication::IndicationLocation = ETCS_INDICATION_INDICATION_LOCATION,
    Indication::FirstStopTarget = ETCS_INDICATION_FIRST_STOP_TARGET,
    Indication::BrakeReason = ETCS_INDICATION_BRAKE_REASON,
    Indication::TracksideNotCompatible = ETCS_INDICATION_TRACKSIDE_NOT_COMPATIBLE,
    Indication::TrainRejected = ETCS_INDICATION_TRAIN_REJECTED,
    Indication::RouteUnsuitability = ETCS_INDICATION_ROUTE_UNSUITABILITY,
    Indication::TimeToIndication = ETCS_INDICATION_TIME_TO_INDICATION,
    Indication::Lssma = ETCS_INDICATION_LSSMA,
    Indication::RadioNetwork = ETCS_INDICATION_RADIO_NETWORK,
    Indication::SetSpeed = ETCS_INDICATION_SET_SPEED,
    Indication::NtcNotAvailable = ETCS_INDICATION_NTC_NOT_AVAILABLE,
    Indication::NtcDataNeed = ETCS_INDICATION_NTC_DATA_NEED,
    Indication::NtcFailed = ETCS_INDICATION_NTC_FAILED,
}

/// A system status message: one of `ETCS_MESSAGE_*`.
pub type etcs_message = u32;
/// "Balise read error".
pub const ETCS_MESSAGE_BALISE_READ_ERROR: etcs_message = 1;
/// "Trackside malfunction".
pub const ETCS_MESSAGE_TRACKSIDE_MALFUNCTION: etcs_message = 2;
/// "Communication error".
pub const ETCS_MESSAGE_COMMUNICATION_ERROR: etcs_message = 3;
/// "Entering FS".
pub const ETCS_MESSAGE_ENTERING_FS: etcs_message = 4;
/// "Entering OS".
pub const ETCS_MESSAGE_ENTERING_OS: etcs_message = 5;
/// "Runaway movement".
pub const ETCS_MESSAGE_RUNAWAY_MOVEMENT: etcs_message = 6;
/// "SH refused".
pub const ETCS_MESSAGE_SH_REFUSED: etcs_message = 7;
/// "SH request failed".
pub const ETCS_MESSAGE_SH_REQUEST_FAILED: etcs_message = 8;
/// "Trackside not compatible".
pub const ETCS_MESSAGE_TRACKSIDE_NOT_COMPATIBLE: etcs_message = 9;
/// "Train data changed".
pub const ETCS_MESSAGE_TRAIN_DATA_CHANGED: etcs_message = 10;
/// "Train is rejected".
pub const ETCS_MESSAGE_TRAIN_REJECTED: etcs_message = 11;
/// "Unauthorized passing of EOA / LOA".
pub const ETCS_MESSAGE_UNAUTHORIZED_PASSING: etcs_message = 12;
/// "No MA received at level transition".
pub const ETCS_MESSAGE_NO_MA_AT_LEVEL_TRANSITION: etcs_message = 13;
/// "SR distance exceeded".
pub const ETCS_MESSAGE_SR_DISTANCE_EXCEEDED: etcs_message = 14;
/// "SH stop order".
pub const ETCS_MESSAGE_SH_STOP_ORDER: etcs_message = 15;
/// "SR stop order".
pub const ETCS_MESSAGE_SR_STOP_ORDER: etcs_message = 16;
/// "Emergency stop".
pub const ETCS_MESSAGE_EMERGENCY_STOP: etcs_message = 17;
/// "RV distance exceeded".
pub const ETCS_MESSAGE_RV_DISTANCE_EXCEEDED: etcs_message = 18;
/// "No track description".
pub const ETCS_MESSAGE_NO_TRACK_DESCRIPTION: etcs_message = 19;
/// "Route unsuitable - axle load category".
pub const ETCS_MESSAGE_UNSUITABLE_AXLE_LOAD: etcs_message = 20;
/// "Route unsuitable - loading gauge".
pub const ETCS_MESSAGE_UNSUITABLE_LOADING_GAUGE: etcs_message = 21;
/// "Route unsuitable - traction system".
pub const ETCS_MESSAGE_UNSUITABLE_TRACTION_SYSTEM: etcs_message = 22;
/// "Radio network registration failed".
pub const ETCS_MESSAGE_REGISTRATION_FAILED: etcs_message = 23;
/// "NTC brake demand".
pub const ETCS_MESSAGE_NTC_BRAKE_DEMAND: etcs_message = 24;

numbered! {
    SystemMessage:
    SystemMessage::BaliseReadError = ETCS_MESSAGE_BALISE_READ_ERROR,
    SystemMessage::TracksideMalfunction = ETCS_MESSAGE_TRACKSIDE_MALFUNCTION,
    SystemMessage::CommunicationError = ETCS_MESSAGE_COMMUNICATION_ERROR,
    SystemMessage::EnteringFs = ETCS_MESSAGE_ENTERING_FS,
    SystemMessage::EnteringOs = ETCS_MESSAGE_ENTERING_OS,
    SystemMessage::RunawayMovement = ETCS_MESSAGE_RUNAWAY_MOVEMENT,
    SystemMessage::ShRefused = ETCS_MESSAGE_SH_REFUSED,
    SystemMessage::ShRequestFailed = ETCS_MESSAGE_SH_REQUEST_FAILED,
    SystemMessage::TracksideNotCompatible = ETCS_MESSAGE_TRACKSIDE_NOT_COMPATIBLE,
    SystemMessage::TrainDataChanged = ETCS_MESSAGE_TRAIN_DATA_CHANGED,
    SystemMessage::TrainRejected = ETCS_MESSAGE_TRAIN_REJECTED,
    SystemMessage::UnauthorizedPassing = ETCS_MESSAGE_UNAUTHORIZED_PASSING,
    SystemMessage::NoMaAtLevelTransition = ETCS_MESSAGE_NO_MA_AT_LEVEL_TRANSITION,
    SystemMessage::SrDistanceExceeded = ETCS_MESSAGE_SR_DISTANCE_EXCEEDED,
    SystemMessage::ShStopOrder = ETCS_MESSAGE_SH_STOP_ORDER,
    SystemMessage::SrStopOrder = ETCS_MESSAGE_SR_STOP_ORDER,
    SystemMessage::EmergencyStop = ETCS_MESSAGE_EMERGENCY_STOP,
    SystemMessage::RvDistanceExceeded = ETCS_MESSAGE_RV_DISTANCE_EXCEEDED,
    SystemMessage::NoTrackDescription = ETCS_MESSAGE_NO_TRACK_DESCRIPTION,
    SystemMessage::UnsuitableAxleLoad = ETCS_MESSAGE_UNSUITABLE_AXLE_LOAD,
    SystemMessage::UnsuitableLoadingGauge = ETCS_MESSAGE_UNSUITABLE_LOADING_GAUGE,
    SystemMessage::UnsuitableTractionSystem = ETCS_MESSAGE_UNSUITABLE_TRACTION_SYSTEM,
    SystemMessage::RegistrationFailed = ETCS_MESSAGE_REGISTRATION_FAILED,
    SystemMessage::NtcBrakeDemand = ETCS_MESSAGE_NTC_BRAKE_DEMAND,
}
