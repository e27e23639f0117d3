//! The functions that are active in each mode (4.5.2).
//!
//! These are the cells of v3.3.0, which `baseline` amends. A rule asks `Context::runs`
//! for its row. These rows need no gate of their own, and the tests of
//! `mode` check each claim that a row has the same modes as another.
//!
//! | Row | Why not |
//! |---|---|
//! | `LinkedGroupConsistency` | It has the modes of `LinkingConsistency`, which gates both |
//! | `GroupConsistency`, `UnlinkedGroupConsistency`, `SystemVersion`, `NationalValues`, `VirtualBaliseCovers` | They act on balises, which are read only under `TrainPosition`, in the same modes |
//! | `RadioSequence` | It has the modes of `RadioCorrectness`, which gates every message |
//! | `DetermineAuthority`, `RouteSuitability` | They act only through `MonitorAuthority`, in the same modes |
//! | `CooperativeShortening`, `StopShunting` | 4.8.4 accepts their information in just these modes |
//! | `UnconditionalStop`, `ConditionalStop`, `DeleteRevokedTsr` | Likewise, but that UN and SN must accept it for a level transition (4.8.1.4), and PT only keeps its stops |
//! | `TsrInhibition` | Exception 8 of 4.8.3 makes the order effective in every mode that accepts it |
//! | `TripOrder` | 4.6.2 has condition 18 in just these modes. UN and SN need the order for condition 67 |
//! | `ContinueShunting` | 4.7.2 offers the selection in just this mode |
//! | `CommandEmergencyBrake` | The brake command names each of the three modes, since each has its own reason |
//! | `JuridicalData` | It is active or optional in every mode with power, and the kernel records in all of them |

use crate::words::{Amendments, Mode, table};

/// A cell of the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Activity {
    Active,
    Optional,
    Inactive,
}

macro_rules! activity {
    (X) => {
        $crate::words::Activity::Active
    };
    (O) => {
        $crate::words::Activity::Optional
    };
    (_) => {
        $crate::words::Activity::Inactive
    };
}
pub(crate) use activity;

table! {
    /// An on-board function: a row of 4.5.2.
    pub(crate) Function => activity: ByMode<Activity> by activity;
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
    // v3.6.0 adds these. v3.3.0 reports an error in every mode that has a session.
    ReportError               [_  X  X  X  X  X  X  X  X  X  X  X  X  _  _  X  X ]
    Lssma                     [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
}

impl Amendments<Function, Activity> {
    /// Whether `function` must be active in `mode`. An optional one need not.
    pub(crate) fn runs(&self, function: Function, mode: Mode) -> bool {
        self.row(function, function.activity())[mode] == Activity::Active
    }

    /// Whether `function` is active or optional in `mode`.
    pub(crate) fn may_run(&self, function: Function, mode: Mode) -> bool {
        let activity = self.row(function, function.activity())[mode];
        matches!(activity, Activity::Active | Activity::Optional)
    }
}

impl Mode {
    /// Whether `function` is active in this mode, for a row that no baseline amends.
    pub(crate) fn runs(self, function: Function) -> bool {
        function.activity()[self] == Activity::Active
    }
}
