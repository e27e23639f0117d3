//! A consistent message from trackside, as the parts read it.

mod accepted;
mod packets;
mod received;
mod reference;
mod spare;

pub(crate) use accepted::Accepted;
pub(crate) use packets::{Numbers, Selection};
pub(crate) use received::{Content, Part, Received, Source, applies};
pub(crate) use reference::Reference;
pub(crate) use spare::has_spare_value;
