//! Plots with sessions and levels.

use super::Beat::*;
use super::Plot;
use crate::Level::{Ntc, One, Two, Zero};
use crate::Mode::{self, FullSupervision as FS, NationalSystem, OnSight, StaffResponsible as SR};
use crate::driver::DriverInput::{self, ConfirmIntegrity, ExitShunting, Start};
use crate::generate::cargo::Cargo::{self, Any, Authority, Linking, Packet};
use crate::generate::cargo::DESCRIPTION;
use crate::generate::radio::{NEXT_RBC, RBC, RIU};
use crate::radio::LinkEvent::{Connected, Lost};
use crate::radio::Terminal::First;
use crate::train::{Integrity, TrainInput};
use crate::units::Duration;

const CALL: Cargo = Packet(42, &[("Q_RBC", 1), ("NID_RBC", 1)]);
const HANG_UP: Cargo = Packet(42, &[("Q_RBC", 0), ("NID_RBC", 1)]);
const HAND_OVER: Cargo = Packet(131, &[("D_RBCTR", 700), ("NID_RBC", 2)]);

/// An order for M_LEVELTR `$level`, at D_LEVELTR `$distance`.
macro_rules! border {
    ($level:literal, $distance:literal) => {
        Packet(41, &[("D_LEVELTR", $distance), ("M_LEVELTR", $level), ("L_ACKLEVELTR", 200)])
    };
}

#[rustfmt::skip]
pub(super) const PLOTS: &[Plot] = &[
    // Handovers: announced, and ordered at the border.
    &[
        In(Two, FS), Tell(&[HAND_OVER]), Group(&[]), Message(NEXT_RBC, 3, &[], &[DESCRIPTION]),
        Run(300), Group(&[]), Message(RBC, 24, &[], &[HANG_UP]), Message(NEXT_RBC, 3, &[], &[]),
    ],
    &[
        In(Two, FS), Tell(&[HAND_OVER]), Group(&[Packet(131, &[("D_RBCTR", 0), ("NID_RBC", 2)])]),
        Run(300), Message(RBC, 24, &[], &[HANG_UP]), Message(NEXT_RBC, 24, &[], &[Any]),
    ],
    // Borders between levels.
    &[
        In(One, FS), Group(&[CALL, border!(3, 800)]), Group(&[Packet(90, &[])]),
        Message(RBC, 3, &[], &[DESCRIPTION]), Run(200), Run(200), Authorise(FS),
    ],
    &[
        In(Two, FS), Tell(&[border!(2, 800)]), Group(&[Authority(FS), DESCRIPTION]), Run(200),
        Run(400), Message(RBC, 24, &[], &[HANG_UP]),
    ],
    &[InMode(FS), Tell(&[border!(0, 700)]), Run(550), Run(200), Wait(6), Run(300)],
    &[
        InMode(FS), Tell(&[border!(1, 700)]), StmSpeeds, Run(550), Run(200), Wait(6),
        Train(TrainInput::NationalTrip(true)), Group(&[border!(2, 32767)]),
    ],
    &[In(Zero, Mode::Unfitted), Group(&[border!(2, 300), Authority(FS)]), Run(150), Run(200)],
    &[In(Zero, Mode::Unfitted), Group(&[border!(2, 0), Authority(OnSight)]), Run(150), Wait(6)],
    &[
        In(Ntc(1), NationalSystem), Group(&[CALL, border!(3, 800)]), Group(&[]),
        Message(RBC, 3, &[], &[]), Run(200), Run(200),
    ],
    // Emergency stops, shortening, and the track ahead.
    &[
        In(Two, FS), Message(RBC, 15, &[("NID_EM", 1), ("D_EMERGENCYSTOP", 900)], &[]),
        Message(RBC, 3, &[], &[]), Run(100), Message(RBC, 18, &[("NID_EM", 1)], &[]),
        Message(RBC, 33, &[], &[]),
    ],
    &[
        In(Two, FS), Message(RBC, 16, &[("NID_EM", 1)], &[]), Stop, Driver(Start),
        Message(RBC, 18, &[("NID_EM", 1)], &[]), Driver(Start), Run(-50),
    ],
    &[In(Two, FS), Run(200), Message(RBC, 9, &[], &[Authority(OnSight)]), Run(100)],
    &[In(Two, SR), Group(&[]), Message(RBC, 34, &[("D_TAFDISPLAY", 50)], &[]), Run(50), Run(200)],
    &[
        In(Two, SR), Group(&[]), Message(RBC, 2, &[("D_SR", 1500)], &[Packet(63, &[("N_ITER", 1)])]),
        Group(&[Packet(137, &[])]), Group(&[]), Run(600),
    ],
    &[
        In(Two, SR), Single(&[]), Single(&[]), Message(RBC, 45, &[], &[]),
        Message(RBC, 3, &[], &[Linking]), Single(&[]),
    ],
    // Reports and requests.
    &[
        In(Two, FS),
        Tell(&[
            Packet(58, &[("T_CYCLOC", 30), ("D_CYCLOC", 300), ("N_ITER", 2)]),
            Packet(57, &[("T_MAR", 20), ("T_TIMEOUTRQST", 10), ("T_CYCRQST", 30)]),
        ]),
        Train(TrainInput::Integrity(Integrity::Confirmed { age: Duration::ZERO })), Run(300), Stop,
        Driver(ConfirmIntegrity), RunToEnd(100), Approach,
    ],
    // The radio is lost, or has a hole.
    &[
        In(Two, FS), Tell(&[Packet(3, &[("D_VALIDNV", 0), ("T_NVCONTACT", 20)])]), Wait(25),
        Link(First, Lost), Wait(60), Tell(&[]), Link(First, Lost), Wait(400), Stop,
    ],
    &[
        In(Two, FS), Tell(&[Packet(68, &[("M_TRACKCOND", 4), ("L_TRACKCOND", 200)])]), Run(150),
        Link(First, Lost), Run(500), Tell(&[]),
    ],
    // The RBC calls.
    &[In(One, FS), Link(First, Connected(RBC)), Message(RBC, 38, &[], &[]), Group(&[HANG_UP])],
    // Radio infill.
    &[
        In(One, FS), Group(&[Authority(FS), Linking, Packet(133, &[("Q_RIU", 1), ("D_INFILL", 50)])]),
        Run(100), Message(RIU, 37, &[], &[DESCRIPTION]), Message(RIU, 24, &[], &[Any]),
        Group(&[Packet(133, &[("Q_RIU", 0)])]), Run(200),
    ],
    // The end of a mission, and the next.
    &[
        In(Two, FS), Stop, Driver(DriverInput::Shunting), Group(&[Packet(132, &[])]), Stop,
        Driver(ExitShunting), Driver(Start), Driver(Start),
    ],
    &[
        In(Two, Mode::Sleeping), Group(&[Packet(42, &[("Q_RBC", 1), ("Q_SLEEPSESSION", 1)])]),
        Group(&[HAND_OVER]), Run(800), Stop, Train(TrainInput::Sleeping(false)),
    ],
    &[In(One, FS), Stop, Driver(DriverInput::Level(Two)), Driver(Start), Authorise(FS)],
];
