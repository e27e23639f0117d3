//! The status of stored data.

/// Data with its status (5.4.2.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Validity<T> {
    /// No value is stored.
    #[default]
    Unknown,
    /// A value is stored and has to be revalidated.
    Invalid(T),
    /// A value is stored and may be used.
    Valid(T),
}

impl<T> Validity<T> {
    /// The value, if it may be used.
    pub const fn valid(&self) -> Option<&T> {
        match self {
            Self::Valid(value) => Some(value),
            _ => None,
        }
    }

    /// The value, valid or not.
    pub const fn stored(&self) -> Option<&T> {
        match self {
            Self::Valid(value) | Self::Invalid(value) => Some(value),
            Self::Unknown => None,
        }
    }

    pub(crate) fn invalidate(&mut self) {
        *self = match core::mem::take(self) {
            Self::Valid(value) => Self::Invalid(value),
            other => other,
        };
    }

    pub(crate) fn revalidate(&mut self) {
        *self = match core::mem::take(self) {
            Self::Invalid(value) => Self::Valid(value),
            other => other,
        };
    }

    pub(crate) fn dispose(&mut self, how: crate::stored::Disposal) {
        match how {
            crate::stored::Disposal::Revalidate => self.invalidate(),
            _ => *self = Self::Unknown,
        }
    }
}
