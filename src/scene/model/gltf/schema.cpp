#include "schema.hpp"

#include <cmath>
#include <string>

#include <nlohmann/json.hpp>

#include "../load_error.hpp"
#include "../text.hpp"
#include "schema_rules.hpp"

namespace tilerast::scene::loader {
namespace {

using Json = nlohmann::json;
using schema::Expected;
using schema::Kind;

/// Removes and returns what comes before the first separator.
std::string_view takeUntil(std::string_view& text, std::string_view separator) {
  const std::string_view head = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), head.size() + separator.size()));
  return head;
}

/// A value's place in the document, as a chain up to the root. It becomes text only for an error.
struct Place {
  const Place* parent = nullptr;
  std::string_view member;  ///< Empty in an array.
  std::size_t index = 0;

  [[nodiscard]] std::string path() const {
    if (parent == nullptr) return "";
    if (member.empty()) return concat(parent->path(), "[", index, "]");
    return concat(parent->path(), parent->parent != nullptr ? "." : "", member.substr(0, 100));
  }
};

std::string describe(const Json& value) {
  if (value.is_string()) return quote(value.get_ref<const std::string&>());
  if (value.is_array()) return concat("an array of ", value.size());
  return value.is_object() ? "an object" : value.dump();
}

[[noreturn]] void refuse(const Place& place, const Json& value, const std::string& expected) {
  malformed(place.path(), " is ", describe(value), ", but must be ", expected);
}

bool makeWholeNumber(Json& value) {
  if (value.is_number() && !value.is_number_unsigned()) {
    const auto number = value.get<double>();
    if (number >= 0 && number < 0x1p63 && number == std::floor(number)) value = static_cast<std::uint64_t>(number);
  }
  return value.is_number_unsigned();
}

void checkNumber(Json& value, const Place& place) {
  if (!value.is_number() || std::abs(value.get<double>()) > std::numeric_limits<float>::max()) {
    refuse(place, value, "a number that fits a 32-bit float");
  }
  value = value.get<double>();
}

bool isOneOf(const Json& value, std::string_view words) {
  while (value.is_string() && !words.empty()) {
    if (takeUntil(words, ", ") == value.get_ref<const std::string&>()) return true;
  }
  return false;
}

class RuleChecker {
 public:
  RuleChecker(const Json& root, const Expected& expected) : expected_(expected) {
    if (expected.kind != Kind::Index) return;
    const Json::json_pointer array{std::string(expected.text)};
    if (root.contains(array) && root[array].is_array()) indexCount_ = root[array].size();
  }

  void follow(Json& value, std::string_view steps, const Place& place) const {
    if (steps.empty()) return check(value, place);
    std::string_view step = takeUntil(steps, ".");
    if (step.empty()) return follow(value, steps, place);
    if (step == "*") {
      if (!value.is_array()) refuse(place, value, "an array");
      for (std::size_t i = 0; i < value.size(); ++i) follow(value[i], steps, {&place, {}, i});
      return;
    }
    if (!value.is_object()) refuse(place, value, "an object");
    if (step == "%") {
      for (auto& [name, member] : value.get_ref<Json::object_t&>()) follow(member, steps, {&place, name});
      return;
    }
    while (!step.empty()) followMember(value, takeUntil(step, "|"), steps, place);
  }

 private:
  void followMember(Json& object, std::string_view name, std::string_view steps, const Place& place) const {
    const bool required = name.ends_with('!');
    if (required) name.remove_suffix(1);
    const Place memberPlace{&place, name};
    if (const auto member = object.find(name); member != object.end()) {
      follow(*member, steps, memberPlace);
    } else if (required) {
      malformed(memberPlace.path(), " is missing");
    }
  }

  void check(Json& value, const Place& place) const {
    switch (expected_.kind) {
      case Kind::Object:
        if (!value.is_object()) refuse(place, value, "an object");
        break;
      case Kind::Boolean:
        if (!value.is_boolean()) refuse(place, value, "true or false");
        break;
      case Kind::Text:
        if (!value.is_string()) refuse(place, value, "a string");
        break;
      case Kind::Word:
        if (!isOneOf(value, expected_.text)) refuse(place, value, concat("one of ", expected_.text));
        break;
      case Kind::Integer:
        if (!makeWholeNumber(value) || value.get<std::uint64_t>() > expected_.bound) {
          refuse(place, value, concat("a whole number from 0 to ", expected_.bound));
        }
        break;
      case Kind::Index:
        if (!makeWholeNumber(value) || value.get<std::uint64_t>() >= indexCount_) {
          const std::string_view array = expected_.text.substr(expected_.text.rfind('/') + 1);
          refuse(place, value, concat("an index into the file's ", indexCount_, " ", array));
        }
        break;
      case Kind::Number: checkNumber(value, place); break;
      case Kind::Numbers:
        if (!value.is_array() || value.size() != expected_.bound)
          refuse(place, value, concat(expected_.bound, " numbers"));
        for (std::size_t i = 0; i < value.size(); ++i) checkNumber(value[i], {&place, {}, i});
        break;
    }
  }

  Expected expected_;
  std::size_t indexCount_ = 0;
};

std::string pathOf(const schema::Rule& rule) { return concat(rule.parent, ".", rule.path); }

}  // namespace

void checkSchema(Json& root) {
  for (const schema::Rule& rule : schema::rules) RuleChecker(root, rule.expected).follow(root, pathOf(rule), {});
  for (const schema::Rule& place : schema::texturePlaces) {
    for (const schema::Rule& rule : schema::textureRules) {
      RuleChecker(root, rule.expected).follow(root, concat(pathOf(place), ".", pathOf(rule)), {});
    }
  }
}

}  // namespace tilerast::scene::loader
