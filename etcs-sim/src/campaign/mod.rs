//! Fuzzing of a kernel, or of your wrapper of one, with the feature `arbitrary`.
//!
//! A [`Campaign`] plays [`Script`]s, from seeds or from a fuzzer's bytes, and checks the
//! [invariants](crate::invariants). What breaks one comes back as a [`Finding`]: as few events as do
//! so, which it saves as a recording for `etcs replay`. `examples/fuzz_wrapper.rs` has a wrapper.
//!
//! ```
//! use etcs_kernel::Kernel;
//! use etcs_sim::campaign::Campaign;
//!
//! if let Err(finding) = Campaign::new(Kernel::new).run(0..2) {
//!     finding.save("finding.jsonl")?;
//!     panic!("{finding}");
//! }
//! # Ok::<(), std::io::Error>(())
//! ```

mod finding;
mod rig;

use std::collections::HashMap;

use etcs_kernel::Config;
pub use etcs_kernel::generate::Script;
use etcs_kernel::generate::{Bench, Sequence, World};
pub use finding::{Finding, recording};
use rig::{Clones, Rig, guarded};

use crate::invariants::{Checked, OnBoard, Violation};

/// How many prepared states are kept. Each has a kernel.
const MOST_PREPARED: usize = 1024;

/// Plays scripts to on-boards of the type `U`.
pub struct Campaign<U> {
    make: Box<dyn Fn(Config) -> U>,
    /// The state after each start that has been played.
    prepared: HashMap<Vec<u8>, (World, Checked<U>)>,
    thorough_one_in: u64,
    scripts: u64,
    events: u64,
}

impl<U: OnBoard + Clone> Campaign<U> {
    /// A campaign on what `make` builds. That must have a new kernel of the given configuration.
    pub fn new(make: impl Fn(Config) -> U + 'static) -> Self {
        let (make, prepared) = (Box::new(make), HashMap::new());
        Self { make, prepared, thorough_one_in: 1, scripts: 0, events: 0 }
    }

    /// Checks only the first script and then one in `count` thoroughly, and not all. The others are
    /// checked [in haste](Checked::set_haste) and without clones.
    #[must_use]
    pub fn thorough_one_in(self, count: u64) -> Self {
        Self { thorough_one_in: count, ..self }
    }

    /// How many scripts have been played.
    pub fn scripts(&self) -> u64 {
        self.scripts
    }

    /// How many events they have given. Those of a start that was cloned do not count.
    pub fn events(&self) -> u64 {
        self.events
    }

    /// Plays the script of each seed.
    ///
    /// # Errors
    ///
    /// The first finding.
    pub fn run(&mut self, seeds: impl IntoIterator<Item = u64>) -> Result<(), Box<Finding>> {
        seeds.into_iter().try_for_each(|seed| self.play(&Script::from_seed(seed)))
    }

    /// Plays one script.
    ///
    /// # Errors
    ///
    /// What breaks an invariant, minimised. A panic is caught, unless the panic hook ends the process.
    pub fn play(&mut self, script: &Script) -> Result<(), Box<Finding>> {
        guarded(|| self.play_from_prepared(script)).map_err(|violation| {
            let sequence = self.record(script);
            Box::new(Finding::minimised(violation, sequence, |events| self.replay(events)))
        })
    }

    /// Gives the events of `sequence` to a new on-board, and checks thoroughly.
    ///
    /// # Errors
    ///
    /// The first invariant that is broken.
    pub fn replay(&self, sequence: &Sequence) -> Result<(), Violation> {
        guarded(|| {
            let mut rig = Rig::new(&self.make, &sequence.config);
            sequence
                .events
                .iter()
                .for_each(|(now, event)| rig.give(*now, event.clone(), &mut |_| ()));
            rig.outcome
        })
    }

    fn play_from_prepared(&mut self, script: &Script) -> Result<(), Violation> {
        let is_thorough = self.scripts.is_multiple_of(self.thorough_one_in);
        self.scripts += 1;
        let is_shared = script.record().is_none();
        let (mut world, mut rig) = match self.prepared.get(script.start()).filter(|_| is_shared) {
            Some((world, checked)) => (world.clone(), Rig::around(&self.make, checked.clone())),
            None => {
                let mut world = World::new(script);
                let mut rig = Rig::new(&self.make, world.config());
                rig.clones = Clones::Unused;
                world.prepare(&mut rig);
                if is_shared && rig.outcome.is_ok() {
                    if self.prepared.len() == MOST_PREPARED {
                        self.prepared.clear();
                    }
                    self.prepared
                        .insert(script.start().into(), (world.clone(), rig.checked.clone()));
                }
                (world, rig)
            }
        };
        rig.clones = if is_thorough { Clones::ComparedAndProbed } else { Clones::Unused };
        rig.checked.set_haste(!is_thorough);
        script.steps().for_each(|step| world.step(step, &mut rig));
        self.events += rig.events;
        rig.outcome
    }

    /// The events of `script`, up to the one that breaks an invariant.
    fn record(&self, script: &Script) -> Sequence {
        let (mut world, mut events) = (World::new(script), Vec::new());
        let _known = guarded(|| {
            let mut rig = Rig::new(&self.make, world.config());
            rig.log = Some(&mut events);
            world.prepare(&mut rig);
            rig.clones = Clones::ComparedAndProbed;
            script.steps().for_each(|step| world.step(step, &mut rig));
            rig.outcome
        });
        Sequence { config: world.config().clone(), events }
    }
}
