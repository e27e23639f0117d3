use super::*;

const LINKING: Reason = Reason::GROUP_NOT_FOUND;
const ROLLING: Reason = Reason::ROLLED_AWAY;
const TEXT: Reason = Reason::TEXT_NOT_ACKNOWLEDGED;

fn commands(brakes: &Brakes) -> Commands {
    brakes.commands(Commands::default(), ServiceBrake::Working)
}

/// Clauses: 3.14.1.5, 3.14.1.6, 3.14.1.7.5, 3.14.1.8
#[test]
fn the_brake_stays_until_each_reason_has_met_its_own_release_condition() {
    let mut brakes = Brakes::default();
    brakes.demand(Brake::Service, LINKING, Release::StandstillAndShorten);
    brakes.demand(Brake::Service, ROLLING, Release::StandstillAndAcknowledgement);
    brakes.demand(Brake::Service, TEXT, Release::Withdrawal);
    assert_eq!(commands(&brakes).service_brake, Some(LINKING));

    assert!(brakes.reach_standstill());
    assert!(!brakes.reach_standstill());
    assert_eq!(commands(&brakes).service_brake, Some(ROLLING));

    assert_eq!(brakes.awaiting_acknowledgement(), Some(ROLLING));
    brakes.acknowledge();
    assert_eq!(brakes.awaiting_acknowledgement(), None);
    assert_eq!(commands(&brakes).service_brake, Some(TEXT));

    brakes.withdraw(TEXT);
    assert_eq!(commands(&brakes), Commands::default());
}

/// Clauses: 3.14.1.2
#[test]
fn the_emergency_brake_backs_a_service_brake_that_fails_or_is_missing() {
    let mut brakes = Brakes::default();
    let idle = Commands::default();
    assert_eq!(brakes.commands(idle, ServiceBrake::Failed), idle);

    brakes.demand(Brake::Service, TEXT, Release::Withdrawal);
    let failed = brakes.commands(idle, ServiceBrake::Failed);
    assert_eq!(failed.emergency_brake, Some(Reason::SERVICE_BRAKE_FAILED));
    assert_eq!(failed.service_brake, Some(TEXT));
    let missing = brakes.commands(idle, ServiceBrake::NoInterface);
    assert_eq!((missing.emergency_brake, missing.service_brake), (Some(TEXT), None));
}

#[test]
fn a_repeated_demand_takes_no_room_and_one_too_many_stops_the_train() {
    let mut brakes = Brakes::default();
    for &reason in Reason::ALL.iter().filter(|&&reason| reason != TEXT).take(DEMANDS) {
        assert!(brakes.demand(Brake::Service, reason, Release::Withdrawal));
        assert!(brakes.demand(Brake::Service, reason, Release::Withdrawal));
    }
    assert_eq!(commands(&brakes).emergency_brake, None);
    assert!(!brakes.demand(Brake::Service, TEXT, Release::Withdrawal));
    assert_eq!(commands(&brakes).emergency_brake, Some(Reason::TOO_MANY_BRAKE_REASONS));
    assert_eq!(brakes.awaiting_acknowledgement(), Some(Reason::TOO_MANY_BRAKE_REASONS));
}
