//! The functions that are active in each mode (4.5.2).

use super::Mode;
use crate::table::table;

/// A cell of the table.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Active,
    Optional,
    Inactive,
}

macro_rules! cell {
    (X) => {
        Cell::Active
    };
    (O) => {
        Cell::Optional
    };
    (_) => {
        Cell::Inactive
    };
}

table! {
    /// An on-board function: a row of 4.5.2.
    pub(crate) Function => activity: ByMode<Cell> by cell;
    //                         NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
    LinkingConsistency        [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    LinkedGroupConsistency    [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    GroupConsistency          [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    UnlinkedGroupConsistency  [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    RadioCorrectness          [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    RadioSequence             [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    SafeConnection            [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    TrainPosition             [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    GeographicalPosition      [_  X  _  _  X  X  X  X  _  X  X  X  X  _  _  _  _ ]
    ReportStandstill          [_  _  _  _  X  X  X  X  _  _  _  _  _  _  O  _  X ]
    ReportModeChange          [_  X  _  X  X  X  X  X  X  X  X  X  X  X  O  X  X ]
    ReportIntegrityConfirmed  [_  X  _  _  X  X  X  X  _  _  _  _  X  _  _  _  _ ]
    ReportIntegrityLost       [_  X  _  _  X  X  X  X  _  _  _  X  X  _  _  _  X ]
    ReportRbcBorder           [_  _  _  _  X  X  X  X  _  _  _  X  _  _  _  _  _ ]
    ReportLevelBorder         [_  _  _  _  X  X  X  X  _  _  X  X  _  _  _  X  _ ]
    ReportOrderedLevel        [_  _  _  _  X  X  X  X  _  X  _  X  _  _  _  _  _ ]
    ReportSelectedLevel       [_  X  _  _  X  X  X  X  _  X  _  _  _  _  _  _  _ ]
    ReportSession             [_  X  _  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    ReportAsRequested         [_  X  _  _  X  X  X  X  _  X  X  X  X  _  _  X  X ]
    ReportEveryGroup          [_  _  _  _  X  X  X  X  _  X  X  X  X  _  _  X  X ]
    RequestMaInTime           [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    RequestMaOnStart          [_  X  _  _  _  _  X  _  _  _  _  _  X  _  _  _  _ ]
    RequestMaOnTrackAheadFree [_  X  _  _  X  X  X  X  _  _  X  X  X  _  _  X  _ ]
    RequestMaOnDeletion       [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    DetermineAuthority        [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    CooperativeShortening     [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    UnconditionalStop         [_  X  _  _  X  X  X  X  _  _  _  _  X  _  _  _  _ ]
    ConditionalStop           [_  _  _  _  X  X  _  X  _  _  _  _  X  _  _  _  _ ]
    StaticSpeedProfile        [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    AxleLoadProfile           [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    TemporaryRestriction      [_  _  _  _  X  X  X  X  _  _  X  _  _  _  _  _  _ ]
    SignallingRestriction     [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    ModeRestriction           [_  _  _  X  _  X  X  X  _  _  X  _  _  _  _  _  X ]
    TrainRestriction          [_  _  _  _  X  X  X  X  _  _  X  _  _  _  _  _  X ]
    StmMaxSpeed               [_  _  _  _  X  X  X  X  _  _  X  _  _  _  _  X  _ ]
    StmSystemSpeed            [_  _  _  _  X  X  X  X  _  _  X  _  _  _  _  _  _ ]
    LevelCrossingSpeed        [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    BrakingDistanceSpeed      [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    OverrideSpeed             [_  _  _  X  _  _  X  _  _  _  X  _  _  _  _  _  _ ]
    MonitorAuthority          [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    MonitorMrsp               [_  _  _  _  _  _  _  _  _  _  X  _  _  _  _  _  _ ]
    MonitorSrDistance         [_  _  _  _  _  _  X  _  _  _  _  _  _  _  _  _  _ ]
    MonitorCeilingOnly        [_  _  _  X  _  _  _  _  _  _  _  _  _  _  _  X  X ]
    BackwardsDistance         [_  _  _  _  _  _  _  _  _  _  _  _  X  _  _  _  X ]
    RollAwayProtection        [_  _  _  X  X  X  X  X  _  _  X  _  X  _  _  _  X ]
    ReverseMovementProtection [_  _  _  _  X  X  X  X  _  _  _  _  X  _  _  _  X ]
    StandstillSupervision     [_  X  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    ShuntingLimits            [_  _  _  X  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    SrLimits                  [_  _  _  _  _  _  X  _  _  _  _  _  _  _  _  _  _ ]
    TripOrder                 [_  _  _  _  X  X  X  X  _  _  _  _  _  _  _  _  _ ]
    CommandEmergencyBrake     [X  _  _  _  _  _  _  _  _  _  _  X  _  X  _  _  _ ]
    DetermineLevel            [_  X  X  X  X  X  X  X  X  X  X  X  X  _  X  X  X ]
    SystemVersion             [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    Session                   [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    DeleteRevokedTsr          [_  X  _  _  X  X  X  X  _  _  X  X  X  _  _  _  _ ]
    Override                  [_  _  _  X  _  _  X  _  _  _  X  _  _  _  _  X  _ ]
    TrackConditions           [_  _  _  _  X  X  _  X  _  X  _  X  X  _  _  _  _ ]
    HornAndStoppingAreas      [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    BigMetalMasses            [_  X  X  X  X  X  X  X  X  X  X  X  X  O  _  X  _ ]
    RouteSuitability          [_  _  _  _  X  X  _  X  _  _  _  _  _  _  _  _  _ ]
    Text                      [_  X  _  _  X  X  X  X  _  X  X  X  X  _  _  _  X ]
    Handover                  [_  _  _  _  X  X  X  X  X  X  _  X  _  _  _  _  _ ]
    TrackAheadFree            [_  X  _  _  _  X  X  X  _  _  _  _  X  _  _  _  _ ]
    NationalValues            [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    ExternalTrainData         [_  X  _  _  X  X  X  X  _  _  X  X  X  _  _  X  _ ]
    JuridicalData             [_  X  X  X  X  X  X  X  X  X  X  X  X  O  O  X  X ]
    TsrInhibition             [_  _  _  _  X  X  _  X  _  _  _  X  X  _  _  _  _ ]
    ContinueShunting          [_  _  _  X  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    StopShunting              [_  _  X  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    VirtualBaliseCovers       [_  X  X  X  X  X  X  X  X  X  X  X  X  O  O  X  X ]
    RouteOverview             [_  _  _  _  O  _  _  _  _  _  _  _  _  _  _  _  _ ]
}

impl Mode {
    /// Whether `function` must be active in this mode. An optional one need not.
    pub(crate) fn runs(self, function: Function) -> bool {
        function.activity()[self] == Cell::Active
    }
}
