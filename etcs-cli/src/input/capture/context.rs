//! What stands beside the bits in a table's row or a log's line.

use std::rc::Rc;

use serde::{Serialize, Serializer};

use crate::input::letters;

/// Names, each once, with their texts, in the order of the file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context(pub(super) Vec<(Rc<str>, String)>);

impl Context {
    /// Whether the bits stood alone.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The names and their texts.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, text)| (&**name, &**text))
    }

    /// The text under a name, in any letter case and punctuation.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|(other, _)| letters(other).eq(letters(name))).map(|(_, text)| text)
    }

    /// Adds a word to the text under `name`.
    pub(super) fn append(&mut self, name: &str, word: &str) {
        match self.0.iter_mut().find(|(other, _)| **other == *name) {
            Some((_, text)) => text.extend([" ", word]),
            None => self.0.push((name.into(), word.to_owned())),
        }
    }
}

impl Serialize for Context {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
