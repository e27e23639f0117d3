//! The JSON that `etcs decode` prints.

use std::io;

use etcs_language::notation::kind_name;
use serde_json::to_writer as put;

use super::json_fields::FieldWriter;
use super::recognise::{Decoded, Fault};

/// Writes one object at a time into a buffer that is used again. A line has some hundred fields and
/// a file a million lines, so the keys are written as they are instead of being escaped each time.
#[derive(Default)]
pub(super) struct Writer {
    line: Vec<u8>,
    fields: FieldWriter,
}

impl Writer {
    pub fn decoded(&mut self, number: usize, decoded: &Decoded<'_>) -> io::Result<&[u8]> {
        self.start(number)?;
        self.member(r#","kind":"#, kind_name(decoded.kind))?;
        self.member(r#","version":"#, &decoded.version.to_string())?;
        if decoded.shaped {
            self.member(r#","shaped":"#, &true)?;
        }
        if !decoded.possible.is_empty() {
            let versions: Vec<_> = decoded.possible.iter().map(ToString::to_string).collect();
            self.member(r#","possible_versions":"#, &versions)?;
        }
        self.line.extend_from_slice(br#","fields":"#);
        self.fields.write(&mut self.line, decoded)?;
        Ok(self.end("}\n"))
    }

    pub fn fault(&mut self, number: usize, fault: &Fault) -> io::Result<&[u8]> {
        self.start(number)?;
        self.member(r#","error":{"message":"#, &crate::terminal::printable(&fault.message))?;
        self.member(r#","bit":"#, &fault.place.map(|error| error.bit()))?;
        self.member(
            r#","variable":"#,
            &fault.place.and_then(|error| Some(error.variable()?.name)),
        )?;
        self.member(r#","packet":"#, &fault.place.and_then(|error| error.packet()))?;
        Ok(self.end("}}\n"))
    }

    fn start(&mut self, number: usize) -> io::Result<()> {
        self.line.clear();
        self.member(r#"{"line":"#, &number)
    }

    fn member(&mut self, key: &str, value: &(impl serde::Serialize + ?Sized)) -> io::Result<()> {
        self.line.extend_from_slice(key.as_bytes());
        Ok(put(&mut self.line, value)?)
    }

    fn end(&mut self, closing: &str) -> &[u8] {
        self.line.extend_from_slice(closing.as_bytes());
        &self.line
    }
}
