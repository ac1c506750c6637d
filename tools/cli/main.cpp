#include <csignal>
#include <cstdio>
#include <exception>
#include <memory>

#include "batch.hpp"
#include "demo_job.hpp"
#include "izg/acceptance.hpp"
#include "model_job.hpp"
#include "outputs.hpp"
#include "terminal.hpp"
#include "viewer.hpp"

namespace tilerast::cli {
namespace {

std::unique_ptr<Job> makeJob(const Options& options) {
  if (options.demo) return std::make_unique<DemoJob>(options);
  auto job = std::make_unique<ModelJob>(options);
  for (const std::string& warning : job->model.warnings) report("warning: " + warning);
  return job;
}

void listDemos() {
  for (const std::string_view name : demos::demoNames()) std::puts(std::string(name).c_str());
}

void runCourseTests(const Options& options) {
  const std::uint32_t first = options.upToCourseTest ? 0 : options.courseTest.value_or(0);
  if (!izg::runAcceptanceTests(first, options.courseTest.value_or(izg::kAcceptanceTests - 1)))
    throw std::runtime_error("an acceptance test failed");
}

void run(const Options& options) {
  if (options.task == Task::RunCourseTests) return runCourseTests(options);
  if (options.task == Task::ListDemos) return listDemos();
  checkOutputs(options);
  Device device = Device::create(options.device).value();
  const std::unique_ptr<Job> job = makeJob(options);
  (options.task == Task::View ? runViewer : runBatch)(*job, device, options);
}

}  // namespace
}  // namespace tilerast::cli

int main(int argc, char** argv) try {
  // A limit on file sizes should give an error and no partial file, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  if (const auto options = tilerast::cli::parseOptions({argv, static_cast<std::size_t>(argc)}))
    tilerast::cli::run(*options);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw std::runtime_error("cannot write to standard output");
  return 0;
} catch (const std::bad_alloc&) {
  std::fputs("tilerast: out of memory\n", stderr);
  return 1;
} catch (const std::exception& error) {
  tilerast::cli::report(error.what());
  return 1;
}
