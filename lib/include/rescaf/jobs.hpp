#pragma once

// The subcommands as functions: files in, files out. A path of `-` is a standard stream, and an
// empty one means none. `run` throws Error, and then leaves earlier outputs as they were.
// `threads` of 0 means all the cores that the process may use.

#include "rescaf/jobs/assemble.hpp"
#include "rescaf/jobs/assign.hpp"
#include "rescaf/jobs/call.hpp"
#include "rescaf/jobs/digest.hpp"
#include "rescaf/jobs/enzymes.hpp"
#include "rescaf/jobs/gather.hpp"
#include "rescaf/jobs/place.hpp"
#include "rescaf/jobs/plan.hpp"
#include "rescaf/jobs/repeats.hpp"
#include "rescaf/jobs/report.hpp"
#include "rescaf/jobs/scaffold.hpp"
