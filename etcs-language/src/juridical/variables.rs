//! The variables that Subset-027 defines itself. The others are [those of Subset-026](crate::variables).

use super::qualifiers::*;
use super::{Body, Brakes, RbcEntry, StmEvent};
use crate::schema::{Unit, Values, Variable, is};
use crate::variables::domains::{
    DIGITS, NUMBER, YES_OR_NO, any_of, metres, one_of, quantity, range,
};
use crate::wire::macros::variables;

/// 0 to 600 km/h in steps of 1 km/h.
const SPEED: Values = quantity(Unit::KilometrePerHour, 1000, 600);
const SHOWN_SPEED: Values = SPEED.or(&[is(1023, "none")]);
const BRAKE_TIME: Values = quantity(Unit::Second, 50, 4095);
const DECELERATION: Values = quantity(Unit::MetrePerSecondSquared, 10, 255);
const FACTOR: Values = quantity(Unit::One, 50, 31);
const IMPLEMENTED: Values = one_of(&[is(0, "not implemented"), is(1, "implemented")]);
const COMMANDED: Values = one_of(&[is(0, "not commanded"), is(1, "commanded")]);
const PERMITTED: Values = one_of(&[is(0, "not permitted"), is(1, "permitted")]);
const ACTIVE: Values = one_of(&[is(0, "not active"), is(1, "active")]);

variables! {
    NID_MESSAGE: "Subset-027 4.2.3.1", 8, "Message", one_of(Body::VALUES);
    L_MESSAGE: "Subset-027 4.2.3.2", 11, "Length of the message in bytes", NUMBER;
    YEAR: "Subset-027 4.2.3.3", 7, "Year of the century", range(0, 99).or(&[is(127, "unknown")]);
    MONTH: "Subset-027 4.2.3.3", 4, "Month", range(1, 12).or(&[is(15, "unknown")]);
    DAY: "Subset-027 4.2.3.3", 5, "Day", range(1, 31).or(&[is(0, "unknown")]);
    HOUR: "Subset-027 4.2.3.4", 5, "Hour in UTC", range(0, 23).or(&[is(31, "unknown")]);
    MINUTES: "Subset-027 4.2.3.4", 6, "Minutes", range(0, 59).or(&[is(63, "unknown")]);
    SECONDS: "Subset-027 4.2.3.4", 6, "Seconds", range(0, 59).or(&[is(63, "unknown")]);
    TTS: "Subset-027 4.2.3.4", 5, "Part of the second",
        quantity(Unit::Second, 50, 19).or(&[is(31, "unknown")]);
    V_TRAIN: "Subset-027 4.2.3.6", 10, "Speed of the train", SPEED.or(&[is(1023, "standstill")]);
    DRIVER_ID: "Subset-027 4.2.3.7", 128, "Driver", NUMBER;

    T_TRACTION_CUT_OFF: "Subset-027 4.2.4.2", 12, "Time to cut off traction",
        quantity(Unit::Second, 10, 4095);
    M_BRAKE_POSITION: "Subset-027 4.2.4.2", 2, "Brake position", one_of(BrakePosition::VALUES);
    M_NOM_ROT_MASS: "Subset-027 4.2.4.2", 5, "Rotating mass",
        quantity(Unit::Percent, 1000, 15).or(&[is(16, "unknown")]);
    M_REGENERATIVEBRAKE: "Subset-027 4.2.4.2", 2, "Regenerative brake",
        one_of(BrakeInterface::VALUES);
    M_EDDYCURRENTBRAKE: "Subset-027 4.2.4.2", 2, "Eddy current brake",
        one_of(BrakeInterface::VALUES);
    M_MAGNETICSHOEBRAKE: "Subset-027 4.2.4.2", 2, "Magnetic shoe brake",
        one_of(MagneticShoeInterface::VALUES);
    M_ELECTROPNEUMATICBRAKE: "Subset-027 4.2.4.2", 2, "Electro-pneumatic brake",
        one_of(ElectroPneumaticInterface::VALUES);
    Q_TRACTIONCUTOFFINTERFACE: "Subset-027 4.2.4.2", 1, "Traction cut-off command", IMPLEMENTED;
    Q_SERVICEBRAKEINTERFACE: "Subset-027 4.2.4.2", 1, "Service brake command", IMPLEMENTED;
    Q_SERVICEBRAKEFEEDBACK: "Subset-027 4.2.4.2", 1, "Service brake feedback", IMPLEMENTED;
    Q_BRAKE_CAPT_TYPE: "Subset-027 4.2.4.2", 1, "How the brakes are described",
        one_of(Brakes::VALUES);
    M_BRAKE_PERCENTAGE: "Subset-027 4.2.4.2", 8, "Brake percentage",
        quantity(Unit::Percent, 1000, 250);
    // It runs from 1 to 16 in four bits, and the text does not say how. This is how N_TOTAL counts.
    N_BRAKE_CONF: "Subset-027 4.2.4.2", 4, "Number of combinations of special brakes, less one",
        NUMBER;
    M_BRAKE_LAMBDA_CONF: "Subset-027 4.2.4.2", 3, "Active special brakes",
        any_of(LambdaBrakes::VALUES);
    T_BRAKE_SERVICE: "Subset-027 4.2.4.2", 12, "Build-up time of the service brake", BRAKE_TIME;
    M_BRAKE_GAMMA_CONF: "Subset-027 4.2.4.2", 4, "Active special brakes",
        any_of(GammaBrakes::VALUES);
    T_BRAKE_EMERGENCY: "Subset-027 4.2.4.2", 12, "Build-up time of the emergency brake", BRAKE_TIME;
    N_BRAKE_SECTIONS: "Subset-027 4.2.4.2", 3, "Number of speed sections", range(1, 7);
    V_BRAKE_EMERGENCY_COMP: "Subset-027 4.2.4.2", 10, "Lowest speed of the section", SPEED;
    A_BRAKE_EMERGENCY_COMP: "Subset-027 4.2.4.2", 8, "Emergency deceleration", DECELERATION;
    M_KDRY_RST: "Subset-027 4.2.4.2", 5, "Correction factor on dry rail", FACTOR;
    M_KWET_RST: "Subset-027 4.2.4.2", 5, "Correction factor on wet rail", FACTOR;
    V_BRAKE_SERVICE_COMP: "Subset-027 4.2.4.2", 10, "Lowest speed of the section", SPEED;
    A_BRAKE_SERVICE_COMP: "Subset-027 4.2.4.2", 8, "Service deceleration", DECELERATION;

    M_BRAKE_COMMAND_STATE: "Subset-027 4.2.4.3", 1, "Brake command", COMMANDED;
    M_DRIVER_ACTION: "Subset-027 4.2.4.11", 8, "Driver's action", one_of(DriverAction::VALUES);
    NID_ERRORBG: "Subset-027 4.2.4.12", 14, "Balise group", NUMBER.or(&[is(16383, "unknown")]);

    NID_STMX: "Subset-027 4.2.4.14", 8, "STM", NUMBER.or(&[is(255, "all")]);
    NID_STMEVENT: "Subset-027 4.2.4.14", 2, "Kind of event", one_of(StmEvent::VALUES);
    M_DISCSENDER: "Subset-027 4.2.4.14", 1, "Who disconnects", one_of(DisconnectionSender::VALUES);
    M_DISCTYPE: "Subset-027 4.2.4.14", 1, "Kind of disconnection",
        one_of(DisconnectionType::VALUES);
    // The text leaves its length to Subset-056 and Subset-057.
    M_DISCREASON: "Subset-027 4.2.4.14", 8, "Reason for the disconnection", NUMBER;
    // The text gives it three bits, and names four.
    STM_SYSTEM_STATUS_MESSAGE: "Subset-027 4.2.4.14", 4, "Messages on display",
        any_of(StmStatusMessages::VALUES);
    NID_STMPACKET: "Subset-027 4.2.4.14", 8, "STM packet", one_of(StmPacketKind::VALUES);
    L_STMPACKET: "Subset-027 4.2.4.14", 13, "Length of its data in bits", range(0, 1867);

    M_COLD_MVT: "Subset-027 4.2.4.15", 2, "Cold movement", one_of(ColdMovement::VALUES);
    M_SDMTYPE: "Subset-027 4.2.4.20", 2, "Type of monitoring", one_of(MonitoringType::VALUES);
    M_SDMSUPSTAT: "Subset-027 4.2.4.20", 3, "Supervision status", one_of(SupervisionStatus::VALUES);
    V_PERM: "Subset-027 4.2.4.20", 10, "Permitted speed", SHOWN_SPEED;
    V_SBI: "Subset-027 4.2.4.20", 10, "Intervention speed", SHOWN_SPEED;
    V_TARGET: "Subset-027 4.2.4.20", 10, "Target speed", SHOWN_SPEED;
    D_TARGET: "Subset-027 4.2.4.20", 15, "Target distance", metres(32766).or(&[is(32767, "none")]);
    V_RELEASE: "Subset-027 4.2.4.20", 10, "Release speed", SHOWN_SPEED;
    // The table of the message gives it 66 bits, and its own definition names 87.
    DMI_SYMB_STATUS: "Subset-027 4.2.4.21", 87, "Symbols on display", NUMBER;
    DMI_SOUND_STATUS: "Subset-027 4.2.4.22", 3, "Sounds", any_of(Sounds::VALUES);
    SYSTEM_STATUS_MESSAGE: "Subset-027 4.2.4.23", 23, "Messages on display",
        any_of(StatusMessages::VALUES);
    Q_RBCENTRY: "Subset-027 4.2.4.24", 2, "Choice of the RBC", one_of(RbcEntry::VALUES);
    // Message 24 is also due before there is a number, for which only version 1 has a value.
    NID_OPERATIONAL: "Subset-027 4.2.4.24", 32, "Train running number",
        DIGITS.or(&[is(0xFFFF_FFFF, "unknown")]);
    D_SR: "Subset-027 4.2.4.25", 17, "Distance in Staff Responsible", metres(100_000);
    V_SR: "Subset-027 4.2.4.25", 10, "Speed in Staff Responsible", SPEED;

    M_SLEEPING: "Subset-027 4.2.4.30", 1, "Sleeping",
        one_of(&[is(0, "not requested"), is(1, "requested")]);
    M_PASSIVE_SHUNTING: "Subset-027 4.2.4.31", 1, "Passive shunting", PERMITTED;
    M_NON_LEADING: "Subset-027 4.2.4.32", 1, "Non leading", PERMITTED;
    M_RB_STATUS: "Subset-027 4.2.4.33", 1, "Regenerative brake", ACTIVE;
    M_MSB_STATUS: "Subset-027 4.2.4.34", 1, "Magnetic shoe brake",
        one_of(MagneticShoeStatus::VALUES);
    M_ECB_STATUS: "Subset-027 4.2.4.35", 1, "Eddy current brake", ACTIVE;
    M_EP_STATUS: "Subset-027 4.2.4.36", 1, "Electro-pneumatic brake", ACTIVE;
    M_AB_STATUS: "Subset-027 4.2.4.37", 1, "Additional brakes", ACTIVE;
    M_CAB_A_STATUS: "Subset-027 4.2.4.38", 1, "Cab A", ACTIVE;
    Q_CAB_B: "Subset-027 4.2.4.38", 1, "Whether cab B is connected", YES_OR_NO;
    M_CAB_B_STATUS: "Subset-027 4.2.4.38", 1, "Cab B", ACTIVE;
    M_DIRECTION_CONTROLLER: "Subset-027 4.2.4.39", 2, "Direction controller",
        one_of(DirectionController::VALUES);
    M_TRACTION_STATUS: "Subset-027 4.2.4.40", 1, "Traction", one_of(&[is(0, "off"), is(1, "on")]);
    M_TRAIN_DATA_ENTRY: "Subset-027 4.2.4.41", 2, "Type of train data entry",
        one_of(TrainDataEntry::VALUES);
    M_NATIONAL_SYSTEM_ISOLATION: "Subset-027 4.2.4.42", 1, "Isolation", one_of(Isolation::VALUES);
    M_TCO_COMMAND_STATE: "Subset-027 4.2.4.43", 1, "Traction cut-off command", COMMANDED;
    V_LSSMA: "Subset-027 4.2.4.44", 10, "Lowest supervised speed", SHOWN_SPEED;
}

/// Every definition of this module.
pub fn all() -> impl Iterator<Item = &'static Variable> + Clone {
    TABLE.iter().copied()
}

/// The variable of this module that has this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Variable> {
    all().find(|variable| variable.is_named(name))
}
