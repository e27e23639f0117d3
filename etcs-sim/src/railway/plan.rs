//! The choices that make a line. Positions are in metres, speeds in km/h and gradients in ‰.
//!
//! A line is a row of blocks, each of which begins at a signal. Every place lies on a grid of 10 m,
//! so that each Q_SCALE can give it.

use etcs_kernel::Baseline;

use crate::sim::Choices;

/// Where the first block begins.
const FIRST_SIGNAL: i32 = 100;
/// How far beyond its signal's group an authority ends.
pub(super) const EOA_BEYOND_SIGNAL: i32 = 20;
/// The length of a block in which the worst train can stop from [`UNSUPERVISED_SPEED`].
const ENTRY_LENGTH: i32 = 900;
/// The longest train. One that leaves a block without an authority is wholly on level track.
const LONGEST_TRAIN: i32 = 600;
/// V_NVSTFF by default (A.3.2), and V_NVUNFIT on these lines.
pub(super) const UNSUPERVISED_SPEED: i32 = 40;
/// V_NVSUPOVTRP and V_NVONSIGHT by default (A.3.2).
pub(super) const OVERRIDE_SPEED: i32 = 30;
/// How far from the signals before and after them the features of a block keep.
const CLEAR_OF_SIGNALS: (i32, i32) = (300, 100);

/// How a block is signalled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Regime {
    Level0,
    Level1,
    Level2 {
        rbc: usize,
    },
    /// Level 1, with its signal at danger. The driver passes it under Override.
    Overridden {
        on_sight: bool,
    },
}

impl Regime {
    pub(super) fn level(self) -> u8 {
        match self {
            Self::Level0 => 0,
            Self::Level1 | Self::Overridden { .. } => 1,
            Self::Level2 { .. } => 2,
        }
    }

    pub(super) fn rbc(self) -> Option<usize> {
        if let Self::Level2 { rbc } = self { Some(rbc) } else { None }
    }

    /// Whether the train leaves its authority and track description behind here.
    pub(super) fn is_break(self) -> bool {
        matches!(self, Self::Level0 | Self::Overridden { .. })
    }

    /// That of block `index`, which follows one under `before`.
    fn choose(before: Option<Self>, index: usize, is_last: bool, choose: &mut Choices) -> Self {
        let level_2 = Self::Level2 { rbc: index + 1 };
        let chosen = match (before, choose.between(0, 9)) {
            (Some(Self::Overridden { .. }), _) => Self::Level1,
            (Some(Self::Level0), 0..=4) | (None | Some(Self::Level1), 0..=3) => Self::Level1,
            (Some(Self::Level0), _) => level_2,
            (Some(Self::Level1), roll @ (4 | 5)) => Self::Overridden { on_sight: roll == 5 },
            (Some(same @ Self::Level2 { .. }), 0..=2) => same,
            (Some(Self::Level2 { .. }), 7 | 8) => Self::Level1,
            (_, 9) => Self::Level0,
            _ => level_2,
        };
        if is_last && chosen.is_break() { before.unwrap_or(Self::Level1) } else { chosen }
    }
}

/// A speed over a stretch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limit {
    pub(super) from: i32,
    pub(super) to: i32,
    pub(super) speed: i32,
}

impl Limit {
    /// One within the block from `start` to `end`.
    fn choose(start: i32, end: i32, speeds: (i32, i32), choose: &mut Choices) -> Self {
        let (first, last) = ((start + CLEAR_OF_SIGNALS.0) / 10, (end - CLEAR_OF_SIGNALS.1) / 10);
        let from = choose.between(first, last - 1);
        let to = choose.between(from + 1, last.min(from + 20));
        Self { from: from * 10, to: to * 10, speed: choose.between(speeds.0 / 5, speeds.1 / 5) * 5 }
    }
}

/// What the authority leads up to as if it ended there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    OnSight,
    LimitedSupervision,
    ProtectedCrossing,
    Crossing,
    CrossingWithStop,
}

/// How long the acknowledgement area of a mode or level is, and the stopping area of a crossing.
pub(super) const APPROACH: i32 = 120;

/// What befalls the heedless driver in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mishap {
    /// The radio is lost, and no authority comes any more.
    RadioLost,
    /// The odometer gives no reading along the block's features. The run ends after it.
    OdometryGap,
}

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub(super) start: i32,
    pub(super) end: i32,
    pub(super) regime: Regime,
    /// The train comes into it without an authority, so it has no features.
    pub(super) is_entry: bool,
    pub(super) speed: i32,
    /// Of its two halves.
    pub(super) gradients: [i32; 2],
    /// The number of the signal at which the authority from its own signal ends.
    pub(super) reach: usize,
    /// From the EOA to the SvL at the signal that ends it.
    pub(super) overlap: i32,
    /// Whether each of its groups faces the other way.
    pub(super) reversed: [bool; 3],
    /// Its second group is marked as unlinked.
    pub(super) has_unlinked_group: bool,
    pub(super) tsr: Option<Limit>,
    /// With the least M_AXLELOADCAT that it holds for.
    pub(super) axle_load: Option<(Limit, u8)>,
    pub(super) obstacle: Option<(Limit, Obstacle)>,
    /// A group near its end gives infill or, before a change of level, moves the border.
    pub(super) has_late_group: bool,
    /// The RBC's authority comes after the next group, and so does not count from the LRBG.
    pub(super) authority_is_late: bool,
    /// The connection to the RBC is lost for a moment.
    pub(super) radio_drops: bool,
}

impl Block {
    pub(super) fn middle(&self) -> i32 {
        (self.start + self.end) / 20 * 10
    }

    /// The mode that its mode profile asks for.
    fn mode_area(&self) -> Option<Obstacle> {
        match (self.regime, self.obstacle) {
            (Regime::Overridden { on_sight: true }, _) => Some(Obstacle::OnSight),
            (_, Some((_, mode @ (Obstacle::OnSight | Obstacle::LimitedSupervision)))) => Some(mode),
            _ => None,
        }
    }

    fn choose(before: Option<&Self>, index: usize, is_last: bool, choose: &mut Choices) -> Self {
        let regime = Regime::choose(before.map(|it| it.regime), index, is_last, choose);
        let start = before.map_or(FIRST_SIGNAL, |it| it.end);
        let is_entry = !regime.is_break() && before.is_none_or(|it| it.regime.is_break());
        let mut length = choose.between(50, 90) * 10;
        let mut speed = choose.between(UNSUPERVISED_SPEED / 5, 36) * 5;
        let mut gradients = [choose.between(-20, 20), choose.between(-20, 20)];
        if regime.is_break() {
            (length, speed, gradients) = (length.max(LONGEST_TRAIN), UNSUPERVISED_SPEED, [0; 2]);
        } else if is_entry {
            // The kernel knows nothing of the level track under the rear, which must be no worse.
            (length, gradients[0]) = (ENTRY_LENGTH, -gradients[0].abs());
        }
        let end = start + length;

        let tsr = (Limit::choose(start, end, (15, 120), choose), choose.one_in(2));
        let axle_load = (Limit::choose(start, end, (20, 100), choose), choose.between(0, 12) as u8);
        let has_axle_load = choose.one_in(2);
        let (obstacle, speeds) = choose.one_of([
            (None, (0, 0)),
            (None, (0, 0)),
            (Some(Obstacle::ProtectedCrossing), (0, 0)),
            (Some(Obstacle::OnSight), (15, 50)),
            (Some(Obstacle::LimitedSupervision), (30, 100)),
            (Some(Obstacle::Crossing), (10, 60)),
            (Some(Obstacle::CrossingWithStop), (10, 30)),
        ]);
        let place = Limit::choose(start, end, speeds, choose);
        let has_features = !is_entry && !regime.is_break();
        Self {
            start,
            end,
            regime,
            is_entry,
            speed,
            gradients,
            reach: index + choose.between(2, 3) as usize,
            overlap: choose.between(0, 20) * 10,
            reversed: std::array::from_fn(|_| choose.one_in(3)),
            has_unlinked_group: choose.one_in(2),
            tsr: (has_features && tsr.1).then_some(tsr.0),
            axle_load: (has_features && has_axle_load).then_some(axle_load),
            obstacle: obstacle.filter(|_| has_features).map(|obstacle| (place, obstacle)),
            has_late_group: choose.one_in(2),
            authority_is_late: choose.one_in(3) && !is_entry,
            radio_drops: choose.one_in(3),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Train {
    pub(super) length: i32,
    pub(super) max_speed: i32,
    pub(super) brake_position: &'static str,
    pub(super) brake_percentage: i32,
    /// Its name, and M_AXLELOADCAT (7.5.1.62).
    pub(super) axle_load: (&'static str, u8),
    pub(super) has_service_brake: bool,
    pub(super) has_traction_cut_off: bool,
    /// From the front, in millimetres.
    pub(super) antenna: i32,
    /// In %.
    pub(super) drift: f64,
    /// Of the careful driver's odometry, in milliseconds.
    pub(super) lateness: i32,
    pub(super) period: i32,
}

impl Train {
    fn choose(choose: &mut Choices) -> Self {
        Self {
            length: choose.between(2, LONGEST_TRAIN / 10) * 10,
            max_speed: choose.between(12, 32) * 5,
            brake_position: choose.one_of(["passenger_p", "passenger_p", "freight_p", "freight_g"]),
            brake_percentage: choose.between(80, 200),
            axle_load: choose.one_of([("a", 0), ("c2", 4), ("d4", 9), ("e5", 12)]),
            has_service_brake: !choose.one_in(3),
            has_traction_cut_off: !choose.one_in(3),
            // Odd values keep a balise from lying just where a millisecond ends. There the last bit
            // of a float, which mirroring changes, would decide on the step.
            antenna: choose.one_of([2303, 4703, 11903]),
            drift: f64::from(choose.between(-18, 18) * 100 + 37) / 1000.0,
            lateness: choose.between(0, 6) * 100,
            period: choose.one_of([100, 100, 200, 250]),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) baseline: Baseline,
    pub(super) train: Train,
    /// Raw National Values.
    pub(super) national: [(&'static str, i32); 4],
    /// Static speeds, TSRs and axle load restrictions hold until the rear has left them.
    pub(super) length_delay: [bool; 3],
    /// The start of a mode profile is an SvL too.
    pub(super) mode_start_is_svl: bool,
    /// An SvL is the end of an overlap, and not a danger point.
    pub(super) has_overlaps: bool,
    /// The train starts in axle load category A, and changes to its own on the move. It has had the
    /// first profiles by then, and they are not repeated.
    pub(super) is_reloaded: bool,
    pub(super) heedless_acknowledges: bool,
    pub(super) heedless_speed: i32,
    /// With the number of its block.
    pub(super) mishap: Option<(Mishap, usize)>,
    pub(super) blocks: Vec<Block>,
}

impl Plan {
    pub(super) fn choose(choose: &mut Choices) -> Self {
        let mut plan = Self {
            baseline: choose.one_of([Baseline::V3_3_0, Baseline::V3_6_0]),
            train: Train::choose(choose),
            national: [
                ("Q_NVSBTSMPERM", choose.one_of([1, 1, 0])),
                ("Q_NVEMRRLS", choose.between(0, 1)),
                ("M_NVCONTACT", choose.between(0, 2)),
                ("T_NVCONTACT", choose.between(40, 60)),
            ],
            length_delay: std::array::from_fn(|_| !choose.one_in(3)),
            mode_start_is_svl: choose.one_in(2),
            has_overlaps: choose.one_in(2),
            is_reloaded: choose.one_in(3),
            heedless_acknowledges: !choose.one_in(5),
            heedless_speed: choose.one_of([200, 200, 200, 80, 55]),
            mishap: None,
            blocks: Vec::new(),
        };
        let mishap =
            choose.one_of([None, None, Some(Mishap::RadioLost), Some(Mishap::OdometryGap)]);
        let count = choose.between(3, 6) as usize;
        let place = choose.between(0, count as i32 - 1) as usize;
        for index in 0..count {
            let block = Block::choose(plan.blocks.last(), index, index + 1 == count, choose);
            plan.blocks.push(block);
        }
        plan.is_reloaded &= plan.blocks[0].regime == Regime::Level1;
        plan.interlock();
        plan.mishap = mishap.and_then(|mishap| {
            Some((mishap, (place..count).find(|&index| plan.allows(mishap, index))?))
        });
        plan
    }

    /// Makes the blocks fit each other.
    fn interlock(&mut self) {
        let mut least = 0;
        for index in 0..self.blocks.len() {
            // The start of an area is no target for a train that is in its mode already (5.9.3.5,
            // 5.19.3.5), and would take it by surprise. So no authority has two areas of one mode.
            let (before, own) = (&self.blocks[index.saturating_sub(3)..index], &self.blocks[index]);
            if own.mode_area().is_some()
                && before.iter().any(|it| it.mode_area() == own.mode_area())
            {
                self.blocks[index].obstacle = None;
            }
            let regime = self.blocks[index].regime;
            let next = self.blocks.get(index + 1).map(|next| next.regime);
            // Infill is not accepted in On Sight (4.8.4).
            let takes_infill = (regime, next) == (Regime::Level1, Some(Regime::Level1))
                && !matches!(self.blocks[index].obstacle, Some((_, Obstacle::OnSight)));
            let has_border = next.is_some_and(|next| next.level() != regime.level());
            let farthest = self.blocks.iter().enumerate().skip(index + 1).find_map(|(at, it)| {
                it.regime.is_break().then_some(at + usize::from(it.regime == Regime::Level0))
            });
            let farthest = farthest.unwrap_or(self.blocks.len());

            let block = &mut self.blocks[index];
            block.has_late_group &= takes_infill || has_border;
            // An RBC counts its distances from the second group, which must then be an LRBG.
            block.has_unlinked_group &= regime.rbc().or(next.and_then(Regime::rbc)).is_none();
            if block.has_late_group && takes_infill {
                block.reach = index + 1;
            }
            // An authority is never shortened.
            block.reach = block.reach.max(least).min(farthest);
            least = block.reach;
            // With a release speed the driver could come too fast for Override.
            if matches!(next, Some(Regime::Overridden { .. })) {
                block.overlap = 0;
            }
        }
    }

    fn allows(&self, mishap: Mishap, index: usize) -> bool {
        match mishap {
            Mishap::RadioLost => self.blocks[index..].iter().all(|it| it.regime.rbc().is_some()),
            Mishap::OdometryGap => !self.blocks[index].regime.is_break() && index > 0,
        }
    }

    /// Where signal `number` stands. The last ends the line.
    pub(super) fn signal(&self, number: usize) -> i32 {
        number.checked_sub(1).map_or(FIRST_SIGNAL, |before| self.blocks[before].end)
    }

    /// The EOA and the SvL of an authority to signal `reach`.
    pub(super) fn ends(&self, reach: usize) -> (i32, i32) {
        let eoa = self.signal(reach) + EOA_BEYOND_SIGNAL;
        (eoa, eoa + self.blocks[reach - 1].overlap)
    }
}
