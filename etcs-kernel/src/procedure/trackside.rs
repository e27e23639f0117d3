//! What trackside tells the procedures.

use super::{GroupList, Procedures, Start, StartOfMission as Step, Surroundings};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::place::Place;
use crate::reason::{reasons, require};
use crate::units::Distance;
use crate::words::{Act, Condition, Function};
use crate::{GroupId, Mode, Reason};

reasons! {
    GROUP_NOT_IN_SH_LIST = "4.4.8.1.1 b", "a balise group is passed that is not in the list for the shunting area: condition 52 of 4.6.3";
    STOP_IF_IN_SHUNTING = "4.4.8.1.1 c", "a balise group orders a shunting movement to stop: condition 49 of 4.6.3";
    GROUP_NOT_IN_SR_LIST = "4.4.11.1.3 c", "a balise group is passed that is not in the list for Staff Responsible: condition 36 of 4.6.3";
    STOP_IF_IN_SR = "4.4.11.1.3 d", "a balise group orders a train in Staff Responsible to stop: condition 54 of 4.6.3";
    SHUNTING_REFUSED = "5.6.2.2 A220", "the RBC has refused Shunting";
    SHUNTING_NOT_REQUESTED = "5.6.2.2 S050", "it answers no request for Shunting that is open";
    SHUNTING_GRANTED_WHILE_RUNNING = "4.4.8.1.6", "Shunting is granted, but the train no longer stands";
    SR_NOT_REQUESTED = "5.4.3.2 S21", "Staff Responsible is authorised before the driver has selected Start";
    SOM_ANSWER_NOT_AWAITED = "5.4.3.2 D33", "it answers no Start of Mission position report that is open";
    LOOP_DISTANCE_WITHOUT_LRBG = "4.4.11.1.3.1 c", "the loop gives no SR distance from the LRBG";
    LOOP_SIGNAL_PASSED = "4.4.11.1.6.7", "the main signal of this loop is passed";
}

impl Procedures {
    /// A consistent group is passed, in either direction. Its message follows.
    pub(crate) fn group_passed(&mut self, group: GroupId, now: &Context, effects: &mut Effects) {
        self.sr.pass(group);
        let (list, condition, reason) = if now.runs(Function::ShuntingLimits) {
            (&self.shunting.list, Condition::GroupNotInShList, Reason::GROUP_NOT_IN_SH_LIST)
        } else if now.runs(Function::SrLimits) {
            (&self.sr.list, Condition::GroupNotInSrList, Reason::GROUP_NOT_IN_SR_LIST)
        } else {
            return;
        };
        if list.as_ref().is_some_and(|list| !list.contains(&group)) {
            self.stop_unless_overridden(condition, reason, effects);
        }
    }

    /// 5.8.4.1 d) and g): Override lets one such group be passed.
    pub(super) fn stop_unless_overridden(
        &mut self,
        condition: Condition,
        reason: Reason,
        effects: &mut Effects,
    ) {
        effects.raise(condition, reason);
        self.overriding.end_after_message();
    }

    /// The SR list lets `group` be passed if it names it (4.4.11.1.3 d).
    pub(super) fn stop_if_in_sr(&mut self, group: Option<GroupId>, effects: &mut Effects) {
        // 5.8.3.1.3 a)
        self.overriding.former_eoas = [None; 2];
        if self.sr.list.as_ref().zip(group).is_some_and(|(list, id)| list.contains(&id)) {
            self.overriding.end_after_message();
        } else {
            self.stop_unless_overridden(Condition::StopIfInSr, Reason::STOP_IF_IN_SR, effects);
        }
    }

    /// 5.8.4.1 d) to f), which 5.8.4.1.1 leaves out for UN and SN.
    pub(crate) fn end_override(&mut self, now: &Context) {
        if !matches!(now.mode, Mode::Unfitted | Mode::NationalSystem) {
            self.overriding.end_after_message();
        }
    }

    /// Message 2. `end` is `None` for an infinite distance.
    pub(super) fn authorise_sr(
        &mut self,
        end: Option<Place>,
        list: Option<GroupList>,
        now: &Context,
    ) -> Result<(), Reason> {
        // 5.4.3.2 E26, 5.11.2.2 S150 a)
        if now.mode != Mode::StaffResponsible {
            require(self.start != Start::NotSelected, Reason::SR_NOT_REQUESTED)?;
            self.start = Start::SrAuthorised;
        }
        self.sr.take_from_rbc(end, list);
        Ok(())
    }

    /// Packet 13: the distances from each group that may be the LRBG (4.4.11.1.3.1 c).
    pub(super) fn take_sr_distance_from_loop(
        &mut self,
        main_signal: GroupId,
        mut distances: impl Iterator<Item = (GroupId, Option<Distance>)>,
        seen: &Surroundings,
    ) -> Result<(), Reason> {
        let lrbg = seen.lrbg.valid().copied();
        let found = distances.find(|&(group, _)| Some(group) == lrbg).zip(seen.lrbg_place);
        let ((_, distance), (origin, _)) = found.ok_or(Reason::LOOP_DISTANCE_WITHOUT_LRBG)?;
        let end = distance.map(|distance| Place::from(origin + distance));
        require(self.sr.take_from_loop(end, main_signal), Reason::LOOP_SIGNAL_PASSED)
    }

    fn check_shunting_answer(
        &self,
        t_train: Option<u32>,
        seen: &Surroundings,
    ) -> Result<(), Reason> {
        let answers = t_train.is_some_and(|request| seen.radio.answers_shunting_request(request));
        require(answers, Reason::SHUNTING_NOT_REQUESTED)
    }

    /// Message 27 (5.6.2.2 E215).
    pub(super) fn refuse_shunting(
        &mut self,
        t_train: Option<u32>,
        seen: &Surroundings,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        self.check_shunting_answer(t_train, seen)?;
        effects.inform(Reason::SHUNTING_REFUSED);
        Ok(())
    }

    /// Message 28 (5.6.2.2 E090).
    pub(super) fn grant_shunting(
        &mut self,
        t_train: Option<u32>,
        list: Option<GroupList>,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        self.check_shunting_answer(t_train, seen)?;
        require(now.train.at_standstill(), Reason::SHUNTING_GRANTED_WHILE_RUNNING)?;
        self.shunting.list = list;
        effects.cause(Effect::Act(Act::GrantShunting));
        Ok(())
    }

    /// Messages 41 and 43 (5.4.3.2 A24, A35).
    pub(super) fn accept_train(
        &mut self,
        position_confirmed: bool,
        seen: &Surroundings,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        require(self.is_at(Step::Acceptance), Reason::SOM_ANSWER_NOT_AWAITED)?;
        if position_confirmed {
            effects.cause(Effect::ValidatePosition);
        } else {
            seen.delete_invalid_position(effects);
        }
        self.go_to(Step::Choice);
        Ok(())
    }
}
