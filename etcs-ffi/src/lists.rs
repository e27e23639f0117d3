//! The lists of the status. Each function gives the item at an index from 0, or [`ETCS_END`].

use ::etcs_kernel::Status;
use ::etcs_kernel::driver::SystemStatus;
use ::etcs_kernel::track::{
    ConditionStatus, GradientElement, SpeedChange, TextMessage, TrainOrder, TrainOutput, Words,
};
use ::etcs_kernel::units::Instant;

use crate::condition::{etcs_condition, etcs_train_order};
use crate::fault::*;
use crate::kernel::{ETCS_NEVER, etcs_kernel};
use crate::numbers::*;
use crate::pointers::{self, Growing, Out, growing};
use crate::status::{has, mm};
use crate::train_data::etcs_train_data;
use crate::words::*;

/// Fills a structure that may grow with what `pick` finds in the status.
unsafe fn give<T: Growing>(
    kernel: *const etcs_kernel,
    item: *mut T,
    pick: impl FnOnce(&Status<'_>) -> Option<T>,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) = unsafe { (pointers::made(kernel)?, Out::at(item, "item")?) };
        pick(&kernel.status()).map(|item| out.fill(item)).ok_or(Refusal::END)
    })
}

/// The same for a structure that never grows.
unsafe fn give_word<T>(
    kernel: *const etcs_kernel,
    item: *mut T,
    pick: impl FnOnce(&Status<'_>) -> Option<T>,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) = unsafe { (pointers::made(kernel)?, pointers::place(item, "item")?) };
        out.write(pick(&kernel.status()).ok_or(Refusal::END)?);
        Ok(())
    })
}

/// Gives what the kernel waits for from the driver. As with each list of the status, `index`
/// counts from 0, and the result is `ETCS_END` past the last item.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_request(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_request,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give_word(kernel, item, |it| Some((*it.driver.requests.get(index)?).into())) }
}

/// Gives the levels that trackside supports, highest priority first. If there are none, those of the
/// configuration may be selected (3.18.4.2.5).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_level_priority(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_level,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give_word(kernel, item, |it| Some((*it.level_priorities.get(index)?).into())) }
}

/// Gives the virtual balise covers in force (3.15.9).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_cover(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_cover,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give_word(kernel, item, |it| Some((*it.position.covers.get(index)?).into())) }
}

/// Gives the stored Train Data, valid or not, or `ETCS_END` if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_train_data(
    kernel: *const etcs_kernel,
    item: *mut etcs_train_data,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| Some((*it.driver.train_data.stored()?).into())) }
}

/// A system status message on display.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_system_message {
    /// The size of this structure.
    pub size: u32,
    /// What it says.
    pub message: etcs_message,
    /// When it appeared.
    pub since_ms: u64,
    /// When it goes, or `ETCS_NEVER` while more than time keeps it. No tick is asked for then.
    pub until_ms: u64,
}
growing!(etcs_system_message up to until_ms: u64);

impl From<&SystemStatus> for etcs_system_message {
    fn from(SystemStatus { message, since, until, .. }: &SystemStatus) -> Self {
        let until_ms = until.map_or(ETCS_NEVER, Instant::millis);
        Self { size: 0, message: message.code(), since_ms: since.millis(), until_ms }
    }
}

/// Gives the system status messages, oldest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_system_message(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_system_message,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| it.system_messages.get(index).map(Into::into)) }
}

/// A text message on display (3.12.3).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_text {
    /// The size of this structure.
    pub size: u32,
    /// The number by which it is acknowledged.
    pub serial: u32,
    /// It must not be hidden behind auxiliary information.
    pub important: etcs_bool,
    /// The driver has yet to acknowledge it.
    pub to_acknowledge: etcs_bool,
    /// It is a fixed text, which the display has in each language.
    pub is_fixed: etcs_bool,
    /// Which one.
    pub q_text: u32,
    /// When it appeared.
    pub since_ms: u64,
    /// A plain text in ISO 8859-1, without a zero byte. It lies in the kernel until the next event.
    pub bytes: *const u8,
    /// Its length.
    pub byte_count: usize,
}
growing!(etcs_text up to byte_count: usize);

impl From<TextMessage<'_>> for etcs_text {
    fn from(it: TextMessage<'_>) -> Self {
        let text = Self {
            serial: it.serial.into(),
            important: it.important.into(),
            to_acknowledge: it.to_acknowledge.into(),
            since_ms: it.since.millis(),
            ..Self::default()
        };
        match it.words {
            Words::Plain(bytes) => Self { bytes: bytes.as_ptr(), byte_count: bytes.len(), ..text },
            Words::Fixed(q_text) => Self { is_fixed: 1, q_text: q_text.into(), ..text },
            _ => text,
        }
    }
}

/// Gives the text messages, oldest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_text(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_text,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| it.track.texts.iter().nth(index).map(Into::into)) }
}

/// A track condition on the display (5.18), or a station platform.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_shown_condition {
    /// The size of this structure.
    pub size: u32,
    /// The train acts on it by itself; otherwise any action is the driver's.
    pub automatic: etcs_bool,
    /// What and where it is. One that is ahead belongs in the route overview only.
    pub order: etcs_train_order,
}
growing!(etcs_shown_condition up to order: etcs_train_order);

impl From<ConditionStatus> for etcs_shown_condition {
    fn from(
        ConditionStatus { condition, stage, start, end, automatic, .. }: ConditionStatus,
    ) -> Self {
        let (condition, stage) = (condition.into(), stage.code());
        let (start_mm, end_mm) = (start.millimetres(), end.millimetres());
        let order = etcs_train_order { condition, stage, start_mm, end_mm };
        Self { size: 0, automatic: automatic.into(), order }
    }
}

impl From<TrainOrder> for etcs_shown_condition {
    fn from(order: TrainOrder) -> Self {
        Self { order: order.into(), ..Self::default() }
    }
}

/// Gives the track conditions to indicate, nearest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_condition(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_shown_condition,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| it.track.conditions.iter().nth(index).map(Into::into)) }
}

/// Gives the station platforms ahead and alongside, nearest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_platform(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_shown_condition,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| it.track.platforms.iter().nth(index).map(Into::into)) }
}

/// The distances that the train's own functions are given for a track condition (v3.6.0 5.20).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_train_output {
    /// The size of this structure.
    pub size: u32,
    /// What it asks for.
    pub condition: etcs_condition,
    /// Whether `start_mm` counts.
    pub has_start: etcs_bool,
    /// Whether `end_mm` counts.
    pub has_end: etcs_bool,
    /// From the max safe front end to its start. Negative once passed.
    pub start_mm: i64,
    /// To its end from the min safe front end, or for air tightness and the brakes the rear end.
    pub end_mm: i64,
}
growing!(etcs_train_output up to end_mm: i64);

impl From<TrainOutput> for etcs_train_output {
    fn from(TrainOutput { condition, start, end, .. }: TrainOutput) -> Self {
        let (has_start, start_mm, has_end, end_mm) = (has(start), mm(start), has(end), mm(end));
        Self { size: 0, condition: condition.into(), has_start, has_end, start_mm, end_mm }
    }
}

/// Gives the train's outputs, nearest first. Under v3.3.0 there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_train_output(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_train_output,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| it.track.train_outputs.iter().nth(index).map(Into::into)) }
}

/// Where a speed of the MRSP begins.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_speed_change {
    /// The size of this structure.
    pub size: u32,
    /// The speed from there on.
    pub speed_m_per_h: u32,
    /// To a decrease from the max safe front end, to an increase from the min safe front end.
    pub start_mm: i64,
}
growing!(etcs_speed_change up to start_mm: i64);

impl From<SpeedChange> for etcs_speed_change {
    fn from(SpeedChange { start, speed, .. }: SpeedChange) -> Self {
        Self { size: 0, speed_m_per_h: speed.metres_per_hour(), start_mm: start.millimetres() }
    }
}

/// Gives the speed of the route overview at the train, and then each change of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_speed(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_speed_change,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { give(kernel, item, |it| it.track.overview?.speeds.iter().nth(index).map(Into::into)) }
}

/// An element of the gradient profile. Distances are from the estimated front end.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_gradient {
    /// The size of this structure.
    pub size: u32,
    /// Positive uphill: 1000 is 1 per mille.
    pub gradient_mm_per_km: i32,
    /// To its start.
    pub start_mm: i64,
    /// To its end.
    pub end_mm: i64,
}
growing!(etcs_gradient up to end_mm: i64);

impl From<GradientElement> for etcs_gradient {
    fn from(GradientElement { start, end, gradient, .. }: GradientElement) -> Self {
        let (start_mm, end_mm) = (start.millimetres(), end.millimetres());
        Self { size: 0, gradient_mm_per_km: gradient.millimetres_per_km(), start_mm, end_mm }
    }
}

/// Gives the gradients of the route overview, nearest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_status_gradient(
    kernel: *const etcs_kernel,
    index: usize,
    item: *mut etcs_gradient,
) -> etcs_result {
    let pick = |it: &Status<'_>| it.track.overview?.gradients.iter().nth(index).map(Into::into);
    // SAFETY: the contract.
    unsafe { give(kernel, item, pick) }
}
