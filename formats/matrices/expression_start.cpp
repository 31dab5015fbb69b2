// Tells the first line of an expression from a title or a row of a table.
#include "matrices/source.hpp"
#include "matrices/values.hpp"
#include "text_file.hpp"

namespace robp {

bool opens_expression(std::string_view line) {
  line = trim(line);
  if (line.starts_with("Out[") || line.starts_with("In[") || line.starts_with("In ["))
    line = trim(line.substr(line.find(']') + 1));
  const std::string_view first = line.substr(0, line.find_first_of(" \t"));
  const bool r_label = first.starts_with("[,") || (first.starts_with('[') && first.ends_with(",]"));
  if (line.empty() || r_label || line.ends_with(':') || line.ends_with(" columns]")) return false;
  if (line.ends_with('(') || line.starts_with("((") || line.find("= ((") != std::string_view::npos)
    return true;
  for (auto open = line.find('('); open != std::string_view::npos;
       open = line.find('(', open + 1)) {
    if (makes_matrix(last_name(line.substr(0, open)))) return true;
  }
  const auto bracket = line.find_first_of("[{");
  if (bracket == std::string_view::npos) return false;
  const std::string_view head = trim(line.substr(0, bracket));
  const std::string_view name = last_name(line.substr(0, bracket));
  return !has_word(head) || head.find_first_of("=(*") != std::string_view::npos ||
         head.ends_with(':') || (name.size() > 1 && is_function(name));
}

}  // namespace robp
