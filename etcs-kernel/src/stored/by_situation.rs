//! What the situations of A.3.4 do to stored information.

use super::{Disposal, Stored};
use crate::place::{Interval, Place};
use crate::words::{End, Mode, TrainPosition};

/// A situation of A.3.4.1.2. Those with a location give the new SvL or the stop location.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Situation {
    /// a), b) and f): the RBC or a balise has shortened the authority.
    ShortenedByTrackside(Place),
    /// c), d) and n): a section, overlap or LOA timer has shortened it.
    ShortenedByTimer(Place),
    /// e), g) to i), l) and m): the End Section timer has expired, or a service brake reaction has
    /// brought the train to a standstill.
    ShortenedToTrain,
    /// j): Train Data that the track description depends on have changed.
    TrainDataChanged,
    /// k): the driver has closed the desk during Start of Mission.
    DeskClosed,
}

impl Situation {
    /// What becomes of each kind of information. What goes with the authority must end with it, so
    /// it is cut by the confidence interval `of_authority` (3.6.4.7.1).
    pub(crate) fn disposals(
        self,
        train: TrainPosition,
        of_authority: Option<Interval>,
        mode: Mode,
    ) -> impl Iterator<Item = (Stored, Disposal)> {
        Stored::ALL.iter().filter_map(move |&data| {
            let interval = of_authority.filter(|_| data.goes_with_authority());
            let interval = interval.unwrap_or(Interval::Lrbg);
            let front = Place::new(train.locate(End::MaxSafeFront, interval), interval);
            Some((data, data.in_situation(self, front, mode == Mode::Shunting)?))
        })
    }

    /// Whether deleting track description in this situation asks for an MA (3.8.2.7.3).
    pub(crate) fn requests_authority(self) -> bool {
        matches!(self, Self::ShortenedByTimer(_) | Self::ShortenedToTrain | Self::TrainDataChanged)
    }
}

/// A cell of the table.
#[derive(Clone, Copy)]
enum Cell {
    /// Unchanged.
    U,
    /// Deleted or reset.
    D,
    /// Deleted or reset beyond the new SvL, or beyond the max safe front end.
    B,
    /// Deleted, unless the train is in Shunting (footnote 9).
    D9,
    /// Ended at the train (footnote 11).
    D11,
    /// To be revalidated.
    Tbr,
}

impl Stored {
    /// This information's row of A.3.4.1.3. Text that is not location based lies beyond nothing.
    #[rustfmt::skip]
    fn in_situations(self) -> [Cell; 3] {
        use Cell::*;
        match self {
            //                           a-d,f,n  e,g-j,l,m  k
            Self::NationalValues        => [U,    U,         U],
            Self::PendingNationalValues => [B,    B,         D],
            Self::Linking               => [B,    B,         D],
            Self::MovementAuthority     => [B,    D11,       D],
            Self::Gradient              => [B,    B,         D],
            Self::StaticSpeed           => [B,    B,         D],
            Self::AxleLoad              => [B,    B,         D],
            Self::StmMaxSpeed           => [U,    U,         D],
            Self::StmSystemSpeed        => [U,    U,         D],
            Self::LevelOrder            => [U,    U,         D],
            Self::StopShunting          => [U,    U,         U],
            Self::ShuntingList          => [D,    D9,        D],
            Self::MaRequestParameters   => [U,    U,         U],
            Self::ReportParameters      => [U,    U,         U],
            Self::SrAuthority           => [U,    U,         D],
            Self::Tsr                   => [U,    U,         D],
            Self::TsrInhibition         => [U,    U,         D],
            Self::DefaultGradient       => [U,    U,         D],
            Self::SignallingSpeed       => [B,    B,         D],
            Self::RouteSuitability      => [B,    B,         D],
            Self::PlainText             => [B,    B,         D],
            Self::FixedText             => [B,    B,         D],
            Self::GeographicalPosition  => [U,    U,         U],
            Self::ModeProfile           => [B,    B,         D],
            Self::RbcTransitionOrder    => [B,    B,         D],
            Self::RadioInfillArea       => [B,    B,         D],
            Self::Eolm                  => [U,    U,         U],
            Self::TrackConditions       => [B,    B,         D],
            Self::HornAndStoppingAreas  => [B,    B,         D],
            Self::BigMetalMasses        => [B,    B,         D],
            Self::UnconditionalStops    => [U,    U,         D],
            Self::ConditionalStops      => [U,    U,         D],
            Self::TrainPosition         => [U,    U,         U],
            Self::TrainData             => [U,    U,         Tbr],
            Self::TracksideAdhesion     => [U,    U,         D],
            Self::DriverAdhesion        => [U,    U,         D],
            Self::Level                 => [U,    U,         U],
            Self::LevelPriorities       => [U,    U,         U],
            Self::DriverId              => [U,    U,         Tbr],
            Self::RadioNetwork          => [U,    U,         U],
            Self::RbcContact            => [U,    U,         U],
            Self::TrainRunningNumber    => [U,    U,         Tbr],
            Self::ReversingArea         => [B,    B,         D],
            Self::ReversingSupervision  => [U,    U,         D],
            Self::TrackAheadFree        => [U,    U,         D],
            Self::LevelCrossings        => [U,    U,         D],
            Self::BrakingDistance       => [B,    B,         D],
            Self::PeerVersion           => [U,    U,         U],
            Self::OperatedVersion       => [U,    U,         U],
            Self::VirtualBaliseCovers   => [U,    U,         U],
            Self::LsMarker              => [U,    U,         U],
            Self::LssmaToggleOn         => [U,    U,         D],
        }
    }

    /// Whether it is of use only under an authority, and as far as that reaches.
    pub(crate) fn goes_with_authority(self) -> bool {
        use Stored::*;
        matches!(
            self,
            ModeProfile | SignallingSpeed | StaticSpeed | Gradient | AxleLoad | BrakingDistance
        )
    }

    /// What `situation` does to this information, if anything.
    pub(crate) fn in_situation(
        self,
        situation: Situation,
        max_safe_front_end: Place,
        shunting: bool,
    ) -> Option<Disposal> {
        let [shortened, at_train, desk_closed] = self.in_situations();
        let (cell, limit) = match situation {
            Situation::ShortenedByTrackside(svl) | Situation::ShortenedByTimer(svl) => {
                (shortened, svl)
            }
            Situation::ShortenedToTrain | Situation::TrainDataChanged => {
                (at_train, max_safe_front_end)
            }
            Situation::DeskClosed => (desk_closed, max_safe_front_end),
        };
        match cell {
            Cell::U => None,
            Cell::D => Some(Disposal::Delete),
            Cell::B => Some(Disposal::Beyond(limit)),
            Cell::D9 => (!shunting).then_some(Disposal::Delete),
            Cell::D11 => Some(Disposal::AtTrain),
            Cell::Tbr => Some(Disposal::Revalidate),
        }
    }
}
