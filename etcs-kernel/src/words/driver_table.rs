//! What the driver may do and is shown in each mode (4.7.2).
//!
//! These are the cells of v3.3.0, which `baseline` amends.

use crate::Mode;
use crate::words::{Amendments, table};

/// A cell of the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Availability {
    Active,
    /// Active under conditions that the procedures give.
    Available,
    Inactive,
}

#[rustfmt::skip]
macro_rules! availability {
    (X)  => { $crate::words::Availability::Active };
    (A)  => { $crate::words::Availability::Available };
    (NA) => { $crate::words::Availability::Inactive };
    (_)  => { $crate::words::Availability::Inactive };
}
pub(crate) use availability;

table! {
    /// A row of the inputs of 4.7.2.
    pub(crate) Input => availability: ByMode<Availability> by availability;
    //                      NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
    TrainData              [_  A  _  _  A  A  A  A  _  _  A  _  _  NA NA A  _ ]
    Language               [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    DriverId               [_  A  _  A  A  A  A  A  _  A  A  _  _  NA NA A  _ ]
    RunningNumber          [_  A  _  _  A  A  A  A  _  A  A  _  _  NA NA A  _ ]
    Level                  [_  A  _  _  A  A  A  A  _  A  A  _  _  NA NA A  _ ]
    Adhesion               [_  A  _  _  A  A  A  A  _  _  A  _  _  NA NA A  _ ]
    RbcContact             [_  A  _  _  A  A  A  A  _  A  _  _  A  NA NA _  _ ]
    Integrity              [_  A  _  _  A  A  A  A  _  _  _  _  A  NA NA _  _ ]
    Start                  [_  A  _  _  _  _  A  _  _  _  _  _  A  NA NA _  _ ]
    Override               [_  A  _  A  A  A  A  A  _  _  A  _  A  NA NA A  _ ]
    Shunting               [_  A  _  _  A  A  A  A  _  _  A  _  A  NA NA A  _ ]
    ContinueShunting       [_  _  _  A  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    ExitShunting           [_  _  _  X  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    NonLeading             [_  A  _  A  A  A  A  A  _  _  _  _  _  NA NA _  _ ]
    AckFixedText           [_  A  _  _  A  A  A  A  _  A  A  A  A  NA NA _  A ]
    AckPlainText           [_  A  _  _  A  A  A  A  _  A  A  A  A  NA NA _  A ]
    AckLevel               [_  A  _  _  A  A  A  A  _  _  A  A  _  NA NA A  _ ]
    AckLimitedSupervision  [_  A  _  _  A  A  _  A  _  _  _  _  A  NA NA _  _ ]
    AckOnSight             [_  A  _  _  A  A  _  A  _  _  _  _  A  NA NA _  _ ]
    AckShunting            [_  A  _  A  A  A  _  A  _  _  _  _  A  NA NA _  _ ]
    AckStaffResponsible    [_  A  _  _  _  _  _  _  _  _  _  _  A  NA NA _  _ ]
    AckUnfitted            [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    AckReversing           [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    AckNationalSystem      [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    AckTrip                [_  _  _  _  _  _  _  _  _  _  _  A  _  NA NA _  _ ]
    AckRollAway            [_  _  _  A  A  A  A  A  _  _  A  _  A  NA NA _  A ]
    AckReverseMovement     [_  _  _  _  A  A  A  A  _  _  _  _  A  NA NA _  A ]
    AckStandstill          [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    AckPostTripDistance    [_  _  _  _  _  _  _  _  _  _  _  _  A  NA NA _  _ ]
    AckTrainDataChange     [_  _  _  _  A  A  A  A  _  _  A  A  _  NA NA A  _ ]
    AckReversingDistance   [_  _  _  _  _  _  _  _  _  _  _  _  _  NA NA _  A ]
    TrackAheadFree         [_  A  _  _  _  A  A  A  _  _  _  _  A  NA NA _  _ ]
    SrLimits               [_  _  _  _  _  _  A  _  _  _  _  _  _  NA NA _  _ ]
    VirtualBaliseCover     [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    Isolation              [X  X  X  X  X  X  X  X  X  X  X  X  X  X  X  X  X ]
    // v3.6.0 adds this.
    RadioNetwork           [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
}

table! {
    /// Something that the display shows: a row of the outputs of 4.7.2.
    #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
    #[non_exhaustive]
    pub Indication => availability: ByMode<Availability> by availability;
    //                      NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
    Mode                   [_  A  _  X  X  X  X  X  _  X  X  A  X  A  X  X  X ]
    Level                  [_  A  _  X  X  X  X  X  _  X  X  A  X  NA NA X  X ]
    TrainSpeed             [_  A  _  X  X  X  X  X  _  X  X  A  X  NA NA A  X ]
    PermittedSpeed         [_  _  _  A  X  A  A  A  _  _  _  _  _  NA NA _  X ]
    InterventionSpeed      [_  _  _  _  A  _  _  _  _  _  _  _  _  NA NA _  _ ]
    TargetSpeed            [_  _  _  _  A  A  A  A  _  _  _  _  _  NA NA _  _ ]
    TargetDistance         [_  _  _  _  A  _  A  A  _  _  _  _  _  NA NA _  X ]
    ReleaseSpeed           [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    SupervisionStatus      [_  _  _  A  A  A  A  A  _  _  A  _  A  NA NA _  A ]
    TripReason             [_  _  _  _  _  _  _  _  _  _  _  A  _  NA NA _  _ ]
    TrainData              [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA A  A ]
    DriverId               [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    RunningNumber          [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    RbcContact             [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    VirtualBaliseCovers    [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    Brake                  [_  A  _  A  A  A  A  A  _  _  A  A  A  NA NA A  A ]
    FixedText              [_  A  _  _  A  A  A  A  _  A  A  A  A  NA NA _  A ]
    PlainText              [_  A  _  _  A  A  A  A  _  A  A  A  A  NA NA _  A ]
    ReversingAllowed       [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    TrackConditions        [_  _  _  _  A  A  _  A  _  A  _  A  A  NA NA _  _ ]
    HornAndStoppingAreas   [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    GeographicalPosition   [_  A  _  _  A  A  A  A  _  A  A  A  A  NA NA _  _ ]
    Override               [_  _  _  A  _  _  A  _  _  _  A  _  _  NA NA A  _ ]
    LevelCrossing          [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    ShuntingRefused        [_  A  _  _  A  A  A  A  _  _  _  _  A  NA NA _  _ ]
    ShuntingNotAnswered    [_  A  _  _  A  A  A  A  _  _  _  _  A  NA NA _  _ ]
    EmergencyStops         [_  _  _  _  A  A  _  A  _  _  _  A  A  NA NA _  _ ]
    EntryInFsOrOs          [_  _  _  _  A  _  _  A  _  _  _  _  _  NA NA _  _ ]
    LevelAnnouncement      [_  _  _  _  A  A  A  A  _  A  A  A  A  NA NA A  _ ]
    TrackAheadFree         [_  A  _  _  _  A  A  A  _  _  _  _  A  NA NA _  _ ]
    SlipperyRail           [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA A  A ]
    SrProposed             [_  A  _  _  _  _  _  _  _  _  _  _  A  NA NA _  _ ]
    OsLsShProposed         [_  A  _  _  _  _  _  _  _  _  _  _  A  NA NA _  _ ]
    SnProposed             [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    UnProposed             [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    RvProposed             [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    TracksideMalfunction   [_  A  _  A  A  A  A  A  _  _  A  A  A  NA NA A  A ]
    TrainDataChange        [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA A  A ]
    SystemVersion          [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    RegistrationFailed     [_  A  _  _  A  A  A  A  _  A  _  _  A  NA NA _  _ ]
    RadioConnection        [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    LocalTime              [_  A  _  X  X  X  X  X  _  X  X  A  X  NA NA A  X ]
    Gradient               [_  _  _  _  A  _  _  _  _  _  _  _  _  NA NA _  _ ]
    Mrsp                   [_  _  _  _  A  _  _  _  _  _  _  _  _  NA NA _  _ ]
    IndicationLocation     [_  _  _  _  A  _  _  _  _  _  _  _  _  NA NA _  _ ]
    FirstStopTarget        [_  _  _  _  A  _  _  _  _  _  _  _  _  NA NA _  _ ]
    BrakeReason            [_  A  _  A  A  A  A  A  _  _  A  _  A  NA NA A  A ]
    TracksideNotCompatible [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
    TrainRejected          [_  A  _  _  _  _  _  _  _  _  _  _  _  NA NA _  _ ]
    RouteUnsuitability     [_  _  _  _  A  A  _  A  _  _  _  _  _  NA NA _  _ ]
    // v3.6.0 adds these.
    TimeToIndication       [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    Lssma                  [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    RadioNetwork           [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    SetSpeed               [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    NtcNotAvailable        [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    NtcDataNeed            [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
    NtcFailed              [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
}

impl Amendments<Input, Availability> {
    pub(crate) fn offers(&self, input: Input, mode: Mode) -> bool {
        self.row(input, input.availability())[mode] != Availability::Inactive
    }
}

impl Amendments<Indication, Availability> {
    pub(crate) fn shows(&self, indication: Indication, mode: Mode) -> bool {
        self.row(indication, indication.availability())[mode] != Availability::Inactive
    }
}

impl Indication {
    /// Whether this is a limit that `mode` shows only at times (4.4.8.1.10, 4.4.11.1.7, 4.4.12.1.4,
    /// 4.4.19.1.4).
    pub(crate) fn is_conditional_in(self, mode: Mode) -> bool {
        use Indication::{
            FirstStopTarget, Gradient, IndicationLocation, Mrsp, PermittedSpeed, ReleaseSpeed,
            TargetDistance, TargetSpeed, TimeToIndication,
        };
        use Mode::{LimitedSupervision, OnSight, Shunting, StaffResponsible};
        let limit = matches!(
            self,
            PermittedSpeed | TargetSpeed | TargetDistance | ReleaseSpeed | TimeToIndication
        );
        let ahead = matches!(self, Gradient | Mrsp | IndicationLocation | FirstStopTarget);
        (limit || ahead)
            && matches!(mode, Shunting | StaffResponsible | OnSight | LimitedSupervision)
    }
}
