//! The groups and the authorities of a line, in the shorthand of scenarios.

use super::Variant;
use super::plan::{APPROACH, Block, Limit, Obstacle, Plan, Regime, UNSUPERVISED_SPEED};

/// How far beyond the signal that ends an authority its profiles reach: past any overlap, and short
/// of the middle of the block.
const PROFILES_BEYOND_SIGNAL: i32 = 230;
/// How far a block's second group lies beyond its signal, and its third before the next.
const SECOND_GROUP: i32 = 100;
const THIRD_GROUP: i32 = 150;
/// How far short of its true place a border that moves is announced at first.
const BORDER_MOVES: i32 = 50;
/// How far in rear of its LRBG a shifted reference lies.
const SHIFT: i32 = 50;
/// The group that gives the first profiles to a train that is yet to be reloaded.
const PRELUDE: Group = Group { id: 1, at: 20, reversed: false, is_linked: true };

#[derive(Clone, Copy, Debug)]
pub(super) struct Group {
    pub(super) id: usize,
    at: i32,
    reversed: bool,
    is_linked: bool,
}

/// The packets of a message, a line each.
#[derive(Default)]
struct Packets {
    /// The signal's group that they are infill for.
    infill: Option<usize>,
    /// It may fill most of a telegram.
    linking: Option<String>,
    /// The longest first.
    others: Vec<String>,
}

pub(super) struct Trackside<'a> {
    pub(super) plan: &'a Plan,
    pub(super) variant: Variant,
}

impl Trackside<'_> {
    /// The signal's group of block `index`, the second, or the third.
    pub(super) fn group(&self, index: usize, number: usize) -> Group {
        let block = &self.plan.blocks[index];
        let at = [block.start, block.start + SECOND_GROUP, block.end - THIRD_GROUP][number];
        let is_linked = number != 1 || !block.has_unlinked_group;
        Group { id: 10 * (index + 1) + number, at, reversed: block.reversed[number], is_linked }
    }

    /// Every group with its packets.
    pub(super) fn groups(&self) -> String {
        let mut text = String::new();
        if self.plan.is_reloaded {
            let others = self.profiles(0, self.plan.signal(0));
            text += &self.lay(PRELUDE, Packets { others, ..self.linking(0, PRELUDE.at + 1) });
        }
        for (index, block) in self.plan.blocks.iter().enumerate() {
            text += &self.lay(self.group(index, 0), self.at_signal(index));
            text += &self.lay(self.group(index, 1), self.at_second_group(index));
            if block.has_late_group {
                text += &self.lay(self.group(index, 2), self.at_third_group(index));
            }
        }
        text
    }

    /// The step in which `rbc` gives the authority of block `index`, counted from `lrbg`.
    pub(super) fn radio_authority(&self, rbc: usize, index: usize, lrbg: Group) -> String {
        let mut packets = self.authority(index, lrbg.at, "");
        let mut text = format!("rbc {rbc} sends 3 lrbg {}\n", lrbg.id);
        if self.variant == Variant::Shifted {
            let d_ref = if lrbg.reversed { SHIFT } else { -SHIFT };
            text = format!("rbc {rbc} sends 33 lrbg {} D_REF={d_ref}\n", lrbg.id);
            // To announce the LRBG would tell the train its accuracy, unless it knows that already.
            let block = &self.plan.blocks[index];
            if !block.is_entry && !block.regime.is_break() {
                packets.linking = self.linking(index, lrbg.at).linking;
            }
        }
        let mut lines: Vec<_> = packets.others.into_iter().chain(packets.linking).collect();
        // An authority stands first in its message (8.7.2).
        lines.sort_by_key(|line| !line.starts_with("authority"));
        if self.variant == Variant::Split {
            lines[1..].reverse();
        }
        text + &lines.iter().map(|line| format!("  {line}\n")).collect::<String>()
    }

    /// The order to hand the train over to `rbc` at `border`.
    pub(super) fn handover(&self, rbc: usize, border: i32) -> String {
        self.scaled(format!("handover {rbc} at {}", self.variant.place(border)))
    }

    fn at_signal(&self, index: usize) -> Packets {
        let block = &self.plan.blocks[index];
        let mut packets = match block.regime {
            Regime::Level1 => self.authority(index, block.start, ""),
            Regime::Overridden { .. } => self.authority(index, block.start, " at 0 km/h"),
            Regime::Level0 | Regime::Level2 { .. } => Packets::default(),
        };
        let Some(before) = index.checked_sub(1).map(|it| self.plan.blocks[it].regime) else {
            packets.others.insert(0, self.national_values());
            return packets;
        };
        if before.level() != block.regime.level() {
            packets.others.push(self.scaled(format!("level {}", block.regime.level())));
        } else if let Some(rbc) = block.regime.rbc().filter(|_| before != block.regime) {
            packets.others.push(self.handover(rbc, block.start));
        }
        packets
    }

    fn at_second_group(&self, index: usize) -> Packets {
        let block = &self.plan.blocks[index];
        let (own, next) = (block.regime, self.plan.blocks.get(index + 1).map(|it| it.regime));
        let mut packets = match (own, next) {
            (Regime::Level0, Some(Regime::Level1)) => {
                self.authority(index, self.group(index, 1).at, "")
            }
            _ => Packets::default(),
        };
        if let Some(next) = next.filter(|next| next.level() != own.level()) {
            let border = block.end - if block.has_late_group { BORDER_MOVES } else { 0 };
            packets.others.push(self.announcement(next, border));
        }
        // The order to call another RBC ends the session with the last one too (3.5.3.5.2).
        let left = index.checked_sub(1).and_then(|it| self.plan.blocks[it].regime.rbc());
        match (next.and_then(Regime::rbc).filter(|_| own.rbc().is_none()), left) {
            (Some(rbc), _) => packets.others.push(format!("session {rbc}")),
            (None, Some(rbc)) if left != own.rbc() => {
                packets.others.push(format!("terminate {rbc}"));
            }
            _ => {}
        }
        packets
    }

    fn at_third_group(&self, index: usize) -> Packets {
        let (block, next) = (&self.plan.blocks[index], &self.plan.blocks[index + 1]);
        if next.regime == block.regime {
            let infill = Some(self.group(index + 1, 0).id);
            Packets { infill, ..self.authority(index + 1, next.start, "") }
        } else {
            Packets {
                others: vec![self.announcement(next.regime, block.end)],
                ..Packets::default()
            }
        }
    }

    /// The driver may select Override without stopping, and has time to reach the signal.
    fn national_values(&self) -> String {
        let chosen = self.plan.national.map(|(name, value)| format!(" {name}={value}")).concat();
        format!(
            "national V_NVUNFIT={UNSUPERVISED_SPEED} km/h V_NVALLOWOVTRP=100 km/h T_NVOVTRP=250{chosen}"
        )
    }

    fn announcement(&self, next: Regime, border: i32) -> String {
        let border = self.variant.place(border);
        self.scaled(format!("level {} at {border} ack {APPROACH} m", next.level()))
    }

    /// The authority of block `index` with all that belongs to it, from `from` on.
    fn authority(&self, index: usize, from: i32, v_main: &str) -> Packets {
        let plan = self.plan;
        let reach = plan.blocks[index].reach;
        let mut others =
            if plan.is_reloaded && index == 0 { Vec::new() } else { self.profiles(index, from) };

        let mut modes = Vec::new();
        let mut singles = Vec::new();
        for (number, block) in plan.blocks.iter().enumerate().take(reach).skip(index) {
            if number == index && block.regime == (Regime::Overridden { on_sight: true }) {
                modes.push(format!("OS {}", self.stretch(block.start, block.end)));
            }
            if let Some(limit) = block.tsr {
                let q_front = u8::from(!plan.length_delay[1]);
                singles.push(format!("tsr {number} {} Q_FRONT={q_front}", self.limit(limit)));
            }
            let Some((limit, obstacle)) = block.obstacle else { continue };
            let (place, limit) = (self.stretch(limit.from, limit.to), self.limit(limit));
            match obstacle {
                Obstacle::OnSight => modes.push(format!("OS {limit} ack {APPROACH} m")),
                Obstacle::LimitedSupervision => modes.push(format!("LS {limit} ack {APPROACH} m")),
                Obstacle::ProtectedCrossing => singles.push(format!("crossing {number} {place}")),
                Obstacle::Crossing => singles.push(format!("crossing {number} {limit}")),
                Obstacle::CrossingWithStop => {
                    singles.push(format!("crossing {number} {limit} stop {APPROACH} m"));
                }
            }
        }
        let q_mamode = u8::from(plan.mode_start_is_svl);
        let modes =
            (!modes.is_empty()).then(|| format!("mode {} Q_MAMODE={q_mamode}", modes.join(", ")));

        let (eoa, svl) = plan.ends(reach);
        let (eoa, svl) = (self.variant.place(eoa), self.variant.place(svl));
        let kind = if plan.has_overlaps { "overlap" } else { "danger point" };
        let authority = format!("authority to {eoa}{v_main} {kind} {svl}");
        others
            .extend(modes.into_iter().chain([authority]).chain(singles).map(|it| self.scaled(it)));
        Packets { others, ..self.linking(index, from + 1) }
    }

    /// The gradients, static speeds and axle load restrictions of that authority.
    fn profiles(&self, index: usize, from: i32) -> Vec<String> {
        let plan = self.plan;
        let reach = plan.blocks[index].reach;
        let end = plan.signal(reach) + PROFILES_BEYOND_SIGNAL;
        let blocks = &plan.blocks[index..plan.blocks.len().min(reach + 1)];
        let profile = |steps: Vec<(i32, String)>| {
            let steps = steps.into_iter().filter(|&(at, _)| at < end);
            let steps = steps
                .map(|(at, value)| format!("{value} from {}, ", self.variant.place(at.max(from))));
            format!("{}end {}", steps.collect::<String>(), self.variant.place(end))
        };
        let gradients = blocks.iter().flat_map(slopes).map(|(at, rise)| (at, rise.to_string()));
        let speeds = blocks.iter().map(|block| (block.start, format!("{} km/h", block.speed)));
        let [static_q_front, _, axle_q_front] = plan.length_delay.map(|it| u8::from(!it));
        let mut packets = vec![
            format!("gradients {}", profile(gradients.collect())),
            format!("speeds {} Q_FRONT={static_q_front}", profile(speeds.collect())),
        ];

        let first_to_give = if plan.is_reloaded && index > 0 { plan.blocks[0].reach } else { 0 };
        let areas = plan.blocks.iter().take(reach).skip(index.max(first_to_give));
        let areas: Vec<_> = areas
            .filter_map(|block| block.axle_load)
            .map(|(limit, category)| format!("{} category {category}", self.limit(limit)))
            .collect();
        if !areas.is_empty() {
            packets.push(format!("axle {} Q_FRONT={axle_q_front}", areas.join(", ")));
        }
        packets.into_iter().map(|packet| self.scaled(packet)).collect()
    }

    /// The groups within that authority that lie at `from` or beyond.
    fn linking(&self, index: usize, from: i32) -> Packets {
        let blocks = &self.plan.blocks;
        let ahead = from..=self.plan.signal(blocks[index].reach);
        let groups = blocks.iter().enumerate().flat_map(|(index, block)| {
            (0..2 + usize::from(block.has_late_group)).map(move |number| self.group(index, number))
        });
        let groups = groups.filter(|it| it.is_linked && ahead.contains(&it.at));
        let ids: Vec<_> = groups.map(|it| it.id.to_string()).collect();
        let linking = (!ids.is_empty()).then(|| self.scaled(format!("linking {}", ids.join(", "))));
        Packets { linking, ..Packets::default() }
    }

    /// A group of two balises, or of five if it has linking, which gets one to itself. The other
    /// packets are dealt out in rounds, so that no telegram gets two of the longest.
    fn lay(&self, group: Group, packets: Packets) -> String {
        let hands = if packets.linking.is_some() { 4 } else { 2 };
        let mut telegrams = vec![Vec::new(); hands];
        let is_split = self.variant == Variant::Split;
        for (number, packet) in packets.others.into_iter().enumerate() {
            let round = if is_split { number / hands } else { 0 };
            telegrams[(number + round) % hands].push(packet);
        }
        telegrams.extend(packets.linking.map(|linking| vec![linking]));
        if is_split {
            telegrams.reverse();
            telegrams.iter_mut().for_each(|telegram| telegram.reverse());
        }

        let is_mirrored = self.variant == Variant::Mirrored;
        let reversed = if group.reversed == is_mirrored { "" } else { " reversed" };
        let (id, at, count) = (group.id, self.variant.place(group.at), telegrams.len());
        let unlinked = if group.is_linked { "" } else { " unlinked" };
        let mut text = format!("group {id} at {at} balises {count}{reversed}{unlinked}\n");
        for (n_pig, telegram) in telegrams.into_iter().enumerate().filter(|it| !it.1.is_empty()) {
            text += &format!("  balise {n_pig}\n");
            let direction = is_mirrored.then(|| "downwards".into());
            let infill = packets.infill.map(|id| format!("infill {id}"));
            text.extend(
                direction.into_iter().chain(infill).chain(telegram).map(|it| format!("    {it}\n")),
            );
        }
        text
    }

    fn scaled(&self, packet: String) -> String {
        packet + self.variant.scale()
    }

    fn stretch(&self, from: i32, to: i32) -> String {
        format!("from {} to {}", self.variant.place(from), self.variant.place(to))
    }

    fn limit(&self, limit: Limit) -> String {
        format!("{} at {} km/h", self.stretch(limit.from, limit.to), limit.speed)
    }
}

/// Where each gradient of a block begins, and its rise.
pub(super) fn slopes(block: &Block) -> [(i32, i32); 2] {
    [(block.start, block.gradients[0]), (block.middle(), block.gradients[1])]
}
