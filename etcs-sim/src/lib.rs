//! A train, a driver and an RBC around the on-board kernel.

#[doc(hidden)]
pub mod input;
pub mod recording;
pub mod scenario;
pub mod sim;
