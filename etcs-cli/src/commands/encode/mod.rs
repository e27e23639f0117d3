//! `etcs encode`.

mod json;

use std::path::PathBuf;

use etcs_language::notation;

use super::batch::Batch;
use crate::input::{DecimalMark, JsonObjects, Lines, MAX_LINE, is_blank_or_comment};
use crate::{Error, Outcome, output};

const EXAMPLES: &str = "\
Examples:
  etcs decode balises.csv > line.etcs     # edit line.etcs, then
  etcs encode line.etcs
  echo 'telegram 2.0  NID_C = 1  NID_BG = 7  packet 254  Q_DIR = both' | etcs encode -";

/// The options of `etcs encode`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Telegrams or radio messages as `etcs decode` prints them, text or JSON
    #[arg(value_name = "FILE|-")]
    input: PathBuf,
    /// How to read a number such as `1,250 m`
    #[arg(long, value_name = "MARK", ignore_case = true)]
    decimal_mark: Option<DecimalMark>,
}

/// Runs `etcs encode`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    output::check_input(&args.input)?;
    let mut lines = Lines::open(&args.input)?;
    let mut batch = Batch::new();
    if let Some(first) = lines.next_content()? {
        let is_json = first.text.trim_start().starts_with(['{', '[']);
        lines.unread();
        if is_json {
            from_json(lines, &mut batch)?
        } else {
            from_text(lines, args.decimal_mark, &mut batch)?
        }
    }
    batch.finish()
}

fn from_json(lines: Lines, batch: &mut Batch) -> Result<(), Error> {
    let mut objects = JsonObjects::new(lines);
    while let Some(object) = objects.next_object()? {
        let result = json::encode(object);
        batch.hex(result.map_err(|(line, message)| objects.lines().error(line, message)))?;
        batch.end_item(objects.lines().is_drained())?;
    }
    Ok(())
}

fn from_text(mut lines: Lines, mark: Option<DecimalMark>, batch: &mut Batch) -> Result<(), Error> {
    let mut text = String::new();
    while let Some(first) = next_text(&mut lines, &mut text)? {
        batch.hex(parse(&text, mark).map_err(|error| {
            Error::input(format_args!("{}, {}", lines.name(), error.offset(first - 1, 0)))
        }))?;
        batch.end_item(lines.is_drained())?;
    }
    Ok(())
}

fn parse(text: &str, mark: Option<DecimalMark>) -> Result<Vec<u8>, notation::Error> {
    let read = |mark: Option<DecimalMark>| notation::parse_with(text, mark.map(Into::into));
    read(mark).map(|encoded| encoded.bytes).map_err(|mut error| {
        if mark.is_none() && read(Some(DecimalMark::Comma)).err().as_ref() != Some(&error) {
            error.message += ", or give --decimal-mark point or --decimal-mark comma";
        }
        error
    })
}

/// Gathers the lines up to the next telegram or message, and gives the number of the first.
fn next_text(lines: &mut Lines, text: &mut String) -> Result<Option<usize>, Error> {
    text.clear();
    let Some(line) = lines.next_content()? else { return Ok(None) };
    let first = line.number;
    text.push_str(line.text);
    while let Some(line) = lines.next_line()? {
        if notation::kind_of(line.text).is_some() {
            lines.unread();
            break;
        }
        text.push('\n');
        if !is_blank_or_comment(line.text) {
            text.push_str(line.text);
        }
        if text.len() > MAX_LINE {
            return Err(lines.too_long(first, "telegram or message"));
        }
    }
    Ok(Some(first))
}
