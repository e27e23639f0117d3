#![doc = include_str!("../README.md")]
//!
//! # Safety
//!
//! Every function has the same contract, which the head of `etcs.h` gives to C callers. A pointer
//! is null, or misaligned, or else points to as much memory as its type, its `size` member or its
//! length says. A text ends with a zero byte. Memory that a call writes overlaps no other argument,
//! and nothing else uses it during the call. Only this library writes to a kernel or a walk.

#![no_std]
#![deny(clippy::indexing_slicing)]
#![warn(missing_debug_implementations)]
#![expect(non_camel_case_types, reason = "a type has the same name here and in C")]
#![expect(clippy::missing_safety_doc, reason = "all functions have the contract above")]

// Only the standard library can unwind, and it brings its own panic handler.
#[cfg(any(feature = "std", panic = "unwind"))]
extern crate std;
#[cfg(not(any(feature = "std", panic = "unwind")))]
mod panic;

mod action;
mod brake_models;
mod condition;
mod config;
mod event;
mod fault;
mod kernel;
mod language;
mod lists;
mod numbers;
mod pointers;
mod reason;
mod shaping;
mod status;
mod text;
mod train_data;
mod words;

pub use action::*;
pub use brake_models::*;
pub use condition::*;
pub use config::*;
pub use event::*;
pub use fault::*;
pub use kernel::*;
pub use language::*;
pub use lists::*;
pub use numbers::*;
pub use reason::*;
pub use shaping::*;
pub use status::*;
pub use train_data::*;
pub use words::*;
