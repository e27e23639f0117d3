//! Linking consistency and its reactions (3.4.4.4, 3.16.2.3, 3.16.2.6, 3.16.2.7).

use etcs_language::values::Reaction;

use crate::balise::{Found, Group, Link, Meeting, Passage, Standing};
use crate::brake::{Brake, Release};
use crate::kernel::Change;
use crate::mode::{Condition, Function};
use crate::position::TrainPosition;
use crate::radio::Fault;
use crate::reason::reasons;
use crate::{Action, Direction, Kernel, Mode, Reason, Subject};

reasons! {
    GROUP_IN_WRONG_DIRECTION = "3.16.2.3.2",
        "the expected balise group was passed in the direction opposite to the announced one";
    GROUP_OUT_OF_TURN = "3.16.2.3.1.1", "the balise group was found outside its expectation window";
    GROUP_NOT_ANNOUNCED = "3.16.2.4.3",
        "the balise group is marked as linked, but linking has not announced it";
    TWO_GROUPS_MISSED = "3.16.2.7.1.1", "two announced balise groups in a row were not detected";
    SECOND_REPOSITIONING_GROUP = "3.16.2.7.2.2",
        "a second balise group answers the same repositioning announcement";
}

impl Kernel {
    /// Gives up each expected group whose window `train` has left. One that is being passed is
    /// judged when it is complete, by where its location reference was.
    pub(in crate::kernel) fn close_windows(&mut self, train: &TrainPosition) {
        let checked = self.runs(Function::LinkingConsistency);
        let passing = self.balises.passage.as_ref().and_then(Passage::id);
        while let Some(link) = self.balises.linking.close_window(train, passing) {
            if checked {
                self.refuse_link(link, Reason::GROUP_NOT_FOUND);
                if self.balises.linking.count_undetected() {
                    self.report_group_fault(link.identity(), Fault::DoubleLinking);
                    self.brake_to_standstill(Reason::TWO_GROUPS_MISSED);
                }
            }
        }
        if self.balises.linking.take_shortfall() && checked {
            self.brake_to_standstill(Reason::LINKING_FULL);
        }
    }

    /// How a group stands to linking, or `None` if it is not taken into account (3.4.4.4).
    pub(super) fn standing_of(&mut self, group: &Group, passage: &Passage) -> Option<Standing> {
        if !group.linked {
            return Some(Standing::Unlinked);
        }
        let agrees = |link: &Link| group.nominal.is_none_or(|nominal| nominal == link.nominal);
        if !self.runs(Function::LinkingConsistency) {
            return Some(Standing::Linked(self.balises.linking.take(group.id).filter(agrees)));
        }

        let repositions = passage
            .contents()
            .any(|(it, used)| used && it.repositioning.holds(group.nominal, Direction::Forward));
        let found = Found {
            group: group.id,
            repositioning: group.nominal.filter(|_| repositions),
            train: self.train_at(group.reference.odometer),
        };
        if self.balises.linking.is_second_repositioning(&found) {
            self.report_group_fault(Some(group.id), Fault::DoubleRepositioning);
            self.brake_to_standstill(Reason::SECOND_REPOSITIONING_GROUP);
        }

        let Some(mut meeting) = self.balises.linking.meet(&found) else {
            return Some(Standing::Linked(None));
        };
        if let Meeting::InPlaceOf(link) = meeting {
            self.refuse_link(link, Reason::GROUP_SKIPPED);
            // 3.4.4.4.6.1.
            if self.balises.linking.expected().is_some_and(|next| next.group == group.id) {
                meeting = self.balises.linking.meet(&found)?;
            }
        }
        let reason = match meeting {
            Meeting::Expected(link) | Meeting::Misplaced(link, _) if !agrees(&link) => {
                self.refuse_direction(link)
            }
            Meeting::Expected(link) => return Some(Standing::Expected(link)),
            Meeting::Misplaced(link, reason) => {
                self.refuse_link(link, reason);
                Reason::GROUP_OUT_OF_TURN
            }
            Meeting::InPlaceOf(_) | Meeting::OutOfTurn => Reason::GROUP_OUT_OF_TURN,
            Meeting::NotAnnounced => Reason::GROUP_NOT_ANNOUNCED,
        };
        self.out.reject(Subject::Group(Some(group.id)), reason);
        None
    }

    /// The announcement of the group that is being passed, if by its direction the one balise that
    /// was read is the last of a duplicated pair (3.4.2.4.1, 3.4.2.3.2.2, 3.16.2.3.4).
    pub(super) fn announcement_that_ends_passage(&self) -> Option<Link> {
        let passage = self.balises.passage.as_ref()?;
        let link = *self.balises.linking.expected().filter(|it| it.identity() == passage.id())?;
        let front = self.position.locator.front();
        (self.runs(Function::LinkingConsistency)
            && passage.group(front)?.linked
            && link.is_open_to(&self.train_at(passage.last.odometer))
            && passage.ends_with_duplicate(link.nominal, front))
        .then_some(link)
    }

    /// 3.16.2.3.2 for a group whose message has been used, and may have led to a mode that
    /// condition 66 does not trip.
    pub(super) fn refuse_used_group(&mut self, link: Link) {
        let reason = self.refuse_direction(link);
        self.out.reject(Subject::Group(Some(link.group)), reason);
        if !self.runs(Function::LinkingConsistency) && self.mode() != Mode::Trip {
            self.demand_brake(Brake::Service, reason, Release::StandstillAndShorten);
        }
    }

    /// 3.16.2.3.2: a trip, whatever the linking reaction.
    fn refuse_direction(&mut self, link: Link) -> Reason {
        let reason = Reason::GROUP_IN_WRONG_DIRECTION;
        self.report_group_fault(link.identity(), Fault::Linking);
        self.raise(Condition::LinkedGroupInWrongDirection, reason);
        self.out.push(Action::Inform(reason));
        self.announce(Change::GroupMissed(link.group));
        reason
    }

    /// 3.16.2.3.1.
    fn refuse_link(&mut self, link: Link, reason: Reason) {
        self.report_group_fault(link.identity(), Fault::Linking);
        self.apply_linking_reaction(link, reason);
    }

    /// 3.4.4.2.3, 3.16.2.6.
    pub(super) fn apply_linking_reaction(&mut self, link: Link, reason: Reason) {
        match link.reaction {
            Reaction::TrainTrip => {
                self.raise(Condition::LinkingReactionTrip, reason);
                self.out.push(Action::Inform(reason));
            }
            Reaction::ServiceBrake => self.brake_to_standstill(reason),
            Reaction::NoReaction => {}
        }
        self.announce(Change::GroupMissed(link.group));
    }

    /// The reaction that 3.16.2 gives every fault short of a trip (3.14.1.6).
    pub(super) fn brake_to_standstill(&mut self, reason: Reason) {
        self.demand_brake(Brake::Service, reason, Release::StandstillAndShorten);
        self.out.push(Action::Inform(reason));
    }
}
