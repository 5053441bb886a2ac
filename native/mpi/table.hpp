// All that monopath asks of MPI, as a plain C table. It lives in a library of its own, so that the addon
// loads where MPI is absent. One thread at a time may call it. A fault inside MPI ends the whole job, with
// MPI's message.
#pragma once

#include <stdint.h>

extern "C" {

struct MonopathMpi {
  // Zero if this MPI cannot be called from several threads in turn. `start` and `finish` need the same
  // thread.
  int (*start)(int* rank, int* size);
  void (*finish)();

  // Begins to give every rank `bytes` of `out`, and to take as many from each. The buffers must stay until
  // `met`.
  void (*meet)(const void* out, void* in, int bytes);
  int (*met)();

  // Each array has an entry for each rank.
  void (*exchange)(const void* const* out, const uint64_t* outBytes, void* const* in,
                   const uint64_t* inBytes);
  // In place, over all ranks.
  void (*add)(double* numbers, uint64_t count);
  void (*unite)(uint64_t* bits, uint64_t count);
};
}
