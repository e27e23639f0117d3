//! The resolution of what the driver enters (v3.6.0 A.3.11).

use crate::Reason;
use crate::context::Context;
use crate::reason::{reasons, require};
use crate::units::{Distance, Speed};

reasons! {
    ENTRY_NOT_IN_STEPS = "A.3.11", "the driver enters speeds in steps of 5 km/h and distances in whole metres";
}

pub(crate) fn require_steps(
    speed: Option<Speed>,
    distance: Option<Distance>,
    now: &Context,
) -> Result<(), Reason> {
    let in_steps = speed.is_none_or(|speed| speed.metres_per_hour() % 5000 == 0)
        && distance.is_none_or(|distance| distance.millimetres() % 1000 == 0);
    require(in_steps || !now.rules.procedure.driver_entries_in_steps, Reason::ENTRY_NOT_IN_STEPS)
}
