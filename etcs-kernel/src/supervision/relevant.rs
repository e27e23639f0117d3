//! The Most Relevant Displayed Target, and the speeds shown with it (3.13.10.4.2 to 3.13.10.4.5 of
//! v3.6.0).

use super::decreases::Search;
use super::inputs::motion;
use super::targets::{Mrdt, Shown, Target, Targets};
use crate::braking::{Ceiling, Motion};
use crate::place::Relocation;
use crate::units::{Distance, Location, Speed};

/// So many targets can mask each other in a row. That bounds the work, and touches only the display.
const MOST_MASKING_STEPS: usize = 16;

/// So many of the targets that were replaced are remembered.
const FORMER: usize = 3;

/// The MRDT, and those before it, which cannot be selected for the first time again (3.13.10.4.5).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Relevant {
    current: Option<Shown>,
    /// The latest first.
    former: [Option<Shown>; FORMER],
}

impl Relevant {
    /// Whether `target` is the MRDT.
    pub(super) fn is(&self, target: Shown) -> bool {
        self.current.is_some_and(|current| target.continues(current))
    }

    /// The MRDT, unless it has been removed from the list of supervised targets.
    pub(super) fn among(&self, targets: &Targets<'_>) -> Option<Target> {
        targets.find(self.current?)
    }

    /// Takes the target that this pass has `selected`, if any. Returns the MRDT.
    pub(super) fn follow(
        &mut self,
        selected: Option<Target>,
        targets: &Targets<'_>,
    ) -> Option<Target> {
        let kept = self.among(targets);
        let is_new = |target: &Target| {
            let mut shown = self.former.iter().chain([&self.current]).flatten();
            kept.is_none() || !shown.any(|earlier| target.shown.continues(*earlier))
        };
        let replacement = selected.filter(is_new);
        if replacement.is_some() && kept.is_some() {
            let [first, second, _] = self.former;
            self.former = [self.current, first, second];
        }
        let mrdt = replacement.or(kept);
        self.current = mrdt.map(|target| target.shown);
        mrdt
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        let all = self.former.iter_mut().chain([&mut self.current]);
        all.flatten().for_each(|target| target.relocate(relocation));
    }
}

impl Targets<'_> {
    /// Among the targets whose indication limit is passed, that with the lowest permitted speed, or
    /// the last of those that it masks (3.13.10.4.2).
    pub(super) fn most_relevant(&self) -> Option<Target> {
        let (mut selected, mut lowest) = (None, Speed::MAX);
        self.search(&mut |target| match self.distance_to_indication(target) {
            None => Search::GoOn,
            Some(distance) if distance >= Distance::ZERO => Search::Done,
            Some(_) => {
                let permitted = self.permitted_speed(target, lowest);
                if permitted < lowest {
                    (selected, lowest) = (Some(*target), permitted);
                }
                Search::done_if(permitted > target.ebd.speed)
            }
        });
        let mut selected = selected?;
        for _ in 0..MOST_MASKING_STEPS {
            let Some(masked) = self.masked_by(&selected) else { break };
            selected = masked;
        }
        Some(selected)
    }

    /// The slower target whose indication limit lies farthest in rear of the permitted limit of
    /// `mask`, both at the target speed of `mask` (3.13.10.4.2, step 1).
    fn masked_by(&self, mask: &Target) -> Option<Target> {
        let speed = mask.ebd.speed;
        // 3.13.10.4.2.3
        if speed == Speed::ZERO {
            return None;
        }
        let (mut masked, mut earliest) = (None, self.braking.arrival(&mask.ebd));
        self.search(&mut |target| {
            if target.ebd.speed >= speed {
                return Search::GoOn;
            }
            let motion = motion(self.train, target.place.interval()).predicted(speed);
            let indication = self.indication(target, &motion);
            if indication < earliest && self.is_indicated(target) {
                (masked, earliest) = (Some(*target), indication);
            }
            Search::Done
        });
        masked
    }

    fn indication(&self, target: &Target, motion: &Motion) -> Location {
        let of_ebd = self.braking.ebd_limits(&target.ebd, motion).indication;
        let of_eoa = target.eoa().map(|eoa| self.braking.sbd_limits(eoa, motion).indication);
        of_eoa.map_or(of_ebd, |of_eoa| of_eoa.min(of_ebd))
    }

    fn permitted_speed(&self, target: &Target, most: Speed) -> Speed {
        let motion = motion(self.train, target.place.interval());
        let of_eoa = target.eoa().map(|eoa| self.braking.sbd_permitted_speed(eoa, &motion, most));
        self.braking.ebd_permitted_speed(&target.ebd, &motion, of_eoa.unwrap_or(most))
    }

    /// V_SBI up to `most`, and the speed under which it never falls.
    fn sbi_speed(&self, target: &Target, most: Speed) -> (Speed, Speed) {
        let motion = motion(self.train, target.place.interval());
        let of_eoa = target.eoa().map(|eoa| self.braking.sbi1_speed(eoa, &motion, most));
        let sbi = self.braking.sbi2_speed(&target.ebd, &motion, of_eoa.unwrap_or(most));
        let floor = self.floor(target.shown).sbi;
        (sbi.max(floor), floor)
    }

    /// `mrdt` with the lowest speeds of all targets (3.13.10.4.3, 3.13.10.4.4).
    pub(super) fn display(&self, mrdt: &Target, ceiling: &Ceiling) -> Mrdt {
        let (mut permitted, mut intervention) = (ceiling.permitted, ceiling.sbi);
        self.search(&mut |target| {
            if target.ebd.speed >= permitted {
                return Search::GoOn;
            }
            permitted = permitted.min(self.permitted_speed(target, permitted));
            Search::done_if(permitted > target.ebd.speed)
        });
        self.search(&mut |target| {
            if target.ebd.speed >= intervention {
                return Search::GoOn;
            }
            let (sbi, floor) = self.sbi_speed(target, intervention);
            intervention = intervention.min(sbi);
            Search::done_if(sbi > floor)
        });
        let (speed, distance) = (mrdt.ebd.speed, self.distance(mrdt));
        Mrdt { target: mrdt.shown, speed, permitted, intervention, distance }
    }
}
