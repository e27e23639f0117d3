//! A telegram or message in one line.

use etcs_language::fields::Field;
use etcs_language::notation::kind_name;
use etcs_language::schema::{Context, Kind};

use super::filter::Filter;
use super::recognise::Decoded;
use crate::escape::printable;
use crate::input::Capture;

/// The number of the line, the other columns, what it is, and what matters in it.
pub(super) fn line(capture: &Capture, decoded: &Decoded<'_>, filter: &Filter) -> String {
    let fields: Vec<_> = decoded.fields().collect();
    let mut parts = facts(&fields);
    let asked = fields.iter().filter(|field| filter.asks_for(*field));
    parts.extend(asked.map(|field| format!("{} = {}", name(field), value(field))));
    let packets = fields.iter().filter(|field| field.name() == "NID_PACKET" && field.raw != 255);
    let packets: Vec<_> = packets.map(|field| field.raw.to_string()).collect();
    if !packets.is_empty() {
        parts.push(format!(
            "packet{} {}",
            if packets.len() > 1 { "s" } else { "" },
            packets.join(" ")
        ));
    }
    let cells = capture.context.iter().filter(|(_, text)| !text.is_empty());
    let columns: String = cells.flat_map(|(_, text)| [text, "  "]).collect();
    let (kind, version) = (kind_name(decoded.kind), decoded.version);
    let (number, title) = (capture.number, title(decoded.kind, &fields));
    let colon = if parts.is_empty() { "" } else { ": " };
    printable(&format!("{number:>4}  {columns}{kind} {version} {title}{colon}{}", parts.join(", ")))
        .into_owned()
}

/// The number and name of a message, or the identity of a balise or loop.
pub(in crate::commands) fn title(kind: Kind, fields: &[Field]) -> String {
    let raw = |name| fields.iter().find(|field| field.name() == name).map_or(0, |field| field.raw);
    match (kind, fields.first()) {
        (Kind::Telegram, _) => {
            let (balise, total) = (raw("N_PIG") + 1, raw("N_TOTAL") + 1);
            format!("group {}/{} balise {balise} of {total}", raw("NID_C"), raw("NID_BG"))
        }
        (Kind::Loop, _) | (_, None) => format!("{}/{}", raw("NID_C"), raw("NID_LOOP")),
        (_, Some(number)) => format!("message {} {}", number.raw, number.meaning()),
    }
}

/// The name with its indices, as in `V_DIFF(2,1)`.
pub(in crate::commands) fn name(field: &Field) -> String {
    indexed(field.name(), field.iteration())
}

pub(super) fn indexed(name: &str, indices: &[u8]) -> String {
    let indices: Vec<_> = indices.iter().map(u8::to_string).collect();
    match &*indices.join(",") {
        "" => name.to_owned(),
        indices => format!("{name}({indices})"),
    }
}

/// The meaning, or else the number.
pub(in crate::commands) fn value(field: &Field) -> String {
    Some(field.meaning().to_string())
        .filter(|it| !it.is_empty())
        .unwrap_or_else(|| field.raw.to_string())
}

/// The two letters by which 4.3.2 knows the mode that an M_MODE gives (7.5.1.72).
pub(super) fn mode_abbreviation(name: &str, raw: u128, context: Context) -> Option<&'static str> {
    const MODES: [&str; 16] = [
        "FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV",
        "PS",
    ];
    // In version 1 the number of Limited Supervision is that of the mode SE.
    let is_shared = raw != 12 || context.version.x() > 1;
    MODES.get(raw as usize).copied().filter(|_| name == "M_MODE" && is_shared)
}

fn facts(fields: &[Field]) -> Vec<String> {
    let mut facts = Vec::new();
    let mut sections = 0;
    let mut fields = fields.iter().peekable();
    let mut acknowledge = None;
    while let Some(field) = fields.next() {
        let millimetres = || field.variable.physical(field.raw, field.context).unwrap_or(0);
        let label = match (field.name(), field.packet) {
            ("L_SECTION", Some(12 | 15)) => {
                sections += millimetres();
                continue;
            }
            // The authority's sections follow one another from its reference location (3.8.3.1).
            ("L_ENDSECTION", _) => {
                let length = std::mem::take(&mut sections) + millimetres();
                facts.push(format!("EoA {} m", length as f64 / 1000.0));
                continue;
            }
            ("X_TEXT", _) => {
                let rest = std::iter::from_fn(|| fields.next_if(|next| next.name() == "X_TEXT"));
                let text: String =
                    [field].into_iter().chain(rest).map(|it| char::from(it.raw as u8)).collect();
                facts.push(format!("text \"{text}\""));
                continue;
            }
            ("M_ACK", _) => {
                acknowledge = (field.raw == 1).then(|| "to be acknowledged".to_owned());
                continue;
            }
            (name, _)
                if let Some(mode) = mode_abbreviation(name, field.raw.into(), field.context) =>
            {
                facts.push(format!("mode {mode} ({})", field.meaning()));
                continue;
            }
            // These meanings start with the word "level".
            ("M_LEVEL", _) => {
                facts.push(value(field));
                continue;
            }
            // A telegram's own version is shown already.
            ("M_VERSION", None) if field.bit == 1 => continue,
            ("V_EMA", _) if field.raw == 0 => continue,
            (name, _) => LABELS.iter().find(|(known, _)| *known == name),
        };
        facts.extend(label.map(|(_, label)| format!("{label} {}", value(field))));
    }
    facts.extend(acknowledge);
    facts
}

/// The variables that a summary shows as they are.
const LABELS: [(&str, &str); 20] = [
    ("NID_ENGINE", "engine"),
    ("NID_LRBG", "LRBG"),
    ("D_LRBG", "distance"),
    ("V_TRAIN", "speed"),
    ("M_MODE", "mode"),
    ("M_VERSION", "version"),
    ("M_ERROR", "error"),
    ("D_REF", "reference shifted by"),
    ("V_MAIN", "signalled speed"),
    ("V_EMA", "speed at the end"),
    ("M_MAMODE", "mode profile"),
    ("D_SR", "SR distance"),
    ("NID_EM", "emergency stop"),
    ("D_EMERGENCYSTOP", "stop at"),
    ("D_LEVELTR", "transition at"),
    ("M_LEVELTR", "to"),
    ("D_RBCTR", "handover at"),
    ("Q_RBC", "session"),
    ("NID_RBC", "RBC"),
    ("V_TSR", "TSR"),
];
