//! What the overview of the route is given.

use super::*;

/// Clauses: 3.15.10.2
#[test]
fn a_decrease_counts_from_the_max_safe_front_end_and_an_increase_from_the_min_safe_one() {
    let mut bench = Bench::new(|bench| {
        bench.restrictions.push(restriction(900.0, 995.0, 40.0));
        bench.restrictions.push(restriction(1005.0, 1100.0, 60.0));
        bench.restrictions.push(restriction(1500.0, 1600.0, 80.0));
        bench.ends = stop(END, END, ReleaseSpeed::None);
        bench.doubt(10.0, 20.0);
    });
    bench.run(1000.0, 0.0);
    let outlook = bench.monitor.outlook(&bench.ends, &bench.position).unwrap();
    // The max safe front end is under 60 km/h before the min safe one has left 40 km/h.
    let expected = [(0.0, 40.0), (5.0, 60.0), (110.0, 108.0), (480.0, 80.0), (610.0, 108.0)];
    assert_eq!(Vec::from_iter(outlook.speeds()), expected.map(|(to, speed)| (m(to), kmh(speed))));
}

/// Clauses: 3.15.10.1
#[test]
fn there_is_an_indication_location_only_where_there_is_something_to_brake_for() {
    let indication = |ends| {
        let mut bench = Bench::new(|bench| bench.ends = ends);
        bench.run(END - 1500.0, 72.0);
        bench.monitor.outlook(&ends, &bench.position).unwrap().indication(bench.baseline.rules())
    };
    assert_eq!(indication(stop(END, END, ReleaseSpeed::None)), Some(m(1500.0 - 870.0)));
    assert_eq!(indication(Ends { loa: Some((place(END), kmh(160.0))), ..Ends::default() }), None);
}
