//! Plots with the track description and the modes.

use super::Beat::*;
use super::Plot;
use crate::Level::{One, Two};
use crate::Mode::{
    FullSupervision as FS, LimitedSupervision as LS, OnSight, PostTrip, Reversing, Shunting,
    StaffResponsible as SR,
};
use crate::braking::Pressure;
use crate::driver::DriverInput::{
    BeginSrLimits, BeginTrainData, Override, RevalidateTrainData, ShowTunnelStoppingAreas,
    SlipperyRail, Start,
};
use crate::generate::cargo::Cargo::{self, Among, Authority, Infill, Linking, Packet};
use crate::generate::cargo::DESCRIPTION;
use crate::generate::radio::RBC;
use crate::position::Cab;
use crate::train::TrainInput::{self, BrakePressure, TrainDataToValidate};

const NOW: (&str, u64) = ("D_VALIDNV", 0);
const STOP_SIGNAL: Cargo = Packet(12, &[("V_MAIN", 0)]);
const LOOP: Cargo = Packet(134, &[("D_LOOP", 0), ("L_LOOP", 400), ("Q_LOOPDIR", 1)]);
/// A group of any identity is to come in its nominal direction.
const REPOSITIONING: Cargo =
    Packet(5, &[("D_LINK", 600), ("NID_BG", 16383), ("Q_LINKORIENTATION", 1)]);

/// An authority as packet `$nid`, with every timer, a danger point and an overlap.
macro_rules! timed {
    ($nid:literal) => {
        Packet(
            $nid,
            &[
                ("N_ITER", 1),
                ("L_SECTION", 300),
                ("Q_SECTIONTIMER", 1),
                ("T_SECTIONTIMER", 60),
                ("L_ENDSECTION", 400),
                ("Q_SECTIONTIMER", 1),
                ("T_SECTIONTIMER", 200),
                ("Q_ENDTIMER", 1),
                ("T_ENDTIMER", 60),
                ("D_ENDTIMERSTARTLOC", 200),
                ("Q_DANGERPOINT", 1),
                ("V_RELEASEDP", 126),
                ("Q_OVERLAP", 1),
                ("T_OL", 30),
                ("D_OL", 200),
                ("V_RELEASEOL", 126),
            ],
        )
    };
}

/// National values that permit every curve, and have their own correction factors.
const CURVES: Cargo = Packet(
    3,
    &[
        NOW,
        ("Q_NVSBTSMPERM", 1),
        ("Q_NVGUIPERM", 1),
        ("Q_NVSBFBPERM", 1),
        ("Q_NVDRIVER_ADHES", 1),
        ("Q_NVKINT", 1),
    ],
);

const fn pressure(kilopascals: u16) -> TrainInput<'static> {
    BrakePressure(Pressure::from_kilopascals(kilopascals))
}

#[rustfmt::skip]
pub(super) const PLOTS: &[Plot] = &[
    // To the end of an authority.
    &[In(One, FS), Group(&[timed!(12)]), Run(400), RunToEnd(60), Approach, Stop, Wait(70)],
    &[
        In(One, FS), Group(&[Packet(12, &[("V_EMA", 8), ("T_EMA", 100), ("L_ENDSECTION", 450)])]),
        RunToEnd(150), Approach, Wait(100), Approach,
    ],
    &[
        InMode(FS), Tell(&[CURVES]), Train(pressure(500)), RunToEnd(300), Approach,
        Train(pressure(440)), Approach, Train(pressure(380)), Approach,
    ],
    &[
        InMode(FS), Tell(&[CURVES, Among(&[71, 52])]), Driver(SlipperyRail(true)), Run(150),
        Approach, RunToEnd(200), Approach,
    ],
    // Over what the track describes.
    &[
        InMode(FS), Driver(ShowTunnelStoppingAreas(true)), Tell(&[Packet(68, &[("N_ITER", 3)])]),
        Run(60), Run(60), Run(200), Run(400),
    ],
    &[InMode(FS), Tell(&[DESCRIPTION, DESCRIPTION]), Run(60), Approach, Run(200), Stop, Run(400)],
    &[
        InMode(FS), Tell(&[Packet(88, &[("D_LX", 400), ("Q_LXSTATUS", 1), ("V_LX", 6)])]),
        RunToEnd(40), Stop, Approach, Run(300),
    ],
    &[
        InMode(FS),
        Tell(&[Packet(72, &[
            ("M_MODETEXTDISPLAY", 15), ("M_LEVELTEXTDISPLAY", 5), ("M_MODETEXTDISPLAY", 15),
            ("M_LEVELTEXTDISPLAY", 5), ("Q_TEXTCONFIRM", 2), ("Q_TEXTREPORT", 1), ("L_TEXT", 4),
        ])]),
        Run(120), Run(200), Wait(30),
    ],
    &[InMode(FS), Tell(&[Packet(79, &[]), Packet(3, &[])]), Group(&[]), Run(200), Run(-100)],
    &[InMode(FS), Group(&[Packet(67, &[])]), Run(90), Alarm(true), Run(400), Alarm(false)],
    &[InMode(FS), Group(&[Packet(6, &[("Q_VBCO", 1)])]), Group(&[Among(&[0, 200])]), Wait(1 << 24)],
    // Infill and repositioning.
    &[
        In(One, FS), Group(&[Authority(FS), Linking, LOOP]), Run(100),
        Loop(&[Infill, Authority(FS), DESCRIPTION]), Loop(&[Infill, Authority(OnSight)]), Group(&[]),
    ],
    &[In(One, FS), Group(&[Linking, Infill, Authority(FS), Linking]), Group(&[]), Group(&[])],
    &[In(One, SR), Group(&[LOOP]), Loop(&[Packet(13, &[])]), Run(200), Group(&[])],
    &[In(One, FS), Group(&[REPOSITIONING]), Group(&[Packet(16, &[])]), Run(100), Group(&[])],
    // Modes.
    &[InMode(FS), Authorise(OnSight), Run(90), Wait(6), Run(600), Authorise(LS), Run(700)],
    &[
        In(One, FS), Group(&[Authority(FS), Packet(80, &[("D_MAMODE", 300), ("N_ITER", 1)])]),
        Run(200), Stop, Run(100), Wait(6), Run(300),
    ],
    &[
        In(One, LS), Group(&[Authority(LS), Packet(180, &[("Q_LSSMA", 1), ("T_LSSMA", 5)])]),
        Wait(6), Group(&[Authority(LS), Packet(181, &[])]), Run(200),
    ],
    &[
        InMode(FS), Authorise(Shunting), Wait(6), Group(&[Packet(49, &[("N_ITER", 1)])]),
        Group(&[Among(&[132, 135])]), Run(-600),
    ],
    &[InMode(FS), RunToEnd(30), Stop, Driver(Override), Run(100), Group(&[STOP_SIGNAL]), Wait(70)],
    &[In(One, SR), Run(400), Stop, Driver(Override), Group(&[STOP_SIGNAL, Packet(137, &[])])],
    &[InMode(Reversing), Run(-60), Tell(&[Packet(139, &[])]), Run(-600), Stop],
    &[InMode(PostTrip), Run(-100), Run(-150), Stop, Driver(Start), Authorise(FS)],
    &[InMode(SR), Stop, Driver(BeginSrLimits), Run(10), Stop, Driver(BeginTrainData), Run(10), Stop],
    &[InMode(FS), Run(50), Train(TrainDataToValidate), Stop, Stop, Driver(RevalidateTrainData)],
    // The train turns.
    &[
        In(Two, FS), Stop, Train(TrainInput::Cab(None)), Train(TrainInput::Cab(Some(Cab::B))), Stop,
        Stop, Stop, Stop, Stop, Group(&[]), Message(RBC, 3, &[], &[]),
    ],
];
