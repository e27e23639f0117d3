//! Passing from one RBC to the next (3.15.1.3, 5.15), and leaving level 2/3 (5.10.3).

use etcs_language::to_train::RbcTransitionOrder;

use crate::kernel::Change;
use crate::mode::Function;
use crate::position::{Border, Reference, TrainPosition};
use crate::radio::{Awaited, Exit, Handover, Link, Role, Session};
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::units::Distance;
use crate::{Kernel, Level, Mode, Reason};

reasons! {
    NO_HANDOVER_IN_SHUNTING = "4.4.8.1.5.2", "a handover is not announced to a shunting engine";
}

impl Kernel {
    /// Packet 131. It replaces any earlier order (5.15.1.5).
    pub(super) fn take_handover_order(
        &mut self,
        order: &RbcTransitionOrder,
        reference: &Reference,
    ) -> Result<(), Reason> {
        let to = self.ordered_rbc(order.rbc, order.nid_radio)?;
        let distance = Distance::from(order.d_rbctr);
        // Exception 8 of 4.8.4.
        if self.is_shunting() {
            if distance != Distance::ZERO {
                return Err(Reason::NO_HANDOVER_IN_SHUNTING);
            }
            self.radio.store_rbc(to);
            return Ok(());
        }

        // The group at the border repeats an order that the max safe front end has carried out.
        // An announcement that leads to the responsible RBC only replaces the earlier one.
        let responsible =
            self.radio.sessions.of(Role::Entered).or(self.radio.sessions.of(Role::Supervising));
        if responsible
            .is_some_and(|session| session.peer == Some(to.peer()) && session.exit == Exit::Inside)
        {
            if distance != Distance::ZERO {
                self.cancel_handover();
            }
            return Ok(());
        }

        let other =
            |session: &Session| session.role == Role::Accepting && session.peer != Some(to.peer());
        self.radio.sessions.dismiss(self.now, other);
        let border = Border { place: reference.at(distance), ahead: reference.ahead };
        let handover = Handover { to, border, when_sleeping: order.q_sleepsession };
        self.radio.handover = Some(handover);
        self.call_accepting_rbc(handover, Role::Accepting)
    }

    fn call_accepting_rbc(&mut self, handover: Handover, role: Role) -> Result<(), Reason> {
        let peer = handover.to.peer();
        if !self.radio.sessions.with(peer).is_some_and(Session::is_live) {
            self.may_call(handover.when_sleeping)?;
        }
        let idle = self.awaits_start_of_mission();
        let sessions = &mut self.radio.sessions;
        if let Some(session) = sessions.open(Some(peer), handover.to.number, role, &mut self.out) {
            session.stay(idle);
        }
        Ok(())
    }

    /// Deletes the order. An established session stays until its RBC ends it (3.15.1.4.4).
    pub(super) fn cancel_handover(&mut self) {
        self.radio.handover = None;
        if let Some(session) = self.radio.sessions.of_mut(Role::Accepting) {
            session.role = Role::Bystander;
            if session.is_opening() {
                session.terminate(self.now);
            }
        }
    }

    pub(super) fn follow_handover(&mut self, train: &TrainPosition) {
        if let Some(handover) = self.radio.handover
            && self.runs(Function::Handover)
            && handover.border.is_reached(train)
        {
            self.cross_rbc_border(handover);
        }

        let reports = if self.under_rbc() {
            self.reports_rbc_border()
        } else {
            self.runs(Function::ReportLevelBorder)
        };
        for session in self.radio.sessions.iter_mut() {
            if let Exit::Crossing(border) = session.exit
                && reports
                && border.is_cleared(train)
            {
                session.exit = Exit::Outside;
                session.ask(Awaited::Dismissal, self.now);
                self.radio.news.report_due = true;
            }
        }
        self.change_supervising_rbc();
    }

    /// In Sleeping and Non Leading 4.5.2 leaves out 3.6.5.1.4 e) and k), but keeps 3.15.1.3.1,
    /// without whose reports no handover would end.
    fn reports_rbc_border(&self) -> bool {
        self.runs(Function::ReportRbcBorder) || self.runs(Function::Handover)
    }

    /// The max safe front end is at the border (5.15.1.4).
    fn cross_rbc_border(&mut self, handover: Handover) {
        self.radio.handover = None;
        self.radio.store_rbc(handover.to);
        self.radio.news.report_due = true;
        let peer = Some(handover.to.peer());
        for session in self.radio.sessions.with_rbcs().filter(|session| session.peer != peer) {
            session.leave(handover.border, self.now);
            if session.role == Role::Entered {
                session.role = Role::Bystander;
            }
        }
        // A refusal was reported when the order came.
        let _ = self.call_accepting_rbc(handover, Role::Entered);
        // 3.11.5.14
        self.announce(Change::Dispose(Stored::TsrInhibition, Disposal::Delete));
    }

    /// The Accepting RBC takes over with the first report that reaches it from beyond the border
    /// (3.15.1.3.5).
    fn change_supervising_rbc(&mut self) {
        let reachable = |session: &&Session| session.is_established() && session.link == Link::Up;
        let Some(entered) = self.radio.sessions.of(Role::Entered).filter(reachable) else { return };
        if !self.report_is_due() && !self.reports_rbc_border() {
            return;
        }
        // 3.16.3.4.1.2
        let heard = entered.last_heard(self.now);
        self.begin_contact(heard);
        for session in self.radio.sessions.iter_mut() {
            session.role = match session.role {
                Role::Supervising => Role::Bystander,
                Role::Entered => Role::Supervising,
                other => other,
            };
        }
        self.radio.news.report_due = true;
        self.radio.requests.ask_again();
    }

    pub(super) fn radio_hears_level(&mut self, from: Option<Level>, to: Level, by_driver: bool) {
        let function =
            if by_driver { Function::ReportSelectedLevel } else { Function::ReportOrderedLevel };
        self.radio.news.report_due |= self.runs(function);
        let (now, idle) = (self.now, self.awaits_start_of_mission());
        if to != Level::One {
            self.end_infill();
        }

        let was_under_rbc = from.is_some_and(Level::uses_rbc);
        if to.uses_rbc() && !was_under_rbc {
            let session = self.radio.sessions.of_mut(Role::Supervising);
            // 3.16.3.4.1.1
            let heard = session.filter(|session| session.is_established()).map_or(now, |session| {
                session.stay(idle);
                session.last_heard(now)
            });
            self.begin_contact(heard);
        }
        // 5.10.3.15.2 a). In Stand By the call is a step of Start of Mission.
        if to.uses_rbc() && by_driver && self.mode() != Mode::StandBy && self.is_registered() {
            self.seek_rbc();
        }

        if was_under_rbc && !to.uses_rbc() {
            self.cancel_handover();
            self.radio.chosen = None;
            let border = self.levels.border().filter(|_| !by_driver);
            for session in self.radio.sessions.with_rbcs() {
                match border {
                    Some(border) => session.leave(border, now),
                    None if session.is_opening() => session.terminate(now),
                    // 5.10.3.15.3
                    None => session.ask(Awaited::Dismissal, now),
                }
            }
        }
    }
}
