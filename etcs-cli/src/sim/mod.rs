//! The simulated train, driver and RBC.
