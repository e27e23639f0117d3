//! The signals of the vehicle, and the categories of the Train Data.

use etcs_kernel::Direction;
use etcs_kernel::brake::Brake;
use etcs_kernel::braking::BrakePosition;
use etcs_kernel::position::Cab;
use etcs_kernel::train::{
    AxleLoad, CantDeficiency, ColdMovement, Controller, LoadingGauge, Voltage,
};

/// An end of the engine: one of `ETCS_CAB_*`.
pub type etcs_cab = u32;
/// The end towards which the odometer counts up. The train faces this way until cab B opens.
pub const ETCS_CAB_A: etcs_cab = 1;
/// The other end.
pub const ETCS_CAB_B: etcs_cab = 2;

numbered! {
    Cab:
    Cab::A = ETCS_CAB_A,
    Cab::B = ETCS_CAB_B,
}

/// A direction on the track: one of `ETCS_DIRECTION_*`.
pub type etcs_direction = u32;
/// The way the train faces (3.6.1.5).
pub const ETCS_DIRECTION_FORWARD: etcs_direction = 1;
/// Against it.
pub const ETCS_DIRECTION_BACKWARD: etcs_direction = 2;

numbered! {
    Direction:
    Direction::Forward = ETCS_DIRECTION_FORWARD,
    Direction::Backward = ETCS_DIRECTION_BACKWARD,
}

/// A brake: one of `ETCS_BRAKE_*`.
pub type etcs_brake = u32;
/// The service brake.
pub const ETCS_BRAKE_SERVICE: etcs_brake = 1;
/// The emergency brake.
pub const ETCS_BRAKE_EMERGENCY: etcs_brake = 2;

numbered! {
    Brake:
    Brake::Service = ETCS_BRAKE_SERVICE,
    Brake::Emergency = ETCS_BRAKE_EMERGENCY,
}

/// What cold movement detection has found (3.15.8): one of `ETCS_COLD_MOVEMENT_*`.
pub type etcs_cold_movement = u32;
/// There is no detector, or it could not watch the whole time.
pub const ETCS_COLD_MOVEMENT_NOT_AVAILABLE: etcs_cold_movement = 1;
/// The engine has been moved.
pub const ETCS_COLD_MOVEMENT_MOVED: etcs_cold_movement = 2;
/// The engine has not been moved.
pub const ETCS_COLD_MOVEMENT_NOT_MOVED: etcs_cold_movement = 3;

numbered! {
    ColdMovement:
    ColdMovement::NotAvailable = ETCS_COLD_MOVEMENT_NOT_AVAILABLE,
    ColdMovement::Moved = ETCS_COLD_MOVEMENT_MOVED,
    ColdMovement::NotMoved = ETCS_COLD_MOVEMENT_NOT_MOVED,
}

/// The position of the direction controller: one of `ETCS_CONTROLLER_*`.
pub type etcs_controller = u32;
/// Forward.
pub const ETCS_CONTROLLER_FORWARD: etcs_controller = 1;
/// Neutral.
pub const ETCS_CONTROLLER_NEUTRAL: etcs_controller = 2;
/// Backward, which in a reversing area shows the intention to reverse (5.13.1.4).
pub const ETCS_CONTROLLER_BACKWARD: etcs_controller = 3;

numbered! {
    Controller:
    Controller::Forward = ETCS_CONTROLLER_FORWARD,
    Controller::Neutral = ETCS_CONTROLLER_NEUTRAL,
    Controller::Backward = ETCS_CONTROLLER_BACKWARD,
}

/// What the train integrity device reports (3.6.5.2.3): one of `ETCS_INTEGRITY_*`.
pub type etcs_integrity = u32;
/// It cannot tell.
pub const ETCS_INTEGRITY_UNKNOWN: etcs_integrity = 1;
/// The train has been found whole.
pub const ETCS_INTEGRITY_CONFIRMED: etcs_integrity = 2;
/// The train has parted.
pub const ETCS_INTEGRITY_LOST: etcs_integrity = 3;

/// What shows that the driver brakes (A.3.10.3): one of `ETCS_FEEDBACK_*`.
pub type etcs_feedback = u32;
/// The main brake pipe pressure.
pub const ETCS_FEEDBACK_BRAKE_PIPE: etcs_feedback = 1;
/// The brake cylinder pressure.
pub const ETCS_FEEDBACK_BRAKE_CYLINDER: etcs_feedback = 2;

/// The voltage of a traction system: one of `ETCS_VOLTAGE_*`.
pub type etcs_voltage = u32;
/// AC 25 kV 50 Hz.
pub const ETCS_VOLTAGE_AC25KV: etcs_voltage = 1;
/// AC 15 kV 16.7 Hz.
pub const ETCS_VOLTAGE_AC15KV: etcs_voltage = 2;
/// DC 3 kV.
pub const ETCS_VOLTAGE_DC3KV: etcs_voltage = 3;
/// DC 1.5 kV.
pub const ETCS_VOLTAGE_DC1500V: etcs_voltage = 4;
/// DC 600 or 750 V.
pub const ETCS_VOLTAGE_DC750V: etcs_voltage = 5;

numbered! {
    Voltage:
    Voltage::Ac25kv = ETCS_VOLTAGE_AC25KV,
    Voltage::Ac15kv = ETCS_VOLTAGE_AC15KV,
    Voltage::Dc3kv = ETCS_VOLTAGE_DC3KV,
    Voltage::Dc1500v = ETCS_VOLTAGE_DC1500V,
    Voltage::Dc750v = ETCS_VOLTAGE_DC750V,
}

/// The brake position (3.13.2.2.4): one of `ETCS_BRAKE_POSITION_*`.
pub type etcs_brake_position = u32;
/// Passenger train in P.
pub const ETCS_BRAKE_POSITION_PASSENGER_P: etcs_brake_position = 1;
/// Freight train in P.
pub const ETCS_BRAKE_POSITION_FREIGHT_P: etcs_brake_position = 2;
/// Freight train in G.
pub const ETCS_BRAKE_POSITION_FREIGHT_G: etcs_brake_position = 3;

numbered! {
    BrakePosition:
    BrakePosition::PassengerP = ETCS_BRAKE_POSITION_PASSENGER_P,
    BrakePosition::FreightP = ETCS_BRAKE_POSITION_FREIGHT_P,
    BrakePosition::FreightG = ETCS_BRAKE_POSITION_FREIGHT_G,
}

/// How the brakes are described (3.13.2.2.1.3): one of `ETCS_BRAKES_*`.
pub type etcs_brakes = u32;
/// By a brake percentage, for the conversion model (3.13.3).
pub const ETCS_BRAKES_LAMBDA: etcs_brakes = 1;
/// By braking models (3.13.2.2.3).
pub const ETCS_BRAKES_GAMMA: etcs_brakes = 2;

/// The cant deficiency train category: one of `ETCS_CANT_DEFICIENCY_*`.
pub type etcs_cant_deficiency = u32;
/// 80 mm.
pub const ETCS_CANT_DEFICIENCY_MM80: etcs_cant_deficiency = 1;
/// 100 mm.
pub const ETCS_CANT_DEFICIENCY_MM100: etcs_cant_deficiency = 2;
/// 130 mm.
pub const ETCS_CANT_DEFICIENCY_MM130: etcs_cant_deficiency = 3;
/// 150 mm.
pub const ETCS_CANT_DEFICIENCY_MM150: etcs_cant_deficiency = 4;
/// 165 mm.
pub const ETCS_CANT_DEFICIENCY_MM165: etcs_cant_deficiency = 5;
/// 180 mm.
pub const ETCS_CANT_DEFICIENCY_MM180: etcs_cant_deficiency = 6;
/// 210 mm.
pub const ETCS_CANT_DEFICIENCY_MM210: etcs_cant_deficiency = 7;
/// 225 mm.
pub const ETCS_CANT_DEFICIENCY_MM225: etcs_cant_deficiency = 8;
/// 245 mm.
pub const ETCS_CANT_DEFICIENCY_MM245: etcs_cant_deficiency = 9;
/// 275 mm.
pub const ETCS_CANT_DEFICIENCY_MM275: etcs_cant_deficiency = 10;
/// 300 mm.
pub const ETCS_CANT_DEFICIENCY_MM300: etcs_cant_deficiency = 11;

numbered! {
    CantDeficiency:
    CantDeficiency::Mm80 = ETCS_CANT_DEFICIENCY_MM80,
    CantDeficiency::Mm100 = ETCS_CANT_DEFICIENCY_MM100,
    CantDeficiency::Mm130 = ETCS_CANT_DEFICIENCY_MM130,
    CantDeficiency::Mm150 = ETCS_CANT_DEFICIENCY_MM150,
    CantDeficiency::Mm165 = ETCS_CANT_DEFICIENCY_MM165,
    CantDeficiency::Mm180 = ETCS_CANT_DEFICIENCY_MM180,
    CantDeficiency::Mm210 = ETCS_CANT_DEFICIENCY_MM210,
    CantDeficiency::Mm225 = ETCS_CANT_DEFICIENCY_MM225,
    CantDeficiency::Mm245 = ETCS_CANT_DEFICIENCY_MM245,
    CantDeficiency::Mm275 = ETCS_CANT_DEFICIENCY_MM275,
    CantDeficiency::Mm300 = ETCS_CANT_DEFICIENCY_MM300,
}

/// The loading gauge: one of `ETCS_LOADING_GAUGE_*`.
pub type etcs_loading_gauge = u32;
/// None of the interoperable profiles.
pub const ETCS_LOADING_GAUGE_OUT_OF_GAUGE: etcs_loading_gauge = 1;
/// G1.
pub const ETCS_LOADING_GAUGE_G1: etcs_loading_gauge = 2;
/// GA.
pub const ETCS_LOADING_GAUGE_GA: etcs_loading_gauge = 3;
/// GB.
pub const ETCS_LOADING_GAUGE_GB: etcs_loading_gauge = 4;
/// GC.
pub const ETCS_LOADING_GAUGE_GC: etcs_loading_gauge = 5;

numbered! {
    LoadingGauge:
    LoadingGauge::OutOfGauge = ETCS_LOADING_GAUGE_OUT_OF_GAUGE,
    LoadingGauge::G1 = ETCS_LOADING_GAUGE_G1,
    LoadingGauge::Ga = ETCS_LOADING_GAUGE_GA,
    LoadingGauge::Gb = ETCS_LOADING_GAUGE_GB,
    LoadingGauge::Gc = ETCS_LOADING_GAUGE_GC,
}

/// The axle load category: one of `ETCS_AXLE_LOAD_*`.
pub type etcs_axle_load = u32;
/// A.
pub const ETCS_AXLE_LOAD_A: etcs_axle_load = 1;
/// HS17.
pub const ETCS_AXLE_LOAD_HS17: etcs_axle_load = 2;
/// B1.
pub const ETCS_AXLE_LOAD_B1: etcs_axle_load = 3;
/// B2.
pub const ETCS_AXLE_LOAD_B2: etcs_axle_load = 4;
/// C2.
pub const ETCS_AXLE_LOAD_C2: etcs_axle_load = 5;
/// C3.
pub const ETCS_AXLE_LOAD_C3: etcs_axle_load = 6;
/// C4.
pub const ETCS_AXLE_LOAD_C4: etcs_axle_load = 7;
/// D2.
pub const ETCS_AXLE_LOAD_D2: etcs_axle_load = 8;
/// D3.
pub const ETCS_AXLE_LOAD_D3: etcs_axle_load = 9;
/// D4.
pub const ETCS_AXLE_LOAD_D4: etcs_axle_load = 10;
/// D4XL.
pub const ETCS_AXLE_LOAD_D4XL: etcs_axle_load = 11;
/// E4.
pub const ETCS_AXLE_LOAD_E4: etcs_axle_load = 12;
/// E5.
pub const ETCS_AXLE_LOAD_E5: etcs_axle_load = 13;

numbered! {
    AxleLoad:
    AxleLoad::A = ETCS_AXLE_LOAD_A,
    AxleLoad::Hs17 = ETCS_AXLE_LOAD_HS17,
    AxleLoad::B1 = ETCS_AXLE_LOAD_B1,
    AxleLoad::B2 = ETCS_AXLE_LOAD_B2,
    AxleLoad::C2 = ETCS_AXLE_LOAD_C2,
    AxleLoad::C3 = ETCS_AXLE_LOAD_C3,
    AxleLoad::C4 = ETCS_AXLE_LOAD_C4,
    AxleLoad::D2 = ETCS_AXLE_LOAD_D2,
    AxleLoad::D3 = ETCS_AXLE_LOAD_D3,
    AxleLoad::D4 = ETCS_AXLE_LOAD_D4,
    AxleLoad::D4xl = ETCS_AXLE_LOAD_D4XL,
    AxleLoad::E4 = ETCS_AXLE_LOAD_E4,
    AxleLoad::E5 = ETCS_AXLE_LOAD_E5,
}
