#include "formats/tables/bed.hpp"
#include "formats/tables/gff.hpp"
#include "formats/tables/juicer.hpp"
#include "formats/tables/layout/table_kind.hpp"
#include "fuzz_input.hpp"
#include "rescaf/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  using namespace rescaf;
  TextInput text = fuzz::input_of(fuzz::as_text(data, size));
  const Format format = recognise(text);
  if (format == Format::gff) {
    fuzz::read_all(*read_gff(std::move(text)));
  } else if (format == Format::juicer || resembles_juicer(text.peek())) {
    fuzz::read_all(*read_juicer_sites(std::move(text)));
  } else {
    fuzz::read_all(*read_bed(std::move(text)));
  }
  return 0;
} catch (const rescaf::Error&) {
  return 0;
}
