#include <gtest/gtest.h>

#include "rescaf/error.hpp"
#include "rescaf/jobs.hpp"

namespace rescaf {
namespace {

TEST(ReleasedNames, StillSetTheFieldsOfAJob) {
  CallJob call;
  call.maps_are = MapsAre::consensus;
  EXPECT_EQ(call.maps_are, InputMapType::consensus);
  AssignJob assign;
  assign.input.stretch = Stretch::ends;
  assign.index = Index::csi;
  EXPECT_EQ(assign.input.stretch, LabelProjection::ends);
  EXPECT_EQ(assign.index, IndexFormat::csi);
}

TEST(ReleasedNames, StillRefuseAnOutputThatIsAnInput) {
  CallJob call;
  call.molecules = "molecules.bnx";
  EXPECT_THROW(check_apart("molecules.bnx", files_of(call)), UsageError);
  EXPECT_NO_THROW(check_apart("log.txt", files_of(call)));
}

}  // namespace
}  // namespace rescaf
