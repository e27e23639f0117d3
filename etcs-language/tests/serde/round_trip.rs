//! Round trips through `postcard` and JSON. The kernel's tests use this file too.

use std::any::type_name;
use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A type that is written and read.
pub trait Data: Serialize + DeserializeOwned + PartialEq + Debug {}

impl<T: Serialize + DeserializeOwned + PartialEq + Debug> Data for T {}

/// Its form in `postcard` and in JSON.
#[track_caller]
pub fn written(value: &impl Serialize) -> (Vec<u8>, String) {
    (postcard::to_allocvec(value).unwrap(), serde_json::to_string(value).unwrap())
}

#[track_caller]
pub fn assert_comes_back<T: Data>(value: &T) {
    let (bytes, text) = written(value);
    let (read, rest) = postcard::take_from_bytes::<T>(&bytes).unwrap();
    assert_eq!((&read, rest), (value, &[][..]), "through postcard");
    assert_eq!(&serde_json::from_str::<T>(&text).unwrap(), value, "through JSON");
}

/// Sends `sample` round, and every value that a small number in one of its bytes makes of it. That
/// reaches each variant of its enums, and an option's other state.
pub fn sweep_from<T: Data>(sample: &T) {
    assert_comes_back(sample);
    let (mut bytes, _) = written(sample);
    let length = bytes.len();
    bytes.extend([0; 256]);
    for place in 0..length {
        for byte in 0..if place == 0 { 64 } else { 4 } {
            let before = std::mem::replace(&mut bytes[place], byte);
            if let Ok(value) = postcard::from_bytes::<T>(&bytes) {
                assert_comes_back(&value);
            }
            bytes[place] = before;
        }
    }
}

/// Sweeps from the value that zeros stand for.
pub fn sweep<T: Data>() {
    let zero = postcard::from_bytes::<T>(&[0; 256]);
    sweep_from(&zero.unwrap_or_else(|error| panic!("{}: {error}", type_name::<T>())));
}

/// [`sweep`] for each of the types.
macro_rules! sweep_each {
    ($($type:ty),* $(,)?) => { $($crate::round_trip::sweep::<$type>();)* };
}

pub(crate) use sweep_each;
