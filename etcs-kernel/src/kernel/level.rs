//! Level transitions (5.10).

use etcs_language::to_train::Packet;

use super::{Change, Kernel};
use crate::acceptance::Information;
use crate::brake::{Brake, Release};
use crate::collections::then;
use crate::driver::Input;
use crate::level::{Order, StmSpeeds};
use crate::mode::Function;
use crate::place::Place;
use crate::position::Reference;
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::units::{Distance, Instant, Speed};
use crate::{Action, Level, Mode, Reason, Subject, Validity};

reasons! {
    LEVEL_SELECTED = "3.18.4.2", "the driver has selected the level";
    LEVEL_BORDER_PASSED = "5.10.1.5", "the front end has passed the announced level border";
    LEVEL_ORDERED = "5.10.1.4", "trackside has ordered the level with immediate effect";
    LEVEL_NOT_SUPPORTED = "3.18.4.2.5", "that level is not in the list of supported levels";
    LEVEL_NOT_ACKNOWLEDGED = "5.10.4.2", "the driver has not acknowledged the level transition";
    STM_NOT_ANNOUNCED = "4.8.3.2", "no transition to that National System is announced";
}

impl Kernel {
    /// The level, valid or not.
    pub(super) fn level(&self) -> Option<Level> {
        self.levels.current.stored().copied()
    }

    pub(super) fn level_validity(&self) -> Validity<Level> {
        self.levels.current
    }

    /// Whether the driver may select this level (3.18.4.2.5).
    pub(super) fn level_is_selectable(&self, level: Level) -> bool {
        match self.levels.priorities.valid() {
            Some(table) => table.contains(&level),
            None => self.config.levels.includes(level),
        }
    }

    /// 5.10.2.4.1.
    pub(super) fn level_is_available(&self, level: Level) -> bool {
        self.config.levels.includes(level) && (!level.uses_rbc() || self.has_mobile_terminal())
    }

    /// The driver enters, revalidates or changes the level.
    pub(super) fn select_level(&mut self, level: Level) -> Result<(), Reason> {
        if !self.level_is_selectable(level) {
            return Err(Reason::LEVEL_NOT_SUPPORTED);
        }
        self.enter_level(level, Reason::LEVEL_SELECTED);
        Ok(())
    }

    /// The level that a stored order will switch to.
    pub(super) fn ordered_level(&self) -> Option<Level> {
        self.levels.order().map(|order| order.level)
    }

    /// The level that the driver is told lies ahead (5.10.1.3).
    pub(super) fn announced_level(&self) -> Option<Level> {
        let order = self.levels.order().filter(|order| order.border.is_some())?;
        (Some(order.level) != self.level()).then_some(order.level)
    }

    /// The level whose transition the driver is asked to acknowledge (5.10.4).
    pub(super) fn level_to_acknowledge(&self) -> Option<Level> {
        self.levels.to_acknowledge().filter(|_| self.driver_acknowledges_levels())
    }

    pub(super) fn acknowledge_level(&mut self) {
        self.levels.acknowledge();
        self.withdraw_brake(Reason::LEVEL_NOT_ACKNOWLEDGED);
    }

    /// 4.7.2, 5.10.4.1.1.
    fn driver_acknowledges_levels(&self) -> bool {
        Input::AckLevel.exists_in(self.mode())
    }

    /// The order in packet 41 or 46.
    pub(super) fn level_order(&self, packet: &Packet<'_>, reference: &Reference) -> Option<Order> {
        let available = |level| self.level_is_available(level);
        match packet {
            Packet::LevelTransitionOrder(order) => {
                let border = order.d_leveltr.value().map(|distance| reference.at(distance.into()));
                let levels = order.levels.iter();
                let levels =
                    levels.map(|entry| (entry.m_leveltr.into(), entry.l_ackleveltr.into()));
                Order::select(levels, border, reference.ahead, available)
            }
            Packet::ConditionalLevelTransitionOrder(order) => {
                let levels = order.levels.iter();
                let levels = levels.map(|entry| (entry.m_leveltr.into(), Distance::ZERO));
                Order::select(levels, None, reference.ahead, available)
                    .map(|order| order.unless_listed(self.level()))
            }
            _ => None,
        }
    }

    #[cfg_attr(for_size, inline(never))]
    pub(super) fn store_level_order(&mut self, order: Order) {
        // 4.8.5.4 a)
        if self.ordered_level() != Some(order.level) {
            self.buffer.level.clear();
        }
        self.levels.store(order, &self.train());
    }

    pub(super) fn follow_level(&mut self) {
        // 4.4.8.1.5, 4.4.20.1.11: an order waits for the end of the shunting movement.
        let waits = matches!(self.mode(), Mode::Shunting | Mode::PassiveShunting);
        if self.levels.order().is_some() && self.runs(Function::DetermineLevel) && !waits {
            let train = self.train();
            // 5.10.4.1.2 of v3.6.0: Stand By asks only once the level changes.
            if self.mode() != Mode::StandBy {
                self.levels.approach(&train);
            }
            let with_driver = self.driver_acknowledges_levels();
            if let Some(order) = self.levels.take_due(&train, self.now, with_driver) {
                let reason =
                    order.border.map_or(Reason::LEVEL_ORDERED, |_| Reason::LEVEL_BORDER_PASSED);
                self.enter_level(order.level, reason);
                self.buffer.level.release();
            }
        }
        if self.levels.brake_due().is_some_and(|due| due <= self.now) {
            self.demand_brake(Brake::Service, Reason::LEVEL_NOT_ACKNOWLEDGED, Release::Withdrawal);
        }
    }

    fn enter_level(&mut self, to: Level, reason: Reason) {
        let by_driver = reason == Reason::LEVEL_SELECTED;
        let from = self.level();
        self.levels.enter(to, by_driver);
        if from == Some(to) {
            return;
        }
        self.out.push(Action::Level { level: to, reason });
        // Levels 2 and 3 accept the same, so what waits for one must not outlast a change to the other.
        if self.ordered_level().is_some_and(|it| it == to || (it.uses_rbc() && to.uses_rbc())) {
            self.buffer.level.release();
        }

        // 4.9.1.3, 4.9.1.3.1
        if to == Level::One {
            for data in
                [Stored::MaRequestParameters, Stored::ReportParameters, Stored::TrackAheadFree]
            {
                self.announce(Change::Dispose(data, Disposal::Delete));
            }
        }
        if !to.uses_rbc() {
            self.announce(Change::Dispose(Stored::TsrInhibition, Disposal::Delete));
        }
        self.announce(Change::Level { from, to, by_driver });
    }

    /// 4.8.3.2. Once its level is entered, a National System can only end its restrictions.
    pub(super) fn take_stm_speeds(&mut self, speeds: StmSpeeds) {
        let system = Level::Ntc(speeds.nid_ntc);
        if speeds == StmSpeeds::new(speeds.nid_ntc) {
            self.levels.stm.take_if(|(stored, _)| stored.nid_ntc == speeds.nid_ntc);
            return;
        }
        let announced = self.announced_level() == Some(system);
        let Some(border) = self.levels.order().and_then(|order| order.border).filter(|_| announced)
        else {
            return self.out.reject(Subject::Input, Reason::STM_NOT_ANNOUNCED);
        };
        let mut accepts = |information, given: bool| {
            let verdict = self.acceptance_facts(self.now).check_mode(information, false);
            given && verdict.map_err(|reason| self.out.reject(Subject::Input, reason)).is_ok()
        };
        let mut speeds = speeds;
        if !accepts(Information::StmMaxSpeed, speeds.max_speed.is_some()) {
            speeds.max_speed = None;
        }
        if !accepts(Information::StmSystemSpeed, speeds.system_speed.is_some()) {
            speeds.system_speed = None;
        }
        self.levels.stm = Some((speeds, border));
    }

    /// The speed restrictions of a National System (3.11.2.2 g, h): from where, to where, how fast.
    pub(super) fn stm_restrictions(&self) -> impl Iterator<Item = (Place, Option<Place>, Speed)> {
        let stm = |function| self.levels.stm.filter(|_| self.runs(function));
        let max = stm(Function::StmMaxSpeed).and_then(|(speeds, border)| speeds.max(border));
        let system =
            stm(Function::StmSystemSpeed).and_then(|(speeds, border)| speeds.system(border));
        then(max, system)
    }

    pub(super) fn level_hears(&mut self, change: &Change) {
        match *change {
            Change::Dispose(Stored::Level, how) => self.levels.current.dispose(how),
            Change::Dispose(Stored::LevelPriorities, how) => self.levels.priorities.dispose(how),
            Change::Dispose(Stored::LevelOrder, _) => self.levels.delete_order(),
            // 4.10 deletes the two speeds together.
            Change::Dispose(Stored::StmMaxSpeed, _) => self.levels.stm = None,
            Change::Relocate(relocation) => self.levels.relocate(relocation),
            // Nobody could give the acknowledgement any more.
            Change::Mode { to, .. }
                if to == Mode::StandBy || !self.driver_acknowledges_levels() =>
            {
                self.levels.stop_asking();
                self.withdraw_brake(Reason::LEVEL_NOT_ACKNOWLEDGED);
            }
            _ => {}
        }
    }

    pub(super) fn level_deadline(&self) -> Option<Instant> {
        self.levels.brake_due().filter(|&due| due > self.now)
    }
}
