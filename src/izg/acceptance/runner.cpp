#include <cstdio>
#include <izg/acceptance.hpp>
#include <map>

#include "topics.hpp"

namespace tilerast::izg {

bool runAcceptanceTests(std::uint32_t first, std::uint32_t last) {
  using namespace acceptance;
  if (first > last || last >= kAcceptanceTests) {
    std::fprintf(stderr, "cannot run tests %u to %u: they are numbered 0 to %u\n", first, last, kAcceptanceTests - 1);
    return false;
  }
  std::map<std::uint32_t, Test> tests;
  for (const auto topic :
       {commandTests, vertexTests, rasterTests, fragmentTests, modelTests, shadingTests, pictureTests}) {
    for (const Test& test : topic()) tests.emplace(test.number, test);
  }

  std::uint32_t failed = 0;
  for (std::uint32_t number = first; number <= last; ++number) {
    const Test& test = tests.at(number);
    try {
      test.run();
      std::printf("%2u passed  %s\n", number, test.name);
    } catch (const std::exception& error) {
      std::printf("%2u FAILED  %s: %s\n", number, test.name, error.what());
      ++failed;
    }
  }
  std::printf("%u passed, %u failed\n", last - first + 1 - failed, failed);
  return failed == 0;
}

}  // namespace tilerast::izg
