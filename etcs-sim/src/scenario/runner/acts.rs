//! The steps that take no time.

use etcs_kernel::Peer;

use super::Runner;
use crate::scenario::script::{Act, Addressee, StationAct};
use crate::scenario::{Fault, Spot};
use crate::sim::{Outgoing, Stamping};

impl<'a> Runner<'a> {
    pub(super) fn act(&mut self, spot: Spot, act: &'a Act) -> Result<(), Fault> {
        let simulation = &mut *self.simulation;
        match *act {
            Act::Nothing => {}
            Act::Style(style) => simulation.driver.set_style(style),
            Act::Acknowledging(acknowledges) => simulation.driver.acknowledges = acknowledges,
            Act::Waiting(waits) => simulation.driver.waits = waits,
            Act::Gentle(is_gentle) => simulation.driver.is_gentle = is_gentle,
            Act::Acknowledge => {
                if !simulation.acknowledge() {
                    return Err(spot.fault("the driver is not asked to acknowledge anything"));
                }
            }
            Act::Input(ref input) => simulation.inject(input.clone()),
            Act::Power(on) => simulation.set_power(on),
            Act::PowerCycle => [false, true].into_iter().for_each(|on| simulation.set_power(on)),
            Act::Desk(open) => simulation.set_desk(open),
            Act::ChangeCab => simulation.change_cab(),
            Act::ChangeGroup(ref group) => {
                let index = self.scenario.layout.index(group.site.id).unwrap_or_default();
                self.sites[index] = group.site;
                simulation.track.lay(group.build(index, &self.sites)?);
            }
            Act::Station(addressee, ref act) => self.station_act(spot, addressee, act)?,
            Act::Network(up) => simulation.radio.set_network(up),
            Act::Odometry(settings) => simulation.odometer.adjust(settings),
        }
        Ok(())
    }

    fn peer(&self, addressee: Addressee) -> Peer {
        match addressee {
            Addressee::Named(peer) => peer,
            Addressee::LastRbc => self.simulation.radio.last_rbc(),
            Addressee::LastRiu => self.simulation.radio.last_riu(),
        }
    }

    fn station_act(&mut self, spot: Spot, to: Addressee, act: &'a StationAct) -> Result<(), Fault> {
        let peer = self.peer(to);
        let radio = &mut self.simulation.radio;
        match *act {
            StationAct::Send(_) | StationAct::SendBytes(_) => self.unsent.push((spot, to, act)),
            StationAct::Drop if radio.drop_connection(peer) => {}
            StationAct::Drop => return Err(spot.fault(format!("{peer} has no connection to drop"))),
            StationAct::Refuse(refuses) => radio.station(peer).refuses = refuses,
            StationAct::Silent(silent) => radio.station(peer).set_silent(silent),
            StationAct::Call if radio.call(peer) => {}
            StationAct::Call => return Err(spot.fault("no mobile terminal is free")),
        }
        self.send_messages()
    }

    pub(super) fn send_messages(&mut self) -> Result<(), Fault> {
        let train = (self.simulation.front(), self.simulation.heading());
        for (spot, addressee, act) in std::mem::take(&mut self.unsent) {
            let peer = self.peer(addressee);
            let station = self.simulation.radio.station(peer);
            match act {
                StationAct::Send(message) if station.may_send(message.nid_message) => {
                    let outgoing = message.compose(spot, station, &self.sites, train)?;
                    station.send_drafted(outgoing);
                }
                StationAct::SendBytes(bytes) if station.is_connected() => {
                    station.send(Outgoing::new(bytes.clone(), Stamping::Keep));
                }
                _ => self.unsent.push((spot, addressee, act)),
            }
        }
        Ok(())
    }
}
