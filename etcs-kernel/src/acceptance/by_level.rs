//! Accepted information depending on the level and the transmission medium (4.8.3).

use super::Information;
use crate::Level;
use crate::baseline::TrackRules;
use crate::words::ByLevel;

/// A cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LevelRule {
    Accepted,
    /// Accepted unless this exception holds.
    Unless(LevelException),
    Rejected,
    /// Buffered if level 1 (exception 1) or level 2 or 3 (exception 2) is announced.
    Buffered {
        for_level_1: bool,
        for_level_2_3: bool,
    },
}

/// An exception of 4.8.3.1. Those that depend on a store (4, 5, 8, 10, 12) are applied by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LevelException {
    /// 3
    TrainDataUnacknowledged,
    /// 3, and 5 for information without a store of its own
    TrainDataUnacknowledgedOrStopped,
    /// 9
    NoRbcLevelOrdered,
    /// 11
    LevelOrderPending,
    /// 13
    NoImmediateEtcsOrder,
    /// 14
    CallsRbcOfHandover,
}

#[rustfmt::skip]
macro_rules! cell {
    (_)    => { LevelRule::Rejected };
    (R)    => { LevelRule::Rejected };
    (R1)   => { LevelRule::Buffered { for_level_1: true, for_level_2_3: false } };
    (R2)   => { LevelRule::Buffered { for_level_1: false, for_level_2_3: true } };
    (R12)  => { LevelRule::Buffered { for_level_1: true, for_level_2_3: true } };
    (A)    => { LevelRule::Accepted };
    (A3)   => { LevelRule::Unless(LevelException::TrainDataUnacknowledged) };
    (A345) => { LevelRule::Unless(LevelException::TrainDataUnacknowledged) };
    (A35)  => { LevelRule::Unless(LevelException::TrainDataUnacknowledgedOrStopped) };
    (A4)   => { LevelRule::Accepted };
    (A8)   => { LevelRule::Accepted };
    (A9)   => { LevelRule::Unless(LevelException::NoRbcLevelOrdered) };
    (A10)  => { LevelRule::Accepted };
    (A11)  => { LevelRule::Unless(LevelException::LevelOrderPending) };
    (A12)  => { LevelRule::Accepted };
    (A13)  => { LevelRule::Unless(LevelException::NoImmediateEtcsOrder) };
    (A14)  => { LevelRule::Unless(LevelException::CallsRbcOfHandover) };
}

macro_rules! cells {
    ($zero:tt $ntc:tt $one:tt $two:tt $three:tt $($from_rbc:tt)*) => {
        &[
            ByLevel([cell!($zero), cell!($ntc), cell!($one), cell!($two), cell!($three)]),
            ByLevel([$(cell!($from_rbc)),*]),
        ]
    };
}

/// A row after `if` takes the place of that of its name, where the baseline has that rule.
macro_rules! rows {
    ($($row:ident [$($token:tt)*])* ; $(if $rule:ident: $amended:ident [$($new:tt)*])*) => {
        /// The cells for what is not from the RBC, and for what is.
        fn row(information: Information, rules: &TrackRules) -> &'static [ByLevel<LevelRule>; 2] {
            match information {
                $(Information::$amended if rules.$rule => cells!($($new)*),)*
                $(Information::$row => cells!($($token)*),)*
                // 4.8.3.1 has one row for these track conditions and the others, and the National
                // System's information has the table of 4.8.3.2.
                Information::HornAndStoppingAreas
                | Information::StmMaxSpeed
                | Information::StmSystemSpeed => {
                    &[ByLevel([LevelRule::Rejected; 5]), ByLevel([LevelRule::Rejected; 5])]
                }
            }
        }
    };
}

rows! {
    //                         Not from the RBC        From the RBC
    //                          0   NTC 1   2   3   0   NTC 1   2    3
    NationalValues             [A   A   A   A   A   R2  R2  R2  A    A   ]
    Linking                    [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    SignallingSpeed            [R1  R1  A   R1  R1  _   _   _   _    _   ]
    MovementAuthority          [R1  R1  A4  R1  R1  R2  R2  R2  A345 A345]
    Repositioning              [R   R   A   R   R   _   _   _   _    _   ]
    Gradient                   [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    StaticSpeed                [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    AxleLoad                   [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    LevelOrder                 [A   A   A   A   A   A   A   A   A    A   ]
    ConditionalLevelOrder      [A11 A11 A11 A11 A11 _   _   _   _    _   ]
    SessionManagement          [A   A   A   A   A   A   A   A   A    A   ]
    NetworkRegistration        [A   A   A   A   A   A   A   A   A    A   ]
    MaRequestParameters        [_   _   _   _   _   A   A   A   A    A   ]
    ReportParameters           [_   _   _   _   _   A   A   A   A    A   ]
    SrAuthorisation            [_   _   _   _   _   R   R   R   A3   A3  ]
    StopIfInSr                 [R   R   A   A   A   _   _   _   _    _   ]
    SrDistanceFromLoop         [R   R   A   R   R   _   _   _   _    _   ]
    Tsr                        [A   R12 A   A8  A8  R2  R2  R2  A3   A3  ]
    TsrRevocation              [A   R12 A   A   A   R2  R2  R2  A3   A3  ]
    TsrInhibition              [_   _   _   _   _   R2  R2  R2  A    A   ]
    DefaultGradient            [A   R12 A   A   A   _   _   _   _    _   ]
    RouteSuitability           [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    Adhesion                   [R1  R1  A   R   R   R2  R2  R2  A    A   ]
    PlainText                  [A   R12 A   A   A   R2  R2  R2  A12  A12 ]
    FixedText                  [A   R12 A   A   A   R2  R2  R2  A12  A12 ]
    GeographicalPosition       [A   R12 A   A   A   R2  R2  R2  A    A   ]
    RbcTransitionOrder         [R   R   R   A   A   R   R   R   A3   A3  ]
    DangerForShunting          [A13 A13 A   A   A   _   _   _   _    _   ]
    StopShunting               [A   A   A   A   A   _   _   _   _    _   ]
    RadioInfillArea            [R   R   A   R1  R1  _   _   _   _    _   ]
    NeighbouringRiu            [R   R   A   R   R   _   _   _   _    _   ]
    Eolm                       [A   A   A   A   A   _   _   _   _    _   ]
    CoordinateAssignment       [_   _   _   _   _   A10 A10 A10 A10  A10 ]
    InfillReference            [R   R   A   R1  R1  _   _   _   _    _   ]
    TrackConditions            [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    BigMetalMasses             [A   A   A   A   A   _   _   _   _    _   ]
    LocationIdentity           [A   A   A   A   A   _   _   _   _    _   ]
    TripExitRecognition        [_   _   _   _   _   R   R   R   A    A   ]
    TrainDataAcknowledgement   [_   _   _   _   _   A   A   A   A    A   ]
    CooperativeShortening      [_   _   _   _   _   R   R   R   A345 A345]
    UnconditionalStop          [_   _   _   _   _   R2  R2  R2  A    A   ]
    ConditionalStop            [_   _   _   _   _   R2  R2  R2  A    A   ]
    StopRevocation             [_   _   _   _   _   R   R   R   A    A   ]
    ShuntingRefused            [_   _   _   _   _   R   R   R   A3   A3  ]
    ShuntingAuthorised         [_   _   _   _   _   R   R   R   A3   A3  ]
    TracksideVersion           [A   A   A   A   A   A   A   A   A    A   ]
    VersionOrder               [A   A   A   A   A   _   _   _   _    _   ]
    TrackAheadFreeRequest      [_   _   _   _   _   R   R   R   A3   A3  ]
    TrainRunningNumber         [_   _   _   _   _   R   R   R   A    A   ]
    SessionInitiation          [_   _   _   _   _   R   R   R   A    A   ]
    TerminationAcknowledgement [A   A   A   A   A   A   A   A   A    A   ]
    TrainRejected              [_   _   _   _   _   R   R   R   A    A   ]
    TrainAccepted              [_   _   _   _   _   R   R   R   A    A   ]
    PositionConfirmed          [_   _   _   _   _   R   R   R   A    A   ]
    ReversingArea              [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    ReversingSupervision       [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    DefaultTelegram            [A   A   A   A   A   _   _   _   _    _   ]
    TrackAheadFreeToBorder     [A9  A9  A9  R   R   _   _   _   _    _   ]
    BrakingDistance            [R1  R1  A   R1  R1  R2  R2  R2  A3   A3  ]
    LevelCrossing              [R12 R12 A   A   A   R2  R2  R2  A3   A3  ]
    VirtualBaliseCover         [A   A   A   A   A   _   _   _   _    _   ]
    LsMarker                   [A   A   A   A   A   _   _   _   _    _   ]
    LssmaToggleOn              [R1  R1  A   R1  R1  R2  R2  R2  A35  A35 ]
    LssmaToggleOff             [R   R   A   R   R   R   R   R   A    A   ]
    ExternalData               [A   A   A   A   A   A   A   A   A    A   ]
    ;
    // Amended in v3.6.0.
    if session_order_yields_to_handover:
    SessionManagement          [A   A   A   A14 A14 A   A   A   A    A   ]
}

impl Information {
    /// What `level` does with this information.
    pub(crate) fn in_level(self, level: Level, from_rbc: bool, rules: &TrackRules) -> LevelRule {
        let [not_from_rbc, of_rbc] = row(self, rules);
        if from_rbc { of_rbc[level] } else { not_from_rbc[level] }
    }
}
