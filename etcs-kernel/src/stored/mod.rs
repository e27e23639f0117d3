//! When stored information is deleted, reset or to be revalidated (4.10, A.3.4).

mod by_mode;
mod by_situation;

pub(crate) use by_mode::{OnEntering, Stored, on_entering};
pub(crate) use by_situation::Situation;

use crate::place::Place;

/// What is to happen to a kind of stored information.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Disposal {
    /// Delete it, or reset it to its initial state.
    Delete,
    /// Keep it as invalid until it is revalidated.
    Revalidate,
    /// Delete or reset what lies beyond this place (A.3.4.1.3, footnotes 1, 7, 8, 10, 12, 13).
    /// What is cut there is relocated with it, so that it goes on ending with the authority.
    Beyond(Place),
    /// End the authority at the train's front end (A.3.4.1.3, footnote 11).
    AtTrain,
}
