#include "options.hpp"

#include <charconv>
#include <cmath>
#include <map>
#include <stdexcept>

#include <CLI/CLI.hpp>
#include <glm/trigonometric.hpp>

namespace tilerast::cli {
namespace {

/// Numbers with one separator between them, as in 640x480.
template <class Vector>
Vector parseNumbers(const std::string& flag, const std::string& text, char separator, const std::string& form) {
  Vector values{};
  const char* next = text.data();
  const char* const end = next + text.size();
  for (int i = 0; i < Vector::length(); ++i) {
    const auto [after, error] = std::from_chars(next, end, values[i]);
    const bool last = i + 1 == Vector::length();
    if (error != std::errc() || !std::isfinite(static_cast<double>(values[i])) ||
        (last ? after != end : after == end || *after != separator)) {
      throw CLI::ValidationError(flag, "expected " + form + ", got '" + text + "'");
    }
    next = after + 1;
  }
  return values;
}

void addPoint(CLI::App& app, const std::string& flag, std::optional<glm::vec3>& point, const std::string& help) {
  app.add_option_function<std::string>(
         flag, [flag, &point](const std::string& text) { point = parseNumbers<glm::vec3>(flag, text, ',', "x,y,z"); },
         help)
      ->type_name("x,y,z");
}

template <class Enum>
void addChoice(CLI::App& app, const std::string& flag, Enum& value, const std::map<std::string, Enum>& choices,
               const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto choose = [=, &value](const std::string& text) {
    if (!choices.contains(text)) throw CLI::ValidationError(flag, "expected " + names + ", got '" + text + "'");
    value = choices.at(text);
  };
  app.add_option_function<std::string>(flag, choose, help)->type_name(names);
}

void addPictureOptions(CLI::App& app, Options& options) {
  app.add_option("model,--model", options.model, "A .gltf, .glb or .obj file (default: the built-in scene)")
      ->type_name("FILE");
  app.add_option("--asset-root", options.assetRoot,
                 "The folder that the model's references may not leave (default: its own)")
      ->type_name("DIR");
  app.add_option("-o,--output", options.output, "The picture to write (default without -p: tilerast.png)")
      ->type_name("FILE.png");
  const auto setSize = [&](const std::string& text) {
    options.size = parseNumbers<glm::uvec2>("--size", text, 'x', "WxH");
    if (std::min(options.size.x, options.size.y) < 1 || std::max(options.size.x, options.size.y) > limits::imageSize) {
      throw CLI::ValidationError("--size", "each side must be 1 to " + std::to_string(limits::imageSize) + " pixels");
    }
  };
  app.add_option_function<std::string>("--size", setSize, "Pixels (default: 500x500)")->type_name("WxH");
  addChoice(app, "--shading", options.renderer.shading, {{"lambert", scene::Shading::Lambert}},
            "How to light the model");
  addChoice(app, "--filter", options.renderer.filter,
            {{"nearest", scene::TextureFilter::Nearest}, {"trilinear", scene::TextureFilter::Trilinear}},
            "Texture filter (default: trilinear)");
  addChoice(app, "--samples", options.samples, {{"1", 1U}, {"4", 4U}}, "Samples a pixel (default: 1)");
  addPoint(app, "--eye", options.view.eye, "Camera position (default: where the whole model is in view)");
  addPoint(app, "--target", options.view.target, "What the camera looks at (default: the model's centre)");
  app.add_option_function<float>(
         "--fov", [&](float degrees) { options.view.verticalFov = glm::radians(degrees); },
         "Vertical field of view (default: 45)")
      ->type_name("DEG");
  addPoint(app, "--light", options.light, "Light position (default: above and to the left)");
}

void addSpeedOptions(CLI::App& app, Options& options) {
  app.add_option("--threads", options.device.threads, "Threads (default: one a core)")
      ->check(CLI::Range(1U, limits::threads));
  addChoice(app, "--isa", options.device.isa,
            {{"avx512", Isa::Avx512}, {"avx2", Isa::Avx2}, {"sse4", Isa::Sse4}, {"neon", Isa::Neon}},
            "Instruction set (default: the best that this CPU has)");
  auto* measure =
      app.add_flag("-p,--performance", options.measure, "Draw one frame, time more, and print the seconds per frame");
  app.add_option("-f", options.timedFrames, "Frames to time (default: 10)")
      ->check(CLI::Range(1U, 1U << 30))
      ->needs(measure);
  app.add_flag("--stats", options.stats, "Print where a frame's time and memory go");
}

}  // namespace

std::optional<Options> parseOptions(Span<const char* const> arguments) {
  Options options;
  CLI::App app("Draws a 3D model on the CPU.", "tilerast");
  app.set_version_flag("--version", std::string("tilerast ") + version());
  addPictureOptions(app, options);
  addSpeedOptions(app, options);
  try {
    app.parse(static_cast<int>(arguments.size()), arguments.data());
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw std::runtime_error(std::string(error.what()) + " (see tilerast --help)");
  }
  if (options.output.empty() && !options.measure) options.output = "tilerast.png";
  options.view.aspectRatio = static_cast<float>(options.size.x) / static_cast<float>(options.size.y);
  return options;
}

}  // namespace tilerast::cli
