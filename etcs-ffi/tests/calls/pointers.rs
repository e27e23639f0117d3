//! Null and misaligned pointers, short memory, and storage in which nothing was made.

use std::collections::BTreeSet;
use std::ptr::from_mut;

use super::*;

/// How the pointer arguments of one call are spoilt, in their order.
struct Spoiler {
    /// How many are left as they are before the one that is spoilt.
    countdown: isize,
    spoil: fn(*mut u8) -> *mut u8,
    /// The alignment of what the spoilt one points to.
    alignment: Option<usize>,
}

impl Spoiler {
    fn pass<T: ?Sized, C>(&mut self, memory: &mut T) -> *mut C {
        let pointer = from_mut(memory).cast::<u8>();
        self.countdown -= 1;
        if self.countdown != -1 {
            return pointer.cast();
        }
        self.alignment = Some(align_of::<C>());
        (self.spoil)(pointer).cast()
    }
}

/// All that the calls read and write, but for the kernel and the walk.
#[derive(Clone, Debug, PartialEq)]
struct Memory {
    config: etcs_config,
    event: etcs_event,
    action: etcs_action,
    commands: etcs_commands,
    status: etcs_status,
    request: etcs_request,
    level: etcs_level,
    cover: etcs_cover,
    train_data: etcs_train_data,
    message: etcs_system_message,
    text: etcs_text,
    condition: etcs_shown_condition,
    output: etcs_train_output,
    change: etcs_speed_change,
    gradient: etcs_gradient,
    info: etcs_reason_info,
    decoded: etcs_decoded,
    field: etcs_field,
    deshaped: etcs_deshaped,
    values: [etcs_value; 1],
    bytes: [u8; 32],
    buffer: [u8; ETCS_MAX_RECORD_BYTES],
    length: usize,
    long: u64,
    short: u32,
}

fn memory() -> Memory {
    Memory {
        config: config(),
        event: init!(etcs_event, kind: ETCS_EVENT_TICK),
        action: init!(etcs_action),
        commands: init!(etcs_commands),
        status: init!(etcs_status),
        request: Default::default(),
        level: Default::default(),
        cover: Default::default(),
        train_data: train_data(),
        message: init!(etcs_system_message),
        text: init!(etcs_text),
        condition: init!(etcs_shown_condition),
        output: init!(etcs_train_output),
        change: init!(etcs_speed_change),
        gradient: init!(etcs_gradient),
        info: init!(etcs_reason_info),
        decoded: init!(etcs_decoded),
        field: init!(etcs_field),
        deshaped: init!(etcs_deshaped),
        values: Default::default(),
        bytes: TELEGRAM,
        buffer: [7; _],
        length: 7,
        long: 7,
        short: 7,
    }
}

type Call = fn(&mut Spoiler, &mut Storage, &mut etcs_walk, &mut Memory) -> etcs_result;

/// A call of each function. A pointer argument is in brackets.
macro_rules! calls {
    (|$kernel:ident, $walk:ident, $m:ident| $($function:ident($($argument:tt),*);)*) => {
        [$((stringify!($function), (|spoiler, $kernel, $walk, $m| {
            let _ = (&$kernel, &$walk);
            unsafe { $function($(calls!(spoiler $argument)),*) }
        }) as Call)),*]
    };
    ($spoiler:ident [$memory:expr]) => { $spoiler.pass(&mut $memory) };
    ($spoiler:ident $value:expr) => { $value };
}

fn calls() -> Vec<(&'static str, Call)> {
    const NO_FAULT: *mut etcs_fault = null_mut();
    const PEER: etcs_peer = etcs_peer { kind: ETCS_PEER_RBC, nid_c: 1, nid: 1 };
    const ROOM: usize = ETCS_MAX_RECORD_BYTES;
    Vec::from(calls! { |kernel, walk, m|
        etcs_config_default([m.config]);
        etcs_config_validate([m.config], NO_FAULT);
        etcs_train_data_default([m.train_data]);
        etcs_train_data_validate([m.train_data], NO_FAULT);
        etcs_kernel_init([*kernel], ETCS_KERNEL_SIZE, [m.config], NO_FAULT);
        etcs_kernel_handle([*kernel], 5, [m.event], NO_FAULT);
        etcs_kernel_action([*kernel], 0, [m.action]);
        etcs_kernel_record([*kernel], 0, 0, [m.buffer], ROOM, [m.length]);
        etcs_kernel_commands([*kernel], [m.commands]);
        etcs_kernel_deadline([*kernel], [m.long]);
        etcs_kernel_status([*kernel], [m.status]);
        etcs_kernel_config([*kernel], [m.config]);
        etcs_kernel_retained([*kernel], [m.buffer], ROOM, [m.length]);
        etcs_kernel_digest([*kernel], [m.long]);
        etcs_kernel_peer_version([*kernel], PEER, [m.short]);
        etcs_status_request([*kernel], 0, [m.request]);
        etcs_status_level_priority([*kernel], 0, [m.level]);
        etcs_status_cover([*kernel], 0, [m.cover]);
        etcs_status_train_data([*kernel], [m.train_data]);
        etcs_status_system_message([*kernel], 0, [m.message]);
        etcs_status_text([*kernel], 0, [m.text]);
        etcs_status_condition([*kernel], 0, [m.condition]);
        etcs_status_platform([*kernel], 0, [m.condition]);
        etcs_status_train_output([*kernel], 0, [m.output]);
        etcs_status_speed([*kernel], 0, [m.change]);
        etcs_status_gradient([*kernel], 0, [m.gradient]);
        etcs_reason_describe(ETCS_REASON_ROLLED_AWAY, ETCS_BASELINE_V3_3_0, [m.info]);
        etcs_decode(ETCS_KIND_TELEGRAM, 0, [m.bytes], 32, [m.decoded], NO_FAULT);
        etcs_walk_begin([*walk], ETCS_WALK_SIZE, ETCS_KIND_TELEGRAM, 0, [m.bytes], 32);
        etcs_walk_next([*walk], [m.field]);
        etcs_encode(ETCS_KIND_LOOP, 0, [m.values], 1, [m.buffer], ROOM, [m.length], NO_FAULT);
        etcs_shape(ETCS_FORMAT_LONG, [m.bytes], 256, [m.buffer], ROOM, [m.length], NO_FAULT);
        etcs_deshape([m.buffer], 128, [m.deshaped], NO_FAULT);
        etcs_find_telegram([m.buffer], 2000, [m.deshaped], NO_FAULT);
        etcs_check_shaping([m.buffer], 128, NO_FAULT);
    })
}

#[test]
fn each_function_of_the_header_is_called_here() {
    let lines = include_str!("../../include/etcs.h").lines();
    let names =
        lines.filter_map(|line| Some(line.strip_prefix("etcs_result ")?.split_once('(')?.0));
    assert_eq!(BTreeSet::from_iter(names), calls().iter().map(|call| call.0).collect());
}

/// Spoils each pointer of each call in turn. `expected` is given its alignment.
fn assert_refused(spoil: fn(*mut u8) -> *mut u8, expected: fn(usize) -> Option<etcs_result>) {
    let (mut walk, before) = (etcs_walk::default(), digest(&powered()));
    let begun = unsafe {
        etcs_walk_begin(&mut walk, ETCS_WALK_SIZE, ETCS_KIND_TELEGRAM, 0, TELEGRAM.as_ptr(), 32)
    };
    assert_eq!(begun, ETCS_OK);
    for (name, call) in calls() {
        for countdown in 0.. {
            let (mut kernel, mut walk, mut after) = (powered(), walk.clone(), memory());
            let mut spoiler = Spoiler { countdown, spoil, alignment: None };
            let result = call(&mut spoiler, &mut kernel, &mut walk, &mut after);
            let Some(alignment) = spoiler.alignment else { break };
            if let Some(expected) = expected(alignment) {
                assert_eq!(result, expected, "pointer {countdown} of {name}");
                assert!(after == memory() && digest(&kernel) == before, "{name} {countdown}");
            }
        }
    }
}

#[test]
fn a_null_pointer_is_refused_and_changes_nothing() {
    assert_refused(|_| null_mut(), |_| Some(ETCS_ERROR_NULL));
}

#[test]
fn a_misaligned_pointer_is_refused_and_changes_nothing() {
    assert_refused(|it| it.wrapping_add(1), |to| (to > 1).then_some(ETCS_ERROR_ALIGNMENT));
}

#[test]
fn storage_in_which_nothing_was_made_is_refused() {
    let uses_storage = |name: &str| {
        ["etcs_kernel_", "etcs_status_", "etcs_walk_next"].iter().any(|it| name.starts_with(it))
    };
    for (name, call) in
        calls().into_iter().filter(|it| uses_storage(it.0) && it.0 != "etcs_kernel_init")
    {
        for filling in [0, 0xA5, 0xFF] {
            let (mut kernel, mut walk) = (Box::<Storage>::default(), etcs_walk::default());
            unsafe { from_mut(&mut *kernel).write_bytes(filling, 1) };
            unsafe { from_mut(&mut walk).write_bytes(filling, 1) };
            let (mut spoiler, mut after) =
                (Spoiler { countdown: -1, spoil: |it| it, alignment: None }, memory());
            assert_eq!(call(&mut spoiler, &mut kernel, &mut walk, &mut after), ETCS_ERROR_NOT_MADE);
            assert!(after == memory(), "{name}");
        }
    }
}

#[test]
fn storage_that_is_too_small_is_refused() {
    let (mut kernel, mut walk) = (powered(), etcs_walk::default());
    let results = unsafe {
        [
            etcs_kernel_init(&mut *kernel, ETCS_KERNEL_SIZE - 1, &config(), null_mut()),
            etcs_walk_begin(
                &mut walk,
                ETCS_WALK_SIZE - 1,
                ETCS_KIND_LOOP,
                0,
                TELEGRAM.as_ptr(),
                32,
            ),
        ]
    };
    assert_eq!(results, [ETCS_ERROR_TOO_SMALL; 2]);
    assert_eq!(digest(&kernel), digest(&powered()));
}

#[test]
fn a_buffer_that_is_one_byte_short_is_left_as_it_is() {
    let kernel = &*powered();
    let (record, _) = action(kernel, ETCS_ACTION_RECORD);
    let values = language::values_of(&TELEGRAM);
    let (first, count, bits, none) = (values.as_ptr(), values.len(), TELEGRAM.as_ptr(), null_mut());
    let calls: [&dyn Fn(*mut u8, usize, *mut usize) -> etcs_result; 4] = unsafe {
        [
            &|to, room, length| etcs_kernel_retained(kernel, to, room, length),
            &|to, room, length| etcs_kernel_record(kernel, record, 0, to, room, length),
            &|to, room, length| {
                etcs_encode(ETCS_KIND_TELEGRAM, 0, first, count, to, room, length, none)
            },
            &|to, room, length| etcs_shape(ETCS_FORMAT_LONG, bits, 256, to, room, length, none),
        ]
    };
    for call in calls {
        let (mut needed, mut buffer, mut length) = (0, [7; ETCS_MAX_RECORD_BYTES], 7);
        assert_eq!(call(buffer.clone().as_mut_ptr(), buffer.len(), &mut needed), ETCS_OK);
        assert_eq!(call(buffer.as_mut_ptr(), needed - 1, &mut length), ETCS_ERROR_TOO_SMALL);
        assert_eq!((buffer, length), ([7; _], 7));
        assert_eq!(call(buffer.as_mut_ptr(), needed, &mut length), ETCS_OK);
        assert!(length == needed && buffer[needed..].iter().all(|&byte| byte == 7));
    }
}

#[test]
fn the_bytes_of_an_action_must_be_copied_before_they_are_given_back() {
    let mut kernel = powered();
    let (_, etcs_action { bytes, byte_count, .. }) = action(&kernel, ETCS_ACTION_RETAIN);
    let event =
        init!(etcs_event, kind: ETCS_EVENT_BALISE_LOOP, bytes: bytes, byte_count: byte_count);
    assert_eq!(
        unsafe { etcs_kernel_handle(&mut *kernel, 5, &event, null_mut()) },
        ETCS_ERROR_OVERLAP
    );
    assert_eq!(digest(&kernel), digest(&powered()));
}
