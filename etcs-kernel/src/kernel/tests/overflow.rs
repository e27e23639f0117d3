//! Each store takes its capacity in silence, reports what is beyond it, and errs on the safe side.

use std::string::String;

use super::*;
use crate::braking::{Factor, Gradient};
use crate::track::tests::packets::{
    area, crossing, fixed_text, metres, repeat, route, tsr, version_2,
};
use crate::track::{Area, BrakingDistance};

/// A train that stands at 0 m in Full Supervision.
struct Bench {
    kernel: Kernel,
    /// Where the next message counts from.
    origin: i64,
}

impl Bench {
    fn new() -> Self {
        let mut bench = Self { kernel: in_staff_responsible(), origin: 0 };
        bench.send(3, &route("L_ENDSECTION=30000"));
        assert_eq!(bench.kernel.mode(), Mode::FullSupervision);
        bench
    }

    /// Returns the overflows that a message gives. None of it may be rejected.
    fn send(&mut self, nid_message: u8, packets: &str) -> Vec<Reason> {
        let origin = Location::from_metres(self.origin);
        deliver(&mut self.kernel, nid_message, packets, origin, |action| match action {
            Action::Overflow(reason) => Some(reason),
            Action::Rejected { reason, .. } => panic!("{reason}"),
            _ => None,
        })
    }

    fn describe(&mut self, packets: &str) -> Vec<Reason> {
        self.send(24, packets)
    }

    /// The MRSP that is supervised at a location, in km/h.
    fn speed_at(&self, at: i64) -> u32 {
        let speeds = self.kernel.status().track.overview.unwrap().speeds.iter();
        let last = speeds.take_while(|change| change.start <= Distance::from_metres(at)).last();
        last.unwrap().speed.metres_per_hour() / 1000
    }

    /// Where the train is to stop, in metres.
    fn stop(&self) -> i64 {
        let stop = self.kernel.supervision.supervised_stop().unwrap();
        assert_eq!(stop.eoa, stop.svl);
        stop.eoa.location().millimetres() / 1000
    }
}

fn speeds(count: i64, highest: i64) -> String {
    let element =
        |n: i64| format!("D_STATIC={} V_STATIC={} Q_FRONT=1", n.min(1) * 100, highest - n % 2);
    format!("packet 27 Q_DIR=both {}", repeat(count, element))
}

fn gradients(count: i64, least: i64) -> String {
    let element = |n: i64| format!("D_GRADIENT={} Q_GDIR=0 G_A={}", n.min(1) * 100, least + n % 2);
    format!("packet 21 Q_DIR=both {}", repeat(count, element))
}

fn axle_loads(count: i64, v_axleload: i64) -> String {
    let element = |_| {
        format!("D_AXLELOAD=100 L_AXLELOAD=50 Q_FRONT=1 M_AXLELOADCAT=0 V_AXLELOAD={v_axleload}")
    };
    format!("packet 51 Q_DIR=both Q_TRACKINIT=0 {}", repeat(count, element))
}

fn braking_distances(count: i64) -> String {
    let element = |n| {
        format!("D_PBD={} Q_GDIR=0 G_PBDSR={n} Q_PBDSR={} D_PBDSR=100 L_PBDSR=50", 500 + n, n % 2)
    };
    format!("packet 52 Q_DIR=both Q_TRACKINIT=0 {}", repeat(count, element))
}

fn slippery(start: i64) -> String {
    format!("packet 71 Q_DIR=both D_ADHESION={start} L_ADHESION=50 M_ADHESION=0")
}

fn conditions(count: i64) -> String {
    let elements = repeat(count, |_| "D_TRACKCOND=100 L_TRACKCOND=50 M_TRACKCOND=6".into());
    format!("packet 68 Q_DIR=both Q_TRACKINIT=0 {elements}")
}

fn platforms(count: i64) -> String {
    let element = "D_TRACKCOND=100 L_TRACKCOND=50 M_PLATFORM=2 Q_PLATFORM=0";
    format!("packet 69 Q_DIR=both Q_TRACKINIT=0 {}", repeat(count, |_| element.into()))
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn all_that_an_on_board_must_store_is_supervised_at_once() {
    let mut it = Bench::new();
    let mut overflows = Vec::new();
    for part in 0..2 {
        it.origin = part * 2500;
        overflows.extend(it.describe(&format!(
            "{} {}",
            speeds(25, 30 - part),
            gradients(25, 2 * part)
        )));
    }
    // Each begins and ends where no other does.
    for (origin, packets) in [
        (10, axle_loads(30, 24)),
        (20, braking_distances(5)),
        (30, conditions(20)),
        (40, platforms(5)),
        (25, repeat(30, |n| tsr(n, 100 * n + 100, 115))),
        (5000, repeat(10, |n| crossing(n, 100 * n))),
    ] {
        it.origin = origin;
        overflows.extend(it.describe(&packets));
    }
    for n in 0..10 {
        it.origin = 35;
        overflows.extend(it.describe(&format!(
            "{} {}",
            slippery(n * 100),
            fixed_text(0, "Q_TEXTCONFIRM=0")
        )));
    }
    assert_eq!(overflows, []);
    assert_eq!([3017, 3050, 3088, 4950].map(|at| it.speed_at(at)), [120, 115, 140, 145]);
    assert_eq!(it.stop(), 5000);
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn full_continuous_profiles_take_the_worst_of_what_follows() {
    let mut it = Bench::new();
    let both = [Reason::STATIC_SPEED_STORE_FULL, Reason::GRADIENT_STORE_FULL];
    for (part, overflows) in [(0, &[][..]), (1, &[]), (2, &both)] {
        it.origin = part * 3200;
        let packets = format!("{} {}", speeds(32, 21 - 2 * part), gradients(32, 2 * part));
        assert_eq!(it.describe(&packets), overflows);
    }
    assert_eq!([6250, 6350, 20_000].map(|at| it.speed_at(at)), [95, 80, 80]);
    let steepest = (Area::from(metres(6300)), Gradient::from_permille(-5));
    assert_eq!(it.kernel.track.gradients().last(), Some(steepest));
}

/// Clauses: Subset-040 4.3.2.1.1, 3.11.5.2
#[test]
fn no_tsr_is_lost_in_a_full_store_or_lifted_with_another() {
    let mut it = Bench::new();
    assert_eq!(it.describe(&repeat(32, |nid| tsr(nid, nid * 100, 80))), []);
    assert_eq!(it.describe(&tsr(32, 560, 30)), [Reason::TSR_STORE_FULL]);
    it.describe("packet 66 Q_DIR=both NID_TSR=5 packet 66 Q_DIR=both NID_TSR=6");
    assert_eq!([580, 720].map(|at| it.speed_at(at)), [30, 80]);
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn full_stores_of_areas_join_the_new_one_to_the_nearest() {
    let mut it = Bench::new();
    assert_eq!(it.describe(&axle_loads(32, 16)), []);
    it.origin = 3200;
    assert_eq!(it.describe(&axle_loads(1, 8)), [Reason::AXLE_LOAD_STORE_FULL]);
    assert_eq!(it.speed_at(3325), 40);

    it.origin = 0;
    assert_eq!(it.describe(&braking_distances(8)), []);
    assert_eq!(it.describe(&braking_distances(9)), [Reason::BRAKING_DISTANCE_STORE_FULL]);
    let distance = Distance::from_metres(507);
    let joined =
        BrakingDistance { distance, gradient: Gradient::from_permille(-8), service_brake: true };
    assert_eq!(it.kernel.track.braking_distances().last(), Some((area(800, 950), joined)));

    for n in 0..13 {
        assert_eq!(it.describe(&slippery(n * 100)) == [Reason::ADHESION_STORE_FULL], n == 12);
    }
    assert_eq!(it.kernel.track.slippery_areas().last(), Some(area(1100, 1250)));
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn the_authority_ends_where_a_mode_profile_area_is_lost() {
    let mut it = Bench::new();
    let element = "D_MAMODE=200 M_MAMODE=0 V_MAMODE=127 L_MAMODE=50 L_ACKMAMODE=0 Q_MAMODE=0";
    for (count, overflows, eoa) in
        [(8, &[][..], 5000), (9, &[Reason::MODE_PROFILE_STORE_FULL], 1800)]
    {
        let profile = repeat(count, |_| element.into());
        let message = format!("{} packet 80 Q_DIR=both {profile}", route("L_ENDSECTION=5000"));
        assert_eq!(it.send(3, &message), overflows);
        assert_eq!(it.kernel.track.authority_end().unwrap().svl, Some(metres(eoa)));
    }
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn no_train_passes_a_crossing_that_is_lost() {
    let mut it = Bench::new();
    assert_eq!(it.describe(&repeat(16, |n| crossing(n, 1000 + n * 1000))), []);
    assert_eq!(it.describe(&crossing(16, 500)), [Reason::CROSSING_STORE_FULL]);
    assert_eq!(it.stop(), 500);
    it.describe(&repeat(17, |n| {
        format!("packet 88 Q_DIR=both NID_LX={n} D_LX=0 L_LX=0 Q_LXSTATUS=0")
    }));
    assert_eq!(it.stop(), 16_000);
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn no_train_passes_a_lost_track_condition_until_it_is_replaced() {
    let mut it = Bench::new();
    assert_eq!(it.describe(&conditions(26)), []);
    assert_eq!(it.describe(&conditions(28)), [Reason::CONDITION_STORE_FULL]);
    assert_eq!(it.stop(), 2700);

    assert_eq!(it.describe(&platforms(6)), []);
    assert_eq!(it.describe(&platforms(7)), [Reason::PLATFORM_STORE_FULL]);
    it.describe(
        "packet 39 Q_DIR=both D_TRACTION=5000 M_VOLTAGE=0
         packet 40 Q_DIR=both D_CURRENT=5000 M_CURRENT=9",
    );
    assert_eq!(it.kernel.track.conditions_in_use().count(), 26 + 6 + 2);

    it.origin = 2400;
    assert_eq!(it.describe(&conditions(2)), []);
    assert_eq!(it.stop(), 30_000);
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn a_text_that_needs_acknowledgement_is_never_displaced() {
    let mut it = Bench::new();
    let confirmed = fixed_text(0, "Q_TEXTCONFIRM=3 Q_CONFTEXTDISPLAY=0 Q_TEXTREPORT=0");
    it.describe(&fixed_text(0, "Q_TEXTCONFIRM=0"));
    for _ in 0..11 {
        assert_eq!(it.describe(&confirmed), []);
    }
    assert_eq!(it.describe(&confirmed), [Reason::TEXT_STORE_FULL]);
    assert_eq!(it.kernel.commands().emergency_brake, None);
    assert_eq!(it.describe(&confirmed), [Reason::TEXT_LOST]);
    assert_eq!(it.kernel.commands().emergency_brake, Some(Reason::TEXT_LOST));
    let texts = it.kernel.status().track.texts;
    assert_eq!(texts.iter().filter(|text| text.to_acknowledge).count(), 12);
}

#[test]
fn a_sixth_step_of_a_correction_factor_lowers_the_fifth() {
    let mut it = Bench::new();
    let kr = repeat(6, |step| format!("L_NVKRINT={step} M_NVKRINT={}", 20 - step));
    let factors = format!("Q_NVKINT=1 Q_NVKVINTSET=0 V_NVKVINT=0 M_NVKVINT=40 {kr} M_NVKTINT=22");
    assert_eq!(it.describe(&version_2(32767, &factors)), [Reason::CORRECTION_STEPS_FULL]);
    let steps = it.kernel.track.national().braking.kr_int.values().copied();
    assert!(steps.eq([100, 95, 90, 85, 75].map(Factor::from_percent)));
}
