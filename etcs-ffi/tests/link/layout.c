// Compiles only if this compiler gives the storage the size and alignment that the header states.

#include "etcs.h"

#define HOLDS(name, condition) typedef char name[(condition) ? 1 : -1]

HOLDS(kernel_size, sizeof(etcs_kernel) == ETCS_KERNEL_SIZE);
HOLDS(kernel_alignment, __alignof__(etcs_kernel) == ETCS_KERNEL_ALIGNMENT);
HOLDS(walk_size, sizeof(etcs_walk) == ETCS_WALK_SIZE);
HOLDS(walk_alignment, __alignof__(etcs_walk) == ETCS_WALK_ALIGNMENT);
