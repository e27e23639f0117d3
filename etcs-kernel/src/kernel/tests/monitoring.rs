use crate::train::{ColdMovement, TrainInput};
use crate::units::Instant;
use crate::{Config, Event, Kernel, Mode};

/// Clauses: 4.5.2
#[test]
fn there_is_no_speed_monitoring_in_stand_by_or_sleeping() {
    let mut kernel = Kernel::new(Config::default());
    for (input, mode) in [
        (TrainInput::power_on(None, ColdMovement::NotAvailable), Mode::StandBy),
        (TrainInput::Sleeping(true), Mode::Sleeping),
    ] {
        kernel.handle(Instant::ZERO, Event::Train(input)).for_each(drop);
        let status = kernel.status();
        assert_eq!((status.mode, status.speed), (mode, None));
    }
}
