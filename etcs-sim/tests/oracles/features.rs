//! What a run has really met, judged by its log and its trace.

use std::collections::BTreeSet;

use etcs_sim::Simulation;
use etcs_sim::railway::{Railway, Restriction};
use etcs_sim::sim::Record;

pub type Features = BTreeSet<String>;

fn text(record: &Record, key: &str) -> String {
    record.entry.get(key).map(|value| value.to_string().replace('"', "")).unwrap_or_default()
}

/// The changes of mode and level, and the events of note.
pub fn events(run: &Simulation) -> Features {
    let (mut found, mut level) = (Features::new(), None);
    for record in run.log() {
        let has_packet = |number| {
            record.entry.transmission.iter().flat_map(|it| it.packets()).any(|it| it == number)
        };
        found.extend(match record.entry.action {
            "mode" => Some(format!("mode {}", text(record, "mode"))),
            "level" => {
                let new = text(record, "level");
                level.replace(new.clone()).map(|old| format!("level {old} to {new}"))
            }
            "balise" if has_packet(136) => Some("infill".into()),
            "balise" if has_packet(131) => Some("handover".into()),
            "link" if text(record, "state") == "lost" => Some("connection lost".into()),
            "train" if text(record, "input").contains("train_data") => Some("reloaded".into()),
            "brake" if text(record, "clause").starts_with("3.16.3.4") => Some("silence".into()),
            _ => None,
        });
    }
    found
}

/// The restrictions that the train has run above while they were the lowest, the stops that it has
/// come up to, and a gap in its odometry.
pub fn limits(line: &Railway, run: &Simulation) -> Features {
    let (mut found, restrictions, stops) = (Features::new(), line.restrictions(), line.stops());
    for sample in run.trace() {
        let here = restrictions.iter().filter(|it| (it.from..=it.to).contains(&sample.front));
        let lowest = here.min_by(|a, b| a.kmh.total_cmp(&b.kmh));
        if let Some(Restriction { cause, .. }) = lowest.filter(|it| sample.speed * 3.6 > it.kmh) {
            found.insert(format!("above {cause:?}"));
        }
        let near = stops.iter().filter(|it| (0.0..100.0).contains(&(it.at - sample.front)));
        found.extend(near.map(|stop| match stop.stopping_area {
            Some(_) => "near a crossing".into(),
            None => "near the SvL".into(),
        }));
    }
    let times = run.recording().1.iter().filter_map(|timed| match timed.event {
        etcs_sim::recording::Input::Odometry(_) => Some(timed.time.millis()),
        _ => None,
    });
    if times.collect::<Vec<_>>().windows(2).any(|pair| pair[1] - pair[0] > 5000) {
        found.insert("odometry gap".into());
    }
    found
}
