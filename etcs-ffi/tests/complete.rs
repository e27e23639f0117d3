//! The kernel's enums and structures are non-exhaustive, so the compiler lets the C interface forget
//! a new variant or field. This reads the kernel's source, and does not.

#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::{Fields, GenericArgument, Item, PathArguments, Type, Visibility};

/// What crosses the interface, with the items of the lists of the status.
const ROOTS: &str = "Event Action Status Config TextMessage ConditionStatus TrainOutput SpeedChange \
                     GradientElement User Kind Format";

/// What the interface has without its path: it is imported, or a function of the kernel makes it.
const UNNAMED: &str = "Event::Balise Event::Radio \
    BaliseEvent::Telegram BaliseEvent::Unreadable BaliseEvent::Loop BaliseEvent::UndecodedLoop \
    RadioEvent::Message TrainInput::PowerOn BrakeStatus.special Stamp.accuracy";

fn sources(path: PathBuf) -> Vec<String> {
    match path.read_dir() {
        // A record crosses as its bytes.
        Ok(_) if path.ends_with("juridical") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) if path.extension().unwrap() == "rs" => vec![std::fs::read_to_string(path).unwrap()],
        Err(_) => Vec::new(),
    }
}

fn source_of(path: &str) -> Vec<String> {
    sources(Path::new(env!("CARGO_MANIFEST_DIR")).join(path))
}

/// A type's variants as `Type::Variant`, its fields as `Type.field`, and the types inside it.
#[derive(Default)]
struct Parts {
    names: Vec<String>,
    types: Vec<String>,
}

impl Parts {
    fn add_type(&mut self, kind: &Type) {
        match kind {
            Type::Array(it) => self.add_type(&it.elem),
            Type::Reference(it) => self.add_type(&it.elem),
            Type::Slice(it) => self.add_type(&it.elem),
            Type::Tuple(it) => it.elems.iter().for_each(|it| self.add_type(it)),
            Type::Path(it) => {
                let last = it.path.segments.last().unwrap();
                self.types.push(last.ident.to_string());
                if let PathArguments::AngleBracketed(list) = &last.arguments {
                    for argument in &list.args {
                        if let GenericArgument::Type(it) = argument {
                            self.add_type(it);
                        }
                    }
                }
            }
            _ => {}
        }
    }

    fn add_fields(&mut self, owner: &str, fields: &Fields, all_are_public: bool) {
        for field in fields.iter().filter(|it| all_are_public || is_public(&it.vis)) {
            self.names.extend(field.ident.iter().map(|name| format!("{owner}.{name}")));
            self.add_type(&field.ty);
        }
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn declare(item: &Item, types: &mut BTreeMap<String, Parts>) {
    match item {
        Item::Struct(it) if is_public(&it.vis) => {
            let name = it.ident.to_string();
            types.entry(name.clone()).or_default().add_fields(&name, &it.fields, false);
        }
        Item::Enum(it) if is_public(&it.vis) => {
            let parts = types.entry(it.ident.to_string()).or_default();
            for variant in &it.variants {
                let name = format!("{}::{}", it.ident, variant.ident);
                parts.add_fields(&name, &variant.fields, true);
                parts.names.push(name);
            }
        }
        // Three enums are declared by macros, whose rows begin with the variant.
        Item::Macro(it) => {
            let tokens = Vec::from_iter(it.mac.tokens.clone().into_iter().map(|it| it.to_string()));
            let name = match it.mac.path.get_ident().map(ToString::to_string).as_deref() {
                Some("controls") => "Control",
                Some("messages") => "SystemMessage",
                Some("table") if tokens.windows(2).any(|it| it == ["pub", "Indication"]) => {
                    "Indication"
                }
                _ => return,
            };
            let rows = tokens.rsplit(|token| token == ";").next().unwrap().iter();
            let variants = rows.filter(|token| token.starts_with(char::is_uppercase));
            let names = &mut types.entry(name.into()).or_default().names;
            names.extend(variants.map(|variant| format!("{name}::{variant}")));
        }
        _ => {}
    }
}

/// Every variant and field that can be reached from the roots.
fn reachable() -> BTreeSet<String> {
    let mut types = BTreeMap::new();
    let kernel = source_of("../etcs-kernel/src");
    for source in &kernel {
        syn::parse_file(source).unwrap().items.iter().for_each(|item| declare(item, &mut types));
    }
    // Of the codec only three enums count, and one of them stands inside a macro.
    for source in source_of("../etcs-language/src") {
        for start in ["pub enum User {", "pub enum Kind {", "pub enum Format {"] {
            if let Some(rest) = source.find(start).map(|at| &source[at..]) {
                let text = &rest[..=rest.find('}').unwrap()];
                declare(&syn::parse_str(text).unwrap(), &mut types);
            }
        }
    }
    let mut due = Vec::from_iter(ROOTS.split(' ').map(String::from));
    assert!(due.iter().all(|root| types.contains_key(root)));
    let mut names = BTreeSet::new();
    while let Some(name) = due.pop() {
        let parts = types.remove(&name).unwrap_or_default();
        names.extend(parts.names);
        due.extend(parts.types);
    }
    names
}

/// Those of `names` that `source` does not have outside its comments.
fn forgotten(names: &BTreeSet<String>, source: &str) -> Vec<String> {
    let code = source.lines().map(|line| line.split("//").next().unwrap());
    let paths =
        code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && !"_:".contains(it)));
    let used = BTreeSet::from_iter(paths.map(|path| path.trim_end_matches(':')));
    let is_used = |name: &str| {
        let owner = name.split('.').next().unwrap();
        UNNAMED.split(' ').any(|it| it == owner || it == name)
            || used.contains(name.rsplit('.').next().unwrap())
    };
    names.iter().filter(|name| !is_used(name)).cloned().collect()
}

#[test]
fn the_interface_names_every_variant_and_field_of_the_kernel() {
    let (names, source) = (reachable(), source_of("src").concat());
    assert_eq!(forgotten(&names, &source), [""; 0]);

    // It would notice.
    for (name, text) in [
        ("DriverInput::Isolate", "DriverInput::Isolate"),
        ("Indication::NtcFailed", "Indication::NtcFailed"),
        ("Control::Language", "Control::Language"),
        ("SystemMessage::EnteringFs", "SystemMessage::EnteringFs"),
        ("AxleLoad::E5", "AxleLoad::E5"),
        ("Status.awaits_rbc", "awaits_rbc"),
    ] {
        assert_eq!(forgotten(&names, &source.replace(text, "")), [name]);
    }
}
