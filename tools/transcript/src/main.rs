//! `transcript BASELINE PATH...` plays scenarios, and writes the events and the kernel's answers as
//! JSON lines for `etcs-ffi/tests/replay`. It knows nothing of the C interface: all is as `serde`
//! writes it.

#![allow(clippy::expect_used, clippy::unwrap_used, reason = "it is part of a test")]

use std::io::Write;
use std::path::{Path, PathBuf};

use etcs_kernel::brake::Commands;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::juridical::{MAX_BYTES, Utc};
use etcs_kernel::train::{TractionSystem, TrainData, TrainInput};
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Baseline, Status};
use etcs_sim::Scenario;
use etcs_sim::recording::{Header, Hex, Input, Player, Timed};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const UTC_AT_START_MS: u64 = 1_800_000_000_000;
/// The status is compared when the display has news, at the end, and after one event in so many.
const STATUS_PERIOD: usize = 100;

#[derive(Serialize)]
#[serde(untagged)]
enum Answer<'a> {
    Action(Action<'a>),
    Record { record: Hex },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Line<'a> {
    Run {
        run: &'a str,
        config: &'a etcs_kernel::Config,
    },
    Event {
        time_ms: Instant,
        event: &'a Input,
        utc_ms: u64,
        actions: Vec<Answer<'a>>,
        commands: Commands,
        deadline: Option<Instant>,
    },
    Status {
        status: &'a Status<'a>,
    },
    State {
        digest: u64,
        retained: Option<Hex>,
    },
}

/// A scenario may leave out what has a default. The kernel's own type puts it back.
fn in_full(input: &Input) -> Input {
    let train_data = |data| TrainData::deserialize(data).unwrap();
    match input {
        Input::Driver(value) => match value.get("train_data") {
            Some(data) => DriverInput::TrainData(&train_data(data)).into(),
            None => DriverInput::deserialize(value).unwrap().into(),
        },
        Input::Train(value) => match value.as_object().and_then(|it| it.iter().next()) {
            Some((key, data)) if key == "train_data" => {
                TrainInput::TrainData(&train_data(data)).into()
            }
            Some((key, list)) if key == "traction_systems" => {
                TrainInput::TractionSystems(&Vec::<TractionSystem>::deserialize(list).unwrap())
                    .into()
            }
            Some((key, given)) if key == "power_on" => {
                let cold = given.get("cold_movement").unwrap_or(&json!("not_available")).clone();
                let retained = Option::<Hex>::deserialize(&given["retained"]).unwrap();
                Input::Train(json!({key: {"cold_movement": cold, "retained": retained}}))
            }
            _ => TrainInput::deserialize(value).unwrap().into(),
        },
        _ => input.clone(),
    }
}

/// Whether it is the state of a wire, which a kernel that restarts is told again.
fn is_signal(input: &Value) -> bool {
    let signals = "cab direction_controller sleeping passive_shunting non_leading brake_status \
                   brake_pressure service_brake_failed national_trip";
    signals.split(' ').any(|signal| input.get(signal).is_some())
}

struct Transcript<'a> {
    name: &'a str,
    header: &'a Header,
    player: Player,
    lines: &'a mut Vec<u8>,
}

fn write(lines: &mut Vec<u8>, line: &Line<'_>) {
    serde_json::to_writer(&mut *lines, line).unwrap();
    lines.push(b'\n');
}

impl Transcript<'_> {
    fn begin_kernel(&mut self) {
        self.player = Player::new(self.header);
        write(self.lines, &Line::Run { run: self.name, config: &self.header.config });
    }

    fn end_kernel(&mut self) {
        let kernel = self.player.kernel();
        let retained = kernel.retained().map(|bytes| Hex(bytes.into()));
        write(self.lines, &Line::State { digest: kernel.digest(), retained });
        self.show_status();
    }

    fn show_status(&mut self) {
        write(self.lines, &Line::Status { status: &self.player.kernel().status() });
    }

    fn play(&mut self, time_ms: Instant, event: &Input) {
        self.player.play(time_ms, event).unwrap();
        let (kernel, utc_ms) = (self.player.kernel(), UTC_AT_START_MS + time_ms.millis());
        let actions = kernel.actions().map(|action| match action {
            Action::Record(record) => {
                let (time, mut room) = (Utc::from_unix_millis(utc_ms), [0; MAX_BYTES]);
                Answer::Record { record: Hex(record.encode(time, &mut room).unwrap().into()) }
            }
            _ => Answer::Action(action),
        });
        let (event, actions) = (&in_full(event), actions.collect());
        let (commands, deadline) = (kernel.commands(), kernel.deadline());
        write(self.lines, &Line::Event { time_ms, event, utc_ms, actions, commands, deadline });
    }

    fn play_all(&mut self, events: &[Timed]) {
        self.begin_kernel();
        for (index, Timed { time, event }) in events.iter().enumerate() {
            match event {
                Input::Restart => {
                    self.end_kernel();
                    self.begin_kernel();
                    let before = events[..index].iter().map(|it| &it.event);
                    let signals = before.filter(|it| matches!(it, Input::Train(v) if is_signal(v)));
                    signals.chain([&Input::Tick]).for_each(|event| self.play(*time, event));
                }
                Input::Digest => self.end_kernel(),
                Input::Status | Input::End => self.show_status(),
                _ => {
                    self.play(*time, event);
                    let is_news = self.player.kernel().actions().any(|it| {
                        matches!(it, Action::Mode { .. } | Action::Train(_) | Action::Inform(_))
                    });
                    if is_news || index % STATUS_PERIOD == STATUS_PERIOD - 1 {
                        self.show_status();
                    }
                }
            }
        }
        self.end_kernel();
    }
}

/// Nothing, if the scenario is for another baseline.
fn transcribe(path: &Path, baseline: Baseline) -> Vec<u8> {
    let (text, mut lines) = (std::fs::read_to_string(path).unwrap(), Vec::new());
    let mut scenario = Scenario::parse_under(&text, baseline).unwrap();
    if scenario.setup.config.baseline == baseline {
        scenario.setup.records = true;
        scenario.setup.config.juridical = true;
        let run = scenario.play().unwrap();
        let (header, events) = run.simulation.recording();
        let name = &format!("{}@{baseline}", path.display());
        Transcript { name, header, player: Player::new(header), lines: &mut lines }
            .play_all(events);
    }
    lines
}

fn scenarios_in(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| scenarios_in(entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().is_some_and(|it| it == "scenario").then_some(path))
        }
    }
}

fn main() -> std::io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let baseline = arguments.next().and_then(|it| it.parse().ok());
    let baseline = baseline.expect("usage: transcript 3.3.0|3.6.0 PATH...");
    for path in arguments.flat_map(|it| scenarios_in(it.into())) {
        std::io::stdout().write_all(&transcribe(&path, baseline))?;
    }
    writeln!(std::io::stdout(), "\"end\"")
}
