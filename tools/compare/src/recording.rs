//! Recordings that both builds can read.

use etcs_kernel::Config;
use etcs_kernel::generate::{OwnedEvent, Script, Sequence};
use etcs_sim::campaign;
use serde_json::{Value, json};

use crate::Failure;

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

/// The events that the fuzz target `kernel` makes of `script`: a recording for each kernel it starts.
pub fn of_script(script: &Script) -> Result<Vec<String>, Failure> {
    let Sequence { config, events } = script.into();
    let lives = events.split(|(_, event)| *event == OwnedEvent::Restart);
    let lives = lives.map(|events| Sequence { config: config.clone(), events: events.to_vec() });
    lives.map(|sequence| Ok(campaign::recording(&sequence)?)).collect()
}
