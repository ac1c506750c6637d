#include "demos/demo_benchmarks.hpp"
#include "frames/frames.hpp"
#include "harness/harness.hpp"
#include "micro/micro.hpp"
#include "pbr/pbr_benchmarks.hpp"

int main(int argc, char** argv) {
  tilerast::bench::addFrames();
  tilerast::bench::addMicroBenchmarks();
  tilerast::bench::addDemos();
  tilerast::bench::addPbr();
  return tilerast::bench::run(argc, argv);
}
