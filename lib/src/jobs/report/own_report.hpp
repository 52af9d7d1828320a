#pragma once

#include <string>

#include "formats/results/own_table.hpp"
#include "io/output/output_file.hpp"
#include "report/entry.hpp"

namespace rescaf {

/// A file's name without its folder and the endings of results.
std::string sample_name(const std::string& path);

void log_advice(const Entry& entry);

/// Reads back what a job has made, for its page.
OwnTable own_table(std::string text);

/// The page that a job writes of its own run, under --report.
class OwnReport {
 public:
  /// The sample is called after the `output`, or after the `input` if that is no file.
  OwnReport(const std::string& path, const std::string& output, const std::string& input,
            Outputs& outputs);

  [[nodiscard]] bool is_wanted() const { return page_ != nullptr; }
  [[nodiscard]] const Request& request() const { return request_; }

  void write(const Entry& entry) const;

 private:
  OutputFile* page_;
  Request request_;
};

}  // namespace rescaf
