#pragma once

#include <string>
#include <string_view>

namespace rescaf {

/// Throws UsageError for a name that a BAM or a VCF cannot hold.
void check_sample_name(std::string_view name);

/// The name that was given, or else the stem of the sample's file.
std::string sample_name_of(const std::string& given, const std::string& file);

}  // namespace rescaf
