#pragma once

#include <string>
#include <vector>

#include <benchmark/benchmark.h>

namespace tilerast::bench {

/// One line a benchmark: both times, their ratio and the PSNR.
class TableReporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override;
  void ReportRuns(const std::vector<Run>& runs) override;
  void Finalize() override { endGroup(); }

  [[nodiscard]] bool failed() const { return failed_; }

 private:
  void endGroup();

  std::string group_;
  std::vector<double> ratios_;
  bool failed_ = false;
};

}  // namespace tilerast::bench
