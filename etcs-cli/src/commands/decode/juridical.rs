//! `etcs decode --kind juridical`.

use std::io::{self, Write};

use etcs_language::juridical::{Field, Header, MIN_BYTES, Message};
use etcs_language::values::OrStandstill;
use serde::Serialize;
use serde_json::json;

use super::summary::{indexed, mode_abbreviation};
use super::{Args, columns, write_object};
use crate::commands::batch::Batch;
use crate::escape::{printable, printable_json};
use crate::input::{Damage, Piece, hex};
use crate::{Error, Outcome};

/// The common header ends in the middle of its last byte (Subset-027 4.2.2.2).
const HEADER_BITS: usize = 8 * MIN_BYTES - 4;

pub(super) fn run(args: &Args) -> Result<Outcome, Error> {
    let Args { source, reading, filter, .. } = args;
    if reading.system_version.is_some() || reading.peer.is_some() || filter.has_packets() {
        return Err(Error::usage(
            "--system-version, --peer and --packet are not for juridical data",
        ));
    }
    let (mut input, mut batch, mut gap) = (source.open_juridical()?, Batch::new(), "");
    while let Some(piece) = input.next_piece()? {
        let out = &mut batch.out;
        match &piece.content {
            Ok(message) if !filter.admits_juridical(message) => {}
            Ok(message) if args.json => write_json(out, &Object::of(&piece, message), &piece)?,
            Ok(message) if args.summary => writeln!(out, "{}", summary(&piece, message, args))?,
            Ok(message) => write_text(out, std::mem::replace(&mut gap, "\n"), &piece, message)?,
            Err(damage) => {
                if args.json {
                    write_json(out, &damage_object(&piece, damage), &piece)?;
                }
                batch.fault(&damage.error)?;
            }
        }
        batch.end_item(false)?;
    }
    batch.finish()
}

/// The JSON of a message.
#[derive(Serialize)]
struct Object {
    line: usize,
    byte: u64,
    kind: &'static str,
    version: String,
    time: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    payload: Option<String>,
    fields: Vec<Field>,
}

impl Object {
    fn of(piece: &Piece<'_>, message: &Message<'_>) -> Self {
        let (header, fields) = (message.header(), Vec::from_iter(message.fields()));
        let raws = |name| fields.iter().filter(move |it| it.name() == name).map(|it| it.raw as u8);
        let mut data = Vec::from_iter(raws("OTHER_DATA"));
        // Another on-board may end a telegram within a byte.
        let last_bits = raws("OTHER_DATA_BIT").zip((0..8).rev()).map(|(bit, place)| bit << place);
        data.extend(last_bits.reduce(|byte, bit| byte | bit));
        Self {
            line: piece.number,
            byte: piece.byte,
            kind: "juridical",
            version: header.m_version.to_string(),
            time: header.time.to_string(),
            payload: (!data.is_empty()).then(|| hex::format(&data)),
            fields,
        }
    }
}

fn damage_object(piece: &Piece<'_>, damage: &Damage) -> impl Serialize {
    let Damage { cause, fault, length, .. } = damage;
    let error = json!({
        "message": printable(cause),
        "bit": fault.map(|fault| fault.bit()),
        "variable": fault.and_then(|fault| Some(fault.variable()?.name)),
        "packet": null,
    });
    json!({ "line": piece.number, "byte": piece.byte, "length": length, "error": error })
}

fn write_json(out: &mut impl Write, object: &impl Serialize, piece: &Piece<'_>) -> io::Result<()> {
    let line = printable_json(&serde_json::to_string(object)?).into_owned() + "\n";
    write_object(out, line.as_bytes(), &piece.context)
}

fn write_text(
    out: &mut impl Write,
    gap: &str,
    piece: &Piece<'_>,
    message: &Message<'_>,
) -> io::Result<()> {
    let (time, columns) = (message.header().time, columns(&piece.context));
    write!(out, "{gap}# line {}, byte {}: {time} UTC\n{columns}", piece.number, piece.byte)?;
    for Row { first, name, value } in rows(message) {
        let (indent, title) = (if first.bit == 0 { "" } else { "  " }, first.variable.title);
        let is_raw = is_joined(&first) || first.width() > 64 || value == first.raw.to_string();
        let raw = if is_raw { String::new() } else { format!(" (raw {})", first.raw) };
        writeln!(out, "{:<26} = {value:<22} # {title}{raw}", format!("{indent}{name}"))?;
    }
    Ok(())
}

/// The time, the state of the train, and all that follows the header.
fn summary(piece: &Piece<'_>, message: &Message<'_>, args: &Args) -> String {
    let Header { time, v_train, .. } = message.header();
    let kmh = if let OrStandstill::Value(speed) = v_train { speed.kmh() } else { 0 };
    let mode = message.fields().find_map(|it| mode_abbreviation(it.name(), it.raw, it.context));
    let title = message.fields().next().map(|it| it.meaning().to_string()).unwrap_or_default();
    let is_shown = |row: &Row| row.first.bit >= HEADER_BITS || args.filter.asks_for(&row.first);
    let shown = rows(message).into_iter().filter(is_shown);
    let facts = Vec::from_iter(shown.map(|row| format!("{} = {}", row.name, row.value)));
    format!(
        "{:>4}  {time}  {} {kmh:>3} km/h  {:>3} {title}{}{}",
        piece.number,
        mode.unwrap_or_default(),
        message.nid_message(),
        if facts.is_empty() { "" } else { ": " },
        facts.join(", ")
    )
}

/// A variable for people, or all the characters of a text or the bytes of a telegram.
struct Row {
    first: Field,
    name: String,
    value: String,
}

fn is_joined(field: &Field) -> bool {
    matches!(field.name(), "X_TEXT" | "OTHER_DATA" | "OTHER_DATA_BIT")
}

fn rows(message: &Message<'_>) -> Vec<Row> {
    let fields = Vec::from_iter(message.fields());
    let row = |run: &[Field]| {
        let (first, bytes) = (run[0], run.iter().map(|field| field.raw as u8));
        let value = match first.name() {
            "X_TEXT" => format!("{:?}", String::from_iter(bytes.map(char::from))),
            "OTHER_DATA" => hex::format(&Vec::from_iter(bytes)),
            "OTHER_DATA_BIT" => bytes.map(|bit| bit.to_string()).collect(),
            _ => Some(first.meaning().to_string())
                .filter(|meaning| !meaning.is_empty())
                .unwrap_or_else(|| first.raw.to_string()),
        };
        let indices = if is_joined(&first) { &[] } else { first.iteration() };
        Row { first, name: indexed(first.name(), indices), value }
    };
    fields.chunk_by(|one, next| is_joined(one) && one.name() == next.name()).map(row).collect()
}
