// Checks the JSON of a glTF file against the rules of schema_rules.hpp.
#pragma once

#include <nlohmann/json_fwd.hpp>

namespace tilerast::scene::loader {

/// Throws a LoadError with the path of the first value that breaks a rule. Stores each number as the kind that its rule
/// expects, since JSON may write an integer as 1.0.
void checkSchema(nlohmann::json& root);

}  // namespace tilerast::scene::loader
