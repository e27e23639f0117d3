//! Inputs for fuzzing and property tests, with the feature `arbitrary`. It needs `std`.
//!
//! [`Config`](crate::Config) and [`TrainData`](crate::train::TrainData) implement `Arbitrary`, and
//! are always valid. A [`Sequence`] is a configuration with events that make sense: groups lie where
//! the linking has announced them, messages have an LRBG and a time stamp that are accepted, and the
//! driver answers. Now and then something is wrong on purpose, or holds a value that no equipment
//! would give.
//!
//! ```
//! use arbitrary::{Arbitrary, Unstructured};
//! use etcs_kernel::generate::Sequence;
//! use etcs_kernel::{Kernel, Mode};
//!
//! // No bytes at all stand for the plainest run, which ends with a first authority.
//! let sequence = Sequence::arbitrary(&mut Unstructured::new(&[]))?;
//! let mut kernel = Kernel::new(sequence.config.clone());
//! for (now, event) in &sequence.events {
//!     match event.for_kernel(&kernel) {
//!         Some(event) => kernel.handle(*now, event).for_each(|action| println!("{action:?}")),
//!         None => kernel = Kernel::new(sequence.config.clone()),
//!     }
//! }
//! assert_eq!(kernel.status().mode, Mode::FullSupervision);
//! # Ok::<(), arbitrary::Error>(())
//! ```
//!
//! To know what makes sense, the generator watches a kernel. A [`Sequence`] has had one of its own. A
//! [`World`] watches yours, which halves the work; `etcs_sim::campaign` does that, and checks the
//! invariants. A [`Script`] holds the decisions, and can be mutated a step at a time.
//!
//! The events that given bytes stand for may change with any release. Keep a finding as a recording.

mod cab;
mod cargo;
mod choices;
mod draft;
mod engine;
mod line;
mod play;
mod plots;
mod radio;
mod retained;
mod script;
mod sequence;
mod world;

pub use script::Script;
pub use sequence::{OwnedEvent, Sequence};
pub use world::{Bench, World};
