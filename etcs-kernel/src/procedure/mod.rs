//! The procedures of chapter 5: Start and End of Mission, Shunting, Override, the modes of a mode
//! profile, the trip, and changed Train Data.

mod data;
mod limits;
mod lssma;
mod mode_change;
mod overriding;
mod packets;
mod profile;
mod shunting;
mod staff_responsible;
mod start;
mod step;
mod trackside;

use lssma::Lssma;
use overriding::Override;
use profile::{ProfileProgress, Zone};
use shunting::Shunting;
use staff_responsible::SrAuthority;
pub use step::StartOfMission;

use crate::acceptance::TransitionBuffer;
use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::level::Levels;
use crate::place::Place;
use crate::radio::{Radio, SessionState};
use crate::stored::{Disposal, Stored};
use crate::track::Track;
use crate::train::Vehicle;
use crate::units::{Distance, Instant, Location};
use crate::{GroupId, Mode, Validity};

/// What the procedures read of the parts before them.
pub(crate) struct Surroundings<'a> {
    pub(crate) vehicle: &'a Vehicle,
    pub(crate) lrbg: Validity<GroupId>,
    /// Where the LRBG lies, and how accurately.
    pub(crate) lrbg_place: Option<(Location, Distance)>,
    /// A balise group has been read that is not used yet (A.3.5.2).
    pub(crate) signal_is_pending: bool,
    pub(crate) radio: &'a Radio,
    pub(crate) buffer: &'a TransitionBuffer,
    pub(crate) track: &'a Track,
    pub(crate) levels: &'a Levels,
}

impl Surroundings<'_> {
    pub(crate) fn has_rbc_session(&self) -> bool {
        self.radio.rbc_session() == SessionState::Established
    }

    fn delete_invalid_position(&self, effects: &mut Effects) {
        if matches!(self.lrbg, Validity::Invalid(_)) {
            effects.dispose(Stored::TrainPosition, Disposal::Delete);
        }
    }
}

/// The estimated front end.
fn front(now: &Context) -> Place {
    now.train.estimated_front.into()
}

/// The balise groups that may be passed in SH or SR. A packet cannot hold more.
type GroupList = heapless::Vec<GroupId, 31, u8>;

/// What has become of the driver's Start in Stand By or Post Trip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Entry {
    TrainData,
    SrLimits,
}

/// What is left to do about Train Data that an external source has changed (5.17.2.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct DataChange {
    /// S2 and S3: the change takes effect when the brake is released.
    awaits_standstill: bool,
    /// D2 to S6.
    awaits_validation: bool,
}

/// Everything that the procedures remember.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Procedures {
    step: Option<StartOfMission>,
    /// Until when S4 of v3.6.0 waits for a terminal.
    registration_due: Option<Instant>,
    start: Start,
    on_mission: bool,
    /// The time stamp of the RBC's recognition of the exit from Trip.
    trip_exit: Option<Instant>,
    overriding: Override,
    sr: SrAuthority,
    shunting: Shunting,
    profile: ProfileProgress,
    lssma: Lssma,
    entry: Option<Entry>,
    data_change: DataChange,
    /// The driver has selected level 2 or 3, and no RBC could be called (5.10.3.15.2 b).
    needs_rbc_contact: bool,
}

/// What the mode and the driver's dialogue read.
impl Procedures {
    pub(crate) fn step(&self) -> Option<StartOfMission> {
        self.step
    }

    pub(crate) fn start(&self) -> Start {
        self.start
    }

    /// 5.4.6.
    pub(crate) fn on_mission(&self) -> bool {
        self.on_mission
    }

    pub(crate) fn needs_rbc_contact(&self) -> bool {
        self.needs_rbc_contact
    }

    /// The mode that the mode profile requires now.
    pub(crate) fn required_mode(&self) -> Option<Mode> {
        self.profile.required.map(|zone| zone.mode)
    }

    /// Whether the area of that mode lay ahead until now.
    pub(crate) fn required_area_is_reached(&self) -> bool {
        self.profile.reached
    }

    /// The modes of the areas ahead that the driver is asked to acknowledge.
    pub(crate) fn modes_ahead(&self) -> impl Iterator<Item = Mode> {
        self.profile.asked()
    }

    /// Whether a mode profile has brought the mode before the driver has acknowledged it.
    pub(crate) fn mode_is_unacknowledged(&self) -> bool {
        self.profile.brake_due.is_some()
    }

    pub(crate) fn continues_shunting_on_desk_closure(&self) -> bool {
        self.shunting.continue_on_desk_closure
    }

    pub(crate) fn stops_shunting_on_desk_opening(&self) -> bool {
        self.shunting.stop_on_desk_opening
    }

    pub(crate) fn deadline(&self, track: &Track, time: Instant) -> Option<Instant> {
        let registration =
            self.registration_due.filter(|_| self.is_at(StartOfMission::Registration));
        let timers = [
            self.profile.brake_due,
            self.overriding.deadline(track.national()),
            self.lssma.shown_from(),
            registration,
        ];
        timers.into_iter().flatten().filter(|&due| due > time).min()
    }
}

impl Procedures {
    pub(crate) fn hear(&mut self, change: &Change) {
        match *change {
            Change::Dispose(Stored::SrAuthority, _) => self.sr = SrAuthority::default(),
            Change::Dispose(Stored::ShuntingList, _) => self.shunting.list = None,
            Change::Dispose(Stored::StopShunting, _) => self.shunting.stop_on_desk_opening = false,
            Change::Dispose(Stored::LssmaToggleOn, _) => self.lssma.toggle_off(),
            Change::Relocate(relocation) => {
                self.overriding.relocate(relocation);
                self.sr.relocate(relocation);
                self.profile.relocate(relocation);
            }
            Change::Level { to, .. } => {
                self.needs_rbc_contact &= to.uses_rbc();
                // What Start has led to was meant for the old level.
                self.withdraw_start();
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Clauses: 5.9.2.4
    #[test]
    fn a_tick_is_asked_for_when_the_time_to_acknowledge_a_mode_ends() {
        let (mut procedures, track) = (Procedures::default(), Track::default());
        procedures.profile.await_acknowledgement(Instant::from_millis(1000));
        let deadline = |millis| procedures.deadline(&track, Instant::from_millis(millis));
        let due = Some(Instant::from_millis(6000));
        assert_eq!([1000, 5999, 6000].map(deadline), [due, due, None]);
    }
}
