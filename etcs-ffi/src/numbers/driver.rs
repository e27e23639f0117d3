//! What the driver is asked for and may do.

use etcs_kernel::driver::{Control, StartOfMission};

/// What the kernel waits for: one of `ETCS_REQUEST_*`.
pub type etcs_request_kind = u32;
/// Enter or revalidate the driver ID.
pub const ETCS_REQUEST_DRIVER_ID: etcs_request_kind = 1;
/// Enter or revalidate the level.
pub const ETCS_REQUEST_LEVEL: etcs_request_kind = 2;
/// Select the RBC, and the radio network if need be. No RBC can be selected until a mobile
/// terminal is registered.
pub const ETCS_REQUEST_RBC_CONTACT: etcs_request_kind = 3;
/// Enter or revalidate the Train Data. In Start of Mission, Shunting and Non Leading need none.
pub const ETCS_REQUEST_TRAIN_DATA: etcs_request_kind = 4;
/// Enter or revalidate the train running number.
pub const ETCS_REQUEST_RUNNING_NUMBER: etcs_request_kind = 5;
/// Select Start to go on from Stand By or Post Trip, or else another way that is allowed.
pub const ETCS_REQUEST_START: etcs_request_kind = 6;
/// Give the `acknowledgement`.
pub const ETCS_REQUEST_ACKNOWLEDGE: etcs_request_kind = 7;
/// Confirm that the track ahead is free, if it is (3.15.5).
pub const ETCS_REQUEST_TRACK_AHEAD_FREE: etcs_request_kind = 8;

/// What the driver acknowledges: one of `ETCS_ACKNOWLEDGE_*`.
pub type etcs_acknowledgement_kind = u32;
/// The `mode` that is proposed, or that a mode profile has already brought.
pub const ETCS_ACKNOWLEDGE_MODE: etcs_acknowledgement_kind = 1;
/// The transition to `level` (5.10.4).
pub const ETCS_ACKNOWLEDGE_LEVEL: etcs_acknowledgement_kind = 2;
/// The train trip (4.4.13.1.4).
pub const ETCS_ACKNOWLEDGE_TRIP: etcs_acknowledgement_kind = 3;
/// The brake command that can now be released (3.14.1.8).
pub const ETCS_ACKNOWLEDGE_BRAKE: etcs_acknowledgement_kind = 4;
/// The text message with `text_serial` (3.12.3).
pub const ETCS_ACKNOWLEDGE_TEXT: etcs_acknowledgement_kind = 5;

/// An entry or selection of 4.7.2 that the driver may make unasked: one of `ETCS_CONTROL_*`.
pub type etcs_control = u32;
/// Entering or revalidating the Train Data.
pub const ETCS_CONTROL_TRAIN_DATA: etcs_control = 1;
/// Selecting the language, which is the display's own business.
pub const ETCS_CONTROL_LANGUAGE: etcs_control = 2;
/// Entering the driver ID.
pub const ETCS_CONTROL_DRIVER_ID: etcs_control = 3;
/// Entering the train running number.
pub const ETCS_CONTROL_RUNNING_NUMBER: etcs_control = 4;
/// Entering the level.
pub const ETCS_CONTROL_LEVEL: etcs_control = 5;
/// Selecting whether the rail is slippery.
pub const ETCS_CONTROL_ADHESION: etcs_control = 6;
/// Selecting the radio network and the RBC.
pub const ETCS_CONTROL_RBC_CONTACT: etcs_control = 7;
/// Confirming train integrity.
pub const ETCS_CONTROL_INTEGRITY: etcs_control = 8;
/// Selecting Start.
pub const ETCS_CONTROL_START: etcs_control = 9;
/// Selecting Override.
pub const ETCS_CONTROL_OVERRIDE: etcs_control = 10;
/// Selecting Shunting.
pub const ETCS_CONTROL_SHUNTING: etcs_control = 11;
/// Selecting Continue Shunting on desk closure.
pub const ETCS_CONTROL_CONTINUE_SHUNTING: etcs_control = 12;
/// Selecting the exit from Shunting.
pub const ETCS_CONTROL_EXIT_SHUNTING: etcs_control = 13;
/// Selecting Non Leading.
pub const ETCS_CONTROL_NON_LEADING: etcs_control = 14;
/// Entering the SR speed and distance.
pub const ETCS_CONTROL_SR_LIMITS: etcs_control = 15;
/// Setting or removing a virtual balise cover.
pub const ETCS_CONTROL_VIRTUAL_BALISE_COVER: etcs_control = 16;
/// Isolating the on-board.
pub const ETCS_CONTROL_ISOLATION: etcs_control = 17;
/// Selecting the radio network alone, under v3.6.0 (3.18.4.3.6).
pub const ETCS_CONTROL_RADIO_NETWORK: etcs_control = 18;

numbered! {
    Control:
    Control::TrainData = ETCS_CONTROL_TRAIN_DATA,
    Control::Language = ETCS_CONTROL_LANGUAGE,
    Control::DriverId = ETCS_CONTROL_DRIVER_ID,
    Control::RunningNumber = ETCS_CONTROL_RUNNING_NUMBER,
    Control::Level = ETCS_CONTROL_LEVEL,
    Control::Adhesion = ETCS_CONTROL_ADHESION,
    Control::RbcContact = ETCS_CONTROL_RBC_CONTACT,
    Control::Integrity = ETCS_CONTROL_INTEGRITY,
    Control::Start = ETCS_CONTROL_START,
    Control::Override = ETCS_CONTROL_OVERRIDE,
    Control::Shunting = ETCS_CONTROL_SHUNTING,
    Control::ContinueShunting = ETCS_CONTROL_CONTINUE_SHUNTING,
    Control::ExitShunting = ETCS_CONTROL_EXIT_SHUNTING,
    Control::NonLeading = ETCS_CONTROL_NON_LEADING,
    Control::SrLimits = ETCS_CONTROL_SR_LIMITS,
    Control::VirtualBaliseCover = ETCS_CONTROL_VIRTUAL_BALISE_COVER,
    Control::Isolation = ETCS_CONTROL_ISOLATION,
    Control::RadioNetwork = ETCS_CONTROL_RADIO_NETWORK,
}

/// What Start of Mission waits for (5.4.3.2): one of `ETCS_START_*`.
pub type etcs_start = u32;
/// S1: for the driver ID.
pub const ETCS_START_DRIVER_ID: etcs_start = 1;
/// S2: for the level.
pub const ETCS_START_LEVEL: etcs_start = 2;
/// S3: for the choice of the RBC.
pub const ETCS_START_RBC_CONTACT: etcs_start = 3;
/// A31 and D31: for the session.
pub const ETCS_START_SESSION: etcs_start = 4;
/// A34 to D22: for the RBC to confirm the position, or to accept or reject the train.
pub const ETCS_START_ACCEPTANCE: etcs_start = 5;
/// S10: for the driver to choose Train Data, Shunting or Non Leading.
pub const ETCS_START_CHOICE: etcs_start = 6;
/// S12: for the Train Data.
pub const ETCS_START_TRAIN_DATA: etcs_start = 7;
/// S13: for the train running number.
pub const ETCS_START_RUNNING_NUMBER: etcs_start = 8;
/// S11: for the RBC to acknowledge the Train Data.
pub const ETCS_START_TRAIN_DATA_ACKNOWLEDGEMENT: etcs_start = 9;
/// S20: for the driver to select Start.
pub const ETCS_START_READY: etcs_start = 10;
/// S21 to S25: for the RBC's authority, or for the driver to acknowledge the proposed mode.
pub const ETCS_START_STARTED: etcs_start = 11;
/// S4 of v3.6.0: for a mobile terminal to register.
pub const ETCS_START_REGISTRATION: etcs_start = 12;

numbered! {
    StartOfMission:
    StartOfMission::DriverId = ETCS_START_DRIVER_ID,
    StartOfMission::Level = ETCS_START_LEVEL,
    StartOfMission::RbcContact = ETCS_START_RBC_CONTACT,
    StartOfMission::Session = ETCS_START_SESSION,
    StartOfMission::Acceptance = ETCS_START_ACCEPTANCE,
    StartOfMission::Choice = ETCS_START_CHOICE,
    StartOfMission::TrainData = ETCS_START_TRAIN_DATA,
    StartOfMission::RunningNumber = ETCS_START_RUNNING_NUMBER,
    StartOfMission::TrainDataAcknowledgement = ETCS_START_TRAIN_DATA_ACKNOWLEDGEMENT,
    StartOfMission::Ready = ETCS_START_READY,
    StartOfMission::Started = ETCS_START_STARTED,
    StartOfMission::Registration = ETCS_START_REGISTRATION,
}

/// What is rejected: one of `ETCS_SUBJECT_*`.
pub type etcs_subject = u32;
/// The message of a balise group: `group`, if `has_identity`.
pub const ETCS_SUBJECT_GROUP: etcs_subject = 1;
/// A loop message.
pub const ETCS_SUBJECT_LOOP: etcs_subject = 2;
/// A radio message: `nid` is its NID_MESSAGE, if `has_identity`.
pub const ETCS_SUBJECT_MESSAGE: etcs_subject = 3;
/// One packet of a message: `nid` is its NID_PACKET.
pub const ETCS_SUBJECT_PACKET: etcs_subject = 4;
/// An input of the driver.
pub const ETCS_SUBJECT_DRIVER: etcs_subject = 5;
/// An input from the train, the odometer, the radio equipment or the clock.
pub const ETCS_SUBJECT_INPUT: etcs_subject = 6;
