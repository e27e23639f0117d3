//! Making a kernel, as a value or in the place where it is to stay.

use core::mem::MaybeUninit;

use super::Kernel;
use crate::Config;
use crate::position::Position;
use crate::units::Instant;

impl Default for Kernel {
    fn default() -> Self {
        Self::new(Config::default())
    }
}

impl Kernel {
    /// A kernel in No Power, with nothing stored.
    ///
    /// The value is some 70 kB, and passes over the stack on its way to a `static` or a `Box`.
    /// [`new_in`](Self::new_in) avoids that.
    pub fn new(config: Config) -> Self {
        Self::initial(config)
    }

    /// Makes the kernel of [`new`](Self::new) in `place`, without its passing over the stack.
    ///
    /// An uninitialised `static` takes no room in the program's image either. The crates
    /// `static_cell` and `cortex-m` lend one out with no `unsafe`:
    ///
    /// ```
    /// use etcs_kernel::{Config, Kernel, Mode};
    /// use static_cell::StaticCell;
    ///
    /// static KERNEL: StaticCell<Kernel> = StaticCell::new();
    ///
    /// let kernel: &'static mut Kernel = Kernel::new_in(KERNEL.uninit(), Config::default());
    /// assert_eq!(kernel.status().mode, Mode::NoPower);
    /// ```
    ///
    /// Safe Rust leaves it to the optimiser where a value is built, so this crate must be compiled
    /// with an `opt-level` of 2, 3, `s` or `z`. `docs/cortex-m.md` has the measured stack.
    #[inline(never)]
    pub fn new_in(place: &mut MaybeUninit<Self>, config: Config) -> &mut Self {
        place.write(Self::initial(config))
    }

    /// Forgets everything, and becomes the kernel of [`new`](Self::new). It needs as little stack as
    /// [`new_in`](Self::new_in).
    #[inline(never)]
    pub fn reset(&mut self, config: Config) {
        *self = Self::initial(config);
    }

    /// Inlined, the empty stores come down to their lengths, which go straight to their places.
    #[inline(always)]
    fn initial(config: Config) -> Self {
        Self {
            position: Position::new(config.baseline),
            config,
            now: Instant::ZERO,
            vehicle: Default::default(),
            balises: Default::default(),
            radio: Default::default(),
            odometry_watch: Default::default(),
            buffer: Default::default(),
            track: Default::default(),
            levels: Default::default(),
            modes: Default::default(),
            procedures: Default::default(),
            supervision: Default::default(),
            brakes: Default::default(),
            reports: Default::default(),
            dialogue: Default::default(),
            messages: Default::default(),
            retention: Default::default(),
            journal: Default::default(),
            effects: Default::default(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::train::{ColdMovement, TrainInput};
    use crate::{Baseline, Event};

    #[test]
    fn a_kernel_made_in_place_or_reset_is_a_new_one() {
        let later = Config { baseline: Baseline::V3_6_0, juridical: true, ..Config::default() };
        let mut place = MaybeUninit::uninit();
        let kernel = Kernel::new_in(&mut place, later.clone());
        assert!(*kernel == Kernel::new(later.clone()));

        let power_on = TrainInput::power_on(None, ColdMovement::NotAvailable);
        kernel.handle(Instant::from_millis(7), Event::Train(power_on)).for_each(drop);
        assert!(*kernel != Kernel::new(later));
        kernel.reset(Config::default());
        assert!(*kernel == Kernel::default());
    }
}
