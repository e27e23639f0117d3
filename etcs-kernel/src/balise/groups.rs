//! What becomes of a balise group once it has been passed (3.16.2.4, 3.16.2.5).

use super::consistency::{apply_linking_reaction, brake_to_standstill};
use super::{Balises, Flaw, GroupMessage, Standing};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::position::{Position, validity_direction};
use crate::words::Fault;
use crate::{Direction, GroupId, Mode, Reason, Subject};

impl Balises {
    /// Judges the group whose passage has ended, and returns its message if that is to be used.
    pub(crate) fn conclude_passage(
        &mut self,
        position: &Position,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Option<GroupMessage> {
        let presumed = self.announcement_that_ends_passage(position, now);
        let passage = self.passage.take()?;
        let mut telegrams = core::mem::take(&mut self.telegrams);
        self.pending = None;
        self.concluded = passage.concluded(None, presumed);
        let partly_too_new = self.too_new.take_if(|it| Some(*it) == passage.id()).is_some();
        if let Some(flaw) = passage.stray() {
            refuse_group(None, Standing::Unlinked, flaw, false, now, effects);
        }
        let mut group = passage.group(position.front())?;
        let repositions = passage
            .contents()
            .any(|(it, used)| used && it.repositioning.holds(group.nominal, Direction::Forward));
        group.repositioning = group.nominal.filter(|_| repositions);
        let standing = self.standing_of(&group, position, now, effects)?;

        // 3.4.2.3.2.2; an assignment by the RBC holds while the group stays the LRBG.
        let announced = standing.link().map(|link| link.nominal);
        let assigned = || position.lrbg_passed_again(&group, now)?.nominal;
        group.nominal = group.nominal.or(announced).or_else(assigned);
        let ahead = validity_direction(group.crossed, now.mode);

        telegrams.retain(|n_pig| passage.uses(n_pig));
        let contradiction = || telegrams.contradict_each_other().then_some(Flaw::Invalid);
        if let Some(flaw) = passage.flaw(group.nominal.is_some()).or_else(contradiction) {
            // 3.16.2.4.4.1 b, 3.16.2.5.1.1 b.
            let inhibited = matches!(flaw, Flaw::Missed | Flaw::Unreadable)
                && passage.contents().any(|(it, _)| it.inhibition.holds(group.nominal, ahead));
            // 3.17.3.5 e: the balise was not missed but ignored, and that has no reaction.
            let spared = inhibited || flaw == Flaw::Missed && partly_too_new;
            refuse_group(Some(group.id), standing, flaw, spared, now, effects);
            return None;
        }
        self.concluded = passage.concluded(Some(standing), presumed);

        let header = (!now.moves_the_wrong_way()).then_some((group.id.nid_c, group.version));
        if let Some((nid_c, _)) = header {
            self.covers.keep_country(nid_c);
        }
        let default_among = |used| {
            passage.contents().any(|it| it.1 == used && it.0.default.holds(group.nominal, ahead))
        };
        Some(GroupMessage {
            group,
            link: standing.link(),
            read_at: passage.last.odometer,
            header,
            hides_default: now.rules.position.tells_default_of_unused_duplicate
                && default_among(false)
                && !default_among(true),
            time: passage.time,
            telegrams,
        })
    }

    /// The message is about to pass the filters.
    pub(crate) fn open_message(&mut self, message: &GroupMessage, effects: &mut Effects) {
        if message.hides_default {
            effects.inform(Reason::DEFAULT_BALISE_INFORMATION);
        }
        self.repositioning = message.link.is_some_and(|link| link.is_repositioning());
    }

    pub(crate) fn close_message(&mut self) {
        self.repositioning = false;
    }
}

/// Rejects a group's message. `spared` says that a clause lifts the brake for this flaw.
pub(super) fn refuse_group(
    id: Option<GroupId>,
    standing: Standing,
    flaw: Flaw,
    spared: bool,
    now: &Context<'_>,
    effects: &mut Effects,
) {
    let reason = standing.reason(flaw);
    effects.reject(Subject::Group(id), reason);
    // 3.16.4.2: with or without a reaction.
    let unlinked = standing == Standing::Unlinked;
    let fault = if unlinked { Fault::UnlinkedGroup } else { Fault::LinkedGroup };
    effects.cause(Effect::GroupFault(id, fault));
    // 4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15.
    let exempt = matches!(
        now.mode,
        Mode::Sleeping
            | Mode::PostTrip
            | Mode::NonLeading
            | Mode::Reversing
            | Mode::PassiveShunting
    );
    match standing {
        Standing::Expected(link) => apply_linking_reaction(link, reason, effects),
        _ if spared || exempt => {}
        _ => brake_to_standstill(reason, effects),
    }
}
