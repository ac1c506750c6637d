#include "harness/table.hpp"

#include <cmath>
#include <cstdio>

namespace tilerast::bench {

bool TableReporter::ReportContext(const Context& /*context*/) {
  std::printf("%-34s %12s %12s %8s %8s\n", "", "tilerast ms", "peer ms", "ratio", "PSNR dB");
  return true;
}

void TableReporter::ReportRuns(const std::vector<Run>& runs) {
  for (const Run& run : runs) {
    const std::string& name = run.run_name.function_name;
    if (const std::string group = name.substr(0, name.find('/')); group != group_) {
      endGroup();
      group_ = group;
    }
    std::printf("%-34s", name.c_str());
    if (!run.counters.contains("tilerast_ms")) {
      failed_ = true;
      std::printf(" failed: %s\n", run.report_label.c_str());
      continue;
    }
    const auto column = [&](const char* counter, int width, int decimals) {
      const auto found = run.counters.find(counter);
      found != run.counters.end() ? std::printf(" %*.*f", width, decimals, found->second.value)
                                  : std::printf(" %*s", width, "-");
    };
    column("tilerast_ms", 12, 3);
    column("peer_ms", 12, 3);
    column("ratio", 8, 2);
    column("psnr_db", 8, 1);
    std::printf("  %s\n", run.report_label.c_str());
    std::fflush(stdout);
    if (run.counters.contains("ratio")) ratios_.push_back(run.counters.at("ratio"));
  }
}

void TableReporter::endGroup() {
  double logarithms = 0;
  for (const double ratio : ratios_) logarithms += std::log(ratio);
  if (ratios_.size() > 1) {
    std::printf("%-60s %8.2f\n", (group_ + ": geometric mean").c_str(),
                std::exp(logarithms / static_cast<double>(ratios_.size())));
  }
  ratios_.clear();
}

}  // namespace tilerast::bench
