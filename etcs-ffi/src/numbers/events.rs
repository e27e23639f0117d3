//! The kinds of event.

/// What an event is: one of `ETCS_EVENT_*`. Each names the members of `etcs_event` that it reads.
pub type etcs_event_kind = u32;
/// Only time has passed. Send it at `etcs_kernel_deadline`.
pub const ETCS_EVENT_TICK: etcs_event_kind = 1;
/// A reading of the odometer: `odometry`.
pub const ETCS_EVENT_ODOMETRY: etcs_event_kind = 2;
/// A balise at `stamp` has given its user bits, valid or not: `bytes`.
pub const ETCS_EVENT_BALISE_TELEGRAM: etcs_event_kind = 3;
/// A balise at `stamp` has given no user bits.
pub const ETCS_EVENT_BALISE_UNREADABLE: etcs_event_kind = 4;
/// A loop has given its user bits, valid or not: `bytes`.
pub const ETCS_EVENT_BALISE_LOOP: etcs_event_kind = 5;
/// The alarm of the balise transmission is `on`, or has ended (3.15.7).
pub const ETCS_EVENT_BALISE_ALARM: etcs_event_kind = 6;
/// The `bytes` have come from `peer` with `priority`, valid or not.
pub const ETCS_EVENT_RADIO_MESSAGE: etcs_event_kind = 7;
/// The `terminal` works, and is registered to `network`.
pub const ETCS_EVENT_RADIO_REGISTERED: etcs_event_kind = 8;
/// The `terminal` works, and is registered to no network. Each starts so.
pub const ETCS_EVENT_RADIO_UNREGISTERED: etcs_event_kind = 9;
/// The `terminal` does not work.
pub const ETCS_EVENT_RADIO_OUT_OF_ORDER: etcs_event_kind = 10;
/// The `terminal` has a safe connection to `peer`.
pub const ETCS_EVENT_RADIO_CONNECTED: etcs_event_kind = 11;
/// The `terminal` has failed to set up a connection.
pub const ETCS_EVENT_RADIO_FAILED: etcs_event_kind = 12;
/// The `terminal` has lost its connection unasked (3.5.4.1).
pub const ETCS_EVENT_RADIO_LOST: etcs_event_kind = 13;
/// The `terminal` has released its connection, as asked.
pub const ETCS_EVENT_RADIO_RELEASED: etcs_event_kind = 14;
/// The driver ID: `text`, of 1 to 16 letters or digits.
pub const ETCS_EVENT_DRIVER_ID: etcs_event_kind = 15;
/// The train running number: `text`, of 1 to 8 digits.
pub const ETCS_EVENT_DRIVER_RUNNING_NUMBER: etcs_event_kind = 16;
/// The driver selects `level`.
pub const ETCS_EVENT_DRIVER_LEVEL: etcs_event_kind = 17;
/// The driver asks for the list of radio networks.
pub const ETCS_EVENT_DRIVER_BEGIN_RADIO_NETWORK: etcs_event_kind = 18;
/// The driver selects `network`.
pub const ETCS_EVENT_DRIVER_RADIO_NETWORK: etcs_event_kind = 19;
/// The list of radio networks is empty.
pub const ETCS_EVENT_DRIVER_NO_RADIO_NETWORK: etcs_event_kind = 20;
/// The RBC to call: `rbc_choice`, and `rbc_contact` if it is entered.
pub const ETCS_EVENT_DRIVER_RBC: etcs_event_kind = 21;
/// The driver opens the Train Data (3.18.3.3.1).
pub const ETCS_EVENT_DRIVER_BEGIN_TRAIN_DATA: etcs_event_kind = 22;
/// The driver validates `train_data`.
pub const ETCS_EVENT_DRIVER_TRAIN_DATA: etcs_event_kind = 23;
/// The driver validates the Train Data that are stored.
pub const ETCS_EVENT_DRIVER_REVALIDATE_TRAIN_DATA: etcs_event_kind = 24;
/// The driver opens the SR speed and distance (4.4.11.1.5.1).
pub const ETCS_EVENT_DRIVER_BEGIN_SR_LIMITS: etcs_event_kind = 25;
/// The limits of Staff Responsible: `speed_m_per_h` if `has_speed`, `distance_mm` if
/// `has_distance`.
pub const ETCS_EVENT_DRIVER_SR_LIMITS: etcs_event_kind = 26;
/// The driver leaves the Train Data, the SR limits or the RBC contact as they are.
pub const ETCS_EVENT_DRIVER_CANCEL_ENTRY: etcs_event_kind = 27;
/// Whether the rail is slippery: `on`.
pub const ETCS_EVENT_DRIVER_SLIPPERY_RAIL: etcs_event_kind = 28;
/// The driver confirms that the train is whole.
pub const ETCS_EVENT_DRIVER_CONFIRM_INTEGRITY: etcs_event_kind = 29;
/// The driver sets the virtual balise `cover` for `cover_days`.
pub const ETCS_EVENT_DRIVER_SET_COVER: etcs_event_kind = 30;
/// The driver removes the virtual balise `cover`.
pub const ETCS_EVENT_DRIVER_REMOVE_COVER: etcs_event_kind = 31;
/// The driver selects Start.
pub const ETCS_EVENT_DRIVER_START: etcs_event_kind = 32;
/// The driver selects Override (5.8).
pub const ETCS_EVENT_DRIVER_OVERRIDE: etcs_event_kind = 33;
/// The driver selects Shunting (5.6).
pub const ETCS_EVENT_DRIVER_SHUNTING: etcs_event_kind = 34;
/// The driver selects Continue Shunting on desk closure.
pub const ETCS_EVENT_DRIVER_CONTINUE_SHUNTING: etcs_event_kind = 35;
/// The driver selects the exit from Shunting.
pub const ETCS_EVENT_DRIVER_EXIT_SHUNTING: etcs_event_kind = 36;
/// The driver selects Non Leading.
pub const ETCS_EVENT_DRIVER_NON_LEADING: etcs_event_kind = 37;
/// The driver gives the `acknowledgement` that a request has asked for.
pub const ETCS_EVENT_DRIVER_ACKNOWLEDGE: etcs_event_kind = 38;
/// The driver confirms that the track ahead is free (3.15.5).
pub const ETCS_EVENT_DRIVER_TRACK_AHEAD_FREE: etcs_event_kind = 39;
/// Whether to show the speed and distance limits in SH, SR and OS: `on`.
pub const ETCS_EVENT_DRIVER_SHOW_LIMITS: etcs_event_kind = 40;
/// Whether to show tunnel stopping areas: `on`.
pub const ETCS_EVENT_DRIVER_SHOW_TUNNEL_STOPPING_AREAS: etcs_event_kind = 41;
/// The driver isolates the on-board, for good (4.4.3).
pub const ETCS_EVENT_DRIVER_ISOLATE: etcs_event_kind = 42;
/// The on-board is powered: `cold_movement`, and in `bytes` the retained record, or NULL if there
/// is none.
pub const ETCS_EVENT_TRAIN_POWER_ON: etcs_event_kind = 43;
/// The on-board loses its power.
pub const ETCS_EVENT_TRAIN_POWER_OFF: etcs_event_kind = 44;
/// The `cab` whose desk is open, or 0 for none.
pub const ETCS_EVENT_TRAIN_CAB: etcs_event_kind = 45;
/// The direction controller of the active cab: `controller`.
pub const ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER: etcs_event_kind = 46;
/// Whether sleeping is requested: `on`.
pub const ETCS_EVENT_TRAIN_SLEEPING: etcs_event_kind = 47;
/// Whether passive shunting is permitted: `on`.
pub const ETCS_EVENT_TRAIN_PASSIVE_SHUNTING: etcs_event_kind = 48;
/// Whether non leading is permitted: `on`.
pub const ETCS_EVENT_TRAIN_NON_LEADING: etcs_event_kind = 49;
/// A finding of the integrity device: `integrity`, and `integrity_age_ms` if it is confirmed.
pub const ETCS_EVENT_TRAIN_INTEGRITY: etcs_event_kind = 50;
/// The brakes that are active: `special_brakes` and `adhesion_independent_brake`.
pub const ETCS_EVENT_TRAIN_BRAKE_STATUS: etcs_event_kind = 51;
/// The pressure for the service brake feedback: `pressure_kpa`.
pub const ETCS_EVENT_TRAIN_BRAKE_PRESSURE: etcs_event_kind = 52;
/// Whether the service brake fails to apply: `on`.
pub const ETCS_EVENT_TRAIN_SERVICE_BRAKE_FAILED: etcs_event_kind = 53;
/// The `train_data` have changed in a way that needs no validation (5.17.2.2).
pub const ETCS_EVENT_TRAIN_DATA: etcs_event_kind = 54;
/// The Train Data have changed in a way that the driver must validate.
pub const ETCS_EVENT_TRAIN_DATA_TO_VALIDATE: etcs_event_kind = 55;
/// The `traction_systems` that the engine accepts from now on.
pub const ETCS_EVENT_TRAIN_TRACTION_SYSTEMS: etcs_event_kind = 56;
/// The train running number, from the train: `text`.
pub const ETCS_EVENT_TRAIN_RUNNING_NUMBER: etcs_event_kind = 57;
/// The equipment around the kernel has found a fault that affects safety (4.4.5.1.1).
pub const ETCS_EVENT_TRAIN_SAFETY_FAULT: etcs_event_kind = 58;
/// Whether the National System is in a trip procedure of its own: `on`.
pub const ETCS_EVENT_TRAIN_NATIONAL_TRIP: etcs_event_kind = 59;
/// The speeds that an announced National System asks for: `stm_speeds`.
pub const ETCS_EVENT_TRAIN_STM_SPEEDS: etcs_event_kind = 60;
/// The set speed of the cruise control: `speed_m_per_h`, if `has_speed`.
pub const ETCS_EVENT_TRAIN_SET_SPEED: etcs_event_kind = 61;
