//! The types of the fields of packets and messages.
//!
//! A field holds the meaning of its variable, not its bits: a [`Distance`] has Q_SCALE applied, a
//! qualifier is an enum, and a special value is a variant such as [`OrInfinite::Infinite`].
//! Encoding never rounds: it refuses a value that the variable cannot hold exactly.

mod choices;
mod identities;
mod qualifiers;
mod quantities;
pub(crate) mod sets;
mod special;
mod text;
mod version_1;

pub use choices::*;
pub use identities::*;
pub use qualifiers::*;
pub use quantities::*;
pub use sets::*;
pub use special::*;
pub use text::*;
pub use version_1::*;
