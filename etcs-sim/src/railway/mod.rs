//! Generated railways: sound lines in levels 0, 1 and 2, each with its train.
//!
//! `plan` makes the choices. From them `picture` says what truly holds along the line, and
//! `trackside` and `script` write the scenario that tells the kernel. The [oracles](crate::oracle)
//! hold the one against the other. `docs/oracles.md` lists what a line contains.
//!
//! ```
//! use etcs_sim::railway::{Railway, Variant};
//! use etcs_sim::{Scenario, Style};
//!
//! let text = Railway::from_seed(1).scenario(Style::Careful, Variant::Mirrored);
//! assert!(Scenario::parse(&text)?.setup.track.balises().iter().all(|it| it.position < 0.0));
//! Ok::<(), etcs_sim::Error>(())
//! ```

mod picture;
mod plan;
mod script;
mod trackside;
mod variant;

use etcs_kernel::Baseline;
pub use picture::{Cause, Restriction, Stop};
pub use variant::Variant;

use self::plan::Plan;
use crate::Style;
use crate::sim::Choices;

/// A generated line with its train.
///
/// Which line a seed gives may change from one release to the next. Keep a scenario, not a seed.
#[derive(Clone, Debug)]
pub struct Railway {
    plan: Plan,
}

impl Railway {
    /// How many bytes a line is made from, at most.
    pub const BYTES: usize = 256;

    /// The line of a seed.
    pub fn from_seed(seed: u64) -> Self {
        Self::from_bytes(&Choices::bytes_of(seed, Self::BYTES))
    }

    /// The line of any bytes. Each byte makes one choice, and the same one whatever the others are.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self { plan: Plan::choose(&mut Choices::new(bytes)) }
    }

    /// The same line, with a kernel that follows `baseline` and not the one that the bytes chose.
    #[must_use]
    pub fn under(mut self, baseline: Baseline) -> Self {
        self.plan.baseline = baseline;
        self
    }

    /// The line and a run over it, as the text of a scenario.
    ///
    /// The careful driver has late odometry, and the scenario expects an arrival without a brake,
    /// a trip or a rejection. The heedless one may lose the radio for good or have a gap in the
    /// odometry, and that scenario expects nothing.
    pub fn scenario(&self, style: Style, variant: Variant) -> String {
        script::scenario(&self.plan, style, variant)
    }

    /// Every speed limit that holds for this train, with positions as in [`Variant::Plain`].
    pub fn restrictions(&self) -> Vec<Restriction> {
        picture::restrictions(&self.plan)
    }

    /// The places that the heedless driver must not run past, likewise.
    pub fn stops(&self) -> Vec<Stop> {
        picture::stops(&self.plan)
    }
}
