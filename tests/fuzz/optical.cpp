#include "formats/bionano/cmap.hpp"
#include "formats/bionano/xmap/xmap.hpp"
#include "fuzz_input.hpp"
#include "rescaf/error.hpp"
#include "support/text.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  using namespace rescaf;
  // A CMAP, a bar, and an XMAP.
  std::string_view xmap = fuzz::as_text(data, size);
  const std::string_view cmap = take_until(xmap, '|');
  fuzz::read_all(*read_cmap_sites(fuzz::input_of(cmap), MapNames(""), {}));
  const auto labels = read_xmap(fuzz::input_of(xmap), fuzz::input_of(cmap), MapNames(""),
                                Stretch::local, default_channel);
  const std::vector<Position> sites{4, 30, 69, 900, 5000, 5100};
  labels->use_reference([&](std::string_view) { return KnownContig{sites, std::nullopt}; });
  fuzz::read_all(*labels);
  return 0;
} catch (const rescaf::Error&) {
  return 0;
}
