//! Fuzzes an integrator's wrapper of the kernel.
//!
//! ```sh
//! cargo run -p etcs-sim --features arbitrary --example fuzz_wrapper
//! ```
//!
//! It plays the scripts of ten seeds; a campaign of your own takes as many as there is time for.
//! Remove the arm for the traction cut-off, and it finds the few events that show the fault.

use std::error::Error;

use etcs_kernel::brake::{Brake, Commands};
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Config, Event, Kernel};
use etcs_sim::campaign::Campaign;
use etcs_sim::invariants::OnBoard;

/// The integrator's own code: it drives the brake relays from the kernel's actions.
#[derive(Clone)]
struct Unit {
    kernel: Kernel,
    relays: Commands,
}

impl Unit {
    fn new(config: Config) -> Self {
        Self { kernel: Kernel::new(config), relays: Commands::default() }
    }

    fn cycle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>> {
        let relays = &mut self.relays;
        self.kernel.handle(now, event).inspect(|action| {
            let (relay, applied, reason) = match *action {
                Action::Brake { brake: Brake::Service, applied, reason } => {
                    (&mut relays.service_brake, applied, reason)
                }
                Action::Brake { applied, reason, .. } => {
                    (&mut relays.emergency_brake, applied, reason)
                }
                Action::TractionCutOff { applied, reason } => {
                    (&mut relays.traction_cut_off, applied, reason)
                }
                _ => return,
            };
            *relay = applied.then_some(reason);
        })
    }
}

// All that follows is what it takes to fuzz it.

impl OnBoard for Unit {
    fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    fn handle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>> {
        self.cycle(now, event)
    }

    fn commands(&self) -> Commands {
        self.relays
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let Err(finding) = Campaign::new(Unit::new).run(0..10) else { return Ok(()) };
    finding.save("finding.jsonl")?;
    Err(format!("{finding}; see `etcs replay finding.jsonl --report finding.html`").into())
}
