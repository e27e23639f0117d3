//! One oracle on a generated railway. The first byte chooses the oracle, and the others the line.

#![no_main]

use etcs_sim::railway::{Railway, Variant};
use etcs_sim::{Style, oracle};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, line)) = bytes.split_first() else { return };
    let line = Railway::from_bytes(line);
    let variant = Variant::OTHERS[usize::from(choice / 4) % Variant::OTHERS.len()];
    let finding = match choice % 4 {
        0 => oracle::heedless(&line).err(),
        1 => oracle::careful(&line).err(),
        2 => oracle::same_reactions(&line, Style::Heedless, variant).err(),
        _ => oracle::same_reactions(&line, Style::Careful, variant).err(),
    };
    if let Some(finding) = finding {
        let path = etcs_fuzz::finding_path("scenario");
        match std::fs::write(&path, finding.to_string()) {
            Ok(()) => panic!("{}\nIts scenario is {}", finding.what, path.display()),
            Err(error) => panic!("{finding}\ncannot write {}: {error}", path.display()),
        }
    }
});
