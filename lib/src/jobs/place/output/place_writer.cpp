#include "jobs/place/output/place_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/bionano/cmap_writer.hpp"
#include "formats/results/file_ending.hpp"
#include "io/paths.hpp"
#include "jobs/place/output/label_rows.hpp"
#include "jobs/place/placing.hpp"
#include "jobs/place/sample_name.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "pipeline/sites/site_table.hpp"
#include "place/label_pairing.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

enum Companion : std::uint8_t { query_maps, reference_maps, key };

Written written_as(PlaceFormat format) {
  constexpr std::array kinds{Written::bed,  Written::bed, Written::tsv,
                             Written::xmap, Written::paf, Written::bam};
  return kinds.at(static_cast<std::size_t>(format));
}

/// Secondary rows go with the part that they follow. True if any part was dropped.
bool drop_below(int min_mapq, std::vector<Placement>& placements) {
  std::vector<Placement> kept;
  bool is_dropped = false;
  for (Placement& placement : placements) {
    is_dropped = placement.is_secondary ? is_dropped : placement.mapq < min_mapq;
    if (!is_dropped) {
      kept.push_back(std::move(placement));
    }
  }
  placements.swap(kept);
  return kept.size() > placements.size();
}

}  // namespace

PlaceFormat format_of(const PlaceJob& job) {
  if (job.format != PlaceFormat::by_name) {
    return job.format;
  }
  constexpr auto endings =
      std::to_array<std::pair<std::string_view, PlaceFormat>>({{".tsv", PlaceFormat::tsv},
                                                               {".xmap", PlaceFormat::xmap},
                                                               {".paf", PlaceFormat::paf},
                                                               {".bam", PlaceFormat::bam}});
  const auto* const found =
      std::ranges::find(endings, lower_case(stem_and_ending(job.output).second),
                        &decltype(endings)::value_type::first);
  return found == endings.end() ? PlaceFormat::bed : found->second;
}

std::vector<std::string> companion_paths(const PlaceJob& job) {
  const std::string stem = stem_and_ending(job.output).first;
  return job.cmaps ? std::vector{stem + "_q.cmap", stem + "_r.cmap", stem + "_key.txt"}
                   : std::vector<std::string>{};
}

void PlacedText::clear() {
  for (std::string* text : {&placements, &query_maps, &labels, &unplaced, &bam_records}) {
    text->clear();
  }
  fates.clear();
  rows.clear();
  unplaced_rows.clear();
  counts = {};
}

PlaceWriter::PlaceWriter(const PlaceJob& job, Outputs& outputs)
    : job_(&job),
      format_(format_of(job)),
      placements_(&open_as(written_as(format_), job.output, outputs)),
      labels_are_tsv_(stem_and_ending(job.labels).second == ".tsv"),
      labels_(open_if_named(labels_are_tsv_ ? Written::tsv : Written::bed, job.labels, outputs)),
      site_table_(open_if_named(Written::bed, job.site_table, outputs)),
      summary_(open_if_named(Written::tsv, job.summary, outputs)),
      unplaced_(open_if_named(Written::tsv, job.unplaced, outputs)) {
  for (const std::string& path : companion_paths(job)) {
    companions_.push_back(&outputs.open(path));
  }
  if (OutputFile* const bam = format_ == PlaceFormat::bam
                                  ? placements_
                                  : open_if_named(Written::bam, job.bam, outputs)) {
    bam_ = std::make_unique<BamOutput>(*bam, job.temp_dir, job.csi);
  }
}

void PlaceWriter::begin(const SiteCatalog& catalog, std::span<const ReferenceMap> maps,
                        std::span<const Enzyme> enzymes, const SampledMolecules& molecules,
                        const ErrorModel& errors) {
  catalog_ = &catalog;
  maps_ = maps;
  if (bam_) {
    bam_->begin(catalog, maps_,
                read_group_of(sample_name_of(job_->sample, job_->molecules), catalog,
                              molecules.sample(), errors));
  }
  if (summary_ != nullptr || site_table_ != nullptr) {
    tally_.emplace(catalog, pairing_tolerance(errors));
  }
  if (labels_ != nullptr) {
    labels_->write(labels_header(labels_are_tsv_));
  }
  if (unplaced_ != nullptr) {
    unplaced_->write(fmt::format("{}\n", unplaced_header));
  }
  if (format_ == PlaceFormat::tsv) {
    placements_->write(fmt::format("{}{}\n", placed_header, job_->secondary > 0 ? "\tkind" : ""));
  }
  if (format_ == PlaceFormat::xmap) {
    begin_xmap(enzymes, molecules.source());
  }
}

void PlaceWriter::begin_xmap(std::span<const Enzyme> enzymes, const JoinedMolecules& molecules) {
  const MapIds& ids = ids_.emplace(*catalog_, job_->key, molecules.are_numbered());
  xmap_ = {std::max<std::int64_t>({job_->channel, molecules.labelling().channel, 1}),
           !ids.are_names() && !job_->plain_xmap};
  if (job_->plain_xmap && !molecules.are_numbered()) {
    log::info("the XMAP numbers the molecules from 1 in their order, and lacks their names");
  }
  if (companions_.empty()) {
    placements_->write(xmap_header(job_->sites.empty() ? job_->reference.path : job_->sites,
                                   fmt::format("{}", fmt::join(molecule_paths(*job_), " ")),
                                   xmap_));
    return;
  }
  placements_->write(
      xmap_header(companions_[reference_maps]->name(), companions_[query_maps]->name(), xmap_));
  companions_[query_maps]->write(cmap_header(enzymes, xmap_.channel, std::nullopt));
  CmapWriter reference(*companions_[reference_maps], *companions_[key], enzymes, xmap_.channel,
                       maps_.size());
  for (std::size_t id = 0; id < maps_.size(); ++id) {
    reference.add_map(ids.of_contig(id), catalog_->contig_names[id], extent_of(maps_[id]),
                      maps_[id].sites);
  }
}

void PlaceWriter::format_labels(const PlacedPart& part, PlacedText& text) const {
  for (const PlacedLabel& label : part.placement->labels) {
    const LabelStatus fate = fate_of(label, part);
    if (labels_ != nullptr) {
      append_label_row(label, fate, part, *catalog_, labels_are_tsv_, text.labels);
    }
    if (tally_) {
      text.fates.push_back(fate);
    }
  }
}

void PlaceWriter::format_row(const PlacedPart& part, std::int64_t id, PlacedText& text) const {
  if (ids_) {
    append_xmap_row(part, id, ids_->of_contig(part.placement->contig), xmap_, text.placements);
  } else if (format_ == PlaceFormat::paf) {
    append_paf_row(part, text.placements);
  } else if (format_ != PlaceFormat::bam) {
    append_placed_row(part, job_->secondary > 0, text.placements);
  }
}

void PlaceWriter::format(const MoleculeRecord& molecule, PlacedMolecule placed,
                         std::vector<Placement> placements, PlacedText& text) const {
  // A BAM beside another output is for `call`, which needs all placements.
  if (bam_ && format_ != PlaceFormat::bam) {
    bam_->format(molecule, placed, placements, text.bam_records);
  }
  std::string_view reason = molecule.labels.size() < min_labels ? "too-few-labels" : no_fit_reason;
  if (drop_below(job_->min_mapq, placements)) {
    reason = "low-mapq";
  }
  if (bam_ && format_ == PlaceFormat::bam) {
    std::erase_if(placed.parts,
                  [&](const PlacedMolecule::Part& part) { return part.mapq < job_->min_mapq; });
    bam_->format(molecule, placed, placements, text.bam_records);
  }
  text.counts.add(molecule.view(), placements);
  if (placements.empty()) {
    append_unplaced_row(
        text.unplaced_rows.emplace_back(UnplacedRow{molecule.name, std::llround(molecule.length),
                                                    molecule.labels.size(), reason}),
        text.unplaced);
    return;
  }
  const std::int64_t id = ids_ ? ids_->of_molecule(molecule.name, placed.number) : 0;
  if (!companions_.empty()) {
    append_cmap_rows(id, molecule.length, molecule.labels, xmap_.channel, text.query_maps);
  }
  for (const Placement& placement : placements) {
    const ReferenceMap& map = maps_[placement.contig];
    const PlacedPart part{&molecule, &placement, catalog_->contig_names[placement.contig],
                          map.sites, extent_of(map)};
    format_row(part, id, text);
    if (placement.is_secondary) {
      continue;
    }
    text.counts.placed_bases += static_cast<double>(part.end() - part.start());
    text.rows.emplace_back(row_of(part)).is_first = &placement == placements.data();
    if (labels_ != nullptr || tally_) {
      format_labels(part, text);
    }
  }
}

void PlaceWriter::write(const PlacedText& text) {
  if (ids_) {
    for (std::string_view rows = text.placements; !rows.empty();) {
      placements_->write(fmt::format("{}{}\n", ++entries_, take_until(rows, '\n')));
    }
  } else {
    placements_->write(text.placements);
  }
  if (bam_) {
    bam_->add(text.bam_records);
  }
  if (!companions_.empty()) {
    companions_[query_maps]->write(text.query_maps);
  }
  if (labels_ != nullptr) {
    labels_->write(text.labels);
  }
  if (unplaced_ != nullptr) {
    unplaced_->write(text.unplaced);
  }
  if (tally_) {
    for (const LabelStatus& fate : text.fates) {
      tally_->add(fate);
    }
  }
}

void PlaceWriter::finish(const MoleculeCounts& counts) {
  if (bam_) {
    bam_->finish(counts);
  }
  placements_->flush();
  if (tally_ && summary_ != nullptr) {
    tally_->write_summary(*summary_);
  }
  if (tally_ && site_table_ != nullptr) {
    write_site_table(*catalog_, tally_->site_use(), *site_table_);
  }
}

}  // namespace rescaf
