//! What campaigns have found, as the minimised recordings in `testdata/findings/`.
//!
//! Where the kernel was at fault, the last event is the tick that showed a consequence left over from
//! the event before.

use etcs_kernel::driver::DriverInput;
use etcs_kernel::train::{TrainData, TrainInput};
use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{Action, Event, Kernel, Mode};
use etcs_sim::invariants::Checked;
use etcs_sim::recording::{Entry, Header, Input, Player, Timed};
use serde::Deserialize;

/// The outcome of the last event but one.
struct Settled {
    time: Instant,
    entries: Vec<Entry>,
    deadline: Option<Instant>,
}

impl Settled {
    fn clauses_of(&self, action: &str) -> Vec<&'static str> {
        let entries = self.entries.iter().filter(|entry| entry.action == action);
        entries.map(|entry| entry.reason.map_or("", |reason| reason.clause())).collect()
    }
}

fn read(name: &str) -> (Header, Vec<Timed>) {
    let path = format!("{}/../testdata/findings/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let mut lines = text.lines();
    let header = Header::parse(lines.next().unwrap()).unwrap();
    (header, lines.map(|line| Timed::parse(line).unwrap()).collect())
}

/// Plays the recording, and checks that its tick is either due or causes nothing.
fn settled(name: &str) -> Settled {
    let (header, mut events) = read(name);
    let mut player = Player::new(&header);
    let tick = events.pop().unwrap();
    let mut settled = Settled { time: Instant::ZERO, entries: Vec::new(), deadline: None };
    for Timed { time, event } in events {
        let entries = player.play(time, &event).unwrap();
        settled = Settled { time, entries, deadline: player.kernel().deadline() };
    }
    let late = player.play(tick.time, &tick.event).unwrap();
    assert!(late.is_empty() || settled.deadline.is_some_and(|it| it <= tick.time), "{late:?}");
    settled
}

/// Clauses: 3.5.3.4 c
#[test]
fn a_call_that_no_terminal_can_make_fails_in_the_event_that_asks_for_it() {
    assert_eq!(settled("call-without-network").clauses_of("inform"), ["5.4.3.2"]);
}

/// Clauses: 3.17.2.8
#[test]
fn a_change_of_version_through_the_radio_is_retained_at_once() {
    assert_eq!(settled("version-of-the-next-rbc").clauses_of("retain").len(), 1);
}

/// Clauses: A.3.10.4, 3.13.10.4.10
#[test]
fn the_limits_count_in_full_in_the_pass_that_ends_the_feedback() {
    // The train stays beyond the warning limit, so the cut-off is not withdrawn in between.
    assert!(settled("feedback-ends").clauses_of("traction_cut_off").is_empty());
}

/// Clauses: Subset-027 4.2.4.23
#[test]
fn a_tick_is_asked_for_to_record_the_end_of_a_system_status_message() {
    // "Train data changed" has appeared on a moving train, 28.828 s before, for 30 s.
    let Settled { time, deadline, .. } = settled("message-times-out");
    assert_eq!(deadline, Some(time + Duration::from_millis(1172)));
}

/// Clauses: 3.12.4.1, 3.13.10.3.3
#[test]
fn the_lower_speed_of_two_areas_with_one_start_brakes_in_the_event_that_brings_them() {
    // The train runs at 25 km/h, and they allow 120 and 5 km/h.
    assert_eq!(settled("areas-with-one-start").clauses_of("brake"), ["3.13.10.3.3"]);
}

#[test]
fn an_authority_is_no_finding_when_the_first_balise_of_its_group_has_ended_another_group() {
    let (header, events) = read("group-ends-the-one-before");
    let mut checked = Checked::new(Kernel::new(header.config));
    let mut countries = Vec::new();
    for Timed { time, event } in &events {
        let data;
        let event = match event {
            Input::Odometry(odometry) => Event::Odometry(*odometry),
            Input::Telegram { hex, stamp } => {
                Event::Balise(checked.unit().decode_balise(&hex.0, *stamp))
            }
            Input::Train(input) => Event::Train(TrainInput::deserialize(input).unwrap()),
            Input::Driver(input) => Event::Driver(match input.get("train_data") {
                Some(given) => {
                    data = TrainData::deserialize(given).unwrap();
                    DriverInput::TrainData(&data)
                }
                None => DriverInput::deserialize(input).unwrap(),
            }),
            _ => panic!("{event:?} is not expected in this recording"),
        };
        let note = |action: Action<'_>| {
            if let Action::Lrbg(group) = action {
                countries.push((time.millis(), group.nid_c));
            }
        };
        checked.handle(*time, event, note).unwrap();
    }
    // Each group is a pair with one balise missed, so it ends only with the event after its telegram.
    assert_eq!(countries, [(440_432, 2), (444_320, 1)]);
    assert_eq!(checked.unit().status().mode, Mode::FullSupervision);
}
