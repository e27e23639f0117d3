//! The braking model without a kernel: how far from a signal at danger each limit lies.

use std::error::Error;

use etcs_kernel::braking::{
    BrakeStatus, Curves, Equipment, Gradient, Model, Motion, NationalValues, Slope, Target, Train,
};
use etcs_kernel::units::{Location, Speed};

fn main() -> Result<(), Box<dyn Error>> {
    let (train, equipment) = (Train::default(), Equipment::default());
    let national = NationalValues::default();
    let model = Model::new(&train, &equipment, &national, BrakeStatus::default())?;

    let (eoa, svl) = (Location::from_metres(5000), Location::from_metres(5200));
    let downhill = Slope { from: Location::ZERO, to: svl, gradient: Gradient::from_permille(-5) };
    let curves: Curves = Curves::new(&model, [downhill], [])?;

    for kmh in [40, 80, 120, 160] {
        let motion = Motion::new(Location::ZERO, Speed::from_kmh(kmh));
        let limits = curves.limits(Target::EndOfAuthority { eoa, svl }, &motion);
        println!(
            "{kmh:3} km/h: indication {}, permitted {}, intervention {}",
            eoa - limits.indication,
            eoa - limits.permitted,
            eoa - limits.floi,
        );
    }
    Ok(())
}
