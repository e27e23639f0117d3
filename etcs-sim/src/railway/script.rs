//! The scenario of a line: its train, what happens along it, and the run.

use super::Variant;
use super::plan::{Mishap, Plan, Regime};
use super::trackside::{Trackside, slopes};
use super::variant::ENGINE_LENGTH;
use crate::Style;

/// Where the driver selects Override, in metres before the signal at danger.
pub(super) const OVERRIDE_BEFORE_SIGNAL: i32 = 80;
/// Where a train is reloaded: after the group that gives it the profiles, and before the authority.
const RELOADED: i32 = 60;
/// Where the RBC acts, in metres beyond a signal.
const AUTHORITY: i32 = 40;
const RADIO_DROPS: (i32, i32) = (60, 90);
const LATE_AUTHORITY: i32 = 150;
const RADIO_LOST: i32 = 180;
const ANNOUNCEMENT: i32 = 200;
/// A gap in the odometry begins this far beyond a signal, and ends this far before the next.
const GAP: (i32, i32) = (220, 40);
/// The careful driver stops no further than this before the end of authority, in metres.
const DRAWN_UP: i32 = 100;
/// The last slope goes on for this far beyond the last signal, and the run too, in metres.
const RUN_OUT: i32 = 400;

pub(super) fn scenario(plan: &Plan, style: Style, variant: Variant) -> String {
    let trackside = Trackside { plan, variant };
    let mishap = plan.mishap.filter(|_| style == Style::Heedless);
    [
        set_up(plan, variant),
        true_slopes(plan, variant),
        trackside.groups(),
        start(plan, style, variant),
        triggers(&trackside, mishap),
        run(plan, style, variant, mishap),
    ]
    .join("\n")
}

fn train_data(plan: &Plan, axle_load: &str) -> String {
    let train = &plan.train;
    format!(
        "length={} m max_speed={} km/h brake_position={} brake_percentage={} axle_load={axle_load}",
        train.length, train.max_speed, train.brake_position, train.brake_percentage
    )
}

fn set_up(plan: &Plan, variant: Variant) -> String {
    let train = &plan.train;
    let mut antenna = [train.antenna, ENGINE_LENGTH - train.antenna].map(|mm| f64::from(mm) / 1e3);
    if variant == Variant::Mirrored {
        antenna.reverse();
    }
    let home = plan.blocks[0].regime.rbc().map(|rbc| format!("rbc {rbc}\n")).unwrap_or_default();
    format!(
        "scenario 1 strict\nbaseline {}\nstart off\ntrain {}\nbrakes safe\n\
         config service_brake_interface={} traction_cut_off_interface={}\n\
         config antenna_to_cab_a={} m antenna_to_cab_b={} m\n{home}",
        plan.baseline,
        train_data(plan, if plan.is_reloaded { "a" } else { train.axle_load.0 }),
        train.has_service_brake,
        train.has_traction_cut_off,
        antenna[0],
        antenna[1],
    )
}

fn true_slopes(plan: &Plan, variant: Variant) -> String {
    let mut steps: Vec<_> = plan.blocks.iter().flat_map(slopes).collect();
    steps.push((plan.signal(plan.blocks.len()) + RUN_OUT, 0));
    if variant == Variant::Mirrored {
        // Seen from the other end, a slope begins where it ended, and falls where it rose.
        let before = [0].into_iter().chain(steps.iter().map(|&(_, rise)| -rise));
        steps = steps.iter().map(|&(at, _)| at).zip(before).collect();
        steps.reverse();
    }
    let steps: Vec<_> =
        steps.iter().map(|&(at, rise)| format!("{rise} from {}", variant.place(at))).collect();
    format!("slopes {}", steps.join(", "))
}

fn start(plan: &Plan, style: Style, variant: Variant) -> String {
    let train = &plan.train;
    let origin = if variant == Variant::Shifted { " from -987654.321 m" } else { "" };
    let desk = if variant == Variant::Mirrored { "change cab" } else { "open desk" };
    let habits = match style {
        Style::Careful => {
            format!("driver gentle\nodometry every {} ms late {} ms", train.period, train.lateness)
        }
        Style::Heedless if plan.heedless_acknowledges => {
            "driver heedless\ndriver waits\ndriver acknowledges".into()
        }
        Style::Heedless => "driver heedless\ndriver waits".into(),
    };
    let level = plan.blocks[0].regime.level();
    format!(
        "odometry drift {} %{origin}\n{desk}\nstart mission level {level}\n{habits}\n",
        train.drift
    )
}

fn triggers(trackside: &Trackside, mishap: Option<(Mishap, usize)>) -> String {
    let plan = trackside.plan;
    let mut text = String::new();
    // Half a metre keeps the place off the end of a millisecond, as for the antenna.
    let mut at = |place: i32, step: &str| {
        let place = trackside.variant.place(f64::from(place) + 0.5);
        text += &format!("at {place} or never: {}\n", step.trim_end());
    };
    if plan.is_reloaded {
        at(RELOADED, &format!("input train_data {}", train_data(plan, plan.train.axle_load.0)));
    }
    for (index, block) in plan.blocks.iter().enumerate() {
        let start = block.start;
        if let Regime::Overridden { .. } = block.regime {
            at(start - OVERRIDE_BEFORE_SIGNAL, "driver override");
        }
        if let Some(rbc) = block.regime.rbc() {
            let place = if block.authority_is_late { LATE_AUTHORITY } else { AUTHORITY };
            at(start + place, &trackside.radio_authority(rbc, index, trackside.group(index, 0)));
            let loss = format!("\n  rbc {rbc} refuses\n  rbc {rbc} drops");
            if mishap == Some((Mishap::RadioLost, index)) {
                at(start + RADIO_LOST, &loss);
                break;
            } else if block.radio_drops {
                at(start + RADIO_DROPS.0, &loss);
                at(start + RADIO_DROPS.1, &format!("rbc {rbc} accepts"));
            }
        }
        let next = plan.blocks.get(index + 1).and_then(|next| next.regime.rbc());
        match (block.regime.rbc(), next) {
            (None, Some(rbc)) => {
                let authority = trackside.radio_authority(rbc, index, trackside.group(index, 1));
                at(start + ANNOUNCEMENT, &authority);
            }
            (Some(own), Some(rbc)) if own != rbc => {
                let (lrbg, order) =
                    (trackside.group(index, 1).id, trackside.handover(rbc, block.end));
                at(start + ANNOUNCEMENT, &format!("rbc {own} sends 24 lrbg {lrbg}\n  {order}"));
            }
            _ => {}
        }
        if mishap == Some((Mishap::OdometryGap, index)) {
            at(start + GAP.0, "odometry every 60 s");
            at(block.end - GAP.1, "odometry every 100 ms");
            break;
        }
    }
    text
}

fn run(plan: &Plan, style: Style, variant: Variant, mishap: Option<(Mishap, usize)>) -> String {
    let last = plan.blocks.len();
    let goal = match mishap {
        Some((Mishap::OdometryGap, index)) => plan.blocks[index].end - GAP.1 + 10,
        _ => plan.signal(last) + RUN_OUT,
    };
    let drive = format!("drive to {} or stall", variant.place(goal));
    if style == Style::Heedless {
        // An odd speed, for the same reason as the antenna's place.
        return format!("{drive} at {}.713 km/h\n", plan.heedless_speed);
    }
    let (eoa, svl) = plan.ends(last);
    let mut ends = [eoa - DRAWN_UP, svl].map(|it| variant.place(it));
    if variant == Variant::Mirrored {
        ends.reverse();
    }
    let [low, high] = ends;
    format!(
        "{drive}\nnever brake after 1 s\nnever mode TR\nnever rejected\n\
         check front >= {low}\ncheck front <= {high}\n"
    )
}
