//! Linking consistency and its reactions (3.4.4.4, 3.16.2.3, 3.16.2.6, 3.16.2.7).

use etcs_language::values::Reaction;

use super::linking::{Found, Meeting};
use super::telegram::Contents;
use super::{Balises, Passage, Standing};
use crate::context::Context;
use crate::effects::{Change, Effect, Effects};
use crate::position::{Group, Link, Position};
use crate::reason::reasons;
use crate::words::{Brake, Condition, Fault, Function, Release, TrainPosition};
use crate::{Direction, Level, Mode, Reason, Subject};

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

impl Balises {
    /// Gives up the expected group if `train` has left its window, and returns whether it has. One
    /// that is being passed is judged when it is complete, by where its location reference was.
    pub(crate) fn close_window(
        &mut self,
        train: &TrainPosition,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> bool {
        let checked = now.runs(Function::LinkingConsistency);
        let passing = self.passage.as_ref().and_then(Passage::id);
        let Some(link) = self.linking.close_window(train, passing) else {
            if self.linking.take_shortfall() && checked {
                brake_to_standstill(Reason::LINKING_FULL, effects);
            }
            return false;
        };
        if checked {
            refuse_link(link, Reason::GROUP_NOT_FOUND, effects);
            if self.linking.count_undetected() {
                effects.cause(Effect::GroupFault(link.identity(), Fault::DoubleLinking));
                brake_to_standstill(Reason::TWO_GROUPS_MISSED, effects);
            }
        }
        true
    }

    /// How a group stands to linking, or `None` if it is not taken into account (3.4.4.4).
    pub(super) fn standing_of(
        &mut self,
        group: &Group,
        position: &Position,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Option<Standing> {
        if !group.linked {
            return Some(Standing::Unlinked);
        }
        let agrees = |link: &Link| group.nominal.is_none_or(|nominal| nominal == link.nominal);
        let found = Found {
            group: group.id,
            repositioning: group.repositioning,
            train: position.train_at(group.reference.odometer, now),
        };
        if !now.runs(Function::LinkingConsistency) {
            return Some(Standing::Linked(self.linking.take(&found).filter(agrees)));
        }

        if self.linking.is_second_repositioning(&found) {
            effects.cause(Effect::GroupFault(Some(group.id), Fault::DoubleRepositioning));
            brake_to_standstill(Reason::SECOND_REPOSITIONING_GROUP, effects);
        }

        let Some(mut meeting) = self.linking.meet(&found) else {
            return Some(Standing::Linked(None));
        };
        if let Meeting::InPlaceOf(link) = meeting {
            refuse_link(link, Reason::GROUP_SKIPPED, effects);
            // 3.4.4.4.6.1.
            if self.linking.expected().is_some_and(|next| next.group == group.id) {
                meeting = self.linking.meet(&found)?;
            }
        }
        let reason = match meeting {
            Meeting::Expected(link) | Meeting::Misplaced(link, _) if !agrees(&link) => {
                refuse_direction(link, effects)
            }
            Meeting::Expected(link) => return Some(Standing::Expected(link)),
            Meeting::Misplaced(link, reason) => {
                refuse_link(link, reason, effects);
                Reason::GROUP_OUT_OF_TURN
            }
            Meeting::InPlaceOf(_) | Meeting::OutOfTurn => Reason::GROUP_OUT_OF_TURN,
            Meeting::NotAnnounced => Reason::GROUP_NOT_ANNOUNCED,
        };
        effects.reject(Subject::Group(Some(group.id)), reason);
        None
    }

    /// The announcement of the group that is being passed, if by its direction the one balise that
    /// was read is the last of a duplicated pair (3.4.2.4.1, 3.4.2.3.2.2, 3.16.2.3.4).
    ///
    /// Only the other balise would show that direction to be wrong (3.16.2.3.2). So every message
    /// waits for it but a trip order, which has the same end either way.
    pub(super) fn announcement_that_ends_passage(
        &self,
        position: &Position,
        now: &Context<'_>,
    ) -> Option<Link> {
        let passage = self.passage.as_ref().filter(|passage| !passage.is_over())?;
        let link = *self.linking.expected().filter(|it| it.identity() == passage.id())?;
        let trips =
            |(it, _): (Contents, _)| it.trip_order.holds(Some(link.nominal), Direction::Forward);
        (now.runs(Function::LinkingConsistency)
            && now.level == Some(Level::One)
            && passage.contents().any(trips)
            && passage.group(position.front())?.linked
            && link.is_open_to(&position.train_at(passage.last.odometer, now))
            && passage.ends_with_duplicate(link.nominal, position.front()))
        .then_some(link)
    }
}

/// 3.16.2.3.2 for a group whose message has been used, and may have led to a mode that condition 66
/// does not trip.
pub(super) fn refuse_used_group(link: Link, now: &Context<'_>, effects: &mut Effects) {
    let reason = refuse_direction(link, effects);
    effects.reject(Subject::Group(Some(link.group)), reason);
    if !now.runs(Function::LinkingConsistency) && now.mode != Mode::Trip {
        effects.demand_brake(Brake::Service, reason, Release::StandstillAndShorten);
    }
}

/// 3.16.2.3.2: a trip, whatever the linking reaction.
fn refuse_direction(link: Link, effects: &mut Effects) -> Reason {
    let reason = Reason::GROUP_IN_WRONG_DIRECTION;
    effects.cause(Effect::GroupFault(link.identity(), Fault::Linking));
    effects.raise(Condition::LinkedGroupInWrongDirection, reason);
    effects.inform(reason);
    effects.announce(Change::GroupMissed(link.group));
    reason
}

/// 3.16.2.3.1.
fn refuse_link(link: Link, reason: Reason, effects: &mut Effects) {
    effects.cause(Effect::GroupFault(link.identity(), Fault::Linking));
    apply_linking_reaction(link, reason, effects);
}

/// 3.4.4.2.3, 3.16.2.6.
pub(super) fn apply_linking_reaction(link: Link, reason: Reason, effects: &mut Effects) {
    match link.reaction {
        Reaction::TrainTrip => {
            effects.raise(Condition::LinkingReactionTrip, reason);
            effects.inform(reason);
        }
        Reaction::ServiceBrake => brake_to_standstill(reason, effects),
        Reaction::NoReaction => {}
    }
    effects.announce(Change::GroupMissed(link.group));
}

/// The reaction that 3.16.2 gives every fault short of a trip (3.14.1.6).
pub(super) fn brake_to_standstill(reason: Reason, effects: &mut Effects) {
    effects.demand_brake(Brake::Service, reason, Release::StandstillAndShorten);
    effects.inform(reason);
}
