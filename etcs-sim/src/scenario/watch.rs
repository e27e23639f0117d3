//! Expectations that are judged as the records go by, so that no log need be kept for them.

use std::rc::Rc;

use etcs_kernel::units::Instant;

use super::pattern::Pattern;
use super::script::Times;
use crate::sim::{Record, text};

/// How many actions a failure shows.
const SHOWN: usize = 20;

/// A count of records, and the first few of them.
#[derive(Default)]
struct Tally {
    count: usize,
    first: Vec<Rc<Record>>,
}

impl Tally {
    fn add(&mut self, record: &Rc<Record>) {
        self.count += 1;
        self.first.extend((self.count <= SHOWN).then(|| Rc::clone(record)));
    }
}

/// An expectation, and what it has seen.
pub(super) struct Watch<'a> {
    pattern: &'a Pattern,
    times: Times,
    /// It looks only at what comes after the action that the expectation before it has found.
    follows: bool,
    /// When its time windows begin.
    since: Instant,
    found: Tally,
    /// The records of the pattern's kind, and all of them.
    akin: Tally,
    all: Tally,
}

/// Shows a record to expectations that stand one under the other.
pub(super) fn show<'a: 'b, 'b>(
    watches: impl IntoIterator<Item = &'b mut Watch<'a>>,
    record: &Rc<Record>,
) {
    let mut begins_anew = false;
    for watch in watches {
        if begins_anew && watch.follows {
            *watch = Watch::new(watch.pattern, watch.times, true, record.entry.time);
        } else {
            begins_anew = watch.see(record);
        }
    }
}

impl<'a> Watch<'a> {
    pub(super) fn new(pattern: &'a Pattern, times: Times, follows: bool, since: Instant) -> Self {
        let [found, akin, all] = std::array::from_fn(|_| Tally::default());
        Self { pattern, times, follows, since, found, akin, all }
    }

    /// Whether `record` is the one after which a `then` looks.
    fn see(&mut self, record: &Rc<Record>) -> bool {
        self.all.add(record);
        if record.entry.action == self.pattern.action {
            self.akin.add(record);
        }
        if !self.pattern.matches(record, self.since) {
            return false;
        }
        self.found.add(record);
        self.found.count == if let Times::Exactly(count) = self.times { count } else { 1 }
    }

    /// Whether the expectation holds, and what has happened instead if it does not.
    pub(super) fn verdict(&self) -> Result<(), String> {
        let (text, found) = (&self.pattern.text, self.found.count);
        let wanted = match self.times {
            Times::Some if found > 0 => return Ok(()),
            Times::Exactly(count) if found == count => return Ok(()),
            Times::Some => format!("expected {text}"),
            Times::Exactly(0) => format!("expected no {text}"),
            Times::Exactly(count) => format!("expected {count} times {text}"),
        };
        let (instead, shown) = match (found, self.akin.count, self.all.count) {
            (1.., _, _) => (format!("found {found}"), &self.found),
            (_, 1.., _) => ("of that kind there was only".into(), &self.akin),
            (_, _, 1..) => ("there was only".into(), &self.all),
            _ => return Err(format!("{wanted}; nothing happened")),
        };
        let mut message = format!("{wanted}; {instead}:");
        for record in &shown.first {
            message += &format!("\n{}{}", text::line(record), self.variables(record));
        }
        if shown.count > SHOWN {
            message += &format!("\n  and {} more", shown.count - SHOWN);
        }
        Err(message)
    }

    /// What the variables that the pattern names hold in the message of `record`.
    fn variables(&self, record: &Record) -> String {
        let fields = record.entry.transmission.iter().flat_map(|sent| sent.fields());
        let conditions = &self.pattern.conditions;
        let named =
            fields.filter(|field| conditions.iter().any(|c| field.variable.is_named(&c.name)));
        named.map(|field| format!(" {}={}", field.name(), field.raw)).collect()
    }
}
