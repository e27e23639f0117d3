//! Each invariant is broken by a wrapper with a planted fault.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::brake::Commands;
use etcs_kernel::generate::{Script, Sequence};
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant};
use etcs_kernel::{Action, Config, Event, Kernel, Mode, Status};
use etcs_sim::campaign::Campaign;
use etcs_sim::invariants::Invariant::{self, *};
use etcs_sim::invariants::OnBoard;

const RECORD: &[u8] = include_bytes!("../../../testdata/retained/format-1.bin");

/// The step of a script that passes a group with an authority.
const PASS_AN_AUTHORITY: &[u8] = &[4, 16, 0, 0, 3];

fn in_staff_responsible(steps: &[u8]) -> Script {
    let mode = Mode::ALL.iter().position(|it| *it == Mode::StaffResponsible).unwrap() as u8;
    Script::from_bytes(&[&[3, 0, 1, mode], steps].concat())
}

/// A wrapper with the fault that breaks this invariant.
struct Faulty {
    breaks: Invariant,
    kernel: Kernel,
    /// The source of actions that do not belong to the kernel.
    other: Box<Kernel>,
    now: Instant,
}

impl Clone for Faulty {
    fn clone(&self) -> Self {
        let mut kernel = self.kernel.clone();
        if self.breaks == CloneAgrees {
            kernel.reset(kernel.config().clone());
        }
        Self { kernel, other: self.other.clone(), ..*self }
    }
}

fn campaign(breaks: Invariant) -> Campaign<Faulty> {
    Campaign::new(move |config: Config| Faulty {
        breaks,
        other: Box::new(Kernel::new(config.clone())),
        kernel: Kernel::new(config),
        now: Instant::ZERO,
    })
}

fn power_on(record: &[u8]) -> Event<'_> {
    Event::Train(TrainInput::power_on(Some(record), ColdMovement::NotAvailable))
}

impl OnBoard for Faulty {
    fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    fn handle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>> {
        let (mut faster, mut actions);
        (self.now, actions) = (now, Vec::new());
        let event = match (self.breaks, event) {
            (OwnRecordAccepted, Event::Train(TrainInput::PowerOn { retained: Some(it), .. })) => {
                power_on(&it[1..])
            }
            // It reports the refusal, and falls back on an old record.
            (RefusedRecordUnused, Event::Train(TrainInput::PowerOn { retained: Some(_), .. })) => {
                let refusals = self.other.handle(now, event);
                actions.extend(refusals.filter(|it| matches!(it, Action::Rejected { .. })));
                if actions.is_empty() { event } else { power_on(RECORD) }
            }
            (
                StaticSpeedKnown,
                Event::Balise(BaliseEvent::Telegram { telegram: Ok(it), stamp, .. }),
            ) => {
                faster = it.to_buf();
                it.field("V_STATIC").into_iter().for_each(|field| faster.set(field, 60).unwrap());
                Event::Balise(BaliseEvent::telegram(Ok(faster.view()), stamp))
            }
            (NoPanic, Event::Radio(_)) => panic!("the radio is not wired"),
            _ => event,
        };
        for action in self.kernel.handle(now, event) {
            let copies = match (self.breaks, action) {
                (CommandHasAction, Action::Brake { applied: true, .. })
                | (RecordHasAction, Action::Retain(_))
                    if now > Instant::ZERO =>
                {
                    0
                }
                (TransitionInTable, Action::Mode { .. })
                | (CommandGivenOnce, Action::Brake { .. }) => 2,
                (ModeHasAction, Action::Mode { mode: Mode::FullSupervision, .. }) => 0,
                _ => 1,
            };
            actions.extend(std::iter::repeat_n(action, copies));
        }
        actions.into_iter()
    }

    fn commands(&self) -> Commands {
        let mut commands = self.kernel.commands();
        if self.breaks == StoppedByMode && self.kernel.status().mode == Mode::Trip {
            commands.emergency_brake = None;
        }
        commands
    }

    fn deadline(&self) -> Option<Instant> {
        let deadline = self.kernel.deadline();
        match self.breaks {
            IdleBeforeDeadline => deadline.map(|it| it + Duration::from_secs(1)),
            DeadlineAhead => deadline.map(|_| self.now),
            _ => deadline,
        }
    }

    fn status(&self) -> Status<'_> {
        let mut status = self.kernel.status();
        let track = &mut status.track;
        match (self.breaks, &mut track.authority, &mut track.overview) {
            (AuthorityMonitored, ..) => status.speed = None,
            (GradientKnown, Some(authority), Some(overview)) => {
                (authority.end, overview.stop) = (Distance::from_metres(100_000), None);
            }
            // The distance to the target does not go down as the train runs.
            (AuthorityOnlyReceived, Some(authority), _) => {
                authority.supervised_location = Some(Distance::from_metres(2000));
            }
            _ => {}
        }
        status
    }
}

#[test]
fn each_invariant_is_broken_by_its_fault() {
    let sequences: Vec<_> = (0..40).map(|seed| Sequence::from(&Script::from_seed(seed))).collect();
    let plain = [Script::default(), Script::default().with_record(b"junk")].map(|it| (&it).into());
    // Only a kernel can make a juridical record, so no wrapper can spoil one.
    for &invariant in Invariant::ALL.iter().filter(|it| **it != JuridicalEncodes) {
        let campaign = campaign(invariant);
        let first = plain.iter().chain(&sequences).find_map(|it| campaign.replay(it).err());
        assert_eq!(first.as_ref().map(|it| it.invariant), Some(invariant), "{first:?}");
    }
}

#[test]
fn a_planted_fault_is_found_minimised_and_saved_as_a_recording() {
    let mut campaign = campaign(StoppedByMode);
    let finding = campaign.run(0..100).unwrap_err();
    assert_eq!((finding.violation.invariant, finding.repeats), (StoppedByMode, true));
    assert_eq!(campaign.replay(&finding.sequence), Err(finding.violation.clone()));
    for place in 0..finding.sequence.events.len() {
        let mut fewer = finding.sequence.clone();
        fewer.events.remove(place);
        assert_eq!(campaign.replay(&fewer), Ok(()), "event {place} is not needed");
    }

    let path = format!("{}/planted.jsonl", env!("CARGO_TARGET_TMPDIR"));
    finding.save(&path).unwrap();
    let player = super::generator::replay(&std::fs::read_to_string(&path).unwrap());
    assert_eq!(player.kernel().status().mode, Mode::Trip);
    let error = finding.save(format!("{path}/below")).unwrap_err().to_string();
    assert!(error.contains("planted.jsonl/below"), "{error}");
}

#[test]
fn a_panic_is_a_finding_with_its_message() {
    let finding = campaign(NoPanic).play(&Script::default()).unwrap_err();
    let expected = r#"by event 1, "Nothing panics" is broken: the radio is not wired"#;
    assert_eq!(finding.to_string(), expected);
}

#[test]
fn a_check_in_haste_notices_a_fault_of_the_status_too() {
    let mut campaign = campaign(AuthorityMonitored).thorough_one_in(1000);
    // The first script is checked thoroughly. This one stays in level 0, where the fault is hidden.
    campaign.play(&Script::from_bytes(&[1, 3])).unwrap();
    campaign.play(&in_staff_responsible(&[])).unwrap();
    let finding = campaign.play(&in_staff_responsible(PASS_AN_AUTHORITY)).unwrap_err();
    assert_eq!(finding.violation.invariant, AuthorityMonitored);
}

/// A wrapper that tells of a new LRBG one event late.
#[derive(Clone)]
struct Late {
    kernel: Kernel,
    held: Option<Action<'static>>,
}

impl OnBoard for Late {
    fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    fn handle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>> {
        let mut actions = Vec::from_iter(self.held.take());
        for action in self.kernel.handle(now, event) {
            match action {
                Action::Lrbg(group) => self.held = Some(Action::Lrbg(group)),
                _ => actions.push(action),
            }
        }
        actions.into_iter()
    }
}

#[test]
fn only_the_idle_tick_of_a_campaign_shows_an_action_that_is_one_event_late() {
    let mut campaign = Campaign::new(|config| Late { kernel: Kernel::new(config), held: None });
    let script = in_staff_responsible(PASS_AN_AUTHORITY);
    assert_eq!(campaign.replay(&Sequence::from(&script)), Ok(()));

    let finding = campaign.play(&script).unwrap_err();
    assert_eq!((finding.violation.invariant, finding.repeats), (IdleBeforeDeadline, true));
    assert!(finding.violation.detail.starts_with("Lrbg"), "{finding}");
    assert_eq!(finding.sequence.events.last().unwrap().1, Event::Tick.into());
}
