//! What a train holds of the speed and gradient profiles as it runs along the line, each way.
//!
//! Places are in metres along the way, so that they rise whichever way the train runs.

use super::finding::{Finding, Rule, Source};
use super::groups::{CLOSEST_SPACING, TOO_CLOSE};
use super::limits::TOO_MANY;
use super::survey::{Bundle, Frame, Packet, ROUNDING, Survey};
use crate::sim::Heading;

/// By how much the places of two groups may disagree before a gap between their data counts.
const SLACK: f64 = 5.0;
/// The furthest that the antenna is behind the first axle (Subset-040 4.1.2.2).
const ANTENNA: f64 = 12.5;
/// How many changes of speed, and of gradient, an on-board must hold (Subset-040 4.3.2.1.1 d, f).
const STORED: usize = 50;
/// The least distance between balises at a line speed in km/h (Subset-036 5.6.3).
const SPACINGS: [(f64, f64); 3] = [(180.0, CLOSEST_SPACING), (300.0, 3.0), (500.0, 5.0)];
/// The most balises that a train may meet in this many seconds (Subset-040 4.1.1.6).
const DENSEST: (usize, f64) = (8, 0.8);

/// How a profile is written.
struct Layout {
    name: &'static str,
    nid: u8,
    distance: &'static str,
    value: &'static str,
    /// The value that ends it.
    end: u64,
    /// The clause that limits how much of it is stored.
    clause: &'static str,
}

const SPEEDS: Layout = Layout {
    name: "static speed profile",
    nid: 27,
    distance: "D_STATIC",
    value: "V_STATIC",
    end: 127,
    clause: "4.3.2.1.1 d",
};
const GRADIENTS: Layout = Layout {
    name: "gradient profile",
    nid: 21,
    distance: "D_GRADIENT",
    value: "G_A",
    end: 255,
    clause: "4.3.2.1.1 f",
};

#[derive(Clone, Copy)]
struct Step {
    from: f64,
    /// The raw value from there on, or `None` where the profile ends.
    value: Option<u64>,
    /// The number of the group that it was measured from.
    group: usize,
}

struct Profile {
    layout: Layout,
    steps: Vec<Step>,
}

impl Profile {
    /// New information replaces the stored one from its start on (3.7.3.1).
    fn take(&mut self, packet: &Packet, frame: Frame) {
        let mut from = frame.origin * frame.heading.sign();
        for (index, element) in packet.elements(self.layout.distance).iter().enumerate() {
            from += element.distance(self.layout.distance).unwrap_or(0.0);
            let is_replaced = |old: &mut Step| {
                let joins = old.value.is_none() && old.group != frame.group;
                old.from >= from - if joins { SLACK } else { ROUNDING }
            };
            while index == 0 && self.steps.pop_if(is_replaced).is_some() {}
            let value = element.raw(self.layout.value).filter(|&value| value != self.layout.end);
            self.steps.push(Step { from, value, group: frame.group });
        }
    }

    /// The step that holds at `place`, if there is one, and those beyond it.
    fn at(&self, place: f64) -> (Option<&Step>, &[Step]) {
        let (behind, ahead) =
            self.steps.split_at(self.steps.partition_point(|step| step.from <= place + ROUNDING));
        (behind.last(), ahead)
    }

    /// The first place between `from` and `to` that it does not cover. `to` is measured from `group`.
    fn first_gap(&self, from: f64, to: f64, group: usize) -> Option<f64> {
        let (present, ahead) = self.at(from);
        let falls_short =
            |step: &Step| step.from < to - if step.group == group { ROUNDING } else { SLACK };
        if from < to && present.is_none_or(|step| step.value.is_none() && falls_short(step)) {
            return Some(from);
        }
        let within = ahead.iter().take_while(|step| step.from < to);
        within.filter(|step| step.value.is_none() && falls_short(step)).map(|step| step.from).next()
    }
}

/// The distance to the supervised location of an authority, or to its limit (3.8.4.5).
fn reach(authority: &Packet) -> f64 {
    let sections = authority.named("L_SECTION").chain(authority.named("L_ENDSECTION"));
    let beyond = authority.distance("D_OL").or(authority.distance("D_DP"));
    let beyond = beyond.filter(|_| authority.raw("V_LOA") == Some(0));
    sections.filter_map(super::survey::metres).chain(beyond).sum()
}

/// A train that runs one way and takes all that it is given.
struct Run<'a> {
    survey: &'a Survey<'a>,
    heading: Heading,
    profiles: [Profile; 2],
    /// The last level border that has been announced.
    border: f64,
    /// The balises that it has passed.
    passed: Vec<Source<'a>>,
}

pub(super) fn check(survey: &Survey, found: &mut Vec<Finding>) {
    let mut crowded = Vec::new();
    for heading in [Heading::Up, Heading::Down] {
        let profiles = [SPEEDS, GRADIENTS].map(|layout| Profile { layout, steps: Vec::new() });
        let mut run =
            Run { survey, heading, profiles, border: f64::NEG_INFINITY, passed: Vec::new() };
        let place = |bundle: &Bundle| match &bundle.radio {
            Some(radio) => Some(radio.header.source.position),
            None => bundle.group.map(|number| survey.groups[number].end(heading)),
        };
        let mut bundles: Vec<_> = survey
            .bundles
            .iter()
            .filter_map(|it| Some((place(it)? * heading.sign(), it)))
            .collect();
        bundles.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (place, bundle) in bundles {
            run.pass_balises(place, &mut crowded);
            run.receive(place, bundle, found);
        }
    }
    // Both ways may find the same.
    crowded.sort_by_key(|finding| (finding.line, finding.clause));
    crowded.dedup_by_key(|finding| (finding.line, finding.clause));
    found.extend(crowded);
}

impl Run<'_> {
    fn receive(&mut self, place: f64, bundle: &Bundle, found: &mut Vec<Finding>) {
        let sign = self.heading.sign();
        let mut valid: Vec<(&Packet, Frame)> = Vec::new();
        for packet in &bundle.packets {
            let frames = self.survey.frames(bundle, packet).into_iter();
            valid.extend(
                frames.filter(|frame| frame.heading == self.heading).map(|it| (packet, it)),
            );
        }
        valid.sort_by_key(|(_, frame)| frame.is_infill);
        let front = if bundle.radio.is_some() { place } else { place + ANTENNA };
        for &(packet, frame) in &valid {
            if let Some(distance) = packet.distance("D_LEVELTR") {
                self.border = frame.origin * sign + distance;
            }
            let Some(profile) = self.profiles.iter_mut().find(|it| it.layout.nid == packet.nid)
            else {
                continue;
            };
            profile.take(packet, frame);
            let (present, ahead) = profile.at(front);
            let count = present
                .into_iter()
                .chain(ahead.iter().take(STORED + 1))
                .filter(|it| it.value.is_some())
                .count();
            if count > STORED {
                let Layout { name, clause, .. } = profile.layout;
                let message = format!(
                    "the train now has more elements of the {name} ahead than the {STORED} that it must hold"
                );
                found.push(Rule::subset_040(TOO_MANY, clause).warning(packet.source, message));
            }
        }
        // V_MAIN 0 is a trip order, and no authority.
        let is_authority =
            |packet: &Packet| matches!(packet.nid, 12 | 15) && packet.raw("V_MAIN") != Some(0);
        for &(packet, frame) in valid.iter().filter(|(packet, _)| is_authority(packet)) {
            let from = if frame.is_infill { frame.origin * sign + ANTENNA } else { front };
            found.extend(self.cover(packet, frame, from));
        }
    }

    fn cover(&self, authority: &Packet, frame: Frame, front: f64) -> Option<Finding> {
        let sign = self.heading.sign();
        let end = frame.origin * sign + reach(authority);
        let gap = |profile: &Profile| {
            let gap = match profile.first_gap(front, end, frame.group)? {
                // An authority for the next level is only used from its border on (4.8.5).
                gap if gap == front && (front..end).contains(&self.border) => {
                    profile.first_gap(self.border + SLACK, end, frame.group)?
                }
                gap => gap,
            };
            Some(format!("no {} at {:.1} m", profile.layout.name, gap * sign))
        };
        let gaps: Vec<_> = self.profiles.iter().filter_map(gap).collect();
        let message = format!(
            "the authority reaches to {:.1} m, but there is {}",
            end * sign,
            gaps.join(" and ")
        );
        let rule = Rule::subset_026("authority-beyond-profiles", "3.7.2.3");
        (!gaps.is_empty()).then(|| rule.error(authority.source, message))
    }

    /// The rules for the balises up to `place` that depend on the line speed. The trains that the
    /// line is for may be slower than its profile, so they only warn.
    fn pass_balises(&mut self, place: f64, found: &mut Vec<Finding>) {
        let (all, sign) = (&self.survey.balises, self.heading.sign());
        while let Some(left) = all.len().checked_sub(self.passed.len() + 1) {
            let balise = all[if self.heading == Heading::Up { self.passed.len() } else { left }];
            if balise.position * sign > place {
                return;
            }
            // V_STATIC counts in 5 km/h.
            let speed = self.profiles[0].at(balise.position * sign).0.and_then(|step| step.value);
            let kmh = speed.map_or(0.0, |raw| raw as f64 * 5.0);
            let behind = |count: usize| {
                let other = self.passed[self.passed.len().checked_sub(count)?];
                let upper = if self.heading == Heading::Up { balise } else { other };
                Some((upper, (balise.position - other.position).abs() + ROUNDING))
            };
            let least = least_spacing(kmh);
            if let Some((upper, gap)) =
                behind(1).filter(|(_, gap)| (CLOSEST_SPACING..least).contains(gap))
            {
                let message = format!(
                    "this balise is {gap:.2} m from the one before; at {kmh} km/h the least is {least:.2} m"
                );
                found.push(TOO_CLOSE.warning(upper, message));
            }
            let (most, seconds) = DENSEST;
            if let Some((upper, length)) =
                behind(most).filter(|(_, length)| *length < kmh / 3.6 * seconds)
            {
                let message = format!(
                    "{} balises lie within {length:.1} m, which take less than {seconds} s at {kmh} km/h",
                    most + 1
                );
                found
                    .push(Rule::subset_040("balises-too-close", "4.1.1.6").warning(upper, message));
            }
            self.passed.push(balise);
        }
    }
}

/// Between the speeds that the clause names, the distance rises evenly.
fn least_spacing(kmh: f64) -> f64 {
    let rise = |&[(slow, near), (fast, far)]: &[(f64, f64); 2]| {
        (far - near) * ((kmh - slow) / (fast - slow)).clamp(0.0, 1.0)
    };
    CLOSEST_SPACING + SPACINGS.array_windows().map(rise).sum::<f64>()
}
