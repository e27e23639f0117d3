//! Accepted information depending on the mode (4.8.4).

use crate::Mode;
use crate::baseline::TrackRules;
use crate::words::ByMode;
use crate::words::table;

/// An exception of 4.8.4, in the order of their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModeException {
    /// 1
    AfterTripExit,
    /// 2
    CabActive,
    /// 4
    ValidTrainData,
    /// 5
    OnlyAnnouncement,
    /// 6
    NoOverride,
    /// 7 and 8
    OnlyImmediate,
    /// 9
    InsideLsArea,
}

/// A cell as the table has it, in one byte: not relevant, rejected, or accepted under the
/// exceptions of these numbers.
#[derive(Clone, Copy)]
#[rustfmt::skip]
enum Cell { NR, R, A, A1, A15, A2, A24, A3, A6, A7, A8, A9 }

impl Cell {
    fn exceptions(self) -> Option<&'static [ModeException]> {
        Some(match self {
            Self::NR | Self::R => return None,
            // Exception 3 accepts the order; the radio then only stores its contact.
            Self::A | Self::A3 => &[],
            Self::A1 => &[ModeException::AfterTripExit],
            Self::A15 => &[ModeException::AfterTripExit, ModeException::OnlyAnnouncement],
            Self::A2 => &[ModeException::CabActive],
            Self::A24 => &[ModeException::CabActive, ModeException::ValidTrainData],
            Self::A6 => &[ModeException::NoOverride],
            Self::A7 | Self::A8 => &[ModeException::OnlyImmediate],
            Self::A9 => &[ModeException::InsideLsArea],
        })
    }
}

macro_rules! cell {
    ($cell:ident) => {
        Cell::$cell
    };
}

table! {
    /// A kind of received information: a row of 4.8.4, where both level orders share one.
    pub(crate) Information => in_modes: ByMode<Cell> by cell;
    //                          NP SB  PS SH FS LS SR OS SL NL UN TR PT  SF IS SN RV
    NationalValues             [NR A2  A  A  A  A  A  A  A  A  A  A  A1  NR NR A  A ]
    Linking                    [NR A24 R  R  A  A  A  A  R  A  A  R  A1  NR NR A  R ]
    SignallingSpeed            [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    MovementAuthority          [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    Repositioning              [NR R   R  R  A  A  R  A  R  R  R  R  R   NR NR R  R ]
    Gradient                   [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    StaticSpeed                [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    AxleLoad                   [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    StmMaxSpeed                [NR A2  R  R  A  A  A  A  R  R  A  A  A1  NR NR A  R ]
    StmSystemSpeed             [NR A2  R  R  A  A  A  A  R  R  A  A  A1  NR NR R  R ]
    LevelOrder                 [NR A2  A7 A7 A  A  A  A  A  A  A  A  A15 NR NR A  R ]
    ConditionalLevelOrder      [NR A2  A7 A7 A  A  A  A  A  A  A  A  A15 NR NR A  R ]
    SessionManagement          [NR A   A3 A3 A  A  A  A  A  A  A  A  A1  NR NR A  A ]
    NetworkRegistration        [NR A2  A  A  A  A  A  A  A  A  A  A  A1  NR NR A  A ]
    MaRequestParameters        [NR A2  R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    ReportParameters           [NR A2  R  R  A  A  A  A  R  A  A  R  A1  NR NR A  A ]
    SrAuthorisation            [NR A24 R  R  R  R  A  R  R  R  R  R  A1  NR NR R  R ]
    StopIfInSr                 [NR R   R  R  R  R  A  R  R  R  R  R  R   NR NR R  R ]
    SrDistanceFromLoop         [NR R   R  R  R  R  A6 R  R  R  R  R  R   NR NR R  R ]
    Tsr                        [NR A24 R  R  A  A  A  A  R  R  A  A  A1  NR NR A  R ]
    TsrRevocation              [NR A24 R  R  A  A  A  A  R  R  A  A  A1  NR NR A  R ]
    TsrInhibition              [NR A2  R  R  A  A  A  A  R  R  A  A  A1  NR NR A  R ]
    DefaultGradient            [NR A24 R  R  A  A  A  A  R  R  A  A  A1  NR NR A  R ]
    RouteSuitability           [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    Adhesion                   [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    PlainText                  [NR A2  R  R  A  A  A  A  R  A  A  A  A1  NR NR A  A ]
    FixedText                  [NR A2  R  R  A  A  A  A  R  A  A  A  A1  NR NR A  A ]
    GeographicalPosition       [NR A2  R  R  A  A  A  A  R  A  A  A  A1  NR NR A  R ]
    RbcTransitionOrder         [NR A24 A8 A8 A  A  A  A  A  A  R  A  A1  NR NR R  R ]
    DangerForShunting          [NR R   R  A  R  R  R  R  R  R  R  R  R   NR NR R  R ]
    StopShunting               [NR R   A  R  R  R  R  R  R  R  R  R  R   NR NR R  R ]
    RadioInfillArea            [NR R   R  R  A  A  A  A  R  R  R  R  R   NR NR R  R ]
    NeighbouringRiu            [NR R   R  R  A  A  A  A  R  R  R  R  R   NR NR R  R ]
    Eolm                       [NR R   R  A  A  A  A  A  A  A  A  A  R   NR NR A  A ]
    CoordinateAssignment       [NR A2  R  R  R  R  A  R  R  A  A  R  A1  NR NR A  R ]
    InfillReference            [NR R   R  R  A  A  R  R  R  R  R  R  R   NR NR R  R ]
    TrackConditions            [NR A24 R  R  A  A  A  A  R  A  A  A  A1  NR NR A  R ]
    HornAndStoppingAreas       [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    BigMetalMasses             [NR A24 A  A  A  A  A  A  A  A  A  A  A1  NR NR A  R ]
    LocationIdentity           [NR A2  A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    TripExitRecognition        [NR R   R  R  R  R  R  R  R  R  R  R  A   NR NR R  R ]
    TrainDataAcknowledgement   [NR A2  R  R  A  A  A  A  R  R  A  A  A   NR NR A  A ]
    CooperativeShortening      [NR R   R  R  A  A  R  A  R  R  R  R  R   NR NR R  R ]
    UnconditionalStop          [NR A2  R  R  A  A  A  A  R  R  A  R  R   NR NR A  R ]
    ConditionalStop            [NR R   R  R  A  A  R  A  R  R  A  R  R   NR NR A  R ]
    StopRevocation             [NR R   R  R  A  A  R  A  R  R  R  R  A1  NR NR R  R ]
    ShuntingRefused            [NR A2  R  R  A  A  A  A  R  R  R  R  A1  NR NR R  R ]
    ShuntingAuthorised         [NR A2  R  R  A  A  A  A  R  R  R  R  A1  NR NR R  R ]
    TracksideVersion           [NR A   A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    VersionOrder               [NR A   A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    TrackAheadFreeRequest      [NR A2  R  R  R  A  A  A  R  R  R  R  A1  NR NR R  R ]
    TrainRunningNumber         [NR A2  R  R  A  A  A  A  R  A  R  A  A   NR NR R  A ]
    SessionInitiation          [NR A   R  R  A  A  A  A  A  A  R  A  A   NR NR R  A ]
    TerminationAcknowledgement [NR A   A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    TrainRejected              [NR A2  R  R  R  R  R  R  R  R  R  R  R   NR NR R  R ]
    TrainAccepted              [NR A2  R  R  R  R  R  R  R  R  R  R  R   NR NR R  R ]
    PositionConfirmed          [NR A2  R  R  R  R  R  R  R  R  R  R  R   NR NR R  R ]
    ReversingArea              [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  A ]
    ReversingSupervision       [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  A ]
    DefaultTelegram            [NR A2  A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    TrackAheadFreeToBorder     [NR A2  R  R  A  A  A  A  R  R  A  A  A   NR NR A  R ]
    BrakingDistance            [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    LevelCrossing              [NR A24 R  R  A  A  A  A  R  R  A  R  A1  NR NR A  R ]
    VirtualBaliseCover         [NR A   A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    LsMarker                   [NR A   A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
    LssmaToggleOn              [NR R   R  R  A9 A  A9 A9 R  R  A9 R  R   NR NR A9 R ]
    LssmaToggleOff             [NR R   R  R  R  A  R  R  R  R  R  R  R   NR NR R  R ]
    ExternalData               [NR A   A  A  A  A  A  A  A  A  A  A  A   NR NR A  A ]
}

/// Each row takes the place of that of its name, where the baseline lacks the rule before it.
macro_rules! amendments {
    ($(unless $rule:ident: $row:ident [$($token:tt)*])*) => {
        fn amended(information: Information, rules: &TrackRules) -> Option<&'static ByMode<Cell>> {
            match information {
                $(Information::$row if !rules.$rule => Some(&ByMode([$(cell!($token)),*])),)*
                _ => None,
            }
        }
    };
}

amendments! {
    // Amended in v3.6.0.
    unless texts_in_non_leading:
    PlainText                  [NR A2  R  R  A  A  A  A  R  R  A  A  A1  NR NR A  A ]
    unless texts_in_non_leading:
    FixedText                  [NR A2  R  R  A  A  A  A  R  R  A  A  A1  NR NR A  A ]
}

impl Information {
    /// The exceptions under which `mode` accepts this information, or `None` if it does not.
    pub(crate) fn in_mode(
        self,
        mode: Mode,
        rules: &TrackRules,
    ) -> Option<&'static [ModeException]> {
        amended(self, rules).unwrap_or(self.in_modes())[mode].exceptions()
    }
}
