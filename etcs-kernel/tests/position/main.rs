//! Balises and the train position, through the whole kernel. The odometer is exact unless a test
//! says otherwise, so that limits can be checked to the metre.

#![cfg(test)]

mod assembly;
mod consistency;
mod covers;
mod geographical;
mod juridical;
mod lateness;
mod linking;
mod location;
mod loops;
mod metal;
mod property;
mod retained;
mod rig;
mod version;
