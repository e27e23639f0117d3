//! Plays every input of the target `kernel` in the given folders, each with all checks.

use std::error::Error;
use std::fs;

use etcs_kernel::Kernel;
use etcs_sim::campaign::{Campaign, Script};

fn main() -> Result<(), Box<dyn Error>> {
    let mut campaign = Campaign::new(Kernel::new);
    for folder in std::env::args().skip(1) {
        for entry in fs::read_dir(&folder).map_err(|error| format!("{folder}: {error}"))? {
            let path = entry?.path();
            let at = |error: &dyn Error| format!("{}: {error}", path.display());
            let bytes = fs::read(&path).map_err(|error| at(&error))?;
            campaign.play(&Script::from_bytes(&bytes)).map_err(|finding| at(&finding))?;
        }
    }
    println!("{} inputs, {} events", campaign.scripts(), campaign.events());
    Ok(())
}
