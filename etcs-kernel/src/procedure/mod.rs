//! The state of the procedures of chapter 5.

mod overriding;
mod profile;
mod shunting;
mod staff_responsible;

pub(crate) use overriding::Override;
pub(crate) use profile::{ProfileProgress, Zone};
pub(crate) use shunting::Shunting;
pub(crate) use staff_responsible::SrAuthority;

use crate::driver::{Requests, StartOfMission};
use crate::place::Relocation;
use crate::stored::Stored;
use crate::units::Instant;
use crate::{GroupId, Mode};

/// The balise groups that may be passed in SH or SR. A packet cannot hold more.
pub(crate) type GroupList = heapless::Vec<GroupId, 31, u8>;

/// What has become of the driver's Start in Stand By or Post Trip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Start {
    #[default]
    NotSelected,
    /// 5.4.3.2 S21, 5.11.2.2 S150.
    AwaitingAuthority,
    /// The RBC has answered with an SR authorisation (5.4.3.2 E26, 5.11.2.2 S150 a).
    SrAuthorised,
    /// 5.4.3.2 S22 to S24 and 5.11.2.2 S160, without an RBC.
    Proposed(Mode),
}

/// An entry that the driver has open outside Start of Mission, during which the train must stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    TrainData,
    SrLimits,
}

/// What is left to do about Train Data that an external source has changed (5.17.2.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct DataChange {
    /// S2 and S3: the change takes effect when the brake is released.
    pub(crate) awaits_standstill: bool,
    /// D2 to S6.
    pub(crate) awaits_validation: bool,
}

/// Everything that the procedures remember.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Procedures {
    pub(crate) step: Option<StartOfMission>,
    pub(crate) start: Start,
    pub(crate) on_mission: bool,
    /// The time stamp of the RBC's recognition of the exit from Trip.
    pub(crate) trip_exit: Option<Instant>,
    pub(crate) overriding: Override,
    pub(crate) sr: SrAuthority,
    pub(crate) shunting: Shunting,
    pub(crate) profile: ProfileProgress,
    pub(crate) entry: Option<Entry>,
    pub(crate) data_change: DataChange,
    /// The driver has selected level 2 or 3, and no RBC could be called (5.10.3.15.2 b).
    pub(crate) needs_rbc_contact: bool,
    pub(crate) shows_limits: bool,
    /// The requests that the driver has been given.
    pub(crate) requests: Requests,
}

impl Procedures {
    /// Ends what belongs to the mode that is left.
    pub(crate) fn enter_mode(&mut self, to: Mode) {
        self.step = None;
        self.start = Start::NotSelected;
        self.trip_exit = None;
        self.shows_limits = false;
        self.entry.take_if(|entry| *entry == Entry::SrLimits || !Self::uses_train_data(to));
        if !Self::uses_train_data(to) && !matches!(to, Mode::Trip | Mode::PostTrip) {
            self.data_change = DataChange::default();
            self.needs_rbc_contact &= to == Mode::NonLeading;
        }
        self.overriding.enter_mode(to);
        self.shunting.enter_mode(to);
        self.profile.enter_mode();
    }

    /// The modes of a mission in which the driver may change the Train Data.
    fn uses_train_data(mode: Mode) -> bool {
        mode != Mode::StandBy && crate::driver::Input::TrainData.exists_in(mode)
    }

    pub(crate) fn dispose(&mut self, data: Stored) {
        match data {
            Stored::SrAuthority => self.sr = SrAuthority::default(),
            Stored::ShuntingList => self.shunting.list = None,
            Stored::StopShunting => self.shunting.stop_on_desk_opening = false,
            _ => {}
        }
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        self.overriding.relocate(relocation);
        self.sr.relocate(relocation);
        self.profile.relocate(relocation);
    }
}
