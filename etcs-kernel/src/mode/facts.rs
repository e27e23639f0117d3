//! When the conditions of 4.6.3 hold.

use crate::Level;
use crate::context::Context;
use crate::procedure::Procedures;
use crate::track::Track;
use crate::train::Vehicle;
use crate::words::{Act, Condition, Mode};

/// What has happened during the event that is being handled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct News {
    pub(super) act: Option<Act>,
    pub(super) level_switched: bool,
    /// A bit for each condition that another function has found to hold.
    pub(super) raised: u128,
}

impl News {
    pub(super) fn bit(condition: Condition) -> u128 {
        1 << condition as u8
    }

    fn raised(&self, condition: Condition) -> bool {
        self.raised & Self::bit(condition) != 0
    }
}

/// The state that the conditions are about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Facts {
    pub(super) powered: bool,
    pub(super) desk_open: bool,
    pub(super) standstill: bool,
    pub(super) sleeping_signal: bool,
    pub(super) passive_shunting_signal: bool,
    pub(super) non_leading_signal: bool,
    pub(super) national_trip: bool,
    pub(super) level: Option<Level>,
    pub(super) valid_train_data: bool,
    /// An MA, an SSP and a gradient profile are on board.
    pub(super) authority: bool,
    /// The last MA came with a signalling related speed of zero.
    pub(super) trip_order: bool,
    pub(super) unconditional_stop: bool,
    pub(super) override_active: bool,
    /// The mode that the mode profile requires now. It takes in the acknowledgement areas of
    /// conditions 73 and 74.
    pub(super) required: Option<Mode>,
    /// The area of that mode lay ahead until this event.
    pub(super) area_reached: bool,
    pub(super) continue_shunting: bool,
    pub(super) stop_shunting: bool,
}

impl Facts {
    pub(crate) fn gather(
        vehicle: &Vehicle,
        track: &Track,
        procedures: &Procedures,
        now: &Context,
    ) -> Self {
        let signals = vehicle.signals();
        Self {
            powered: signals.powered,
            desk_open: vehicle.cab_is_active(),
            standstill: now.train.at_standstill(),
            sleeping_signal: signals.sleeping,
            passive_shunting_signal: signals.passive_shunting,
            non_leading_signal: signals.non_leading,
            national_trip: signals.national_trip,
            level: now.level,
            valid_train_data: vehicle.has_valid_train_data(),
            authority: track.has_authority_and_profiles(),
            trip_order: track.trip_ordered(),
            unconditional_stop: track.unconditional_stop(),
            override_active: procedures.override_is_active(track, now),
            required: procedures.required_mode(),
            area_reached: procedures.required_area_is_reached(),
            continue_shunting: procedures.continues_shunting_on_desk_closure(),
            stop_shunting: procedures.stops_shunting_on_desk_opening(),
        }
    }

    /// Whether a condition holds. Override is applied to 18, 36, 42, 43, 49, 52 and 54 when they
    /// are raised, because the same balise group may end it (5.8.4.1). So is the level to 12
    /// and 16, because the same movement may change it.
    pub(super) fn fulfil(&self, condition: Condition, news: &News) -> bool {
        use Condition::*;
        let &Self { desk_open, standstill, authority, override_active, .. } = self;
        let level_0 = self.level == Some(Level::Zero);
        let level_ntc = matches!(self.level, Some(Level::Ntc(_)));
        let level_1 = self.level == Some(Level::One);
        let level_2_3 = self.level.is_some_and(Level::uses_rbc);
        let switched = news.level_switched;
        let switched_to_etcs = switched && (level_1 || level_2_3);
        let does = |act| news.act == Some(act);
        let trip_acknowledged = does(Act::AcknowledgeTrip) && standstill;
        // An authority is of no use in levels 0 and NTC, where no mode profile is evaluated either.
        let full_authority = authority && self.required.is_none() && (level_1 || level_2_3);
        // A trip order does not bar these modes (Subset-040 4.2.4.6.2): unless Override is active,
        // the trip has priority.
        let inside = |area| authority && self.required == Some(area);

        match condition {
            DriverIsolates => does(Act::Isolate),
            DeskOpen => desk_open,
            SleepingEnded => !self.sleeping_signal && standstill,
            Powered => self.powered,
            ShuntingSelected => {
                standstill && (level_0 || level_ntc || level_1) && does(Act::SelectShunting)
            }
            ShuntingGranted => standstill && level_2_3 && does(Act::GrantShunting),
            TripAcknowledged => trip_acknowledged && !level_0 && !level_ntc,
            SrAcknowledged => does(Act::Acknowledge(Mode::StaffResponsible)),
            AuthorityAtStart => self.valid_train_data && full_authority && !self.trip_order,
            SleepingRequested => self.sleeping_signal && standstill && !desk_open,
            OsAcknowledged => does(Act::Acknowledge(Mode::OnSight)),
            ShuntingExited => does(Act::ExitShunting) && standstill,
            Level0Entered => switched && level_0,
            DeskOpenWithStopShunting => desk_open && self.stop_shunting,
            DeskOpenWithoutStopShunting => desk_open && !self.stop_shunting,
            EtcsEnteredWithAuthority => switched_to_etcs && full_authority,
            ShuntingContinuedPassively => {
                !desk_open && self.continue_shunting && self.passive_shunting_signal
            }
            ShuntingNotContinued => !desk_open && !self.continue_shunting,
            DesksClosed => !desk_open,
            Unpowered => !self.powered,
            PassiveShuntingNotPermitted => !desk_open && !self.passive_shunting_signal,
            // 3.11.6.3.1: the trip order of a signal holds until the RBC gives an authority.
            AuthorityInLevel2Or3 => full_authority && level_2_3 && !self.trip_order,
            AuthorityInLevel1 => full_authority && level_1 && !self.trip_order,
            EtcsEnteredInOsArea => inside(Mode::OnSight) && switched_to_etcs,
            ShuntingSelectedInNationalTrip => does(Act::SelectShunting) && self.national_trip,
            OverrideSelected => does(Act::SelectOverride),
            NtcLeftInNationalTrip => switched && !level_ntc && self.national_trip,
            EtcsEnteredWithoutAuthority => switched_to_etcs && !authority,
            InOsArea | InOsAreaAfterLs => inside(Mode::OnSight),
            Level1EnteredUnderOverride => override_active && switched && level_1,
            Level2Or3EnteredUnderOverride => {
                override_active && !self.unconditional_stop && switched && level_2_3
            }
            NonLeadingSelected => {
                does(Act::SelectNonLeading) && standstill && self.non_leading_signal
            }
            NonLeadingEnded => !self.non_leading_signal && standstill,
            ShAcknowledged => does(Act::Acknowledge(Mode::Shunting)),
            InShArea => inside(Mode::Shunting),
            LevelNtcEntered => switched && level_ntc,
            SnAcknowledged => level_ntc && does(Act::Acknowledge(Mode::NationalSystem)),
            RvAcknowledged => standstill && does(Act::Acknowledge(Mode::Reversing)),
            UnAcknowledged => does(Act::Acknowledge(Mode::Unfitted)),
            EtcsEnteredInShArea => inside(Mode::Shunting) && switched_to_etcs,
            TripAcknowledgedInLevel0 => trip_acknowledged && level_0 && self.valid_train_data,
            TripAcknowledgedInLevelNtc => trip_acknowledged && level_ntc && self.valid_train_data,
            BaliseVersionTooHigh => news.raised(condition) && (level_1 || level_2_3),
            Level1EnteredAtTripOrder => {
                switched
                    && level_1
                    && (self.trip_order || news.raised(TripOrder))
                    && !override_active
            }
            TripAcknowledgedWithoutTrainData => {
                trip_acknowledged && (level_0 || level_ntc) && !self.valid_train_data
            }
            LsAcknowledged => does(Act::Acknowledge(Mode::LimitedSupervision)),
            EtcsEnteredInLsArea => inside(Mode::LimitedSupervision) && switched_to_etcs,
            InLsArea | InLsAreaAfterOs => inside(Mode::LimitedSupervision),
            SafetyFault
            | EoaOverpassedInLevel1
            | EoaOverpassedInLevel2Or3
            | LinkingReactionTrip
            | TripOrder
            | UnconditionalEmergencyStop
            | GroupNotInSrList
            | RadioContactLost
            | SrDistanceOverpassed
            | FormerEoaOverpassed
            | StopIfInShunting
            | GroupNotInShList
            | StopIfInSr
            | LinkedGroupInWrongDirection
            | InRearOfTrackDescription => news.raised(condition),
        }
    }
}
