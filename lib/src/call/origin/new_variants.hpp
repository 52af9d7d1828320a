#pragma once

#include <optional>
#include <span>

#include "call/joint/joint_variant.hpp"

namespace rescaf::call {

/// A child and those of its parents that are among the samples, as indices.
struct Family {
  std::size_t child = 0;
  std::optional<std::size_t> father;
  std::optional<std::size_t> mother;
};

/// Notes each child in which a variant is new. That needs both parents.
void mark_de_novo(std::span<JointVariant> joint, std::span<const Family> families,
                  const Genome& genome);

/// Notes each other sample in which a variant is somatic. The normal's genotype is then 0/0, even
/// if a few of its molecules have the allele.
void mark_somatic(std::span<JointVariant> joint, std::size_t normal, const Genome& genome);

}  // namespace rescaf::call
