//! Bytes as the streams that deku works on. Its own cursor has paths to a panic.

use deku::no_std_io::{ErrorKind, Read, Result, Seek, SeekFrom, Write};

use super::frame::Bytes;

/// What is left to read.
pub(super) struct Source<'a>(pub(super) &'a [u8]);

impl Read for Source<'_> {
    fn read(&mut self, to: &mut [u8]) -> Result<usize> {
        self.read_exact(to).map(|()| to.len())
    }

    fn read_exact(&mut self, to: &mut [u8]) -> Result<()> {
        let from = self.0.split_off(..to.len()).ok_or(ErrorKind::UnexpectedEof)?;
        to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
        Ok(())
    }
}

/// What has been written.
pub(super) struct Sink<'a>(pub(super) &'a mut Bytes);

impl Write for Sink<'_> {
    fn write(&mut self, from: &[u8]) -> Result<usize> {
        self.write_all(from).map(|()| from.len())
    }

    fn write_all(&mut self, from: &[u8]) -> Result<()> {
        self.0.extend_from_slice(from).map_err(|_| ErrorKind::WriteZero.into())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

/// The format never seeks.
macro_rules! without_seeking {
    ($($stream:ident),*) => {$(
        impl Seek for $stream<'_> {
            fn seek(&mut self, _: SeekFrom) -> Result<u64> {
                Err(ErrorKind::InvalidInput.into())
            }
        }
    )*};
}

without_seeking!(Source, Sink);
