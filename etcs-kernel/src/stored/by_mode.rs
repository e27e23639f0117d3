//! What entering a mode does to stored information (4.10).

use super::Disposal;
use crate::words::{Amendments, Mode, table};

/// A cell of the table.
#[derive(Clone, Copy)]
pub(crate) enum OnEntering {
    Unchanged,
    Revalidated,
    /// Deleted or reset.
    Deleted,
    /// Footnote 1.
    DeletedUnlessFromShunting,
    /// Footnote 2.
    DeletedUnlessFromPassiveShunting,
    /// Both footnotes.
    DeletedUnlessFromEither,
}

#[rustfmt::skip]
macro_rules! on_entering {
    (U)   => { $crate::stored::OnEntering::Unchanged };
    (NR)  => { $crate::stored::OnEntering::Unchanged };
    (TBR) => { $crate::stored::OnEntering::Revalidated };
    (D)   => { $crate::stored::OnEntering::Deleted };
    (R)   => { $crate::stored::OnEntering::Deleted };
    (D1)  => { $crate::stored::OnEntering::DeletedUnlessFromShunting };
    (D2)  => { $crate::stored::OnEntering::DeletedUnlessFromPassiveShunting };
    (D12) => { $crate::stored::OnEntering::DeletedUnlessFromEither };
}
pub(crate) use on_entering;

table! {
    /// A kind of stored information: a row of 4.10. The display keeps the driver's language.
    pub(crate) Stored => on_entering: ByMode<OnEntering> by on_entering;
    //                     NP  SB  PS SH  FS LS SR OS SL NL UN TR PT SF IS SN RV
    NationalValues        [U   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    PendingNationalValues [D   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    Linking               [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    MovementAuthority     [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    Gradient              [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    StaticSpeed           [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    AxleLoad              [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    StmMaxSpeed           [D   D   D  D   U  U  D  U  D  D  U  U  U  NR NR U  D ]
    StmSystemSpeed        [D   D   D  D   U  U  D  U  D  D  U  U  U  NR NR U  D ]
    LevelOrder            [D   D12 U  D2  U  U  D  U  D2 D1 D  U  U  NR NR D  D ]
    StopShunting          [D   D   U  U   U  U  U  U  D  U  U  U  U  NR NR U  U ]
    ShuntingList          [D   D   U  U   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    MaRequestParameters   [D   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    ReportParameters      [D   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    SrAuthority           [D   D   D  D   D  D  U  D  D  D  D  D  U  NR NR D  D ]
    Tsr                   [D   D   D  D   U  U  U  U  D  D  U  U  U  NR NR D  D ]
    TsrInhibition         [D   D   D  D   U  U  D  U  D  D  D  U  U  NR NR D  D ]
    DefaultGradient       [D   D   D  D   U  U  U  U  D  D  U  U  U  NR NR D  D ]
    SignallingSpeed       [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    RouteSuitability      [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    TracksideAdhesion     [R   R   R  R   U  U  U  U  R  R  U  U  U  NR NR R  U ]
    DriverAdhesion        [R   R   R  R   U  U  U  U  R  R  U  U  U  NR NR U  U ]
    PlainText             [D   D   D  D   U  U  U  U  D  U  U  U  U  NR NR D  U ]
    FixedText             [D   D   D  D   U  U  U  U  D  U  U  U  U  NR NR D  U ]
    GeographicalPosition  [D   U   D  D   U  U  U  U  D  U  U  U  U  NR NR D  D ]
    ModeProfile           [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    RbcTransitionOrder    [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    RadioInfillArea       [D   D   D  D   U  U  D  D  D  D  D  D  U  NR NR D  D ]
    Eolm                  [TBR U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    TrackConditions       [R   R   R  R   U  U  R  U  R  U  R  U  U  NR NR R  R ]
    HornAndStoppingAreas  [R   R   R  R   U  U  R  U  R  R  R  R  R  NR NR R  R ]
    BigMetalMasses        [R   R   R  R   U  U  R  U  R  U  U  U  U  NR NR U  R ]
    UnconditionalStops    [D   D   D  D   U  U  D  U  D  D  D  U  U  NR NR D  D ]
    ConditionalStops      [D   D   D  D   U  U  D  U  D  D  D  U  U  NR NR D  D ]
    TrainPosition         [TBR U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    TrainData             [D   TBR U  TBR U  U  U  U  U  U  U  U  U  NR NR U  U ]
    Level                 [TBR U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    LevelPriorities       [TBR U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    DriverId              [D   TBR U  U   U  U  U  U  D  U  U  U  U  NR NR U  U ]
    RadioNetwork          [U   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    RbcContact            [TBR U   U  U   U  U  U  U  U  U  D  U  U  NR NR D  U ]
    TrainRunningNumber    [D   TBR U  U   U  U  U  U  D  U  U  U  U  NR NR U  U ]
    ReversingArea         [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  U ]
    ReversingSupervision  [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  U ]
    TrackAheadFree        [D   D   D  D   D  D  U  U  D  D  D  D  U  NR NR D  D ]
    BrakingDistance       [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    LevelCrossings        [D   D   D  D   U  U  D  U  D  D  D  D  U  NR NR D  D ]
    PeerVersion           [D   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    OperatedVersion       [U   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    VirtualBaliseCovers   [U   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    // v3.6.0 adds these. Under v3.3.0 they are never stored.
    LsMarker              [U   U   U  U   U  U  U  U  U  U  U  U  U  NR NR U  U ]
    LssmaToggleOn         [D   D   D  D   D  U  D  D  D  D  D  D  U  NR NR D  D ]
}

impl Stored {
    /// What a change of mode does to this information, if anything.
    pub(crate) fn on_mode_change(
        self,
        from: Mode,
        to: Mode,
        amended: &Amendments<Self, OnEntering>,
    ) -> Option<Disposal> {
        let deleted_unless = |left: &[Mode]| (!left.contains(&from)).then_some(Disposal::Delete);
        match amended.row(self, self.on_entering())[to] {
            OnEntering::Unchanged => None,
            OnEntering::Revalidated => Some(Disposal::Revalidate),
            OnEntering::Deleted => Some(Disposal::Delete),
            OnEntering::DeletedUnlessFromShunting => deleted_unless(&[Mode::Shunting]),
            OnEntering::DeletedUnlessFromPassiveShunting => {
                deleted_unless(&[Mode::PassiveShunting])
            }
            OnEntering::DeletedUnlessFromEither => {
                deleted_unless(&[Mode::Shunting, Mode::PassiveShunting])
            }
        }
    }
}
