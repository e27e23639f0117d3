//! `etcs-play TAPE` prints the transcript of a tape, on a processor with an operating system.

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs};

use etcs_player::{Cost, Machine};

struct Hosted(Vec<u8>);

impl Machine for Hosted {
    fn measure<T>(&mut self, call: impl FnOnce() -> T) -> (T, Cost) {
        (call(), Cost::default())
    }

    fn write(&mut self, text: &[u8]) {
        self.0.extend_from_slice(text);
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let tape = fs::read(env::args_os().nth(1).ok_or("usage: etcs-play TAPE")?)?;
    let mut machine = Hosted(Vec::new());
    etcs_player::play(&tape, &mut Box::new_uninit(), &mut machine)?;
    Ok(io::stdout().write_all(&machine.0)?)
}
