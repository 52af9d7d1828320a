#include "jobs/run_job.hpp"

#include <tbb/info.h>

#include <algorithm>
#include <chrono>
#include <fstream>

#include "pipeline/parallel.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

int usable_cores() {
  const int cores = tbb::info::default_concurrency();
  // TBB knows the affinity mask, but not a container's quota.
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0) {
    return static_cast<int>(std::clamp<std::int64_t>((quota + period - 1) / period, 1, cores));
  }
  return cores;
}

}  // namespace

int threads_to_use(int asked) {
  constexpr int most_threads = 256;
  if (asked < 0) {
    throw UsageError("the number of threads cannot be negative");
  }
  return std::min(asked > 0 ? asked : usable_cores(), most_threads);
}

void run_job(const JobFiles& files, Writing writing, const std::function<void(Outputs&)>& work) {
  if (writing.compression_level < 0 || writing.compression_level > 9) {
    throw UsageError("the compression level must be from 0 to 9");
  }
  writing.threads = threads_to_use(writing.threads);
  check_distinct(files);
  const auto started = std::chrono::steady_clock::now();
  log::debug("threads: {}", writing.threads);
  Outputs outputs(writing);
  with_threads(writing.threads, [&] { work(outputs); });
  outputs.commit();
  log::info("wrote {} in {:.2f} s", outputs.names(),
            std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
}

}  // namespace rescaf
