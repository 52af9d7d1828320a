#include "pipeline/stage_progress.hpp"

#include <mutex>

#include "pipeline/parallel.hpp"
#include "support/log.hpp"
#include "support/progress.hpp"

namespace rescaf {

ForEach with_bar(std::string_view stage) {
  return [stage](std::size_t count, const std::function<void(std::size_t)>& work) {
    Progress progress(stage, "done");
    std::mutex drawing;
    std::size_t done = 0;
    for_each_number(count, [&](std::size_t number) {
      work(number);
      const std::scoped_lock lock(drawing);
      ++done;
      progress.update(done, static_cast<double>(done) / static_cast<double>(count));
    });
  };
}

ForEach with_progress(std::string_view stage) {
  log::info("{}", stage);
  return with_bar(stage);
}

}  // namespace rescaf
