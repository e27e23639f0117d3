//! The one place that writes users' files, so that no command loses one.
//!
//! Call [`check_distinct`] before any work, then [`write_file`] or [`OutputFile`] for each output.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::Error;
use crate::escape::printable;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Refuses an output that is an input or another output, by whatever name or link.
///
/// Standard output always counts as an output, and the input `-` is standard input. Devices and
/// pipes hold nothing that could be lost, and may be named any number of times.
pub fn check_distinct(
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    outputs: impl IntoIterator<Item = impl AsRef<Path>>,
) -> Result<(), Error> {
    let mut written = Vec::new();
    let stdout = Identity::of(Handle::stdout());
    written.extend(stdout.map(|identity| (identity, "standard output".to_owned())));
    for path in outputs {
        let path = path.as_ref();
        let Some(identity) = Identity::of_output(path) else { continue };
        let name = format!("the output {}", shown(path));
        match written.iter().find(|(other, _)| *other == identity) {
            Some(_) if matches!(destination(path), Ok(None)) => {}
            Some((_, other)) => {
                return Err(Error::usage(format_args!("{name} would overwrite {other}")));
            }
            None => written.push((identity, name)),
        }
    }
    for path in inputs {
        let path = path.as_ref();
        let (identity, name) = if path == Path::new("-") {
            (Identity::of(Handle::stdin()), "the file on standard input".to_owned())
        } else {
            (Identity::of_file(path), format!("the input {}", shown(path)))
        };
        if let Some((_, output)) = written.iter().find(|(it, _)| Some(it) == identity.as_ref()) {
            return Err(Error::usage(format_args!("{output} would overwrite {name}")));
        }
    }
    Ok(())
}

/// [`check_distinct`] for a command that writes only to standard output.
pub fn check_input(input: &Path) -> Result<(), Error> {
    check_distinct([input], None::<&Path>)
}

/// What tells one regular file from another.
#[derive(PartialEq)]
enum Identity {
    Existing(Handle),
    /// Where a file will be made, without links.
    New(PathBuf),
}

impl Identity {
    fn of(handle: io::Result<Handle>) -> Option<Self> {
        let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|it| it.is_file());
        handle.ok().filter(is_file).map(Self::Existing)
    }

    /// Only a regular file is opened: a named pipe would wait for its other end.
    fn of_file(path: &Path) -> Option<Self> {
        path.is_file().then(|| Self::of(Handle::from_path(path)))?
    }

    fn of_output(path: &Path) -> Option<Self> {
        Self::of_file(path).or_else(|| destination(path).ok()?.map(Self::New))
    }
}

/// The regular file that `path` leads to, whether it exists or not. `None` is for what cannot be
/// replaced: a device, a pipe, or a descriptor such as `/dev/stdout`.
fn destination(path: &Path) -> io::Result<Option<PathBuf>> {
    let ends_as_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    if ends_as_folder || fs::metadata(path).is_ok_and(|about| !about.is_file()) {
        return Ok(None);
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return Ok(None) };
        let folder = folder.canonicalize()?;
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            return Ok(None);
        }
        let file = folder.join(name);
        match fs::read_link(&file) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(file)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// A buffered output that takes the place of the file at its path in [`OutputFile::finish`].
/// Dropped before that, it leaves that file as it was. A device or a pipe is written directly.
pub struct OutputFile {
    path: PathBuf,
    writer: BufWriter<Box<dyn Write + Send>>,
    /// The draft, and the file that it will replace.
    replacement: Option<(NamedTempFile, PathBuf)>,
}

impl OutputFile {
    /// Begins the output, so that a path that cannot be written is told before the work.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::begin(path).map_err(|error| unwritable(path, &error))
    }

    fn begin(path: &Path) -> io::Result<Self> {
        let (sink, replacement): (Box<dyn Write + Send>, _) = match destination(path)? {
            Some(file) => {
                let draft = draft_beside(&file)?;
                (Box::new(draft.as_file().try_clone()?), Some((draft, file)))
            }
            None => (stream(path)?, None),
        };
        Ok(Self { path: path.to_owned(), writer: BufWriter::new(sink), replacement })
    }

    /// The error to report when a write to this output has failed.
    pub fn error(&self, error: &io::Error) -> Error {
        unwritable(&self.path, error)
    }

    /// Puts the complete output in its place.
    pub fn finish(mut self) -> Result<(), Error> {
        let replace = |(draft, file): (NamedTempFile, PathBuf)| {
            draft.as_file().sync_all()?;
            draft.persist(file).map(drop).map_err(|failure| failure.error)
        };
        let done = self.writer.flush().and_then(|()| self.replacement.map_or(Ok(()), replace));
        done.map_err(|error| unwritable(&self.path, &error))
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Writes a whole [`OutputFile`].
pub fn write_file(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut OutputFile) -> io::Result<()>,
) -> Result<(), Error> {
    let mut out = OutputFile::create(path)?;
    write(&mut out).map_err(|error| out.error(&error))?;
    out.finish()
}

/// An empty file on the file system of `file`, with the permissions that `file` has or would get.
fn draft_beside(file: &Path) -> io::Result<NamedTempFile> {
    // Renaming would pass over a file's write protection; opening it does not.
    let permissions = match OpenOptions::new().write(true).open(file) {
        Ok(old) => Some(old.metadata()?.permissions()),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let folder = file.parent().unwrap_or(file);
    let draft =
        tempfile::Builder::new().prefix(".etcs-").make_in(folder, |it| File::create_new(it))?;
    permissions.map_or(Ok(()), |it| draft.as_file().set_permissions(it))?;
    Ok(draft)
}

fn stream(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    // Opened again, a redirected stream would have two positions that write over each other.
    Ok(match Identity::of_file(path) {
        file @ Some(_) if file == Identity::of(Handle::stdout()) => Box::new(io::stdout()),
        file @ Some(_) if file == Identity::of(Handle::stderr()) => Box::new(io::stderr()),
        _ => Box::new(OpenOptions::new().append(true).open(path)?),
    })
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::input(format_args!("cannot write {}: {error}", shown(path)))
}

#[cfg(all(test, unix))]
#[allow(clippy::unwrap_used)]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn an_output_is_known_for_an_input_or_another_output_under_any_name() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::write(at("input"), "kept").unwrap();
        fs::create_dir(at("sub")).unwrap();
        fs::hard_link(at("input"), at("hard")).unwrap();
        symlink("input", at("soft")).unwrap();
        symlink("new", at("dangling")).unwrap();
        for name in ["input", "sub/../input", "hard", "soft"] {
            let error = check_distinct([at("input")], [at(name)]).unwrap_err().to_string();
            assert!(error.contains("would overwrite the input"), "{error}");
        }
        for name in ["new", "sub/../new", "dangling"] {
            let error = check_distinct([at("input")], [at("new"), at(name)]).unwrap_err();
            assert!(error.to_string().contains("would overwrite the output"), "{error}");
        }
        check_distinct([at("input")], [at("new"), at("sub/new")]).unwrap();
        check_distinct(["/dev/null"], ["/dev/null", "/dev/null"]).unwrap();
    }

    #[test]
    fn a_file_is_replaced_only_when_complete_and_keeps_its_link_and_permissions() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();

        let full = |out: &mut OutputFile| {
            out.write_all(&[0; 1 << 16]).and(Err(ErrorKind::StorageFull.into()))
        };
        assert!(write_file(&link, full).unwrap_err().to_string().starts_with("cannot write"));
        assert_eq!(fs::read_to_string(&file).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);

        write_file(&link, |out| out.write_all(b"new")).unwrap();
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
        assert!(link.is_symlink());
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}
