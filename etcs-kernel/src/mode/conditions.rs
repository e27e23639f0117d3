//! The conditions of the transitions (4.6.3).

use super::Mode;
use crate::Level;

/// What the driver does, or the RBC does for the driver, that a condition asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Act {
    Isolate,
    SelectShunting,
    GrantShunting,
    ExitShunting,
    SelectNonLeading,
    /// Under the conditions of 5.8.2.1.
    SelectOverride,
    AcknowledgeTrip,
    /// While that mode is proposed.
    Acknowledge(Mode),
}

/// What has happened during the event that is being handled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct News {
    pub(crate) act: Option<Act>,
    pub(crate) level_switched: bool,
    /// A bit for each condition that another function has found to hold.
    pub(super) raised: u128,
}

impl News {
    pub(super) fn bit(condition: u8) -> u128 {
        1_u128.checked_shl(condition.into()).unwrap_or(0)
    }

    fn raised(&self, condition: u8) -> bool {
        self.raised & Self::bit(condition) != 0
    }
}

/// The state that the conditions are about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Facts {
    pub(crate) powered: bool,
    pub(crate) desk_open: bool,
    pub(crate) standstill: bool,
    pub(crate) sleeping_signal: bool,
    pub(crate) passive_shunting_signal: bool,
    pub(crate) non_leading_signal: bool,
    pub(crate) national_trip: bool,
    pub(crate) level: Option<Level>,
    pub(crate) valid_train_data: bool,
    /// An MA, an SSP and a gradient profile are on board.
    pub(crate) authority: bool,
    /// The last MA came with a signalling related speed of zero.
    pub(crate) trip_order: bool,
    pub(crate) unconditional_stop: bool,
    pub(crate) override_active: bool,
    /// The mode that the mode profile requires now. It takes in the acknowledgement areas of
    /// conditions 73 and 74.
    pub(crate) required: Option<Mode>,
    /// The area of that mode lay ahead until this event.
    pub(crate) area_reached: bool,
    pub(crate) continue_shunting: bool,
    pub(crate) stop_shunting: bool,
}

impl Facts {
    /// Whether a condition holds. Override is applied to 18, 36, 42, 43, 49, 52 and 54 when they
    /// are raised, because the same balise group may end it (5.8.4.1). So is the level to 12
    /// and 16, because the same movement may change it.
    #[cfg_attr(for_size, inline(never))]
    pub(super) fn fulfil(&self, condition: u8, news: &News) -> bool {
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
        let inside = |area| authority && !self.trip_order && self.required == Some(area);

        match condition {
            1 => does(Act::Isolate),
            2 => desk_open,
            3 => !self.sleeping_signal && standstill,
            4 => self.powered,
            5 => standstill && (level_0 || level_ntc || level_1) && does(Act::SelectShunting),
            6 => standstill && level_2_3 && does(Act::GrantShunting),
            7 => trip_acknowledged && !level_0 && !level_ntc,
            8 => does(Act::Acknowledge(Mode::StaffResponsible)),
            10 => self.valid_train_data && full_authority && !self.trip_order,
            14 => self.sleeping_signal && standstill && !desk_open,
            15 => does(Act::Acknowledge(Mode::OnSight)),
            19 => does(Act::ExitShunting) && standstill,
            21 => switched && level_0,
            22 => desk_open && self.stop_shunting,
            23 => desk_open && !self.stop_shunting,
            25 => switched_to_etcs && full_authority,
            26 => !desk_open && self.continue_shunting && self.passive_shunting_signal,
            27 => !desk_open && !self.continue_shunting,
            28 => !desk_open,
            29 => !self.powered,
            30 => !desk_open && !self.passive_shunting_signal,
            // 3.11.6.3.1: the trip order of a signal holds until the RBC gives an authority.
            31 => full_authority && level_2_3 && !self.trip_order,
            32 => full_authority && level_1 && !self.trip_order,
            34 => inside(Mode::OnSight) && switched_to_etcs,
            35 => does(Act::SelectShunting) && self.national_trip,
            37 => does(Act::SelectOverride),
            38 => switched && !level_ntc && self.national_trip,
            39 => switched_to_etcs && !authority,
            40 | 73 => inside(Mode::OnSight),
            44 => override_active && switched && level_1,
            45 => override_active && !self.unconditional_stop && switched && level_2_3,
            46 => does(Act::SelectNonLeading) && standstill && self.non_leading_signal,
            47 => !self.non_leading_signal && standstill,
            50 => does(Act::Acknowledge(Mode::Shunting)),
            51 => inside(Mode::Shunting),
            56 => switched && level_ntc,
            58 => level_ntc && does(Act::Acknowledge(Mode::NationalSystem)),
            59 => standstill && does(Act::Acknowledge(Mode::Reversing)),
            60 => does(Act::Acknowledge(Mode::Unfitted)),
            61 => inside(Mode::Shunting) && switched_to_etcs,
            62 => trip_acknowledged && level_0 && self.valid_train_data,
            63 => trip_acknowledged && level_ntc && self.valid_train_data,
            65 => news.raised(65) && (level_1 || level_2_3),
            67 => switched && level_1 && (self.trip_order || news.raised(18)) && !override_active,
            68 => trip_acknowledged && (level_0 || level_ntc) && !self.valid_train_data,
            70 => does(Act::Acknowledge(Mode::LimitedSupervision)),
            71 => inside(Mode::LimitedSupervision) && switched_to_etcs,
            72 | 74 => inside(Mode::LimitedSupervision),
            // 12, 13, 16, 17, 18, 20, 36, 41, 42, 43, 49, 52, 54, 66 and 69
            _ => news.raised(condition),
        }
    }
}
