//! The public functions of `etcs-kernel`.

use core::mem::MaybeUninit;

use etcs_kernel::brake::Brake;
use etcs_kernel::braking::{self, Area, BrakeStatus, Curves, Equipment, Gradient, Invalid, Model};
use etcs_kernel::braking::{Motion, NationalValues, Slope, Target};
use etcs_kernel::juridical::{Record, Utc};
use etcs_kernel::position::Stamp;
use etcs_kernel::radio::Priority;
use etcs_kernel::units::{Distance, Instant, Location, Speed};
use etcs_kernel::{Action, Config, Event, Kernel, Peer, Reason};

use crate::{keep, keep_all, keep_each, show};

#[unsafe(no_mangle)]
fn root_new(config: Config) -> Kernel {
    Kernel::new(config)
}

#[unsafe(no_mangle)]
fn root_new_in(place: &mut MaybeUninit<Kernel>, config: Config) -> &mut Kernel {
    Kernel::new_in(place, config)
}

#[unsafe(no_mangle)]
fn root_reset(kernel: &mut Kernel, config: Config) {
    kernel.reset(config);
}

#[unsafe(no_mangle)]
fn root_digest(kernel: &Kernel) -> u64 {
    kernel.digest()
}

#[unsafe(no_mangle)]
fn root_handle(kernel: &mut Kernel, now: Instant, event: Event<'_>) {
    let mut actions = kernel.handle(now, event);
    while let Some(action) = &actions.next() {
        if let Action::Record(record) = action {
            keep_all!(record.header(), record.message());
        }
        keep(action);
    }
}

/// A record as its message of Subset-027.
#[unsafe(no_mangle)]
fn root_record(record: Record<'_>, time: Utc, unix_millis: u64, buffer: &mut [u8]) {
    keep_all!(record.encode(time, buffer), Utc::from_unix_millis(unix_millis));
}

/// All that can be asked of a kernel between two events.
#[unsafe(no_mangle)]
fn root_status(kernel: &Kernel, peer: Peer, priority: Priority, stamp: Stamp, bytes: &[u8]) {
    let status = kernel.status();
    keep_each(status.track.texts.iter());
    keep_each(status.track.conditions.iter());
    if let Some(overview) = &status.track.overview {
        keep_each(overview.speeds.iter());
        keep_each(overview.gradients.iter());
    }
    keep_all!(status, kernel.commands(), kernel.deadline(), kernel.retained());
    keep_all!(kernel.decode_balise(bytes, stamp), kernel.decode_loop(bytes));
    keep_all!(kernel.decode_radio(peer, priority, bytes), kernel.peer_version(peer));
}

#[unsafe(no_mangle)]
fn root_braking(
    train: (&braking::Train, &Equipment, &NationalValues, BrakeStatus),
    (slopes, areas): (&[Slope], &[Area]),
    (target, motion, speed): (Target, &Motion, Speed),
    (svl, trip, distance, brake, gradient): (Location, Location, Distance, Brake, Gradient),
) {
    let Ok(model) = &Model::new(train.0, train.1, train.2, train.3) else { return };
    keep_all!(model.emergency(speed), model.safe_emergency(speed), model.service(speed));
    keep_all!(model.safe_build_up(speed), model.service_build_up(speed), model.gradient(gradient));
    let curves: Result<Curves, _> =
        Curves::new(model, slopes.iter().copied(), areas.iter().copied());
    let Ok(it) = &curves else { return };
    keep_all!(it.ebd(target, motion), it.sbd(target, motion), it.guidance(target, motion));
    keep_all!(it.limits(target, motion), it.pre_indication(target, motion, speed));
    keep(it.release_speed(svl, trip, speed));
    keep_all!(it.braking_distance_speed(distance, brake, gradient), braking::Ceiling::new(speed));
}

#[unsafe(no_mangle)]
fn root_validate(config: &Config) {
    if let Err(invalid) = config.validate() {
        keep_all!(invalid.field(), invalid.reason());
        show(invalid);
    }
}

/// Reasons and errors as text.
#[unsafe(no_mangle)]
fn root_kernel_text(reason: Reason, invalid: &Invalid, peer: Peer) {
    show(reason);
    show(invalid);
    show(peer);
}
