//! What must hold of a kernel after any event, checked through its public interface alone.
//!
//! [`Checked`] goes around a [`Kernel`], or around your own wrapper of one, which implements
//! [`OnBoard`]. Give it the events of a test, a simulation or a fuzzer.
//!
//! ```
//! use etcs_kernel::train::{ColdMovement, TrainInput};
//! use etcs_kernel::units::Instant;
//! use etcs_kernel::{Event, Kernel};
//! use etcs_sim::invariants::Checked;
//!
//! let mut checked = Checked::new(Kernel::default());
//! let power_on = Event::Train(TrainInput::power_on(None, ColdMovement::NotAvailable));
//! checked.handle(Instant::ZERO, power_on, |action| println!("{action:?}"))?;
//! # Ok::<(), etcs_sim::invariants::Violation>(())
//! ```

/// Returns a [`Violation`] of the invariant unless the condition holds.
macro_rules! require {
    ($invariant:ident, $holds:expr, $($detail:tt)+) => {
        if !$holds {
            let invariant = $crate::invariants::Invariant::$invariant;
            return Err($crate::invariants::Violation { invariant, detail: format!($($detail)+) });
        }
    };
}

mod authority;
mod checked;
mod transitions;

use std::fmt;

pub use checked::Checked;
use etcs_kernel::brake::Commands;
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Event, Kernel, Status};

/// A kernel with whatever is around it.
///
/// The invariants are checked on what these methods give. Where your wrapper has its own idea of the
/// commands, the deadline, the stored record or the display, give that in place of the default.
pub trait OnBoard {
    /// The kernel inside.
    fn kernel(&self) -> &Kernel;

    /// Takes an event, and gives the actions that are carried out.
    fn handle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>>;

    /// The brake and traction commands in force.
    fn commands(&self) -> Commands {
        self.kernel().commands()
    }

    /// When the next tick is due.
    fn deadline(&self) -> Option<Instant> {
        self.kernel().deadline()
    }

    /// The record that would survive a loss of power now.
    fn retained(&self) -> Option<&[u8]> {
        self.kernel().retained()
    }

    /// What the driver is shown.
    fn status(&self) -> Status<'_> {
        self.kernel().status()
    }
}

impl OnBoard for Kernel {
    fn kernel(&self) -> &Kernel {
        self
    }

    fn handle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>> {
        Kernel::handle(self, now, event)
    }
}

macro_rules! invariants {
    ($($name:ident: $text:literal,)*) => {
        /// Something that holds after every event.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Invariant {
            $(#[doc = concat!($text, ".")] $name,)*
        }

        impl Invariant {
            /// All of them.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }

        impl fmt::Display for Invariant {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$name => $text,)* })
            }
        }
    };
}

invariants! {
    TransitionInTable: "A change of mode is in table 4.6.2",
    StoppedByMode: "No Power, System Failure and Trip have the emergency brake",
    ModeHasAction: "Every change of mode has its action",
    CommandHasAction: "Every change of a brake or traction command has its action",
    CommandGivenOnce: "No command is given or withdrawn twice",
    RecordHasAction: "Every change of the retained record has its action",
    OwnRecordAccepted: "The last retained record is accepted at power-on",
    RefusedRecordUnused: "Nothing of a refused record is used",
    AuthorityMonitored: "FS, LS and OS have an authority, and monitor the speed",
    GradientKnown: "In FS the gradient is known up to the end of authority",
    StaticSpeedKnown: "In FS the static speed is known up to the end of authority",
    AuthorityOnlyReceived: "An authority begins or grows only when one is received",
    IdleBeforeDeadline: "Nothing happens on a tick before the deadline",
    DeadlineAhead: "No deadline lies in the past",
    JuridicalEncodes: "Each juridical record encodes as its message of Subset-027",
    CloneAgrees: "A clone that gets the same events gives the same actions",
    NoPanic: "Nothing panics",
}

/// An invariant that is broken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Which one.
    pub invariant: Invariant,
    /// What was seen.
    pub detail: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\" is broken: {}", self.invariant, self.detail)
    }
}

impl std::error::Error for Violation {}
