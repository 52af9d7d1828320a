#pragma once

#include <span>
#include <vector>

#include "call/joint/joint_variant.hpp"

// A rare candidate beside a common variant is mostly an artefact of that variant, and so loses
// against it. But an artefact of an inherited variant is as common in the normal as in the tumour.
// So a tumour's rare losers get a second chance, and stay if the normal clearly lacks them.
namespace rescaf::call {

/// Those of a tumour's outcompeted candidates that are worth scoring in its normal.
std::vector<Variant> second_choices_among(std::vector<Variant> outcompeted, const Genome& genome,
                                          const Regenotype& regenotype);

/// Appends a tumour's second choices to the joint variants, before they are genotyped.
void add_second_choices(std::span<const Variant> second_choices, std::size_t tumour,
                        std::size_t samples, std::vector<JointVariant>& joint);

/// After `mark_somatic`: drops each second choice that is not somatic, or that lies at a better
/// somatic variant.
void keep_somatic_second_choices(std::vector<JointVariant>& joint, const Genome& genome);

/// Describes each somatic indel that includes an inherited one by its own part.
void report_own_parts(std::span<JointVariant> joint, const Genome& genome);

}  // namespace rescaf::call
