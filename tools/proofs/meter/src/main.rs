//! `etcs-meter JOB RECORDING` plays a recording of `etcs run --record` to a kernel.
//!
//! It prints a JSON line for each call that is measured. The job `stack` measures the stack of
//! every call. `events` and `odometry` make every event, or the odometry alone, pass through the
//! function `measured`, inside which callgrind is to count.

#[path = "../../../../etcs-sim/src/input/keys.rs"]
mod keys;
#[path = "../../../../etcs-sim/src/recording/input.rs"]
#[allow(dead_code, unused_imports, reason = "recordings are only read here")]
mod recording;
mod stack;

use std::error::Error;
use std::hint::black_box;
use std::{env, fs};

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::radio::RadioEvent;
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Config, Event, Kernel};
use input::excerpt;
use recording::{Input, with_driver_input, with_train_input};
use serde::Deserialize;
use serde_json::{Value, json};

/// What [`recording`] and [`keys`] need of the command. Recordings have plain hex.
mod input {
    pub use crate::keys::{UniqueKeys, known_keys};

    pub fn excerpt(text: &str) -> String {
        format!("`{text}`")
    }

    pub mod hex {
        pub fn format(bytes: &[u8]) -> String {
            bytes.iter().map(|byte| format!("{byte:02X}")).collect()
        }

        pub fn parse(text: &str) -> Result<Vec<u8>, String> {
            let byte = |at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok();
            let bytes: Option<_> = (0..text.len()).step_by(2).map(byte).collect();
            bytes.ok_or_else(|| format!("{text} is not hex"))
        }
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn measured(work: &mut dyn FnMut()) {
    black_box(work)();
    black_box(());
}

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Stack,
    Events,
    Odometry,
}

impl Job {
    fn measure(self, call: &str, time: Instant, work: &mut dyn FnMut()) {
        let mut bytes = None;
        match self {
            Self::Stack => bytes = Some(stack::depth(work)),
            Self::Odometry if call != "odometry" => return work(),
            Self::Events | Self::Odometry => measured(work),
        }
        println!("{}", json!({ "call": call, "time_ms": time, "stack": bytes }));
    }
}

/// One event as an integrator has to treat it: every action is taken, and every record read.
#[inline(never)]
fn handle(kernel: &mut Kernel, now: Instant, event: Event<'_>) {
    for action in kernel.handle(now, event) {
        if let Action::Record(record) = action {
            black_box(&(record.header(), record.message()));
        }
        black_box(&action);
    }
}

/// The events that bring bits are decoded here, so that decoding counts as part of them.
fn play(kernel: &mut Kernel, now: Instant, input: &Input) {
    let event = match *input {
        Input::Odometry(odometry) => Event::Odometry(odometry),
        Input::Telegram { ref hex, stamp } => Event::Balise(kernel.decode_balise(&hex.0, stamp)),
        Input::Unreadable { stamp } => Event::Balise(BaliseEvent::unreadable(stamp)),
        Input::Loop { ref hex } => Event::Balise(kernel.decode_loop(&hex.0)),
        Input::Alarm(raised) => Event::Balise(BaliseEvent::Alarm(raised)),
        Input::Link { terminal, state } => Event::Radio(RadioEvent::Link(terminal, state)),
        Input::Message { from, priority, ref hex } => {
            Event::Radio(kernel.decode_radio(from, priority, &hex.0))
        }
        _ => Event::Tick,
    };
    handle(kernel, now, event);
}

fn replay(job: Job, text: &str) -> Result<(), Box<dyn Error>> {
    let mut lines = text.lines().map(serde_json::from_str::<Value>);
    let config = Config::deserialize(&lines.next().ok_or("the recording is empty")??["config"])?;
    let mut kernel = Box::new(Kernel::new(config.clone()));
    if job == Job::Stack {
        job.measure("new", Instant::ZERO, &mut || {
            let kernel = Kernel::new(black_box(config.clone()));
            black_box(&kernel);
        });
        let mut place = Box::new_uninit();
        job.measure("new_in", Instant::ZERO, &mut || {
            black_box(Kernel::new_in(&mut place, config.clone()));
        });
        job.measure("reset", Instant::ZERO, &mut || kernel.reset(config.clone()));
    }
    for line in lines {
        let line = line?;
        let (now, event) = (Instant::deserialize(&line["time_ms"])?, &line["event"]);
        let name = event.as_object().and_then(|it| it.keys().next()).map_or("tick", |it| it);
        let mut decoded = |event: Event<'_>| {
            job.measure(name, now, &mut || handle(&mut kernel, now, event));
        };
        match Input::deserialize(event)? {
            Input::Driver(value) => with_driver_input(&value, |it| decoded(Event::Driver(it)))?,
            Input::Train(value) => with_train_input(&value, |it| decoded(Event::Train(it)))?,
            Input::Restart => kernel.reset(config.clone()),
            Input::Status | Input::Digest | Input::End => {}
            input => job.measure(name, now, &mut || play(&mut kernel, now, &input)),
        }
        if job == Job::Stack {
            job.measure("status", now, &mut || {
                black_box(&(kernel.status(), kernel.commands(), kernel.deadline()));
            });
            job.measure("digest", now, &mut || _ = black_box(kernel.digest()));
        }
    }
    println!("{}", json!({ "kernel": size_of::<Kernel>(), "mode": kernel.status().mode }));
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (job, path) = match &arguments[..] {
        [job, path] if job == "stack" => (Job::Stack, path),
        [job, path] if job == "events" => (Job::Events, path),
        [job, path] if job == "odometry" => (Job::Odometry, path),
        _ => return Err("usage: etcs-meter stack|events|odometry RECORDING".into()),
    };
    if job == Job::Stack && !stack::is_calibrated() {
        return Err("a frame of known size is measured wrongly".into());
    }
    replay(job, &fs::read_to_string(path)?)
}
