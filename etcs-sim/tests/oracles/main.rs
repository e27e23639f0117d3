//! The three oracles on a few lines that between them have every feature. The example `oracles`
//! tries more.
#![allow(clippy::unwrap_used)]

mod features;
mod findings;

use etcs_kernel::Baseline;
use etcs_sim::railway::{Railway, Variant};
use etcs_sim::{Scenario, Style, oracle};

use self::features::Features;

const HEEDLESS_SEEDS: &[u64] = &[10, 16, 26, 65, 79, 87];
const CAREFUL_SEEDS: &[u64] = &[0, 9, 19, 34, 48, 56];
/// A line in levels 1 and 2.
const VARIED_SEED: u64 = 84;

fn assert_all_met(wanted: &str, met: &Features) {
    let missing: Vec<_> = wanted.split(", ").filter(|it| !met.contains(*it)).collect();
    assert!(missing.is_empty(), "no run has met {missing:?}, only {met:?}");
}

/// Clauses: 3.11.4.3, 3.11.5.3, 3.13.9.2.3, 3.13.9.2.5, 3.13.10.3.3, 5.16.2.1
#[test]
fn a_heedless_driver_passes_no_stop_and_is_braked_above_every_limit() {
    for &baseline in Baseline::ALL {
        let mut met = Features::new();
        for &seed in HEEDLESS_SEEDS {
            let line = Railway::from_seed(seed).under(baseline);
            let run = oracle::heedless(&line).unwrap();
            met.extend(features::events(&run).into_iter().chain(features::limits(&line, &run)));
        }
        assert_all_met(
            "above Train, above StaticSpeed, above Temporary, above AxleLoad, above Crossing, \
             above OnSight, above LimitedSupervision, above StaffResponsible, above Unfitted, \
             above Override, near a crossing, near the SvL, odometry gap, silence, handover, \
             infill, reloaded",
            &met,
        );
    }
}

#[test]
fn a_careful_driver_arrives_without_a_brake_a_trip_or_a_rejection() {
    for &baseline in Baseline::ALL {
        let lines = CAREFUL_SEEDS.iter().map(|&seed| Railway::from_seed(seed).under(baseline));
        let met = lines.flat_map(|line| features::events(&oracle::careful(&line).unwrap()));
        assert_all_met(
            "level 0 to 1, level 0 to 2, level 1 to 0, level 1 to 2, level 2 to 0, level 2 to 1, \
             mode OS, mode LS, handover, connection lost, infill, reloaded",
            &met.collect(),
        );
    }
}

#[test]
fn every_variant_of_a_line_gives_the_same_reactions() {
    let styles = [Style::Careful, Style::Heedless].into_iter().cycle();
    let baselines = Baseline::ALL.iter().flat_map(|&it| [it; 2]).cycle();
    for ((&variant, style), baseline) in Variant::OTHERS.iter().zip(styles).zip(baselines) {
        let line = Railway::from_seed(VARIED_SEED).under(baseline);
        oracle::same_reactions(&line, style, variant).unwrap();
    }
}

#[test]
fn every_variant_tells_the_kernel_something_else() {
    let line = Railway::from_seed(VARIED_SEED);
    let text = |variant| line.scenario(Style::Careful, variant);
    let balises = |variant| Scenario::parse(&text(variant)).unwrap().setup.track.balises().to_vec();
    for variant in [Variant::Mirrored, Variant::FineScale, Variant::CoarseScale, Variant::Split] {
        assert_ne!(balises(variant), balises(Variant::Plain), "{variant:?}");
    }
    assert!(text(Variant::Plain).contains("sends 3 ") && text(Variant::Plain).contains("infill"));
    assert!(text(Variant::Shifted).contains("sends 33 "));
}

#[test]
fn the_least_and_the_greatest_choices_give_scenarios_in_every_variant() {
    for line in [0, 255].map(|byte| Railway::from_bytes(&[byte; Railway::BYTES])) {
        for &variant in Variant::OTHERS {
            Scenario::parse(&line.scenario(Style::Heedless, variant)).unwrap();
        }
    }
}
