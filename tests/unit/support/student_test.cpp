#include "support/statistics/student.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace rescaf {
namespace {

TEST(StudentDensity, FollowsTheTextbookFormulaForOddAndEvenFreedom) {
  for (const double error : {0.0, -1.5, 40.0, 1e6}) {
    EXPECT_NEAR(student_density<5>(error, 2) / std::pow(1 + (error * error / 10), -3), 1, 1e-12);
    EXPECT_NEAR(student_density<8>(error, 2) / std::pow(1 + (error * error / 16), -4.5), 1, 1e-12);
  }
}

}  // namespace
}  // namespace rescaf
