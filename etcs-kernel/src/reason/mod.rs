//! Why the kernel acts.

mod numbers;
#[cfg(feature = "serde")]
mod serialize;

use core::fmt;
use core::hash::{Hash, Hasher};

pub(crate) use numbers::Number;

/// Why the kernel did something, with the clause of Subset-026 that asks for it.
///
/// Every reason is a constant of this type, so it can be compared and matched. Later releases may
/// add reasons and reword their text. With the feature `serde` it is written as its `clause`, `text`,
/// `number` and `name`, and read by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reason(pub(crate) &'static Entry);

#[derive(PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) number: u16,
    pub(crate) name: &'static str,
    pub(crate) clause: &'static str,
    pub(crate) text: &'static str,
}

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The rest follows from the number.
        let Self { number, name: _, clause: _, text: _ } = self;
        number.hash(state);
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.clause, self.text).fmt(f)
    }
}

impl Reason {
    /// Its number, from 1, which no later release changes.
    pub const fn number(self) -> u16 {
        self.0.number
    }

    /// The name of its constant, such as `EOA_OVERPASSED`, which no later release changes.
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// The reason that has this [number](Self::number).
    pub fn from_number(number: u16) -> Option<Self> {
        Self::ALL.get(usize::from(number).checked_sub(1)?).copied()
    }

    /// The clause, such as `3.16.2.3.2`, in the oldest baseline that gives this reason.
    /// [`Self::clause_in`] has it for the baseline in use.
    pub const fn clause(self) -> &'static str {
        self.0.clause
    }

    /// The reason in words.
    pub const fn text(self) -> &'static str {
        self.0.text
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.text(), self.clause())
    }
}

impl core::error::Error for Reason {}

/// Declares reasons beside the code that gives them: `NAME = "clause", "text";`. Each needs its
/// place in `numbers.rs`.
macro_rules! reasons {
    ($($name:ident = $clause:literal, $text:literal;)*) => {
        impl $crate::Reason {
            $(
                #[doc = concat!($clause, ": ", $text, ".")]
                pub const $name: Self = Self(&$crate::reason::Entry {
                    number: $crate::reason::Number::$name as u16,
                    name: stringify!($name),
                    clause: $clause,
                    text: $text,
                });
            )*
        }
    };
}

pub(crate) use reasons;

/// Gives the reason `otherwise` unless `condition` holds.
pub(crate) const fn require(condition: bool, otherwise: Reason) -> Result<(), Reason> {
    if condition { Ok(()) } else { Err(otherwise) }
}
