//! Why the kernel acts.

use core::fmt;

/// Why the kernel did something, with the clause of Subset-026 v3.3.0 that asks for it.
///
/// Every reason is a constant of this type, so it can be compared and matched. Later releases may
/// add reasons and reword their text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reason(pub(crate) &'static (&'static str, &'static str));

impl Reason {
    /// The clause, such as `3.16.2.3.2`.
    pub const fn clause(self) -> &'static str {
        self.0.0
    }

    /// The reason in words.
    pub const fn text(self) -> &'static str {
        self.0.1
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.text(), self.clause())
    }
}

impl core::error::Error for Reason {}

#[cfg(feature = "serde")]
impl serde::Serialize for Reason {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;
        let mut fields = serializer.serialize_struct("Reason", 2)?;
        fields.serialize_field("clause", self.clause())?;
        fields.serialize_field("text", self.text())?;
        fields.end()
    }
}

/// Declares reasons beside the code that gives them: `NAME = "clause", "text";`.
macro_rules! reasons {
    ($($name:ident = $clause:literal, $text:literal;)*) => {
        impl $crate::Reason {
            $(
                #[doc = concat!($clause, ": ", $text, ".")]
                pub const $name: Self = Self(&($clause, $text));
            )*
        }
    };
}

pub(crate) use reasons;

/// Gives the reason `otherwise` unless `condition` holds.
pub(crate) const fn require(condition: bool, otherwise: Reason) -> Result<(), Reason> {
    if condition { Ok(()) } else { Err(otherwise) }
}
