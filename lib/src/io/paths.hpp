#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>

namespace rescaf {

/// The open descriptor that an output path such as `-`, `/dev/stdout` or `/dev/fd/63` stands for.
std::optional<int> descriptor_named(const std::string& output);

/// Whether an output is a descriptor, a pipe or a device, beside which no other file belongs.
bool names_stream(const std::string& output);

/// An output's path without `.gz`, and the ending that is then left.
std::pair<std::string, std::string> stem_and_ending(const std::string& output);

/// The absolute path that a write would reach, through links, whether or not it exists yet.
std::filesystem::path resolve_links(const std::string& path);

}  // namespace rescaf
