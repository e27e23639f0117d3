//! The braking model (3.13).
