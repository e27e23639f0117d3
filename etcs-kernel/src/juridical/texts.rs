//! The texts on display, whose start and end are recorded (Subset-027 4.2.4.16 to 4.2.4.19).

use heapless::Vec;

use super::journal::Note;
use crate::collections::fitting;
use crate::track::{TEXTS, Texts, Words};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Displayed {
    /// The serial number and Q_TEXT of each.
    shown: Vec<(u16, Option<u8>), TEXTS, u8>,
    /// The plain texts that were on display before this event. The record of a text's end has its
    /// words, which the event that ends it deletes from the store.
    words: Vec<(u16, Vec<u8, 255, u8>), TEXTS, u8>,
    /// Whether `shown` has changed since the words were kept.
    changed: bool,
}

impl Displayed {
    /// Before an event, once the records of the last one are no longer needed.
    pub(super) fn keep_words(&mut self, texts: &Texts) {
        if !core::mem::take(&mut self.changed) {
            return;
        }
        self.words.clear();
        for (serial, words) in texts.on_display() {
            if let Words::Plain(words) = words {
                // There is room for every text of the store.
                _ = self.words.push((serial, fitting(words.iter().copied())));
            }
        }
    }

    /// The words of a plain text that was on display before this event.
    pub(super) fn words_of(&self, serial: u16) -> &[u8] {
        self.words.iter().find(|text| text.0 == serial).map_or(&[], |text| &text.1)
    }

    pub(super) fn is_fixed(&self, serial: u16) -> bool {
        self.shown.iter().any(|text| text.0 == serial && text.1.is_some())
    }

    /// Gives a `note` for each text that has gone, and then for each that has come.
    pub(super) fn follow<'a>(
        &mut self,
        shown: impl Iterator<Item = (u16, Words<'a>)> + Clone,
        mut note: impl FnMut(Note),
    ) {
        if shown.clone().map(|text| text.0).eq(self.shown.iter().map(|text| text.0)) {
            return;
        }
        let q_text = |words| if let Words::Fixed(q_text) = words { Some(q_text) } else { None };
        let new = fitting(shown.map(|(serial, words)| (serial, q_text(words))));
        let old = core::mem::replace(&mut self.shown, new);
        self.changed = true;
        for &(serial, q_text) in old.iter().filter(|text| !self.shown.contains(text)) {
            note(Note::TextRemoved(serial, q_text));
        }
        for &(serial, _) in self.shown.iter().filter(|text| !old.contains(text)) {
            note(Note::TextShown(serial));
        }
    }
}
