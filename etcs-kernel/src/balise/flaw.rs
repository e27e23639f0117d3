//! Which clause refuses an inconsistent group (3.16.2.4, 3.16.2.5).

use etcs_language::{Error, ErrorKind};

use crate::Reason;
use crate::position::Link;
use crate::reason::reasons;

reasons! {
    EXPECTED_GROUP_INCOMPLETE = "3.16.2.4.1", "a balise of the expected group was missed";
    EXPECTED_GROUP_UNREADABLE = "3.16.2.4.1", "a balise of the expected group gave no telegram";
    EXPECTED_GROUP_INVALID = "3.16.2.4.1", "the expected balise group sent invalid values";
    EXPECTED_GROUP_COUNTERS = "3.16.2.4.1",
        "the message counters of the expected balise group do not match";
    LINKED_GROUP_INCOMPLETE = "3.16.2.4.4", "a balise of a linked group was missed";
    LINKED_GROUP_UNREADABLE = "3.16.2.4.4", "a balise of a linked group gave no telegram";
    LINKED_GROUP_INVALID = "3.16.2.4.4", "a linked balise group sent invalid values";
    LINKED_GROUP_COUNTERS = "3.16.2.4.4",
        "the message counters of a linked balise group do not match";
    UNLINKED_GROUP_INCOMPLETE = "3.16.2.5.1", "a balise of an unlinked group was missed";
    UNLINKED_GROUP_UNREADABLE = "3.16.2.5.1",
        "a balise of an unlinked or unidentified group gave no telegram";
    UNLINKED_GROUP_INVALID = "3.16.2.5.1",
        "an unlinked or unidentified balise group sent invalid values";
    UNLINKED_GROUP_COUNTERS = "3.16.2.5.1",
        "the message counters of an unlinked balise group do not match";
}

/// Why a group's message is inconsistent: a) to d) of each of the three clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flaw {
    Missed,
    Unreadable,
    Invalid,
    Counters,
}

impl Flaw {
    /// Bits that end early are no telegram at all (b). Any other fault lies in its values (c).
    pub(super) fn of(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Truncated | ErrorKind::MissingEndOfInformation => Self::Unreadable,
            _ => Self::Invalid,
        }
    }
}

/// How a group that is taken into account stands to linking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Standing {
    /// Linking is checked, and has found it in its window.
    Expected(Link),
    /// It is marked as linked, and linking is not checked; it may still be announced.
    Linked(Option<Link>),
    Unlinked,
}

impl Standing {
    pub(crate) fn link(self) -> Option<Link> {
        match self {
            Self::Expected(link) => Some(link),
            Self::Linked(link) => link,
            Self::Unlinked => None,
        }
    }

    pub(crate) fn reason(self, flaw: Flaw) -> Reason {
        match (self, flaw) {
            (Self::Expected(_), Flaw::Missed) => Reason::EXPECTED_GROUP_INCOMPLETE,
            (Self::Expected(_), Flaw::Unreadable) => Reason::EXPECTED_GROUP_UNREADABLE,
            (Self::Expected(_), Flaw::Invalid) => Reason::EXPECTED_GROUP_INVALID,
            (Self::Expected(_), Flaw::Counters) => Reason::EXPECTED_GROUP_COUNTERS,
            (Self::Linked(_), Flaw::Missed) => Reason::LINKED_GROUP_INCOMPLETE,
            (Self::Linked(_), Flaw::Unreadable) => Reason::LINKED_GROUP_UNREADABLE,
            (Self::Linked(_), Flaw::Invalid) => Reason::LINKED_GROUP_INVALID,
            (Self::Linked(_), Flaw::Counters) => Reason::LINKED_GROUP_COUNTERS,
            (Self::Unlinked, Flaw::Missed) => Reason::UNLINKED_GROUP_INCOMPLETE,
            (Self::Unlinked, Flaw::Unreadable) => Reason::UNLINKED_GROUP_UNREADABLE,
            (Self::Unlinked, Flaw::Invalid) => Reason::UNLINKED_GROUP_INVALID,
            (Self::Unlinked, Flaw::Counters) => Reason::UNLINKED_GROUP_COUNTERS,
        }
    }
}
