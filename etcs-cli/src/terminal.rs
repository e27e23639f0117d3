//! Standard output and standard error. The `print` macros panic on a closed pipe; these do not.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Read, StdoutLock, Write};
use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

pub use crate::escape::printable;

/// The progress bars on standard error, which step aside for a message.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Buffered standard output. Flush it at the end: dropping it would hide a full disk.
pub fn output() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Prints `error: message` on standard error.
pub fn error(message: impl Display) {
    tell("error", &message);
}

/// Prints `warning: message` on standard error.
pub fn warning(message: impl Display) {
    tell("warning", &message);
}

fn tell(severity: &str, message: &dyn Display) {
    let message = format!("{severity}: {message}");
    let text: String = message.lines().map(|line| printable(line) + "\n").collect();
    // If standard error is gone too, nobody is left to tell.
    let _ = BARS.suspend(|| io::stderr().write_all(text.as_bytes()));
}

/// A reader that shows its progress on a terminal once the input proves to be long.
pub(crate) struct Progress<R> {
    source: R,
    size: Option<u64>,
    read: u64,
    bar: Option<ProgressBar>,
}

impl<R> Progress<R> {
    /// Less than this many bytes are done before a bar could be read.
    const QUIET: u64 = 1 << 18;

    /// Reads `source`, whose `size` in bytes is unknown if it is a pipe.
    pub(crate) fn new(source: R, size: Option<u64>) -> Self {
        Self { source, size, read: 0, bar: None }
    }

    fn show(&self) -> ProgressBar {
        // Results that scroll by show progress themselves, and would tear the bar.
        if io::stdout().is_terminal() {
            return ProgressBar::hidden();
        }
        let (bar, template) = match self.size {
            Some(size) => (ProgressBar::new(size), "{wide_bar} {bytes}/{total_bytes}, {eta} left"),
            None => (ProgressBar::no_length(), "{spinner} {bytes} read"),
        };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
        BARS.add(bar.with_style(style).with_finish(ProgressFinish::AndClear))
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.read += count as u64;
        match &self.bar {
            Some(bar) => bar.set_position(self.read),
            None if self.read > Self::QUIET => self.bar = Some(self.show()),
            None => {}
        }
        Ok(count)
    }
}
