//! What holds for a shunting movement (4.4.8, 4.4.20).

use super::GroupList;
use crate::Mode;
use crate::units::Speed;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Shunting {
    /// Without a list, every group may be passed (4.4.8.1.1 b).
    pub(super) list: Option<GroupList>,
    /// The mode profile's own speed, which outlasts the profile (3.11.7.1.1, 4.10).
    pub(super) speed: Option<Speed>,
    pub(super) continue_on_desk_closure: bool,
    pub(super) stop_on_desk_opening: bool,
}

impl Shunting {
    pub(super) fn enter_mode(&mut self, to: Mode) {
        // 4.4.20.1.7
        self.continue_on_desk_closure = false;
        self.speed.take_if(|_| !matches!(to, Mode::Shunting | Mode::PassiveShunting));
    }
}
