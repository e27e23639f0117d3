//! While the odometer keeps its promise, the train is inside its confidence interval.

use etcs_kernel::position::{Cab, Odometer, Stamp};
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::Distance;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::*;

/// A stretch that the engine runs, and what it meets at its end. Lengths are in millimetres.
#[derive(Clone, Debug)]
struct Leg {
    length: i64,
    /// What the odometer claims either way, and how much of that it uses, in ‰.
    over: i64,
    under: i64,
    error: i64,
    event: Happening,
}

#[derive(Clone, Debug)]
enum Happening {
    Nothing,
    ChangeOfCab,
    Balise {
        linked: bool,
        /// From where it should lie, and from where the reader says it lies.
        misplaced: i64,
        misread: i64,
        /// Its telegram comes only after the next odometry.
        late: bool,
    },
}

/// Mostly a limit itself, where a fault would show.
fn up_to(limit: i64) -> impl Strategy<Value = i64> {
    prop_oneof![Just(-limit), Just(limit), -limit..=limit]
}

fn leg() -> impl Strategy<Value = Leg> {
    let balise = (any::<bool>(), up_to(12_000), up_to(1_000), any::<bool>()).prop_map(
        |(linked, misplaced, misread, late)| Happening::Balise { linked, misplaced, misread, late },
    );
    let event = prop_oneof![Just(Happening::Nothing), Just(Happening::ChangeOfCab), balise];
    (-900_000..900_000_i64, 0..60_i64, 0..60_i64, up_to(1000), event)
        .prop_map(|(length, over, under, error, event)| Leg { length, over, under, error, event })
}

/// The true engine, and its odometer.
#[derive(Default)]
struct Engine {
    antenna: i64,
    odometer: Odometer,
}

impl Engine {
    fn run(&mut self, leg: &Leg) {
        let (over, under) =
            (leg.length.abs() * leg.over / 1000, leg.length.abs() * leg.under / 1000);
        let error = if leg.error > 0 { over } else { under } * leg.error / 1000;
        self.antenna += leg.length;
        self.odometer.estimate += Distance::from_millimetres(leg.length + error);
        self.odometer.over_reading += Distance::from_millimetres(over);
        self.odometer.under_reading += Distance::from_millimetres(under);
    }
}

/// Whether a front end at `truth` from the LRBG's nominal place is inside the interval.
fn holds(rig: &Rig, truth: i64) -> bool {
    let status = rig.position();
    let estimate = status.distance_from_lrbg.unwrap();
    (estimate - status.doubt_over..=estimate + status.doubt_under)
        .contains(&Distance::from_millimetres(truth))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(364),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Clauses: 3.6.4.2, 3.6.4.4, 3.6.1.5, 5.12.2.5
    #[test]
    fn the_true_front_end_is_inside_the_interval_through_reversals_and_changes_of_cab(
        legs in prop::collection::vec(leg(), 1..24),
    ) {
        let (mut rig, mut engine) = (Rig::sleeping(), Engine::default());
        let (mut front, mut lrbg) = (Cab::A, None);
        for (nid_bg, leg) in legs.iter().enumerate() {
            let towards = if leg.length < 0 { Cab::B } else { Cab::A };
            engine.run(leg);
            match leg.event {
                Happening::Nothing => {}
                Happening::ChangeOfCab => {
                    front = if front == Cab::A { Cab::B } else { Cab::A };
                    rig.odometry(engine.odometer, 0, towards);
                    rig.input(TrainInput::Cab(Some(front)));
                    rig.input(TrainInput::Cab(None));
                }
                Happening::Balise { linked, misplaced, misread, late } => {
                    let stamp = Stamp::new(engine.odometer, m(1));
                    if linked {
                        lrbg = Some(engine.antenna + misread + misplaced);
                    }
                    if late {
                        engine.run(leg);
                        rig.odometry(engine.odometer, 18, towards);
                    }
                    let header = format!("NID_BG = {nid_bg} Q_LINK = {}", u8::from(linked));
                    rig.telegram(stamp, &header, "");
                }
            }
            rig.odometry(engine.odometer, 18, towards);
            if let Some(lrbg) = lrbg {
                let run = engine.antenna - lrbg;
                let truth = if front == Cab::A { run + 5_000 } else { 15_000 - run };
                prop_assert!(holds(&rig, truth));
            }
        }
    }

    /// Clauses: 3.6.4.3 a, 3.6.4.1, 3.4.4.4.3
    #[test]
    fn along_linked_groups_the_true_distance_to_the_end_of_authority_is_inside_the_interval(
        legs in prop::collection::vec((leg(), up_to(2_000)), 12),
    ) {
        let links = Vec::from_iter((2..14).map(|nid_bg| (500, nid_bg, TRIP)));
        let mut rig = Rig::supervised(&linking(&links));
        let mut engine = Engine { antenna: 103_000, odometer: stamp(103).odometer };
        for ((leg, misplaced), nid_bg) in legs.into_iter().zip(2..) {
            let nominal = 100_000 + 500_000 * (nid_bg - 1);
            engine.run(&Leg { length: nominal + misplaced - engine.antenna, ..leg });
            let stamp = Stamp::new(engine.odometer, m(1));
            rig.telegram(stamp, &format!("NID_BG = {nid_bg}"), "");
            prop_assert_eq!(rig.log.lrbgs.len() as i64, nid_bg);

            let status = rig.position();
            let to_go = rig.to_end_of_authority();
            let truth = Distance::from_millimetres(9_100_000 - engine.antenna - 5_000);
            prop_assert!((to_go - status.doubt_under..=to_go + status.doubt_over).contains(&truth));
        }
    }
}
