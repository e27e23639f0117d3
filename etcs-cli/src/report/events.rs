//! The rows of the report's table.

use etcs_kernel::GroupId;
use serde::Serialize;
use serde_json::Value;

use crate::input::hex;
use crate::recording::Transmission;
use crate::sim::{Record, text};
use crate::terminal::printable;

/// A record of the log. Its place in the list is its number there.
#[derive(Serialize)]
pub(super) struct Event {
    time: String,
    pub(super) position: f64,
    pub(super) place: String,
    speed: String,
    /// The filter that it belongs to.
    class: &'static str,
    name: &'static str,
    pub(super) text: String,
    pub(super) reason: Option<String>,
    clause: Option<String>,
    /// The number and the name of the reason.
    reason_id: Option<String>,
    /// It is a brake, a trip or a rejection: what a reader looks for first.
    pub(super) finding: bool,
    /// It is a finding that acts on the train, which a rejection alone does not.
    pub(super) grave: bool,
    /// For a rejected group, the row whose linking has announced it last.
    announced_by: Option<usize>,
    hex: Option<String>,
    fields: Option<String>,
}

pub(super) fn list(log: &[Record]) -> Vec<Event> {
    let event = |(index, record): (usize, &Record)| {
        let entry = &record.entry;
        let (name, text) = text::describe(entry);
        let string = |key| entry.get(key).and_then(Value::as_str).map(String::from);
        let finding = match entry.action {
            "brake" => entry.get("applied") == Some(&Value::Bool(true)),
            "mode" => matches!(string("mode").as_deref(), Some("TR" | "SF")),
            "rejected" | "overflow" => true,
            _ => false,
        };
        let number = |key| entry.get(key).and_then(Value::as_u64).map(|number| number as u16);
        let group =
            number("nid_c").zip(number("nid_bg")).map(|(nid_c, nid_bg)| GroupId { nid_c, nid_bg });
        Event {
            time: format!("{:.1}", entry.seconds()),
            position: record.position,
            place: format!("{:.1}", record.position),
            speed: format!("{:.0}", entry.kmh()),
            class: match entry.action {
                "balise" | "loop" | "lrbg" => "track",
                "radio" | "received" | "link" | "register" | "connect" | "disconnect" => "radio",
                "driver" | "train" | "request" | "inform" | "order" => "cab",
                _ => "main",
            },
            name,
            text: printable(&text).into(),
            reason: string("reason"),
            clause: string("clause"),
            reason_id: entry.reason.map(|reason| format!("{} {}", reason.number(), reason.name())),
            finding,
            grave: finding && entry.action != "rejected",
            announced_by: group.filter(|_| finding).and_then(|group| {
                log[..index].iter().rposition(|earlier| announces(earlier, group))
            }),
            hex: entry.transmission.as_ref().map(|sent| hex::format(&sent.bytes)),
            fields: entry.transmission.as_ref().map(fields),
        }
    };
    log.iter().enumerate().map(event).collect()
}

/// The rows of the findings. Rejections that differ only in time and place are put together.
pub(super) fn findings(events: &[Event]) -> Vec<Vec<usize>> {
    let mut findings: Vec<Vec<usize>> = Vec::new();
    for (row, event) in events.iter().enumerate().filter(|(_, event)| event.finding) {
        let same = |other: &Event| {
            !event.grave && (&other.text, &other.reason) == (&event.text, &event.reason)
        };
        match findings.iter_mut().find(|rows| same(&events[rows[0]])) {
            Some(rows) => rows.push(row),
            None => findings.push(vec![row]),
        }
    }
    findings
}

fn announces(record: &Record, group: GroupId) -> bool {
    let mut fields = record.entry.transmission.iter().flat_map(Transmission::fields);
    fields.any(|field| {
        field.packet == Some(5) && field.name() == "NID_BG" && field.raw == u64::from(group.nid_bg)
    })
}

/// A line for each variable: its bit, its name, its raw value and what that means.
fn fields(sent: &Transmission) -> String {
    let lines = sent.fields().map(|field| {
        let gap = if field.name() == "NID_PACKET" { "\n" } else { "" };
        let name = format!("{}{}", "  ".repeat(field.depth.into()), field.name());
        let line = format!("{:5}  {name:<26} {:>10}  {}", field.bit, field.raw, field.meaning());
        format!("{gap}{}\n", printable(line.trim_end()))
    });
    lines.collect()
}
