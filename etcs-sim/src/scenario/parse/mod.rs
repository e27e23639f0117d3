//! Text to a [`Scenario`]. `outline` finds the statements and their bodies, `cursor` reads the
//! words of a line with nom, and the other files each know one part of the grammar.

mod cursor;
mod outline;
mod packets;
mod pattern;
mod steps;
mod stretches;
mod track;

use etcs_kernel::{Baseline, Config, GroupId, Level, Peer};
use etcs_language::Version;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use self::cursor::Cursor;
use self::outline::Block;
use super::layout::Layout;
use super::script::{Start, Statement, Step};
use super::{Fault, Scenario, Spot, value};
use crate::input::known_keys;
use crate::sim::{Braking, Conduct, Setup, Station};

/// The version of the language.
const VERSION: u32 = 1;

/// The statements that hold from the start.
const DECLARATIONS: &[&str] = &[
    "title", "country", "version", "baseline", "train", "config", "brakes", "national", "group",
    "loop", "slopes",
];

/// What identities and telegrams take where they say nothing.
#[derive(Clone, Copy)]
struct Defaults {
    country: u16,
    version: Version,
}

pub(super) fn scenario(text: &str, baseline: Baseline) -> Result<Scenario, Fault> {
    let blocks = outline::outline(text)?;
    let Some((first, blocks)) = blocks.split_first() else {
        return Err(Spot { line: 1, column: 1 }
            .fault(format!("expected `scenario {VERSION}`; the file is empty")));
    };
    let strict = heading(first)?;
    let (defaults, blocks) = defaults(blocks)?;

    let mut scenario = Scenario {
        title: None,
        strict,
        names_baseline: false,
        setup: Setup::new(defaults.country, defaults.version),
        start: (first.spot, Start::Mission(Level::One)),
        layout: Layout::default(),
        script: Vec::new(),
    };
    let (mut national, mut script) = (Vec::new(), Vec::new());
    let mut last_config = None;
    scenario.setup.config.baseline = baseline;
    for block in blocks {
        if Cursor::new(block, defaults.country).keyword("config") {
            last_config = Some(block);
            scenario.names_baseline |= block.text.to_lowercase().contains("baseline");
        }
        let mut line = Cursor::new(block, defaults.country);
        if line.keyword("national") {
            let mut packet = [packets::national(&mut line)?];
            packets::overrides(&mut line, &mut packet)?;
            block.alone()?;
            national.extend(packet.map(|packet| (block.spot, packet)));
        } else if !declaration(block, defaults, &mut scenario)?
            && !station(block, defaults, script.is_empty(), &mut scenario.setup)?
        {
            script.push(block);
        }
    }
    // Several lines may make one configuration, so the fault is shown at the last.
    if let (Err(invalid), Some(block)) = (scenario.setup.config.validate(), last_config) {
        return Err(block.spot.fault(invalid));
    }
    if let Some((spot, _)) = national.first() {
        let group = scenario.layout.groups.first_mut();
        let group =
            group.ok_or_else(|| spot.fault("national values need a group to carry them"))?;
        group.common.body.splice(0..0, national);
    }
    for block in script {
        let mut line = Cursor::new(block, defaults.country);
        let mut statement =
            steps::statement(&mut line, block, &scenario.layout).map_err(|fault| {
                if fault.spot == block.spot { unknown_statement(block, fault) } else { fault }
            })?;
        if let Statement::Step(Step::StartMission(level)) = statement {
            scenario.setup.fit_for(level);
        }
        if let Some(pattern) = statement.pattern_mut() {
            scenario.setup.config.juridical |= pattern.action == "record";
            pattern.for_any_baseline = !scenario.names_baseline;
        }
        scenario.script.push((block.spot, statement));
    }
    scenario.setup.track = scenario.layout.build()?;
    if let (_, Start::Mission(level)) = scenario.start {
        scenario.setup.fit_for(level);
        scenario.setup.quiet_start = true;
    }
    Ok(scenario)
}

/// Adds the declarations to the words that `fault` says a line may begin with.
fn unknown_statement(block: &Block, fault: Fault) -> Fault {
    let declarations: String = DECLARATIONS.iter().map(|word| format!("`{word}`, ")).collect();
    match fault.message.strip_prefix("expected ") {
        Some(others) => block.spot.fault(format!("expected {declarations}{others}")),
        None => fault,
    }
}

/// Reads the first line, and gives whether it says `strict`.
fn heading(block: &Block) -> Result<bool, Fault> {
    let mut line = Cursor::new(block, 0);
    line.expect("scenario")?;
    let spot = line.spot();
    let version: u32 = line.need(|line| line.whole("the version of the language"))?;
    if version != VERSION {
        return Err(
            spot.fault(format!("this etcs reads scenarios of version {VERSION}, not {version}"))
        );
    }
    let strict = line.keyword("strict");
    line.end().and(block.alone()).map(|()| strict)
}

/// Reads `country` and `version`, and gives the other statements.
fn defaults<'a, 'b>(blocks: &'a [Block<'b>]) -> Result<(Defaults, Vec<&'a Block<'b>>), Fault> {
    let (mut defaults, mut others) = (Defaults { country: 1, version: Version::V2_0 }, Vec::new());
    for block in blocks {
        let mut line = Cursor::new(block, 0);
        if line.keyword("country") {
            let spot = line.spot();
            defaults.country = line.need(|line| line.whole("NID_C"))?;
            if defaults.country >= 1 << 10 {
                return Err(spot.fault("NID_C is at most 1023"));
            }
        } else if line.keyword("version") {
            defaults.version = line.version()?;
        } else {
            others.push(block);
            continue;
        }
        line.end().and(block.alone())?;
    }
    Ok((defaults, others))
}

/// Reads `block` if it is a declaration.
fn declaration(block: &Block, defaults: Defaults, scenario: &mut Scenario) -> Result<bool, Fault> {
    let line = &mut Cursor::new(block, defaults.country);
    let setup = &mut scenario.setup;
    if line.keyword("group") {
        scenario.layout.groups.push(track::group(line, block, defaults.version)?);
        return Ok(true);
    } else if line.keyword("loop") {
        scenario.layout.loops.push(track::euroloop(line, block, defaults.version)?);
        return Ok(true);
    } else if line.keyword("slopes") {
        track::slopes(line, &mut scenario.layout.slopes)?;
    } else if line.keyword("brakes") {
        let kinds = [("nominal", Braking::Nominal), ("safe", Braking::Safe)];
        setup.braking = line.need(|line| line.one_of(&kinds))?;
    } else if line.keyword("title") {
        scenario.title = Some(line.rest().into());
    } else if line.keyword("baseline") {
        let spot = line.spot();
        setup.config.baseline = line.rest().parse().map_err(|unknown| spot.fault(unknown))?;
        scenario.names_baseline = true;
    } else if line.keyword("start") {
        if line.keyword("mission") {
            return Ok(false);
        }
        let start = match line.one_of(&[("off", Start::Off), ("standby", Start::StandBy)]) {
            Some(start) => start,
            None => Start::Mission(line.following("level", level)?),
        };
        scenario.start = (block.spot, start);
    } else if !vehicle(line, block, setup)? {
        return Ok(false);
    }
    line.end().and(block.alone())?;
    Ok(true)
}

/// Reads the statement on `line` if it is `train` or `config`.
fn vehicle(line: &mut Cursor, block: &Block, setup: &mut Setup) -> Result<bool, Fault> {
    if line.keyword("train") {
        setup.train = settings(line, &setup.train)?;
        setup.train.validate().map_err(|invalid| block.spot.fault(invalid))?;
    } else if line.keyword("config") {
        setup.config = settings::<Config>(line, &setup.config)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Applies a text that has only `train` and `config` statements.
pub(super) fn train_file(text: &str, setup: &mut Setup) -> Result<(), Fault> {
    let blocks = outline::outline(text)?;
    let Some(last) = blocks.last() else {
        return Err(
            Spot { line: 1, column: 1 }.fault("expected `train` or `config`; the file is empty")
        );
    };
    for block in &blocks {
        let line = &mut Cursor::new(block, setup.country);
        if !vehicle(line, block, setup)? {
            return Err(line.unexpected());
        }
        line.end().and(block.alone())?;
    }
    setup.config.validate().map_err(|invalid| last.spot.fault(invalid))
}

/// Reads `block` if it declares an RBC or RIU. Within the script, `silent` and `refuses` are steps.
fn station(
    block: &Block,
    defaults: Defaults,
    before_script: bool,
    setup: &mut Setup,
) -> Result<bool, Fault> {
    let line = &mut Cursor::new(block, defaults.country);
    let Ok(Some(peer)) = peer(line) else { return Ok(false) };
    let mut station = Station::new(peer, defaults.version, Conduct::Complete);
    let mut declares = line.at_end();
    while !line.at_end() {
        if line.keyword("version") {
            (station.version, declares) = (line.version()?, true);
        } else if line.keyword("silent") {
            station.set_silent(true);
        } else if line.keyword("refuses") {
            station.refuses = true;
        } else {
            return if declares { Err(line.unexpected()) } else { Ok(false) };
        }
    }
    let known = setup.stations.iter().any(|known| known.peer() == peer);
    if declares && known {
        return Err(block.spot.fault(format!("{peer} is declared already")));
    }
    declares |= before_script && !known;
    setup.stations.extend(declares.then_some(station));
    block.alone().map(|()| declares)
}

/// `base` with each `NAME=VALUE` up to the end of the line.
fn settings<T: Serialize + DeserializeOwned>(line: &mut Cursor, base: &T) -> Result<T, Fault> {
    let mut fields = json!(base);
    loop {
        let spot = line.spot();
        let name = line.need(Cursor::name)?;
        line.need(|line| line.sign("=").then_some(()))?;
        let unfit = |error| spot.fault(format!("{name} cannot take this value: {error}"));
        value::set(&mut fields, name, pattern::value(line)?).map_err(|why| spot.fault(why))?;
        let changed = known_keys(&fields).map_err(unfit)?;
        if !line.sign(",") && line.at_end() {
            return Ok(changed);
        }
    }
}

fn group_id(line: &mut Cursor) -> Option<GroupId> {
    line.identity().map(|(nid_c, nid_bg)| GroupId { nid_c, nid_bg })
}

fn level(line: &mut Cursor) -> Result<Level, Fault> {
    if line.keyword("ntc") {
        return Ok(Level::Ntc(line.whole("NID_NTC").unwrap_or(1)));
    }
    let levels = [("0", Level::Zero), ("1", Level::One), ("2", Level::Two), ("3", Level::Three)];
    line.need(|line| levels.into_iter().find(|(digit, _)| line.sign(digit))).map(|(_, level)| level)
}

/// `rbc ID` or `riu ID`, if one of them stands here.
fn peer(line: &mut Cursor) -> Result<Option<Peer>, Fault> {
    let is_rbc = line.one_of(&[("rbc", true), ("riu", false)]);
    is_rbc.map(|is_rbc| Ok(named_peer(is_rbc, line.need(Cursor::identity)?))).transpose()
}

fn named_peer(is_rbc: bool, (nid_c, nid): (u16, u16)) -> Peer {
    if is_rbc { Peer::Rbc { nid_c, nid_rbc: nid } } else { Peer::Riu { nid_c, nid_riu: nid } }
}
