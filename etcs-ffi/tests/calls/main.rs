//! The functions, called as C calls them. `tests/replay` compares their answers with Rust's.

#![allow(clippy::needless_update, clippy::unwrap_used)]
#![allow(clippy::undocumented_unsafe_blocks, reason = "each call keeps the crate's contract")]

mod growth;
mod language;
mod pointers;
mod values;

use std::ffi::c_char;
use std::ptr::null_mut;

use etcs_ffi::{etcs_kernel as Storage, *};

/// `ETCS_INIT`, and then some members.
macro_rules! init {
    ($type:ident $(, $member:ident: $value:expr)* $(,)?) => {
        $type { size: size_of::<$type>() as u32, $($member: $value,)* ..Default::default() }
    };
}
use init;

/// A level 1 signal that shows proceed: packets 12 and 21 of balise 1/321.
const TELEGRAM: [u8; 32] = [
    0xA0, 0x02, 0x7F, 0x80, 0x20, 0xA0, 0xC3, 0x10, 0x2F, 0xA8, 0x00, 0x7F, 0xE0, 0x13, 0x88, 0x40,
    0x19, 0x03, 0x0A, 0xA0, 0x66, 0x40, 0x00, 0x41, 0x44, 0x0E, 0x10, 0x04, 0x1A, 0x91, 0xFF, 0xFF,
];

fn text_of(text: &[c_char]) -> String {
    let bytes = text.iter().take_while(|&&it| it != 0).map(|it| it.to_ne_bytes()[0]);
    String::from_utf8(bytes.collect()).unwrap()
}

fn chars<const N: usize>(text: &str) -> [c_char; N] {
    std::array::from_fn(|index| text.as_bytes().get(index).map_or(0, |&byte| byte as c_char))
}

fn config() -> etcs_config {
    let mut config = init!(etcs_config);
    assert_eq!(unsafe { etcs_config_default(&mut config) }, ETCS_OK);
    etcs_config { juridical: 1, ..config }
}

fn train_data() -> etcs_train_data {
    let mut data = init!(etcs_train_data);
    assert_eq!(unsafe { etcs_train_data_default(&mut data) }, ETCS_OK);
    data
}

/// A kernel that has just been switched on, and has a retained record.
fn powered() -> Box<Storage> {
    let mut kernel = Box::<Storage>::default();
    let power_on =
        init!(etcs_event, kind: ETCS_EVENT_TRAIN_POWER_ON, cold_movement: ETCS_COLD_MOVEMENT_MOVED);
    unsafe {
        assert_eq!(
            etcs_kernel_init(&mut *kernel, ETCS_KERNEL_SIZE, &config(), null_mut()),
            ETCS_OK
        );
        assert_eq!(etcs_kernel_handle(&mut *kernel, 0, &power_on, null_mut()), ETCS_OK);
    }
    kernel
}

fn digest(kernel: &Storage) -> u64 {
    let mut digest = 0;
    assert_eq!(unsafe { etcs_kernel_digest(kernel, &mut digest) }, ETCS_OK);
    digest
}

/// The index of the first action of this kind, and the action.
fn action(kernel: &Storage, kind: etcs_action_kind) -> (usize, etcs_action) {
    let at = |index| {
        let mut action = init!(etcs_action);
        (unsafe { etcs_kernel_action(kernel, index, &mut action) } == ETCS_OK).then_some(action)
    };
    (0..).map_while(at).enumerate().find(|(_, action)| action.kind == kind).unwrap()
}
