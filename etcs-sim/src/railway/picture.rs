//! What truly holds along a line. Nothing here comes from a kernel, or from a packet.

use super::plan::{
    APPROACH, Limit, Mishap, OVERRIDE_SPEED, Obstacle, Plan, Regime, UNSUPERVISED_SPEED,
};
use super::script::OVERRIDE_BEFORE_SIGNAL;

/// The most by which the estimated front end is wrong, in metres. The standard puts a level border
/// and a stopping area where that estimate has them (5.10.1.5, 5.16.2.1).
const DOUBT: i32 = 30;

/// Why a speed is limited (3.11.2.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// The train's own maximum.
    Train,
    /// The static speed profile.
    StaticSpeed,
    /// A temporary speed restriction.
    Temporary,
    /// The train's axle load.
    AxleLoad,
    /// A level crossing that is not protected.
    Crossing,
    /// An On Sight area.
    OnSight,
    /// A Limited Supervision area.
    LimitedSupervision,
    /// Staff Responsible.
    StaffResponsible,
    /// Level 0.
    Unfitted,
    /// Override.
    Override,
}

impl Cause {
    /// Whether a braking curve leads down to it (3.13.8.2.1), or it only begins with a mode.
    pub fn is_braked_for(self) -> bool {
        use Cause::*;
        matches!(self, Train | StaticSpeed | Temporary | AxleLoad | Crossing)
    }
}

/// A speed limit, and the true positions of the front between which it holds, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Restriction {
    /// Why.
    pub cause: Cause,
    /// Where it begins.
    pub from: f64,
    /// Where it ends, with the train's length if the rear has to leave it.
    pub to: f64,
    /// The speed in km/h.
    pub kmh: f64,
}

/// A place that the front must not run past, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The supervised location, or the start of a level crossing.
    pub at: f64,
    /// A crossing may be passed after a standstill beyond this place (5.16.2.1).
    pub stopping_area: Option<f64>,
}

pub(super) fn restrictions(plan: &Plan) -> Vec<Restriction> {
    let mut all = Vec::new();
    let mut add = |cause, from: i32, to: i32, speed: i32| {
        all.push(Restriction { cause, from: from.into(), to: to.into(), kmh: speed.into() });
    };
    let (_, end) = plan.ends(plan.blocks.len());
    add(Cause::Train, 0, end, plan.train.max_speed);
    if plan.blocks[0].regime != Regime::Level0 {
        add(Cause::StaffResponsible, 0, plan.signal(0), UNSUPERVISED_SPEED);
    }
    for (index, block) in plan.blocks.iter().enumerate() {
        let (start, next) = (block.start, block.end);
        match block.regime {
            Regime::Level0 => add(Cause::Unfitted, start + DOUBT, next - DOUBT, UNSUPERVISED_SPEED),
            Regime::Overridden { on_sight } => {
                let selected = start - OVERRIDE_BEFORE_SIGNAL + 10;
                add(Cause::Override, selected, start - DOUBT, OVERRIDE_SPEED);
                add(Cause::StaffResponsible, selected, next, UNSUPERVISED_SPEED);
                if on_sight {
                    add(Cause::OnSight, start + DOUBT, next - DOUBT, OVERRIDE_SPEED);
                }
            }
            Regime::Level1 | Regime::Level2 { .. } => {}
        }
        if block.regime.is_break() {
            continue;
        }

        // Unfitted and Staff Responsible delete the profiles, also those under the train (4.10).
        let deleted = plan.blocks[index..].iter().find(|it| it.regime.is_break());
        let deleted = deleted.map_or(i32::MAX, |it| it.start - OVERRIDE_BEFORE_SIGNAL);
        let static_speed = Limit { from: start, to: next, speed: block.speed };
        let axle_load = block.axle_load.filter(|&(_, least)| least <= plan.train.axle_load.1);
        let profiles = [
            (Cause::StaticSpeed, Some(static_speed)),
            (Cause::Temporary, block.tsr),
            (Cause::AxleLoad, axle_load.map(|(limit, _)| limit)),
        ];
        for ((cause, limit), delayed) in profiles.into_iter().zip(plan.length_delay) {
            if let Some(Limit { from, to, speed }) = limit {
                let cleared = if delayed { to + plan.train.length } else { to };
                add(cause, from, cleared.min(deleted), speed);
            }
        }
        if let Some((Limit { from, to, speed }, obstacle)) = block.obstacle {
            let cause = match obstacle {
                Obstacle::OnSight => Cause::OnSight,
                Obstacle::LimitedSupervision => Cause::LimitedSupervision,
                Obstacle::Crossing | Obstacle::CrossingWithStop => Cause::Crossing,
                Obstacle::ProtectedCrossing => continue,
            };
            add(cause, from, to, speed);
        }
    }
    all
}

pub(super) fn stops(plan: &Plan) -> Vec<Stop> {
    let crossings = plan.blocks.iter().filter_map(|block| match block.obstacle? {
        (Limit { from, .. }, Obstacle::CrossingWithStop) => {
            Some(Stop { at: from.into(), stopping_area: Some((from - APPROACH - DOUBT).into()) })
        }
        _ => None,
    });
    let reach = match plan.mishap {
        Some((Mishap::RadioLost, index)) => plan.blocks[index].reach,
        _ => plan.blocks.len(),
    };
    crossings.chain([Stop { at: plan.ends(reach).1.into(), stopping_area: None }]).collect()
}
