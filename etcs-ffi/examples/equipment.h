// The equipment around the kernel, which main_loop.c calls. An on-board unit has its drivers behind
// these functions; bench.c has a train, a driver and a line.

#ifndef EQUIPMENT_H
#define EQUIPMENT_H

#include <stdbool.h>

#include "etcs.h"

// Waits for the next input, and gives a tick if there is none by `deadline_ms`. What the event
// points to stays until the next call. False is the end of power.
bool wait_for_input(uint64_t deadline_ms, uint64_t *now_ms, etcs_event *event);

// The time of day, in milliseconds since 1970.
uint64_t utc_ms(void);

void drive_brakes(const etcs_commands *commands);

// Registers, connects, disconnects or sends.
void operate_radio(const etcs_action *action);

// Asks the driver for something, or says what has happened.
void tell_driver(const etcs_action *action);

void display(const etcs_status *status);

// Stores the retained record in place of the last.
void store(const uint8_t *bytes, size_t count);

// Passes a message of Subset-027 to the recording device.
void record(const uint8_t *bytes, size_t count);

// Applies the emergency brake and stops the computer. It does not return.
void halt(const char *why);

#endif
