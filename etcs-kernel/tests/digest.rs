//! What the digest rests on, and the compiler does not check.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::Path;

/// The code of every file under `folder`, without comments. The generator of inputs is no state.
fn code(folder: &Path) -> String {
    let read = |path: &Path| match path.extension() {
        None if path.ends_with("generate") => String::new(),
        None => code(path),
        Some(kind) if kind == "rs" => fs::read_to_string(path).unwrap(),
        Some(_) => String::new(),
    };
    let text: String = folder.read_dir().unwrap().map(|it| read(&it.unwrap().path())).collect();
    text.lines().flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect()
}

fn kernel() -> String {
    code(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
}

/// The item that `text` begins with: up to its semicolon or its closing brace.
fn item(text: &str) -> &str {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        depth == 0 && "};".contains(c)
    });
    &text[..end.unwrap()]
}

/// The types that derive `Hash`, and all aliases, since a field may have any of them.
fn hashed_types(code: &str) -> Vec<&str> {
    let derives = code.split("#[derive(").skip(1).filter_map(|it| it.split_once(")]"));
    let derived = derives.filter(|(traits, _)| traits.contains("Hash")).map(|(_, rest)| rest);
    let aliases = code.match_indices("type ").map(|(at, _)| code.split_at(at));
    let aliases = aliases.filter(|(before, _)| before.ends_with([' ', '\n'])).map(|(_, rest)| rest);
    derived.chain(aliases).map(item).collect()
}

/// Whether it holds something whose hash shows the word size or an address.
fn depends_on_target(item: &str) -> bool {
    let words: Vec<_> = item.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let is_parameter = |at: usize| at >= 3 && words[at - 3] == "const";
    let named =
        ["usize", "isize", "NonZeroUsize", "NonNull", "TypeId", "BitSlice", "BitArray", "fn"];
    words.iter().enumerate().any(|(at, word)| named.contains(word) && !is_parameter(at))
        || has_bare_text(item)
        || ["*const", "*mut"].iter().any(|pointer| item.contains(pointer))
}

/// Directly after a length, the hasher would take a text for a slice of integers.
fn has_bare_text(item: &str) -> bool {
    let rest = item.replace("Option<&'a str>", "").replace("Validity<String<", "");
    rest.split(|c: char| !c.is_alphanumeric()).any(|word| matches!(word, "str" | "String"))
}

#[test]
fn no_hashed_type_holds_a_word_or_an_address() {
    let code = kernel();
    let types = hashed_types(&code);
    assert!(types.iter().any(|item| item.contains("struct Kernel")));
    let faulty: Vec<_> = types.into_iter().filter(|item| depends_on_target(item)).collect();
    assert!(faulty.is_empty(), "these would hash differently on another target: {faulty:#?}");
}

#[test]
fn the_search_finds_a_word_wherever_it_stands() {
    for (code, expected) in [
        ("#[derive(Hash)] struct A { at: [usize; 2] }", true),
        ("#[derive(Eq, Hash)] #[a(b)] enum A<const N: usize> { B { c: u8 }, D(*const u8) }", true),
        ("#[derive(Hash)] struct A([&'static str; 1]);", true),
        ("\ntype Index = usize;", true),
        ("#[derive(Hash)] struct A<const N: usize>([u8; N]); fn f(a: usize) {}", false),
        ("#[derive(Debug)] struct A(usize);", false),
    ] {
        assert_eq!(hashed_types(code).into_iter().any(depends_on_target), expected, "{code}");
    }
}

#[test]
fn a_hash_that_is_not_derived_names_every_field() {
    let code = kernel();
    let written: Vec<_> = code.split("Hash for ").skip(1).map(item).collect();
    assert!(!written.is_empty());
    for hash in written {
        // With such a pattern a new field does not compile, and one that is unused is a warning.
        assert!(hash.contains("let Self") && !hash.contains(".."), "take `self` apart: {hash}");
    }
}
