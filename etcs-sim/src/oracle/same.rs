//! The same line, said in another way, gives the same reactions.

use std::collections::BTreeMap;

use super::{Finding, passed};
use crate::railway::{Railway, Variant};
use crate::recording::Entry;
use crate::{Simulation, Style};

/// The kernel does the same on `variant` as on the plain line, in the same millisecond: every
/// command, change of mode or level, request and rejection, and every bit that it sends.
pub fn same_reactions(line: &Railway, style: Style, variant: Variant) -> Result<(), Finding> {
    same_reactions_in(&line.scenario(style, Variant::Plain), &line.scenario(style, variant))
}

/// The same for any two scenarios, which must also pass. Neither may have a step after an
/// expectation.
pub fn same_reactions_in(original: &str, other: &str) -> Result<(), Finding> {
    let (wanted, found) = (reactions(&passed(original, false)?), reactions(&passed(other, false)?));
    let count = |all: &Reactions, reaction| all.get(reaction).copied().unwrap_or(0);
    let all = wanted.keys().chain(found.keys());
    let Some(first) = all.filter(|it| count(&wanted, it) != count(&found, it)).min() else {
        return Ok(());
    };
    let (pattern, wanted, found) = (&first.1, count(&wanted, first), count(&found, first));
    let what = format!("the original has {wanted} and this has {found} of: {pattern}");
    let scenario = format!("{other}\nexpect {wanted} times {pattern}\n");
    Err(Finding { original: Some(original.into()), ..Finding::new(what, scenario) })
}

/// How often each action comes, by its millisecond and the pattern that describes it. The order
/// within one millisecond may follow that of the packets, so it is not kept.
type Reactions = BTreeMap<(u64, String), usize>;

fn reactions(simulation: &Simulation) -> Reactions {
    let mut all = Reactions::new();
    for entry in simulation.log().iter().filter(|it| it.is_action).map(|it| &it.entry) {
        if let Some(pattern) = pattern(entry) {
            *all.entry((entry.time.millis(), pattern)).or_default() += 1;
        }
    }
    all
}

/// An action as an expectation names it, unless it is no reaction.
fn pattern(entry: &Entry) -> Option<String> {
    let is_released = entry.get("applied").is_some_and(|applied| applied == false);
    let action = match entry.action {
        // The retained record holds the active cab, which mirroring changes.
        "retain" | "end" => return None,
        "radio" => "sent",
        "traction_cut_off" => "traction cut-off",
        action => action,
    };
    let keys = entry.keys.iter().filter(|(key, _)| match *key {
        "applied" | "reason" | "reason_number" => false,
        // Message 33 stands for message 3 where the reference is shifted.
        "nid_message" => entry.action != "rejected",
        _ => true,
    });
    let keys: String = keys.map(|(key, value)| format!(" {key}={value}")).collect();
    let (released, time) = (if is_released { " released" } else { "" }, entry.seconds());
    Some(format!("{action}{released}{keys} between {time} and {time} s"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_reaction_of_a_run_can_be_expected() -> Result<(), Finding> {
        let text = "scenario 1 strict\nstart off\ngroup 1 at 20 m\n  tsr 1 from 200 m to 210 m at 5 km/h\n\
            start mission level 2\ndriver heedless\ndrive to 100 m\n\
            rbc sends 3\n  route to 900 m at 20 km/h\ndrive to 300 m\ndriver shunting\n";
        let all = reactions(&passed(text, false)?);
        for kind in
            ["brake released", "traction", "mode", "level", "lrbg", "sent", "request", "rej"]
        {
            assert!(all.keys().any(|(_, it)| it.starts_with(kind)), "no {kind} in {all:#?}");
        }
        let expected = all.iter().map(|((_, it), count)| format!("expect {count} times {it}\n"));
        passed(&format!("{text}{}", expected.collect::<String>()), false).map(drop)
    }
}
