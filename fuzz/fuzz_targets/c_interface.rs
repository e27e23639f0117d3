//! Calls of the C interface with sound pointers, whose structures hold any numbers.

#![no_main]

use std::ffi::CString;
use std::mem::offset_of;
use std::ptr::{from_mut, null_mut};

use arbitrary::{Result, Unstructured};
use etcs_ffi::{etcs_kernel as Storage, *};

macro_rules! init {
    ($type:ident) => {
        $type { size: size_of::<$type>() as u32, ..Default::default() }
    };
}

/// Overwrites some words after the size and before the byte `end`, mostly with small numbers.
fn edit<T>(structure: &mut T, end: usize, input: &mut Unstructured) -> Result<()> {
    for _ in 0..input.arbitrary::<u8>()? % 16 {
        let word = 1 + input.choose_index(end / 4 - 1)?;
        let value = match input.arbitrary::<u8>()? {
            255 => input.arbitrary()?,
            small => u32::from(small),
        };
        // SAFETY: up to `end`, each structure holds only integers.
        unsafe { from_mut(structure).cast::<u32>().add(word).write(value) };
    }
    Ok(())
}

fn digest(kernel: &Storage) -> u64 {
    let mut digest = 0;
    assert_eq!(unsafe { etcs_kernel_digest(kernel, &mut digest) }, ETCS_OK);
    digest
}

/// The configuration that a kernel gives back makes the same kernel.
fn make(kernel: &mut Storage, config: &etcs_config) -> etcs_result {
    let result =
        unsafe { etcs_kernel_init(kernel, ETCS_KERNEL_SIZE, config, &mut init!(etcs_fault)) };
    if result == ETCS_OK {
        let (made, mut given) = (digest(kernel), init!(etcs_config));
        assert_eq!(unsafe { etcs_kernel_config(kernel, &mut given) }, ETCS_OK);
        assert_eq!(
            unsafe { etcs_kernel_init(kernel, ETCS_KERNEL_SIZE, &given, null_mut()) },
            ETCS_OK
        );
        assert_eq!(digest(kernel), made);
    }
    result
}

/// Every action has a kind, every record has bytes, and stored Train Data are valid.
fn read_back(kernel: &Storage) {
    let (mut action, mut bytes, mut length) = (init!(etcs_action), [0; ETCS_MAX_RECORD_BYTES], 0);
    let (mut status, mut data) = (init!(etcs_status), init!(etcs_train_data));
    for index in 0.. {
        if unsafe { etcs_kernel_action(kernel, index, &mut action) } == ETCS_END {
            break;
        }
        let to = bytes.as_mut_ptr();
        let result = unsafe { etcs_kernel_record(kernel, index, 0, to, bytes.len(), &mut length) };
        assert_ne!(action.kind, 0);
        assert_eq!(result, if action.kind == ETCS_ACTION_RECORD { ETCS_OK } else { ETCS_END });
    }
    assert_eq!(unsafe { etcs_kernel_status(kernel, &mut status) }, ETCS_OK);
    assert_ne!(status.mode, 0);
    if unsafe { etcs_status_train_data(kernel, &mut data) } == ETCS_OK {
        assert_eq!(unsafe { etcs_train_data_validate(&data, null_mut()) }, ETCS_OK);
    }
}

fn handle(kernel: &mut Storage, now_ms: u64, input: &mut Unstructured) -> Result<etcs_result> {
    let (mut event, mut data) = (init!(etcs_event), init!(etcs_train_data));
    let mut systems = [etcs_traction_system { voltage: ETCS_VOLTAGE_AC15KV, nid_ctraction: 1 }; 32];
    event.kind = input.arbitrary::<u8>()?.into();
    edit(&mut event, offset_of!(etcs_event, bytes), input)?;
    match event.kind {
        ETCS_EVENT_DRIVER_TRAIN_DATA | ETCS_EVENT_TRAIN_DATA => {
            unsafe { etcs_train_data_default(&mut data) };
            edit(&mut data, size_of::<etcs_train_data>(), input)?;
        }
        ETCS_EVENT_TRAIN_TRACTION_SYSTEMS => edit(&mut systems, 32 * 8, input)?,
        _ => {}
    }
    let bytes = some_bytes(input)?;
    let text = CString::new(bytes).unwrap_or_default();
    (event.bytes, event.byte_count) = (bytes.as_ptr(), bytes.len());
    (event.traction_systems, event.traction_system_count) = (systems.as_ptr(), bytes.len().min(32));
    (event.text, event.train_data) = (text.as_ptr(), &data);
    Ok(unsafe { etcs_kernel_handle(kernel, now_ms, &event, &mut init!(etcs_fault)) })
}

fn some_bytes<'a>(input: &mut Unstructured<'a>) -> Result<&'a [u8]> {
    let count = input.arbitrary::<u8>()?;
    input.bytes(count.into())
}

/// Any bytes are decoded, walked and encoded again. The codec's own targets judge the results.
fn decode(input: &mut Unstructured) -> Result<()> {
    let (kind, version) = (input.arbitrary::<u8>()?.into(), input.arbitrary::<u8>()?.into());
    let (mut walk, mut field, mut values) = (etcs_walk::default(), init!(etcs_field), Vec::new());
    let (mut fault, mut room, mut length) = (init!(etcs_fault), [0; ETCS_MAX_MESSAGE_BYTES], 0);
    let (bytes, count) = some_bytes(input).map(|bytes| (bytes.as_ptr(), bytes.len()))?;
    unsafe {
        etcs_decode(kind, version, bytes, count, &mut init!(etcs_decoded), &mut fault);
        etcs_walk_begin(&mut walk, ETCS_WALK_SIZE, kind, version, bytes, count);
        while etcs_walk_next(&mut walk, &mut field) == ETCS_OK {
            values.push(etcs_value { name: field.name, raw: field.raw });
        }
        let (first, count, to) = (values.as_ptr(), values.len(), room.as_mut_ptr());
        etcs_encode(kind, version, first, count, to, room.len(), &mut length, &mut fault);
    }
    Ok(())
}

fn play(input: &mut Unstructured) -> Result<()> {
    let (mut kernel, mut config, mut now_ms) = (Box::<Storage>::default(), init!(etcs_config), 0);
    unsafe { etcs_config_default(&mut config) };
    config.juridical = 1;
    assert_eq!(make(&mut kernel, &config), ETCS_OK);
    while !input.is_empty() {
        let before = digest(&kernel);
        let result = match input.arbitrary::<u8>()? {
            0 => {
                let mut config = config;
                edit(&mut config, size_of::<etcs_config>(), input)?;
                make(&mut kernel, &config)
            }
            1 => decode(input).map(|()| ETCS_OK)?,
            step => {
                now_ms += u64::from(step) * 10;
                handle(&mut kernel, now_ms, input)?
            }
        };
        match result {
            ETCS_OK => read_back(&kernel),
            _ => assert_eq!(digest(&kernel), before),
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = play(&mut Unstructured::new(bytes));
});
