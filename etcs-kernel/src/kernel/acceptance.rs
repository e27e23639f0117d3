//! From a consistent message to the stores (4.8).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};

impl Kernel {
    pub(super) fn release_transition_buffer(&mut self) {}
    pub(super) fn buffer_hears(&mut self, change: Change) {}
}
