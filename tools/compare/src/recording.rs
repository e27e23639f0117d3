//! Recordings that both builds can read.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::radio::RadioEvent;
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::Instant;
use etcs_kernel::{Config, Event};
use etcs_sim::recording::{Header, Hex, Input, Timed};
use serde_json::{Value, json};

use crate::{Failure, world};

/// Leaves out the settings that have their default, since an older build may not know them, and
/// asks for the status after every `readings` odometer readings and after every other event.
pub fn prepare(recording: &str, readings: usize) -> Result<String, Failure> {
    let mut lines = recording.lines();
    let mut header: Value = lines.next().unwrap_or_default().parse()?;
    drop_defaults(&mut header["config"], &json!(Config::default()));
    header["quiet_start"] = false.into();

    let (mut prepared, mut unasked) = (format!("{header}\n"), 0);
    for line in lines {
        // Parsing every reading would take longer than playing it.
        let (time, event) = line.split_once(r#","event":"#).ok_or("a line has no event")?;
        prepared.extend([line, "\n"]);
        unasked += 1;
        if unasked >= readings || !event.starts_with(r#"{"odometry""#) {
            prepared.extend([time, r#","event":"status"}"#, "\n"]);
            unasked = 0;
        }
    }
    Ok(prepared)
}

fn drop_defaults(settings: &mut Value, defaults: &Value) {
    if let (Value::Object(settings), Value::Object(defaults)) = (settings, defaults) {
        settings.retain(|key, value| {
            let Some(default) = defaults.get(key) else { return true };
            let differs = value != default;
            drop_defaults(value, default);
            differs
        });
    }
}

/// The events that the fuzz target `kernel` makes of `seed`: a recording for each kernel it starts.
pub fn of_fuzz_seed(seed: &[u8]) -> Vec<String> {
    let mut recorder = Recorder(Vec::new());
    // A broken invariant ends the play with its message. The events until then are worth comparing.
    let play = std::panic::AssertUnwindSafe(|| world::play_observed(seed, Some(&mut recorder)));
    drop(std::panic::catch_unwind(play));
    recorder.0
}

struct Recorder(Vec<String>);

impl world::Observer for Recorder {
    fn new_kernel(&mut self, config: &Config) {
        self.0.push(format!("{}\n", json!(Header::new(config.clone(), false))));
    }

    fn event(&mut self, time: Instant, event: Event<'_>, bytes: &[u8]) {
        let hex = Hex(bytes.to_vec());
        let event = match event {
            Event::Tick => Input::Tick,
            Event::Odometry(odometry) => Input::Odometry(odometry),
            Event::Balise(BaliseEvent::Telegram { stamp, .. }) => Input::Telegram { hex, stamp },
            Event::Balise(BaliseEvent::Unreadable { stamp, .. }) => Input::Unreadable { stamp },
            Event::Balise(BaliseEvent::Loop(_)) => Input::Loop { hex },
            Event::Balise(BaliseEvent::Alarm(raised)) => Input::Alarm(raised),
            Event::Radio(RadioEvent::Link(terminal, state)) => Input::Link { terminal, state },
            Event::Radio(RadioEvent::Message { from, priority, .. }) => {
                Input::Message { from, priority, hex }
            }
            Event::Driver(input) => input.into(),
            Event::Train(TrainInput::PowerOn { retained, cold_movement, .. }) => {
                let retained = retained.map(|record| Hex(record.to_vec()));
                Input::Train(
                    json!({"power_on": {"retained": retained, "cold_movement": cold_movement}}),
                )
            }
            Event::Train(input) => input.into(),
            _ => return eprintln!("an event that cannot be recorded is left out: {event:?}"),
        };
        if let (Some(recording), Ok(line)) =
            (self.0.last_mut(), serde_json::to_string(&Timed { time, event }))
        {
            recording.extend([&line, "\n"]);
        }
    }
}
