#include "options.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <stdexcept>

#include <CLI/CLI.hpp>
#include <glm/trigonometric.hpp>

#include "option_values.hpp"

namespace tilerast::cli {
namespace {

using scene::Shading;
using Text = const std::string&;
using Names = std::initializer_list<const char*>;

/// Adds flags under one heading of the help.
class Section {
 public:
  Section(CLI::App& app, const char* heading) : app_(app), heading_(heading) {}

  void value(Text flag, Text form, Text help, const std::function<void(Text)>& set) const {
    const auto setOrExplain = [=](Text text) {
      try {
        if (text.empty()) throw std::runtime_error("expected " + form + ", got nothing");
        set(text);
      } catch (const std::runtime_error& error) {
        throw CLI::ValidationError(flag.substr(flag.rfind(',') + 1), error.what());
      }
    };
    app_.add_option_function<std::string>(flag, setOrExplain, help)->type_name(form)->group(heading_);
  }

  template <class Value>
  void choice(Text flag, Value& chosen, const std::vector<std::pair<std::string, Value>>& choices, Text help) const {
    std::string names;
    for (const auto& entry : choices) names += (names.empty() ? "" : "|") + entry.first;
    value(flag, names, help, [=, &chosen](Text text) {
      const auto found =
          std::find_if(choices.begin(), choices.end(), [&](const auto& entry) { return entry.first == text; });
      if (found == choices.end()) throw std::runtime_error("expected " + names + ", got '" + text + "'");
      chosen = found->second;
    });
  }

  void toggle(Text flag, Text help, const std::function<void()>& set) const {
    app_.add_flag_callback(flag, set, help)->group(heading_);
  }

 private:
  CLI::App& app_;
  const char* heading_;
};

void addSubjectFlags(const Section& add, Options& o) {
  add.value("model,--model", "FILE", "A .gltf, .glb or .obj file (default: the built-in scene)",
            [&](Text t) { o.model = t; });
  add.value("--asset-root", "DIR", "A folder that the model's references may lead into, besides its own",
            [&](Text t) { o.assetRoot = t; });
  add.value("--scene", "NAME|INDEX", "A scene of the model (default: the file's choice)", [&](Text t) { o.scene = t; });
  add.value("--demo", "NAME", "Draw an example in place of a model", [&](Text t) { o.demo = t; });
  add.value("--layers", "1..40", "Shells of the fur demo (default: 20)",
            [&](Text t) { o.layers = parseCount(t, 1, 40); });
  add.toggle("--list-demos", "Print the examples' names", [&] { o.task = Task::ListDemos; });
}

void addOutputFlags(const Section& add, Options& o) {
  add.value("-o,--output", "FILE", "The picture, as .png or .jpg (default: tilerast.png)",
            [&](Text t) { o.files.color = t; });
  add.value("--depth", "FILE", "A depth map, as .pfm or 16-bit .png", [&](Text t) { o.files.depth = t; });
  add.value("--ids", "FILE", "A .png of each pixel's node index plus 1, as 0xRRGGBB", [&](Text t) { o.files.ids = t; });
  add.value("--size", "WxH", "Pixels (default: 500x500)", [&](Text t) { o.size = parseSize(t); });
  add.value("--region", "x,y,w,h", "Draw only this part, from the top left",
            [&](Text t) { o.region = parseRegion(t); });
  add.toggle("--view", "Open a window: drag to orbit, zoom and pan; WASDQE, n, p, Esc", [&] { o.task = Task::View; });
}

void addCameraFlags(const Section& add, Options& o) {
  add.value("--camera", "NAME|INDEX", "A camera of the model", [&](Text t) { o.camera = t; });
  add.value("--eye", "x,y,z", "Camera position (default: where the whole model is in view)",
            [&](Text t) { o.view.eye = parsePoint(t); });
  add.value("--target", "x,y,z", "What the camera looks at (default: the model's centre)",
            [&](Text t) { o.view.target = parsePoint(t); });
  add.value("--fov", "DEG", "Vertical field of view (default: 45)",
            [&](Text t) { o.view.verticalFov = glm::radians(parseBetween(t, 0.001F, 179.999F)); });
}

void addLookFlags(const Section& add, Options& o) {
  add.choice("--shading", o.renderer.shading,
             {{"pbr", Shading::Pbr},
              {"lambert", Shading::Lambert},
              {"unlit", Shading::Unlit},
              {"normals", Shading::Normals},
              {"wireframe", Shading::Wireframe}},
             "Default: pbr, or lambert under -p");
  add.value("--environment", "FILE.hdr", "A panorama that lights the model (default: the built-in sky)",
            [&](Text t) { o.environment = t; });
  add.value("--light", "x,y,z", "The position of the light that casts shadows (default: the scene's, or the sky's sun)",
            [&](Text t) { o.light = parsePoint(t); });
  add.value("--exposure", "STOPS", "Each stop doubles the light (default: 0)",
            [&](Text t) { o.exposure = parseBetween(t, -64, 64); });
  add.value("--background", "COLOR", "transparent, #rrggbb or r,g,b (default: the environment, or dark grey)",
            [&](Text t) { o.background = parseBackground(t); });
  add.choice("--samples", o.samples, {{"1", 1U}, {"4", 4U}}, "Samples a pixel (default: 4, or 1 for lambert)");
  add.choice("--filter", o.renderer.filter,
             {{"nearest", scene::TextureFilter::Nearest}, {"trilinear", scene::TextureFilter::Trilinear}},
             "Texture filter (default: the model's, or trilinear for lambert)");
  add.value("--lod", "PIXELS", "Draw simplified meshes that err by less than this",
            [&](Text t) { o.renderer.detailError = parsePositive(t); });
}

void addMotionFlags(const Section& add, Options& o) {
  add.value("--animation", "NAME|INDEX", "An animation of the model (default with --time or --frames: the first)",
            [&](Text t) { o.animation = t; });
  add.value("--time", "SECONDS", "The time of the picture, or of frame 0 (default: 0)",
            [&](Text t) { o.time = parseNumber(t); });
  add.value("--turntable", "N", "Write N numbered pictures that go once around the model",
            [&](Text t) { o.turntable = parseCount(t, 1, kLastFrame); });
  add.value("--frames", "A:B", "Write the numbered pictures from A to B, of the animation or the turntable",
            [&](Text t) { o.frames = parseFrames(t); });
  add.value("--fps", "RATE", "Frames a second (default: 30)", [&](Text t) { o.framesPerSecond = parsePositive(t); });
}

void addSpeedFlags(const Section& add, Options& o) {
  add.value("--threads", "N", "Threads (default: one a core)",
            [&](Text t) { o.renderer.threads = o.device.threads = parseCount(t, 1, limits::threads); });
  add.choice("--isa", o.device.isa,
             {{"avx512", Isa::Avx512}, {"avx2", Isa::Avx2}, {"sse4", Isa::Sse4}, {"neon", Isa::Neon}},
             "Instruction set (default: the best that this CPU has)");
  add.toggle("-p,--performance", "Draw one frame, time more, and print the seconds per frame",
             [&] { o.measure = true; });
  add.value("-f", "N", "Frames to time (default: 10)", [&](Text t) { o.timedFrames = parseCount(t, 1, 1U << 30); });
  add.toggle("--stats", "Print where a frame's time and memory go", [&] { o.stats = true; });
}

void addCourseFlags(const Section& add, Options& o) {
  add.toggle("-c", "Run the acceptance tests of the course GPU", [&] { o.task = Task::RunCourseTests; });
  add.value("--test", "N", "Run only test N", [&](Text t) { o.courseTest = parseCount(t, 0, 62); });
  add.toggle("--up-to-test", "Run tests 0 to N", [&] { o.upToCourseTest = true; });
}

/// A flag that would have no effect is refused, so that a mistake does not pass for a picture.
void checkCombinations(const CLI::App& app, const Options& options) {
  const auto given = [&](const char* flag) { return app.count(flag) > 0; };
  const auto needs = [&](Names flags, bool present, Text what) {
    for (const char* flag : flags) {
      if (given(flag) && !present) throw CLI::ValidationError(flag + (" needs " + what));
    }
  };
  const auto excludes = [&](const char* flag, Names others) {
    for (const char* other : others) {
      if (given(flag) && given(other))
        throw CLI::ValidationError(flag + (" cannot be used with " + std::string(other)));
    }
  };
  const auto takesOnly = [&](const char* flag, const std::set<std::string>& others) {
    for (const CLI::Option* option : app.get_options()) {
      const std::string name = option->get_name();
      if (name != flag && !others.contains(name)) excludes(flag, {name.c_str()});
    }
  };
  takesOnly("-c", {"--test", "--up-to-test"});
  takesOnly("--list-demos", {});
  excludes("--view", {"-o", "--depth", "--ids", "--region", "--turntable", "--frames", "-p", "--stats"});
  excludes("--demo", {"--model", "--asset-root", "--scene", "--depth", "--ids", "--region", "--camera", "--eye",
                      "--target", "--fov", "--shading", "--environment", "--light", "--exposure", "--background",
                      "--samples", "--filter", "--lod", "--animation"});
  excludes("--camera", {"--eye", "--target", "--fov", "--turntable"});
  excludes("-p", {"--turntable", "--frames"});
  excludes("--stats", {"--turntable", "--frames"});
  const Shading shading = options.renderer.shading;
  needs({"-f"}, options.measure, "-p");
  needs({"--test"}, given("-c"), "-c");
  needs({"--up-to-test"}, given("--test"), "--test");
  needs({"--layers"}, options.demo == "fur" || (options.demo && given("--view")), "--demo fur");
  needs({"--fps"}, options.frames.has_value(), "--frames or --turntable");
  needs({"--environment", "--exposure"}, shading == Shading::Pbr, "--shading pbr");
  needs({"--light"}, shading == Shading::Pbr || shading == Shading::Lambert, "--shading pbr or lambert");

  if (options.turntable && options.frames && options.frames->last >= *options.turntable)
    throw CLI::ValidationError("--frames", "the turntable's last frame is " + std::to_string(*options.turntable - 1));
  if (const auto& r = options.region; r && (r->x + r->width > options.size.x || r->y + r->height > options.size.y)) {
    throw CLI::ValidationError("--region", "it reaches past the picture of " + std::to_string(options.size.x) + 'x' +
                                               std::to_string(options.size.y) + " pixels");
  }
}

/// The defaults that depend on other flags.
void applyDefaults(const CLI::App& app, Options& options) {
  if (options.measure && app.count("--shading") == 0) options.renderer.shading = Shading::Lambert;
  if (options.renderer.shading == Shading::Lambert && app.count("--samples") == 0) options.samples = 1;
  options.playsAnimation = options.time || (options.frames && !options.turntable) || options.task == Task::View;
  if (options.turntable && !options.frames) options.frames = {0, *options.turntable - 1};
  OutputFiles& files = options.files;
  if (options.task == Task::Draw && !options.measure && files.color.empty() && files.depth.empty() && files.ids.empty())
    files.color = "tilerast.png";
}

}  // namespace

std::optional<Options> parseOptions(Span<const char* const> arguments) {
  Options options;
  CLI::App app("Draws a 3D model on the CPU.", "tilerast");
  app.set_version_flag("--version", std::string("tilerast ") + version());
  addSubjectFlags({app, "What to draw"}, options);
  addOutputFlags({app, "Output"}, options);
  addCameraFlags({app, "Camera"}, options);
  addLookFlags({app, "Look"}, options);
  addMotionFlags({app, "Motion"}, options);
  addSpeedFlags({app, "Speed"}, options);
  addCourseFlags({app, "The IZG course"}, options);
  try {
    app.parse(static_cast<int>(arguments.size()), arguments.data());
    applyDefaults(app, options);
    checkCombinations(app, options);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw std::runtime_error(std::string(error.what()) + " (see tilerast --help)");
  }
  return options;
}

}  // namespace tilerast::cli
