//! The lines that are compared.

use postcard::ser_flavors::Flavor;
use serde::Serialize;

use crate::{Cost, Machine};

pub(crate) struct Transcript<'a, M>(pub(crate) &'a mut M);

impl<M: Machine> Transcript<'_, M> {
    pub(crate) fn line(
        &mut self,
        call: &str,
        answer: &impl Serialize,
        cost: Cost,
    ) -> postcard::Result<()> {
        self.each(call, [answer], cost)
    }

    /// A line with several answers, or none.
    pub(crate) fn each(
        &mut self,
        call: &str,
        answers: impl IntoIterator<Item = impl Serialize>,
        cost: Cost,
    ) -> postcard::Result<()> {
        self.0.write(call.as_bytes());
        self.0.write(b" ");
        for answer in answers {
            postcard::serialize_with_flavor(&answer, Hex(self.0))?;
        }
        for number in [cost.stack_bytes, cost.instructions] {
            self.0.write(b" ");
            Hex(self.0).try_extend(&number.to_be_bytes())?;
        }
        self.0.write(b"\n");
        Ok(())
    }
}

struct Hex<'a, M>(&'a mut M);

impl<M: Machine> Flavor for Hex<'_, M> {
    type Output = ();

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        let digits = b"0123456789ABCDEF";
        self.0.write(&[digits[usize::from(byte >> 4)], digits[usize::from(byte & 15)]]);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<()> {
        Ok(())
    }
}
