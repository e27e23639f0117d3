#!/usr/bin/env python3
"""Drives the kernel through `etcs replay`: Start of Mission, then too fast in Staff Responsible.

Usage: drive.py [path of etcs]
"""
import json
import subprocess
import sys

etcs = sys.argv[1] if len(sys.argv) > 1 else "etcs"
kernel = subprocess.Popen([etcs, "replay", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def write(line):
    print(json.dumps(line), file=kernel.stdin, flush=True)


def send(time_ms, event):
    """Gives the actions of one event. The answer to "status" marks their end."""
    write({"time_ms": time_ms, "event": event})
    write({"time_ms": time_ms, "event": "status"})
    actions = []
    while (line := json.loads(kernel.stdout.readline()))["action"] != "status":
        actions.append(line)
    return actions


def odometry(millimetres, kmh):
    doubt = millimetres // 50
    counters = {"estimate": millimetres, "over_reading": doubt, "under_reading": doubt}
    return {"odometry": {"odometer": counters, "speed": kmh * 1000}}


write({"format": "etcs-recording", "version": 1})
for event in [
    {"train": {"power_on": {}}},
    odometry(0, 0),
    {"train": {"cab": "a"}},
    {"train": {"direction_controller": "forward"}},
    {"driver": {"driver_id": "7"}},
    {"driver": {"level": "one"}},
    {"driver": {"train_data": {}}},
    {"driver": {"running_number": "100"}},
    {"driver": "start"},
    {"driver": {"acknowledge": {"mode": "staff_responsible"}}},
]:
    for action in send(0, event):
        if action["action"] == "mode":
            print("mode", action["mode"])

# One km/h more each second, until the kernel brakes.
millimetres = 0
for kmh in range(1, 100):
    millimetres += kmh * 278
    brakes = [a for a in send(kmh * 1000, odometry(millimetres, kmh)) if a["action"] == "brake"]
    if brakes:
        print(f"{brakes[0]['brake']} brake at {kmh} km/h")
        break

kernel.stdin.close()
sys.exit(kernel.wait())
