//! `include/etcs.h` is what cbindgen makes of the source, and holds all that a compiled caller
//! relies on. `UPDATE_DOCS=1` writes it anew.

#![allow(clippy::unwrap_used, clippy::panic)]

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use etcs_kernel::Reason;

fn path(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(file)
}

fn assert_holds(file: &str, expected: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path(file), expected).unwrap();
    }
    let is_fresh = std::fs::read_to_string(path(file)).unwrap() == expected;
    assert!(is_fresh, "{file} is stale: run `UPDATE_DOCS=1 cargo test -p etcs-ffi --test header`");
}

static HEADER: LazyLock<String> = LazyLock::new(|| {
    // cbindgen reads this file too.
    assert_holds("src/numbers/reasons.rs", &reasons());
    let config = cbindgen::Config::from_file(path("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(path("src/lib.rs"));
    let mut header = Vec::new();
    builder.generate().unwrap().write(&mut header);
    String::from_utf8(header).unwrap()
});

fn reasons() -> String {
    let mut reasons = String::from(
        "//! The number of each reason. `tests/header.rs` writes this file from `Reason::ALL`.\n\n\
         #![allow(rustdoc::broken_intra_doc_links, reason = \"clauses have brackets\")]\n\n\
         use crate::reason::etcs_reason;\n\n",
    );
    for reason in Reason::ALL {
        let (name, number) = (reason.name(), reason.number());
        writeln!(reasons, "/// {}: {}.", reason.clause(), reason.text()).unwrap();
        writeln!(reasons, "pub const ETCS_REASON_{name}: etcs_reason = {number};").unwrap();
    }
    reasons
}

/// Each macro, type and function of the header on one line, without comments.
fn declarations() -> Vec<String> {
    let (mut all, mut open) = (Vec::new(), Vec::new());
    for line in HEADER.lines().filter(|line| !line.trim_start().starts_with("//")) {
        if line.starts_with("#define") {
            all.push(line.to_owned());
        } else if !line.starts_with('#') && !line.contains("extern \"C\"") {
            open.extend(line.split_whitespace());
            let is_member = line.starts_with(' ') && !line.ends_with(");");
            if line.ends_with(';') && !is_member {
                all.push(std::mem::take(&mut open).join(" "));
            }
        }
    }
    all
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}

#[test]
fn the_header_is_that_of_the_source_and_has_every_reason() {
    assert_holds("include/etcs.h", &HEADER);
}

#[test]
fn every_name_has_the_prefix() {
    for declaration in declarations() {
        let name = match declaration.split(' ').next() {
            Some("#define") => words(&declaration).nth(1),
            Some("typedef") => words(&declaration).rfind(|word| word.parse::<u32>().is_err()),
            _ => words(declaration.split('(').next().unwrap()).next_back(),
        };
        let tags = declaration.split("struct ").skip(1).map(|rest| words(rest).next());
        for name in tags.chain([name]).map(Option::unwrap) {
            assert!(name.starts_with("etcs_") || name.starts_with("ETCS_"), "{declaration}");
        }
    }
}

/// What `unsafe impl Growing` relies on. A Rust `bool` or `enum` would let a caller's bytes be no
/// value of their type. And a structure without a body cannot be in the caller's memory.
#[test]
fn structures_hold_only_integers_and_pointers() {
    let plain = ["char", "size_t", "uint8_t", "int32_t", "uint32_t", "int64_t", "uint64_t"];
    for declaration in declarations().iter().filter(|it| it.starts_with("typedef")) {
        let types = match declaration.split_once("{ ") {
            Some((_, body)) => body.split_once("; }").unwrap().0,
            None => declaration.strip_prefix("typedef ").unwrap(),
        };
        let is_opaque = !declaration.contains('{') && types.starts_with("struct");
        assert!(!declaration.contains("enum ") && !is_opaque, "{declaration}");
        for member in types.split("; ") {
            let kind = words(member).find(|word| !["const", "struct"].contains(word)).unwrap();
            assert!(plain.contains(&kind) || kind.starts_with("etcs_"), "{member}");
        }
    }
}

/// Whether `new` is `old`, or a structure with a `size` that has grown at its end.
fn continues(old: &str, new: &str) -> bool {
    let start = old.split_once(" }").map(|(start, _)| start);
    old == new || start.is_some_and(|it| it.contains("{ uint32_t size;") && new.starts_with(it))
}

/// `tests/abi.txt` only ever gains lines and members. The kernel's own tests pin the reasons.
#[test]
fn nothing_changes_that_a_compiled_caller_relies_on() {
    let mut now = declarations();
    now.retain(|it| !it.starts_with("#define ETCS_REASON_"));
    for old in std::fs::read_to_string(path("tests/abi.txt")).unwrap().lines() {
        assert!(now.iter().any(|new| continues(old, new)), "changed or removed: {old}");
    }
    assert_holds("tests/abi.txt", &(now.join("\n") + "\n"));
}

#[test]
fn only_a_structure_with_a_size_may_grow_and_only_at_its_end() {
    let of = |members| format!("typedef struct etcs_a {{ {members} }} etcs_a;");
    let old = of("uint32_t size; uint32_t a;");
    assert!(continues(&old, &of("uint32_t size; uint32_t a; uint32_t b;")));
    assert!(!continues(&old, &of("uint32_t size; uint32_t b; uint32_t a;")));
    assert!(!continues(&of("uint32_t a;"), &of("uint32_t a; uint32_t b;")));
}

#[test]
fn each_member_of_a_set_has_a_bit() {
    let declarations = declarations();
    for start in ["#define ETCS_CONTROL_", "#define ETCS_INDICATION_"] {
        let members = declarations.iter().filter(|it| it.starts_with(start));
        let highest =
            members.map(|it| words(it).next_back().unwrap().parse::<u32>().unwrap()).max();
        assert!(highest.unwrap() < etcs_ffi::etcs_set::BITS, "{start}");
    }
}
