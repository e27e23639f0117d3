//! Speed and distance monitoring (3.13) and movement protection (3.14).

pub mod braking;
mod inputs;

#[allow(unused_imports)]
pub(crate) use inputs::{
    AuthorityEnd, BrakingDistanceArea, ReleaseSpeed, Restriction, RestrictionKind, TemporaryEnd,
};
