//! Speed and distance monitoring (3.13) and movement protection (3.14).

pub mod braking;
