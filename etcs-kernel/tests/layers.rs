//! Imports point down the flow of `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

/// Each module may name only those before it.
const ORDER: &str = "digest units collections borrowed reason identity place words stored baseline \
    validity braking config context effects message train position balise radio acceptance track \
    level procedure mode supervision brake reports driver retained juridical action event status \
    actions kernel conversions generate";

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn rank(module: &str) -> Option<usize> {
    ORDER.split_whitespace().position(|name| name == module)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The code without its comments and its module of tests.
fn code(text: &str) -> String {
    let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or(text);
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The first segment of each path that starts with `root`, as in `crate::{a::B, C}`.
fn named_from<'a>(root: &str, code: &'a str) -> Vec<&'a str> {
    let mut names = Vec::new();
    for path in code.split(root).skip(1) {
        let (mut depth, mut starts) = (0, true);
        for (index, c) in path.char_indices().filter(|(_, c)| !c.is_whitespace()) {
            if starts && c.is_alphabetic() {
                names.extend(words(&path[index..]).next());
            }
            depth += i32::from(c == '{') - i32::from(c == '}');
            starts = depth == 1 && matches!(c, '{' | ',');
            if depth <= 0 {
                break;
            }
        }
    }
    names
}

/// The module that `name` is, or that the crate's root takes it from.
fn module_of<'a>(name: &'a str, root: &'a str) -> &'a str {
    let exports = root.split("pub use ").skip(1).filter_map(|rest| rest.split(';').next());
    let mut from = exports.filter(|export| words(export).skip(1).any(|word| word == name));
    from.next().and_then(|export| words(export).next()).unwrap_or(name)
}

/// The names in `text`, a file `depth` folders below the root, that `module` must not use.
fn pointing_up(module: &str, depth: usize, text: &str, root: &str) -> Vec<String> {
    // A re-export only keeps a public path. Whoever imports through it is judged by that path.
    let code = code(text).replace("pub use crate::", "");
    let mut names = named_from("crate::", &code);
    names.extend(named_from(&"super::".repeat(depth + 1), &code));
    names.retain(|name| rank(module_of(name, root)).is_none_or(|used| Some(used) > rank(module)));
    names.into_iter().map(str::to_owned).collect()
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let entries = entries.filter(|path| path.file_stem().is_some_and(|stem| stem != "tests"));
    let entries = entries.filter(|path| path.extension().is_none_or(|it| it == "rs"));
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn no_import_points_up() {
    let root = fs::read_to_string(source().join("lib.rs")).unwrap();
    let (files, mut faults) = (files(&source()), Vec::new());
    assert!(files.len() > 100);
    for file in files.iter().filter(|file| !file.ends_with("lib.rs")) {
        let path = file.strip_prefix(source()).unwrap().to_string_lossy();
        let module = words(&path).next().unwrap();
        assert!(rank(module).is_some(), "{module} has no place in the order");
        let depth = words(&path).count() - 2 - usize::from(file.ends_with("mod.rs"));
        let text = fs::read_to_string(file).unwrap();
        let names = pointing_up(module, depth, &text, &code(&root));
        faults.extend(names.iter().map(|name| format!("{path} names {name}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_import_that_points_up_is_noticed_in_each_form() {
    let root = "pub use kernel::Kernel;\npub use words::{Level, Mode};";
    let up = |depth, text| pointing_up("radio", depth, text, root);
    assert_eq!(up(1, "use crate::track::Track;"), ["track"]);
    assert_eq!(up(1, "use crate::{Mode, units::{Speed, Instant},\n Kernel};"), ["Kernel"]);
    assert_eq!(up(1, "fn f(_: &crate::brake::Brakes) {}"), ["brake"]);
    assert_eq!(up(1, "use super::super::driver::Control;"), ["driver"]);
    assert_eq!(up(0, "use super::Kernel;"), ["Kernel"]);
    assert!(
        up(1, "use crate::position::Position;\nuse super::Radio;\n// crate::Kernel").is_empty()
    );
}
