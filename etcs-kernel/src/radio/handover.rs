//! Passing from one RBC to the next (3.15.1.3, 5.15), and leaving level 2/3 (5.10.3).

use etcs_language::to_train::RbcTransitionOrder;

use super::calls::is_shunting;
use super::session::{Awaited, Exit, Link, Role, Session};
use super::{Facts, Radio};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::message::Reference;
use crate::position::Border;
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::units::Distance;
use crate::words::{Function, RbcContact};
use crate::{Level, Mode, Reason};

reasons! {
    NO_HANDOVER_IN_SHUNTING = "4.4.8.1.5.2", "a handover is not announced to a shunting engine";
}

/// An RBC transition order whose border lies ahead (5.15.1.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Handover {
    pub(super) to: RbcContact,
    pub(super) border: Border,
    /// Whether a sleeping engine is to call too.
    pub(super) when_sleeping: bool,
}

impl Radio {
    /// Packet 131. It replaces any earlier order (5.15.1.5).
    pub(super) fn take_handover_order(
        &mut self,
        order: &RbcTransitionOrder,
        reference: &Reference,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let to = self.ordered_rbc(order.rbc, order.nid_radio)?;
        let distance = Distance::from(order.d_rbctr);
        // Exception 8 of 4.8.4.
        if is_shunting(now) {
            if distance != Distance::ZERO {
                return Err(Reason::NO_HANDOVER_IN_SHUNTING);
            }
            self.store_rbc(to);
            return Ok(());
        }

        // The group at the border repeats an order that the max safe front end has carried out.
        // An announcement that leads to the responsible RBC only replaces the earlier one.
        let responsible = self.sessions.of(Role::Entered).or(self.sessions.of(Role::Supervising));
        if responsible
            .is_some_and(|session| session.peer == Some(to.peer()) && session.exit == Exit::Inside)
        {
            if distance != Distance::ZERO {
                self.cancel_handover(now);
            }
            return Ok(());
        }

        let other =
            |session: &Session| session.role == Role::Accepting && session.peer != Some(to.peer());
        self.sessions.dismiss(now.time, other);
        let border = Border { place: reference.at(distance), ahead: reference.ahead };
        let handover = Handover { to, border, when_sleeping: order.q_sleepsession };
        self.handover = Some(handover);
        self.call_accepting_rbc(handover, Role::Accepting, now, facts, effects)
    }

    fn call_accepting_rbc(
        &mut self,
        handover: Handover,
        role: Role,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let peer = handover.to.peer();
        if !self.sessions.with(peer).is_some_and(Session::is_live) {
            self.may_call(handover.when_sleeping, now)?;
        }
        let idle = facts.await_start_of_mission(now);
        let sessions = &mut self.sessions;
        if let Some(session) = sessions.open(Some(peer), handover.to.number, role, effects) {
            session.stay(idle);
        }
        Ok(())
    }

    /// Deletes the order. An established session stays until its RBC ends it (3.15.1.4.4).
    pub(super) fn cancel_handover(&mut self, now: &Context) {
        self.handover = None;
        if let Some(session) = self.sessions.of_mut(Role::Accepting) {
            session.role = Role::Bystander;
            if session.is_opening() {
                session.terminate(now.time);
            }
        }
    }

    /// 3.15.1.3.8 b) of v3.6.0. The border lies in rear of the front, so no shortening deletes it.
    pub(super) fn forget_handing_over_rbc(&mut self, how: Disposal, now: &Context) {
        if !matches!(how, Disposal::Beyond(_)) {
            self.sessions.dismiss(now.time, |it| it.is_opening() && it.exit != Exit::Inside);
        }
    }

    /// 3.5.3.8 d) of v3.6.0, whichever level the train itself had chosen.
    fn follow_area(&mut self, now: &Context, facts: &Facts) {
        let before = core::mem::replace(&mut self.area_supports_rbc, facts.area_supports_rbc);
        if now.rules.radio.area_aborts_set_up
            && (before, facts.area_supports_rbc) == (Some(true), Some(false))
        {
            let calls = self.sessions.with_rbcs().filter(|session| session.is_opening());
            calls.for_each(|session| session.terminate(now.time));
        }
    }

    pub(super) fn follow_handover(&mut self, now: &Context, facts: &Facts, effects: &mut Effects) {
        self.follow_area(now, facts);
        if let Some(handover) = self.handover
            && now.runs(Function::Handover)
            && handover.border.is_reached(&now.train)
        {
            self.cross_rbc_border(handover, now, facts, effects);
        }

        let reports = if now.under_rbc() {
            reports_rbc_border(now)
        } else {
            now.runs(Function::ReportLevelBorder)
        };
        for session in self.sessions.iter_mut() {
            if let Exit::Crossing(border) = session.exit
                && reports
                && border.is_cleared(&now.train)
            {
                session.exit = Exit::Outside;
                session.ask(Awaited::Dismissal, now.time);
                // 3.15.1.3.8 a) of v3.6.0
                if session.is_opening() {
                    session.terminate(now.time);
                }
                self.news.report_due = true;
            }
        }
        self.change_supervising_rbc(now, effects);
    }

    /// The max safe front end is at the border (5.15.1.4).
    fn cross_rbc_border(
        &mut self,
        handover: Handover,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        self.handover = None;
        self.store_rbc(handover.to);
        self.news.report_due = true;
        let peer = Some(handover.to.peer());
        for session in self.sessions.with_rbcs().filter(|session| session.peer != peer) {
            session.leave(handover.border, now.time);
            if session.role == Role::Entered {
                session.role = Role::Bystander;
            }
        }
        // A refusal was reported when the order came.
        let _ = self.call_accepting_rbc(handover, Role::Entered, now, facts, effects);
        // 3.11.5.14
        effects.dispose(Stored::TsrInhibition, Disposal::Delete);
    }

    /// The Accepting RBC takes over with the first report that reaches it from beyond the border
    /// (3.15.1.3.5).
    fn change_supervising_rbc(&mut self, now: &Context, effects: &mut Effects) {
        let reachable = |session: &&Session| session.is_established() && session.link == Link::Up;
        let Some(entered) = self.sessions.of(Role::Entered).filter(reachable) else { return };
        if !self.report_is_due(now) && !reports_rbc_border(now) {
            return;
        }
        // 3.16.3.4.1.2
        let heard = entered.last_heard(now.time);
        self.begin_contact(heard, effects);
        for session in self.sessions.iter_mut() {
            session.role = match session.role {
                Role::Supervising => Role::Bystander,
                Role::Entered => Role::Supervising,
                other => other,
            };
        }
        self.news.report_due = true;
        effects.cause(Effect::RbcTookOver);
    }

    pub(super) fn hear_level(
        &mut self,
        from: Option<Level>,
        to: Level,
        by_driver: bool,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        let function =
            if by_driver { Function::ReportSelectedLevel } else { Function::ReportOrderedLevel };
        self.news.report_due |= now.runs(function);
        let idle = facts.await_start_of_mission(now);
        if to != Level::One {
            self.end_infill(now);
        }

        let was_under_rbc = from.is_some_and(Level::uses_rbc);
        if to.uses_rbc() && !was_under_rbc {
            let session = self.sessions.of_mut(Role::Supervising);
            // 3.16.3.4.1.1
            let heard =
                session.filter(|session| session.is_established()).map_or(now.time, |session| {
                    session.stay(idle);
                    session.last_heard(now.time)
                });
            self.begin_contact(heard, effects);
        }
        // 5.10.3.15.2 a). In Stand By the call is a step of Start of Mission.
        if to.uses_rbc() && by_driver && now.mode != Mode::StandBy && self.is_registered() {
            self.seek_rbc(now, facts, effects);
        }

        if was_under_rbc && !to.uses_rbc() {
            self.cancel_handover(now);
            self.chosen = None;
            let border = facts.level_border.filter(|_| !by_driver);
            let calls_on =
                now.rules.radio.area_aborts_set_up && facts.area_supports_rbc == Some(true);
            for session in self.sessions.with_rbcs() {
                match border {
                    Some(_) if calls_on && session.is_opening() => {}
                    Some(border) => session.leave(border, now.time),
                    None if session.is_opening() => session.terminate(now.time),
                    // 5.10.3.15.3
                    None => session.ask(Awaited::Dismissal, now.time),
                }
            }
        }
    }
}

/// In Sleeping and Non Leading 4.5.2 leaves out 3.6.5.1.4 e) and k), but keeps 3.15.1.3.1,
/// without whose reports no handover would end.
fn reports_rbc_border(now: &Context) -> bool {
    now.runs(Function::ReportRbcBorder) || now.runs(Function::Handover)
}
