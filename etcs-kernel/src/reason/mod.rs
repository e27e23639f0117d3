//! Why the kernel acts.

mod numbers;
#[cfg(feature = "serde")]
mod serialize;

use core::fmt;

pub(crate) use numbers::Number;

/// Why the kernel did something, with the clause of Subset-026 that asks for it.
///
/// Every reason is a constant of this type, so it can be compared and matched. Later releases may
/// add reasons and reword their text. With the feature `serde` it is written as its `clause`, `text`,
/// `number` and `name`, and read by its number.
///
/// A reason is only its number. The names and the texts take room in a program only if it asks for
/// them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Reason(pub(crate) Number);

/// What is declared of a reason. Each has a constant of this type too, with the same name.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) reason: Reason,
    pub(crate) clause: &'static str,
    pub(crate) text: &'static str,
}

impl fmt::Debug for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reason").field(&(self.clause(), self.text())).finish()
    }
}

impl Reason {
    /// Its number, from 1, which no later release changes.
    pub const fn number(self) -> u16 {
        self.0 as u16
    }

    /// The name of its constant, such as `EOA_OVERPASSED`, which no later release changes.
    pub const fn name(self) -> &'static str {
        self.0.name()
    }

    /// The reason that has this [number](Self::number).
    pub fn from_number(number: u16) -> Option<Self> {
        Self::ALL.get(usize::from(number).checked_sub(1)?).copied()
    }

    /// The clause, such as `3.16.2.3.2`, in the oldest baseline that gives this reason.
    /// [`Self::clause_in`] has it for the baseline in use.
    pub const fn clause(self) -> &'static str {
        self.0.clause()
    }

    /// The reason in words.
    pub const fn text(self) -> &'static str {
        self.0.text()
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
                pub const $name: Self = Self($crate::reason::Number::$name);
            )*
        }

        impl $crate::reason::Entry {
            $(
                pub(crate) const $name: Self =
                    Self { reason: $crate::Reason::$name, clause: $clause, text: $text };
            )*
        }
    };
}

pub(crate) use reasons;

/// Gives the reason `otherwise` unless `condition` holds.
pub(crate) const fn require(condition: bool, otherwise: Reason) -> Result<(), Reason> {
    if condition { Ok(()) } else { Err(otherwise) }
}
