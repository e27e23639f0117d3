//! Callers that were compiled with a later header, whose structures have grown. The unit tests of
//! `pointers.rs` have the other way round, and `tests/header.rs` holds the layouts still.

use super::*;

/// A structure with a later member, and the memory behind it.
#[repr(C)]
struct Later<T> {
    known: T,
    added: u64,
    behind: u64,
}

const fn later_size<T>() -> u32 {
    std::mem::offset_of!(Later<T>, behind) as u32
}

#[test]
fn an_input_is_taken_unless_it_sets_a_member_that_the_library_lacks() {
    let tick = init!(etcs_event, kind: ETCS_EVENT_TICK);
    let after = |size, added| {
        let event = Later { known: etcs_event { size, ..tick }, added, behind: u64::MAX };
        let (mut kernel, event) = (powered(), (&raw const event).cast());
        (unsafe { etcs_kernel_handle(&mut *kernel, 5, event, null_mut()) }, digest(&kernel))
    };
    let (ticked, untouched) = (after(tick.size, 1), digest(&powered()));
    assert!(ticked.0 == ETCS_OK && ticked.1 != untouched);
    assert_eq!(after(later_size::<etcs_event>(), 0), ticked);
    assert_eq!(after(later_size::<etcs_event>(), 1), (ETCS_ERROR_UNKNOWN_MEMBER, untouched));
    for size in [0, tick.size - 1, 2000, u32::MAX] {
        assert_eq!(after(size, 0), (ETCS_ERROR_SIZE, untouched));
    }
}

#[test]
fn an_output_is_left_as_it_is_beyond_what_the_library_knows() {
    let size = later_size::<etcs_status>();
    let mut status =
        Later { known: etcs_status { size, ..Default::default() }, added: 7, behind: 7 };
    assert_eq!(unsafe { etcs_kernel_status(&*powered(), (&raw mut status).cast()) }, ETCS_OK);
    assert_eq!((status.known.size, status.known.mode), (size, ETCS_MODE_STAND_BY));
    assert_eq!((status.added, status.behind), (7, 7));
}

#[test]
fn an_output_or_a_fault_whose_size_was_not_set_is_refused() {
    let (mut kernel, mut status) = (powered(), etcs_status::default());
    assert_eq!(unsafe { etcs_kernel_status(&*kernel, &mut status) }, ETCS_ERROR_SIZE);
    assert_eq!(status, etcs_status::default());

    let (tick, mut fault) = (init!(etcs_event, kind: ETCS_EVENT_TICK), etcs_fault::default());
    assert_eq!(unsafe { etcs_kernel_handle(&mut *kernel, 5, &tick, &mut fault) }, ETCS_ERROR_SIZE);
    assert_eq!(digest(&kernel), digest(&powered()));
}
