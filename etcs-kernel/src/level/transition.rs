//! The stored level and its transitions (5.10).

use etcs_language::to_train::Packet;

use super::order::{Acknowledgement, needs_acknowledgement};
use super::{ACKNOWLEDGEMENT_TIME, Order, Priorities};
use crate::acceptance::{Facts, Information};
use crate::context::Context;
use crate::effects::{Change, Effect, Effects, Output};
use crate::message::Reference;
use crate::place::{Place, Relocation};
use crate::position::Border;
use crate::radio::Radio;
use crate::reason::{reasons, require};
use crate::stored::{Disposal, Stored};
use crate::units::{Distance, Instant, Speed};
use crate::words::{Brake, Function, Input, Level, Release, StmSpeeds};
use crate::{Config, Mode, Reason, Subject, Validity};

reasons! {
    LEVEL_SELECTED = "3.18.4.2", "the driver has selected the level";
    LEVEL_BORDER_PASSED = "5.10.1.5", "the front end has passed the announced level border";
    LEVEL_ORDERED = "5.10.1.4", "trackside has ordered the level with immediate effect";
    LEVEL_NOT_SUPPORTED = "3.18.4.2.5", "that level is not in the list of supported levels";
    LEVEL_NOT_ACKNOWLEDGED = "5.10.4.2", "the driver has not acknowledged the level transition";
    STM_NOT_ANNOUNCED = "4.8.3.2", "no transition to that National System is announced";
}

/// The level, its table of priority and the transition order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Levels {
    current: Validity<Level>,
    priorities: Validity<Priorities>,
    /// With the border that they refer to.
    stm: Option<(StmSpeeds, Place)>,
    order: Option<Order>,
    /// A transition that was made without its acknowledgement, and when the brake is due.
    unacknowledged: Option<(Level, Instant)>,
    border: Option<Border>,
}

/// What the other parts read.
impl Levels {
    /// The level, valid or not.
    pub(crate) fn current(&self) -> Option<Level> {
        self.current.stored().copied()
    }

    pub(crate) fn validity(&self) -> Validity<Level> {
        self.current
    }

    pub(crate) fn priorities(&self) -> &Validity<Priorities> {
        &self.priorities
    }

    pub(crate) fn order(&self) -> Option<&Order> {
        self.order.as_ref()
    }

    /// The level that a stored order will switch to.
    pub(crate) fn ordered(&self) -> Option<Level> {
        self.order().map(|order| order.level)
    }

    /// The level that the driver is told lies ahead (5.10.1.3).
    pub(crate) fn announced(&self) -> Option<Level> {
        let order = self.order().filter(|order| order.border.is_some())?;
        (Some(order.level) != self.current()).then_some(order.level)
    }

    /// Where the last transition was made, if trackside ordered it.
    pub(crate) fn border(&self) -> Option<Border> {
        self.border
    }

    /// The level whose transition the driver is asked to acknowledge (5.10.4).
    pub(crate) fn to_acknowledge(&self) -> Option<Level> {
        let announced = self.order().filter(|order| {
            order.acknowledgement == Acknowledgement::Asked && self.current() != Some(order.level)
        });
        self.unacknowledged.map(|(level, _)| level).or(announced.map(|order| order.level))
    }

    /// Whether the driver may select this level (3.18.4.2.5).
    pub(crate) fn check_selection(&self, level: Level, config: &Config) -> Result<(), Reason> {
        let supported = match self.priorities.valid() {
            Some(table) => table.contains(&level),
            None => config.levels.includes(level),
        };
        require(supported, Reason::LEVEL_NOT_SUPPORTED)
    }

    /// The order in packet 41 or 46.
    pub(crate) fn read_order(
        &self,
        packet: &Packet<'_>,
        reference: &Reference,
        radio: &Radio,
        config: &Config,
    ) -> Option<Order> {
        // 5.10.2.4.1
        let available = |level: Level| {
            config.levels.includes(level)
                && (!level.uses_rbc() || radio.has_mobile_terminal(config))
        };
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
                    .map(|order| order.unless_listed(self.current()))
            }
            _ => None,
        }
    }

    /// The speed restrictions of a National System (3.11.2.2 g, h): from where, to where, how fast.
    pub(crate) fn stm_restrictions(
        &self,
        mode: Mode,
    ) -> impl Iterator<Item = (Place, Option<Place>, Speed)> + use<> {
        let stm = |function| self.stm.filter(|_| mode.runs(function));
        let max = stm(Function::StmMaxSpeed).and_then(|(speeds, border)| speeds.max(border));
        let system =
            stm(Function::StmSystemSpeed).and_then(|(speeds, border)| speeds.system(border));
        max.into_iter().chain(system)
    }

    pub(crate) fn deadline(&self, time: Instant) -> Option<Instant> {
        self.brake_due().filter(|&due| due > time)
    }

    /// From when the missing acknowledgement commands the service brake (5.10.4.2).
    fn brake_due(&self) -> Option<Instant> {
        self.unacknowledged.map(|(_, due)| due)
    }
}

/// The rules.
impl Levels {
    /// Takes what has been kept through No Power (4.11).
    pub(crate) fn restore(&mut self, level: Validity<Level>, priorities: Validity<Priorities>) {
        (self.current, self.priorities) = (level, priorities);
    }

    /// The driver enters, revalidates or changes the level, as `check_selection` has allowed.
    pub(crate) fn select(&mut self, level: Level, effects: &mut Effects) {
        self.border = None;
        self.enter(level, Reason::LEVEL_SELECTED, effects);
    }

    /// Replaces the order (5.10.1.6). The driver is not asked twice for one transition (A.3.5.1),
    /// but a border that has moved is another transition.
    pub(crate) fn take_order(&mut self, mut order: Order, now: &Context, effects: &mut Effects) {
        match self.order.take() {
            Some(old) if order.repeats(&old, &now.train) => {
                order.acknowledgement = old.acknowledgement
            }
            Some(old) if order.level == old.level => {}
            old => {
                self.forget_stm_of(old);
                effects.cause(Effect::ClearLevelBuffer);
            }
        }
        if let (Some((speeds, border)), Some(new)) = (&mut self.stm, order.border)
            && order.level == Level::Ntc(speeds.nid_ntc)
        {
            *border = new;
        }
        self.order = Some(order);
    }

    fn forget_stm_of(&mut self, order: Option<Order>) {
        let level = order.map(|order| order.level);
        self.stm.take_if(|(speeds, _)| level == Some(Level::Ntc(speeds.nid_ntc)));
    }

    /// Asks for the acknowledgement, makes the transition that is due, and brakes if the
    /// acknowledgement is late.
    pub(crate) fn follow(&mut self, now: &Context, effects: &mut Effects) {
        // 4.4.8.1.5, 4.4.20.1.11: an order waits for the end of the shunting movement.
        let waits = matches!(now.mode, Mode::Shunting | Mode::PassiveShunting);
        if now.runs(Function::DetermineLevel) && !waits {
            // 5.10.4.1.2 of v3.6.0: Stand By asks only once the level changes.
            if let Some(order) = self.order.as_mut().filter(|_| now.mode != Mode::StandBy) {
                order.approach(now.level, &now.train);
            }
            if let Some(order) = self.order.take_if(|order| order.is_due(&now.train)) {
                self.execute(order, now, effects);
            }
        }
        if self.brake_due().is_some_and(|due| due <= now.time) {
            effects.demand_brake(
                Brake::Service,
                Reason::LEVEL_NOT_ACKNOWLEDGED,
                Release::Withdrawal,
            );
        }
    }

    fn execute(&mut self, order: Order, now: &Context, effects: &mut Effects) {
        self.priorities = Validity::Valid(order.table);
        let place = order.border.unwrap_or(now.train.estimated_front.into());
        self.border = Some(Border { place, ahead: order.ahead });
        if now.offers(Input::AckLevel)
            && order.acknowledgement != Acknowledgement::Given
            && needs_acknowledgement(self.current(), order.level)
        {
            // A second transition gives no more time for the first.
            let due = self.brake_due().unwrap_or(now.time + ACKNOWLEDGEMENT_TIME);
            self.unacknowledged = Some((order.level, due));
        }
        let reason = order.border.map_or(Reason::LEVEL_ORDERED, |_| Reason::LEVEL_BORDER_PASSED);
        self.enter(order.level, reason, effects);
        effects.cause(Effect::ReleaseLevelBuffer);
    }

    /// Makes `to` the valid level.
    fn enter(&mut self, to: Level, reason: Reason, effects: &mut Effects) {
        let (from, ordered) = (self.current(), self.ordered());
        self.current = Validity::Valid(to);
        if from == Some(to) {
            return;
        }
        // What the driver has acknowledged was the transition from another level.
        if let Some(order) = &mut self.order {
            order.acknowledgement = Acknowledgement::NotAsked;
        }
        self.stm.take_if(|(speeds, _)| {
            ![Some(to), ordered].contains(&Some(Level::Ntc(speeds.nid_ntc)))
        });
        effects.output(Output::Level(to, reason));
        // Levels 2 and 3 accept the same, so what waits for one must not outlast a change to the other.
        if ordered.is_some_and(|it| it == to || (it.uses_rbc() && to.uses_rbc())) {
            effects.cause(Effect::ReleaseLevelBuffer);
        }

        // 4.9.1.3, 4.9.1.3.1
        if to == Level::One {
            for data in
                [Stored::MaRequestParameters, Stored::ReportParameters, Stored::TrackAheadFree]
            {
                effects.dispose(data, Disposal::Delete);
            }
        }
        if !to.uses_rbc() {
            effects.dispose(Stored::TsrInhibition, Disposal::Delete);
        }
        effects.announce(Change::Level { from, to, by_driver: reason == Reason::LEVEL_SELECTED });
    }

    pub(crate) fn acknowledge(&mut self, effects: &mut Effects) {
        if self.unacknowledged.take().is_none()
            && let Some(order) = &mut self.order
            && order.acknowledgement == Acknowledgement::Asked
        {
            order.acknowledgement = Acknowledgement::Given;
        }
        effects.withdraw_brake(Reason::LEVEL_NOT_ACKNOWLEDGED);
    }

    /// 4.8.3.2. Once its level is entered, a National System can only end its restrictions.
    pub(crate) fn take_stm_speeds(
        &mut self,
        speeds: StmSpeeds,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        let system = Level::Ntc(speeds.nid_ntc);
        if speeds == StmSpeeds::new(speeds.nid_ntc) {
            self.stm.take_if(|(stored, _)| stored.nid_ntc == speeds.nid_ntc);
            return;
        }
        let announced = self.announced() == Some(system);
        let Some(border) = self.order().and_then(|order| order.border).filter(|_| announced) else {
            return effects.reject(Subject::Input, Reason::STM_NOT_ANNOUNCED);
        };
        let mut accepts = |information, given: bool| {
            let verdict = facts.check_mode(information, false);
            given && verdict.map_err(|reason| effects.reject(Subject::Input, reason)).is_ok()
        };
        let mut speeds = speeds;
        if !accepts(Information::StmMaxSpeed, speeds.max_speed.is_some()) {
            speeds.max_speed = None;
        }
        if !accepts(Information::StmSystemSpeed, speeds.system_speed.is_some()) {
            speeds.system_speed = None;
        }
        self.stm = Some((speeds, border));
    }

    pub(crate) fn hear(&mut self, change: &Change, now: &Context, effects: &mut Effects) {
        match *change {
            Change::Dispose(Stored::Level, how) => self.current.dispose(how),
            Change::Dispose(Stored::LevelPriorities, how) => self.priorities.dispose(how),
            Change::Dispose(Stored::LevelOrder, _) => {
                let order = self.order.take();
                self.forget_stm_of(order);
            }
            // 4.10 deletes the two speeds together.
            Change::Dispose(Stored::StmMaxSpeed, _) => self.stm = None,
            Change::Relocate(relocation) => self.relocate(relocation),
            // Nobody could give the acknowledgement any more.
            Change::Mode { to, .. } if to == Mode::StandBy || !now.offers(Input::AckLevel) => {
                self.unacknowledged = None;
                effects.withdraw_brake(Reason::LEVEL_NOT_ACKNOWLEDGED);
            }
            _ => {}
        }
    }

    fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            // The train no longer faces an announced border.
            self.order.take_if(|order| order.border.is_some());
            self.stm = None;
        }
        let announced = self.order.as_mut().and_then(|order| order.border.as_mut());
        let stm = self.stm.as_mut().map(|(_, border)| border);
        let passed = self.border.as_mut().map(|border| &mut border.place);
        for place in [announced, stm, passed].into_iter().flatten() {
            place.relocate(relocation);
        }
    }
}
