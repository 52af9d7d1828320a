#include "pipeline/sites/digest/digest_reference.hpp"

#include "formats/sequence/reference.hpp"
#include "pipeline/parallel.hpp"
#include "support/progress.hpp"

namespace rescaf {

NameTable digest_reference(const std::string& path, const ContigFilter& circular,
                           const Scanner& scanner, const ContigFilter& filter,
                           const OnContig& on_contig, const OnSequence& on_sequence) {
  NameTable skipped;
  TextInput text = open_reference(path, filter, static_cast<int>(thread_count()), skipped);
  return digest_text(std::move(text), std::move(skipped), circular, scanner, filter, on_contig,
                     on_sequence);
}

NameTable digest_text(TextInput text, NameTable skipped, const ContigFilter& circular,
                      const Scanner& scanner, const ContigFilter& filter, const OnContig& on_contig,
                      const OnSequence& on_sequence) {
  FastaDigest digest(std::move(text), std::move(skipped), scanner, filter, circular, on_contig);
  Progress progress("digesting", "bases");
  using Chunk = FastaDigest::Chunk;
  in_order<Chunk>([&](Chunk& chunk) { return digest.read(chunk); },
                  [&](Chunk& chunk) { digest.scan(chunk); },
                  [&](const Chunk& chunk) {
                    digest.assemble(chunk);
                    if (on_sequence) {
                      on_sequence(chunk.sequence);
                    }
                    progress.update(digest.bases(), chunk.share_read);
                  });
  return digest.finish();
}

}  // namespace rescaf
