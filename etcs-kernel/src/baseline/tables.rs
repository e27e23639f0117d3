//! The rows of tables 4.5.2, 4.7.2 and 4.10 that differ from v3.3.0. A blank row is one that the
//! baseline does not have. Table 4.6.2 is the same in both.

use crate::stored::{OnEntering, Stored, on_entering};
use crate::words::{
    Activity, Amendments, Availability, Function, Indication, Input, activity, amendments,
    availability,
};

#[derive(Debug)]
pub(crate) struct Tables {
    /// 4.5.2.
    pub(crate) functions: Amendments<Function, Activity>,
    /// The inputs of 4.7.2.
    pub(crate) inputs: Amendments<Input, Availability>,
    /// The outputs of 4.7.2.
    pub(crate) outputs: Amendments<Indication, Availability>,
    /// 4.10.
    pub(crate) stored: Amendments<Stored, OnEntering>,
}

pub(super) const V3_3_0: Tables = Tables {
    functions: Amendments::NONE,
    inputs: Amendments::NONE,
    outputs: Amendments::NONE,
    stored: Amendments::NONE,
};

pub(super) const V3_6_0: Tables = Tables {
    functions: amendments! {
        Function by activity;
        //                  NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
        Text               [_  X  _  _  X  X  X  X  _  _  X  X  X  _  _  _  X ]
        RouteOverview      [_  _  _  _  X  _  _  X  _  _  _  _  _  _  _  _  _ ]
        ReportError        [_  X  _  _  X  X  X  X  X  X  X  X  X  _  _  X  X ]
        Lssma              [_  _  _  _  _  X  _  _  _  _  _  _  _  _  _  _  _ ]
    },
    inputs: amendments! {
        Input by availability;
        //                  NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
        AckFixedText       [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA _  A ]
        AckPlainText       [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA _  A ]
        RadioNetwork       [_  A  _  _  A  A  A  A  _  A  A  _  A  NA NA A  _ ]
    },
    outputs: amendments! {
        Indication by availability;
        //                  NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
        PermittedSpeed     [_  _  _  A  X  _  A  A  _  _  _  _  _  NA NA _  X ]
        TargetSpeed        [_  _  _  _  A  _  A  A  _  _  _  _  _  NA NA _  _ ]
        TripReason         [_  _  _  _  _  _  _  _  _  _  _  A  X  NA NA _  _ ]
        FixedText          [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA _  A ]
        PlainText          [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA _  A ]
        EmergencyStops     [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
        SrProposed         [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
        OsLsShProposed     [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
        SnProposed         [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
        UnProposed         [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
        RvProposed         [_  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _  _ ]
        TrainDataChange    [_  A  _  _  A  A  A  A  _  _  A  A  A  NA NA A  _ ]
        Gradient           [_  _  _  _  X  _  _  A  _  _  _  _  _  NA NA _  _ ]
        Mrsp               [_  _  _  _  X  _  _  A  _  _  _  _  _  NA NA _  _ ]
        IndicationLocation [_  _  _  _  A  _  _  A  _  _  _  _  _  NA NA _  _ ]
        FirstStopTarget    [_  _  _  _  A  _  _  A  _  _  _  _  _  NA NA _  _ ]
        TimeToIndication   [_  _  _  _  A  _  A  A  _  _  _  _  _  NA NA _  _ ]
        Lssma              [_  _  _  _  _  A  _  _  _  _  _  _  _  NA NA _  _ ]
        RadioNetwork       [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
        SetSpeed           [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  A ]
        NtcNotAvailable    [_  _  _  _  _  _  _  _  _  A  _  _  _  NA NA A  _ ]
        NtcDataNeed        [_  _  _  _  A  A  A  A  _  _  A  A  A  NA NA A  _ ]
        NtcFailed          [_  A  _  A  A  A  A  A  _  A  A  A  A  NA NA A  _ ]
    },
    stored: amendments! {
        Stored by on_entering;
        //                  NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV
        PlainText          [D  D  D  D  U  U  U  U  D  D  U  U  U  NR NR D  U ]
        FixedText          [D  D  D  D  U  U  U  U  D  D  U  U  U  NR NR D  U ]
        RbcContact         [TBR U  U  U  U  U  U  U  U  U  U  U  U  NR NR U  U ]
    },
};
