// The structures of etcs.h, made from the JSON that serde writes of the kernel's own types. A
// number comes from the name of its constant, so no conversion of the library has a part in this.

#ifndef FORMS_H
#define FORMS_H

#include "etcs.h"
#include "json.h"

// constants.c
// ETCS_<group>_<name>, in capitals.
uint32_t constant(const char *group, const char *name);
// The constant for the variant of an enum, or 0 for NULL.
uint32_t numbered(const char *group, const json *value);
// Prints the constants of a group that were never asked for, and counts them.
size_t count_unmet(const char *group);

// words.c
etcs_reason reason_of(json *it);
etcs_level level_of(json *it);
etcs_group group_of(json *it);
etcs_peer peer_of(json *it);
etcs_rbc_contact contact_of(json *it);
etcs_cover cover_of(json *it);
etcs_acknowledgement acknowledgement_of(json *it);
etcs_request request_of(json *it);
etcs_condition condition_of(json *it);
etcs_train_order order_of(json *it);
etcs_commands commands_of(json *it);

// train.c
etcs_config config_of(json *it);
etcs_train_data train_data_of(json *it);
uint32_t read_traction_systems(etcs_traction_system *systems, json *list);

// events.c. What the event points to lasts until the next call.
etcs_event event_of(json *it);

// actions.c, status.c: they fail unless the kernel gives what the JSON says.
size_t expect_actions(const etcs_kernel *kernel, json *actions, uint64_t utc_ms);
void expect_status(const etcs_kernel *kernel, json *status);

// replay.c
void expect_result(etcs_result result, etcs_result expected, const char *what);
void expect_bytes(const void *given, size_t count, const void *expected, size_t expected_count,
                  const char *what);
// No structure has padding, so this shows too that the members which do not count are zero.
#define EXPECT_SAME(given, expected, what) \
    expect_bytes(&(given), sizeof(given), &(expected), sizeof(expected), what)

#endif
