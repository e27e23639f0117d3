//! What holds of the authority whatever the RBC sends, however time passes and the train moves.

use std::cell::RefCell;
use std::collections::HashSet;
use std::string::String;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::*;
use crate::track::{AuthorityEnd, RestrictionKind};
use crate::units::Duration;

#[derive(Clone, Debug)]
enum Step {
    /// NID_MESSAGE, and what follows the header. It counts from 50 m in rear of the front end.
    Message(u8, String),
    /// Seconds and metres.
    Run(u64, i64),
}

/// Packet 15 with any of its timers, a danger point and an overlap.
fn authority() -> impl Strategy<Value = String> {
    let sometimes =
        |text: BoxedStrategy<String>| prop::option::of(text).prop_map(Option::unwrap_or_default);
    let pair = |write: fn(u32, u32) -> String| {
        (5..120u32, 0..400u32).prop_map(move |(time, length)| write(time, length)).boxed()
    };
    let timer =
        || sometimes(pair(|t, d| format!("T_SECTIONTIMER={t} D_SECTIONTIMERSTOPLOC={}", d / 4)));
    let parts = [
        pair(|t, d| format!("V_LOA={} T_LOA={t} L_SECTION={}", d % 2 * 8, 200 + 3 * d)),
        timer().boxed(),
        pair(|_, d| format!("L_ENDSECTION={}", 100 + d)),
        timer().boxed(),
        sometimes(pair(|t, d| format!("T_ENDTIMER={t} D_ENDTIMERSTARTLOC={}", 3 * d)).boxed())
            .boxed(),
        sometimes(pair(|_, d| format!("D_DP={d} V_RELEASEDP=127")).boxed()).boxed(),
        sometimes(pair(|t, d| {
            format!("D_STARTOL={} T_OL={t} D_OL={} V_RELEASEOL=4", 3 * d, d / 2)
        }))
        .boxed(),
    ];
    parts.prop_map(|parts| format!("packet 15 Q_DIR=both {}", parts.join(" ")))
}

fn profiles(length: u32) -> String {
    format!(
        "packet 27 Q_DIR=both D_STATIC=0 V_STATIC=20 Q_FRONT=0 D_STATIC={length} V_STATIC=127 Q_FRONT=0
         packet 21 Q_DIR=both D_GRADIENT=0 Q_GDIR=1 G_A=0 D_GRADIENT={length} Q_GDIR=1 G_A=255"
    )
}

fn step() -> impl Strategy<Value = Step> {
    let stop = |at| format!("NID_EM=0 D_REF=0 Q_DIR=both D_EMERGENCYSTOP={at}");
    prop_oneof![
        6 => (0..20u64, prop_oneof![Just(0), 1..80i64]).prop_map(|(time, run)| Step::Run(time, run)),
        2 => (authority(), 500..4000u32).prop_map(|(it, length)| Step::Message(3, format!("{it} {}", profiles(length)))),
        1 => authority().prop_map(|it| Step::Message(3, it)),
        2 => authority().prop_map(|it| Step::Message(9, it)),
        1 => (0..3000u32).prop_map(|length| Step::Message(24, profiles(length))),
        1 => prop_oneof![0..80u32, 0..2000u32].prop_map(stop).prop_map(|it| Step::Message(15, it)),
        2 => Just(Step::Message(18, "NID_EM=0".into())),
    ]
}

/// Takes a step, and returns the reasons of what is rejected or told to the driver.
fn take(kernel: &mut Kernel, run: &mut i64, step: &Step) -> Vec<Reason> {
    let reason = |action: Action<'_>| match action {
        Action::Rejected { reason, .. } | Action::Inform(reason) => Some(reason),
        _ => None,
    };
    match *step {
        Step::Run(seconds, metres) => {
            *run += metres;
            let event = odometry(*run, if metres == 0 { 0 } else { 100 });
            kernel
                .handle(kernel.now + Duration::from_secs(seconds), event)
                .filter_map(reason)
                .collect()
        }
        Step::Message(nid, ref body) => {
            let origin = kernel.train().estimated_front - Distance::from_metres(50);
            deliver(kernel, nid, body, origin, reason)
        }
    }
}

/// The EOA, and the SvL, which beyond an LOA is nowhere.
fn reach(end: Option<AuthorityEnd>) -> (Location, Location) {
    let svl = |end: AuthorityEnd| end.svl.map_or(Location::MAX, |svl| svl.location());
    end.map_or((Location::MIN, Location::MIN), |end| (end.eoa.location(), svl(end)))
}

fn supervised(kernel: &Kernel) -> impl PartialEq + use<> {
    let track = &kernel.track;
    let speeds: Vec<_> = track.restrictions(RestrictionKind::Static).collect();
    (track.authority_end(), speeds, track.gradients().collect::<Vec<_>>())
}

/// Clauses: 3.7.2.3, 3.8.6.1, 3.10.2.2, 3.10.2.4, 4.8.3
#[test]
fn no_timer_shortening_or_rejected_message_lengthens_an_authority() {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(38),
        failure_persistence: None,
        cases: 100,
        ..Default::default()
    };
    let (start, seen) = (in_staff_responsible(), RefCell::new(HashSet::new()));
    let result = TestRunner::new(config).run(&prop::collection::vec(step(), 25), |steps| {
        let (mut kernel, mut run) = (start.clone(), 0);
        for step in &steps {
            let (before, read) = (kernel.track.clone(), supervised(&kernel));
            let reasons = take(&mut kernel, &mut run, step);
            let refusals = [
                Reason::AUTHORITY_NOT_COVERED,
                Reason::AUTHORITY_DURING_EMERGENCY_STOP,
                Reason::SHORTENING_EXTENDS,
                Reason::SHORTENING_TOO_LATE,
                Reason::EMERGENCY_STOP_PASSED,
            ];
            let refused = reasons.iter().any(|reason| refusals.contains(reason));
            let (former, now) =
                (reach(before.authority_end()), reach(kernel.track.authority_end()));
            if refused || !matches!(step, Step::Message(3, _)) {
                prop_assert!(
                    now.0 <= former.0 && now.1 <= former.1,
                    "{step:?}: {former:?} to {now:?}"
                );
            }
            if refused || matches!(step, Step::Message(24, _)) {
                prop_assert_eq!(kernel.track.authority_end(), before.authority_end());
            }
            if refused && !matches!(step, Step::Message(_, body) if body.contains("packet 27")) {
                prop_assert!(
                    kernel.track == before,
                    "{step:?} is rejected, but has changed the stores"
                );
            }
            prop_assert!(
                supervised(&kernel) == read || kernel.track.revision() != before.revision()
            );
            prop_assert!(kernel.track.deadline().is_none_or(|deadline| deadline > kernel.now));
            if kernel.mode() == Mode::FullSupervision {
                let front = kernel.train().estimated_front;
                let described =
                    kernel.track.gradients().last().map(|(area, _)| area.end.location());
                prop_assert!(described >= Some(now.0) || (described.is_some() && now.0 <= front));
            }
            seen.borrow_mut().extend(reasons);
        }
        Ok(())
    });
    result.unwrap();
    for reason in [
        Reason::SECTION_TIMED_OUT,
        Reason::END_SECTION_TIMED_OUT,
        Reason::LOA_SPEED_TIMED_OUT,
        Reason::OVERLAP_TIMED_OUT,
        Reason::AUTHORITY_NOT_COVERED,
        Reason::AUTHORITY_DURING_EMERGENCY_STOP,
        Reason::SHORTENING_EXTENDS,
        Reason::SHORTENING_TOO_LATE,
        Reason::CONDITIONAL_EMERGENCY_STOP,
        Reason::EMERGENCY_STOP_PASSED,
    ] {
        assert!(seen.borrow().contains(&reason), "no case came to: {reason}");
    }
}
