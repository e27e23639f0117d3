//! What the kernel knows, for the driver's display. Its lists are in `lists.rs`.

use core::ffi::c_char;

use etcs_kernel::driver::DriverStatus;
use etcs_kernel::position::PositionStatus;
use etcs_kernel::radio::RadioStatus;
use etcs_kernel::supervision::{DisplayedTarget, SpeedStatus};
use etcs_kernel::track::{AuthorityStatus, RouteOverview, TrackStatus};
use etcs_kernel::units::{Distance, Duration, Speed};
use etcs_kernel::{Set, Status, Validity};

use crate::numbers::*;
use crate::pointers::growing;
use crate::reason::etcs_reason;
use crate::text::shown;
use crate::words::*;

/// Some values of an enumeration: ask `ETCS_SET_HAS`.
pub type etcs_set = u64;

fn set_of<T: Numbered + Copy + PartialEq>(set: Set<T>) -> etcs_set {
    set.iter().fold(0, |bits, member| bits | 1_u64.unbounded_shl(member.code()))
}

fn validity<T>(data: &Validity<T>) -> etcs_validity {
    match data {
        Validity::Unknown => ETCS_VALIDITY_UNKNOWN,
        Validity::Invalid(_) => ETCS_VALIDITY_INVALID,
        Validity::Valid(_) => ETCS_VALIDITY_VALID,
    }
}

fn or_zero<T: Into<C>, C: Default>(value: Option<T>) -> C {
    value.map(Into::into).unwrap_or_default()
}

pub(crate) fn has<T>(value: Option<T>) -> etcs_bool {
    value.is_some().into()
}

pub(crate) fn mm(distance: Option<Distance>) -> i64 {
    distance.map_or(0, Distance::millimetres)
}

fn m_per_h(speed: Option<Speed>) -> u32 {
    speed.map_or(0, Speed::metres_per_hour)
}

/// A target on the display.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_target {
    /// Whether there is one.
    pub present: etcs_bool,
    /// Its speed.
    pub speed_m_per_h: u32,
    /// The distance to it.
    pub distance_mm: i64,
}

impl From<DisplayedTarget> for etcs_target {
    fn from(DisplayedTarget { speed, distance, .. }: DisplayedTarget) -> Self {
        let (speed_m_per_h, distance_mm) = (speed.metres_per_hour(), distance.millimetres());
        Self { present: 1, speed_m_per_h, distance_mm }
    }
}

/// The values of the speed display (3.13.10).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_speed_status {
    /// The type of monitoring. While there is none, all is zero.
    pub monitoring: etcs_monitoring,
    /// The supervision status.
    pub status: etcs_supervision,
    /// The speed of the MRSP at the train.
    pub ceiling_speed_m_per_h: u32,
    /// The permitted speed.
    pub permitted_speed_m_per_h: u32,
    /// The speed of the first line of intervention, to be shown from Overspeed on.
    pub intervention_speed_m_per_h: u32,
    /// Whether there is a release speed to show.
    pub has_release_speed: etcs_bool,
    /// That speed.
    pub release_speed_m_per_h: u32,
    /// The train is in the pre-indication area (v3.3.0 3.13.10.4.11).
    pub in_pre_indication_area: etcs_bool,
    /// The target.
    pub target: etcs_target,
    /// Counts up to 255 and wraps whenever another target is displayed (v3.6.0 3.13.10.4.5).
    pub target_changes: u32,
    /// Whether `first_indication_mm` counts.
    pub has_first_indication: etcs_bool,
    /// Whether `time_to_indication_ms` counts.
    pub has_time_to_indication: etcs_bool,
    /// Zero.
    pub reserved: u32,
    /// To the first Indication location (v3.6.0 3.13.10.3.8).
    pub first_indication_mm: i64,
    /// The time to get there (v3.6.0 3.13.10.3.10).
    pub time_to_indication_ms: u64,
}

impl From<SpeedStatus> for etcs_speed_status {
    fn from(it: SpeedStatus) -> Self {
        Self {
            monitoring: it.monitoring.code(),
            status: it.status.code(),
            ceiling_speed_m_per_h: it.ceiling_speed.metres_per_hour(),
            permitted_speed_m_per_h: it.permitted_speed.metres_per_hour(),
            intervention_speed_m_per_h: it.intervention_speed.metres_per_hour(),
            has_release_speed: has(it.release_speed),
            release_speed_m_per_h: m_per_h(it.release_speed),
            in_pre_indication_area: it.in_pre_indication_area.into(),
            target: or_zero(it.target),
            target_changes: it.target_changes.into(),
            has_first_indication: has(it.first_indication),
            has_time_to_indication: has(it.time_to_indication),
            reserved: 0,
            first_indication_mm: mm(it.first_indication),
            time_to_indication_ms: it.time_to_indication.map_or(0, Duration::millis),
        }
    }
}

/// Where the train is (3.6.1.3), and what it expects of the balises and loops ahead.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_position_status {
    /// The status of the train position (5.4.2.1).
    pub lrbg_validity: etcs_validity,
    /// The LRBG, unless that is unknown.
    pub lrbg: etcs_group,
    /// Whether the next member counts.
    pub has_distance_from_lrbg: etcs_bool,
    /// From the LRBG to the estimated front end: negative if the train faces the LRBG.
    pub distance_from_lrbg_mm: i64,
    /// From the estimated front end back to the min safe front end.
    pub doubt_over_mm: i64,
    /// From the estimated front end on to the max safe front end.
    pub doubt_under_mm: i64,
    /// The end of the engine that is the front of the train.
    pub front_cab: etcs_cab,
    /// The estimated speed.
    pub estimated_speed_m_per_h: u32,
    /// The way the train moves, or 0 at standstill.
    pub movement: etcs_direction,
    /// Whether the next member counts.
    pub has_geographical_position: etcs_bool,
    /// The track kilometre of the estimated front end (3.6.6).
    pub geographical_position_mm: i64,
    /// Whether linking announces a group.
    pub has_expected_group: etcs_bool,
    /// That group. NID_BG 16383 is a repositioning group.
    pub expected_group: etcs_group,
    /// Whether the reader is to listen to a loop (3.9.2.10).
    pub has_announced_loop: etcs_bool,
    /// Its country or region.
    pub loop_nid_c: u32,
    /// The loop within that.
    pub nid_loop: u32,
    /// The spread spectrum code that receives it.
    pub q_sscode: u32,
    /// X of the operated system version (3.17.2).
    pub operated_version: u32,
}

impl From<&PositionStatus> for etcs_position_status {
    fn from(it: &PositionStatus) -> Self {
        Self {
            lrbg_validity: validity(&it.lrbg),
            lrbg: or_zero(it.lrbg.stored().copied()),
            has_distance_from_lrbg: has(it.distance_from_lrbg),
            distance_from_lrbg_mm: mm(it.distance_from_lrbg),
            doubt_over_mm: it.doubt_over.millimetres(),
            doubt_under_mm: it.doubt_under.millimetres(),
            front_cab: it.front_cab.code(),
            estimated_speed_m_per_h: it.estimated_speed.metres_per_hour(),
            movement: it.movement.code(),
            has_geographical_position: has(it.geographical_position),
            geographical_position_mm: mm(it.geographical_position),
            has_expected_group: has(it.expected_group),
            expected_group: or_zero(it.expected_group),
            has_announced_loop: has(it.announced_loop),
            loop_nid_c: or_zero(it.announced_loop.map(|it| it.nid_c)),
            nid_loop: or_zero(it.announced_loop.map(|it| it.nid_loop)),
            q_sscode: or_zero(it.announced_loop.map(|it| it.q_sscode)),
            operated_version: it.operated_version.into(),
        }
    }
}

/// The state of the radio.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_radio_status {
    /// The safe radio connection indication.
    pub indication: etcs_connection,
    /// The session with the supervising RBC.
    pub session: etcs_session,
    /// The RBC whose information is used, if any.
    pub supervising_rbc: etcs_peer,
    /// The RBC that an announced handover leads to, if any.
    pub accepting_rbc: etcs_peer,
    /// The status of the next member.
    pub rbc_contact_validity: etcs_validity,
    /// The stored identity and number of the RBC.
    pub rbc_contact: etcs_rbc_contact,
    /// The stored radio network, or an empty text.
    pub network: etcs_network,
    /// Whether a Mobile Terminal is registered to a network.
    pub registered: etcs_bool,
}

impl From<&RadioStatus> for etcs_radio_status {
    fn from(it: &RadioStatus) -> Self {
        Self {
            indication: it.indication.code(),
            session: it.session.code(),
            supervising_rbc: or_zero(it.supervising_rbc),
            accepting_rbc: or_zero(it.accepting_rbc),
            rbc_contact_validity: validity(&it.rbc_contact),
            rbc_contact: or_zero(it.rbc_contact.stored().copied()),
            network: or_zero(it.network.map(|network| shown(&network))),
            registered: it.registered.into(),
        }
    }
}

/// Where the authority ends. Distances are from the estimated front end, negative once passed.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_authority {
    /// Whether one is stored.
    pub present: etcs_bool,
    /// The speed at its end: zero at an EOA.
    pub target_speed_m_per_h: u32,
    /// To the EOA or LOA.
    pub end_mm: i64,
    /// Whether `supervised_location_mm` counts.
    pub has_supervised_location: etcs_bool,
    /// Whether `temporary_end_mm` counts.
    pub has_temporary_end: etcs_bool,
    /// To the SvL (3.8.4.5).
    pub supervised_location_mm: i64,
    /// To a nearer place that is supervised as the EOA for now.
    pub temporary_end_mm: i64,
}

impl From<AuthorityStatus> for etcs_authority {
    fn from(it: AuthorityStatus) -> Self {
        Self {
            present: 1,
            target_speed_m_per_h: it.target_speed.metres_per_hour(),
            end_mm: it.end.millimetres(),
            has_supervised_location: has(it.supervised_location),
            has_temporary_end: has(it.temporary_end),
            supervised_location_mm: mm(it.supervised_location),
            temporary_end_mm: mm(it.temporary_end),
        }
    }
}

/// The overview of the route (3.15.10), beside `etcs_status_speed` and `etcs_status_gradient`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_overview {
    /// Whether there is one in this mode.
    pub present: etcs_bool,
    /// Whether `stop_mm` counts.
    pub has_stop: etcs_bool,
    /// Whether `indication_mm` counts.
    pub has_indication: etcs_bool,
    /// Zero.
    pub reserved: u32,
    /// To the first target at zero speed.
    pub stop_mm: i64,
    /// To the indication marker.
    pub indication_mm: i64,
    /// The LOA, if the overview ends there.
    pub loa: etcs_target,
}

impl From<RouteOverview<'_>> for etcs_overview {
    fn from(it: RouteOverview<'_>) -> Self {
        Self {
            present: 1,
            has_stop: has(it.stop),
            has_indication: has(it.indication),
            reserved: 0,
            stop_mm: mm(it.stop),
            indication_mm: mm(it.indication),
            loa: or_zero(it.loa),
        }
    }
}

/// The authority and the track ahead.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_track_status {
    /// The movement authority.
    pub authority: etcs_authority,
    /// The route ahead.
    pub overview: etcs_overview,
    /// An emergency stop is accepted and not yet revoked (v3.3.0 3.10.2.6).
    pub emergency_stop: etcs_bool,
    /// Speed and gradient are not yet known under the whole train (4.4.9.1.4).
    pub entering: etcs_bool,
    /// The level crossing ahead is not protected (5.16.1.4).
    pub crossing_not_protected: etcs_bool,
    /// The route does not take the train's loading gauge (3.12.2.4).
    pub unsuitable_loading_gauge: etcs_bool,
    /// The train's axle load category is too high.
    pub unsuitable_axle_load: etcs_bool,
    /// The train cannot use the traction system.
    pub unsuitable_traction_system: etcs_bool,
    /// The rail is slippery (3.18.4.6.2.3).
    pub slippery_rail: etcs_bool,
    /// The train stands where it may reverse (3.15.4.7).
    pub reversing_permitted: etcs_bool,
    /// The driver is asked whether the track ahead is free (3.15.5.2).
    pub track_ahead_free_request: etcs_bool,
    /// Zero.
    pub reserved: u32,
}

impl From<&TrackStatus<'_>> for etcs_track_status {
    fn from(it: &TrackStatus<'_>) -> Self {
        Self {
            authority: or_zero(it.authority),
            overview: or_zero(it.overview),
            emergency_stop: it.emergency_stop.into(),
            entering: it.entering.into(),
            crossing_not_protected: it.crossing_not_protected.into(),
            unsuitable_loading_gauge: it.unsuitability.loading_gauge.into(),
            unsuitable_axle_load: it.unsuitability.axle_load.into(),
            unsuitable_traction_system: it.unsuitability.traction_system.into(),
            slippery_rail: it.slippery_rail.into(),
            reversing_permitted: it.reversing_permitted.into(),
            track_ahead_free_request: it.track_ahead_free_request.into(),
            reserved: 0,
        }
    }
}

/// What the driver may do and is shown. Outside an entry only valid data may be shown (3.18.6.2).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_driver_status {
    /// Each `etcs_control` that the driver may use now.
    pub allowed: etcs_set,
    /// Each `etcs_indication` that this mode shows, whenever the status has something for it.
    pub shown: etcs_set,
    /// Where Start of Mission stands, or 0 while it is not engaged.
    pub start_of_mission: etcs_start,
    /// A mission is on-going (5.4.6).
    pub on_mission: etcs_bool,
    /// The status of the next member.
    pub driver_id_validity: etcs_validity,
    /// The driver ID.
    pub driver_id: [c_char; 20],
    /// The status of the next member.
    pub running_number_validity: etcs_validity,
    /// The train running number.
    pub running_number: [c_char; 12],
    /// The status of what `etcs_status_train_data` gives.
    pub train_data_validity: etcs_validity,
    /// The status of the next member.
    pub stored_level_validity: etcs_validity,
    /// The level.
    pub stored_level: etcs_level,
    /// Why the train is tripped, or 0 (4.4.13.1.3).
    pub trip_reason: etcs_reason,
    /// Override is active (5.8.3.7).
    pub override_active: etcs_bool,
    /// The train stands where it may reverse (5.13.1.3).
    pub reversing_allowed: etcs_bool,
    /// Whether the next member counts.
    pub has_mode_speed: etcs_bool,
    /// The speed limit of the mode, or of Override.
    pub mode_speed_m_per_h: u32,
    /// Whether the next member counts.
    pub has_lssma: etcs_bool,
    /// The lowest supervised speed within the authority (v3.6.0 4.4.19.1.4).
    pub lssma_m_per_h: u32,
    /// Whether the next member counts.
    pub has_set_speed: etcs_bool,
    /// The set speed of the cruise control (v3.6.0 4.7.2).
    pub set_speed_m_per_h: u32,
    /// Whether the next member counts.
    pub has_sr_distance: etcs_bool,
    /// What is left of the distance in Staff Responsible.
    pub sr_distance_mm: i64,
}

impl From<&DriverStatus<'_>> for etcs_driver_status {
    fn from(it: &DriverStatus<'_>) -> Self {
        Self {
            allowed: set_of(it.allowed),
            shown: set_of(it.shown),
            start_of_mission: it.start_of_mission.code(),
            on_mission: it.on_mission.into(),
            driver_id_validity: validity(&it.driver_id),
            driver_id: or_zero(it.driver_id.stored().map(|id| shown(id))),
            running_number_validity: validity(&it.running_number),
            running_number: or_zero(it.running_number.stored().map(|number| shown(number))),
            train_data_validity: validity(&it.train_data),
            stored_level_validity: validity(&it.stored_level),
            stored_level: or_zero(it.stored_level.stored().copied()),
            trip_reason: it.trip_reason.code(),
            override_active: it.override_active.into(),
            reversing_allowed: it.reversing_allowed.into(),
            has_mode_speed: has(it.mode_speed),
            mode_speed_m_per_h: m_per_h(it.mode_speed),
            has_lssma: has(it.lssma),
            lssma_m_per_h: m_per_h(it.lssma),
            has_set_speed: has(it.set_speed),
            set_speed_m_per_h: m_per_h(it.set_speed),
            has_sr_distance: has(it.sr_distance),
            sr_distance_mm: mm(it.sr_distance),
        }
    }
}

/// The state of the kernel after its last event. The functions `etcs_status_*` give its lists.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_status {
    /// The size of this structure.
    pub size: u32,
    /// The mode.
    pub mode: etcs_mode,
    /// The level, if one is stored.
    pub level: etcs_level,
    /// The level that lies ahead, if it is another (5.10.1.3).
    pub announced_level: etcs_level,
    /// Why the emergency brake is commanded, or 0.
    pub emergency_brake: etcs_reason,
    /// Why the service brake is commanded, or 0.
    pub service_brake: etcs_reason,
    /// Why traction is cut off, or 0.
    pub traction_cut_off: etcs_reason,
    /// A dialogue waits for the radio network or the RBC: the hourglass.
    pub awaits_rbc: etcs_bool,
    /// Speed and distance monitoring.
    pub speed: etcs_speed_status,
    /// Where the train is.
    pub position: etcs_position_status,
    /// The communication sessions.
    pub radio: etcs_radio_status,
    /// The authority and the track ahead.
    pub track: etcs_track_status,
    /// What the driver may do and is shown.
    pub driver: etcs_driver_status,
}
growing!(etcs_status up to driver: etcs_driver_status);

impl From<&Status<'_>> for etcs_status {
    fn from(it: &Status<'_>) -> Self {
        Self {
            size: 0,
            mode: it.mode.code(),
            level: or_zero(it.level),
            announced_level: or_zero(it.announced_level),
            emergency_brake: it.commands.emergency_brake.code(),
            service_brake: it.commands.service_brake.code(),
            traction_cut_off: it.commands.traction_cut_off.code(),
            awaits_rbc: it.awaits_rbc.into(),
            speed: or_zero(it.speed),
            position: (&it.position).into(),
            radio: (&it.radio).into(),
            track: (&it.track).into(),
            driver: (&it.driver).into(),
        }
    }
}
